"""PySide reads the source of every module that is imported after it, which makes the start a fifth slower."""

import sys

import PySide6  # noqa: F401 - it installs the hook


def stop_reading_sources() -> None:
    """It looks for modules that may use `from __feature__ import`, and we have none."""
    if hook := sys.modules.get("shibokensupport.feature"):
        vars(hook)["_mod_uses_pyside"] = lambda _module: False
