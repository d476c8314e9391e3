"""Sign Windows binaries by the maintainer's own command, since a key now lives in hardware or in a signing service.

WINDOWS_SIGN_COMMAND is a shell command that signs, in place, the one file that is added at its end.
"""

import os
import struct
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

VARIABLE = "WINDOWS_SIGN_COMMAND"


def is_wanted() -> bool:
    return bool(os.environ.get(VARIABLE))


def binaries_in(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.suffix.lower() in (".exe", ".dll", ".pyd"))


def is_signed(file: Path) -> bool:
    """Whether its header's fifth data directory, the certificate table, has a size."""
    with file.open("rb") as binary:
        header = binary.read(4096)
    optional = struct.unpack_from("<I", header, 0x3C)[0] + 24
    is_64_bit = struct.unpack_from("<H", header, optional)[0] == 0x20B
    return bool(struct.unpack_from("<I", header, optional + (112 if is_64_bit else 96) + 4 * 8 + 4)[0])


def sign(files: Iterable[Path]) -> None:
    """One that its maker has signed keeps that signature. The command is never printed, as it may hold a secret."""
    for file in files if is_wanted() else ():
        if not is_signed(file):
            code = subprocess.call(f'{os.environ[VARIABLE]} "{file}"', shell=True)
            if code or not is_signed(file):
                sys.exit(f"{VARIABLE} did not sign {file} (exit code {code}).")


if __name__ == "__main__":  # NSIS calls this for the uninstaller
    sign(map(Path, sys.argv[1:]))
