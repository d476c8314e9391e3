"""The Windows installer and the portable zip."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import signing
from common import DIST, ROOT, VERSION, WINDOWED, announce, run
from icons import write_icon

MOST_MEGABYTES = 180
NSIS_PLUGINS = ("System", "nsDialogs", "UserInfo")


def find_nsis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "NSIS"
    found = shutil.which("makensis") or shutil.which("makensis", path=usual)
    return found or sys.exit("NSIS is needed. On Windows: winget install NSIS.NSIS. On Debian: apt-get install nsis.")


def _nsis_with_signed_plugins(work: Path) -> dict[str, str]:
    """The installer unpacks NSIS's plug-ins and loads them, so they are signed too, in a copy of its folder."""
    if not signing.is_wanted():
        return {}
    told = subprocess.run([find_nsis(), "-HDRINFO"], capture_output=True, text=True, check=False).stdout
    copy = work / "nsis"
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(re.findall(r"NSISDIR=([^,\n]+)", told)[0], copy)
    signing.sign(file for file in signing.binaries_in(copy / "Plugins") if file.stem in NSIS_PLUGINS)
    return {"NSISDIR": str(copy)}


def wrap(folder: Path, suffix: str = "") -> Path:
    """Gives the installer. It must not be called setup.exe, which Windows would run elevated."""
    stem = f"WildYield-{VERSION}-windows{suffix}"
    installer, portable = DIST / f"{stem}.exe", DIST / f"{stem}-portable.zip"
    signing.sign(signing.binaries_in(folder))
    settings = {
        "VERSION": VERSION,
        "WINDOWED": WINDOWED,
        "FOLDER": folder,
        "OUTPUT": installer,
        "ICON": write_icon(folder.parent / "icon.ico"),
        "KILOBYTES": sum(file.stat().st_size for file in folder.rglob("*")) // 1024,
        "PYTHON": sys.executable,
        "SIGNING": signing.__file__,
    }
    definitions = [f"-D{name}={value}" for name, value in settings.items()]
    script, environment = ROOT / "packaging" / "installer.nsi", _nsis_with_signed_plugins(folder.parent)
    run(find_nsis(), "-V2", "-INPUTCHARSET", "UTF8", *definitions, script, environment=environment)
    signing.sign([installer])
    with zipfile.ZipFile(portable, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(folder.rglob("*")):
            archive.write(file, file.relative_to(folder.parent))
    announce(installer, portable)
    if installer.stat().st_size > MOST_MEGABYTES * 1e6:
        sys.exit(f"The installer is over its limit of {MOST_MEGABYTES} MB.")
    return installer
