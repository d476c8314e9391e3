"""From the field staff's sheets to a quota."""

import numpy as np
from PySide6.QtWidgets import QComboBox

from tests.support.field_sheets import CULLS, spotlight_seasons
from tests.support.spreadsheets import csv_file

COLUMNS = {"Date": "visit", "Route": "site", "Distance driven (km)": "effort", "Count": "count"}
COLUMNS |= {f"{kind.title()} seen": f"seen_{kind}" for kind in ("females", "males", "young")}


def season_files(folder):
    rows = spotlight_seasons(np.random.default_rng(3))
    return [
        csv_file(
            folder / f"spotlight {year}.csv",
            [list(COLUMNS), *([row[key] for key in COLUMNS.values()] for row in rows if row["year"] == year)],
        )
        for year in sorted({row["year"] for row in rows})
    ]


def test_spotlight_sheets_lead_to_a_quota_and_a_new_season_moves_it(officer, tmp_path):
    def importing(dialog):
        officer.qtbot.waitUntil(dialog.ok.isEnabled, timeout=20_000)
        officer.click(dialog.ok)

    def answering(dialog):
        for choice in dialog.findChildren(QComboBox):
            if choice.currentIndex() < 0:
                choice.setFocus()
                officer.press("Down")
        officer.click_button(dialog, "OK")

    *earlier, newest = season_files(tmp_path)
    officer.will("OK", answering)
    officer.window.take_files(earlier)
    assert officer.told == ["Forms added to “Field survey”: 11."]
    assert officer.settle().table("index").rows[-1]["year"] == 2024
    officer.will("OK", "OK")
    officer.click(officer.find("feed", officer.window.workspace.inputs))
    assert officer.sheet.rows("surveys") == ({"survey": "Field survey"},)
    officer.will(importing, answering, answering)
    officer.window.take_file(csv_file(tmp_path / "culls.csv", [["Year", "Cull"], *CULLS.items()]))
    quota, before = officer.sheet, officer.settle().summary["first_quota_females"]
    officer.will("Add them", "OK")
    officer.window.take_file(newest)
    officer.window.document.view(quota.name)
    assert 0 < officer.settle().summary["first_quota_females"] != before
    assert [sheet.analysis for sheet in officer.window.document.project.sheets] == ["survey", "estimate", "herd"]
