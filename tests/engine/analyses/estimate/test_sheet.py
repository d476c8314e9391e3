"""The estimate as a sheet: what it refuses, and when it says that the records cannot answer."""

import re
from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.estimate.model.total import sampler
from engine.declare.problems import InputError, Place, Rank
from engine.declare.sheet import Sheet
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.tables.reader import read_table
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from engine.text.wording import rough_count_text
from tests.support.examples import example_run
from tests.support.sheets import changed

TABLE = analysis_named("estimate").tables["records"]


@pytest.fixture
def valley():
    return replace(example_run("estimate", "valley-deer")[1], loans={})


def each(sheet, **columns):
    return changed(
        sheet, records=[{**row, **{key: make(row) for key, make in columns.items()}} for row in sheet.rows("records")]
    )


def warnings_of(sheet):
    return " ".join(warning.text for warning in run_sheet(sheet).warnings)


def test_the_example_finds_the_herd_that_it_was_simulated_from():
    result = example_run("estimate", "valley-deer")[2]
    first, *_, last = result.table("population").rows
    assert first["q25"] < 5000 < first["q75"]
    assert last["q25"] < 6318 < last["q75"]
    assert result.warnings == ()


@pytest.mark.parametrize(
    ("change", "place", "words"),
    [
        (lambda s: changed(s, timing=None), Place("timing"), "Choose one"),
        (lambda s: changed(s, records=s.rows("records")[:4]), Place("records"), "at least 5"),
        (lambda s: s.with_rows_spliced("records", 3, 1, 0), Place("records", 3, "year"), "2013"),
        (lambda s: s.with_cells({Place("records", 2, "index"): -4.0}), Place("records", 2, "index"), "-4"),
        (
            lambda s: s.with_cells({Place("records", 2, "index"): 0.0}),
            Place("records", 2, "index"),
            "Small whole counts",
        ),
        (lambda s: s.with_cells({Place("records", 2, "harvest"): 5.0}), Place("records", 2, "harvest"), "add up"),
        (
            lambda s: changed(s, records=[{"year": y, "harvest": 0, "index": 5} for y in range(2000, 2009)]),
            Place("records", None, "harvest"),
            "no cull",
        ),
        (
            lambda s: changed(s, records=[{"year": y, "index": 5} for y in range(2000, 2009)]),
            Place("records", 0, "harvest"),
            "not a zero",
        ),
        (lambda s: changed(s, methods=[{"index": "Pellets"}]), Place("methods", 0, "index"), "Second survey"),
        (
            lambda s: changed(s, methods=[{"index": "index2", "changed": 2012}]),
            Place("methods", 0, "changed"),
            "at least one",
        ),
        (lambda s: changed(s, growth_low=0.3), Place("growth_low"), "less than"),
    ],
)
def test_a_refusal_says_what_is_needed(valley, change, place, words):
    with pytest.raises(InputError, match=words) as refusal:
        run_sheet(change(valley))
    assert refusal.value.problems[0].place == place


def test_a_steady_cull_cannot_tell_the_size(valley):
    rows = [{"year": 2010 + at, "harvest": 500, "index": 20 + at % 2} for at in range(12)]
    result = run_sheet(changed(valley, records=rows, start_low=2500, start_high=4000))
    assert result.conclusion.startswith("These records cannot tell")
    said = " ".join(warning.text for warning in result.warnings)
    assert "much like the range" in said
    assert "hardly varied" in said
    assert "leans on the growth" in warnings_of(changed(valley, records=rows))


def test_the_cull_as_its_own_index_is_named(valley):
    assert "is the cull itself" in warnings_of(each(valley, index=lambda row: row["harvest"] / 7))


def test_surveys_that_disagree_are_named(valley):
    said = warnings_of(each(valley, index2=lambda row: row["index"] * 1.12 ** (row["year"] - 2010)))
    assert "disagree about the trend" in said
    assert "drifts away from the fit" in said
    assert "fits poorly" in warnings_of(each(valley, index2=lambda row: row["index"] * 5 ** (row["year"] % 2)))


def test_an_unconverged_fit_is_never_offered(valley, monkeypatch):
    monkeypatch.setattr(sampler, "DRAWS", 20)
    result = run_sheet(valley)
    assert not result.converged
    assert (result.summary["growth_median"], result.handover) == (None, None)
    assert {row["median"] for row in result.table("population").rows} == {None}
    assert "did not converge" in result.warnings[0].text


