"""What version 1.0 promised: its names, its files and its figures. samples/release-1.0 was written by 1.0 itself."""

import argparse
import gzip
import inspect
import json
from fnmatch import fnmatchcase
from functools import cache, partial
from math import isnan, nan
from pathlib import Path

import pytest

import main
from engine import api
from engine.commands.printing import as_json
from engine.declare.fields import Choice, Table
from engine.project.catalog import analysis_named
from engine.project.running import Memo, run_sheet

SAMPLES = Path(__file__).parent / "samples" / "release-1.0"
NAMES = json.loads((SAMPLES / "names.json").read_text(encoding="utf-8"))
RESULTS = json.loads(gzip.decompress((SAMPLES / "results.json.gz").read_bytes()))
MEMO = Memo()

# Figures that may differ from 1.0's, as {"sheet name/table.column": why 1.0 was wrong}. * stands for anything, and
# the summary counts as a table. Their keys must still be there.
ON_AN_ESTIMATE = "its risks assumed a yearly whole count, and its rates could pass one calf a year"
CORRECTED = {
    "Quota for */*": ON_AN_ESTIMATE,
    "All units/*.quota_*": ON_AN_ESTIMATE,
    "All units/*.p_below_floor": ON_AN_ESTIMATE,
    "All units/*.warnings": "the estimate has further checks",
    "All units/region.trend": "1.0 left it blank",
}

# Another processor rounds differently, and a search or a Markov chain magnifies that.
TOLERANCE = {"estimate": 0.05, "overview": 0.05, "foodweb-policy": 0.02, "foodweb-fit": 0.02, "predator-prey": 1e-3}
# A frontier's climbs stop on flat ground, so on another processor 1.0 itself ends a few of them elsewhere. This share
# of the figures in the tables of their points may differ, each by at most a tenth of its column's largest.
STRAYS = {"South China Sea fleets": dict.fromkeys(("frontier", "efforts", "biomass_changes"), 0.05)}

ARGUMENTS = {
    "Herd": ("numbers survival pregnancy", "selectivity litter female_births"),
    "Chance": ("", "count_low count_high demographic"),
    "Scenario": ("herd years", "chance runs seed"),
    "Cull": ("year females males", ""),
    "Plan": ("name culls", ""),
    "simulate": ("scenario plan", ""),
    "open_project": ("path", ""),
    "run": ("sheet project", ""),
}


@cache
def saved_project():
    return api.open_project(SAMPLES / "every-example.wildyield")


def input_names(item, prefix=""):
    yield prefix + item.key
    if isinstance(item, Choice):
        yield from (f"{prefix}{item.key}={option}" for option in item.options)
    for column in item.columns if isinstance(item, Table) else ():
        yield from input_names(column, f"{item.key}.")


@pytest.mark.parametrize("key", NAMES["analyses"])
def test_every_input_choice_example_and_saved_file_keeps_its_name(key):
    analysis, promised = analysis_named(key), NAMES["analyses"][key]
    assert set(promised["inputs"]) <= {name for item in analysis.inputs.values() for name in input_names(item)}
    assert set(promised["examples"]) <= set(analysis.examples)
    assert set(promised["saves"]) <= set(analysis.actions)


@pytest.mark.parametrize("command", NAMES["commands"])
def test_every_flag_is_still_taken(command):
    commands = next(action for action in main.parser()._actions if isinstance(action, argparse._SubParsersAction))
    taken = {word for action in commands.choices[command]._actions for word in action.option_strings or [action.dest]}
    assert set(NAMES["commands"][command]) <= taken


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_python_names_take_the_arguments_that_they_took(name):
    in_order, by_keyword = (words.split() for words in ARGUMENTS[name])
    signature = inspect.signature(getattr(api, name))
    assert list(signature.parameters)[: len(in_order)] == in_order
    signature.bind(*in_order, **dict.fromkeys(by_keyword))


def test_bad_input_still_raises_the_released_error(tmp_path):
    with pytest.raises(api.UserError):
        api.open_project(tmp_path / "gone.wildyield")


def test_the_project_opens_with_every_value_that_it_was_saved_with():
    stored = json.loads((SAMPLES / "every-example.wildyield").read_text(encoding="utf-8"))["sheets"]
    for entry, sheet in zip(stored, saved_project().sheets, strict=True):
        assert (sheet.name, sheet.analysis, set(sheet.loans)) == (
            entry["name"],
            entry["analysis"],
            set(entry["borrowed"]),
        )
        assert json.loads(json.dumps({key: sheet.values[key] for key in entry["inputs"]})) == entry["inputs"]


def test_the_workbook_opens_as_the_same_project():
    assert api.open_project(SAMPLES / "every-example.xlsx") == saved_project()


def departures(name, before, now, tolerance):
    """Each key of `before` that has gone, and each figure that has moved and is not a listed correction."""
    found = [f"{key} is gone" for key in before if key not in now]
    old, new = ({"summary": [one["summary"]], **one["tables"]} for one in (before, now))
    for table, rows in old.items():
        for column in rows[0] if rows else ():
            path = f"{table}.{column}"
            if not new.get(table) or column not in new[table][0]:
                found.append(f"{path} is gone")
            elif not any(fnmatchcase(f"{name}/{path}", pattern) for pattern in CORRECTED):
                was, has = ([figure_in(row[column]) for row in one] for one in (rows, new[table]))
                scale = max((abs(value) for value in was if not isnan(value)), default=0)
                near = partial(pytest.approx, rel=tolerance, abs=tolerance * scale / 100 + 1e-9, nan_ok=True)
                moved = [abs(one - other) for one, other in zip(has, was, strict=False) if one != near(other)]
                are_strays = len(moved) <= STRAYS.get(name, {}).get(table, 0) * len(was)
                if len(has) < len(was) or not (are_strays and all(gap <= scale / 10 for gap in moved)):
                    found.append(f"{path} has moved")
    return found


def figure_in(cell):
    """Labels may be reworded."""
    return nan if cell is None or isinstance(cell, str) else float(cell)


@pytest.mark.parametrize("name", RESULTS)
def test_each_example_gives_the_keys_and_figures_that_it_gave(name):
    sheet = saved_project().sheet(name)
    now = json.loads(as_json(run_sheet(sheet, project=saved_project(), memo=MEMO), []))
    assert departures(name, RESULTS[name], now, TOLERANCE.get(sheet.analysis, 1e-5)) == []


def test_a_lost_key_and_a_moved_figure_are_both_noticed():
    before = {"summary": {"msy": 100, "r": 0.3}, "tables": {"years": [{"catch": 5}, {"catch": 6}]}, "seed": 1}
    now = {"summary": {"msy": 100.1}, "tables": {"years": [{"catch": 5}]}}
    assert departures("", before, before, 1e-5) == []
    assert departures("", before, now, 1e-5) == [
        "seed is gone",
        "summary.msy has moved",
        "summary.r is gone",
        "years.catch has moved",
    ]
