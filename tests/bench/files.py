"""Previewing a long harvest log, in CPU time: open it, guess its layout, and sum it or count its animals by year."""

import random
import tempfile
import time
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import xlsxwriter

from engine.commands.choices import read_by_choices
from engine.declare.fields import Number, Table, Year
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.tables.reader import read_table
from engine.project.catalog import analysis_named
from tests.bench.measure import in_new_process, peak_megabytes, report
from tests.support.spreadsheets import csv_file

TABLE = Table(
    "records",
    "Records",
    "",
    (Year("year", "Date", required=True), Number("harvest", "Harvest", counts=True)),
    unique=("year",),
)


def log(count, seventh):
    rng = random.Random(1)
    yield ["Date", "Tag", "Unit", "Sex", "Age", "Weight", seventh, "Hunter"]
    for tag in range(count):
        day = date(2000, 1, 1) + timedelta(rng.randrange(9000))
        yield [
            day,
            tag,
            f"Unit {rng.randrange(60)}",
            rng.choice("FM"),
            rng.randrange(9),
            rng.randrange(300, 900) / 10,
            1,
            f"H{rng.randrange(3000)}",
        ]


def preview(path):
    before, start = peak_megabytes(), time.process_time()
    book = open_book(Path(path))
    recipe = read_guessed(book, TABLE).recipe
    shown = time.process_time()
    assert len(read_table(book, TABLE, replace(recipe, add_up=True, first_month=1)).or_raise().rows) == 25
    return shown - start, time.process_time() - shown, peak_megabytes() - before


def count_animals(path):
    """A row for each animal, as the estimate's records, by season, sex and age."""
    table = analysis_named("estimate").tables["records"]
    before, start = peak_megabytes(), time.process_time()
    book = open_book(Path(path))
    assert read_guessed(book, table).is_log
    shown = time.process_time()
    assert len(read_by_choices(book, table, None, [("log", "true"), ("first_month", "1")]).or_raise().rows) == 25
    return shown - start, time.process_time() - shown, peak_megabytes() - before


def files(folder, rows):
    with xlsxwriter.Workbook(workbook := folder / "log.xlsx", {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate(rows):
            sheet.write_row(row, 0, cells)
    return csv_file(folder / "log.csv", rows), workbook


def main():
    with tempfile.TemporaryDirectory() as folder:
        for count, work, what in (
            (50_000, preview, "sum"),
            (500_000, preview, "sum"),
            (500_000, count_animals, "count animals"),
        ):
            for path in files(Path(folder), list(log(count, "Harvest" if work is preview else "Rifle"))):
                first, summed, memory = in_new_process(work, str(path))
                report(
                    f"{count:,} rows × 8, {path.suffix}: preview, {what}, memory",
                    f"{first:.2f} s, {summed:.2f} s, {memory:.0f} MB",
                    "preview in 2 s" if count == 50_000 else "as release 1.0",
                )
