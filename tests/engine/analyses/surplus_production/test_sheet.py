import pytest

from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.examples import example_run
from tests.support.fisheries import rows_of, simulated
from tests.support.sheets import changed

ROWS = rows_of(simulated(noise=0.1))
SHEET = changed(Sheet("", "surplus-production"), records=ROWS, bootstraps=100, peels=0)
BY_EFFORT = [{"year": row["year"], "catch": row["catch"], "effort": row["catch"] / row["index"]} for row in ROWS]


def run(**values):
    return run_sheet(changed(SHEET, **values))


def with_row(rows, **cells):
    return [*rows[:4], {**rows[4], **cells}, *rows[5:]]


def test_the_order_of_rows_and_effort_in_place_of_an_index_change_nothing():
    assert run(records=ROWS[::-1]).summary == run().summary
    by_effort, by_index = run(records=BY_EFFORT).summary, run().summary
    for key in ("r", "K", "q", "equilibrium_msy"):
        assert by_effort[key] == pytest.approx(by_index[key], rel=1e-4)


@pytest.mark.parametrize(
    ("rows", "column", "words"),
    [
        (with_row(ROWS, index=0), "index", "2005 is zero"),
        (with_row(ROWS, catch=None), "catch", "2005 is blank"),
        (ROWS[:4] + ROWS[5:], "year", "no row for 2005"),
        (with_row(BY_EFFORT, effort=0), "effort", "2005 has a catch but zero effort"),
        (with_row(BY_EFFORT, catch=0), "effort", "2005 has effort but zero catch"),
    ],
)
def test_gaps_and_zeros_are_named(rows, column, words):
    with pytest.raises(InputError, match=words) as refusal:
        run(records=rows)
    assert refusal.value.problems[0].place == Place("records", 4, column)


def test_a_blank_index_and_a_closed_year_are_skipped():
    assert run(records=with_row(ROWS, index=None)).table("history").rows[4]["residual"] is None
    assert run(records=with_row(BY_EFFORT, catch=0, effort=0)).table("history").rows[4]["index"] is None


def test_creep_that_is_allowed_for_is_undone():
    creeping = [{**row, "index": row["index"] * 1.03**step} for step, row in enumerate(ROWS)]
    assert run(records=creeping, creep=0.03).summary["msy"] == pytest.approx(run().summary["msy"], rel=1e-4)
    assert run(records=creeping).summary["depletion"] > 1.2 * run().summary["depletion"]


def test_records_that_cannot_be_fitted_give_no_figure():
    result = run(records=[{**row, "index": 1 + row["year"] % 3 / 50, "catch": 10} for row in ROWS])
    assert not result.converged
    assert set(result.summary.values()) == {None}
    assert result.summary.keys() == run().summary.keys()
    assert "too little contrast" in result.warnings[0].text


def test_a_stock_that_was_fished_before_the_records_is_pointed_to_the_right_setting():
    for start, rates in ((0.15, 0.3), (0.5, 1)):
        records = simulated(rates * simulated().catch / simulated().index * 0.002, start=start, noise=0.03)
        assert Place("start") in [warning.place for warning in run(records=rows_of(records)).warnings]


def test_a_refit_is_the_fit_of_the_shorter_records():
    refit = run(peels=2).table("refits").rows[2]
    assert refit["msy"] == run(records=ROWS[:-2]).summary["msy"]


def test_the_margin_is_only_on_the_suggested_catch():
    summary, bare = run().summary, run(safety_margin=0).summary
    assert summary["suggested_catch"] == pytest.approx(0.75 * bare["suggested_catch"])
    assert summary["msy"] == bare["msy"] >= bare["suggested_catch"]


def test_a_weak_fit_names_no_catch():
    assert "too weak to name a safe catch" in example_run("surplus-production", "one-way-trip")[2].conclusion
