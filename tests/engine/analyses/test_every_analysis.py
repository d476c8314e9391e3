"""What every declared analysis must do.

tests/probes/ has a file for each. BASE changes its example so that it is quick and every effect is on. Each input
is then nudged, and the result must differ. CHANGES gives the value for an input that a nudge does not suit (for a
column: the value of every cell, or a function of the rows), and EXPLAINED says why an input moves nothing.
FURTHER lists further changes to BASE, each with the inputs that act only under them.
"""

import importlib
import json
import re
from functools import cache

import numpy as np
import pytest

from engine.commands.printing import as_json, as_text
from engine.declare.charts import Band, Bars, Line, Points
from engine.declare.fields import Choice, Field, Flag, Link, Number
from engine.declare.needs import data_kinds
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.files.project_file import from_document, project_bytes
from engine.project.catalog import MODULES, analysis_named
from engine.project.running import Memo, run_sheet
from tests.support.examples import EXAMPLES, example_run
from tests.support.sheets import changed

PATHS = [
    (key, path)
    for key in MODULES
    for path in [
        *(
            item.key
            for page in analysis_named(key).pages
            for section in page.sections
            for item in section.all_inputs
            if isinstance(item, Field)
        ),
        *(f"{name}.{column.key}" for name, table in analysis_named(key).tables.items() for column in table.columns),
    ]
]
MEMO = Memo()


@pytest.mark.parametrize(("key", "example"), EXAMPLES)
def test_the_example_runs_and_its_result_is_whole(key, example):
    project, _sheet, result = example_run(key, example)
    assert result.converged
    assert result.conclusion.endswith(".")
    assert not re.search(r"\b(nan|inf|None)\b|[{}]", as_text(result, [warning.text for warning in result.warnings]))
    assert json.loads(as_json(result, []))["tables"]
    assert result.charts
    for chart in result.charts:
        assert len({figure.name or figure.title for figure in chart.figures}) == len(chart.figures) > 0
        for layer in (layer for figure in chart.figures for layer in figure.layers):
            if isinstance(layer, Line | Points | Band | Bars):
                parts = [
                    getattr(layer, name) for name in ("x", "y", "low", "high", "at", "values") if hasattr(layer, name)
                ]
                assert len({len(part) for part in parts}) == 1
    assert from_document(json.loads(project_bytes(project)), "") == project


@pytest.mark.parametrize("key", MODULES)
def test_a_blank_sheet_gets_a_message_at_a_place(key):
    with pytest.raises(InputError) as refusal:
        run_sheet(Sheet("", key))
    assert refusal.value.problems[0].place.key in analysis_named(key).inputs


@pytest.mark.parametrize("key", MODULES)
def test_the_declaration_explains_itself(key):
    analysis = analysis_named(key)
    keys = [item.key for section in analysis.sections() for item in section.all_inputs]
    columns = [column for table in analysis.tables.values() for column in table.columns]
    assert len(keys) == len(set(keys))
    assert [item.key for item in (*analysis.inputs.values(), *columns) if not item.help] == []
    assert set(analysis.needs) <= set(data_kinds())
    assert all((analysis.caution, analysis.method, analysis.examples))


@pytest.mark.parametrize("key", MODULES)
def test_any_analysis_may_be_told_to_skip_its_checks(key):
    assert analysis_named(key).settings["checks"].default is True


def probe_of(key):
    return importlib.import_module(f"tests.probes.{key.replace('-', '_')}")


@cache
def base_of(key, further=None):
    probe = probe_of(key)
    project, sheet = with_example(Project(), analysis_named(key), getattr(probe, "EXAMPLE", None))
    sheet = changed(sheet, **probe.BASE | ({} if further is None else probe.FURTHER[further][0]))
    return probe, project, sheet, all_of(run_sheet(sheet, project=project, memo=MEMO))


def all_of(result):
    figures = [(figure.title, figure.x, figure.y, figure.layers) for chart in result.charts for figure in chart.figures]
    with np.printoptions(threshold=10**9, floatmode="unique"):
        return repr((result.conclusion, result.summary, result.tables, figures))


def nudged(item, cell):
    cell = item.default if cell is None else cell
    if isinstance(item, Flag):
        return not cell
    if isinstance(item, Choice):
        return next(option for option in item.options if option != cell)
    if isinstance(item, Number) and cell is not None:
        step = 1 if item.whole else abs(cell) / 10 or min(item.high, 1) / 10
        return cell - step if cell - step >= item.low else cell + step
    return None if cell is None or isinstance(item, Link) else f"{cell}x"


@pytest.mark.parametrize(("key", "path"), PATHS)
def test_each_input_changes_the_result_or_is_explained(key, path):
    further = (at for at, (_changes, paths) in enumerate(getattr(probe_of(key), "FURTHER", ())) if path in paths)
    probe, project, sheet, before = base_of(key, next(further, None))
    if path in probe.EXPLAINED:
        assert len(probe.EXPLAINED[path].split()) > 3
        return
    analysis, (name, _dot, column) = analysis_named(key), path.partition(".")
    rows = sheet.rows(name)
    if not column:
        switched = next(
            (section for section in analysis.sections() if section.switch and section.switch.key == name), None
        )
        now = switched.is_on(sheet) if switched else sheet.cell(Place(name))
        value = probe.CHANGES[path] if path in probe.CHANGES else nudged(analysis.settings[name], now)
    elif callable(change := probe.CHANGES.get(path)):
        value = change(rows)
    else:
        item = analysis.tables[name].column(column)
        value = [{**row, column: change if path in probe.CHANGES else nudged(item, row.get(column))} for row in rows]
    assert all_of(run_sheet(changed(sheet, **{name: value}), project=project, memo=MEMO)) != before
