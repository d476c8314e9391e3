"""Previewing a long harvest log: open it, guess its layout, and sum it by year."""

import random
import tempfile
import time
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import xlsxwriter

from engine.declare.fields import Number, Table, Year
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.tables.reader import read_table
from tests.bench.measure import in_new_process, peak_megabytes, report
from tests.support.spreadsheets import csv_file

TABLE = Table(
    "records",
    "Records",
    "",
    (Year("year", "Date", required=True), Number("harvest", "Harvest", counts=True)),
    unique=("year",),
)


def log(count):
    rng = random.Random(1)
    yield ["Date", "Tag", "Unit", "Sex", "Age", "Weight", "Harvest", "Hunter"]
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
    before, start = peak_megabytes(), time.perf_counter()
    book = open_book(Path(path))
    recipe = read_guessed(book, TABLE).recipe
    shown = time.perf_counter()
    assert len(read_table(book, TABLE, replace(recipe, add_up=True, first_month=1)).or_raise().rows) == 25
    return shown - start, time.perf_counter() - shown, peak_megabytes() - before


def main():
    with tempfile.TemporaryDirectory() as folder:
        for count in (50_000, 500_000):
            with xlsxwriter.Workbook(
                workbook := Path(folder) / "log.xlsx", {"default_date_format": "yyyy-mm-dd"}
            ) as book:
                sheet = book.add_worksheet()
                for row, cells in enumerate(log(count)):
                    sheet.write_row(row, 0, cells)
            for path in (csv_file(Path(folder) / "log.csv", log(count)), workbook):
                first, summed, memory = in_new_process(preview, str(path))
                target = "preview in 2 s" if count == 50_000 else "about ten times the above"
                report(
                    f"{count:,} rows × 8, {path.suffix}: preview, sum by year, memory",
                    f"{first:.2f} s, {summed:.2f} s, {memory:.0f} MB",
                    target,
                )
