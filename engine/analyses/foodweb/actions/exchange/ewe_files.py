"""The tables inside EwE's files: .eiixml, and the Access databases .ewemdb and .eweaccdb."""

import csv
import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any
from xml.parsers import expat

from engine.declare.problems import UserError
from engine.text.language import _

Entry = dict[str, Any]  # one row of a table, by column names in lower case
MODEL_TABLES = (
    "ecopathgroup",
    "ecopathdietcomp",
    "ecopathcatch",
    "ecopathfleet",
    "ecopathdiscardfate",
    "stanzalifestage",
)


@dataclass(frozen=True)
class Database:
    file: str
    rows: Callable[[str], list[Entry]]  # by the table's name in lower case; empty if there is no such table


def damaged(file: str) -> UserError:
    return UserError(
        _("{file} is damaged, or is not a model from EwE. Open it in EwE, and export it again.").format(file=file)
    )


def from_xml(content: bytes, file: str) -> Database:
    """A file that declares a document type is refused unread, so no entity is expanded and nothing is fetched."""
    tables: dict[str, tuple[list[str], list[list[str]]]] = {}
    open_tags: list[str] = []
    lines: list[list[str]] = []

    def refuse_doctype(*_parts: object) -> None:
        text = _("{file} declares entities or outside references, which EwE never writes. Export it from EwE again.")
        raise UserError(text.format(file=file))

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal lines
        open_tags.append(tag)
        if tag == "Table":
            lines = []
            columns = [column.split(":")[0].lower() for column in attributes.get("Columns", "").split(",")]
            tables[attributes.get("Name", "").lower()] = columns, lines
        elif tag == "Row":
            lines.append([])

    def text(piece: str) -> None:
        if open_tags[-1] == "Row":
            lines[-1].append(piece)

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _tag: open_tags.pop()
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError):
        raise damaged(file) from None

    @cache
    def rows(name: str) -> list[Entry]:
        columns, pieces = tables.get(name, ([], []))
        try:
            cells = [next(csv.reader([" ".join("".join(line).splitlines())]), []) for line in pieces]
        except csv.Error:
            raise damaged(file) from None
        if name in MODEL_TABLES and any(len(row) != len(columns) for row in cells):
            raise damaged(file)
        return [dict(zip(columns, row, strict=False)) for row in cells]

    return Database(file, rows)


def from_access(path: Path) -> Database:
    from access_parser import AccessParser  # noqa: PLC0415 - not needed until such a file is opened

    logging.getLogger("access_parser").setLevel(logging.CRITICAL + 1)  # it would print to the terminal
    try:
        database = AccessParser(str(path))
        names = {name.lower(): name for name in database.catalog}
    except Exception as error:  # a damaged database fails in many ways
        raise damaged(path.name) from error

    @cache
    def rows(name: str) -> list[Entry]:
        try:
            table = database.parse_table(names[name]) if name in names else {}
            keys = [key.lower() for key in table]
            # Columns of unequal length mean that a row was misread, and that the rest may be out of step.
            return [dict(zip(keys, row, strict=True)) for row in zip(*table.values(), strict=name in MODEL_TABLES)]
        except Exception as error:
            raise damaged(path.name) from error

    return Database(path.name, rows)