def test_an_unreported_kill_scales_the_herd_and_the_sexes_stand_in_for_the_total(valley):
    usual = run_sheet(valley).summary["latest_median"]
    assert run_sheet(each(valley, harvest=lambda _row: None)).summary["latest_median"] == usual
    assert run_sheet(changed(valley, unreported=0.3)).summary["latest_median"] == pytest.approx(1.3 * usual, rel=0.03)


def test_any_number_of_surveys_is_read_and_fitted(valley, tmp_path):
    lines = [
        f"{r['year']:g},{r['harvest']:g},{r['index']},{r['index'] * 2 + r['year'] % 3},1,9"
        for r in valley.rows("records")
    ]
    (path := tmp_path / "a.csv").write_text("\n".join(["Season,Bag,index,Index 3,index3_se,rain", *lines]))
    rows = read_guessed(open_book(path), TABLE).or_raise().rows
    assert list(rows[0]) == ["year", "harvest", "index", "index3", "index3_se"]
    assert [figure.name for figure in run_sheet(valley.with_value("records", rows)).charts[2].figures] == [
        "Survey",
        "index3",
    ]


@pytest.mark.parametrize(
    ("name", "columns", "settings"),
    [
        ("chicago-whitetail", {"aerial_count_postcull": "index", "cull_total": "harvest"}, {"timing": "after"}),
        (
            "norway-lynx",
            {"family_groups": "index", "removals_total": "harvest"},
            {"timing": "before", "process_scale": 0.25},
        ),
        ("sweden-lynx", {}, {"timing": "before", "process_scale": 0.25}),
        ("simulated-deer", {}, {"timing": "before"}),
        (
            "serengeti-wildebeest",
            {},
            {
                "timing": "during",
                "detection_low": 0.9,
                "detection_high": 1.1,
                "capacity_low": 1e6,
                "capacity_high": 4e6,
            },
        ),
        ("wisconsin-whitetail", {"posthunt_estimate": "index", "hunter_sighting_index": "index2"}, {"timing": "after"}),
    ],
)
def test_real_series_converge_to_herds_that_could_supply_their_culls(shared, name, columns, settings):
    book = open_book(shared / "data" / "records" / f"{name}.csv")
    recipe = read_guessed(book, TABLE).recipe
    rows = read_table(book, TABLE, replace(recipe, columns={**recipe.columns, **columns})).or_raise().rows
    result = run_sheet(changed(Sheet(name, "estimate"), records=rows, **settings))
    assert result.converged
    assert np.nanmax(np.array([row["harvest_rate"] for row in result.table("population").rows], float)) < 0.8


def test_the_trend_goes_back_no_further_than_the_first_survey(valley):
    last = valley.rows("records")[-1]["year"]
    rows = [{"year": row["year"], "harvest": row["harvest"]} for row in valley.rows("records")]
    for row, count in zip(rows[-5:], (8000, 9000, 10500, 12000, 14000), strict=True):
        row["index"] = count
    sheet = changed(valley, records=rows, detection=True, detection_low=0.5, detection_high=0.9)
    assert f"since {last - 4:.0f}" in run_sheet(sheet).conclusion


def test_records_that_cannot_tell_give_no_trend_and_no_boundless_figure():
    culls = (46, 36, 241, 216, 318, 132, 255, 106, 476, 793, 408, 533, 607, 657, 397, 2185, 382, 2689)
    sightings = (None,) * 13 + (864, 730, 3723, 1340, 13563)
    rows = [{"year": 2008 + at, "harvest": cull, "index": sightings[at]} for at, cull in enumerate(culls)]
    result = run_sheet(changed(Sheet("Bears", "estimate"), records=rows, timing="during"))
    assert result.conclusion.startswith("These records cannot tell")
    assert "grown" not in result.conclusion
    assert result.table("latest").rows[-1]["q95"] is None
    assert "no upper limit" in " ".join(warning.text for warning in result.warnings)


def medians(sheet):
    return [row["median"] for row in run_sheet(sheet).table("population").rows]


@pytest.mark.parametrize(
    "headings", ["Year,Hinds,Stags,Calves,Sex unknown,Count", "年度,メス,オス,幼獣,不明,糞塊密度"], ids=["en", "ja"]
)
def test_calves_and_unsexed_animals_are_part_of_the_cull(valley, tmp_path, headings):
    lines = [f"{r['year']:g},{r['harvest'] - 60:g},30,20,10,{r['index']}" for r in valley.rows("records")]
    (path := tmp_path / "a.csv").write_text("\n".join([headings, *lines]), encoding="utf-8")
    rows = read_guessed(open_book(path), TABLE).or_raise().rows
    read = valley.with_value("records", rows)
    assert medians(read) == medians(each(valley, index2=lambda _row: None))
    assert "adds nothing" not in warnings_of(read)
    assert "adds nothing" in warnings_of(read.with_cells({Place("records", 2, "harvest_young"): None}))


