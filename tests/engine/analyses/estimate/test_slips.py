"""A figure with a slipped digit is named, and ordinary records are left in peace."""

import pytest

from engine.analyses.estimate.doubts.slips import slip_doubts
from engine.analyses.estimate.read.study import read_study
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.problems import Place
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from engine.report.answer import main_danger
from tests.support.estimates import by_sex_and_age
from tests.support.wild_herd import WildHerd


def slips(records, **values):
    inputs = check_sheet(analysis_named("estimate"), by_sex_and_age(records, **values)).or_raise().inputs
    return [problem.place for problem in slip_doubts(read_study(inputs, Context()))]


def times(factor, key, *rows):
    records = WildHerd(1).records
    return [row | {key: row[key] * factor} if at in rows else row for at, row in enumerate(records)]


@pytest.mark.parametrize("row", [7, 18, 19])
@pytest.mark.parametrize(("key", "factor"), [("index", 10), ("index", 0.1), ("harvest_females", 10)])
def test_a_slipped_digit_is_named_at_its_cell(key, factor, row):
    assert slips(times(factor, key, row)) == [Place("records", row, key)]


def test_it_is_the_main_danger():
    danger = main_danger(run_sheet(by_sex_and_age(times(10, "index", 19))))
    assert "in 2024 to" in danger.text
    assert danger.place == Place("records", 19, "index")


def test_a_step_is_named_unless_the_method_changed_there():
    records = times(0.2, "index", 18, 19)
    assert slips(records) == [Place("records", 18, "index")]
    assert slips(records, methods=[{"index": "index", "changed": 2024}]) == []


def test_a_far_larger_quota_is_no_slip():
    *earlier, last = WildHerd(1).records
    assert slips([*earlier, last | {key: 10 * last[key] for key in last if key.startswith("harvest")}]) == []


@pytest.mark.parametrize(("size", "error"), [(4000, 0.15), (4000, 0.35), (100, 0.2)])
def test_sound_records_are_seldom_doubted(size, error):
    assert sum(bool(slips(WildHerd(seed, size, survey_error=error).records)) for seed in range(60)) <= 2
