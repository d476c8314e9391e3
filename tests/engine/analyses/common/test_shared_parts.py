"""The small pieces that the analyses share."""

from math import copysign, inf, nan

import numpy as np
import pytest

from engine.analyses.common.inputs import seed
from engine.analyses.common.phrases import change_text, rough_number_text, whole_share_text, years_text
from engine.analyses.common.result_parts import known
from engine.analyses.common.table_rows import arrays, first_gap, in_order, refuse_if_tiny
from engine.declare.inputs import Record
from engine.declare.problems import InputError, Place
from engine.numerics.rounding import significant
from engine.project.catalog import analysis_named


def table(*rows):
    return [Record("records", index, {"year": year, "catch": catch}) for index, (year, catch) in enumerate(rows)]


def test_a_gap_is_named_at_the_row_that_follows_it():
    rows = in_order(table((2004, 1), (2000, 2), (2001, 3)), "year")
    year, later = first_gap(rows, "year")
    assert (year, later.place("year")) == (2002, Place("records", 0, "year"))
    assert first_gap(rows[:2], "year") is None


def test_a_blank_is_nan_in_an_array():
    np.testing.assert_array_equal(arrays(table((2000, None), (2001, 3)), "year", "catch"), [[2000, 2001], [nan, 3]])


def test_a_tiny_figure_is_refused_but_zero_and_blank_are_not():
    zero, blank, tiny = table((2000, 0), (2001, None), (2002, 1e-13))
    refuse_if_tiny(zero, "catch")
    refuse_if_tiny(blank, "catch")
    with pytest.raises(InputError) as refusal:
        refuse_if_tiny(tiny, "catch")
    assert refusal.value.problems[0].place == Place("records", 2, "catch")


def test_what_is_undefined_is_none_and_zero_has_no_sign():
    assert [known(value) for value in (None, nan, inf, np.float32(2))] == [None, None, None, 2]
    assert copysign(1, known(-0.0)) == 1


def test_round_figures_and_phrases():
    assert significant(12_345.6, 2) == 12_000
    assert [rough_number_text(value) for value in (0.12345, 999.7, 12_345)] == ["0.123", "1,000", "12,300"]
    assert whole_share_text(0.256) == "26%"
    assert [change_text(change) for change in (0.05, -0.05, 0.0001)] == ["+5%", "−5%", "0%"]
    assert years_text(np.array([1999.0, 2001.0])) == "1999, 2001"


def test_the_sheets_have_the_same_seed():
    keys = ("herd", "estimate", "rules", "surplus-production", "stock-recruit", "trend", "seasonal", "adaptive")
    for key in keys:
        inputs = [item for page in analysis_named(key).pages for section in page.sections for item in section.inputs]
        assert seed() in inputs, key


def test_a_small_share_is_not_rounded_to_nothing():
    assert [whole_share_text(share) for share in (0, 0.004, 0.0099, 0.316)] == ["0%", "0.4%", "1%", "32%"]
