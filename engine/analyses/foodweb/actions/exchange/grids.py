"""EwE's grids and time series, as it saves or copies them, and Rpath's diet."""

from engine.analyses.foodweb.actions.exchange.cells import Brought, cell_of, filled, matrix_rows, text_of
from engine.analyses.foodweb.actions.exchange.rpath import Lines
from engine.analyses.foodweb.read.names import is_import, is_sum, named_in, plain
from engine.declare.fields import Table
from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Cell, Row, Rows, Sheet
from engine.files.tables.headings import Vocabulary
from engine.text.language import _
from engine.text.wording import list_text, quoted

SERIES_KINDS = {0.0: "biomass", 1.0: "absolute_biomass", 6.0: "catch", 61.0: "catch"}
EFFORT = 3.0


def without_numbers(lines: Lines) -> Lines:
    """EwE numbers its rows in a column before the names, as R does."""
    numbered = sum(text_of(line[0]).isdigit() and not text_of(line[1]).isdigit() for line in lines[1:] if len(line) > 2)
    return (
        [line[1:] for line in lines] if lines[0][0] is None and numbered * 2 >= len(lines) - 4 and numbered else lines
    )


def is_diet(lines: Lines) -> bool:
    names = [text_of(line[0]) for line in lines[1:]]
    known = {*map(plain, names), *(str(number + 1) for number in range(len(names)))}
    headings = [plain(text_of(cell)) for cell in lines[0][1:] if cell is not None]
    return bool(headings) and 2 * sum(heading in known for heading in headings) > len(headings)


def read_diet(lines: Lines, marks: Marks) -> Brought:
    body = [line for line in lines[1:] if line[0] is not None and not is_sum(text_of(line[0]))]
    names = [text_of(line[0]) for line in body if not is_import(text_of(line[0]))]
    numbered = {str(number + 1): name for number, name in enumerate(names)}
    headings = [text if text in names else numbered.get(text, text) for text in map(text_of, lines[0][1:])]
    cells = {
        text_of(line[0]): {
            heading: cell_of(cell, marks) for heading, cell in zip(headings, line[1:], strict=True) if heading
        }
        for line in body
    }
    return Brought({"diet": matrix_rows("prey", cells)})


def basic_columns(lines: Lines, groups: Table) -> dict[int, str]:
    """The columns of EwE's Basic input, by position."""
    vocabulary, found = Vocabulary(groups.columns[2:]), {}
    for position, heading in enumerate(map(text_of, lines[0])):
        if match := vocabulary.match([heading.split("(")[0]]):
            found[position] = match[0]
    return found if {"biomass", "pb"} <= set(found.values()) else {}


def read_basic_input(lines: Lines, marks: Marks, columns: dict[int, str]) -> Brought:
    rows: list[Row] = []
    headings = [text_of(cell) for cell in lines[0]]
    typed = next((position for position, heading in enumerate(headings) if plain(heading) == "type"), None)
    for line in lines[1:]:
        row = {key: cell for position, key in columns.items() if (cell := cell_of(line[position], marks)) is not None}
        if not row:  # the heading over a species' stanzas
            continue
        kind = "consumer" if row.get("qb") or row.get("pq") else "producer" if row.get("pb") else "detritus"
        rows.append({"group": text_of(line[0]), "type": kind if typed is None else text_of(line[typed]), **row})
    brought = Brought({"groups": tuple(rows)})
    if typed is None:
        brought.notes.append(_("The grid does not give each group's type, so it was judged from the blanks. Check it."))
    for position, heading in enumerate(headings[1:], 1):
        if position not in (*columns, typed) and any(cell_of(line[position], marks) for line in lines[1:]):
            brought.left_out.append(_("the column {name}").format(name=quoted(heading)))
    return brought


def read_by_fleet(lines: Lines, marks: Marks, key: str, sheet: Sheet) -> Brought:
    """A grid of landings, discards or prices. Its fleets are added to the table of fleets."""
    fleets = {
        position: text for position, text in enumerate(map(text_of, lines[0])) if position and text and not is_sum(text)
    }
    cells = {
        text_of(line[0]): {name: cell_of(line[position], marks) for position, name in fleets.items()}
        for line in lines[1:]
        if line[0] is not None and not is_sum(text_of(line[0]))
    }
    listed = set(map(plain, named_in(sheet, "fleets", "fleet")))
    new: Rows = tuple(
        {"fleet": name, "effort": 1.0} for name in fleets.values() if plain(name) not in listed and key != "prices"
    )
    rows = filled(matrix_rows("group", cells, always=fleets.values() if key != "prices" else ()))
    return Brought({key: rows, "fleets": sheet.rows("fleets") + new})


def _labelled(lines: Lines) -> dict[str, list[str]]:
    return {
        plain(text_of(line[0])).replace(" ", "").replace("_", ""): [text_of(cell) for cell in line[1:]]
        for line in lines[:8]
    }


def is_series(lines: Lines) -> bool:
    return {"poolcode", "type"} <= _labelled(lines).keys()


def read_series(lines: Lines, marks: Marks, sheet: Sheet, file: str) -> Brought:
    """A pool code is a group's number, or for effort a fleet's."""
    heads, groups, fleets = _labelled(lines), named_in(sheet, "groups", "group"), named_in(sheet, "fleets", "fleet")
    if not groups:
        raise UserError(
            _("{file} holds time series, which name groups by number. Import the model first.").format(file=file)
        )
    dated = [(year, line[1:]) for line in lines if isinstance(year := cell_of(line[0], marks), float)]
    if any(not year.is_integer() for year, _line in dated) or len({year for year, _line in dated}) < len(dated):
        raise UserError(_("{file} has more than one row for a year. Give yearly figures.").format(file=file))
    series: list[Row] = []
    efforts: dict[float, dict[str, Cell]] = {}
    skipped: dict[str, list[str]] = {}
    titles: set[str] = set()
    for column, code in enumerate(heads["poolcode"]):
        figures = {year: cell for year, line in dated if (cell := cell_of(line[column], marks)) is not None}
        title = text_of(lines[0][column + 1])[:150]
        title = f"{title} ({column + 1})" if title in titles else title
        titles.add(title)
        kind, pool = cell_of(heads["type"][column], marks), cell_of(code, marks)
        names = fleets if kind == EFFORT else groups
        if not figures:
            continue
        if not isinstance(kind, float) or (kind != EFFORT and kind not in SERIES_KINDS):
            skipped.setdefault(_("series of types other than biomass, catch and effort: {names}"), []).append(title)
        elif not isinstance(pool, float) or pool not in range(1, len(names) + 1):
            skipped.setdefault(_("series whose pool code is not in this web: {names}"), []).append(title)
        elif kind == EFFORT:
            for year, cell in figures.items():
                efforts.setdefault(year, {"year": year})[names[int(pool) - 1]] = cell
        else:
            weight = cell_of(heads["weight"][column], marks) if "weight" in heads else None
            shared = {"group": names[int(pool) - 1], "kind": SERIES_KINDS[kind], "name": title, "weight": weight}
            series += [{**shared, "year": year, "value": cell} for year, cell in figures.items()]
    tables = {"series": tuple(series), "effort_by_year": tuple(efforts[year] for year in sorted(efforts))}
    left_out = [
        text.format(names=list_text([quoted(name, 30) for name in some], most=3)) for text, some in skipped.items()
    ]
    return Brought({key: rows for key, rows in tables.items() if rows}, left_out)
