"""Bring the Japanese catalog up with the source, compile it, and list what is still to be translated."""

import io
import sys
from collections.abc import Iterator

from babel.messages import Catalog, extract, mofile, pofile
from common import ROOT

from engine.files.examples import names_in, stored_example
from engine.project.catalog import all_analyses
from engine.text.language import EXAMPLE

PO = ROOT / "resources" / "translations" / "ja" / "LC_MESSAGES" / "wildyield.po"
HEADER = "# WildYield in Japanese. The translation is machine-made.\n# Run `python dev.py translate` after editing it."


def texts() -> Iterator[tuple[str | tuple[str, ...], str | None]]:
    """Each text with its context."""
    for path in [ROOT / "main.py", *sorted((ROOT / "engine").rglob("*.py")), *sorted((ROOT / "gui").rglob("*.py"))]:
        for found in extract.extract_from_file(
            "python", path, {"_": None, "ngettext": (1, 2), "pgettext": ((1, "c"), 2)}
        ):
            yield found[1], found[3]
    for analysis in all_analyses():
        for key in analysis.examples:
            yield from ((name, EXAMPLE) for name in names_in(stored_example(analysis, key)))


def updated() -> Catalog:
    old = pofile.read_po(io.BytesIO(PO.read_bytes()))
    catalog = Catalog(
        "ja",
        header_comment=HEADER,
        project="WildYield",
        fuzzy=False,
        creation_date=old.creation_date,
        revision_date=old.revision_date,
    )
    for text, context in texts():
        known = old.get(text if isinstance(text, str) else text[0], context)
        catalog.add(text, known.string if known else "", context=context)
    return catalog


def compiled(catalog: Catalog) -> bytes:
    buffer = io.BytesIO()
    mofile.write_mo(buffer, catalog)
    return buffer.getvalue()


def untranslated(catalog: Catalog) -> list[object]:
    return [message.id for message in catalog if message.id and not "".join(message.string or "")]


if __name__ == "__main__":
    catalog = updated()
    with PO.open("wb") as file:
        pofile.write_po(file, catalog, width=0, no_location=True)
    PO.with_suffix(".mo").write_bytes(compiled(catalog))
    for text in untranslated(catalog):
        print(f"To be translated in {PO.name}: {text!r}")
    sys.exit(bool(untranslated(catalog)))
