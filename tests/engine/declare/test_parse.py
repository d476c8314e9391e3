from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.declare import parse
from engine.declare.fields import Age, Number, Share, Text, Year
from engine.declare.parse import AmbiguousError, Marks, UnreadableError

NUMBER, SHARE, YEAR, AGE = Number("n", "N"), Share("s", "S"), Year("y", "Y"), Age("a", "A")
FULL_WIDTH = str.maketrans("0123456789.,%", "０１２３４５６７８９．，％")


@pytest.mark.parametrize(
    ("text", "value"),
    {
        "400": 400,
        " 0,86 ": 0.86,
        "1,234.5": 1234.5,
        "1.234,5": 1234.5,
        "1 234": 1234,
        "1\u202f234,5": 1234.5,
        "1'234": 1234,
        "1,234,567": 1234567,
        "0,123": 0.123,
        "８６％": 0.86,
        "86 %": 0.86,
        "400頭": 400,
        "1.2万頭": 12000,
        "400*": 400,
        "400¹": 400,
        "400※1": 400,
        "400 (a)": 400,
        "400[1]": 400,
        "−5": -5,
        "▲5": -5,
        "2e+05": 2e5,
        ".5": 0.5,
        "'12": 12,
        "1.234": 1.234,
    }.items(),
)
def test_numbers_as_people_write_them(text, value):
    assert NUMBER.read(text) == value


@pytest.mark.parametrize(
    "text", ["many", "1 2", "1,2,3", "12-15", "<5", "inf", "1e999", "½", "4 00", "1.2.3", "0x10", "1_000", "400k"]
)
def test_what_is_not_a_number_is_never_made_into_one(text):
    with pytest.raises(UnreadableError):
        NUMBER.read(text)


def test_a_thousand_or_one_and_a_bit_depends_on_the_marks():
    assert [NUMBER.read(text, marks) for text in ("1,234", "1.234") for marks in (Marks.POINT, Marks.COMMA)] == [
        1234,
        1.234,
        1.234,
        1234,
    ]
    for text, marks in (("1,234", Marks.PLAIN), ("1.234", Marks.UNKNOWN)):
        with pytest.raises(AmbiguousError, match="1234"):
            NUMBER.read(text, marks)


@pytest.mark.parametrize("text", ["", " ", "NA", "n/a", "ND", "-", "－", "—", "…"])
def test_missing_is_not_zero(text):
    assert NUMBER.read(text) is None


def test_a_name_such_as_none_stays_a_name():
    assert [Text("t", "T").read(raw) for raw in ("None", "NA", "-", 12.0, "a\nb")] == ["None", "NA", "-", "12", "a b"]


@pytest.mark.parametrize(
    "raw",
    [
        "2019",
        "2019/20",
        "2019-2020",
        "2019–20",
        "FY2019",
        "H31",
        "Ｒ０１年度",
        "令和元年度",
        "2019年",
        "2019-11-03",
        "3/11/2019",
        "3 Nov 2019",
        "R1.11.3",
        "R01年度\n(暫定値)",
        "2019*",
        date(2019, 11, 3),
        2019.0,
    ],
)
def test_years_as_people_write_them(raw):
    assert YEAR.read(raw) == 2019


@pytest.mark.parametrize("text", ["2019-2023", "19/20", "R0", "next year", "2019/13/40"])
def test_what_is_not_one_year_is_refused(text):
    with pytest.raises(UnreadableError):
        YEAR.read(text)


def test_a_date_gives_each_month_that_it_could_be_in():
    dates = [parse.year_and_months(text) for text in ("2020-02-01", "13/02/2020", "02/13/2020", "02/11/2020")]
    assert dates == [(2020, 2, 2), (2020, 2, None), (2020, None, 2), (2020, 11, 2)]


def test_ages_as_people_write_them():
    assert [AGE.read(text) for text in ("4+", "４歳以上", "≥4", "4 and over", "age 4", "calf", "当歳", "Yearling")] == [
        4
    ] * 5 + [0, 0, 1]


@pytest.mark.parametrize("raw", [date(2026, 1, 2), "2-Jan", "1月2日"])
def test_an_age_that_excel_turned_into_a_date_is_flagged(raw):
    with pytest.raises(UnreadableError, match="date"):
        AGE.read(raw)


def test_typing_in_a_cell_of_per_cents():
    assert [SHARE.typed(text, Marks.POINT) for text in ("86", "86%", "0.86", "1.4", "200%", "8x")] == [
        0.86,
        0.86,
        0.86,
        1.4,
        2,
        "8x",
    ]


@given(st.floats(-1e12, 1e12), st.sampled_from([Marks.POINT, Marks.COMMA]), st.sampled_from([NUMBER, SHARE]))
def test_what_is_shown_reads_back_as_it_was(value, marks, field):
    stored = field.read(value)
    assert field.typed(field.show(stored, marks), marks) == stored


@given(st.integers(0, 10**9), st.integers(0, 99), st.sampled_from([",.", ".,", " ,", "'.", "\xa0,"]), st.booleans())
def test_any_grouping_of_a_number_with_decimals_needs_no_hint(whole, cents, marks, wide):
    text = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02}"
    assert NUMBER.read(text.translate(FULL_WIDTH) if wide else text, Marks.UNKNOWN) == float(f"{whole}.{cents:02}")


@given(
    st.integers(1990, 2099),
    st.sampled_from(["{0}", "{0}/{2:02}", "{0}-{1}", "FY {0}", "H{3}", "平成{3}年度", "{0}/12/31"]),
)
def test_any_spelling_of_a_year_gives_that_year(year, form):
    text = form.format(year, year + 1, (year + 1) % 100, year - 1988)
    if year - 1988 < 100:
        assert YEAR.read(text.translate(FULL_WIDTH)) == year


@given(st.text(max_size=12) | st.text("0123456789.,-+%e R年", max_size=8), st.sampled_from([NUMBER, SHARE, YEAR, AGE]))
def test_any_text_is_read_or_kept_and_stays_so(text, field):
    kept = field.keep(text)
    assert field.keep(kept) == kept


def test_a_small_figure_is_shown_without_an_exponent():
    assert Number("", "").show(1.92e-05) == "0.0000192"
    assert Number("", "").show(-3e-07, Marks.COMMA) == "-0,0000003"
