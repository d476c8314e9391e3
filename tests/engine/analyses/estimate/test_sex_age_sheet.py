"""The estimate by sex and age as a sheet: its records, its species, and what it says of its own answer."""

import numpy as np
import pytest

from engine.analyses.common.species import RATE_COLUMNS, known_species
from engine.analyses.estimate.model.sex_age import fit
from engine.analyses.estimate.model.sex_age.problem import Stage
from engine.analyses.estimate.pages.animal import QUESTIONS
from engine.analyses.estimate.read.animal import columns_of, rates_of
from engine.declare.context import Context
from engine.declare.problems import InputError, Place, Rank
from engine.numerics import sampling
from engine.project.running import run_sheet
from tests.support.estimates import by_sex_and_age, problem_of
from tests.support.examples import example_run
from tests.support.wild_herd import WildHerd

HERD = WildHerd(4, years=10)
BASIC = HERD.only("harvest", "index")
YEARS = range(2016, 2026)


def series_of(cells, **values):
    rows = [{"year": year, "index": 5} | cells for year in YEARS]
    return {one.name: one for one in problem_of(by_sex_and_age(rows, **values)).series}


def classes(animals):
    """The ages that are covered: the females, then the males. 2 stands for all older ones."""
    return " ".join("".join(age for age, has in zip("012", sex, strict=False) if has) or "-" for sex in animals.cover)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"harvest": 100}, {"012 012": 100}),
        ({"harvest_females": 60, "harvest_males": 40}, {"012 -": 60, "- 012": 40}),
        ({"harvest_females": 60, "harvest_males": 30, "harvest_young": 10}, {"12 -": 60, "- 12": 30, "0 0": 10}),
        ({"harvest_antlerless": 60, "harvest_males": 40}, {"012 0": 60, "- 12": 40}),
        ({"harvest": 100, "harvest_males": 40}, {"012 -": 60, "- 012": 40}),
        ({"harvest_females": 60, "harvest_males": 40, "harvest_unsexed": 5, "other_deaths": 5},
         {"012 -": 66, "- 012": 44}),
    ],
)  # fmt: skip
def test_each_animal_of_the_cull_is_counted_once_in_the_classes_that_its_column_covers(cells, expected):
    culls = [one for one in series_of(cells).values() if one.kind == "cull"]
    assert {classes(one.counted): one.values[0] for one in culls} == pytest.approx(expected)


def test_each_sample_is_set_against_its_own_animals_at_its_own_time():
    cells = {"harvest": 9, "seen_young": 30, "seen_females": 50, "seen_males": 20, "aged_yearling_males": 4}
    cells |= {"aged_adult_males": 6, "collared_females": 20, "collared_females_shot": 5, "collared_females_died": 1}
    found = series_of(cells, seen_timing="after", yearling_males_unseen=True)
    assert [
        (one.values[0], one.trials[0], one.counted.stage, classes(one.counted), classes(one.against))
        for one in found.values()
        if one.trials is not None
    ] == [
        (30, 80, Stage.AFTER, "0 0", "12 1"),
        (20, 100, Stage.AFTER, "- 2", "012 01"),
        (4, 10, Stage.CULLED, "- 1", "- 2"),
        (5, 20, Stage.CULLED, "12 -", "12 -"),
        (1, 15, Stage.DIED, "12 -", "12 -"),
    ]


def test_a_january_count_belongs_to_the_season_before_and_no_animals_seen_is_no_sample():
    rows = [{"year": year, "harvest": 9, "index": year, "seen_young": 0, "seen_females": 0} for year in YEARS]
    sheet = by_sex_and_age(rows, methods=[{"index": "Survey", "timing": "january", "covers": "males"}])
    _cull, survey = problem_of(sheet).series
    assert (survey.values[0], survey.counted.stage, classes(survey.counted)) == (2017, Stage.AFTER, "- 12")


def test_pregnant_yearlings_give_birth_at_two():
    rows = [row | {"examined_yearlings": 500, "pregnant_yearlings": 50} for row in BASIC]
    usual, found = (problem_of(by_sex_and_age(one)).rates.births for one in (BASIC, rows))
    assert found == pytest.approx([*usual[:2], 0.1 * 0.9, usual[3]], abs=0.005)


@pytest.mark.parametrize(
    ("cells", "values", "place", "words"),
    [
        ({}, {"species": None}, Place("species"), "Choose the species"),
        ({}, {"species": "other", "first_birth": 2}, Place("litter"), "all five"),
        ({"harvest_antlerless": 5}, {}, Place("records", 0, "harvest_antlerless"), "count twice"),
        ({"examined_adults": 5, "pregnant_adults": 6}, {}, Place("records", 0, "pregnant_adults"), "Adults examined"),
        ({"collared_males": 5, "collared_males_died": 1}, {}, Place("collar_deaths"), "include them"),
        ({"seen_young": 5}, {}, Place("records", None, "seen_females"), "against the females"),
    ],
)
def test_a_refusal_names_its_place(cells, values, place, words):
    with pytest.raises(InputError, match=words) as refusal:
        run_sheet(by_sex_and_age([row | cells for row in BASIC], **values))
    assert refusal.value.problems[0].place == place


