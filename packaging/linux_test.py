"""Try the .deb and the portable archive in dist/, with no Python on the path and no network. The .deb needs root."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from common import DIST, VERSION, run
from trial import isolated, require, time_window, try_program


def try_from_scratch(program: Path, name: str, *, in_full: bool) -> None:
    results = DIST / f"linux-test-{name}"
    shutil.rmtree(results, ignore_errors=True)
    results.mkdir()
    with tempfile.TemporaryDirectory(suffix=" 山田") as home:
        command = [
            "env",
            "-u",
            "PYTHONPATH",
            "-u",
            "WILDYIELD_HOME",
            "-u",
            "WILDYIELD_CACHE",
            f"HOME={home}",
            "PATH=/nonexistent",
            str(program),
        ]
        time_window(command, {}, "WildYield", results / "first-start.png")
        if in_full:
            try_program(command, {}, results)
        else:
            run(*command, "self-test", "herd")


def main() -> None:
    if "--offline" not in sys.argv:
        isolated(__file__)
        return
    with tempfile.TemporaryDirectory() as folder:
        run("tar", "--extract", "--file", next(DIST.glob(f"WildYield-{VERSION}-linux-*.tar.xz")), "-C", folder)
        try_from_scratch(Path(folder) / "WildYield" / "wildyield", "portable", in_full=False)
    run("dpkg", "--install", next(DIST.glob(f"wildyield_{VERSION}_*.deb")))
    try:
        globs = subprocess.check_output(["grep", "-r", "wildyield", "/usr/share/mime/globs2"], text=True)
        require(
            "*.wildyield" in globs and Path("/usr/share/applications/wildyield.desktop").exists(),
            "the menu entry and file type are there",
        )
        try_from_scratch(Path("/usr/bin/wildyield"), "deb", in_full=True)
    finally:
        run("dpkg", "--remove", "wildyield")
    require(not Path("/opt/wildyield").exists(), "it uninstalls")


if __name__ == "__main__":
    main()
