"""A kernel as plain Python, for a PC that forbids compiled code. It is slow, and must give the same answers."""

import math
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np
import scipy


def as_plain_code(entry: Callable[..., Any], modules: tuple[ModuleType, ...]) -> Callable[..., Any]:
    """Compiled code gives inf or NaN where Python's `math` raises, so the kernel's modules get numpy's instead."""
    quiet = {getattr(math, name): getattr(np, name) for name in ("exp", "expm1", "log", "log1p", "sqrt")}
    for module in modules:
        for name, value in list(vars(module).items()):
            if callable(value) and value in quiet:
                setattr(module, name, quiet[value])
            elif value is math.lgamma:
                setattr(module, name, scipy.special.gammaln)

    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return entry(*arguments)

    return run
