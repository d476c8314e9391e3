"""The parts of the packaging that need no build. docs/maintaining/releasing.md has the trials of the rest."""

import re
import runpy
import struct
import sys
from pathlib import Path

import pytest

PACKAGING = Path(__file__).parents[1] / "packaging"
signing = runpy.run_path(str(PACKAGING / "signing.py"))

SIGNER = """
import pathlib, sys
file = pathlib.Path(sys.argv[1])
file.write_bytes(file.read_bytes()[:300] + b"ours" + bytes(100))
"""


def binary(path, signature=bytes(4)):
    """A 64-bit header at 128, by Microsoft's PE format, which puts the certificate table's size at 300."""
    header = b"MZ".ljust(0x3C) + struct.pack("<I", 128).ljust(68) + b"PE\0\0".ljust(24) + struct.pack("<H", 0x20B)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(header.ljust(300, b"\0") + signature + bytes(100))
    return path


def test_every_binary_is_signed_unless_its_maker_has_signed_it(tmp_path, monkeypatch):
    files = [binary(tmp_path / name) for name in ("Start it.exe", "in/a.DLL", "in/b.pyd")]
    files.append(binary(tmp_path / "Qt.dll", b"Qt's"))
    (tmp_path / "signer.py").write_text(SIGNER)
    monkeypatch.setenv("WINDOWS_SIGN_COMMAND", f'"{sys.executable}" "{tmp_path / "signer.py"}"')
    signing["sign"](signing["binaries_in"](tmp_path))
    assert [file.read_bytes()[300:304] for file in files] == [b"ours", b"ours", b"ours", b"Qt's"]


def test_a_command_that_signs_nothing_stops_the_build_and_is_not_shown(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDOWS_SIGN_COMMAND", f'"{sys.executable}" -c pass --password=hush')
    with pytest.raises(SystemExit, match="did not sign") as stop:
        signing["sign"]([binary(tmp_path / "a.exe")])
    assert "hush" not in str(stop.value)


def test_the_notices_are_those_of_the_qt_that_is_shipped():
    series = re.findall(r"PySide6_Essentials==(\d+\.\d+)", (PACKAGING / "constraints.txt").read_text())[0]
    assert (PACKAGING / "licences" / "inside-Qt").read_text(encoding="utf-8").startswith(f"Qt {series} ")
