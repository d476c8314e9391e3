"""The Windows installer and the portable zip."""

import os
import shutil
import sys
import zipfile
from pathlib import Path

from common import DIST, ROOT, VERSION, WINDOWED, announce, run
from icons import write_icon

MOST_MEGABYTES = 180


def find_nsis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "NSIS"
    found = shutil.which("makensis") or shutil.which("makensis", path=usual)
    return found or sys.exit("NSIS is needed. On Windows: winget install NSIS.NSIS. On Debian: apt-get install nsis.")


def _sign(*files: Path) -> None:
    """Only if a certificate is given. SIGNTOOL names the program, where it is not on the path."""
    if certificate := os.environ.get("WINDOWS_CERTIFICATE_THUMBPRINT"):
        stamp = ("/tr", os.environ["WINDOWS_TIMESTAMP_URL"], "/td", "SHA256")
        run(os.environ.get("SIGNTOOL", "signtool"), "sign", "/sha1", certificate, "/fd", "SHA256", *stamp, *files)


def wrap(folder: Path, suffix: str = "") -> Path:
    """Gives the installer. It must not be called setup.exe, which Windows would run elevated."""
    stem = f"WildYield-{VERSION}-windows{suffix}"
    installer, portable = DIST / f"{stem}.exe", DIST / f"{stem}-portable.zip"
    _sign(*folder.glob("*.exe"))
    settings = {
        "VERSION": VERSION,
        "WINDOWED": WINDOWED,
        "FOLDER": folder,
        "OUTPUT": installer,
        "ICON": write_icon(folder.parent / "icon.ico"),
        "KILOBYTES": sum(file.stat().st_size for file in folder.rglob("*")) // 1024,
    }
    definitions = [f"-D{name}={value}" for name, value in settings.items()]
    run(find_nsis(), "-V2", "-INPUTCHARSET", "UTF8", *definitions, ROOT / "packaging" / "installer.nsi")
    _sign(installer)
    with zipfile.ZipFile(portable, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(folder.rglob("*")):
            archive.write(file, file.relative_to(folder.parent))
    announce(installer, portable)
    if installer.stat().st_size > MOST_MEGABYTES * 1e6:
        sys.exit(f"The installer is over its limit of {MOST_MEGABYTES} MB.")
    return installer
