"""PyInstaller's recipe, for every system: one folder with a windowed program and a console one. Run by build.py."""

import os
import re
import sys
from pathlib import Path

sys.path[:0] = [SPECPATH, str(Path(SPECPATH).parent)]

import contents
from common import ROOT, VERSION, WINDOWED, WORK
from icons import write_icon

IS_WINDOWS, IS_MAC = sys.platform == "win32", sys.platform == "darwin"

found = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    hiddenimports=sorted(contents.HIDDEN_MODULES),
    datas=contents.data_files(),
    excludes=contents.UNUSED_MODULES,
    # A kernel's cache is named after its source. docx finds its templates by a path through its own folders.
    module_collection_mode={"engine": "pyz+py", "docx.parts": "pyz+py"},
    runtime_hooks=[str(ROOT / "packaging" / "at_start.py")],
)
binaries = contents.needed_binaries(found.binaries)
datas = [entry for entry in found.datas if not re.search(contents.UNUSED_FILES, Path(entry[0]).as_posix())]
datas = contents.without_dangling_links(datas, binaries)
datas.append((os.path.join("resources", "licences.txt"), contents.write_licences(binaries, WORK), "DATA"))  # noqa: PTH118

code = PYZ(found.pure)
icon = write_icon(WORK / ("icon.icns" if IS_MAC else "icon.ico")) if IS_WINDOWS or IS_MAC else None


def program(name, *, console):
    return EXE(
        code,
        found.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,  # packed programs alarm virus scanners
        icon=icon,
        version=contents.windows_version(name) if IS_WINDOWS else None,
        codesign_identity=os.environ.get("MACOS_SIGN_IDENTITY") or None,
        entitlements_file=str(ROOT / "packaging" / "entitlements.plist") if IS_MAC else None,
    )


# On Linux one program serves both ways. In an app bundle the first is the one that opens.
programs = [program(WINDOWED, console=False)] if IS_WINDOWS or IS_MAC else []
folder = COLLECT(*programs, program("wildyield", console=True), binaries, datas, name="WildYield", upx=False)

if IS_MAC:
    project = {
        "CFBundleTypeName": "WildYield project",
        "CFBundleTypeExtensions": ["wildyield"],
        "CFBundleTypeRole": "Editor",
    }
    BUNDLE(
        folder,
        name="WildYield.app",
        icon=icon,
        bundle_identifier="org.wildyield.WildYield",
        version=VERSION,
        info_plist={
            "CFBundleExecutable": WINDOWED,
            "CFBundleDocumentTypes": [project],
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
