"""Which series of figures are the sums or the means of others, whatever they are called.

Among many small counts, some add up by chance. So each finding has its odds against that, and only long odds count.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from math import comb, fsum, log10
from typing import TypeVar

Series = Sequence[float | None]
Name = TypeVar("Name", bound=Hashable)

SURE = 3.0  # log10 of the odds against a coincidence
LIKELY = 2.0  # enough to ask about
MOSTLY = 0.7  # of a total's figures must agree with its parts: the rest are slips, and are warned of
MOST_COMBINED = 12  # of more series than this, only neighbours are tried together
MOST_TRIED = 200


def last_digit(*figures: float) -> float:
    """The worth of the finest digit that any of them is written with."""
    if all(figure % 1 == 0 for figure in figures):
        return 1.0
    return 10.0 ** -next((n for n in range(1, 9) if all(abs(round(f, n) - f) < 1e-12 for f in figures)), 9)


def sum_odds(stated: float, parts: Series) -> float | None:
    """None if it is not their sum. Fractions may each have been rounded; whole numbers must add up exactly."""
    figures = [part for part in parts if part]
    digit = last_digit(stated, *figures)
    slack = 0 if digit == 1 else min(digit * min(len(figures), 3) / 2, 0.005 * abs(stated))
    if abs(stated - fsum(figures)) > slack + 1e-9 * abs(stated):
        return None
    return log10(max(abs(stated) / (digit + 2 * slack), 1)) if len(figures) > 1 else 0.0


def mean_odds(stated: float, parts: Series) -> float | None:
    figures, digit = [part for part in parts if part is not None], last_digit(stated)
    if not figures or abs(stated - fsum(figures) / len(figures)) > digit / 2 + 1e-9 * abs(stated):
        return None
    return log10(max((max(figures) - min(figures)) / digit, 1))


def _rows(whole: Series, parts: Sequence[Series]) -> list[tuple[float, Series]]:
    return [(stated, row) for stated, *row in zip(whole, *parts, strict=True) if stated]


def odds_of_sums(rows: Sequence[tuple[float, Series]]) -> float:
    """For totals, each with its parts. A row that comes again proves nothing more, and each slip tells against."""
    odds = [((stated, *parts), found) for stated, parts in rows if (found := sum_odds(stated, parts)) is not None]
    if not odds or len(odds) < MOSTLY * len(rows):
        return 0.0
    return fsum(dict(odds).values()) - log10(comb(len(rows), len(odds))) - (len(rows) - len(odds)) / 2


def odds_of_total(whole: Series, parts: Sequence[Series]) -> float:
    return odds_of_sums(_rows(whole, parts))


def is_average_of(whole: Series, parts: Sequence[Series]) -> bool:
    odds = {stated: mean_odds(stated, row) for stated, row in _rows(whole, parts)}
    return len(odds) > 1 and None not in odds.values() and fsum(filter(None, odds.values())) >= SURE


def nearly_adds_up(whole: Series, parts: Sequence[Series]) -> bool:
    """As when the parts are rounded estimates, or a small one is withheld."""
    rows = _rows(whole, parts)
    near = sum(abs(stated - fsum(filter(None, row))) <= 0.03 * abs(stated) for stated, row in rows)
    return len(parts) > 1 and len(rows) > 1 and near >= 0.6 * len(rows)


def parts_of(whole: Series, others: Mapping[Name, Series], least_odds: float = SURE) -> list[Name]:
    """Those of `others`, which are in the file's order, that surely add up to `whole`."""
    stated = [at for at, figure in enumerate(whole) if figure]
    smaller = [
        name
        for name, series in others.items()
        if any(series) and sum(0 <= (series[at] or 0) <= (whole[at] or 0) for at in stated) >= MOSTLY * len(stated)
    ]
    if not stated or len(smaller) < 2:
        return []
    best: tuple[float, list[Name]] = (least_odds, [])
    tried: set[tuple[int, ...]] = set()
    for probe in {stated[0], stated[len(stated) // 2], stated[-1]}:  # any one of them may hold a slip
        for chosen, rivals in _making(whole[probe] or 0, [others[name][probe] or 0 for name in smaller]):
            if len(tried) > MOST_TRIED:
                break
            if chosen not in tried:
                tried.add(chosen)
                odds = odds_of_total(whole, [others[smaller[at]] for at in chosen]) - log10(rivals * len(others))
                if odds > best[0]:
                    best = odds, [smaller[at] for at in chosen]
    return best[1]


def _making(whole: float, figures: list[float]) -> Iterator[tuple[tuple[int, ...], int]]:
    """Each set of figures that comes to `whole`, and how many sets there are as simple: all, neighbours, or any."""
    count, slack = len(figures), 1e-9 if last_digit(*figures) == 1 else 0.005 * abs(whole)
    yield tuple(range(count)), 1
    for first in range(count):
        reached = figures[first]
        for last in range(first + 1, count):
            reached += figures[last]
            if reached > whole + slack:
                break
            if reached >= whole - slack:
                yield tuple(range(first, last + 1)), count * count // 2
    if count <= MOST_COMBINED:
        sets: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
        for at, figure in enumerate(figures):
            sets += [(total + figure, (*chosen, at)) for total, chosen in sets if total + figure <= whole + slack]
        yield from ((chosen, 2**count) for total, chosen in sets if total >= whole - slack and len(chosen) > 1)
