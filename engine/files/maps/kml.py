"""KML: each placemark's polygons, with its name and its extended data."""

import html
import re
from xml.etree import ElementTree

from engine.files.maps.layers import Feature, Layer, NotBoundariesError, decoded, polygon

_TABLE_ROW = re.compile(r"(?i)<t[dh]>([^<]{1,100})</t[dh]>\s{0,99}<td>([^<]{0,200})</td>")


def read_kml(name: str, content: bytes) -> Layer:
    declared = re.match(rb"<\?xml[^>]{0,80}encoding=[\"'](?i:s(hift)?.?jis)", content)
    is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = decoded(content, "utf-16" if is_wide else "cp932" if declared else "utf-8-sig")
    if "<!ENTITY" in text:  # no KML needs one, and they can be made to swell without end
        raise NotBoundariesError
    features = []
    for mark in ElementTree.fromstring(text.lstrip()).iterfind(".//{*}Placemark"):
        rings = [
            ring
            for part in mark.iterfind(".//{*}Polygon")
            for ring in polygon(
                [point.split(",")[:2] for point in re.sub(r" ?, ?", ",", " ".join((line.text or "").split())).split()]
                for side in ("outer", "inner")
                for line in part.iterfind(f"{{*}}{side}BoundaryIs//{{*}}coordinates")
            )
        ]
        if rings:
            features.append(Feature(_attributes(mark), tuple(rings)))
    return Layer(name, tuple(features), "EPSG:4326")


def _attributes(mark: ElementTree.Element) -> dict[str, object]:
    """ArcGIS writes them only as a table in the description."""
    described = _TABLE_ROW.findall(mark.findtext("{*}description", ""))
    return {
        "name": mark.findtext("{*}name"),
        **{html.unescape(key): html.unescape(value) for key, value in described},
        **{data.get("name", ""): data.text for data in mark.iterfind(".//{*}SimpleData")},
        **{data.get("name", ""): data.findtext("{*}value") for data in mark.iterfind(".//{*}Data")},
    }
