"""Survey sheets as an estimate's surveys."""

import numpy as np
import pytest

from engine.declare.problems import InputError, Place, Rank
from engine.declare.sheet import Project, Sheet
from engine.project.running import run_sheet
from tests.support.field_sheets import CULLS, HERD, plots, spotlight_seasons
from tests.support.sheets import act, changed

SEASONS = spotlight_seasons(np.random.default_rng(3))
RECORDS = [{"year": year, "harvest": cull} for year, cull in CULLS.items()]


def spotlight(counts=SEASONS):
    return changed(Sheet("Spotlight", "survey"), method="index", counts=counts)


def estimate(**values):
    usual = {"species": "sika", "timing": "before", "checks": False, "records": RECORDS}
    return changed(Sheet("Herd", "estimate"), **usual | {"surveys": [{"survey": "Spotlight"}]} | values)


def fitted(survey, **values):
    sheet = estimate(**values)
    return run_sheet(sheet, project=Project((survey, sheet)))


def medians(result):
    return {row["year"]: row["median"] for row in result.table("population").rows}


def said(result, words):
    return next(one for one in result.warnings if words in one.text)


@pytest.mark.parametrize("model", ["total", "auto"])
def test_a_link_gives_what_typing_its_figures_errors_and_animals_seen_would(model):
    series = run_sheet(spotlight()).handover.whole
    typed = [
        {"year": year, "harvest": CULLS.get(year), "index": figure, "index_se": error}
        | (series.seen[year] if model == "auto" else {})
        for year, (figure, error) in series.figures.items()
    ]
    linked = fitted(spotlight(), model=model)
    assert medians(linked) == pytest.approx(medians(fitted(spotlight(), model=model, records=typed, surveys=None)))
    last = linked.table("population").rows[-1]
    assert (last["year"], linked.summary["model"]) == (2025, "sex-age" if model == "auto" else "total")
    assert last["q05"] < HERD[2025] < last["q95"]
    assert "“Spotlight”" in linked.rests_on[0]


def test_years_that_cannot_be_used_are_named():
    barren = [row | {"count": 0, "seen_females": 0, "seen_males": 0, "seen_young": 0} for row in SEASONS]
    counts = [empty if row["year"] == 2018 else row for row, empty in zip(SEASONS, barren, strict=True)]
    result = fitted(spotlight(counts), records=RECORDS[1:-1])
    assert max(medians(result)) == 2024
    assert said(result, "has 2025, which the records have not reached").rank == Rank.DANGER
    assert said(result, "found nothing in 2018").place == Place("surveys", 0, "survey")
    assert said(result, "has 2014, before the records begin").rank == Rank.NOTE
    assert said(fitted(spotlight(), timing="after"), "has 2025, which")


def test_a_unit_takes_its_own_sites_and_goes_beside_the_records_own_survey():
    survey = spotlight([row | {"stratum": "North" if int(row["site"]) % 2 else "South"} for row in SEASONS])
    own = [row | {"index": HERD[row["year"]] / 50} for row in RECORDS]
    result = fitted(survey, records=own, surveys=[{"survey": "Spotlight", "unit": unit} for unit in ("north", "West")])
    figures = {figure.name: figure for chart in result.charts if chart.key == "surveys" for figure in chart.figures}
    assert list(figures) == ["Survey", "Spotlight (north)"]
    north = run_sheet(survey).handover.units["North"].figures
    assert list(figures["Spotlight (north)"].layers[-1].y) == [figure for figure, _error in north.values()]
    assert "It has: North, South" in said(result, "no stratum or unit “West”").text


def test_a_total_that_allows_for_those_missed_gives_the_size_with_its_shared_error_once():
    random = np.random.default_rng(1)
    counts = [row | {"year": year} for year, size in HERD.items() for row in plots(random, size / 800, 30, 10)]
    values = {"method": "blocks", "counts": counts, "strata": [{"area": 400, "sites": 40}]}
    survey = changed(Sheet("Spotlight", "survey"), **values, seen_share=0.5, seen_share_se=0.04)
    scale = next(row for row in fitted(survey).table("parameters").rows if row["parameter"] == "Spotlight: scale, q")
    assert scale["q05"] < 1 < scale["q95"] < 1.6 * scale["q05"]
    assert medians(fitted(survey))[2020] == pytest.approx(HERD[2020], rel=0.2)
    given = fitted(survey, methods=[{"index": "Spotlight", "share_low": 0.49, "share_high": 0.51}])
    assert medians(given)[2020] > 1.5 * HERD[2020]
    assert said(fitted(changed(Sheet("Spotlight", "survey"), **values)), "If the survey counts the herd itself")


def test_the_button_makes_an_estimate_or_joins_one_once():
    survey = spotlight()
    result = run_sheet(survey)
    new = act(survey, "feed", result=result)
    assert (new.name, new.rows("surveys")) == ("Estimate for Spotlight", ({"survey": "Spotlight"},))
    assert [row["year"] for row in new.rows("records")] == list(HERD)
    assert act(survey, "feed", result=result, project=Project((survey, estimate()))) == estimate()


def test_a_broken_survey_sheet_is_named_and_with_no_link_a_survey_is_needed():
    with pytest.raises(InputError, match="Mend the sheet “Spotlight” first"):
        fitted(spotlight([{"site": "1", "count": -1}]))
    with pytest.raises(InputError) as refusal:
        fitted(spotlight(), surveys=None)
    assert refusal.value.problems[0].place == Place("records", None, "index")


def test_the_animals_seen_go_by_their_own_surveys_timing():
    values = {"model": "auto", "methods": [{"index": "Spotlight", "timing": "spring"}]}
    assert medians(fitted(spotlight(), **values)) == medians(fitted(spotlight(), **values, seen_timing="spring"))
