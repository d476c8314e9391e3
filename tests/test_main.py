"""The command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from gui.qt.system_libraries import advice
from main import main
from tests.support.goyozan import CELLS, HEADINGS

MAIN = Path(__file__).parent.parent / "main.py"


@pytest.fixture
def classes(tmp_path):
    path = tmp_path / "classes.csv"
    path.write_text("\n".join(",".join(map(str, row)) for row in [HEADINGS, *CELLS]))
    return path


@pytest.fixture
def wildyield(capsys):
    def call(*words):
        code = main([str(word) for word in words])
        return code, *capsys.readouterr()

    return call


def test_list_names_the_analyses_their_examples_and_their_inputs(wildyield):
    assert "--from goyozan" in wildyield("list")[1]
    inputs = wildyield("list", "herd")[1]
    assert "--table classes=FILE" in inputs
    assert "Runs (1 to 1000000; default 10000)" in inputs


def test_a_run_prints_for_a_person(wildyield):
    code, out, _err = wildyield("run", "herd", "--from", "goyozan")
    assert code == 0
    assert "comes closest" in out
    assert "Under floor by 2038" in out


def test_json_has_proportions_and_nulls(wildyield, classes):
    _code, out, err = wildyield(
        "run", "herd", "--table", f"classes={classes}", "--set", "first_year=R8", "--set", "floor=9", "--json"
    )
    result = json.loads(out)
    assert result["summary"]["growth_rate"] == pytest.approx(1.134705)
    assert [row["year"] for row in result["tables"]["projection"]] == list(range(2026, 2037))
    assert (result["tables"]["risk"][0]["p_target"], result["tables"]["risk"][0]["p_below_floor"]) == (None, 0)
    assert "read 5 rows" in err


def test_a_saved_project_runs_to_the_same_numbers(wildyield, tmp_path):
    path = tmp_path / "plan.wildyield"
    first = wildyield("run", "herd", "--from", "goyozan", "--set", "seed=5", "--json", "--out", path)
    assert wildyield("run", "herd", "--from", path, "--json")[:2] == first[:2]
    assert json.loads(first[1])["seed"] == 5


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["hydra"], "herd"),
        (["herd"], "[classes]"),
        (["herd", "--from", "goyzan"], "goyozan"),
        (["herd", "--from", "goyozan", "--set", "flor=5"], "Did you mean “floor”"),
        (["herd", "--from", "goyozan", "--set", "floor"], "KEY=VALUE"),
        (["herd", "--from", "goyozan", "--set", "floor=1,234"], "ambiguous"),
        (["herd", "--from", "goyozan", "--set", "demographic=perhaps"], "perhaps"),
        (["herd", "--from", "goyozan", "--table", "plans=gone.csv"], "not found"),
        (["herd", "--from", "goyozan", "--out", "plan.exe"], ".wildyield"),
    ],
)
def test_bad_input_exits_2_with_its_cause(wildyield, words, said):
    code, out, err = wildyield("run", *words)
    assert (code, out) == (2, "")
    assert said in err


def test_an_error_found_by_the_analysis_still_names_the_files_cell(wildyield, classes):
    classes.write_text(classes.read_text().replace("\n4.0,", "\n7,"))
    assert (
        "classes.csv, cell A6: Herd by age [classes], row 5, Age [age]"
        in wildyield("run", "herd", "--table", f"classes={classes}")[2]
    )


def test_every_kind_of_file_is_written_and_a_workbook_runs_again(wildyield, tmp_path):
    outs = [word for suffix in ("xlsx", "pdf", "docx", "csv") for word in ("--out", tmp_path / f"a.{suffix}")]
    command = [
        sys.executable,
        MAIN,
        "run",
        "herd",
        "--from",
        "goyozan",
        "--json",
        "--save",
        f"formulas={tmp_path / 'b.xlsx'}",
        *outs,
    ]
    first = subprocess.run(command, capture_output=True, text=True, check=True)
    assert wildyield("template", "herd", "--out", tmp_path / "c.xlsx")[0] == 0
    starts = [(tmp_path / name).read_bytes()[:2] for name in ("a.pdf", "a.docx", "a.csv", "b.xlsx", "c.xlsx")]
    assert starts == [b"%P", b"PK", b"\xef\xbb", b"PK", b"PK"]
    assert wildyield("run", "herd", "--from", tmp_path / "a.xlsx", "--json")[1] == first.stdout


def test_a_run_loads_no_qt():
    code = "import sys, main; main.main(['run', 'herd', '--from', 'goyozan']); sys.exit('PySide6' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", code], cwd=MAIN.parent, capture_output=True, check=False).returncode == 0
    )


def test_the_self_test_passes_and_takes_pictures(tmp_path):
    done = subprocess.run(
        [sys.executable, MAIN, "self-test", "herd", "--screenshots", tmp_path],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert (tmp_path / "herd-goyozan-1.png").stat().st_size > 10_000


def test_a_missing_library_is_named_with_its_package():
    assert "apt-get install libxcb-cursor0 libegl1 libdbus-1-3" in advice(
        ["libxcb-cursor.so.0", "libEGL.so.1", "libdbus-1.so.3"]
    )


def test_read_names_the_option_that_settles_a_doubt_and_then_gives_the_rows(wildyield, tmp_path):
    path = tmp_path / "units.csv"
    path.write_text("Unit,Year,Count\nEast,2020,11\nEast,2021,12\nWest,2020,30\nWest,2021,35\n")
    words = ("read", "trend", "--table", f"counts={path}", "--json")
    code, _out, said = wildyield(*words)
    assert (code, "--read counts.sum=true" in said) == (2, True)
    for choice, counts in (("sum=true", [41, 47]), ("keep=Unit:West", [30, 35])):
        rows = json.loads(wildyield(*words, "--read", f"counts.{choice}")[1])["tables"]["counts"]
        assert [row["count"] for row in rows] == counts
    assert wildyield(*words, "--read", "counts.keep=Unit:Wets")[0] == 2
