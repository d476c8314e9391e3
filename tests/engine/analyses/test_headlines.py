"""The answer card of every example."""

import re

import pytest

from tests.support.examples import EXAMPLES, example_run

CARDED = [(key, example) for key, example in EXAMPLES if key not in ("estimate", "herd", "overview", "survey")]


@pytest.mark.parametrize(("key", "example"), CARDED)
def test_the_card_is_whole_and_fit_for_a_committee(key, example):
    result = example_run(key, example)[2]
    assert 10 < len(result.headline) < 220
    assert 3 <= len(result.key_figures) <= 5
    assert all(figure.label and figure.value and figure.beside for figure in result.key_figures)
    assert 1 <= len(result.rests_on) <= 3
    words = " ".join([result.headline, result.conclusion, *result.rests_on, *map(str, result.key_figures)])
    assert not re.search(r"\b(tab|button|[Pp]ress|[Tt]ick|warnings|nan|inf|None)\b|[a-z]_[a-z]|[{}]", words)
    labels = [column.label for table in result.tables for column in table.columns]
    labels += [layer.label for chart in result.charts for figure in chart.figures for layer in figure.layers]
    assert not re.search(r"95% (range|interval|low|high)|[a-z]_[a-z]", " ".join(labels))
