"""Try an installed program: `python packaging/trial.py PROGRAM`.

It must pass its self-test and give the checkout's numbers.
"""

import json
import math
import os
import shlex
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from common import ROOT, run

from engine.project.catalog import all_analyses

SHARED = ROOT.parent / "shared"
# Other systems round exp and log differently in the last digit, which a sampler or an optimiser magnifies.
TOLERANCES = {"herd": 1e-9, "estimate": 0.05, "overview": 0.05}
USUAL_TOLERANCE = 1e-3
ORANGE = bytes.fromhex("D55E00" * 2)  # two pixels side by side


def require(holds: object, what: str) -> None:
    print(("ok: " if holds else "FAILED: ") + what, flush=True)
    if not holds:
        sys.exit(1)


def _answer(command: list[str], analysis: str, example: str, environment: dict[str, str]) -> dict[str, Any]:
    words = [*command, "run", analysis, "--from", example, "--json"]
    result = json.loads(subprocess.run(words, env=os.environ | environment, capture_output=True, check=True).stdout)
    figures = dict(result["summary"])
    if analysis == "herd":
        figures |= {
            f"{name} {at} {key}": row[key]
            for name, rows in result["tables"].items()
            for at, row in enumerate(rows)
            for key in row
        }
    return figures


def _agree(ours: object, theirs: object, tolerance: float) -> bool:
    if isinstance(ours, int | float) and isinstance(theirs, int | float):
        return math.isclose(ours, theirs, rel_tol=tolerance, abs_tol=tolerance)
    return ours == theirs


def try_program(command: list[str], environment: dict[str, str], folder: Path) -> None:
    """Screenshots and exports are left in `folder`, to be looked at."""
    folder.mkdir(parents=True, exist_ok=True)
    run(*command, "self-test", "--screenshots", folder, environment=environment)
    for analysis in all_analyses():
        example, tolerance = next(iter(analysis.examples)), TOLERANCES.get(analysis.key, USUAL_TOLERANCE)
        ours = _answer([sys.executable, str(ROOT / "main.py")], analysis.key, example, {})
        theirs = _answer(command, analysis.key, example, environment)
        differing = [
            key for key in ours if not key.startswith("sampler_") and not _agree(ours[key], theirs.get(key), tolerance)
        ]
        require(not differing, f"{analysis.key} gives the checkout's numbers to within {tolerance:g} {differing or ''}")
    exports = {"計画.xlsx": b"PK", "計画.pdf": b"%PDF", "計画.docx": b"PK", "計画.wildyield": b"{"}
    outs = [word for name in exports for word in ("--out", str(folder / name))]
    for name in exports:  # since replacing a file is what differs between systems
        (folder / name).write_bytes(b"old")
    run(*command, "run", "herd", "--from", "goyozan", *outs, environment=environment)
    require(
        all((folder / name).read_bytes().startswith(start) for name, start in exports.items()),
        "it writes every kind of file",
    )
    (table := folder / "記録.csv").write_text("year,count\n2024,1\n2024,2\n2025,4\n", encoding="utf-8")
    words = [*command, "read", "trend", "--table", f"counts={table}", "--read", "counts.sum=true", "--json"]
    rows = json.loads(subprocess.run(words, env=os.environ | environment, capture_output=True, check=True).stdout)
    require([row["count"] for row in rows["tables"]["counts"]] == [3, 4], "it reads a table, and sums its years")
    run(*command, "run", "herd", "--from", folder / "計画.xlsx", environment=environment)
    if (SHARED / "check").exists():
        cases = [SHARED / name for name in ("cases/herd", "cases/files", "cases-2/maps")]
        run(sys.executable, SHARED / "check", *cases, environment=environment | {"WILDYIELD": shlex.join(command)})
    else:
        print("Skipped the reference cases: ../shared is absent.")


def time_window(command: list[str], environment: dict[str, str], title: str, picture: Path) -> None:
    """On X11: the seconds until a window with this title shows the plot's orange line. The window is then closed."""
    start = time.monotonic()
    with subprocess.Popen(command, env=os.environ | environment) as process:
        search = ["xdotool", "search", "--onlyvisible", "--name", title]  # with --sync it looks only twice a second
        while (shown := time.monotonic() - start) < 60 and subprocess.run(
            search, capture_output=True, check=False
        ).returncode:
            time.sleep(0.05)
        while (plotted := time.monotonic() - start) < 60:
            if ORANGE in subprocess.check_output(["import", "-silent", "-window", "root", "-depth", "8", "rgb:-"]):
                break
        require(plotted < 55, f"the window came in {shown:.1f} s, and had its plot by {plotted:.1f} s")
        time.sleep(5)
        run("import", "-silent", "-window", "root", picture)
        run("xdotool", "search", "--onlyvisible", "--name", title, "windowfocus")
        run("xdotool", "sleep", "1", "mousemove", "700", "400", "key", "ctrl+q")
        with suppress(subprocess.TimeoutExpired):
            process.wait(60)
        code = process.returncode
        process.kill()
        require(code == 0, "it closes cleanly")


def isolated(script: str) -> None:
    """Run the script again with --offline: with no network, its own mounts, and a screen of 1366 × 768."""
    as_root = [] if os.geteuid() == 0 else ["--map-root-user"]
    # With no window manager to answer it, wine waits four seconds before it shows a window.
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "sh", "-c", 'openbox >/dev/null 2>&1 & exec "$@"', "sh"]
    command = ["unshare", *as_root, "--net", "--mount", *screen, sys.executable, script, "--offline", *sys.argv[1:]]
    # Through pipes, because Python under wine cannot start with its output going to a file.
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
        for line in child.stdout or ():
            print(line.decode(errors="replace"), end="", flush=True)
    sys.exit(child.returncode)


if __name__ == "__main__":
    try_program(sys.argv[1:], {}, ROOT / "build" / "trial")
