"""pandas at the Python door: a sheet from DataFrames and keywords, and results as DataFrames."""

import difflib
import sys
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.declare.analysis import Analysis
from engine.declare.fields import Choice, Field, Link, Number, Table, one_line
from engine.declare.problems import UserError
from engine.declare.result import Result, ResultTable
from engine.declare.sheet import Cell, Project, Rows, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import joined
from engine.project.running import Memo
from engine.text.language import _, current_wording
from engine.text.wording import list_text, quoted

if TYPE_CHECKING:
    import pandas as pd


def known_key(key: str, known: Iterable[str], owner: str) -> str:
    keys = list(known)
    if key in keys:
        return key
    text = _("{owner} has no {name}.").format(owner=owner, name=quoted(key))
    if close := difflib.get_close_matches(key.lower(), keys, n=1):
        text += " " + _("Did you mean {name}?").format(name=quoted(close[0]))
    raise UserError(text + " " + _("It has: {names}.").format(names=list_text(keys, most=40)))


class Filler:
    """Puts Python's values into a sheet. A result that is given for a link brings its sheets into the project."""

    def __init__(self, project: Project, sheet: Sheet) -> None:
        self.project, self.sheet, self.memo = project.with_sheet(sheet), sheet, Memo()

    def fill(self, inputs: Mapping[str, object]) -> None:
        analysis = analysis_named(self.sheet.analysis)
        for key, value in inputs.items():
            item = analysis.inputs[known_key(key, analysis.inputs, analysis.key)]
            stored = self._rows(item, value) if isinstance(item, Table) else self._cell(item, value)
            own = [path for path in self.sheet.loans if path.partition(".")[0] == key]
            self.sheet = self.sheet.with_value(key, stored).owned(own)
        self.project = self.project.with_sheet(self.sheet)

    def _cell(self, item: Field, value: object) -> Cell:
        if isinstance(value, Result) and isinstance(item, Link):
            return self._linked(value)
        value = value.item() if isinstance(value, np.generic) else value
        if value is None or value != value:  # noqa: PLR0124 - NaN is a blank
            return None
        if isinstance(value, int) and abs(value) > sys.float_info.max:
            value = f"{Decimal(value):.3e}"
        return item.keep(value if isinstance(value, str | int | float | date) else str(value))

    def _linked(self, result: Result) -> str:
        assert result.sheet
        self.memo.keep(result, current_wording())
        lineage = (result.sheet, *result.sources)
        held = [sheet for sheet in self.project.sheets if sheet.name != self.sheet.name]
        if all(sheet in held for sheet in lineage):
            return result.sheet.name
        is_free = all(sheet in held or self.project.sheet(sheet.name) is None for sheet in lineage)
        new = tuple(sheet for sheet in lineage if not (is_free and sheet in held))
        self.project, added = joined(self.project, Project(new))
        return result.sheet.name if is_free else added[0].name

    def _rows(self, table: Table, value: Any) -> Rows:
        """Columns go by their keys, and one that is not known is refused: nothing is guessed or dropped."""
        import pandas as pd  # noqa: PLC0415

        try:
            frame = pd.DataFrame(value)
            frame = frame.reset_index() if any(frame.index.names) else frame
        except (ValueError, TypeError):
            text = _("{name} is a table. Give a DataFrame, or a list of rows.")
            raise UserError(text.format(name=quoted(table.key))) from None
        declared = [column.key for column in table.columns]
        keys = []
        for heading in map(one_line, frame.columns):
            further = table.more.key_for(heading) if table.more and heading not in declared else None
            keys.append(further or known_key(heading, declared, table.key))
            if keys.count(keys[-1]) > 1:
                raise UserError(_("There is already a column named {name}.").format(name=quoted(heading)))
        columns = [table.column(key) for key in keys]
        return tuple(
            {
                column.key: None if cell is pd.NA or cell is pd.NaT else self._cell(column, cell)
                for column, cell in zip(columns, row, strict=True)
            }
            for row in frame.itertuples(index=False)
        )


def result_frame(table: ResultTable) -> "pd.DataFrame":
    import pandas as pd  # noqa: PLC0415

    frame = pd.DataFrame({column.key: [row[column.key] for row in table.rows] for column in table.columns})
    for column in table.columns:
        if column.style != "text" and not any(isinstance(row[column.key], str | bool) for row in table.rows):
            figures = frame[column.key].astype(float).replace([np.inf, -np.inf], np.nan)
            frame[column.key] = figures.round().astype("Int64") if column.style == "year" else figures
    return frame


def catalog_frame(analyses: Iterable[Analysis]) -> "pd.DataFrame":
    import pandas as pd  # noqa: PLC0415

    return pd.DataFrame(
        {"analysis": one.key, "question": one.question, "examples": list(one.examples)} for one in analyses
    )


def inputs_frame(analysis: Analysis) -> "pd.DataFrame":
    import pandas as pd  # noqa: PLC0415

    def row(table: str | None, item: Field) -> dict[str, object]:
        allowed = list(item.options) if isinstance(item, Choice) else list(item.to) if isinstance(item, Link) else None
        return {
            "table": table,
            "key": item.key,
            "label": item.heading,
            "required": item.required and item.default is None,
            "default": item.default,
            "allowed": (item.low, item.high) if isinstance(item, Number) else allowed,
            "help": item.help,
        }

    columns = [row(key, column) for key, table in analysis.tables.items() for column in table.columns]
    return pd.DataFrame([*(row(None, item) for item in analysis.settings.values()), *columns])
