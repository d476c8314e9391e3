"""The Python door."""

import inspect
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

from engine import api
from engine.commands.frames import Filler
from engine.declare.sheet import Project, Sheet
from engine.project.catalog import MODULES, analysis_named
from tests.support.examples import example_run

AGES = pd.DataFrame({"age": [1, 2, 3, 4], "weight": [0.2, 0.6, 1.1, 1.5], "selectivity": [0.1, 0.6, 1, 1]})


def per_recruit(**more):
    return api.run("yield-per-recruit", **{"ages": AGES, "natural_mortality": 0.3} | more)


@pytest.mark.parametrize("key", MODULES)
def test_every_example_comes_through_dataframes_unchanged(key):
    project, sheet, result = example_run(key, next(iter(analysis_named(key).examples)))
    filler = Filler(project, Sheet(sheet.name, key))
    filler.fill({name: pd.DataFrame(one) if isinstance(one, tuple) else one for name, one in sheet.values.items()})
    assert filler.sheet.values == sheet.values
    for table in result.tables:
        frame = api.table(result, table.key)
        assert (list(frame), len(frame)) == ([column.key for column in table.columns], len(table.rows))
    assert not analysis_named(key).inputs.keys() & inspect.signature(api.run).parameters.keys()
    assert set(analysis_named(key).settings) <= set(api.describe(key)["key"])


def test_an_index_numpy_values_and_blanks_are_taken_as_meant():
    ages = AGES.astype({"age": "Int64"}).assign(maturity=pd.NA).set_index("age")
    assert per_recruit(ages=ages, natural_mortality=np.float64(0.3)).sheet == per_recruit().sheet


def test_a_table_has_numbers_and_whole_years():
    result = api.run("herd", example="goyozan", runs=100)
    frame = api.table(result, "projection")
    assert (frame["year"].dtype, frame["median"].dtype) == ("Int64", float)
    assert frame["median"].tolist() == [row["median"] for row in result.table("projection").rows]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"natural_mortalty": 0.3}, "Did you mean “natural_mortality”"),
        ({"ages": AGES.rename(columns={"weight": "wieght"})}, "Did you mean “weight”"),
        ({"ages": AGES.assign(weight=[1, -2, 3, 4])}, r"\[ages\], row 2, .*\[weight\]: -2"),
        ({"ages": pd.concat([AGES, AGES["weight"]], axis=1)}, "already a column"),
        ({"ages": "ages.csv"}, "Give a DataFrame"),
        ({"natural_mortality": [0.3]}, "not a number"),
        ({"example": "cod"}, "It has: bank-groundfish"),
    ],
)
def test_bad_input_names_its_place(inputs, words):
    with pytest.raises(api.UserError, match=words):
        per_recruit(**inputs)


def test_a_result_is_a_link_even_when_the_names_clash_and_is_saved_with_it(tmp_path):
    fit = api.run("surplus-production", example="lake", name="Lake", checks=False)
    link = next(key for key, item in analysis_named("rules").settings.items() if getattr(item, "to", ()))
    rules = api.run("rules", example="quota-or-rate", name="Lake", runs=100, checks=False, **{link: fit})
    assert [source.values for source in rules.sources] == [fit.sheet.values]
    api.save(rules, tmp_path / "lake.wildyield")
    project = api.open_project(tmp_path / "lake.wildyield")
    assert project == Project((*rules.sources, rules.sheet))
    assert api.run(project.sheets[-1], project).summary == rules.summary


def test_a_report_is_saved_with_no_qt_in_the_process_and_pandas_loads_late(tmp_path):
    program = (
        "import sys; from engine import api\n"
        "assert 'pandas' not in sys.modules\n"
        "api.save(api.run('data-poor', example='forest-game', name='-Our forest'), sys.argv[1], paper='Letter')\n"
        "assert 'PySide6' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program, tmp_path / "a.pdf"], cwd=Path(__file__).parents[2], check=True)
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert "-Our forest" in " ".join(page.extract_text().split())
    assert page.mediabox.width == pytest.approx(612, abs=1)
