"""Build the Windows installer under Debian's wine, and try it from installing to uninstalling, with no network.

This is a test build. With --reuse it tries the last one again.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import windows
import wine_setup
from common import DIST, ROOT, VERSION, WINDOWED, run
from trial import isolated, require, time_window, try_program

USER = "山田 太郎"
SUFFIX = "-TEST-BUILD"
RESULTS = DIST / "wine-test"


def build() -> None:
    environment = wine_setup.new_prefix("builder", "builder")
    run("wine", wine_setup.PYTHON / "python.exe", ROOT / "packaging" / "build.py", "--freeze", environment=environment)
    run("wineserver", "--wait", environment=environment)
    folder = ROOT / "build" / "win32" / "frozen" / "WildYield"
    stand_ins = {dll.name for dll in wine_setup.DLLS.glob("*.dll")}
    require(
        not [file for file in folder.rglob("*.dll") if file.name.lower() in stand_ins], "no stand-in DLL is shipped"
    )
    windows.wrap(folder, SUFFIX)


def try_installer(installer: Path) -> None:
    environment = wine_setup.new_prefix("officer", USER)
    home = Path(environment["WINEPREFIX"]) / "drive_c" / "users" / USER
    folder = home / "AppData" / "Local" / "Programs" / "WildYield"

    def wine(*words: str | Path) -> None:
        run("wine", *words, environment=environment)
        run("wineserver", "--wait", environment=environment)

    def is_registered() -> bool:
        words = ["wine", "reg", "query", r"HKCU\Software\Classes\.wildyield"]
        # Not a pipe: the services that wine starts would hold it open.
        nowhere = subprocess.DEVNULL
        return subprocess.call(words, env=os.environ | environment, stdout=nowhere, stderr=nowhere) == 0

    wine(installer, "/S")
    require(
        (folder / "wildyield.exe").exists() and list(home.rglob("WildYield.lnk")) and is_registered(),
        f"it installs for {USER}",
    )
    users_file, old_file = folder / "my plan.wildyield", folder / "_internal" / "from an older version.dll"
    for file in (users_file, old_file):
        file.touch()
    wine(installer, "/S")
    require(
        users_file.exists() and not old_file.exists(), "an upgrade removes the old program and keeps the user's file"
    )

    shutil.rmtree(RESULTS, ignore_errors=True)
    RESULTS.mkdir()
    run("mount", "--bind", "--read-only", folder, folder)
    with subprocess.Popen(
        ["wine", "cmd"], env=os.environ | environment, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL
    ):
        is_registered()  # Windows is up, and stays up, so that its own start is not timed
        time_window(["wine", str(folder / f"{WINDOWED}.exe")], environment, "WildYield", RESULTS / "first-start.png")
        try_program(["wine", str(folder / "wildyield.exe")], environment, RESULTS)
        shutil.copyfile(RESULTS / "計画.wildyield", home / "北 unit.wildyield")
        # Windows lays the user's file types over the machine's. wine 8.0 reads only the machine's.
        run(
            "wine",
            "reg",
            "copy",
            r"HKCU\Software\Classes",
            r"HKLM\Software\Classes",
            "/s",
            "/f",
            environment=environment,
        )
        double_click = ["wine", "start", "/wait", rf"C:\users\{USER}\北 unit.wildyield"]
        time_window(double_click, environment, "unit.*WildYield", RESULTS / "double-click.png")
    run("wineserver", "--wait", environment=environment)
    run("umount", folder)

    wine(folder / "Uninstall WildYield.exe", "/S")
    is_clean = list(folder.iterdir()) == [users_file] and not list(home.rglob("WildYield.lnk")) and not is_registered()
    require(is_clean, "it uninstalls, and leaves only the user's file")


def try_zip(archive: Path) -> None:
    """As on a PC where nothing may be installed: unpacked on the desktop, and run from there."""
    environment = wine_setup.new_prefix("officer", USER)
    desktop = Path(environment["WINEPREFIX"]) / "drive_c" / "users" / USER / "デスクトップ"
    shutil.unpack_archive(archive, desktop)
    run("wine", desktop / "WildYield" / "wildyield.exe", "self-test", environment=environment)
    run("wineserver", "--wait", environment=environment)
    print("ok: the zip passes its self-test")


def main() -> None:
    if "--offline" not in sys.argv:
        wine_setup.require_tools()
        wine_setup.set_up_python()
        wine_setup.build_missing_dlls()
        isolated(__file__)
        return
    if "--reuse" not in sys.argv:
        build()
    try_installer(DIST / f"WildYield-{VERSION}-windows{SUFFIX}.exe")
    try_zip(DIST / f"WildYield-{VERSION}-windows{SUFFIX}-portable.zip")
    print(f"Look at the pictures in {RESULTS.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
