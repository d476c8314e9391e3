"""Add icons to resources/icons: `python packaging/glyphs.py fish paw`, by their names in Material Design Icons.

It needs QtAwesome. The program itself does not load that, since on Windows it installs fonts for the user.
"""

import sys

import qtawesome
from common import ROOT
from PySide6.QtWidgets import QApplication

SIZE = 72
GREY = "#7c857f"  # the style sheet shows a few as they are, on light and on dark; the rest are tinted

if __name__ == "__main__":
    app = QApplication(["glyphs", "-platform", "offscreen"])
    for name in sys.argv[1:]:
        picture = qtawesome.icon(f"mdi6.{name}", color="white" if name == "check-bold" else GREY).pixmap(SIZE, SIZE)
        picture.save(str(ROOT / "resources" / "icons" / f"{name}.png"))
