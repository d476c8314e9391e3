"""The files that ship with the program: examples, translations and the icon."""

from pathlib import Path

FOLDER = Path(__file__).parent
