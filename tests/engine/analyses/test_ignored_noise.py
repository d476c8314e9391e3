"""Each page says how often its range holds under a noise that the method ignores. The benchmark runs more trials."""

import re

import numpy as np
import pytest

from engine.project.manual import page_file
from tests.bench.ranges import TRIALS, hits

FEWER = {"trend": 30, "foodweb-fit": 30} | {name: 30 for name in TRIALS if name.startswith("survey")}


@pytest.mark.parametrize("name", TRIALS)
def test_the_range_holds_about_as_often_as_both_pages_say(name):
    key, _comma, method = name.partition(", ")
    english, japanese = (page_file(key, language).read_text(encoding="utf-8") for language in ("en", "ja"))
    section = english.split("## How often the range holds")[1].split("\n## ")[0]
    stated = re.search(rf"`{method}`.* (\d+%) \|" if method else r"(\d+%)\s+of\s+\d+", section)[1]
    share, found = int(stated[:-1]) / 100, hits(name, FEWER.get(name, 100))
    assert np.mean(found) == pytest.approx(share, abs=2.5 * np.sqrt(share * (1 - share) / len(found)))
    assert stated in japanese.split("## 区間が真の値を含む割合")[1].split("\n## ")[0]
