"""It does not fall over. WILDYIELD_STEPS=10000 makes the long run, and prints the memory."""

import gc
import os

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from engine.project.catalog import MODULES
from tests.bench.measure import megabytes_now
from tests.support.monkey import Monkey

STEPS = int(os.environ.get("WILDYIELD_STEPS", "0"))
STEPS_ON_A_SHEET = 60 if STEPS else 25


def test_random_use_of_every_analysis(officer, tmp_path):
    monkey, steps = Monkey(officer, int(os.environ.get("WILDYIELD_SEED", "1")), tmp_path), 0
    while steps < max(STEPS, 1):
        for key in MODULES:
            monkey.play(key, STEPS_ON_A_SHEET)
            steps += STEPS_ON_A_SHEET
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        print(f"{steps} steps: {megabytes_now():.0f} MB", flush=True)
