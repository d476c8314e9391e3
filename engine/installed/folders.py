"""Where the program keeps its own files. Each folder can be moved with an environment variable."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """Settings, the log and unsaved work."""
    return Path(os.environ.get("WILDYIELD_HOME") or platformdirs.user_data_dir("WildYield", appauthor=False))


def cache_folder() -> Path:
    """Compiled code, which is made again when it is missing."""
    return Path(os.environ.get("WILDYIELD_CACHE") or platformdirs.user_cache_dir("WildYield", appauthor=False))
