"""Robinson and Redford's limit, from breeding ages alone.

    Cole's equation   1 = exp(−r) + b·exp(−r·a) − b·exp(−r·(w + 1))
    limit             0.6 · density · (exp(r) − 1) · f

a and w are the ages of first and last breeding, b is female young a year, and f allows for natural deaths.
"""

from math import exp, expm1, inf, log, log1p

STOCK_AT_BEST = 0.6
_LIFE_SPANS = ((5.0, 0.6), (10.0, 0.4), (inf, 0.2))  # the latest last breeding of each class, and its f


def harvestable_share(last_breeding: float) -> float:
    return next(share for latest, share in _LIFE_SPANS if last_breeding <= latest)


def _discounted_seasons(r: float, first: float, last: float) -> float:
    """Cole's equation is b × this = 1, once its root at r = 0 is divided out. It falls as r rises."""
    return exp(-r * first) * expm1(-r * (last + 1 - first)) / expm1(-r)


def greatest_growth(first_breeding: float, last_breeding: float, female_young: float) -> float | None:
    """λ = exp(r) at the positive root, by bisection. None if a female's whole life does not replace her."""
    lifetime_young = female_young * (last_breeding + 1 - first_breeding)
    if lifetime_young <= 1 + 1e-12:
        return None
    low, high = 0.0, log(lifetime_young) / first_breeding  # as if all were born at the first breeding
    for _step in range(80):
        r = (low + high) / 2
        low, high = (r, high) if female_young * _discounted_seasons(r, first_breeding, last_breeding) > 1 else (low, r)
    return exp(high)


def limit(density: float, growth: float, last_breeding: float) -> float:
    return STOCK_AT_BEST * density * (growth - 1) * harvestable_share(last_breeding)


def young_needed(density: float, take: float, first_breeding: float, last_breeding: float | None) -> float:
    """The female young a year at which the limit equals the take. Density and take must be above 0.

    With no age of last breeding, it is the fewest that any life span would need.
    """
    if last_breeding is None:
        spans = (latest for latest, _share in _LIFE_SPANS if latest >= first_breeding)
        return min(young_needed(density, take, first_breeding, latest) for latest in spans)
    r = log1p(take / (STOCK_AT_BEST * density * harvestable_share(last_breeding)))
    return 1 / max(_discounted_seasons(r, first_breeding, last_breeding), 1e-300)
