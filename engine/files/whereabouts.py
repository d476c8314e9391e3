"""Where the file that a table came from is now. A year's folder is often copied, with its project and its files."""

import filecmp
import os
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

MOST_FOLDERS = 6  # between the project and its file


@dataclass(frozen=True)
class Whereabouts:
    path: Path | None  # the one to read, if there is any
    passed_over: Path | None = None  # the recorded one, if it is there too, and was changed later


def find_again(recorded: str, project: Path | None) -> Whereabouts:
    """A file that lies with the project comes before the recorded one, which may be last year's."""
    original = Path(recorded)
    places = [*_near(recorded, project), *_in_copy(original, project)] if project else []
    # os.path.isfile, since Path.is_file raises for a folder that is closed to the user.
    found = next(filter(os.path.isfile, [*places, original]), None)
    try:
        if found and original.stat().st_mtime > found.stat().st_mtime and not filecmp.cmp(original, found):
            return Whereabouts(found, original)
    except (OSError, ValueError):
        pass
    return Whereabouts(found)


def _near(recorded: str, project: Path) -> list[Path]:
    """In a folder of the same name under the project, beside the project, or in a folder next to the project's."""
    path = PureWindowsPath(recorded)  # which reads either system's paths
    parts = path.parts[bool(path.anchor) :]
    tails = [Path(*parts[-count:]) for count in range(min(len(parts), MOST_FOLDERS + 1), 0, -1)]
    return [project.parent / tail for tail in tails] + [project.parent.parent / tail for tail in tails[:-1]]


def _in_copy(original: Path, project: Path) -> list[Path]:
    """Further up, where the project's own folders also stand near the recorded file, so that one tree is a copy."""
    return [
        new / original.relative_to(old)
        for new in project.parents[1:MOST_FOLDERS]
        for old in original.parents[:MOST_FOLDERS]
        if os.path.isdir(old / project.parent.relative_to(new))  # noqa: PTH112 - as above
    ]
