"""Cohort analysis recovers the stocks that were simulated forwards."""

from math import exp

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.age_based.cohort.pages import year_key
from engine.analyses.age_based.model.cohort import Catches, reconstruct
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.examples import example_run
from tests.support.sheets import act, changed

CATCH = [
    {"age": 0, "2020": 100, "2021": 120, "2022": 90},
    {"age": 1, "2020": 80, "2021": 70, "2022": 85},
    {"age": 2, "2020": 30, "2021": 40, "2022": 0},
]


def run(**values):
    values = {"catch": CATCH, "natural_mortality": 0.2, "terminal_f": 0.5} | values
    return run_sheet(changed(Sheet("", "cohort"), **values))


def cell(result, year, age):
    return next(row for row in result.table("stock").rows if (row["year"], row["age"]) == (year, age))


@given(st.integers(0, 10**6), st.booleans(), st.booleans())
def test_the_true_last_f_gives_back_the_true_stock(seed, exact, plus_group):
    random = np.random.default_rng(seed)
    f, m = random.uniform(0.01, 2.5, (6, 9)), np.sort(random.uniform(0, 1, 6))[::-1]
    f[-2:], m[-1] = (f[-1] if plus_group else 0.6), m[-2]
    f[:, -1] = 0.6
    numbers, z = random.uniform(100, 1e4, f.shape), f + m[:, None]
    for year in range(1, 9):
        left = numbers[:, year - 1] * np.exp(-z[:, year - 1])
        numbers[1:, year] = left[:-1]
        numbers[-1, year] += plus_group * left[-1]
    catch = numbers * f / z * (1 - np.exp(-z))
    if not exact:
        inner = np.s_[: 6 if plus_group else 5, :-1]
        catch[inner] = (numbers * np.exp(-m[:, None] / 2) * (1 - np.exp(-f)))[inner]
    stock = reconstruct(Catches(catch, m, np.full(6, 0.6), exact, plus_group))
    assert stock.numbers == pytest.approx(numbers, rel=1e-8)
    assert stock.f == pytest.approx(f, rel=1e-8)


def test_a_year_class_starts_from_its_last_catch_above_zero():
    result, last = run(), 70 * 0.7 / (0.5 * (1 - exp(-0.7)))
    assert cell(result, 2021, 1) == pytest.approx({"year": 2021, "age": 1, "number": last, "f": 0.5})
    assert cell(result, 2020, 0)["number"] == pytest.approx(last * exp(0.2) + 100 * exp(0.1))
    assert cell(result, 2022, 2) == pytest.approx({"year": 2022, "age": 2, "number": last * exp(-0.7), "f": 0})


@pytest.mark.parametrize("method", ["pope", "exact"])
def test_a_zero_before_the_last_catch_is_a_year_of_natural_deaths_only(method):
    result = run(catch=[{**CATCH[0], "2021": 0}, *CATCH[1:]], method=method)
    assert cell(result, 2021, 0)["f"] == 0
    assert cell(result, 2021, 0)["number"] == pytest.approx(cell(result, 2022, 1)["number"] * exp(0.2))


def test_blanks_and_year_classes_that_were_never_caught_are_named():
    result = run(catch=[{**CATCH[0], "2022": None}, *CATCH[1:]])
    assert cell(result, 2022, 0)["number"] is None
    assert Place("catch", 0, "2022") in [warning.place for warning in result.warnings]
    assert any("born in 2022" in warning.text for warning in result.warnings)


def test_too_short_a_record_is_said_to_settle_nothing():
    result = run(terminal_f=0.1)
    assert result.summary["last_settled_year"] is None
    assert "rests on your guess" in result.conclusion


def test_matching_the_selectivity_mends_the_latest_year_classes():
    _project, example, with_true_selectivity = example_run("cohort", "groundfish-catches")
    flat = changed(example, ages=None)
    before = run_sheet(flat)
    after = run_sheet(act(flat, "match_selectivity", result=before))
    assert [warning.place for warning in before.warnings] == [Place("ages")]
    assert not after.warnings
    wanted = with_true_selectivity.summary["final_number"]
    assert before.summary["final_number"] < 0.7 * wanted
    assert after.summary["final_number"] == pytest.approx(wanted, rel=0.1)


def test_rows_and_columns_may_come_in_any_order():
    assert run(catch=[dict(reversed(row.items())) for row in reversed(CATCH)]).tables == run().tables


@pytest.mark.parametrize("heading", ["2019", "2019/20", "R1", "令和元年度", "X2019"])
def test_a_heading_is_read_as_its_year(heading):
    assert year_key(heading) == "2019"


@pytest.mark.parametrize(
    ("values", "place", "words"),
    [
        ({"catch": [{**row, "2021": None} for row in CATCH]}, Place("catch", None, "2022"), "no catch for 2021"),
        ({"catch": [{**row, "notes": 1} for row in CATCH]}, Place("catch", None, "notes"), "a different year"),
        ({"catch": CATCH[::2]}, Place("catch", 1, "age"), "no row for age 1"),
        ({"catch": [{"age": age, "2020": 0} for age in (0, 1)]}, Place("catch"), "Every catch is 0"),
        ({"ages": [{"age": 0, "weight": 1}]}, Place("ages"), "age 1"),
    ],
)
def test_what_is_impossible_is_refused_at_its_place(values, place, words):
    with pytest.raises(InputError, match=words) as refusal:
        run(**values)
    assert refusal.value.problems[0].place == place


def test_a_stock_that_no_guess_moves_is_given_no_range():
    figures = example_run("cohort", "groundfish-catches")[2].key_figures
    assert (figures[0].value, figures[0].beside) == ("63,100", "the same with other guesses")
