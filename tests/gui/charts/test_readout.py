"""Hovering reads values anywhere on any figure."""

import re

import numpy as np
import pytest

from gui.charts.layers import extent
from gui.charts.readout import readout
from tests.support.examples import EXAMPLES, example_run


@pytest.mark.parametrize(("key", "example"), EXAMPLES)
def test_every_figure_of_every_example_can_be_hovered(qapp, key, example):
    texts = []
    for figure in (figure for chart in example_run(key, example)[2].charts for figure in chart.figures):
        view = extent(figure)
        for across, up in np.random.default_rng(1).random((8, 2)).tolist():
            texts.append(readout(figure, view.left() + across * view.width(), view.top() + up * view.height(), view))
    assert any(texts)
    assert not re.search(r"\b(nan|inf)\b", " ".join(texts))
