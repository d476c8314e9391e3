"""A clean file and its untidy twin give the same table. What is ambiguous is asked, and what is wrong is located."""

from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.declare.fields import Age, More, Number, Table, Text, Year
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Sheet
from engine.files.sources.books import open_book
from engine.files.sources.text import delimited, text_book
from engine.files.tables.guess import read_for_sheet, read_guessed, read_with_columns_guessed
from engine.files.tables.reader import read_table
from engine.files.tables.recipe import ROW_COUNT, Recipe
from engine.files.tables.update import changes, read_again, with_reading
from engine.project.catalog import analysis_named
from tests.support.goyozan import CELLS, CLASSES, HEADINGS, example
from tests.support.spreadsheets import csv_file, xlsx_file

AGES, PLANS = (analysis_named("herd").tables[key] for key in ("classes", "plans"))
RECORDS = Table(
    "records",
    "Records",
    "",
    (
        Year("year", "Year", required=True),
        Number("harvest", "Harvest", counts=True, required=True, gaps=True),
        Number("index", "Index"),
    ),
    unique=("year",),
)
BODY = [[f"{cell:g}" for cell in row] for row in CELLS]
PERCENTS = [[*row[:3], *(f"{100 * float(cell):g}" for cell in row[3:6]), row[6]] for row in BODY]


def book(rows, delimiter=","):
    return text_book(rows if isinstance(rows, str) else "\n".join(delimiter.join(row) for row in rows), "Herd.csv")


def read(rows, table=AGES, delimiter=","):
    return read_guessed(book(rows, delimiter), table)


def edited(row, column, text, rows=BODY):
    return [
        HEADINGS,
        *([text if (r, c) == (row, column) else cell for c, cell in enumerate(line)] for r, line in enumerate(rows)),
    ]


UNTIDY = {
    "clean": [HEADINGS, *BODY],
    "titles, gaps and a footnote": [
        ["Herd of 2026"],
        ["Females", "and males"],
        [],
        HEADINGS,
        [],
        *BODY[:2],
        [],
        *BODY[2:],
        [],
        ["* autumn"],
    ],
    "a note straight underneath": [HEADINGS, *BODY, ["Source:", "the district office"]],
    "a second table below": [HEADINGS, *BODY, [], ["plan", "year", "females", "males"], ["a", "2026", "5", "5"]],
    "a second table above": [["plan", "year", "females", "males"], ["a", "2026", "5", "5"], [], HEADINGS, *BODY],
    "offset, with spacers and extras": [
        ["", "", row[0], "", *row[1:], note]
        for row, note in zip([HEADINGS, *BODY], ["notes", "total unsure", "", "", "", ""], strict=True)
    ],
    "in any order": [row[::-1] for row in [HEADINGS, *BODY[::-1]]],
    "ages across, under a title": [["Table 9.1"], [], *zip(HEADINGS, *BODY, strict=True), [], ["Source: ours"]],
    "ages across, with a blank corner and totals": list(
        zip(["", *HEADINGS[1:]], *BODY, ["Total", "2104", "1896", "", "", "", ""], strict=True)
    ),
    "two rows of headings": [
        ["Age", "Numbers", "", "Survival (%)", "", "Pregnancy (%)", "Selectivity"],
        ["", "Hinds", "Stags", "Female", "Male", "", ""],
        *PERCENTS,
    ],
    "a row of units": [HEADINGS, ["years", "head", "head", "%", "%", "%", ""], *PERCENTS],
    "a row of dashes": [HEADINGS, ["-"] * 7, *BODY],
    "per cents with no sign": [HEADINGS, *PERCENTS],
    "spelled freely": [
        [
            " AGE ",
            "No. of does",
            "Bucks [head]",
            '"Female\nsurvival"',
            "Survival (males)",
            "pregnancyRate",
            "SELECTIVITY*",
        ],
        *BODY,
    ],
    "Japanese": [
        ["年齢", "メス（頭）", "オス（頭）", "メスの生存率", "生存率（オス）", "妊娠率", "選択率"],
        *([f"{row[0]}歳", f"{row[1]}頭", *row[2:]] for row in BODY),
        ["合計", "2104", "1896"],
    ],
    "in thousands": [
        ["age", "females (thousands)", *HEADINGS[2:]],
        *([row[0], f"{float(row[1]) / 1000:g}", *row[2:]] for row in BODY),
    ],
    "a total column": [
        [*HEADINGS[:3], "Total", *HEADINGS[3:]],
        *([*row[:3], str(int(row[1]) + int(row[2])), *row[3:]] for row in BODY),
    ],
    "headings again at a page break": [HEADINGS, *BODY[:3], HEADINGS, *BODY[3:]],
    "calf and 4+": [HEADINGS, ["calf", *BODY[0][1:]], *BODY[1:4], ["4+", *BODY[4][1:]]],
}


