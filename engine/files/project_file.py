"""The .wildyield file: readable JSON. docs/using/window.md describes it."""

import base64
import json
import re
import sys
from collections.abc import Mapping
from math import isfinite
from pathlib import Path
from typing import Any, TypeVar

from engine import VERSION
from engine.declare.fields import Table
from engine.declare.problems import UserError
from engine.declare.sheet import MOST_SHEETS, Cell, Cover, Loan, Project, Sheet, Value
from engine.files.disk import fingerprint_of, read_bytes, write_bytes
from engine.project.catalog import analysis_named
from engine.text.language import _
from engine.text.wording import quoted, well_formed

SUFFIX = ".wildyield"
FORMAT_VERSION = 1
MOST_BYTES = 50_000_000
DEEPEST = 20
PNG_MARK = b"\x89PNG\r\n\x1a\n"

Kind = TypeVar("Kind")


class DamagedError(ValueError):
    """Names the part of the file that is not as we wrote it."""


def write_project(project: Project, path: Path, replacing: str | None = None) -> str:
    """Gives the fingerprint of what was written. With `replacing`, only the version of that one may be replaced."""
    write_bytes(path, content := project_bytes(project), replacing)
    return fingerprint_of(content)


def project_bytes(project: Project) -> bytes:
    return (_layout(to_document(project)) + "\n").encode("utf-8", errors="replace")


def read_project(path: Path) -> Project:
    return read_with_fingerprint(path)[0]


def read_with_fingerprint(path: Path) -> tuple[Project, str]:
    content = read_bytes(path, MOST_BYTES)
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        raise _damaged(path.name, _("line {number}").format(number=error.lineno)) from None
    except (ValueError, RecursionError):
        raise _damaged(path.name, _("its text")) from None
    return from_document(document, path.name), fingerprint_of(content)


def to_document(project: Project) -> dict[str, Any]:
    sheets = [
        {
            "name": sheet.name,
            "analysis": sheet.analysis,
            "inputs": sheet.values,
            "borrowed": {path: {"source": loan.source, "values": loan.cells} for path, loan in sheet.loans.items()},
            "imports": sheet.imports,
        }
        for sheet in project.sheets
    ]
    document = {"format": "wildyield", "format_version": FORMAT_VERSION, "saved_by": VERSION, "sheets": sheets}
    if (cover := project.cover) != Cover():
        logo = base64.b64encode(cover.logo).decode()
        document["cover"] = {"office": cover.office, "remarks": cover.remarks, "logo": logo}
    return document


def from_document(document: object, file: str) -> Project:
    """The one gate for a stored project. A later format's migration step goes here."""
    if not isinstance(document, dict) or document.get("format") != "wildyield":
        raise UserError(_("{file} is not a WildYield project. Choose a file that WildYield saved.").format(file=file))
    try:
        if _expect(document.get("format_version"), int, "format_version") > FORMAT_VERSION:
            text = _(
                "{file} was saved by a newer WildYield ({theirs}) than this one ({ours}). "
                "Install the newer one to open it."
            )
            raise UserError(text.format(file=file, theirs=str(document.get("saved_by", "?"))[:20], ours=VERSION))
        document = _mended(document)
        entries = _expect(document.get("sheets"), list, "sheets")
        if len(entries) > MOST_SHEETS:
            text = _("{file} has {count:,} sheets, and the limit is {limit}. Split it into several projects.")
            raise UserError(text.format(file=file, count=len(entries), limit=MOST_SHEETS))
        sheets = tuple(_sheet(_expect(entry, dict, "sheets"), file) for entry in entries)
        if len({sheet.name for sheet in sheets}) < len(sheets):
            raise DamagedError("name")
        cover = _cover(_expect(document.get("cover", {}), dict, "cover"))
    except DamagedError as error:
        raise _damaged(file, quoted(error)) from None
    return Project(sheets, cover)


def _mended(stored: Any, depth: int = 0) -> Any:
    """JSON can hold what Python and Qt choke on: half a letter, a number past any float, and endless nesting."""
    if isinstance(stored, str):
        return well_formed(stored)
    if depth > DEEPEST:
        raise DamagedError("sheets")
    if isinstance(stored, dict):
        return {well_formed(key): _mended(value, depth + 1) for key, value in stored.items()}
    if isinstance(stored, list | tuple):
        return [_mended(value, depth + 1) for value in stored]
    return str(stored) if isinstance(stored, int) and abs(stored) > sys.float_info.max else stored


