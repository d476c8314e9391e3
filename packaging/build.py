"""Build this system's installers into dist/. With --freeze, stop at the program's folder."""

import shutil
import sys
import tempfile
from pathlib import Path

import linux
import macos
import windows
from common import DIST, ROOT, WORK, run


def freeze() -> Path:
    """The program's folder, with its kernels compiled: running the self-test is what compiles them."""
    places = ("--distpath", WORK / "frozen", "--workpath", WORK / "pyinstaller")
    run(
        sys.executable,
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--log-level",
        "WARN",
        *places,
        ROOT / "packaging" / "wildyield.spec",
    )
    folder = WORK / "frozen" / ("WildYield.app" if sys.platform == "darwin" else "WildYield")
    program, inside = (
        ("Contents/MacOS/wildyield", "Contents/Resources") if sys.platform == "darwin" else ("wildyield", "_internal")
    )
    with tempfile.TemporaryDirectory() as home:
        kernels = WORK / "kernels"
        run(folder / program, "self-test", environment={"WILDYIELD_HOME": home, "WILDYIELD_CACHE": str(kernels)})
    shutil.copytree(kernels, folder / inside / "resources" / "kernels")
    return folder


def main() -> None:
    if sys.platform == "win32" and "--freeze" not in sys.argv:
        windows.find_nsis()  # before the long part
    shutil.rmtree(WORK / "kernels", ignore_errors=True)
    DIST.mkdir(exist_ok=True)
    folder = freeze()
    if "--freeze" not in sys.argv:
        {"win32": windows, "darwin": macos}.get(sys.platform, linux).wrap(folder)


if __name__ == "__main__":
    main()
