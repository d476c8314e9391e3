"""Tables are read by their structure. Whatever the words, a reading is right, or it asks."""

from datetime import date

import pytest

from engine.commands.choices import read_by_choices, refusal
from engine.declare.sheet import Project
from engine.files.sources.books import open_book
from engine.files.sources.text import text_book
from engine.files.tables.guess import read_guessed, read_with_columns_guessed
from engine.files.tables.paste import has_headings
from engine.files.tables.proof import column_proofs, verdict
from engine.files.tables.targets import likeliest_first
from engine.project.catalog import analysis_named
from tests.support.disguises import disguise, outcome
from tests.support.examples import example_run
from tests.support.spreadsheets import xlsx_file

ESTIMATE = analysis_named("estimate")
RECORDS, UNITS = ESTIMATE.tables["records"], analysis_named("overview").tables["records"]
YEARS = range(2015, 2023)
A, B, C, D = (
    [start + step * at * at % 97 for at in range(8)] for start, step in ((310, 7), (250, 11), (90, 5), (60, 3))
)
SEEN = [4100 + 53 * at for at in range(8)]


def plus(*columns):
    return [sum(cells) for cells in zip(*columns, strict=True)]


def book(columns, first="Year"):
    lines = [[first, *columns], *zip(YEARS, *columns.values(), strict=True)]
    return text_book("\n".join(",".join(map(str, line)) for line in lines), "a.csv")


def answered(source, *labels, table=RECORDS):
    """Each label must be among the buttons that the window would show."""
    reading = read_guessed(source, table)
    for label in labels:
        buttons = dict(reading.questions[0].answers) if reading.questions else reading.cures
        reading = read_with_columns_guessed(source, table, buttons[label])
    return reading.or_raise()


def columns_of(reading):
    return {key: [row.get(key) for row in reading.rows] for key in reading.keys if key not in ("year", "index")}


def test_no_disguise_is_misread_and_most_need_no_question():
    rare = (394, 1434, 1575, 1630, 2625, 2837, 3168, 4577, 10624, 102387, 106412, 207207)  # caught by long runs
    rare += (7303586, 7309224, 7314737)
    outcomes = {seed: outcome(disguise(seed)) for seed in (*range(300), *rare)}
    assert [seed for seed, one in outcomes.items() if one == "wrong"] == []
    assert list(outcomes.values()).count("read") > 180


@pytest.mark.parametrize(
    "headings",
    [
        ("cull_female_2plus", "cull_female_1", "cull_male_1plus", "cull_female_0"),
        ("Adult hinds shot", "Yearling hinds shot", "Stags shot", "Hind calves shot"),
        ("メス成獣", "メス亜成獣", "オス成獣", "オス幼獣"),
        ("Does 2.5+", "Does 1.5", "Bucks 1.5+", "Bucks 0.5"),
    ],
)
def test_columns_for_each_sex_and_age_are_added_into_the_records_own(headings):
    reading = answered(book(dict(zip(headings, (A, B, C, D), strict=True)) | {"Survey": SEEN}))
    assert columns_of(reading) == {"harvest_females": plus(A, B), "harvest_males": C, "harvest_young": D}


def test_families_under_unknown_words_are_the_cull_if_they_add_up_to_it():
    parts = {"狩猟 メス": A, "狩猟 オス": B, "有害 メス": C, "有害 オス": D, "Survey": SEEN}
    culls = {"harvest_females": plus(A, C), "harvest_males": plus(B, D)}
    assert columns_of(answered(book(parts | {"捕獲数": plus(A, B, C, D)}))) == culls | {"harvest": plus(A, B, C, D)}
    assert read_guessed(book(parts), RECORDS).questions[0].is_open
    assert columns_of(answered(book(parts), "They were culled", "They were culled: add them to the cull")) == culls


def test_a_family_that_was_counted_and_a_count_after_the_cull_are_not_the_cull():
    source = book({"Cull": A, "Autumn hinds": B, "Autumn calves": C, "count_after_cull": SEEN})
    reading = answered(source, "They were counted", "Read “count_after_cull” as Survey")
    assert columns_of(reading) == {"harvest": A, "seen_females": B, "seen_young": C}


def test_a_class_beside_one_that_may_hold_it_is_asked_about():
    source = book({"Females": A, "Adult females": C, "Males": B, "Survey": SEEN})
    assert columns_of(answered(source, "It does: read it alone"))["harvest_females"] == A
    assert columns_of(answered(source, "Add them together"))["harvest_females"] == plus(A, C)


def test_in_another_language_the_cull_is_asked_for_and_a_sum_is_offered_in_place_of_its_parts():
    source = book({"Plan": [900] * 8, "Hirsche": A, "Tiere": B, "Strecke": plus(A, B), "Zählung": SEEN}, "Jagdjahr")
    assert list(read_guessed(source, RECORDS).cures)[:2] == ["Read “Strecke” as Cull", "Read “Plan” as Cull"]
    reading = answered(source, "Read “Strecke” as Cull", "Read “Zählung” as Survey")
    assert columns_of(reading) == {"harvest": plus(A, B)}
    assert "“Hirsche”, “Tiere” are parts of “Strecke”" in " ".join(reading.notes)
    assert likeliest_first(source, Project(), None)[0].label == "How many are there?"


