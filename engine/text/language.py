"""Translation. Every text that a user can read passes through `_` when it is needed, never at import."""

import ctypes
import gettext
import os
import sys
from functools import cache

import resources
from engine.text.eras import InEras, era_year

LANGUAGES = {"en": "English", "ja": "日本語"}
ERAS = "ja-era"  # Japanese, with years as 令和7年度
EXAMPLE = "example"  # the context of the names inside the examples

_code = "en"
_in_eras = False


@cache
def _catalog(code: str) -> gettext.NullTranslations:
    return gettext.translation("wildyield", resources.FOLDER / "translations", [code], fallback=True)


def use_language(code: str) -> None:
    """Speak this language from now on; for one that we lack, English."""
    global _code, _in_eras  # noqa: PLW0603 - the language belongs to the whole process
    _code = code[:2] if code[:2] in LANGUAGES else "en"
    _in_eras = code == ERAS


def current_language() -> str:
    return _code


def current_wording() -> str:
    """What `use_language` needs to word everything just as now."""
    return ERAS if _in_eras else _code


def year_text(year: float, *, short: bool = False) -> str:
    """A year that stands alone, as in a table or on an axis."""
    return era_year(round(year), short=short) if _in_eras else str(round(year))


def system_language() -> str:
    if chosen := os.environ.get("WILDYIELD_LANGUAGE"):
        return chosen
    if sys.platform == "win32":
        return "ja" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == 0x11 else "en"
    return next((code for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG") if (code := os.environ.get(name))), "")


def _(text: str) -> str:
    words = _catalog(_code).gettext(text)
    return InEras(words) if _in_eras and "}年" in words else words


def ngettext(singular: str, plural: str, count: int) -> str:
    words = _catalog(_code).ngettext(singular, plural, count)
    return InEras(words) if _in_eras else words


def pgettext(context: str, text: str) -> str:
    """For English words that need another translation here than elsewhere."""
    return _catalog(_code).pgettext(context, text)


def example_name(text: str) -> str:
    return _catalog(_code).pgettext(EXAMPLE, text)


@cache
def _twins() -> dict[str, list[str]]:
    twins: dict[str, list[str]] = {}
    for code in LANGUAGES:
        for english, other in getattr(_catalog(code), "_catalog", {}).items():
            if isinstance(english, str) and 0 < len(english) < 60:
                twins.setdefault(english, []).append(other)
                twins.setdefault(other, []).append(english)
    return twins


def in_every_language(label: str) -> list[str]:
    """A file may have been headed, or a cell typed, in the other language."""
    return [label, *_twins().get(label, ())]
