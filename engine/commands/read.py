"""`wildyield read`: what would be read from each file, with nothing run."""

import json

from engine.commands.assemble import Assembly
from engine.commands.printing import table_text
from engine.declare.problems import UserError
from engine.files.tables.log import meaning_labels
from engine.files.tables.proof import as_read, column_proofs, verdict
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import source_label
from engine.text.language import _


def read_command(assembly: Assembly, *, as_json: bool) -> str:
    if not assembly.readings:
        raise UserError(_("There is nothing to read. Give a file with --table NAME=FILE."))
    tables, warnings = assembly.analysis.tables, assembly.warnings
    if as_json:
        document = {
            "summary": {},
            "tables": {key: _rows(assembly, key) for key in assembly.readings},
            "totals": {
                key: {p.column.key: {"total": p.total, "agrees": p.agrees} for p in column_proofs(tables[key], reading)}
                for key, reading in assembly.readings.items()
            },
            "notes": [what_was_read(key, reading) for key, reading in assembly.every_reading],
            "warnings": warnings,
        }
        return json.dumps(document, allow_nan=False)
    parts = []
    for key, reading in assembly.every_reading:
        proofs = column_proofs(tables[key], reading)
        parts += [what_was_read(key, reading), table_text(as_read(tables[key], reading))]
        parts.append("\n".join([*(f"{proof.column.label}: {proof.text}" for proof in proofs), verdict(proofs)]))
    return "\n\n".join([*parts, *(_("Warning: {text}").format(text=warning) for warning in warnings)])


def _rows(assembly: Assembly, key: str) -> list[dict[str, object]]:
    rows = assembly.sheet.rows(key)
    read = {column for name, reading in assembly.every_reading if name == key for column in reading.keys}
    columns = [c.key for c in assembly.analysis.tables[key].with_columns(sorted(read)).columns if c.key in read]
    return [
        {c: int(cell) if isinstance(cell := row.get(c), float) and cell.is_integer() else cell for c in columns}
        for row in rows
    ]


def what_was_read(key: str, reading: Reading) -> str:
    pairs = [
        name if name == column else f"{source_label(name)} → {column}"
        for name, column in reading.recipe.columns.items()
    ]
    pairs += [
        f"{word} → {meaning_labels()[meaning]}"
        for words in reading.words.values()
        for word, (meaning, _animals) in list(words.items())[:20]
        if word
    ]
    text = _("{place}: read {count:,} rows of {table}: {columns}.")
    line = text.format(place=reading.where(), count=len(reading.rows), table=key, columns=_(", ").join(pairs))
    return " ".join([line, *reading.notes])
