"""The name that we replace is private to PySide, so an upgrade may move it."""

import subprocess
import sys
from pathlib import Path

import pytest

SOURCES_READ = """
import sys, linecache, PySide6.QtCore
from gui.qt.import_hook import stop_reading_sources
if sys.argv[1] == "True":
    stop_reading_sources()
import colorsys
print(colorsys.__file__ in linecache.cache)
"""


@pytest.mark.parametrize("stopped", [False, True])
def test_pyside_reads_each_imported_module_until_it_is_stopped(stopped):
    words = [sys.executable, "-c", SOURCES_READ, str(stopped)]
    assert subprocess.check_output(words, cwd=Path(__file__).parents[3], text=True).strip() == str(not stopped)