def test_unknown_records_down_the_side_are_turned_in_the_window_and_by_a_script():
    lines = [["Saison", *YEARS], ["Réalisations", *A], ["IKA", *SEEN]]
    source = text_book("\n".join(";".join(map(str, line)) for line in lines), "a.csv")
    reading = answered(source, "Each row is a different record", "Read “Réalisations” as Cull", "Read “IKA” as Survey")
    assert columns_of(reading) == {"harvest": A}
    assert "--read records.across=true --read records.unfold=false" in str(
        refusal("records", read_guessed(source, RECORDS))
    )
    choices = [("across", "true"), ("unfold", "false"), ("column", "Réalisations:harvest"), ("column", "IKA:index")]
    assert read_by_choices(source, RECORDS, None, choices).rows == reading.rows


def test_those_not_killed_are_no_missing_part_of_the_kill():
    assert columns_of(answered(book({"計": plus(A, D), "捕殺": A, "非捕殺": D, "Survey": SEEN}))) == {"harvest": A}


def log(headings, sexes, ages):
    """In each of two seasons, North has 3 older females, 2 older males and a calf, and South has twice as many."""
    animals = [(0, 2), (0, 2), (0, 1), (1, 2), (1, 1), (0, 0)]
    lines = [
        [unit, date(year + (at > 3), 1 if at > 3 else 11, 14 + at), sexes[sex], ages[age]]
        for year in (2020, 2021)
        for unit in ("North", "South", "South")
        for at, (sex, age) in enumerate(animals)
    ]
    return text_book("\n".join(",".join(map(str, line)) for line in [headings, *lines]), "log.csv")


def test_a_log_is_counted_by_season_unit_sex_and_age():
    source = log(["Beat", "Date", "Sex", "Age"], ("Hind", "Stag"), ("Calf", "Yearling", "Adult"))
    steps = ("Count the rows", "Seasons start in month 7")
    keys = ("unit", "year", "harvest_females", "harvest_males", "harvest_young", "aged_yearling_females")
    assert [[row[key] for key in keys] for row in answered(source, *steps, table=UNITS).rows] == [
        [unit, year, 3 * times, 2 * times, times, times]
        for unit, times in (("North", 1), ("South", 2))
        for year in (2020, 2021)
    ]
    assert columns_of(answered(source, *steps))["harvest"] == [18, 18]


def test_a_logs_unknown_words_are_each_asked_about():
    source = log(["Revier", "Datum", "Geschlecht", "Klasse"], ("weiblich", "männlich"), ("Kalb", "Alt", "Alt"))
    steps = ("Count the rows", "Seasons start in month 7", "“Geschlecht” is the sex", "male", "female")
    assert columns_of(answered(source, *steps)) == {
        "harvest": [18, 18],
        "harvest_females": [12, 12],
        "harvest_males": [6, 6],
        "harvest_unsexed": [0, 0],
    }


def test_worksheets_for_each_year_are_stacked_and_animals_with_no_sex_are_named(tmp_path):
    sheets = {
        str(year): [["Tag", "Sex"], *([f"T{n}", "FM?"[n % 3]] for n in range(year - 2011))] for year in (2020, 2023)
    }
    source = open_book(xlsx_file(tmp_path / "a.xlsx", **sheets))
    reading = answered(source, "Stack them all", "Count the rows")
    assert [(row["year"], row["harvest"], row["harvest_unsexed"]) for row in reading.rows] == [
        (2020, 9, 3),
        (2023, 12, 4),
    ]
    assert "Animals with no sex: 7" in reading.warnings[0]


@pytest.mark.parametrize(("slip", "words"), [(0, "agree with"), (10, "differ from")])
def test_the_proof_sets_each_total_against_the_files_own(slip, words):
    lines = [
        "Year,Cull,Survey",
        *(f"{y},{a},{s}" for y, a, s in zip(YEARS, A, SEEN, strict=True)),
        f"Total,{sum(A) + slip},",
    ]
    proofs = column_proofs(RECORDS, answered(text_book("\n".join(lines), "a.csv")))
    assert (proofs[0].total, f"{words} the file's own totals: Cull" in verdict(proofs)) == (sum(A), True)


def test_a_blank_rate_does_not_cut_a_table_short():
    table = next(iter(analysis_named("seasonal").tables.values()))
    rows = example_run("seasonal", "partridge")[1].rows(table.key)
    keys = [column.key for column in table.columns if any(column.key in row for row in rows)]
    lines = [keys, *([row.get(key, "") for key in keys] for row in rows)]
    source = text_book("\n".join(",".join(map(str, line)) for line in lines), "a.csv")
    assert "rate" not in rows[-2]
    assert read_guessed(source, table).or_raise().rows == rows


def test_a_column_for_each_group_becomes_its_series():
    source, table = book({"cod": A, "whiting": B, "anchovy": C}), analysis_named("foodweb-fit").tables["series"]
    rows = answered(source, table=table).rows
    assert has_headings(source, table)
    assert [row["value"] for row in rows if row["group"] == "whiting"] == B
