"""Follow a recipe: the table as we read it, with everything that the user should know about how."""

from dataclasses import dataclass, field, replace
from itertools import islice
from math import fsum

from engine.declare.check import Checked, check_table
from engine.declare.fields import Age, Cell, Field, Number, Share, Table, Text, Year
from engine.declare.parse import AmbiguousError, Marks, as_excel_keeps
from engine.declare.problems import Place, UserError
from engine.files.sources.grid import Book, Content, Grid
from engine.files.tables import totals
from engine.files.tables.block import Block, find_block
from engine.files.tables.columns import is_measure, marks_shown, read_values, share_evidence, share_unit, unit_labels
from engine.files.tables.frame import Frame, Source, make_frame
from engine.files.tables.headings import unit_in
from engine.files.tables.looks import figure_of, is_total, is_word, text_of
from engine.files.tables.recipe import UNFOLDED_YEAR, Recipe, source_label
from engine.language import _, ngettext
from engine.project import Rows, trimmed
from engine.wording import list_text, quoted

MOST_REMARKS = 8  # of one kind: more would only bury the rest


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. Each answer is a label and the recipe that it leads to."""

    text: str
    answers: tuple[tuple[str, Recipe], ...]


@dataclass
class Reading:
    recipe: Recipe
    rows: Rows = ()
    errors: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    block: Block | None = None
    frame: Frame = field(default_factory=dict)
    records: list[int] = field(default_factory=list)  # for each row, its first record in the frame
    lines_read: set[int] = field(default_factory=set)  # of the block
    bad_cells: set[tuple[int, int]] = field(default_factory=set)  # in the grid
    origin: tuple[Book, Grid] | None = None

    @property
    def is_usable(self) -> bool:
        return not self.errors and not self.questions

    def or_raise(self) -> "Reading":
        if not self.is_usable:
            raise UserError("\n".join([*(question.text for question in self.questions), *self.errors]))
        return self

    def cell_of(self, place: Place) -> tuple[int, int] | None:
        names = [name for name, key in self.recipe.columns.items() if key == place.column and name in self.frame]
        if place.row is None or not names or place.row >= len(self.records):
            return None
        return self.frame[names[0]].locate(self.records[place.row])

    def where(self, cell: tuple[int, int] | None = None) -> str:
        return self.origin[0].where(self.origin[1], cell) if self.origin else ""


def read_table(book: Book, table: Table, recipe: Recipe) -> Reading:
    """Never raises for anything in the file: what is wrong is listed in the reading."""
    reading = Reading(recipe)
    table = table.with_columns(recipe.columns.values())
    grid = book.grid(recipe.sheet)
    if grid is None:
        text = _("{file} has no sheet named {name}. Choose one of: {names}.")
        names = list_text([other.name for other in book.grids])
        reading.errors.append(text.format(file=book.name, name=quoted(recipe.sheet), names=names))
        return reading
    reading.origin = (book, grid)
    try:
        reading.block = find_block(grid, recipe)
        reading.frame = make_frame(reading.block, recipe)
        _Reader(reading, table, book.marks).read()
    except UserError as error:
        reading.errors.append(_("{place}: {problem}").format(place=reading.where(), problem=error))
    return reading


class _Reader:
    def __init__(self, reading: Reading, table: Table, marks: Marks) -> None:
        self.reading, self.recipe, self.frame, self.table = reading, reading.recipe, reading.frame, table
        wanted = [*self.recipe.columns, *self.recipe.keep, *self.recipe.drop]
        if lost := [quoted(source_label(name)) for name in wanted if name not in self.frame]:
            raise UserError(_("There is no heading {names}. Choose the columns again.").format(names=list_text(lost)))
        self.sources: dict[str, list[Source]] = {
            column.key: found
            for column in table.columns
            if (found := [self.frame[name] for name, key in self.recipe.columns.items() if key == column.key])
        }
        self.columns = [table.column(key) for key in self.sources]
        measures = [source.cells for c in self.columns if is_measure(c) for source in self.sources[c.key]]
        self.marks = Marks(self.recipe.marks) if self.recipe.marks else marks_shown(measures, marks)

    def read(self) -> None:
        self._require_columns()
        if not self.columns:
            return
        records = self._records()
        body = self.reading.block.body if self.reading.block else []
        self.reading.lines_read = {body[record % len(body)] for record in records}
        values = {column.key: self._values(column, records) for column in self.columns}
        if not self.reading.is_usable:
            records = records[: self.table.most_rows]
        elif self.recipe.add_up:
            records, values = self._added_up(records, values)
        elif len(records) > self.table.most_rows:
            text = _("There are {count:,} rows, and this table takes {limit:,}. Filter them, or sum them by year.")
            raise UserError(text.format(count=len(records), limit=self.table.most_rows))
        order = [
            at for at in self._order(values, len(records)) if any(cells[at] is not None for cells in values.values())
        ]
        self.reading.records = [records[index] for index in order]
        self.reading.rows = trimmed({key: cells[index] for key, cells in values.items()} for index in order)
        if self.reading.is_usable:
            self._check()
        self._describe()

    def _say(self, remarks: list[str], text: str, cell: tuple[int, int] | None, column: Field | None = None) -> None:
        place = self.reading.where(cell) + (_(", ") + f"{column.label} [{column.key}]" if column else "")
        if len(remarks) < MOST_REMARKS:
            remarks.append(_("{place}: {problem}").format(place=place, problem=text))
        if cell and remarks is self.reading.errors:
            self.reading.bad_cells.add(cell)

    def _require_columns(self) -> None:
        for column in self.table.columns:
            needed = (
                column.required
                and column.default is None
                and (column.key in self.table.unique or not self.recipe.merge)
            )
            if needed and column.key not in self.sources:
                text = _("No column is read as {label} [{key}]. Give the file a column with that heading.")
                self._say(self.reading.errors, text.format(label=column.label, key=column.key), None)
        if not self.columns and not self.reading.errors:
            self._say(self.reading.errors, _("None of its headings was recognised. Choose the columns to read."), None)

    def _labels(self) -> list[tuple[Source, bool]]:
        """The columns that say what a row is, and whether a total in them may be worded loosely."""
        kinds = {source.name: column for column in self.columns for source in self.sources[column.key]}
        labels: list[tuple[Source, bool]] = []
        leading = True
        for source in self.frame.values():
            kind = kinds.get(source.name)
            leading &= not (kind and is_measure(kind))
            has_words = leading and (not labels or any(map(is_word, islice(source.cells, 50))))
            if (kind and not is_measure(kind)) or source.name == UNFOLDED_YEAR or has_words:
                labels.append((source, not isinstance(kind, Text)))
        return labels

    def _records(self) -> list[int]:
        """Those that are read: not totals, not filtered out, and not blank in every column that is read."""
        labels = self._labels()
        total_records, averages = totals.summary_records(labels)
        used = [source.cells for sources in self.sources.values() for source in sources]
        filled = [record for record, cells in enumerate(zip(*used, strict=True)) if cells.count(None) < len(cells)]
        parts = [record for record in filled if record not in total_records and record not in averages]
        self._check_totals([source for source, _loosely in labels], total_records, parts)
        asks_for_totals = any(is_total(value, loosely=True) for values in self.recipe.keep.values() for value in values)
        records = filled if asks_for_totals else parts
        for filters, wanted in ((self.recipe.keep, True), (self.recipe.drop, False)):
            for name, texts in filters.items():
                cells, listed = self.frame[name].cells, set(texts)
                passing = {cell for cell in set(cells) if (text_of(cell) in listed) == wanted}
                records = [record for record in records if cells[record] in passing]
        if asks_for_totals and len({record in total_records for record in records}) > 1:
            raise UserError(_("The filter keeps totals beside their parts, which would count them twice. Untick one."))
        if left_out := len((total_records | averages).difference(records)):
            text = ngettext(
                "{count:,} row of totals or averages was left out.",
                "{count:,} rows of totals or averages were left out.",
                left_out,
            )
            self.reading.notes.append(text.format(count=left_out))
        if not records:
            raise UserError(_("No rows are left to read. Check the range and the filters."))
        return records

    def _check_totals(self, labels: list[Source], total_records: set[int], parts: list[int]) -> None:
        amounts = [
            source
            for column in self.columns
            if isinstance(column, Number) and column.counts
            for source in self.sources[column.key]
            if source.places
        ]
        for found in (
            totals.row_mismatches(labels, amounts, total_records, parts, self.marks),
            totals.column_mismatches(self.frame, amounts, parts, self.marks),
        ):
            for miss in islice(found, 3):
                text = _("This total is {stated:,.12g}, but its parts add up to {found:,.12g}. Check the file.")
                self._say(self.reading.warnings, text.format(stated=miss.stated, found=miss.found), miss.cell)

    def _values(self, column: Field, records: list[int]) -> list[Cell]:
        sources = self.sources[column.key]
        if len(sources) > 1 and (not is_measure(column) or isinstance(column, Share)):
            names = list_text([quoted(source_label(source.name)) for source in sources])
            raise UserError(
                _("{names} cannot be added together as {label}. Keep one.").format(names=names, label=column.label)
            )
        read = [self._source_values(column, source, records) for source in sources]
        if isinstance(column, Text) and column.key in self.table.unique:
            return self._with_names_carried_down(column, read[0])
        if len(read) == 1 or not self.reading.is_usable:
            return read[0]
        return self._sums(column, [list(cells) for cells in zip(*read, strict=True)])

    def _source_values(self, column: Field, source: Source, records: list[int]) -> list[Cell]:
        cells = [source.cells[record] for record in records]
        unit = self._unit(column, source, cells, records)
        marks = self.marks
        # Thousands of animals are written 1,234 far more often than 1.234 animals are counted, so that is asked.
        if (
            isinstance(column, Number)
            and column.counts
            and marks is Marks.COMMA
            and not self.recipe.marks
            and unit == "plain"
        ):
            marks = Marks.GROUPED
        values = read_values(column, cells, marks, unit, self.recipe.first_month)
        for index, fault in islice(values.faults.items(), 200):
            cell = source.locate(records[index])
            if isinstance(fault, AmbiguousError) and is_measure(column):
                self._ask_marks(str(fault), cell, column)
            else:
                self._say(self.reading.errors, str(fault), cell, column)
        return values.cells

    def _ask(self, text: str, cell: tuple[int, int], column: Field, answers: dict[str, Recipe]) -> None:
        remarks: list[str] = []
        self._say(remarks, text, cell, column)
        self.reading.bad_cells.add(cell)
        if all(dict(question.answers) != answers for question in self.reading.questions):
            self.reading.questions.append(Question(remarks[0], tuple(answers.items())))

    def _ask_marks(self, text: str, cell: tuple[int, int], column: Field) -> None:
        answers = {
            _("1,234.5: the comma marks thousands"): replace(self.recipe, marks=Marks.POINT.value),
            _("1.234,5: the comma marks decimals"): replace(self.recipe, marks=Marks.COMMA.value),
        }
        self._ask(text, cell, column, answers)

    def _unit(self, column: Field, source: Source, cells: list[Content], records: list[int]) -> str:
        if not is_measure(column):
            return "plain"
        if column.key in self.recipe.units:
            return self.recipe.units[column.key]
        unit = (
            unit_in(source.name)
            if unit_in(source.name) != unit_in(column.heading) or isinstance(column, Share)
            else None
        )
        if isinstance(column, Share):
            try:
                unit = share_unit(cells, self.marks, headed_percent=unit == "percent", beside_shares=self._has_shares())
            except AmbiguousError as error:
                record = next(
                    r for r in records if figure_of(source.cells[r], self.marks) and "%" not in text_of(source.cells[r])
                )
                self._ask_unit(
                    str(error), source.locate(record), column, {"percent": _("1 means 1%"), "plain": _("1 means 100%")}
                )
                return "plain"
        elif unit is None and isinstance(column, Number) and column.counts and (titled := self._unit_in_title()):
            labels = {titled: unit_labels()[titled], "plain": unit_labels()["plain"]}
            text = _("The title gives a unit, so this figure is ambiguous. Put the unit in the column's heading.")
            self._ask_unit(text, source.locate(records[0]), column, labels)
        if unit not in (None, "plain"):
            text = _("{name} was read as: {unit}.")
            self.reading.notes.append(text.format(name=quoted(source.name), unit=unit_labels()[unit or "plain"]))
        return unit or "plain"

    def _ask_unit(self, text: str, cell: tuple[int, int], column: Field, labels: dict[str, str]) -> None:
        answers = {
            label: replace(self.recipe, units={**self.recipe.units, column.key: unit}) for unit, label in labels.items()
        }
        self._ask(text, cell, column, answers)

    def _has_shares(self) -> bool:
        """Whether the table writes any share as a plain fraction, which tells what a bare 1 means."""
        shares = [source for c in self.columns if isinstance(c, Share) for source in self.sources[c.key]]
        return any(0 < value < 1 for source in shares for value in share_evidence(source.cells, self.marks)[0])

    def _unit_in_title(self) -> str | None:
        assert self.reading.origin
        top = self.recipe.turned(*self.recipe.corner(self.recipe.start))[0]
        above = [
            cell for row in self.reading.origin[1].rows[max(top - 5, 0) : top] for cell in row if isinstance(cell, str)
        ]
        return next((unit for cell in above if (unit := unit_in(cell)) not in (None, "percent")), None)

    def _with_names_carried_down(self, column: Field, names: list[Cell]) -> list[Cell]:
        if None in names and names[0] is not None:
            self.reading.notes.append(_("A blank in {label} was read as the name above it.").format(label=column.label))
            for index in range(1, len(names)):
                names[index] = names[index] or names[index - 1]
        return names

    def _sums(self, column: Field, groups: list[list[Cell]]) -> list[Cell]:
        """Missing is not zero: a sum of nothing is blank, and a sum with gaps is named."""
        sums: list[Cell] = []
        partial = 0
        for group in groups:
            figures = [cell for cell in group if isinstance(cell, float)]
            sums.append(as_excel_keeps(fsum(figures)) if figures else None)
            partial += 0 < len(figures) < len(group)
        if partial:
            text = _("Some figures are missing from {count:,} of the sums, which may therefore be too low.")
            self._say(self.reading.warnings, text.format(count=partial), None, column)
        return sums

    def _added_up(self, records: list[int], values: dict[str, list[Cell]]) -> tuple[list[int], dict[str, list[Cell]]]:
        keys = [column.key for column in self.columns if not is_measure(column)]
        groups: dict[tuple[Cell, ...], list[int]] = {}
        for index, identity in enumerate(
            zip(*(values[key] for key in keys), strict=True) if keys else [()] * len(records)
        ):
            groups.setdefault(identity, []).append(index)
        if len(groups) > self.table.most_rows:
            text = _("There are {count:,} rows even when summed, and this table takes {limit:,}. Filter them.")
            raise UserError(text.format(count=len(groups), limit=self.table.most_rows))
        summed: dict[str, list[Cell]] = {}
        for column in self.columns:
            cells = values[column.key]
            if isinstance(column, Share) and len(groups) < len(records):
                raise UserError(
                    _("{label} is a share, which cannot be summed. Filter the rows instead.").format(label=column.label)
                )
            if isinstance(column, Number) and is_measure(column):
                for index, cell in enumerate(cells):  # a sum would hide a negative count
                    if isinstance(cell, float) and cell < column.low:
                        self._say(
                            self.reading.errors,
                            column.fault(cell) or "",
                            self.sources[column.key][0].locate(records[index]),
                            column,
                        )
                summed[column.key] = self._sums(column, [[cells[i] for i in group] for group in groups.values()])
            else:
                summed[column.key] = [cells[group[0]] for group in groups.values()]
        self.reading.notes.append(
            _("{records:,} rows were summed into {rows:,}.").format(records=len(records), rows=len(groups))
        )
        return [records[group[0]] for group in groups.values()], summed

    def _order(self, values: dict[str, list[Cell]], count: int) -> list[int]:
        """Names in the file's order; within a name, years and ages rising."""
        ranks: list[list[float]] = []
        for column in self.columns:
            cells = values[column.key][:count]
            if column.key in self.table.unique and isinstance(column, Text):
                firsts = {name: rank for rank, name in enumerate(dict.fromkeys(cells))}
                ranks.append([firsts[name] for name in cells])
            elif column.key in self.table.unique and isinstance(column, Year | Age):
                ranks.append([cell if isinstance(cell, float) else -1 for cell in cells])
        return sorted(range(count), key=lambda index: [rank[index] for rank in ranks])

    def _check(self) -> None:
        checked = Checked()
        unique = tuple(key for key in self.table.unique if key in self.sources)
        check_table(replace(self.table, columns=tuple(self.columns), unique=unique), self.reading.rows, checked)
        for problem in checked.errors:
            place = problem.place or Place(self.table.key)
            column = self.table.column(place.column) if place.column else None
            self._say(self.reading.errors, problem.text, self.reading.cell_of(place), column)
        repeats = unique and len({tuple(row.get(key) for key in unique) for row in self.reading.rows}) < len(
            self.reading.rows
        )
        if repeats and (others := [s.name for s, _loosely in self._labels() if s.name not in self.recipe.columns]):
            text = _("If the rows belong to several units ({name}), filter them or sum them in the import window.")
            self.reading.errors.insert(1, text.format(name=quoted(source_label(others[0]))))

    def _describe(self) -> None:
        reading, block = self.reading, self.reading.block
        assert block
        unused = [quoted(name) for name, s in self.frame.items() if name not in self.recipe.columns and s.places]
        if unused:
            reading.notes.append(_("Not read: {names}.").format(names=list_text(unused)))
        for line in block.passed_over[:3]:
            place = next(place for place in block.places if block.lines[line][place] is not None)
            text = _("{text} stands alone among the rows, and was passed over.").format(
                text=quoted(block.lines[line][place])
            )
            self._say(reading.warnings, text, self.recipe.turned(line, place))
        if block.more_from is not None:
            text = _("What follows from here looks like another table, and was not read.")
            self._say(reading.warnings, text, self.recipe.turned(block.more_from, block.places[0]))
