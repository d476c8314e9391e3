"""The licences of WildYield and of all that it carries."""

import contextlib
import re
from importlib import metadata

import resources

SHIPPED = resources.FOLDER / "licences.txt"  # written when an installer is built
_LICENCE_FILE = re.compile(r"(?i)(^|/)(licen[cs]es?/|licen[cs]e[^/]*$|copying|notice)")


def licences_text() -> str:
    return SHIPPED.read_text(encoding="utf-8") if SHIPPED.exists() else installed_licences(["wildyield"])


def section(title: str, text: str) -> str:
    return f"{'=' * 78}\n{title}\n{'=' * 78}\n\n{text.strip()}\n\n"


def installed_licences(requirements: list[str]) -> str:
    """Of these installed packages, and of those that they require in turn."""
    found: dict[str, metadata.Distribution] = {}
    waiting = list(requirements)
    for requirement in waiting:
        with contextlib.suppress(metadata.PackageNotFoundError):  # one for another system
            package = metadata.distribution(re.split(r"[^\w.-]", requirement)[0])
            if package.name not in found:
                found[package.name] = package
                waiting += [other for other in package.requires or () if "extra" not in other]
    icons = section("Material Design Icons", (resources.FOLDER / "icons" / "LICENSE.txt").read_text(encoding="utf-8"))
    return "".join(section(f"{one.name} {one.version}", _licence_of(one)) for one in found.values()) + icons


def _licence_of(package: metadata.Distribution) -> str:
    files = [file for file in package.files or () if ".dist-info" in str(file) and _LICENCE_FILE.search(str(file))]
    named = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or []
    texts = [file.read_binary().decode(errors="replace") for file in files]
    return "\n\n".join([*(name for name in named if len(name) < 200 or not texts), *texts])