def test_the_window_goes_by_sex_and_age_when_it_can_and_old_files_never_do():
    totals = [{"year": row["year"], "index": row["index"], "harvest": row["harvest_males"]} for row in BASIC]
    sheets = (by_sex_and_age(rows, model=model) for rows, model in ((BASIC, "auto"), (totals, "auto"), (BASIC, None)))
    assert [run_sheet(sheet).summary["model"] for sheet in sheets] == ["sex-age", "total", "total"]


@pytest.mark.parametrize("key", known_species())
def test_a_species_grows_within_its_range_and_says_where_each_figure_is_from(key):
    species = known_species()[key]
    rates, (low, high) = rates_of(columns_of(species)), species.growth
    assert low < fit.growth_rates(rates.survival[:1], rates.births[None])[0] - 1 < high
    for column in RATE_COLUMNS:
        assert ("Illustrative" in species.source(column, 9)) == (column not in species.cited)


def test_the_species_sets_the_growth_of_one_total_too():
    results = [run_sheet(by_sex_and_age(BASIC, model="total", species=key)) for key in ("elk", "boar", None)]
    assert [one.rests_on[1].split(" of ")[1].split(" a ")[0] for one in results] == [
        "2% to 20%",
        "30% to 100%",
        "10% to 30%",
    ]


@pytest.mark.parametrize(
    ("answers", "size", "share"),
    [((2, 1.3, 1.3, 0.65, 0.88), 300, 0.14), ((5, 1.7, 2.5, 0.8, 0.93), 2500, 0.08)],
    ids=["lynx", "bear"],
)
def test_another_species_finds_a_herd_projected_from_its_answers(answers, size, share):
    first_birth, litter, interval, young, adult = answers
    herd, rows, truth = np.ones(40), [], []
    for year in range(1960, 2026):
        herd *= size / herd.sum() if year <= 2010 else 1
        taken = share * (0.3 if year < 2017 else 1.6)
        rows.append({"year": year, "harvest": round(taken * herd.sum()), "index": herd.sum() * (0.1 + year % 2 / 100)})
        truth.append(herd.sum())
        herd = np.append(0, (herd * (1 - taken) * [young, *[adult] * 39])[:-1])
        herd[0] = herd[first_birth:].sum() / 2 * litter / interval
    result = run_sheet(by_sex_and_age(rows[-16:], species="other", **dict(zip(QUESTIONS, answers, strict=True))))
    last = result.table("population").rows[-1]
    assert last["q05"] < truth[-1] < last["q95"] < 2.5 * last["q05"]
    assert {row["source"] for row in result.table("assumed").rows} == {"Your own figure"}


def test_records_that_cannot_give_the_size_say_what_would_help():
    rows = [{"year": year, "harvest_antlerless": 900, "harvest_males": 1000} for year in YEARS]
    rows = [row | {"aged_yearling_males": 12, "aged_adult_males": 40} for row in rows]
    result = run_sheet(by_sex_and_age(rows, species="white-tailed"))
    assert result.headline.startswith("These records cannot give the size of the herd. What would help most is")
    assert (result.summary["gives_size"], result.handover.is_sizeless) == (False, True)
    assert result.warnings[0].rank == Rank.DANGER
    assert result.key_figures[0].value.endswith("?")


def test_the_headline_says_when_the_kill_per_hunter_is_the_only_survey():
    rows = [
        row | {"effort": (row["harvest_females"] + row["harvest_males"]) / full["index"]}
        for row, full in zip(HERD.only("harvest", "collared"), HERD.records, strict=True)
    ]
    assert run_sheet(by_sex_and_age(rows)).headline.endswith("with only the kill per hunter as a survey")


def test_a_missing_year_is_bridged_and_named():
    result = run_sheet(by_sex_and_age(HERD.records[:4] + HERD.records[5:]))
    assert [row["year"] for row in result.table("population").rows] == [row["year"] for row in HERD.records]
    assert any("No cull is recorded for 2010" in one.text for one in result.warnings)


def test_an_unconverged_fit_is_never_offered(monkeypatch):
    monkeypatch.setattr(sampling, "DRAW_STAGES", 1)
    result = run_sheet(by_sex_and_age(HERD.records))
    assert (result.converged, result.handover, result.summary["latest_median"]) == (False, None, None)
    assert {row["median"] for row in result.table("population").rows} == {None}
    assert "did not converge" in result.warnings[0].text


def test_the_answer_comes_before_its_checks_and_they_do_not_change_it():
    early = []
    result = run_sheet(by_sex_and_age(BASIC[:7], checks=True), Context(on_partial=early.append))
    assert (early[-1].headline, early[-1].summary["mohns_rho"]) == (result.headline, None)
    assert early[-1].table("population") == result.table("population")
    changes = {row["what"]: row["change"] for row in result.table("sensitivity").rows}
    assert changes["If males survive as well as females"] < changes["If males die at three times the females' rate"]
    assert result.table("hindcast").rows[0]["forecasts"] == 3


def test_the_example_finds_its_true_herd_with_no_warning_and_hands_over_possible_rates():
    result = example_run("estimate", "glen-red-deer")[2]
    whole, last = result.handover.whole, result.table("population").rows[-1]
    assert last["q05"] < 2725 < last["q95"]
    assert result.warnings == ()
    assert "Hinds" in [figure.label for figure in result.key_figures]
    assert whole.births.max() <= 1
    assert whole.numbers.sum(axis=(1, 2)) == pytest.approx(result.handover.next_sizes)
