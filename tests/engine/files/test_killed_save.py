"""Killed at any moment of a save, the file is the old one or the new one, whole."""

import random
import subprocess
import sys
import time
from pathlib import Path

from engine.declare.sheet import Project
from engine.files.project_file import project_bytes, read_project
from tests.support.goyozan import example
from tests.support.sheets import changed

KILLS = 100
# Only the writer is loaded, so that a hundred starts are quick. It is the very function that Save calls.
SAVE_FOR_EVER = """
import sys
from pathlib import Path
from engine.files.disk import write_bytes
folder = Path(sys.argv[1])
versions = [(folder / name).read_bytes() for name in ("old", "new")]
print(flush=True)
while True:
    for content in versions:
        write_bytes(folder / "plan.wildyield", content)
"""


def test_a_hundred_kills_during_saves(tmp_path):
    rows = [{"plan": "a", "year": year, "females": 1, "males": 1} for year in range(1500)]
    versions = [Project((example(),)), Project((changed(example(), plans=rows),))]
    for name, project in zip(("old", "new", "plan.wildyield"), [*versions, versions[0]], strict=True):
        (tmp_path / name).write_bytes(project_bytes(project))
    rng, seen = random.Random(1), set()
    for _ in range(KILLS):
        with subprocess.Popen(
            [sys.executable, "-S", "-c", SAVE_FOR_EVER, tmp_path], cwd=Path(__file__).parents[3], stdout=subprocess.PIPE
        ) as saver:
            saver.stdout.readline()
            time.sleep(rng.uniform(0, 0.02))
            assert saver.poll() is None
            saver.kill()
        seen.add(versions.index(read_project(tmp_path / "plan.wildyield")))
    assert seen == {0, 1}
