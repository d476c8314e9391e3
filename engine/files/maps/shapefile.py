"""ESRI's shapefile, by its Technical Description (1998): polygons in the .shp, and their attributes in the .dbf."""

import re
import struct
from collections.abc import Iterator, Mapping

import numpy as np

from engine.files.maps.layers import Feature, Layer, NotBoundariesError, Ring, checked_ring, decoded

PARTS = (".shp", ".dbf", ".prj", ".cpg")
POLYGONS = (5, 15, 25)  # plain, with heights, and with measures
JAPANESE = 0x13  # in byte 29 of the .dbf
CODE_PAGES = {
    JAPANESE: "cp932",
    0x7B: "cp932",
    0x4D: "gbk",
    0x4E: "cp949",
    0x4F: "big5",
    0xC8: "cp1250",
    0xC9: "cp1251",
}


def read_shapefile(name: str, parts: Mapping[str, bytes]) -> Layer:
    """`parts` go by their endings."""
    records = _records(parts[".dbf"], parts.get(".cpg", b"").decode("ascii", errors="ignore").strip())
    features = [
        Feature(record, rings)
        for rings, record in zip(_polygons(parts[".shp"]), records, strict=True)
        if rings and record is not None
    ]
    return Layer(name, tuple(features), decoded(parts.get(".prj", b""), "utf-8-sig").strip())


def _polygons(shp: bytes) -> Iterator[tuple[Ring, ...]]:
    if struct.unpack_from(">i", shp)[0] != 9994:
        raise NotBoundariesError
    at, end = 100, 2 * struct.unpack_from(">I", shp, 24)[0]
    while at < end:
        words, kind = struct.unpack_from(">I", shp, at + 4)[0], struct.unpack_from("<i", shp, at + 8)[0]
        rings: list[Ring] = []
        if kind in POLYGONS:
            record = shp[at + 8 : at + 8 + 2 * words]
            parts, count = struct.unpack_from("<II", record, 36)
            points = np.frombuffer(record, "<f8", 2 * count, 44 + 4 * parts).reshape(-1, 2)
            rings = np.split(points, np.frombuffer(record, "<u4", parts, 44)[1:]) if count else []
        yield tuple(checked_ring(ring)[::-1] for ring in rings)  # its outlines run clockwise
        at += 8 + 2 * words


def _records(dbf: bytes, declared: str) -> Iterator[dict[str, object] | None]:
    """None stands for one that was deleted."""
    count, start, size = struct.unpack_from("<IHH", dbf, 4)
    if not size or start + count * size > len(dbf):
        raise NotBoundariesError
    encoding = _encoding(dbf[start : start + count * size], declared, dbf[29])
    fields, offset = [], 1
    for at in range(32, start - 32, 32):
        if dbf[at] == 0x0D:
            break
        name = dbf[at : at + 11].split(b"\0")[0].decode(encoding, errors="ignore")
        fields.append((name, offset, offset + dbf[at + 16], dbf[at + 11 : at + 12] in b"NF"))
        offset += dbf[at + 16]
    for at in range(start, start + count * size, size):
        record: dict[str, object] = {}
        for name, first, last, is_number in fields:
            text = dbf[at + first : at + last].decode(encoding, errors="ignore").strip(" \0")
            record[name] = re.sub(r"^\*+$|\.0*$", "", text) if is_number else text
        yield None if dbf[at] == ord("*") else record


def _encoding(body: bytes, declared: str, mark: int) -> str:
    """As the .cpg says. With none: UTF-8 if it fits, as the .dbf's mark says, or Japanese if it reads as such."""
    if re.fullmatch(r"(?i)s(hift)?.?jis|(cp|ms)?932", declared):
        return "cp932"
    if page := re.fullmatch(r"(?i)(?:cp|ansi |windows-)?(125[0-8]|437|85[02]|866|874|936|949|950)", declared):
        return f"cp{page[1]}"
    if declared.upper().replace("-", "") == "UTF8" or "\ufffd" not in body.decode("utf-8", errors="replace"):
        return "utf-8"
    japanese = body.decode("cp932", errors="replace")
    is_japanese = "\ufffd" not in japanese and re.search("[ぁ-ヶ一-龠]{2}", japanese)
    return CODE_PAGES.get(mark) or ("cp932" if is_japanese else "cp1252")
