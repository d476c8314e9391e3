"""Headings, inputs and phrases that the sheets built on counts have in common."""

from collections.abc import Iterable
from math import isfinite

from engine.declare.fields import Number, Share
from engine.language import _
from engine.wording import list_text, share_text

COUNT_WORDS = (
    "count",
    "counts",
    "population",
    "abundance",
    "estimate",
    "index",
    "number",
    "生息数",
    "個体数",
    "推定生息数",
    "確認数",
)
HABITAT_WORDS = ("habitat index", "habitat quality", "cover", "生息環境", "環境指数")
RATE_WORDS = ("hunting rate", "exploitation rate", "share taken", "捕獲率", "狩猟率")


def safety_margin() -> Share:
    return Share(
        "safety_margin",
        _("Safety margin"),
        _(
            "Taken off any figure that could become a quota. "
            "25% is usual; use more where data are poor or the population swings."
        ),
        default=0.25,
        high=0.95,
    )


def seed() -> Number:
    return Number("seed", _("Seed"), _("The same seed gives the same random numbers."), default=1, whole=True)


def known(value: float | None) -> float | None:
    """A plain number for a result, or None for what is undefined."""
    return float(value) if value is not None and isfinite(value) else None


def years_text(years: Iterable[float]) -> str:
    return list_text([str(int(year)) for year in years])


def change_text(change: float) -> str:
    return ("+" if round(change, 3) > 0 else "") + share_text(change).replace("-", "−")
