"""Translation. Every text that a user can read passes through `_` when it is needed, never at import."""

import gettext

import resources

_code = "en"
_catalog = gettext.NullTranslations()


def use_language(code: str) -> None:
    """Speak this language from now on. Text with no translation stays in English."""
    global _code, _catalog  # noqa: PLW0603 - the language belongs to the whole process
    _code = code
    _catalog = gettext.translation("wildyield", resources.FOLDER / "translations", [code], fallback=True)


def current_language() -> str:
    return _code


def _(text: str) -> str:
    return _catalog.gettext(text)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalog.ngettext(singular, plural, count)
