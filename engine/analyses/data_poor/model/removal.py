"""Potential biological removal (after Wade 1998), and a growth rate for it (after Niel and Lebreton 2005)."""

from math import exp, log1p, sqrt


def cautious_size(size: float, cv: float) -> float:
    """The 20th percentile of a lognormal estimate: N_min = N / exp(0.842·√ln(1 + CV²))."""
    return size / exp(0.842 * sqrt(log1p(cv**2)))


def potential_removal(size: float, cv: float, r_max: float, recovery: float) -> float:
    """N_min · R_max / 2 · recovery factor."""
    return cautious_size(size, cv) * r_max / 2 * recovery


def r_max_from_survival(survival: float, first_breeding: float) -> float:
    """λ − 1, where (λ − 1) × generation time = 1, and the generation time is α + s / (λ − s).

    That is the larger root of α·λ² − (sα − s + α + 1)·λ + sα = 0.
    """
    middle = survival * first_breeding - survival + first_breeding + 1
    root = sqrt(max(middle**2 - 4 * survival * first_breeding**2, 0))
    return max((middle + root) / (2 * first_breeding) - 1, 0)
