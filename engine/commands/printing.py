"""A result as text for a person, or as JSON for a script."""

import json
import textwrap
from collections.abc import Sequence
from math import isfinite

from engine.declare.result import Result, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import text_width


def as_json(result: Result, warnings: Sequence[str]) -> str:
    def defined(value: Cell) -> Cell:
        return None if isinstance(value, float) and not isfinite(value) else value

    document = {
        "conclusion": result.conclusion,
        "summary": {key: defined(value) for key, value in result.summary.items()},
        "tables": {
            table.key: [{key: defined(row[key]) for key in table.keys} for row in table.rows] for table in result.tables
        },
        "warnings": list(warnings),
        "seed": result.seed,
        "version": result.version,
    }
    return json.dumps(document, allow_nan=False)  # in ASCII, so that no console's code page can harm it


def as_text(result: Result, warnings: Sequence[str]) -> str:
    parts = [textwrap.fill(paragraph, 100) for paragraph in result.conclusion.splitlines()]
    for table in result.tables[:1]:
        parts += [table_text(table), textwrap.fill(table.note, 100)]
    parts.append(result.basis)
    parts += [_("Warning: {text}").format(text=warning) for warning in warnings]
    return "\n\n".join(part for part in parts if part)


def table_text(table: ResultTable) -> str:
    columns = []
    for measure in table.brief_columns:
        cells = [measure.label, *(measure.show(row[measure.key]) for row in table.rows)]
        pads = [" " * (max(map(text_width, cells)) - text_width(cell)) for cell in cells]
        columns.append(
            [cell + pad if measure.style == "text" else pad + cell for cell, pad in zip(cells, pads, strict=True)]
        )
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))
