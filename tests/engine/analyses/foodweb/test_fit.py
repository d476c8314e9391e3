import pytest

from engine.declare.sheet import Project
from engine.project.running import run_sheet
from tests.support import bay
from tests.support.examples import example_run
from tests.support.sheets import act, changed


def sheet(series, **values):
    return bay.sheet("foodweb-fit", **({"series": series, "effort_by_year": bay.HISTORY} | values))


def fitted(result):
    return {row["group"]: row["vulnerability"] for row in result.table("vulnerabilities").rows}


def test_it_picks_the_right_predators_and_recovers_their_values():
    assert fitted(run_sheet(sheet(bay.series()))) == pytest.approx({"Cod": 6, "Herring": 1.3}, rel=0.005)
    assert list(fitted(run_sheet(sheet(bay.series(), most_fitted=1)))) == ["Cod"]


def test_the_examples_ranges_hold_the_truth():
    rows = example_run("foodweb-fit", "simulated-bay")[2].table("vulnerabilities").rows
    assert [row["group"] for row in rows] == ["Cod", "Herring"]
    assert all(row["low"] < truth < row["high"] for row, truth in zip(rows, (6, 1.3), strict=True))


def test_noise_alone_fits_nothing():
    result = run_sheet(sheet(bay.series(truth=[], error=0.2)))
    assert result.converged
    assert result.summary["fitted"] == 0


def test_a_fit_by_prey_is_recovered_and_handed_to_both_sheets():
    entered = [{"predator": "Seals", "vulnerability": 3}]
    truth = [
        *entered,
        {"prey": "Herring", "vulnerability": 8},
        {"predator": "Seals", "prey": "Herring", "vulnerability": 8},
    ]
    fit = sheet(bay.series(truth), fit_by="prey", fitted_groups=[{"group": "Herring"}], vulnerabilities=entered)
    result = run_sheet(fit)
    assert fitted(result) == pytest.approx({"Herring": 8}, rel=0.005)
    _fit, policy, web = (project := act(fit, "hand_over", result=result)).sheets
    assert (policy.analysis, web.analysis) == ("foodweb-policy", "foodweb")
    assert policy.rows("vulnerabilities") == web.rows("vulnerabilities")
    ours, true = (
        run_sheet(changed(web, vulnerabilities=rows)).summary for rows in (web.rows("vulnerabilities"), truth)
    )
    assert ours["final_catch"] == pytest.approx(true["final_catch"], rel=1e-4)
    emptied = Project(tuple(changed(each, vulnerabilities=None) if each is not fit else fit for each in project.sheets))
    assert act(fit, "hand_over", project=emptied, result=result) == project


@pytest.mark.parametrize(("values", "words"), [({"effort_by_year": None}, "Nothing moves"), ({"count": 4}, "too few")])
def test_records_that_cannot_support_a_fit_give_no_figure(values, words):
    values = dict(values)
    result = run_sheet(sheet(bay.series()[: values.pop("count", None)], **values))
    assert not result.converged
    assert words in result.warnings[0].text
    assert result.summary["fitted"] is None


def test_a_wrong_history_of_effort_is_warned_of():
    result = run_sheet(sheet(bay.series(), effort_by_year=[{"year": 2000, "Trawl": 0.5}], most_fitted=1))
    assert any("on the same side" in warning.text for warning in result.warnings)
