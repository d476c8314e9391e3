"""The paper's fishery, others drawn around it, and a second simulation to check paths by."""

from dataclasses import asdict, astuple
from math import exp

import numpy as np

from engine.analyses.predator_prey.model.fishery import Fishery
from engine.declare.sheet import Sheet
from tests.support.sheets import changed

PAPER = Fishery(m1=0.48, m2=0.11, r=0.8, alpha=0.2, phi=0.6, q1=1, q2=0.6, beta=0.9, p1=1, p2=3, c1=1, c2=1)


def sheet_of(fishery=PAPER, **values):
    return changed(Sheet("", "predator-prey"), **{**asdict(fishery), **values})


def drawn(seed):
    """A fishery and a start from which the unfished stocks stay positive."""
    rng = np.random.default_rng(seed)
    while True:
        values = np.array(astuple(PAPER)) * np.exp(rng.normal(0, 0.2, 12))
        values[7] = rng.uniform(0.8, 0.96)
        fishery = Fishery(*values.tolist())
        if fishery.m1 < 0.8 and fishery.prey_survival(fishery.unfished[1]) > 0:
            return fishery, (rng.uniform(0.3, 2.2), exp(rng.uniform(-2, 0.5)))


def values_of(f, start, efforts, years=1200):
    """W_t from the equations as printed. The last efforts repeat. An effort may be an array, for many policies."""
    (x1, x2), profits = start, []
    for year in range(years):
        z1, z2 = efforts[min(year, len(efforts) - 1)]
        h1, h2 = x1 * (1 - np.exp(-f.q1 * z1)), x2 * (1 - np.exp(-f.q2 * z2))
        s1, s2 = x1 - h1, x2 - h2
        profits.append(f.p1 * h1 + f.p2 * h2 - f.c1 * z1 - f.c2 * z2)
        x1, x2 = s1 * (1 - f.m1 - f.alpha * s2) + f.r, s2 * (1 - f.m2 + f.phi * f.alpha * s1)
    values = [profits[-1] / (1 - f.beta)]
    for profit in reversed(profits):
        values.append(profit + f.beta * values[-1])
    return np.array(values[:0:-1])


def never_falls(values, by=1e-4):
    peaks = np.maximum.accumulate(values, axis=0)
    return (values >= peaks - by * np.abs(peaks) - 1e-12).all(axis=0)
