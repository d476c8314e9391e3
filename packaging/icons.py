"""The icon in each system's format, from resources/icon.png."""

import struct
from pathlib import Path

from common import ROOT
from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage


def png(size: int) -> bytes:
    image, buffer = QImage(str(ROOT / "resources" / "icon.png")), QBuffer()
    image.scaled(size, size, mode=Qt.TransformationMode.SmoothTransformation).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def write_icon(path: Path) -> str:
    """Both formats are a short index over PNG pictures."""
    if path.suffix == ".icns":
        pictures = {kind: png(size) for kind, size in ((b"ic07", 128), (b"ic08", 256), (b"ic09", 512))}
        body = b"".join(kind + struct.pack(">I", 8 + len(picture)) + picture for kind, picture in pictures.items())
        content = b"icns" + struct.pack(">I", 8 + len(body)) + body
    else:
        sizes = (16, 24, 32, 48, 256)
        content, body = struct.pack("<HHH", 0, 1, len(sizes)), b""
        for size in sizes:
            picture = png(size)
            content += struct.pack(
                "<BBBBHHII", size % 256, size % 256, 0, 0, 1, 32, len(picture), 6 + 16 * len(sizes) + len(body)
            )
            body += picture
        content += body
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return str(path)
