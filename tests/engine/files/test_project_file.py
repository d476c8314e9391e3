import errno
import json
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.declare.problems import InputError, Place, UserError
from engine.declare.sheet import Project
from engine.files.disk import WriteError
from engine.files.opening import open_project
from engine.files.project_file import from_document, project_bytes, read_project, write_project
from engine.project.running import run_sheet
from tests.support.goyozan import example

SAMPLE = Path(__file__).parents[2] / "samples" / "format-1.wildyield"
PROJECT = Project((example(),))


def test_format_1_opens_whole_and_gives_the_figures_it_gave():
    first, second = read_project(SAMPLE).sheets
    assert run_sheet(first).table("risk").rows[1]["p_target"] == pytest.approx(0.4374, abs=0.0003)
    assert "Matsuda" in first.lender(Place("classes", 0, "females"))
    assert (second.name, second.values["floor"], second.values["count_doubt"]) == ("北部", "5oo", False)
    assert second.rows("plans")[1:] == ({}, {"plan": "捕獲", "year": "202x"})
    assert second.imports["classes"][0]["start"] == "B3"


@given(
    st.text(st.characters(codec="utf-8")) | st.floats(allow_nan=False, allow_infinity=False) | st.booleans(),
    st.integers(0, 9),
)
def test_any_value_is_kept_valid_or_not(cell, row):
    project = Project((example().with_cells({Place("floor"): cell, Place("plans", row, "females"): cell}),))
    assert from_document(json.loads(project_bytes(project)), "") == project


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:400], "damaged at line"),
        (lambda text: "", "damaged"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: "[1]", "not a WildYield project"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 99'), "newer"),
        (lambda text: text.replace('"herd"', '"hydra"'), "hydra"),
        (lambda text: text.replace('"floor"', '"moat"'), "moat"),
        (lambda text: text.replace('"floor": 500', '"floor": NaN'), "floor"),
        (lambda text: text.replace('"floor": 500', '"floor": [1]'), "floor"),
        (
            lambda text: text.replace('"imports": {}', '"imports": {"plans": [{"a": %s}]}' % ("[" * 400 + "]" * 400)),
            "dam",
        ),
        (lambda text: text.replace('"plans": [', '"plans": [7, '), "plans"),
    ],
)
def test_a_bad_file_is_named_and_left_alone(tmp_path, damage, words):
    path = tmp_path / "bad.wildyield"
    path.write_text(text := damage(project_bytes(PROJECT).decode()), encoding="utf-8")
    with pytest.raises(UserError, match=rf"bad\.wildyield.*{words}"):
        read_project(path)
    assert path.read_text(encoding="utf-8") == text


@pytest.mark.parametrize(
    ("step", "code", "words"),
    [
        ("os.fsync", errno.ENOSPC, "disk is full"),
        ("os.fsync", errno.EROFS, "folder is read-only"),
        ("engine.files.disk.swap", errno.EACCES, "open in another"),
    ],
)
def test_a_failed_save_keeps_the_old_file_and_leaves_nothing_behind(tmp_path, monkeypatch, step, code, words):
    def fail(*_arguments):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "plan.wildyield"
    write_project(PROJECT, path)
    monkeypatch.setattr(step, fail)
    with pytest.raises(WriteError, match=words):
        write_project(Project(), path)
    assert read_project(path) == PROJECT
    assert list(tmp_path.iterdir()) == [path]


def test_a_number_past_any_float_is_kept_as_text_and_half_a_letter_is_replaced(tmp_path):
    text = project_bytes(PROJECT).decode().replace('"floor": 500', '"floor": ' + "9" * 400)
    (path := tmp_path / "odd.wildyield").write_text(text.replace('"name": "', r'"name": "\ud83e'), encoding="utf-8")
    (sheet,) = read_project(path).sheets
    assert (sheet.name[0], sheet.values["floor"]) == ("\ufffd", "9" * 400)
    with pytest.raises(InputError) as refusal:
        run_sheet(sheet)
    assert refusal.value.problems[0].place == Place("floor")


def test_a_missing_file_or_folder_is_named(tmp_path):
    with pytest.raises(UserError, match="not found"):
        read_project(tmp_path / "gone.wildyield")
    with pytest.raises(WriteError, match="folder does not exist"):
        write_project(PROJECT, tmp_path / "gone" / "plan.wildyield")


def test_what_version_2_added_to_format_1_opens_whole_from_a_project_and_a_workbook():
    """The report's cover, records by sex and age, an adopted plan, a plan's colour, a map and a field survey."""
    saved = SAMPLE.with_stem("format-1-of-2.0")
    project, stored = read_project(saved), json.loads(saved.read_text(encoding="utf-8"))
    again = json.loads(project_bytes(project))
    assert (again["sheets"], again["cover"]) == (stored["sheets"], stored["cover"])
    assert (project.cover.office, project.cover.logo[:4]) == ("野生動物課", b"\x89PNG")
    assert open_project(saved.with_suffix(".xlsx")) == project