@pytest.mark.parametrize("name", UNTIDY)
def test_an_untidy_table_reads_as_the_clean_one(name):
    reading = read(UNTIDY[name]).or_raise()
    assert reading.rows == CLASSES
    assert bool(reading.warnings) == (name == "a second table below")


@given(
    st.permutations(range(7)),
    st.permutations(range(5)),
    st.sampled_from(",;\t"),
    st.integers(0, 4),
    st.integers(0, 3),
    st.lists(st.booleans(), min_size=4, max_size=4),
)
def test_any_mix_of_layouts_reads_as_the_clean_one(columns, order, delimiter, above, left, flags):
    across, totalled, commas, signs = flags
    body = [
        [f"{100 * float(c):g}%" if signs and 3 <= at <= 5 else c for at, c in enumerate(BODY[row])] for row in order
    ]
    rows = [
        [row[at].replace(".", ",") if commas and delimiter != "," else row[at] for at in columns]
        for row in [HEADINGS, *body, *[["Total", "2104", "1896", "", "", "", ""]] * totalled]
    ]
    rows = list(zip(*rows, strict=True)) if across else rows
    reading = read(
        [*[["Goyozan herd"], []] * above, *([""] * left + list(row) for row in rows)], delimiter=delimiter
    ).or_raise()
    assert (reading.rows, reading.warnings) == (CLASSES, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "cp1252"])
def test_names_survive_every_encoding(tmp_path, encoding):
    for name in {"cp932": ["案", "ｼｶ計画", "A案"], "cp1252": ["Größer", "År én", "Plan é"]}.get(encoding, ["案 é"]):
        path = csv_file(
            tmp_path / "a.csv", [["plan", "year", "females", "males"], [name, 2026, 1, 2]], encoding=encoding
        )
        assert read_guessed(open_book(path), PLANS).rows[0]["plan"] == name


@pytest.mark.parametrize(
    ("rows", "delimiter", "table", "words", "answers"),
    [
        ([["year", "harvest"], ["2020", "1,234"]], ";", RECORDS, "cell B2", [1234, 1.234]),
        ([["year", "harvest"], ["2020", "1.234"]], ";", RECORDS, "ambiguous", [1.234, 1234]),
        ([["year", "harvest", "index"], ["2020", "1,234", "0,5"]], ";", RECORDS, "ambiguous", [1234, 1.234]),
        ([["Unit: thousands"], ["year", "harvest"], ["2020", "12"]], ",", RECORDS, "title gives a unit", [12000, 12]),
        ([["year", "harvest", "Harvest"], ["2020", "1", "2"]], ",", RECORDS, "which column", [1, 2, 3, None]),
        ([["year", "harvst"], ["2020", "7"]], ",", RECORDS, "Is “harvst” meant to be Harvest", [7, None]),
    ],
)
def test_what_is_ambiguous_is_asked_and_each_answer_settles_it(rows, delimiter, table, words, answers):
    reading = read(rows, table, delimiter)
    with pytest.raises(UserError, match=words):
        reading.or_raise()
    settled = [
        read_with_columns_guessed(book(rows, delimiter), table, recipe)
        for _text, recipe in reading.questions[0].answers
    ]
    assert [one.rows[0].get("harvest") for one in settled] == answers
    assert not any(one.questions for one in settled)


