"""What goes into the built program, and what is left out. The build's self-test shows that nothing needed was."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from common import ROOT, SUMMARY, VERSION, requirements

from engine.installed.licences import installed_licences, section

Entry = tuple[str, str, str]  # PyInstaller's: name in the bundle, source, kind

SOURCES = sorted(path for folder in ("engine", "gui") for path in (ROOT / folder).rglob("*.py"))
# PyInstaller cannot see these: the catalog loads each analysis by its name, and scipy its own parts on first use.
HIDDEN_MODULES = {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in SOURCES}
_CODE = "\n".join(path.read_text(encoding="utf-8") for path in SOURCES)
HIDDEN_MODULES |= set(re.findall(r"\b(scipy(?:\.[a-z_]+)+)\.\w+", _CODE))
_IMPORTED = HIDDEN_MODULES | set(re.findall(r"(?m)^ *(?:import|from) ([\w.]+)", _CODE))

_UNUSED_MODULES = [
    *"_hashlib _ssl ssl tkinter curses readline lib2to3 pydoc_data setuptools pkg_resources pytest".split(),
    *"babel hypothesis matplotlib mypy openpyxl PIL pygments rich yaml OpenGL".split(),
    *(f"PySide6.Qt{name}" for name in ("DBus", "Designer", "Network", "Qml", "Quick", "Sql", "Test", "UiTools", "Xml")),
    *(f"scipy.{name}" for name in ("cluster", "datasets", "io", "ndimage", "odr", "signal", "stats")),
    "numba.np.ufunc.tbbpool",
    *"lxml.html lxml.isoschematron lxml.objectify pyqtgraph.examples pyqtgraph.opengl".split(),
]
UNUSED_MODULES = [name for name in _UNUSED_MODULES if name not in _IMPORTED]  # should we come to use one
_QT_PLUGINS_USED = (
    r"platforms/(lib)?q(windows|cocoa|xcb|offscreen|wayland)|printsupport/|wayland-(shell|decoration)"
    r"|platforminputcontexts/lib(compose|ibus)"
)
UNUSED_FILES = (
    rf"PySide6/(Qt/)?plugins/(?!{_QT_PLUGINS_USED})"
    r"|/translations/(?!qtbase_ja|ja/)[^/]*\.qm$|opengl32sw|pyqtgraph/(colors/maps|icons/peegee)"
    r"|\.dist-info/|\.(pyi|h|c|pxd|pyx)$"
    # Windows 10 has these itself. Under wine they would be wine's, or our stand-ins for them.
    r"|(?i:^(api-ms-win|ucrtbase|icuuc|mscms|bcryptprimitives)[^/]*\.dll$)"
)


def data_files() -> list[tuple[str, str]]:
    files = [path for path in (ROOT / "resources").rglob("*") if path.suffix in (".wildyield", ".png", ".mo")]
    pages = [
        (str(path), str("resources/manual" / path.parent.relative_to(ROOT / "docs")))
        for path in (ROOT / "docs").rglob("*.md")
    ]
    return pages + [(str(path), str(path.parent.relative_to(ROOT))) for path in files]


def needed_binaries(binaries: list[Entry]) -> list[Entry]:
    """Less the unused plug-ins, and the libraries that only they brought along."""
    from PyInstaller.depend.bindepend import get_imports  # noqa: PLC0415

    kept = [entry for entry in binaries if not re.search(UNUSED_FILES, Path(entry[0]).as_posix())]
    if sys.platform == "darwin":
        return kept

    def is_loaded_by_name(entry: Entry) -> bool:
        return entry[2] == "EXTENSION" or bool(re.search(r"plugins|llvmlite|python3", entry[0]))

    by_name = {Path(entry[0]).name.lower(): entry for entry in kept}
    wanted = [Path(entry[0]).name.lower() for entry in kept if is_loaded_by_name(entry)]
    for name in wanted:
        imported = {Path(library).name.lower() for library, _path in get_imports(by_name[name][1])}
        wanted += [library for library in imported if library in by_name and library not in wanted]
    return [entry for entry in kept if Path(entry[0]).name.lower() in wanted]


def without_dangling_links(datas: list[Entry], binaries: list[Entry]) -> list[Entry]:
    names = {Path(entry[0]).name for entry in binaries}
    return [
        entry for entry in datas if entry[2] != "SYMLINK" or sys.platform == "darwin" or Path(entry[1]).name in names
    ]


def write_licences(binaries: list[Entry], folder: Path) -> str:
    qt = (
        "Qt and PySide6 are used under the GNU Lesser General Public License, version 3. They are separate files in\n"
        "the program's folder, which you may replace. Their source is at https://download.qt.io/official_releases/.\n\n"
    )
    qt += "\n\n".join(
        (ROOT / "packaging" / "licences" / name).read_text(encoding="utf-8") for name in ("LGPL-3", "GPL-3")
    )
    homes = (Path(sys.base_prefix), Path(sys.base_prefix) / "lib" / f"python3.{sys.version_info.minor}")
    python = next(file for home in homes if (file := home / "LICENSE.txt").exists())
    text = section(f"WildYield {VERSION}", (ROOT / "LICENSE").read_text(encoding="utf-8"))
    text += (
        section("Python", python.read_text(encoding="utf-8")) + section("Qt", qt) + installed_licences(requirements())
    )
    text += section("Inside Qt", (ROOT / "packaging" / "licences" / "inside-Qt").read_text(encoding="utf-8"))
    text += "".join(section(file.parent.name, file.read_text(encoding="utf-8")) for file in _system_licences(binaries))
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "licences.txt").write_text(text, encoding="utf-8")
    return str(folder / "licences.txt")


def _system_licences(binaries: list[Entry]) -> list[Path]:
    """Of the Debian packages whose libraries a Linux build carries."""
    names = [f"*/{Path(source).name}" for _name, source, _kind in binaries if source.startswith(("/lib", "/usr/lib"))]
    if not names or not shutil.which("dpkg"):
        return []
    owners = subprocess.run(["dpkg", "--search", *names], capture_output=True, text=True, check=False).stdout
    files = {Path("/usr/share/doc") / line.partition(":")[0] / "copyright" for line in owners.splitlines()}
    return sorted(file for file in files if file.exists())


def windows_version(program: str) -> Any:
    from PyInstaller.utils.win32 import versioninfo as info  # noqa: PLC0415

    numbers = (*map(int, VERSION.split(".")), 0)
    details = {
        "ProductName": "WildYield",
        "FileDescription": "WildYield",
        "Comments": SUMMARY,
        "FileVersion": VERSION,
        "ProductVersion": VERSION,
        "OriginalFilename": f"{program}.exe",
        "LegalCopyright": "The WildYield authors, MIT licence",
    }
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in details.items()])
    parts = [info.StringFileInfo([table]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])]
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), parts)
