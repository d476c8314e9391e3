"""The buttons that import a model and export one. What a file is is judged by its content."""

import difflib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from engine.analyses.foodweb.actions.exchange import ewe_files, ewe_model, grids, rpath
from engine.analyses.foodweb.actions.exchange.cells import Brought, text_of
from engine.analyses.foodweb.actions.handing_on import fitted_to
from engine.analyses.foodweb.read.names import group_names, named_in, plain
from engine.analyses.foodweb.read.web import read_fishery
from engine.declare.analysis import Action, Done, FileKind, Request
from engine.declare.check import check_sheet
from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Sheet
from engine.files.disk import read_bytes, write_bytes
from engine.files.sources.books import open_book
from engine.files.sources.grid import MOST_BYTES
from engine.files.tables.columns import marks_shown
from engine.project.catalog import analysis_named
from engine.text.language import _
from engine.text.wording import list_text

MODEL_SUFFIXES = (".eiixml", ".ewemdb", ".eweaccdb", ".mdb", ".accdb")
MOST_NEIGHBOURS = 12  # files that are looked into for the rest of Rpath's files
# What belongs to one web, and so goes when another is brought in.
OF_THE_WEB = (
    *("groups", "diet", "detritus_fate", "fleets", "landings", "discards", "prices", "money_unit", "first_year"),
    *(
        "vulnerability",
        "vulnerabilities",
        "effort_by_year",
        "forcing",
        "stanzas",
        "link_stanzas",
        "species",
        "baseline",
    ),
    *("feeding", "series", "fitted_groups"),
)


def import_action() -> Action:
    return Action(
        "import_model",
        _("Import from EwE or Rpath…"),
        _("A whole model from EwE, either file of Rpath's pair, or one of EwE's grids or time series saved as CSV."),
        _import,
        file=FileKind(_("EwE and Rpath files"), (*MODEL_SUFFIXES, ".csv")),
    )


def export_action() -> Action:
    return Action(
        "export_rpath",
        _("Export to Rpath…"),
        _("Write the model file that Rpath reads, and its diet file beside it."),
        _export,
        file=FileKind(_("Rpath model"), (".csv",), is_written=True),
    )


def _import(request: Request) -> Done:
    assert request.path
    path, sheet, analysis = request.path, request.sheet, analysis_named(request.sheet.analysis)
    brought = _read(path, sheet)
    usable = {key: value for key, value in brought.values.items() if key in analysis.inputs}
    if unusable := [key for key in brought.values if key not in usable]:
        labels = [analysis_named("foodweb-fit").inputs[key].label for key in unusable]
        brought.left_out.append(_("{tables}, which the fitting sheet takes").format(tables=list_text(labels)))
    replaced = {*usable, *(OF_THE_WEB if brought.is_whole else ())}
    sheet = replace(
        sheet,
        # A whole model gets a sheet of its own, unless this one has no web to lose.
        name=request.project.free_name(path.stem) if brought.is_whole and sheet.rows("groups") else sheet.name,
        values={key: value for key, value in sheet.values.items() if key not in replaced},
        loans={}
        if brought.is_whole
        else {key: loan for key, loan in sheet.loans.items() if key.split(".")[0] not in replaced},
        imports={key: recipes for key, recipes in sheet.imports.items() if key not in replaced},
    )
    for key, value in usable.items():
        sheet = sheet.with_value(key, value)
    if brought.is_whole:
        text = _("Read from {file}. Groups: {groups}. Fleets: {fleets}.")
        first = text.format(file=path.name, groups=len(sheet.rows("groups")), fleets=len(sheet.rows("fleets")))
    else:
        labels = [analysis.inputs[key].label for key in usable]
        first = _("Read from {file}: {tables}.").format(file=path.name, tables=list_text(labels) or _("none"))
    left_out = (
        [_("Left out:"), *(f"• {item}" for item in brought.left_out)]
        if brought.left_out
        else [_("Nothing was left out.")]
    )
    return Done(sheet, "\n".join([first, *brought.notes, *left_out]), view=sheet.name)


