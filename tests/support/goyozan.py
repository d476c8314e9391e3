"""The Goyozan herd, as the model and as a file take it."""

import numpy as np

from engine.analyses.herd.model.scenario import Cull, Herd, Plan
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from tests.support.sheets import changed

HERD = Herd(
    numbers=np.array([[508.0, 313, 238, 188, 857], [508, 313, 226, 176, 673]]),
    survival=np.array([[0.7, 0.86, 0.9, 0.93, 0.93], [0.7, 0.82, 0.88, 0.9, 0.9]]),
    pregnancy=np.array([0, 0, 0.4, 0.8, 0.9]),
    selectivity=np.array([0.6, 1, 1, 1, 1]),
)
NO_CULL = Plan("none")
PAPER_PLAN = Plan("paper", (Cull(0, 400, 400), Cull(5, 95, 95)))

HEADINGS = ["age", "females", "males", "survival_female", "survival_male", "pregnancy", "selectivity"]
CELLS = np.vstack([np.arange(5), HERD.numbers, HERD.survival, HERD.pregnancy, HERD.selectivity]).T.tolist()
CLASSES = tuple(dict(zip(HEADINGS, row, strict=True)) for row in CELLS)


def paper_quotas(years):
    return np.array([[400, 400] if year < 5 else [95, 95] for year in range(years)])


def example():
    return with_example(Project(), analysis_named("herd"))[1]


def plain_sheet(**values):
    """The herd with nothing left to chance, and whatever else is given."""
    return changed(Sheet("Herd", "herd", {"classes": CLASSES, "first_year": 2026.0}), **values)
