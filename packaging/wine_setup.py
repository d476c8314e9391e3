"""A Windows Python, and prefixes of Debian's wine that can run it. For tests only: never release what they build."""

import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

from common import ROOT, requirements, run

HOME = ROOT / "build" / "wine"
PYTHON = HOME / "python"
DLLS = HOME / "dlls"
WINE_DLLS = Path("/usr/lib/x86_64-linux-gnu/wine/x86_64-windows")
DEBIAN_PACKAGES = (
    "wine wine64 nsis osslsigncode openssl gcc-mingw-w64-x86-64 xvfb xauth openbox xdotool imagemagick "
    "fonts-liberation fonts-noto-cjk"
)

COMPLEX = {name: "our_" + name.lstrip("_") for name in "crealf cimagf creal cimag _FCbuild _Cbuild conj".split()}
COMPLEX |= {name: "our_" + name for name in ("cabs", "carg", "clog", "cexp", "csqrt", "cpow")}
COMPLEX |= {"creall": "our_creal", "cimagl": "our_cimag", "_LCbuild": "our_Cbuild"}


def require_tools() -> None:
    tools = ("wine", "makensis", "osslsigncode", "x86_64-w64-mingw32-gcc", "xvfb-run", "openbox", "xdotool", "import")
    if not all(map(shutil.which, tools)):
        sys.exit(f"Some tools are missing. On Debian 12: sudo apt-get install {DEBIAN_PACKAGES}")


def _fetch_python() -> None:
    """conda-forge's, laid out like python.org's: its libraries beside its modules, and no C library of its own."""
    if not shutil.which("micromamba"):
        sys.exit("micromamba is needed, to fetch a Windows Python from conda-forge.")
    source = ("--platform", "win-64", "--override-channels", "--channel", "conda-forge", "python=3.11")
    run("micromamba", "create", "--quiet", "--yes", "--prefix", PYTHON, *source)
    for file in [*PYTHON.rglob("api-ms-win-*.dll"), *PYTHON.rglob("ucrtbase.dll")]:
        file.unlink()
    for file in (PYTHON / "Library" / "bin").glob("*.dll"):
        if not (PYTHON / file.name).exists():
            file.rename(PYTHON / "DLLs" / file.name)
    for folder in ("conda-meta", "Library", "lib"):  # wine could take lib for Lib
        shutil.rmtree(PYTHON / folder, ignore_errors=True)
    (PYTHON / "LICENSE_PYTHON.txt").rename(PYTHON / "LICENSE.txt")


def set_up_python() -> None:
    constraints = ROOT / "packaging" / "constraints.txt"
    # pip judges a package's conditions by the system that it runs on, so those for Windows are named here.
    wanted = [*requirements(), "pyinstaller", "pefile", "pywin32-ctypes", "colorama", "tzdata"]
    stamp = PYTHON / hashlib.sha256(constraints.read_bytes() + str(wanted).encode()).hexdigest()[:12]
    if stamp.exists():
        return
    shutil.rmtree(PYTHON, ignore_errors=True)
    _fetch_python()
    # For another system pip takes only wheels, and access-parser, which is pure Python, is published without one.
    wheels = HOME / "wheels"
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", wheels, "-c", constraints, "access-parser")
    target = ("--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:", "--find-links", wheels)
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-compile",
        *target,
        "--target",
        PYTHON / "Lib" / "site-packages",
        "--constraint",
        constraints,
        *wanted,
    )
    stamp.touch()


def _headers(dll: Path) -> str:
    return subprocess.run(["x86_64-w64-mingw32-objdump", "-p", dll], capture_output=True, text=True, check=True).stdout


def _build_dll(name: str, part: str, ours: dict[str, str], *, forwards: bool = False) -> None:
    """With `forwards`, every other function is passed on to a copy of wine's own DLL."""
    exports, libraries = dict(ours), ["-ladvapi32"]
    if forwards:
        original = WINE_DLLS / f"{name}.dll"
        copy = original.read_bytes().replace(b"Wine builtin DLL", b"A plain copy....", 1)
        (DLLS / f"{name}_wine.dll").write_bytes(copy)
        libraries.append(str(DLLS / f"{name}_wine.dll"))
        names = re.findall(
            r"^\t\[ *\d+\] (\S+)$", _headers(original).partition("[Ordinal/Name Pointer] Table")[2], re.MULTILINE
        )
        exports = {export: f'"{name}_wine.{export}"' for export in names} | exports
    definition = DLLS / f"{name}.def"
    definition.write_text("EXPORTS\n" + "".join(f'"{export}" = {target}\n' for export, target in exports.items()))
    source = ROOT / "packaging" / "wine" / "missing.c"
    flags = ("-shared", "-O2", "-nostdlib", "-fno-builtin", "-Wl,--entry,0", f"-D{part}")
    run("x86_64-w64-mingw32-gcc", *flags, source, definition, *libraries, "-o", DLLS / f"{name}.dll")


def build_missing_dlls() -> None:
    DLLS.mkdir(parents=True, exist_ok=True)
    core = _headers(PYTHON / "Lib" / "site-packages" / "PySide6" / "Qt6Core.dll")
    icu = re.findall(r"\b(u(?:cnv|cal|col|enum|loc|idna|)_\w+|UCNV_\w+)$", core, re.MULTILINE)
    _build_dll("bcryptprimitives", "BCRYPTPRIMITIVES", {"ProcessPrng": "ProcessPrng"})
    _build_dll("icuuc", "NOTHING", dict.fromkeys(icu, "nothing"))
    _build_dll("mscms", "NOTHING", {"WcsCreateIccProfile": "nothing"}, forwards=True)
    _build_dll("ucrtbase", "UCRTBASE", COMPLEX, forwards=True)


def new_prefix(name: str, user: str) -> dict[str, str]:
    """A clean Windows 10 for this user. Gives the environment that selects it."""
    prefix = HOME / name
    shutil.rmtree(prefix, ignore_errors=True)
    environment = {
        "WINEPREFIX": str(prefix),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d",
    }
    environment |= {"USER": user, "LC_ALL": "C.UTF-8"}
    run("wine", "winecfg", "-v", "win10", environment=environment)
    run("wineserver", "--wait", environment=environment)
    for dll in DLLS.glob("*.dll"):
        target = prefix / "drive_c" / "windows" / "system32" / dll.name
        target.unlink(missing_ok=True)
        shutil.copyfile(dll, target)
    return environment | {"WINEDLLOVERRIDES": environment["WINEDLLOVERRIDES"] + ";ucrtbase,mscms=n,b"}
