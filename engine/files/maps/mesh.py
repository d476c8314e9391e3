"""Japan's 5 km mesh, whose codes say where their cells lie."""

import re

import numpy as np

from engine.declare.parse import tidy
from engine.files.maps.layers import Ring

_CODE = re.compile(r"([3-6][0-9])([2-5][0-9])-?([0-7])([0-7])-?([1-4]|[27][27])")
_QUARTERS = {"22": "1", "27": "2", "72": "3", "77": "4"}  # as some prefectures write them
HEIGHT, WIDTH = 1 / 24, 1 / 16  # degrees


def is_kana_code(name: str) -> bool:
    """As Hokkaido's イ562, whose kana stands for four digits. We have no sure table of them, so it is not read."""
    return bool(re.fullmatch(r"[ぁ-んァ-ヶ][- ]?[0-7][0-7]-?[1-4]", tidy(name)))


def mesh_cell(name: str) -> Ring | None:
    """In degrees, if the name is a code such as 5339232 or 5440-20-77. Quarters 1 to 4 are SW, SE, NW and NE."""
    if not (code := _CODE.fullmatch(tidy(name))):
        return None
    upper, right = divmod(int(_QUARTERS.get(code[5], code[5])) - 1, 2)
    south = int(code[1]) / 1.5 + int(code[3]) / 12 + upper * HEIGHT
    west = 100 + int(code[2]) + int(code[4]) / 8 + right * WIDTH
    return np.array([(west, south), (west + WIDTH, south), (west + WIDTH, south + HEIGHT), (west, south + HEIGHT)])
