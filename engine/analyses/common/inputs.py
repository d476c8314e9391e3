"""Settings that many sheets have, so that each goes by one key and one label everywhere."""

from engine.declare.fields import Number, Share, Text
from engine.text.language import _


def seed(help_text: str = "") -> Number:
    help_text = help_text or _("Any whole number. The same seed always gives the same figures.")
    return Number("seed", _("Seed"), help_text, high=2**32 - 1, whole=True, default=1.0)


def runs(most: int) -> Number:
    help_text = _("How many possible futures are played out. 10,000 give each chance to about one point.")
    return Number("runs", _("Runs"), help_text, low=1, usual=(1000, most), high=most, whole=True, default=10_000.0)


def bootstrap_fits(help_text: str, *, low: int = 100, high: int = 5000) -> Number:
    return Number("bootstraps", _("Bootstrap fits"), help_text, low=low, high=high, whole=True, default=1000.0)


def safety_margin(help_text: str, *, default: float = 0.25) -> Share:
    """The help says what the margin is taken off, which differs from sheet to sheet."""
    return Share("safety_margin", _("Safety margin"), help_text, default=default)


def quota_margin() -> Share:
    """The safety margin of a sheet that offers several figures from which a quota might be set."""
    help_text = _(
        "Taken off any figure that could become a quota. "
        "25% is usual; use more where data are poor or the population swings."
    )
    return safety_margin(help_text)


def unit(label: str) -> Text:
    return Text("unit", label, _("A word to print after each amount, such as kg or thousand. It changes no figure."))
