"""Settings that many sheets have, so that each goes by one key and one label everywhere."""

from engine.declare.fields import Number, Share
from engine.language import _


def seed() -> Number:
    return Number(
        "seed",
        _("Seed"),
        _("Any whole number. The same seed always gives the same figures."),
        high=2**32 - 1,
        whole=True,
        default=1.0,
    )


def bootstrap_fits(help_text: str, *, low: int = 100, high: int = 5000) -> Number:
    return Number("bootstraps", _("Bootstrap fits"), help_text, low=low, high=high, whole=True, default=1000.0)


def safety_margin(help_text: str, *, default: float = 0.25, high: float = 1) -> Share:
    """The help says what the margin is taken off, which differs from sheet to sheet."""
    return Share("safety_margin", _("Safety margin"), help_text, default=default, high=high)


def quota_margin() -> Share:
    """The safety margin of a sheet that offers several figures from which a quota might be set."""
    help_text = _(
        "Taken off any figure that could become a quota. "
        "25% is usual; use more where data are poor or the population swings."
    )
    return safety_margin(help_text, high=0.95)
