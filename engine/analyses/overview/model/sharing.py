"""A quota shared out in whole animals."""

from collections.abc import Sequence

import numpy as np
import scipy
from numpy.typing import NDArray


def shared_out(quota: Sequence[int], weights: Sequence[float]) -> NDArray[np.int64]:
    """[holder, class]. Each class adds up to its quota, and each cell and each holder's total is its exact share
    rounded up or down.

    Rounding each class alone could give one holder the spare animal of every class. This is controlled rounding: a
    transport problem, so it always has a whole solution. Holders' totals go by the largest remainder where they can,
    and then the cells do. Of equals, the first listed gains.
    """
    exact = np.round(np.outer(weights, quota) / np.sum(weights), 9)
    whole = np.floor(exact)
    rest, (holders, classes) = exact - whole, exact.shape
    owed = np.round(rest.sum(axis=1), 6)
    spare = np.asarray(quota) - whole.sum(axis=0)
    claim = 100 * (owed % 1)[:, None] + rest - 1e-3 * np.arange(holders)[:, None] / holders
    found = scipy.optimize.milp(
        -claim.ravel(),
        integrality=np.ones(exact.size),
        bounds=(0, np.ceil(rest).ravel()),
        constraints=[
            (np.kron(np.ones(holders), np.eye(classes)), spare, spare),
            (np.kron(np.eye(holders), np.ones(classes)), np.floor(owed), np.ceil(owed)),
        ],
        options={"mip_rel_gap": 0},
    )
    rounded: NDArray[np.int64] = np.rint(whole + found.x.reshape(exact.shape)).astype(np.int64)
    return rounded
