"""Small files as offices in other countries keep them. Each is read rightly, or asks what leads to the truth."""

from datetime import date, timedelta

import pytest

from engine.commands.choices import choices_between, read_by_choices
from engine.files.sources.books import open_book
from engine.files.sources.grid import Book, Grid
from engine.files.sources.text import text_book
from engine.project.catalog import analysis_named
from tests.support.disguises import as_text
from tests.support.spreadsheets import xlsx_file

COUNTS, RECORDS = analysis_named("trend").tables["counts"], analysis_named("estimate").tables["records"]
YEARS, COUNT, CULL = list(range(1997, 2003)), [880, 905, 972, 1010, 1046, 1085], [93, 88, 101, 96, 120, 131]
HEADS, TRUTH = ["Year", "Count", "Cull"], list(zip(YEARS, COUNT, CULL, strict=True))
SUM, LOG = ("sum", "true"), ("log", "true")
DAYS = [date(2018 + at // 20, 11, 1) + timedelta(5 * (at % 20) + at // 20) for at in range(40)]  # two winters of 20


def rows(*columns):
    return list(zip(*columns, strict=True))


def read(lines, *choices, table=COUNTS, answer=None):
    """With `answer`, it must ask first, and that button is followed as a script would follow it."""
    book = lines if isinstance(lines, Book) else text_book(as_text(lines, ","), "a.csv")
    reading = read_by_choices(book, table, None, choices)
    if answer:
        assert not reading.is_usable
        buttons = dict(reading.questions[0].answers) if reading.questions else reading.cures
        reading = read_by_choices(book, table, None, [*choices, *choices_between(reading.recipe, buttons[answer])])
    return reading


def figures(reading, keys=("year", "count", "take")):
    return [tuple(row.get(key) for key in keys) for row in reading.or_raise().rows]


def culls(lines, *choices, answer=None):
    return figures(read(lines, LOG, ("first_month", "4"), *choices, table=RECORDS, answer=answer), ("year", "harvest"))


@pytest.mark.parametrize(
    "years",
    [
        [f"{year % 100:02}/{(year + 1) % 100:02}" for year in YEARS],
        [f"Saison {year}–{year + 1}" for year in YEARS],
        [f"{year} г." for year in YEARS],
        [f"{year % 7 + 1}. 3. {year}" for year in YEARS],
        [f"{year}. 03. {year % 7 + 11}." for year in YEARS],
        [f"{year % 7 + 1}. maaliskuuta {year}" for year in YEARS],
        [f"{year % 7 + 11}-Oct-{year % 100:02}" for year in YEARS],
        [f"{year % 4 + 14}.03.{year % 100:02}" for year in YEARS],
    ],
)
def test_years_are_known_by_their_form_under_any_heading(years):
    assert figures(read([["Xyzzy", *HEADS[1:]], *rows(years, COUNT, CULL)])) == TRUTH


def test_short_dates_whose_year_may_come_first_are_not_guessed():
    assert not read([HEADS, *rows([f"{at + 11}/04/{at + 12}" for at in range(6)], COUNT, CULL)]).is_usable


@pytest.mark.parametrize(
    "lines",
    [
        [["年度", "確認頭数", "捕獲実績"], *TRUTH],
        [HEADS, [1, 2, 3], *TRUTH],
        [HEADS, *TRUTH, ["Nejméně", 880, 88], ["Nejvíce", 1085, 131]],
        [["Glen Tanar, 1000 ha"], HEADS, *TRUTH],
    ],
)
def test_an_ordinary_form_asks_nothing(lines):
    assert figures(read(lines)) == TRUTH


@pytest.mark.parametrize("mark", ["〃", '"', '-"-'])
def test_a_ditto_mark_repeats_the_cell_above(mark):
    lines = [["Unit", *HEADS], *([mark if at else "N", *row] for at, row in enumerate(TRUTH)), ["S", 1997, 5, 1]]
    assert figures(read(lines, ("keep", "Unit:N"))) == TRUTH


@pytest.mark.parametrize(
    ("lines", "answer"),
    [
        ([[*HEADS[:2], "Planned cull", "Erlegt"], *rows(YEARS, COUNT, [140] * 6, CULL)], "Read “Erlegt” as Take"),
        ([HEADS, *rows(YEARS, COUNT, [f"{cull} Stk." for cull in CULL])], "as written"),
    ],
)
def test_one_answer_gives_the_cull(lines, answer):
    assert figures(read(lines, answer=answer)) == TRUTH


@pytest.mark.parametrize(("title", "note"), [("Angaben in 1 000 Stück", ""), ("", "（単位：千頭）")])
def test_thousands_in_a_title_or_under_the_table_are_asked_about(title, note):
    reading = read([[title], HEADS[:2], *rows(YEARS, COUNT), [note]], answer="thousands")
    assert figures(reading, ("count",)) == [(1000 * count,) for count in COUNT]


def test_the_headings_of_a_second_block_are_no_note_on_the_first():
    heads = ["Year", "Count (x100)", "Cull"]
    assert figures(read([heads, *TRUTH[:3], [], heads, *TRUTH[3:]])) == [(y, 100 * n, k) for y, n, k in TRUTH]


def test_a_figure_that_a_comma_split_is_found_though_a_column_of_notes_takes_up_the_cell():
    text = "Year,Count,Cull,Note\n" + "".join(f"{year},{count:,},{cull}\n" for year, count, cull in TRUTH)
    assert "cell B5: A comma may have split" in read(text_book(text, "a.csv")).questions[0].text


@pytest.mark.parametrize(
    ("years", "words"), [([*YEARS[:5], "2002 (Prognose)"], "a plan or a forecast"), (range(12, 18), "12 to 17")]
)
def test_a_year_that_may_not_be_what_it_seems_is_warned_of(years, words):
    assert words in read([HEADS, *rows(years, COUNT, CULL)]).or_raise().warnings[0]


def test_a_row_that_is_part_of_the_one_above_is_not_added_in_unasked():
    lines = [row for y, n, k in TRUTH for row in (["Land", y, n, k], ["darunter Staatsforst", y, n // 3, k // 4])]
    assert figures(read([["Gebiet", *HEADS], *lines], SUM, answer="Leave it out")) == TRUTH


@pytest.mark.parametrize("ages", [["0 an", "1 an", "2 ans et plus"], ["Calf", "1,5 år", "2,5 år og eldre"]])
def test_ages_that_count_up_are_years_in_any_language(ages):
    heads = ["Alder", "Females", "Female survival", "Male survival", "Pregnancy"]
    lines = [heads, *([age, 200 + at, 0.9, 0.8, 0.5] for at, age in enumerate(ages))]
    reading = read(lines, table=analysis_named("herd").tables["classes"])
    assert figures(reading, ("age", "females")) == [(0, 200), (1, 201), (2, 202)]


@pytest.mark.parametrize(
    ("heads", "cells"),
    [
        (["Datum"], lambda day: [f"{day:%d.%m.%y}"]),
        (["Rok", "Měsíc", "Den"], lambda day: [day.year, day.month, day.day]),
        (["Jagdjahr", "Monat", "Tag"], lambda day: [day.year - (day.month < 4), day.month, day.day]),
        (["Date", "Notes"], lambda day: [day, ["", "lame", "by the road"][day.day % 3]]),
    ],
)
def test_a_log_is_counted_by_season_however_its_dates_are_kept(heads, cells):
    assert culls([[*heads, "Sex"], *([*cells(day), ["Doe", "Buck"][day.day % 2]] for day in DAYS)]) == [
        (2018, 20),
        (2019, 20),
    ]


@pytest.mark.parametrize(
    ("heading", "cells", "answer", "cull"),
    [("Antall", [1, 1, 1, 3], "Read “Antall” as Cull", 30), ("Species", ["Red", "Roe"], "Read only Red", 10)],
)
def test_a_logs_rows_are_not_counted_alike_if_a_column_says_that_they_differ(heading, cells, answer, cull):
    lines = [["Date", "Sex", heading], *([day, "F", cells[at % len(cells)]] for at, day in enumerate(DAYS))]
    assert culls(lines, answer=answer) == [(2018, cull), (2019, cull)]


def test_a_logs_row_with_two_dates_is_not_taken_for_headings():
    lines = [["Licensed", "Date", "Sex", "Age"], *(["2018-04-01", day, "Doe", "Fawn"] for day in DAYS)]
    assert culls(lines) == [(2018, 20), (2019, 20)]


def test_a_log_names_what_it_adds_together_and_offers_a_column_of_ages():
    lines = [["Date", "Art", "Věk"], *([day, ["Hjort", "Rådyr"][at % 2], at % 5] for at, day in enumerate(DAYS))]
    reading = read(lines, LOG, ("first_month", "4"), table=RECORDS)
    assert "Under “Art”, these were added together: Hjort, Rådyr." in reading.notes
    assert reading.cures["“Věk” is the age"].age == "Věk"


def test_a_worksheet_that_gathers_the_others_is_not_stacked_on_them():
    sheets = {"Nord": DAYS[::2], "Süd": DAYS[1::2], "Alle": DAYS}
    grids = [Grid(name, [["Date", "Sex"], *([day, "F"] for day in days)]) for name, days in sheets.items()]
    assert culls(Book("a.xlsx", tuple(grids)), ("stack", "true"), answer="Leave it out") == [(2018, 20), (2019, 20)]


@pytest.mark.parametrize("headings", [[], [["Jahr", "Bestand", "Strecke"]]])
def test_years_that_go_on_in_an_unlike_worksheet_are_not_dropped_unasked(tmp_path, headings):
    book = open_book(xlsx_file(tmp_path / "a.xlsx", Old=[HEADS, *TRUTH[:4]], New=[*headings, *TRUTH[4:]]))
    assert "run on through the sheets “Old”, “New”" in read(book).questions[0].text
    assert figures(read(book, answer="Old")) == TRUTH[:4]


def test_notes_that_differ_do_not_keep_a_years_rows_apart():
    lines = [["Year", "Index", "Cull", "Notes"], [2019, 5, 1, "fog"], [2019, 7, 3, "late"], [2020, 9, 2, ""]]
    reading = read(lines, SUM, table=RECORDS)
    assert figures(reading, ("year", "harvest", "note")) == [(2019, 4, "fog, late"), (2020, 2, None)]


def test_a_plan_is_never_read_without_any_of_its_figures():
    plans = analysis_named("herd").tables["plans"]
    assert not read([["Plan", "Year", "Kahlwild"], ["a", 2026, 60]], table=plans).is_usable
    heading = "Hind cull (% of herd)"
    reading = read([["Year", heading], [2026, 15]], table=plans, answer=f"Read “{heading}” as Share of females")
    assert figures(reading, ("female_rate",)) == [(0.15,)]


def test_a_plain_count_of_rows_warns_of_a_column_of_numbers():
    lines = [["Date", "Antall"], *([day, 1 + (at % 4 == 0)] for at, day in enumerate(DAYS))]
    reading = read(lines, ("count_rows", "count"), ("first_month", "4"))
    assert figures(reading, ("count",)) == [(20,), (20,)]
    assert "“Antall” may say how many animals" in reading.warnings[0]


def test_cells_keep_their_addresses_in_a_workbook_with_a_margin(tmp_path):
    book = open_book(xlsx_file(tmp_path / "a.xlsx", A=[[], [None, None, "x", 1]], Empty=[]))
    assert [grid.rows for grid in book.grids] == [[[None] * 4, [None, None, "x", 1]], []]


def test_a_long_text_is_read_across_its_parts():
    grid = text_book('a,"two\r\nlines"\r\n' * 20_000, "a.csv").grids[0]
    assert grid.rows == [["a", "two\r\nlines"]] * 20_000


def test_two_surveys_can_both_be_read_with_one_answer():
    lines = [["年度", "目撃効率", "糞塊密度", "捕獲数"], *rows(YEARS, COUNT, [31, 28, 40, 37, 45, 41], CULL)]
    book = text_book(as_text(lines, ","), "a.csv")
    reading = read_by_choices(book, RECORDS, None, [])
    both = next(iter(dict(reading.questions[0].answers).values()))
    reading = read_by_choices(book, RECORDS, None, list(choices_between(reading.recipe, both)))
    assert reading.is_usable
    assert reading.rows[0] == {"year": 1997, "index": 880, "index2": 31, "harvest": 93}


@pytest.mark.parametrize(
    ("density", "take", "is_read"),
    [
        ("Density (per ha)", "Take", False),
        ("Density (per sq mile)", "Take", False),
        ("Density (per ha)", "Take (per ha)", True),
        ("Density (per 100 ha)", "Take (per km²)", True),
        ("Density (per km²)", "Take", True),
    ],
)
def test_a_density_and_its_take_must_be_for_one_area(density, take, is_read):
    book = text_book(f"Species,{density},{take}\nhare,60,12", "a.csv")
    assert read_by_choices(book, analysis_named("data-poor").tables["species"], None, []).is_usable == is_read


def test_a_proportion_culled_is_a_rate():
    book = text_book("Plan,Year,Proportion of hinds culled,Share of stags shot\na,2026,0.15,0.2", "a.csv")
    (row,) = read_by_choices(book, analysis_named("herd").tables["plans"], None, []).rows
    assert (row["female_rate"], row["male_rate"]) == (0.15, 0.2)