def test_a_lone_1_is_asked_about_unless_other_shares_tell():
    assert "1% or 100%" in read(edited(4, 3, "1", PERCENTS)).questions[0].text
    assert "1% or 100%" in read([["plan", "year", "female_rate"], ["a", "2026", "1"]], PLANS).questions[0].text
    assert read([HEADINGS, *([*row[:3], "1", *row[4:]] for row in BODY)]).or_raise().rows[0]["survival_female"] == 1


def test_a_fraction_under_a_per_cent_heading_is_asked_about_unless_the_cell_shows_a_per_cent(tmp_path):
    rows = [["plan", "year", "female_rate (%)"], ["a", 2026, 0.5]]
    assert "0.5% or 50%" in read_guessed(open_book(xlsx_file(tmp_path / "a.xlsx", rows)), PLANS).questions[0].text
    shown = read_guessed(open_book(xlsx_file(tmp_path / "b.xlsx", rows, percents=["C2"])), PLANS)
    assert shown.or_raise().rows[0]["female_rate"] == 0.5


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (edited(1, 3, "1.4"), r"Herd.csv, cell D3.*survival_female.*1\.4"),
        (edited(2, 1, "many"), "cell B4.*many"),
        (edited(4, 0, "old"), "cell A6.*not an age"),
        (edited(2, 1, "#DIV/0!"), "cell B4.*#DIV/0!"),
        (edited(2, 3, "NA"), "cell D4.*blank"),
        (edited(2, 0, "1"), "cell A4.*two rows"),
        (edited(2, 0, "2-Jan"), "cell A4.*date"),
        ([row[:5] for row in edited(0, 0, "0")], "pregnancy"),
        ([HEADINGS], "no rows"),
        (BODY, "No column is read as Pregnancy"),
    ],
)
def test_an_error_names_its_cell(rows, words):
    with pytest.raises(UserError, match=words):
        read(rows).or_raise()


def test_totals_that_disagree_with_their_parts_are_warned_of():
    assert (
        "cell B7: This total is 2,200, but its parts add up to 2,104"
        in read([HEADINGS, *BODY, ["Sum", "2200", "1896"]]).warnings[0]
    )
    rows = [list(row) for row in UNTIDY["a total column"]]
    rows[2][3] = "600"
    assert "cell D3: This total is 600, but its parts add up to 626" in read(rows).warnings[0]


def test_plan_names_stay_names_and_carry_down():
    rows = read("plan,year,females,males\nNone,2026,0,0\nTotal removal,2030,9,9\n,2026,5,5", PLANS).or_raise().rows
    assert [(row["plan"], row["year"]) for row in rows] == [
        ("None", 2026),
        ("Total removal", 2026),
        ("Total removal", 2030),
    ]


def test_years_across_with_gaps():
    rows = read(",2019/20,2020/21,2021/22\nHarvest,5,-,7\nIndex,0.1,0.2,ND", RECORDS).or_raise().rows
    assert rows == (
        {"year": 2019, "harvest": 5, "index": 0.1},
        {"year": 2020, "index": 0.2},
        {"year": 2021, "harvest": 7},
    )


LONG = "unit,year,harvest\nA,2020,1\nA,2021,2\nA total,,3\nB,2020,10\nB,2021,-\nTotal,2020,11\nTotal,2021,2"


def test_several_units_are_never_mixed_unasked_and_can_be_filtered_or_summed():
    first = read(LONG, RECORDS)
    assert "several units (“unit”)" in first.errors[1]

    def harvests(**choices):
        reading = read_table(book(LONG), RECORDS, replace(first.recipe, **choices)).or_raise()
        return [row.get("harvest") for row in reading.rows], len(reading.warnings)

    assert harvests(keep={"unit": ["B"]}) == ([10, None], 0)
    assert harvests(drop={"unit": ["B"]}) == ([1, 2], 0)
    assert harvests(keep={"unit": ["Total"]}) == ([11, 2], 0)
    assert harvests(add_up=True) == ([11, 2], 1)
    with pytest.raises(UserError, match="twice"):
        harvests(keep={"unit": ["A", "Total"]}, add_up=True)


