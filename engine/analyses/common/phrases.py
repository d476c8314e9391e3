"""Pieces of the sentences in conclusions and warnings, built on engine/text/wording.py."""

from collections.abc import Iterable

from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import list_text, number_text, share_text


def rough_number_text(value: float) -> str:
    """Three significant figures, for an amount that may be a fraction or many thousands."""
    return number_text(significant(value, 3))


def whole_share_text(share: float) -> str:
    """A small share keeps its decimal, or 0.4% would read as nothing."""
    return share_text(share if abs(share) < 0.0095 else round(share, 2))


def change_text(change: float) -> str:
    return ("+" if round(change, 3) > 0 else "") + share_text(change).replace("-", "−")


def years_text(years: Iterable[float]) -> str:
    return list_text([str(int(year)) for year in years])


def with_unit(figure: str, unit: str | None) -> str:
    return _("{amount} {unit}").format(amount=figure, unit=unit) if unit else figure


def heading_in(label: str, unit: str | None) -> str:
    return _("{label} ({unit})").format(label=label, unit=unit) if unit else label


def range_text(low: str, high: str) -> str:
    return _("90% range {low} to {high}").format(low=low, high=high)
