"""Where the program keeps its own files. WILDYIELD_HOME puts them all in one folder of the user's choice."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """Settings, the log and unsaved work."""
    return Path(os.environ.get("WILDYIELD_HOME") or platformdirs.user_data_dir("WildYield", appauthor=False))


def cache_folder() -> Path:
    """Compiled code, which is made again when it is missing."""
    if home := os.environ.get("WILDYIELD_HOME"):
        return Path(home) / "cache"
    return Path(platformdirs.user_cache_dir("WildYield", appauthor=False))