def _read(path: Path, sheet: Sheet) -> Brought:
    content = read_bytes(path, MOST_BYTES)
    if content[4:19] in (b"Standard Jet DB", b"Standard ACE DB"):
        return ewe_model.read_model(ewe_files.from_access(path))
    if path.suffix.lower() in MODEL_SUFFIXES:
        return ewe_model.read_model(ewe_files.from_xml(content, path.name))
    lines, marks = _lines(path)
    if grids.is_series(lines):
        return grids.read_series(lines, marks, sheet, path.name)
    if rpath.is_model(lines) or grids.is_diet(lines):
        return _model_or_diet(path, lines, marks, sheet)
    if columns := grids.basic_columns(lines, analysis_named("foodweb").tables["groups"]):
        return grids.read_basic_input(lines, marks, columns)
    # These three grids look alike, and only the name that EwE gives the file tells them apart.
    for word, key in (("price", "prices"), ("landing", "landings"), ("discards", "discards")):
        if word in path.stem.lower():
            return grids.read_by_fleet(lines, marks, key, sheet)
    text = _(
        "{file} is not a model, diet, basic input or time series from EwE or Rpath. "
        "If it holds landings, discards or prices, put that word in its name, or paste it into that table."
    )
    raise UserError(text.format(file=path.name))


def _model_or_diet(path: Path, lines: rpath.Lines, marks: Marks, sheet: Sheet) -> Brought:
    """With the other file of Rpath's pair, if that lies beside it. A diet for the sheet's own groups comes alone."""
    if rpath.is_model(lines):
        model = _rpath_model(path, lines, marks)
        for other, other_lines, other_marks in _neighbours(path):
            if _is_pair(lines, other_lines):
                return _paired(model, grids.read_diet(other_lines, other_marks), other)
        model.notes.append(_("Its diet file was not found beside it. Import that next."))
        return model
    diet = grids.read_diet(lines, marks)
    for other, other_lines, other_marks in () if _has_groups_of(sheet, lines) else _neighbours(path):
        if _is_pair(other_lines, lines):
            return _paired(_rpath_model(other, other_lines, other_marks), diet, other)
    return diet


def _rpath_model(path: Path, lines: rpath.Lines, marks: Marks) -> Brought:
    """With its two files of stanzas, if they lie beside it."""
    model = rpath.read_model(lines, marks, path.name)
    beside = [(other.name, rpath.records(its_lines, its_marks)) for other, its_lines, its_marks in _neighbours(path)]
    rpath.read_stanzas(model, beside)
    return model


def _lines(path: Path) -> tuple[rpath.Lines, Marks]:
    book = open_book(path)
    lines = [line for line in book.grids[0].rows if any(cell is not None for cell in line)]
    if len(lines) < 2 or len(lines[0]) < 2:
        raise UserError(_("{file} is empty. Choose the file that holds the table.").format(file=path.name))
    lines = grids.without_numbers(lines)
    return lines, marks_shown([line[1:] for line in lines[1:]], book.marks)


def _neighbours(path: Path) -> Iterator[tuple[Path, rpath.Lines, Marks]]:
    """The CSV files beside this one whose names are most like its own."""
    with suppress(OSError):
        beside = {
            other.name: other for other in path.parent.iterdir() if other.suffix.lower() == ".csv" and other != path
        }
        for name in difflib.get_close_matches(path.name, sorted(beside), n=MOST_NEIGHBOURS, cutoff=0):
            with suppress(UserError):
                yield beside[name], *_lines(beside[name])


def _is_pair(model: rpath.Lines, diet: rpath.Lines) -> bool:
    if not (rpath.is_model(model) and grids.is_diet(diet)):
        return False
    groups = {plain(text_of(line[0])) for line in model[1:] if text_of(line[1]) != "3"}
    return groups == {plain(text_of(line[0])) for line in diet[1:]} - {"import"}


def _has_groups_of(sheet: Sheet, diet: rpath.Lines) -> bool:
    groups = group_names(named_in(sheet, "groups", "group"))
    return all(groups.get(text_of(cell)) is not None for cell in diet[0][1:] if cell is not None)


def _paired(model: Brought, diet: Brought, other: Path) -> Brought:
    model.values |= diet.values
    model.notes.append(_("The other file of the pair is {file}.").format(file=other.name))
    return model


def _export(request: Request) -> Done:
    assert request.path
    path, sheet = request.path, fitted_to(request.sheet, "foodweb")
    diet_path = path.with_name(f"{path.stem}_diet{path.suffix}")
    model, diet = rpath.written(read_fishery(check_sheet(analysis_named("foodweb"), sheet).or_raise().inputs))
    if diet_path.exists() and not path.exists():  # the user has agreed to replace only a pair that they can see
        raise UserError(_("The diet would overwrite {file}. Choose another name.").format(file=diet_path.name))
    write_bytes(path, model.encode())
    write_bytes(diet_path, diet.encode())
    text = _(
        "{model} and {diet} were written. They hold the balance only: "
        "money, effort, vulnerabilities, forcing, stanzas and species have no place in them."
    )
    return Done(message=text.format(model=path.name, diet=diet_path.name))
