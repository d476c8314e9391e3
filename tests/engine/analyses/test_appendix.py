"""The appendix has the methods and inputs that a sheet used, and no others."""

import pytest

from engine.declare.context import Context
from engine.declare.problems import Place
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import gather, run_sheet
from engine.report.content import build_report
from tests.engine.analyses.test_every_analysis import all_of, nudged
from tests.support.examples import EXAMPLES, MEMO, example_run
from tests.support.sheets import changed

WITH_UNUSED = [
    (key, example)
    for key, example in EXAMPLES
    if analysis_named(key).unused(with_example(Project(), analysis_named(key), example)[1])
]


def appendix(project, sheet):
    blocks = build_report(sheet.name, gather(project, sheet, Context(), MEMO)).blocks
    return repr(blocks).split("'Assumptions'")[1]


@pytest.mark.parametrize(
    ("row", "used"),
    [
        ({"first_breeding": 1, "last_breeding": 8, "female_young": 0.5}, {"Cole's equation"}),
        ({"recruitment": 0.3, "mortality": 0.2}, {"The surplus is"}),
        ({"unexploited": 30}, {"The fixed fraction", "unhunted size to keep"}),
        ({"cv": 0.2, "r_max": 0.1}, {"(PBR)", "Recovery factor"}),
    ],
)
def test_a_species_brings_only_its_own_method(row, used):
    sheet = changed(Sheet("Game", "data-poor"), species=[{"species": "Duiker", "density": 20, "take": 1, **row}])
    every = (
        "Cole's equation",
        "The surplus is",
        "The fixed fraction",
        "unhunted size to keep",
        "(PBR)",
        "Recovery factor",
    )
    text = appendix(Project((sheet,)), sheet)
    assert {words for words in every if words in text} == used


@pytest.mark.parametrize(
    ("key", "using", "other", "words"),
    [
        ("survey", "line-transects", "aerial-blocks", "detection curve"),
        ("surplus-production", "lake", "good-and-bad-years", "Bootstrap fits"),
        ("sites", "forest-sites", "classes", "Fieller"),
        ("stock-recruit", "groundfish-total-yield", "river-salmon", "Safety margin"),
        ("rules", "seven-rules", "take-the-increase", "Seed"),
    ],
)
def test_what_one_example_uses_and_another_does_not(key, using, other, words):
    assert [words in appendix(*example_run(key, name)[:2]) for name in (using, other)] == [True, False]


@pytest.mark.parametrize(("key", "example"), WITH_UNUSED)
def test_a_setting_that_is_left_out_does_not_change_the_result(key, example):
    analysis = analysis_named(key)
    project, sheet, result = example_run(key, example)
    unused = {name.partition(".")[0] for name in analysis.unused(sheet)}
    assert unused <= set(analysis.inputs)
    settings = analysis.settings
    others = {name: nudged(settings[name], sheet.cell(Place(name))) for name in unused if name in settings}
    if others := {name: value for name, value in others.items() if value is not None}:
        assert all_of(run_sheet(changed(sheet, **others), project=project, memo=MEMO)) == all_of(result)
