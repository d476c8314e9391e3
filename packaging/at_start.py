"""Runs first in a built program: pyqtgraph need not search for a Qt binding, and no file is written beside the code."""

import os
import sys

os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
sys.dont_write_bytecode = True