def test_with_no_survey_the_cull_per_effort_is_one(valley, tmp_path):
    lines = [f"{r['year']:g},{r['harvest']:g},{r['harvest'] / r['index']!r}" for r in valley.rows("records")]
    (path := tmp_path / "a.csv").write_text("\n".join(["Year,Total harvest,Hunter days", *lines]))
    read = valley.with_value("records", read_guessed(open_book(path), TABLE).or_raise().rows)
    assert medians(read) == pytest.approx(medians(each(valley, index2=lambda _row: None)), rel=0.02)
    assert [figure.name for figure in run_sheet(read).charts[2].figures] == ["Cull per effort"]


def test_effort_beside_a_survey_is_used_only_as_the_user_says(valley):
    def days(row):
        return 100 * 1.1 ** (row["year"] - 2010)

    sightings = each(valley, effort=days, index=lambda row: row["index"] * days(row))
    assert "not used until you choose" in warnings_of(sightings)
    assert medians(changed(sightings, per_effort="survey")) == pytest.approx(medians(valley), rel=0.02)
    assert medians(changed(each(valley, effort=days), per_effort="nothing")) == medians(valley)


@pytest.mark.parametrize(
    ("cells", "settings", "place", "words"),
    [
        ({"effort": 0.0}, {}, Place("records", 2, "effort"), "above 0"),
        ({}, {"detection_low": 0.1, "detection_high": 0.2}, Place("detection"), "not a count"),
    ],
)
def test_an_effort_that_cannot_divide_is_refused(valley, cells, settings, place, words):
    rows = [{"year": row["year"], "harvest": row["harvest"], "effort": 50} for row in valley.rows("records")]
    rows[2] |= cells
    with pytest.raises(InputError, match=words) as refusal:
        run_sheet(changed(valley, records=rows, detection=None, **settings))
    assert refusal.value.problems[0].place == place


@pytest.mark.parametrize(("lately", "said"), [(60, ["−40%"]), (80, []), (160, ["+60%"])])
def test_a_step_in_the_effort_is_a_danger_where_the_kill_per_hunter_is_the_only_survey(lately, said):
    rows = [
        {"year": year, "harvest": 300 - 5 * (year - 2010), "effort": lately if year > 2022 else 100}
        for year in range(2010, 2026)
    ]
    result = run_sheet(
        changed(Sheet("Moose", "estimate"), records=rows, species="moose", timing="before", checks=False)
    )
    dangers = " ".join(problem.text for problem in result.warnings if problem.rank is Rank.DANGER)
    assert re.findall(r"effort has lately changed by (\S+)\.", dangers) == said


def test_page_one_gives_the_share_that_the_survey_is_taken_to_find_and_the_herd_before_the_next_cull():
    rows = [{"year": year, "harvest": 200, "index": 900 + 20 * (year % 3)} for year in range(2014, 2026)]
    values = {"species": "sika", "timing": "after", "detection_low": 0.8, "detection_high": 0.95, "checks": False}
    result = run_sheet(changed(Sheet("Deer", "estimate"), records=rows, **values))
    assert result.rests_on[1].endswith("The survey is taken to find 80% to 95% of the animals.")
    assert f"cull of 2026 there will be about {rough_count_text(result.summary['next_median'])}." in result.conclusion


def test_surveys_that_stopped_years_ago_are_named(valley):
    rows = [row if row["year"] < 2023 else row | {"index": None, "index2": None} for row in valley.rows("records")]
    assert "The last survey was in 2022" in warnings_of(changed(valley, records=rows, checks=False))


def test_a_blank_season_is_a_low_kill_per_hunter_and_is_named(valley):
    rows = [{"year": 2010 + at, "harvest": cull, "effort": 10} for at, cull in enumerate((3, 2, 0, 4, 2, 1))]
    result = run_sheet(changed(valley, records=rows, start_low=10, start_high=100, checks=False))
    assert result.charts[2].figures[0].layers[-1].y[2] == 0.05
    assert any("took nothing in 2012" in warning.text for warning in result.warnings)
