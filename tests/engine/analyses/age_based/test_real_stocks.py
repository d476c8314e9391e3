"""Real stocks, against the figures of the R packages fishmethods, TropFishR and FSA."""

import pytest

from engine.analyses.age_based.model.recruitment import MODELS
from engine.commands.assemble import assemble
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet


@pytest.fixture
def run(shared):
    def on(key, table, stock, **settings):
        file = f"{table}={shared / 'data' / 'stocks' / stock}.csv"
        return run_sheet(
            assemble(analysis_named(key), None, None, [file], [f"{k}={v}" for k, v in settings.items()]).sheet
        )

    return on


def test_haddock(run):
    timing = {"f_before_spawning": 0.2, "m_before_spawning": 0.1667}
    summary = run("yield-per-recruit", "ages", "haddock", natural_mortality=0.2, **timing).summary
    assert [summary[key] for key in ("f_max", "f_01", "f_spr40")] == pytest.approx(
        [0.33451, 0.19588, 0.20313], abs=1e-4
    )


def test_whiting(run):
    rows = run("cohort", "catch", "whiting", natural_mortality=0.2, terminal_f=0.5).table("stock").rows
    stock = {(row["year"], row["age"]): (row["number"], row["f"]) for row in rows}
    assert (stock[1974, 0][0], *stock[1976, 2]) == pytest.approx((4449.039, 1760.37, 1.115902), rel=1e-5)


def test_cod_determine_a_ricker_curve_and_not_a_beverton_holt(run):
    summary = run("stock-recruit", "records", "cod").summary
    assert (summary["a"], summary["b"]) == pytest.approx((5.919256, 0.01836117), rel=1e-5)
    vague = run("stock-recruit", "records", "cod", model="beverton-holt")
    assert vague.summary["a"] is None
    assert "standard errors are 3.5 and" in vague.conclusion


@pytest.mark.parametrize("model", MODELS)
def test_striped_bass_determine_every_curve(run, model):
    a = run("stock-recruit", "records", "striped-bass", model=model).table("curve").rows[0]
    assert a["low"] < a["value"] < a["high"] < 4 * a["low"]
