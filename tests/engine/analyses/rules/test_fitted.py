"""A fitted stock, sent to a sheet of rules."""

import re

import numpy as np
import pytest

from engine.declare.problems import InputError, Place, UserError
from engine.declare.sheet import Project, Sheet
from engine.project.running import run_sheet
from tests.support.examples import MEMO, example_run
from tests.support.fisheries import RATES, rows_of, simulated, wild_fishery
from tests.support.results import said
from tests.support.sheets import act, changed


def sent():
    project, lake, result = example_run("surplus-production", "lake")
    project = act(lake, "send_to_rules", project=project, result=result)
    return project, lake, changed(project.sheets[-1], runs=1000), result


def test_the_new_sheet_names_a_safe_rule_and_condemns_the_present_catch():
    project, _lake, sheet, fit = sent()
    result = run_sheet(sheet, project=project, memo=MEMO)
    rows = {row["rule"]: row for row in result.table("comparison").rows}
    assert result.summary["msy"] == pytest.approx(fit.summary["msy"])
    assert result.summary["best_rule"]
    assert rows["Catch as now"]["p_below_floor"] > 0.9
    assert rows["Fixed rate"]["first_catch"] == pytest.approx(fit.summary["suggested_catch"], rel=0.005)
    assert ["under Goals, Uncertainty" in warning.text for warning in result.warnings] == [
        False,
        True,
    ]  # the fit's, then the starting values


def test_with_no_other_errors_the_runs_are_the_fits_own_projection():
    project, _lake, sheet, fit = sent()
    calm = changed(sheet, count_error=0, catch_error=0, growth_error=0, rules=sheet.rows("rules")[:1], years=10)
    ours = run_sheet(calm, project=project, memo=MEMO).table("projection").rows
    for row, theirs in zip(ours[:4], fit.table("projection").rows, strict=False):
        assert [row[key] for key in ("year", "q05", "q95")] == pytest.approx(
            [theirs[key] for key in ("year", "q05", "q95")], rel=0.01
        )


def test_a_fit_that_fails_is_not_sent_and_stops_a_sheet_that_draws_on_it():
    _project, lake, sheet, _fit = sent()
    short = changed(lake, records=lake.rows("records")[:4])
    with pytest.raises(UserError, match="no stock"):
        act(short, "send_to_rules", result=run_sheet(short))
    with pytest.raises(InputError) as refusal:
        run_sheet(sheet, project=Project((short, sheet)))
    assert refusal.value.problems[0].place == Place("fitted")


def test_the_unit_of_the_catch_is_printed_on_both_sheets():
    _project, lake, sheet, _fit = sent()
    lake = changed(lake, unit="{kg}")
    for result in (run_sheet(one, project=Project((lake, sheet)), memo=MEMO) for one in (lake, sheet)):
        assert re.search(r"\d \{kg\}", result.conclusion)
        assert result.charts[0].figures[0].y.label.endswith("({kg})")


def test_rules_that_were_set_for_another_fit_say_so_and_are_renewed_with_the_users_settings_kept():
    _project, lake, sheet, _fit = sent()
    sheet = changed(sheet, catch_error=0.2)
    larger = changed(lake, records=[{**row, "catch": 2 * row["catch"]} for row in lake.rows("records")])
    project = Project((larger, sheet))
    assert "The fit has changed" in run_sheet(sheet, project=project, memo=MEMO).warnings[0].text
    project = act(larger, "send_to_rules", project=project, result=run_sheet(larger, memo=MEMO))
    _lake, renewed = project.sheets
    assert renewed.values["recovery"] == pytest.approx(2 * sheet.values["recovery"], rel=0.1)
    assert renewed.values["catch_error"] == 0.2
    assert renewed.lender(Place("rules", 1, "level")) == "Worked out from the fitted stock"
    assert "The fit has changed" not in str(run_sheet(renewed, project=project, memo=MEMO).warnings)


def test_rules_that_the_user_has_changed_are_never_renewed():
    _project, lake, sheet, fit = sent()
    own = sheet.with_cells({Place("rules", 1, "level"): 1.0})
    assert act(lake, "send_to_rules", project=Project((lake, own)), result=fit).sheets[:-1] == (lake, own)


def both(**values):
    sheet = changed(Sheet("Fit", "surplus-production"), checks=False, **values)
    fit = run_sheet(sheet, memo=MEMO)
    project = act(sheet, "send_to_rules", result=fit)
    return fit, run_sheet(changed(project.sheets[-1], runs=2000), project=project, memo=MEMO)


@pytest.mark.parametrize("method", ["least-squares", "state-space"])
@pytest.mark.parametrize("rates", [RATES, RATES[:14], np.append(RATES[:12], [0.02] * 8)], ids=["low", "rested", "full"])
def test_no_advised_rule_starts_above_the_fits_own_quota(method, rates):
    fit, rules = both(records=rows_of(simulated(rates, noise=0.1)), method=method)
    safe = [row["first_catch"] for row in rules.table("comparison").rows if row["safe"]]
    assert safe
    assert max(safe) <= fit.summary["safe_catch"]
    assert "(25% of the unfished stock)" in rules.conclusion


def test_a_refusal_and_the_fits_warnings_carry_forward():
    _project, weak, fit = example_run("surplus-production", "one-way-trip")
    project = act(weak, "send_to_rules", result=fit)
    rules = run_sheet(changed(project.sheets[-1], runs=1000), project=project, memo=MEMO)
    assert (fit.summary["safe_catch"], rules.summary["best_rule"]) == (None, None)
    assert "too weak" in rules.headline
    assert {row["safe"] for row in rules.table("comparison").rows} == {None}
    assert all(warning.text in said(rules) for warning in fit.warnings)


def test_the_draws_with_their_good_and_bad_years_are_those_of_the_fits_own_projection():
    fit, rules = both(records=wild_fishery(3)[0], method="state-space")
    sheet = changed(
        rules.sheet,
        count_error=0,
        catch_error=0,
        rules=rules.sheet.rows("rules")[:1],
        years=5,
        floor_from=0,
        floor_share=0.5,
        recovery=fit.summary["b_msy"],
        runs=10_000,
    )
    ours = run_sheet(sheet, project=Project((fit.sheet, sheet)), memo=MEMO).table("projection").rows
    for row, theirs in zip(ours, fit.table("projection").rows, strict=False):
        assert row["q95"] == pytest.approx(theirs["q95"], rel=0.06)
        assert 1 - row["p_recovered"] == pytest.approx(theirs["p_overfished"], abs=0.04)


def test_a_floor_near_nothing_is_a_danger():
    _project, lake, sheet, _fit = sent()
    result = run_sheet(changed(sheet, floor_share=0.05), project=Project((lake, sheet)), memo=MEMO)
    assert "only 5% of the unfished stock" in result.warnings[0].text
