"""Set up, run, test and measure WildYield. Needs only Python 3.11 or newer.

python dev.py run [ARGUMENT ...]     open the window, or run the command line
python dev.py test [PYTEST ARGUMENT ...]
python dev.py lint                   ruff, mypy and the import rules
python dev.py bench [NAME ...]
python dev.py package [--wine]       build this system's installers in dist/; --wine: the Windows test build
python dev.py translate              update and compile the Japanese catalog
python dev.py setup                  only make .venv, which the others do when needed
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
ON_EVERY_CORE = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")

LIBRARY_CHECK = """
import sys
from gui.qt.system_libraries import require_libraries
try:
    require_libraries(on_screen=False)
    import PySide6.QtWidgets
except Exception as error:
    cure = "\\nInstall Microsoft's Visual C++ Redistributable (x64)." if "DLL" in str(error) else ""
    sys.exit(str(error) + cure)
"""


def call(*words: "str | Path", folder: Path = ROOT) -> int:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return subprocess.call([str(word) for word in words], cwd=folder, env=environment)


def set_up(*extras: str) -> None:
    """Make .venv and install into it, unless that was done for these very requirements."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + os.fsencode(ROOT)
    stamps = [VENV / f"installed-{part}-{hashlib.sha256(recipe).hexdigest()[:12]}" for part in ("product", *extras)]
    if PYTHON.exists() and all(stamp.exists() for stamp in stamps):
        return
    print(
        "Setting up in .venv. The first time takes a few minutes, and needs the network.", file=sys.stderr, flush=True
    )
    has_pip = PYTHON.exists() and (PROGRAMS / ("pip.exe" if os.name == "nt" else "pip")).exists()
    if not has_pip and call(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit("Python could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{','.join(extras)}]" if extras else ".")
    if call(*install, "--constraint", CONSTRAINTS.relative_to(ROOT)):
        print("The tested versions did not install on this Python. Trying the newest that fit.", file=sys.stderr)
        if call(*install):
            sys.exit("The libraries could not be installed. pip says why above; check the network first.")
    if call(PYTHON, "-c", LIBRARY_CHECK):
        sys.exit(1)
    for stamp in stamps:
        stamp.touch()


def main(command: str = "", *rest: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python meets first
        sys.exit("WildYield needs Python 3.11 or newer. Get it from python.org.")
    if command == "run":
        set_up()
        return call(PYTHON, ROOT / "main.py", *rest, folder=Path.cwd())
    if command == "package":
        set_up("package")
        return call(PYTHON, ROOT / "packaging" / ("wine_test.py" if "--wine" in rest else "build.py"))
    commands: dict[str, list[tuple[str | Path, ...]]] = {
        "setup": [],
        "test": [(PYTHON, "-m", "pytest", *(rest or ON_EVERY_CORE))],
        "translate": [(PYTHON, ROOT / "packaging" / "translate.py")],
        "bench": [(PYTHON, "-m", "tests.bench", *rest)],
        "lint": [
            (PYTHON, "-m", "ruff", "check", "."),
            (PYTHON, "-m", "ruff", "format", "--check", "."),
            (PYTHON, "-m", "mypy"),
            (PROGRAMS / "lint-imports",),
        ],
    }
    if command not in commands:
        print(__doc__)
        return 0 if command in ("-h", "--help") else 2
    set_up("dev")
    return next((code for code in [call(*words) for words in commands[command]] if code), 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
