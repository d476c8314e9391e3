"""Name the system libraries that Qt needs and this machine lacks. Qt itself would only abort."""

import ctypes
import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

from engine.declare.problems import UserError
from engine.text.language import _

# Library → its Debian or Ubuntu package, where the name does not follow the usual rule.
_PACKAGES = {"libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0", "libz": "zlib1g"}


def has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform != "linux" or any(os.environ.get(name) for name in names)


def debian_package(library: str) -> str:
    """libxcb-cursor.so.0 is in libxcb-cursor0, and libdbus-1.so.3 in libdbus-1-3."""
    stem, _so, version = library.partition(".so.")
    return _PACKAGES.get(stem, stem.lower() + ("-" if stem[-1].isdigit() else "") + version)


def advice(missing: list[str]) -> str:
    text = _(
        "WildYield needs these system libraries: {libraries}\n"
        "Debian or Ubuntu:  sudo apt-get install {debian}\n"
        "Fedora:            sudo dnf install {fedora}"
    )
    return text.format(
        libraries=", ".join(missing),
        debian=" ".join(dict.fromkeys(map(debian_package, missing))),
        fedora=" ".join(f"'{library}()(64bit)'" for library in missing),
    )


def require_libraries(*, on_screen: bool) -> None:
    spec = importlib.util.find_spec("PySide6")
    if sys.platform != "linux" or spec is None or spec.origin is None:
        return
    is_x11 = on_screen and os.environ.get("DISPLAY") and os.environ.get("QT_QPA_PLATFORM", "xcb") == "xcb"
    plugin = Path(spec.origin).parent / "Qt/plugins/platforms" / ("libqxcb.so" if is_x11 else "libqoffscreen.so")
    try:
        ctypes.CDLL(str(plugin))
    except OSError as error:
        if plugin.exists():
            raise UserError(advice(_missing(plugin)) if _missing(plugin) else str(error)) from None


def _missing(plugin: Path) -> list[str]:
    try:
        listing = subprocess.run(["ldd", plugin], capture_output=True, text=True, check=False).stdout
    except OSError:
        return []
    return sorted(set(re.findall(r"(\S+) => not found", listing)))