def test_a_log_of_single_animals_is_counted_by_season(tmp_path):
    rows = [
        ["Shot on", "Sex"],
        [date(2020, 11, 1), "F"],
        [date(2021, 2, 1), "F"],
        [date(2021, 2, 2), "M"],
        [date(2021, 10, 1), "F"],
    ]
    recipe = Recipe(columns={"Shot on": "year", ROW_COUNT: "harvest"}, keep={"Sex": ["F"]}, add_up=True, first_month=4)
    reading = read_table(open_book(xlsx_file(tmp_path / "log.xlsx", rows)), RECORDS, recipe)
    assert reading.or_raise().rows == ({"year": 2020, "harvest": 2}, {"year": 2021, "harvest": 1})


def test_a_matrix_takes_its_columns_from_the_file():
    diet = Table(
        "diet", "Diet", "", (Text("prey", "Prey", required=True),), unique=("prey",), more=More(Number("", "Predator"))
    )
    for corner in ("prey", "", "Group"):
        rows = read(f"{corner},Cod,Seal\nCod,,0.6\nShrimp,1,0.4\nSum,1,1", diet).or_raise().rows
        assert rows == ({"prey": "Cod", "Seal": 0.6}, {"prey": "Shrimp", "Cod": 1, "Seal": 0.4})
    catch = replace(diet, columns=(Age("age", "Age", required=True),), unique=("age",))
    assert read("age,2001,2002\n1,5,6\n2+,7,8", catch).or_raise().rows[1] == {"age": 2, "2001": 7, "2002": 8}


def test_the_table_is_found_on_any_sheet_and_two_alike_are_asked_about(tmp_path):
    table = [HEADINGS, *CELLS]
    one = open_book(
        xlsx_file(tmp_path / "a.xlsx", Notes=[["Read me"]], Counts=[[], [], *([None, *row] for row in table)])
    )
    assert read_guessed(one, AGES).or_raise().rows == CLASSES
    two = open_book(xlsx_file(tmp_path / "b.xlsx", North=table, South=table))
    assert [text for text, _recipe in read_guessed(two, AGES).questions[0].answers] == [
        "North",
        "South",
        "Stack them all",
    ]
    assert read_guessed(two, AGES, "South").or_raise().rows == CLASSES
    assert "no sheet named “East”" in read_guessed(two, AGES, "East").errors[0]


def test_merged_headings_and_labels_spread_but_merged_counts_do_not(tmp_path):
    rows = [["Year", "Region", "Deer", None], [None, None, "Harvest", "Index"], [2020, "A", 5, 1], [None, "B", None, 2]]
    source = open_book(xlsx_file(tmp_path / "a.xlsx", rows, merged=["A1:A2", "B1:B2", "C1:D1", "A3:A4", "C3:C4"]))
    reading = read_table(source, RECORDS, replace(read_guessed(source, RECORDS).recipe, add_up=True))
    assert reading.or_raise().rows == ({"year": 2020, "harvest": 5, "index": 3},)


def test_a_file_of_counts_alone_keeps_the_sheets_rates():
    sheet = with_reading(
        example(), AGES, read_for_sheet(book("age,hinds,stags\n4,5,1\n3,4,1\n2,3,1\n1,2,1\n0,1,1"), AGES, example())
    )
    assert sheet.rows("classes") == tuple({**row, "females": row["age"] + 1, "males": 1} for row in CLASSES)
    assert [bool(sheet.lender(Place("classes", 1, key))) for key in ("females", "pregnancy")] == [False, True]


