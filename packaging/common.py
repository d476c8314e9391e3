"""What the build scripts share."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from engine import VERSION as VERSION  # noqa: E402, PLC0414

DIST = ROOT / "dist"
WORK = ROOT / "build" / sys.platform
WINDOWED = "Start WildYield"  # Windows and macOS would take "WildYield" and "wildyield" for one name
SUMMARY = "How many animals can be taken, and the chance that a plan goes wrong"


def requirements() -> list[str]:
    listed: list[str] = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    return listed


def run(*words: str | Path, environment: dict[str, str] | None = None, **options: Any) -> None:
    """Stop the build if the command fails."""
    print("+", *words, flush=True)
    if code := subprocess.call([str(word) for word in words], env=os.environ | (environment or {}), **options):
        sys.exit(f"{words[0]} failed with exit code {code}.")


def announce(*files: Path) -> None:
    for file in files:
        print(f"{file.relative_to(ROOT)}: {file.stat().st_size / 1e6:.1f} MB", flush=True)
