"""One project, and two people."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from engine.declare.sheet import Project
from engine.files.project_file import read_project, write_project
from gui.session.presence import Presence, user_name
from gui.session.recovery import leftovers
from tests.support.goyozan import example
from tests.support.sheets import changed

OPEN_AND_CRASH = """
import os, pathlib, sys
from gui.session.presence import Presence
mark = Presence(pathlib.Path(sys.argv[1]))
os._exit(0)
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "2025").mkdir()
    write_project(Project((example(),)), file := tmp_path / "2025" / "plan.wildyield")
    return file


def colleague_saves(path):
    write_project(Project((changed(example(), floor=777),)), path)


def floors(path):
    return {file.name: read_project(file).sheets[0].values["floor"] for file in path.parent.glob("*.wildyield")}


def test_the_second_to_save_is_told_and_keeps_both(officer, path):
    officer.window.files.open(path)
    officer.enter("floor", "122")
    officer.press("Ctrl+S")
    officer.enter("floor", "123")
    colleague_saves(path)
    path.chmod(0o660)
    officer.window.files.lookout.timer.timeout.emit()
    officer.qtbot.waitUntil(officer.window.notices.line.isVisible)
    officer.will("Cancel", "Keep both")
    officer.press("Ctrl+S")
    assert (floors(path), officer.window.isWindowModified()) == ({path.name: 777}, True)
    officer.press("Ctrl+S")
    ours = officer.window.document.path.name
    assert floors(path) == {path.name: 777, ours: 123}
    assert ours in officer.told[1]
    assert path.with_name(ours).stat().st_mode == path.stat().st_mode
    assert not officer.window.notices.line.isVisible()
    officer.window.shut_down()
    assert len(list(path.parent.iterdir())) == 2


def test_theirs_is_replaced_only_on_request_even_after_a_crash(officer, path, monkeypatch):
    files = officer.window.files
    files.open(path)
    officer.enter("floor", "123")
    monkeypatch.setattr("PySide6.QtCore.QLockFile.tryLock", lambda *_arguments: True)  # as if this program had gone
    officer.qtbot.waitUntil(lambda: any(one.origin for one in leftovers()))
    assert leftovers()[0].fingerprint == officer.window.document.fingerprint != ""
    colleague_saves(path)
    officer.will("Recover", "Replace theirs")
    files.offer_recovery()
    officer.press("Ctrl+S")
    assert floors(path) == {path.name: 123}


def test_opening_says_who_else_has_it_open(officer, path):
    with closing(Presence(path)):
        officer.will("Cancel", "Open it")
        officer.window.files.open(path)
        assert officer.window.document.path is None
        officer.window.files.open(path)
    assert f"also open elsewhere: {user_name()} on " in officer.told[0]
    officer.window.files.open(path)  # its own mark is nobody else's
    with closing(Presence(path)) as colleague:
        assert len(colleague.others()) == 1
        officer.window.files.lookout.timer.timeout.emit()
        officer.qtbot.waitUntil(lambda: "Also open elsewhere" in officer.window.notices.line.text())


def test_a_crash_on_this_pc_or_another_leaves_nobody_in_the_way(qapp, path):
    subprocess.run([sys.executable, "-c", OPEN_AND_CRASH, path], cwd=Path(__file__).parents[3], check=True)
    (crashed,) = path.parent.glob(".*.open")
    far = crashed.with_name(".".join([*crashed.name.split(".")[:2], "abc", "sato@OFFICE-2", "open"]))
    far.write_text("4242\nwildyield\nOFFICE-2\nanother-machine\nanother-boot\n")
    with closing(Presence(path)) as ours:
        assert ours.others() == ["sato on OFFICE-2"]
        os.utime(far, (time.time() - 200,) * 2)
        assert ours.others() == []
    assert list(path.parent.iterdir()) == [path]


def test_in_a_copied_folder_the_update_reads_this_years_file(officer, path):
    def fill(file, females):
        file.write_text(f"plan,year,females,males\na,2026,{females},5\n")

    fill(last := path.with_name("cull.csv"), 10)
    recipe = {"file": str(last), "columns": {key: key for key in ("plan", "year", "females", "males")}}
    write_project(Project((replace(example(), imports={"plans": (recipe,)}),)), path)
    folder = shutil.copytree(path.parent, path.parent.with_name("2026"))
    fill(folder / "cull.csv", 20)
    officer.window.files.open(folder / path.name)
    officer.will("OK")
    officer.click(officer.find("update_plans"))
    assert officer.column("plans", "females") == [20]
    assert officer.told[0].startswith(f"Read from {folder / 'cull.csv'}")

    officer.press("Ctrl+Z")
    os.utime(last, (time.time() + 60,) * 2)
    officer.will("Read the newer", "OK")
    officer.click(officer.find("update_plans"))
    assert officer.column("plans", "females") == [10]