def test_next_years_file_is_read_by_the_saved_choices_even_if_the_table_has_moved():
    recipe = Recipe.from_stored(replace(read(LONG, RECORDS).recipe, keep={"unit": ["A"]}).stored())
    before = read_table(book(LONG), RECORDS, recipe).rows
    after = read_again(
        book("New title\n\n" + LONG.replace("A,2021,2", "A,2021,4\nA,2022,6").replace("A,2020,1\n", "")),
        RECORDS,
        recipe,
    )
    assert changes(RECORDS, before, after.or_raise().rows) == [
        "Year 2021: Harvest was 2, and is now 4",
        "Year 2022: added, with Harvest 6",
        "Year 2020: removed",
    ]
    assert "no heading “unit”" in read_again(book("year,harvest\n2020,1"), RECORDS, recipe).errors[0]


@pytest.mark.parametrize(
    "stored", [{"start": 4}, {"units": {"a": "furlongs"}}, {"keep": {"a": 5}}, {"header_rows": 99}, {"x": 1}]
)
def test_damaged_choices_are_refused(stored):
    with pytest.raises(UserError, match="damaged"):
        Recipe.from_stored(stored)


def test_text_that_looks_like_a_formula_is_written_inert_and_read_back():
    text = delimited(
        [["plan", "year", "females"], ["=1+1", "2026", "5"], ["@x", "2026", "5"], ["-2+3", "2026", "-5"]], ","
    )
    assert text.splitlines()[1:] == ["'=1+1,2026,5", "'@x,2026,5", "'-2+3,2026,-5"]
    assert [row["plan"] for row in read(text, PLANS).rows] == ["=1+1", "@x", "-2+3"]


@given(
    st.lists(
        st.lists(
            st.sampled_from(["", "year", "harvest", "age", "2020", "2021", "Total", "1,234", "5", "x", "-", "%"]),
            max_size=5,
        ),
        max_size=7,
    ),
    st.booleans(),
    st.booleans(),
    st.integers(0, 3),
)
def test_any_grid_under_any_choices_gives_a_table_or_a_reason(rows, across, unfold, header_rows):
    source = book(rows, ";")
    for reading in (
        read_guessed(source, RECORDS),
        read_with_columns_guessed(
            source, RECORDS, Recipe(across=across, unfold=unfold, header_rows=header_rows, add_up=True)
        ),
    ):
        assert reading.rows or not reading.is_usable


def test_a_word_for_a_missing_survey_and_a_heading_that_only_mentions_a_column_are_asked_about():
    source = book("year,Total harvest reported,index\n2020,5,no count\n2021,6,3")
    reading = read_guessed(source, RECORDS)
    for words in ("meant to be Harvest", "“no count” is not a number"):
        assert words in reading.questions[0].text
        reading = read_with_columns_guessed(source, RECORDS, reading.questions[0].answers[0][1])
    assert reading.or_raise().rows == ({"year": 2020, "harvest": 5}, {"year": 2021, "harvest": 6, "index": 3})


@pytest.mark.parametrize(
    ("heading", "unit", "catch"),
    [
        ("Catch (kg)", "kg", 12),
        ("Catch (t)", "t", 12),
        ("catch [tonnes]", "tonnes", 12),
        ("漁獲量（ｋｇ）", "kg", 12),
        ("漁獲量（千トン）", "トン", 12_000),
        ("Catch (thousand t)", "t", 12_000),
        ("Catch (million lb)", "million lb", 12),
        ("Catch (provisional)", None, 12),
        ("捕獲頭数", None, 12),
        ("Catch", None, 12),
    ],
)
def test_the_unit_in_a_heading_goes_with_its_figures(heading, unit, catch):
    table = analysis_named("surplus-production").tables["records"]
    reading = read_guessed(book([["Year", heading, "Effort"], ["2020", "12", "3"], ["2021", "14", "4"]]), table)
    sheet = with_reading(Sheet("", "surplus-production"), table, reading)
    assert (sheet.values.get("unit"), sheet.rows("records")[0]["catch"]) == (unit, catch)
