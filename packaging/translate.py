"""Bring the Japanese catalog up with the source, compile it, and list what is still to be translated."""

import ast
import io
import sys
from collections.abc import Iterator

from babel.messages import Catalog, mofile, pofile
from common import ROOT

from engine.files.examples import names_in, stored_example
from engine.project.catalog import all_analyses
from engine.text.language import EXAMPLE

PO = ROOT / "resources" / "translations" / "ja" / "LC_MESSAGES" / "wildyield.po"
HEADER = "# WildYield in Japanese. The translation is machine-made.\n# Run `python dev.py translate` after editing it."

Text = tuple[str | tuple[str, ...], str | None]  # with its context


def texts_in(source: str) -> Iterator[Text]:
    """Babel's own search misses some calls inside f-strings."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        match call.func, call.args:
            case ast.Name("_"), [ast.Constant(str(text))]:
                yield text, None
            case ast.Name("ngettext"), [ast.Constant(str(one)), ast.Constant(str(many)), _]:
                yield (one, many), None
            case ast.Name("pgettext"), [ast.Constant(str(context)), ast.Constant(str(text))]:
                yield text, context


def texts() -> Iterator[Text]:
    for path in [ROOT / "main.py", *sorted((ROOT / "engine").rglob("*.py")), *sorted((ROOT / "gui").rglob("*.py"))]:
        yield from texts_in(path.read_text(encoding="utf-8"))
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