def _cover(stored: Mapping[str, Any]) -> Cover:
    try:
        logo = base64.b64decode(_expect(stored.get("logo", ""), str, "logo"), validate=True)
    except ValueError:
        raise DamagedError("logo") from None
    if logo and not logo.startswith(PNG_MARK):
        raise DamagedError("logo")
    remarks = _expect(stored.get("remarks", {}), dict, "remarks")
    texts = {name: _expect(text, str, "remarks") for name, text in remarks.items()}
    return Cover(_expect(stored.get("office", ""), str, "office"), logo, texts)


def _damaged(file: str, where: str) -> UserError:
    text = _(
        "{file} is damaged at {where}, or is not a WildYield project. It has not been changed. Open a backup copy."
    )
    return UserError(text.format(file=file, where=where))


def _expect(value: object, kind: type[Kind], where: str) -> Kind:
    if not isinstance(value, kind):
        raise DamagedError(where)
    return value


def _sheet(entry: Mapping[str, Any], file: str) -> Sheet:
    key = _expect(entry.get("analysis"), str, "analysis")
    try:
        declared = analysis_named(key).inputs
    except UserError:
        raise _unknown(file, key) from None
    sheet = Sheet(
        _expect(entry.get("name"), str, "name"),
        key,
        loans={path: _loan(loan) for path, loan in _expect(entry.get("borrowed", {}), dict, "borrowed").items()},
        imports={
            table: tuple(_expect(recipe, dict, "imports") for recipe in _expect(recipes, list, "imports"))
            for table, recipes in _expect(entry.get("imports", {}), dict, "imports").items()
        },
    )
    for name, stored in _expect(entry.get("inputs"), dict, "inputs").items():
        if name not in declared:
            raise _unknown(file, name)
        item = declared[name]
        sheet = sheet.with_value(name, _rows(item, stored, file) if isinstance(item, Table) else _cell(stored, name))
    return sheet


def _unknown(file: str, name: str) -> UserError:
    text = _(
        "{file} uses {name}, which this WildYield ({ours}) does not know. "
        "It was probably saved by a newer one: install that."
    )
    return UserError(text.format(file=file, name=quoted(name), ours=VERSION))


def _rows(table: Table, stored: object, file: str) -> Value:
    known = {column.key for column in table.columns}
    rows = [_expect(row, dict, table.key) for row in _expect(stored, list, table.key)]
    for row in rows:
        for key in () if table.more else row.keys() - known:
            raise _unknown(file, f"{table.key}.{key}")
    return tuple({key: _cell(cell, table.key) for key, cell in row.items()} for row in rows)


def _loan(stored: object) -> Loan:
    entry = _expect(stored, dict, "borrowed")
    cells = tuple(_cell(cell, "borrowed") for cell in _expect(entry.get("values"), list, "borrowed"))
    return Loan(_expect(entry.get("source"), str, "borrowed"), cells)


def _cell(stored: object, where: str) -> Cell:
    if stored is None or isinstance(stored, str | bool):
        return stored
    if isinstance(stored, int | float) and isfinite(stored):
        return float(stored)
    raise DamagedError(where)


def _layout(value: object, depth: int = 0) -> str:
    """JSON with one table row to a line, and 400 for 400.0."""
    if not isinstance(value, Mapping | list | tuple):
        return re.sub(r"^(-?\d+)\.0$", r"\1", json.dumps(value, ensure_ascii=False))
    if isinstance(value, Mapping):
        children, ends = list(value.values()), "{}"
        parts = [f"{_layout(key)}: {_layout(child, depth + 1)}" for key, child in value.items()]
    else:
        children, ends = list(value), "[]"
        parts = [_layout(child, depth + 1) for child in value]
    if not any(isinstance(child, Mapping | list | tuple) for child in children):
        return ends[0] + ", ".join(parts) + ends[1]
    indent = "\n" + "  " * (depth + 1)
    return ends[0] + indent + ("," + indent).join(parts) + indent[:-2] + ends[1]
