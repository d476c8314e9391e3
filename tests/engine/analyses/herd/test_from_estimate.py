"""From an estimate to a quota, the yearly review, and many units."""

from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.herd.model.life_table import growth_rate, shifted, shifts_for
from engine.analyses.herd.model.scenario import Plan
from engine.analyses.herd.model.simulate import simulate
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project
from engine.project.links import renamed
from engine.project.running import run_sheet
from tests.support.examples import MEMO, example_run
from tests.support.goyozan import CLASSES, HERD, example
from tests.support.sheets import act, changed


@pytest.fixture
def estimate():
    return example_run("estimate", "valley-deer")[1]


def herd_on(estimate, **values):
    return changed(act(estimate, "plan"), **{"runs": 2000, "checks": False, **values})


def run(herd, estimate):
    return run_sheet(herd, project=Project((estimate, herd)), memo=MEMO)


@pytest.mark.parametrize("growth", [0.7, 1.0, 1.1347, 1.2, 1.6])
def test_the_rates_are_matched_to_the_growth_as_far_as_one_calf_a_year_allows(growth):
    herd = shifted(HERD, shifts_for(HERD, np.array([growth]))[0])
    assert (herd.pregnancy * herd.litter).max() < 1
    assert growth_rate(herd) == (pytest.approx(growth, abs=1e-4) if growth < 1.3 else pytest.approx(1.35, abs=0.02))


def test_each_run_starts_from_one_draw_in_the_next_year_and_grows_at_its_rate(estimate):
    study = run(herd_on(estimate, classes=CLASSES, find_quota=False), estimate).handover.study
    totals = simulate(replace(study.scenario, years=80), Plan("")).totals
    assert study.first_year == 2026
    assert totals[0] == pytest.approx(study.history.next_sizes[:2000])
    assert totals[-1] / totals[-2] == pytest.approx(study.history.growth[:2000].clip(0, 1.355), abs=5e-3)


def test_a_season_whose_cull_is_still_to_come_is_the_herds_first(estimate):
    estimate = changed(estimate, records=[*estimate.rows("records"), {"year": 2026, "index": 28}])
    assert run(herd_on(estimate, find_quota=False), estimate).table("projection").rows[0]["year"] == 2026


def test_the_total_is_split_by_the_past_culls_or_by_the_users_ratios(estimate):
    def females(estimate, **values):
        table = run(herd_on(estimate, find_quota=False, **values), estimate).table("start")
        return sum(row["females"] for row in table.rows) / sum(
            row["females"] + row["males"] for row in table.rows
        ), table.title

    stags = [
        {**row, "harvest_females": 0.2 * row["harvest"], "harvest_males": 0.8 * row["harvest"]}
        for row in estimate.rows("records")
    ]
    assert females(changed(estimate, records=stags))[0] > females(estimate)[0] + 0.1
    assert females(estimate, classes=CLASSES, split="table") == (
        pytest.approx(2104 / 4000),
        "The herd of 2026, split by your ratios",
    )


def test_rates_that_disagree_with_the_estimate_are_warned_of(estimate):
    def is_warned(**values):
        return any(
            "the estimate finds" in w.text
            for w in run(herd_on(estimate, find_quota=False, **values), estimate).warnings
        )

    assert not is_warned()
    assert is_warned(classes=[{**row, "litter": 3} for row in CLASSES])


def test_a_link_follows_a_new_name_and_a_broken_one_is_named(estimate):
    herd = herd_on(estimate)
    assert renamed(Project((estimate, herd)), estimate.name, "North").sheets[1].values["estimate"] == "North"
    for other, words in (
        (replace(estimate, name="Gone"), "no sheet"),
        (changed(estimate, timing=None), "Mend the sheet"),
    ):
        with pytest.raises(InputError, match=words) as refusal:
            run(herd, other)
        assert refusal.value.problems[0].place == Place("estimate")


@pytest.mark.parametrize(
    ("seen", "filled", "verdict"), [(28, 1, "On track"), (90, 1, "Off track"), (28, 0.4, "Off track")]
)
def test_a_new_season_is_set_against_the_adopted_forecast_in_the_surveys_own_units(estimate, seen, filled, verdict):
    herd = herd_on(estimate)
    before = run(herd, estimate)
    adopted, culled = act(herd, "adopt", result=before), round(filled * before.summary["quota_total"])
    later = changed(estimate, records=[*estimate.rows("records"), {"year": 2026, "harvest": culled, "index": seen}])
    after = run(adopted, later)
    row = after.table("review").rows[-1]
    assert after.headline.startswith(verdict)
    assert after.summary["on_track"] is (verdict == "On track")
    assert after.conclusion.splitlines()[1].startswith("In 2027, cull")
    assert "in 2027. Found afresh" in after.table("review").note
    assert (row["year"], row["count"], row["culled"], row["quota"]) == (
        2026,
        seen,
        culled,
        before.summary["quota_total"],
    )
    assert row["verdict"] == ("inside" if seen == 28 else "above")
    study = after.handover.study
    assert (study.base_year, study.first_year, study.target_year) == (2026, 2027, 2031)
    again = act(adopted, "adopt", result=after).rows("forecasts")
    assert again[: len(adopted.rows("forecasts"))] == adopted.rows("forecasts")
    assert again[-1]["number"] == 2


def test_a_typed_herd_rolls_on_through_the_real_cull():
    sheet = act(example(), "adopt", result=run_sheet(example()))
    with pytest.raises(InputError, match="2026"):
        act(sheet, "roll", result=run_sheet(sheet))
    sheet = changed(sheet, seasons=[{"year": 2026, "females": 400, "males": 400}])
    rolled = act(sheet, "roll", result=run_sheet(sheet))
    assert (rolled.values["first_year"], sum(row["females"] for row in rolled.rows("classes"))) == (2027, 1915)
    counted = changed(sheet, seasons=[*sheet.rows("seasons"), {"year": 2027, "count": 5600}])
    result = run_sheet(act(counted, "roll", result=run_sheet(counted)))
    assert result.handover.study.scenario.herd.total == 5600
    assert result.conclusion.startswith("Off track")


def test_a_cull_of_calves_leaves_an_older_herd_than_a_cull_of_adults(estimate):
    def result(young):
        rows = [
            {**row, "harvest_young": young * row["harvest"]}
            | dict.fromkeys(("harvest_females", "harvest_males"), (1 - young) / 2 * row["harvest"])
            for row in estimate.rows("records")
        ]
        source = changed(estimate, records=rows)
        return run(herd_on(source, find_quota=False), source).handover.study

    calves, adults = result(0.6), result(0.0)
    assert calves.scenario.herd.total == pytest.approx(adults.scenario.herd.total)
    assert calves.scenario.herd.numbers[:, 1].sum() < 0.9 * adults.scenario.herd.numbers[:, 1].sum()
    (present,) = calves.plans[1].culls
    assert present.females + present.males == pytest.approx(estimate.rows("records")[-1]["harvest"])


def test_a_target_that_would_move_is_warned_of_until_a_plan_is_adopted(estimate):
    herd = herd_on(estimate, base_year=None)
    before = run(herd, estimate)
    after = run(act(herd, "adopt", result=before), estimate)
    assert [any("moves with each new season" in one.text for one in result.warnings) for result in (before, after)] == [
        True,
        False,
    ]
