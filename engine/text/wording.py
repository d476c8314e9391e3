"""Figures as a committee should read them: no more digits than they deserve."""

import re
import unicodedata
from collections.abc import Sequence
from math import ceil, sqrt

from engine.text.language import _


def count_text(value: float) -> str:
    if abs(value) >= 1e12:
        return f"{value:.1e}".replace("e+", "E")
    return f"{round(value):,}"


def rough_count_text(value: float) -> str:
    """Three significant figures, for a sentence."""
    return count_text(float(f"{value:.3g}"))


def number_text(value: float) -> str:
    return count_text(value) if abs(value) >= 1000 else f"{value:.3g}".replace("1e+03", "1,000")


def share_text(value: float) -> str:
    return f"{round(100 * value, 1) + 0.0:,g}%"


def chance_text(chance: float, runs: int) -> str:
    """A probability counted over `runs` runs, rounded to a step no finer than its standard error.

    What happened in no run may still have a chance of 3 / runs (the rule of three), so it is never 0.
    One run means that nothing was left to chance.
    """
    if runs == 1:
        return _("yes") if chance else _("no")
    smallest = 0.1 if runs >= 3000 else ceil(300 / runs)
    percent = 100 * chance
    if percent < smallest:
        return _("under {percent:g}%").format(percent=smallest)
    if percent > 100 - smallest:
        return _("over {percent:g}%").format(percent=100 - smallest)
    error = 100 * sqrt(chance * (1 - chance) / runs)
    if error <= 0.1 and runs >= 3000 and not 1 <= percent <= 99:
        return f"{percent:.1f}%"
    if error <= 1:
        return f"{min(max(round(percent), 1), 99)}%"
    return _("about {percent}%").format(percent=min(max(5 * round(percent / 5), 5), 95))


def list_text(items: Sequence[str], most: int = 6) -> str:
    shown = _(", ").join(items[:most])
    if len(items) <= most:
        return shown
    return _("{items} and {count} more").format(items=shown, count=len(items) - most)


def quoted(text: object, longest: int = 60) -> str:
    """A user's own words inside one of our sentences."""
    words = " ".join(str(text).split())
    return _("“{text}”").format(text=words if len(words) <= longest else words[: longest - 1] + "…")


def closed_up(sentences: str) -> str:
    """Sentences are joined with a space, which Japanese does not write."""
    return sentences.replace("。 ", "。")


def text_width(text: str) -> int:
    """In Latin letters, of which a Japanese one takes two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def well_formed(text: str) -> str:
    """With U+FFFD for half a surrogate pair, which no file can hold."""
    return text if text.isascii() else re.sub("[\ud800-\udfff]", "\ufffd", text)
