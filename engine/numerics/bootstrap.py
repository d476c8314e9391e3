"""The bootstrap: a model is refitted to many records like those that it was fitted to."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.declare.context import Context
from engine.numerics.draws import Array
from engine.text.language import _


def redrawn(residuals: Array, fitted: int, count: int, seed: int) -> Array:
    """`count` rows of residuals, drawn with replacement, and widened since a fit of so many numbers shrinks them."""
    size = len(residuals)
    return np.random.default_rng(seed).choice(residuals * (size / (size - fitted)) ** 0.5, (count, size))


def bootstrap(
    refit: Callable[[Array], Sequence[NDArray[Any]]], rows: Array, batch: int, context: Context
) -> list[NDArray[Any]]:
    """`refit` takes a batch of rows, and gives arrays with an entry for each. Those are joined."""
    batches = []
    for first in range(0, len(rows), batch):
        context.progress(first / len(rows), _("Working out the ranges"))
        batches.append(refit(rows[first : first + batch]))
    return [np.concatenate(parts) for parts in zip(*batches, strict=True)]
