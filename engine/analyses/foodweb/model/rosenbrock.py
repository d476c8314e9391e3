"""One step of Rodas4, a stiff Rosenbrock method of order 4 with an error estimate of order 3: a kernel.

    (1/(γh) − J) k_s = f(x + Σ a_sr k_r) + Σ (c_sr / h) k_r          for the six stages s

The coefficients are Hairer and Wanner's. Indices in the inner loops are unsigned, since the compiler will not
use vector instructions where an index might be negative.
"""

import numpy as np

from engine.analyses.foodweb.model.equations import Flows, Rates, Season, slopes
from engine.analyses.foodweb.model.web import Array

PANEL = np.uint64(4)
GAMMA = 0.25
A = np.array(
    [
        [0, 0, 0, 0, 0],
        [1.544, 0, 0, 0, 0],
        [0.9466785280815826, 0.2557011698983284, 0, 0, 0],
        [3.314825187068521, 2.896124015972201, 0.9986419139977817, 0, 0],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 0],
        [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1],
    ]
)
C = np.array(
    [
        [0, 0, 0, 0, 0],
        [-5.6688, 0, 0, 0, 0],
        [-2.430093356833875, -0.2063599157091915, 0, 0, 0],
        [-0.1073529058151375, -9.594562251023355, -20.47028614809616, 0, 0],
        [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160, 0],
        [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
    ]
)
BEND = np.array(  # of the cubic that gives the state inside a step
    [
        [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662],
        [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
    ]
)


def factorise(jacobian: Array, shift: float, lu: Array) -> bool:
    """LU of shift − J, stored by columns, with each pivot inverted.

    There is no exchange of rows. A small pivot means that the step is long beside some growing mode, so it is
    refused, and a shorter step makes the diagonal larger.
    """
    n = np.uint64(len(lu))
    one = np.uint64(1)
    for j in range(n):
        for i in range(n):
            lu[j, i] = -jacobian[j, i]
        lu[j, j] += shift
    for first in range(np.uint64(0), n, PANEL):
        k0 = np.uint64(first)
        rest = min(k0 + PANEL, n)
        for k in range(k0, rest):
            if not lu[k, k] > 0.05 * shift:
                return False
            lu[k, k] = pivot = 1 / lu[k, k]
            for i in range(k + one, n):
                lu[k, i] *= pivot
            for j in range(k + one, rest):
                factor = lu[j, k]
                for i in range(k + one, n):
                    lu[j, i] -= factor * lu[k, i]
        k1, k2, k3 = k0 + one, k0 + one + one, rest - one
        for j in range(rest, n):  # four columns are taken from each later one in a single pass
            a = lu[j, k0]
            lu[j, k1] = b = lu[j, k1] - a * lu[k0, k1]
            lu[j, k2] = c = lu[j, k2] - a * lu[k0, k2] - b * lu[k1, k2]
            lu[j, k3] = d = lu[j, k3] - a * lu[k0, k3] - b * lu[k1, k3] - c * lu[k2, k3]
            for i in range(rest, n):
                lu[j, i] -= a * lu[k0, i] + b * lu[k1, i] + c * lu[k2, i] + d * lu[k3, i]
    return True


def solve(lu: Array, b: Array) -> None:
    n = np.uint64(len(lu))
    one = np.uint64(1)
    for k in range(n):
        factor = b[k]
        for i in range(k + one, n):
            b[i] -= factor * lu[k, i]
    for back in range(n):
        row = n - one - np.uint64(back)
        b[row] = factor = b[row] * lu[row, row]
        for i in range(row):
            b[i] -= factor * lu[row, i]


def take_step(
    rates: Rates, season: Season, flows: Flows, x: Array, slope: Array, h: float, lu: Array, k: Array, after: Array
) -> None:
    """Fill the stages `k` and the new state. The last stage is the estimate of the error."""
    n = len(x)
    for stage in range(6):
        side = k[stage]
        for i in range(n):
            after[i], side[i] = x[i], slope[i]
        for earlier in range(stage):
            weight = A[stage, earlier]
            for i in range(n):
                after[i] += weight * k[earlier, i]
        if stage:
            slopes(rates, season, after, flows, side)
        for earlier in range(stage):
            weight = C[stage, earlier] / h
            for i in range(n):
                side[i] += weight * k[earlier, i]
        solve(lu, side)
    for i in range(n):
        after[i] += k[5, i]
