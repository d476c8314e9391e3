"""The .deb and the portable archive."""

import platform
import shutil
from pathlib import Path

from common import DIST, SUMMARY, VERSION, WORK, announce, run
from icons import png

DESKTOP_ENTRY = f"""[Desktop Entry]
Type=Application
Name=WildYield
Comment={SUMMARY}
Exec=wildyield %f
Icon=wildyield
Categories=Science;Biology;
MimeType=application/x-wildyield;
StartupWMClass=WildYield
"""
FILE_TYPE = """<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wildyield">
    <comment>WildYield project</comment>
    <icon name="wildyield"/>
    <glob pattern="*.wildyield"/>
  </mime-type>
</mime-info>
"""
# The graphics libraries must be the machine's own, so PyInstaller does not carry them.
CONTROL = """Package: wildyield
Version: {version}
Architecture: {architecture}
Maintainer: The WildYield authors
Installed-Size: {kilobytes}
Depends: libc6 (>= {libc}), libegl1, libgl1, libxcb1
Recommends: fonts-liberation, fonts-noto-cjk, shared-mime-info
Section: science
Priority: optional
Description: {summary}
 Harvest planning and stock assessment for wildlife and fisheries officers.
"""


def wrap(folder: Path) -> Path:
    architecture = {"x86_64": "amd64", "aarch64": "arm64"}[platform.machine()]
    portable = DIST / f"WildYield-{VERSION}-linux-{architecture}.tar.xz"
    run(
        "tar",
        "--create",
        "--use-compress-program=xz -3 -T0",
        "--owner=0",
        "--group=0",
        "--file",
        portable,
        "-C",
        folder.parent,
        folder.name,
        environment={"XZ_OPT": "-3 -T0"},
    )
    announce(portable)
    if not shutil.which("dpkg-deb"):
        print("No .deb was made: dpkg-deb is not installed.")
        return portable
    tree = WORK / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(folder, tree / "opt" / "wildyield", symlinks=True)
    kilobytes = sum(file.lstat().st_size for file in folder.rglob("*")) // 1024
    control = CONTROL.format(
        version=VERSION, architecture=architecture, kilobytes=kilobytes, libc=platform.libc_ver()[1], summary=SUMMARY
    )
    for name, content in {
        "DEBIAN/control": control.encode(),
        "usr/share/applications/wildyield.desktop": DESKTOP_ENTRY.encode(),
        "usr/share/mime/packages/wildyield.xml": FILE_TYPE.encode(),
        "usr/share/icons/hicolor/256x256/apps/wildyield.png": png(256),
        "usr/share/doc/wildyield/copyright": (WORK / "licences.txt").read_bytes(),
    }.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_bytes(content)
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "wildyield").symlink_to("/opt/wildyield/wildyield")
    package = DIST / f"wildyield_{VERSION}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, package)
    announce(package)
    return package
