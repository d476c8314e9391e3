"""A herd through three seasons of quota, new records and review, in the window."""

from engine.declare.sheet import Project
from engine.report.answer import main_danger
from tests.gui.shell.test_way_in import answering, importing
from tests.support.estimates import by_sex_and_age
from tests.support.sheets import act, changed
from tests.support.spreadsheets import csv_file
from tests.support.wild_herd import WildHerd

HEADINGS = {
    "year": "Year", "index": "Spotlight count", "harvest_females": "Hinds culled", "harvest_males": "Stags culled",
    "harvest_young": "Calves culled",
}  # fmt: skip


def test_three_seasons_with_one_quota_badly_missed(officer, tmp_path):
    wild, file = WildHerd(3), tmp_path / "Glen.csv"

    def records():
        return csv_file(file, [list(HEADINGS.values()), *([row[key] for key in HEADINGS] for row in wild.records)])

    def show(name):
        officer.window.document.view(name)
        return officer.settle()

    officer.will(importing(officer), answering(officer), answering(officer))
    officer.window.take_file(records())
    estimate, herd = (sheet.name for sheet in officer.window.document.project.sheets)
    for sheet in officer.window.document.project.sheets:
        officer.window.document.edit("", sheet.with_value("checks", False))
    result, found = officer.settle(), []
    for filled in (1, 0.38, 1):
        quota = result.summary
        officer.find("seasons")
        officer.will("OK", "OK")
        officer.click_button(officer.window.workspace.inputs, "Adopt this plan…")
        officer.settle()
        wild.take(filled * quota["first_quota_females"], filled * quota["first_quota_males"])
        officer.window.document.view(estimate)
        officer.will(importing(officer))
        officer.window.take_file(records())
        result = show(herd)
        found.append((result, quota["quota_total"]))
    (met, _first), (missed, asked), (last, _third) = found
    assert met.headline.startswith("On track. Cull")
    assert missed.headline.startswith("Off track. Cull")
    assert missed.summary["quota_total"] <= asked
    assert "so it is not raised" in main_danger(missed).text
    assert last.handover.study.scenario.conditions.cull_achieved == 1
    assert last.table("review").rows[-1]["count"] in [row["index"] for row in wild.records[-3:]]
    assert last.handover.study.target_year == 2031


def test_the_advice_can_be_copied_and_dragged(officer):
    estimate = by_sex_and_age(WildHerd(3).records)
    herd = changed(act(estimate, "plan"), checks=False, runs=2000)
    officer.window.document.edit("", Project((estimate, herd)), view=herd.name)
    officer.settle()
    inputs = officer.window.workspace.inputs
    assert inputs.tabs.tabText(inputs.tabs.currentIndex()) == "Aim"
    officer.click_button(inputs, "Try my own quota")

    def chances():
        return {row["plan"]: row["p_success"] for row in officer.settle().table("risk").rows}

    assert chances()["My quota"] == chances()["Revised yearly"]
    inputs.sliders.rows[0].setFocus()
    officer.press("End")
    assert chances()["My quota"] < chances()["Revised yearly"] - 0.1
