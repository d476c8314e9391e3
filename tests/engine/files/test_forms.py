"""Returned forms are read back and stacked."""

from datetime import date

import pytest

from engine.declare.sheet import Project, Sheet
from engine.files import forms
from engine.files.forms import Form, stacked
from engine.files.sources.books import open_book
from engine.text.language import _, use_language
from tests.support.field_sheets import survey
from tests.support.returned_forms import BLANK, filled_form
from tests.support.sheets import changed

TABLE = forms.stacking_table("survey")


def read(path, sheet=BLANK):
    (form,) = forms.forms_in(open_book(path), sheet, TABLE)
    return form


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(("method", "unit"), [("index", ""), ("strips", "km"), ("blocks", "km²"), ("distance", "km")])
def test_each_form_is_read_back_whatever_its_language(tmp_path, method, unit, language):
    use_language(language)
    try:
        effort = f"{_('Effort')} ({_(unit)})" if unit else _("Effort")
        line = {
            _("Site name"): "1-2",
            _("Date or visit"): date(2025, 11, 3),
            effort: 2.5,
            _("Number counted"): 4,
            _("Young seen"): 1,
        }
        path = filled_form(tmp_path / "form.xlsx", method, [line], year=2025)
    finally:
        use_language("en")
    row = {"year": 2025, "site": "1-2", "visit": "2025-11-03", "effort": 2.5, "count": 4, "seen_young": 1}
    assert read(path) == Form("form.xlsx", (row,))
    assert forms.with_settings(BLANK, [open_book(path)]).values == {"method": method}


def test_listed_sites_that_were_not_surveyed_are_not_zeros(tmp_path):
    sheet = changed(BLANK, counts=[{"year": 2024, "site": name, "effort": 7, "count": 3} for name in "abc"])
    path = filled_form(tmp_path / "form.xlsx", "index", [{"Number counted": 5}, {}, {"Number counted": 0}], sheet, 2025)
    assert [(row["site"], row["effort"], row["count"]) for row in read(path).rows] == [("a", 7, 5), ("c", 7, 0)]


def test_a_transect_is_written_once_and_an_empty_one_is_kept(tmp_path):
    lines = [
        {"Site name": "a", "Effort (km)": 2, "Distance (m)": 9},
        {"Distance (m)": 30},
        {"Site name": "b", "Effort (km)": 3},
    ]
    rows = read(filled_form(tmp_path / "form.xlsx", "distance", lines)).rows
    assert [row["site"] for row in rows] == ["a", "a", "b"]
    assert survey(method="distance", counts=rows).table("density").rows[0]["effort"] == 5


def test_a_bad_blank_or_foreign_form_is_named(tmp_path):
    bad = filled_form(
        tmp_path / "bad.xlsx",
        "index",
        [{"Site name": "a", "Number counted": 2}, {"Site name": "b", "Number counted": -3}],
    )
    assert all(words in read(bad).fault for words in ("bad.xlsx", "G7"))
    assert "blank.xlsx" in read(filled_form(tmp_path / "blank.xlsx", "index", [])).fault
    assert "another method" in read(bad, changed(BLANK, method="blocks")).fault


def visit(site, *counts):
    return tuple({"site": site, "visit": "1", "count": float(count)} for count in counts)


def test_a_form_that_comes_twice_or_with_more_lines_adds_only_what_is_new():
    first = visit("a", 2, 2)
    stack = stacked(
        (), [Form("one", first), Form("copy", visit("A", 2, 2)), Form("more", first + visit("b", 0))], TABLE
    )
    assert (stack.added, stack.twice, stack.clashing) == (["one", "more"], ["copy", "more"], [])
    assert tuple(stack.rows) == first + visit("b", 0)


@pytest.mark.parametrize(("clashes", "counts"), [("skip", [2, 7]), ("replace", [7, 3]), ("add", [2, 7, 3])])
def test_other_figures_for_the_same_visit(clashes, counts):
    stack = stacked(visit("a", 2) + visit("b", 7), [Form("again", visit("a", 3))], TABLE, clashes)
    assert (stack.clashing, [row["count"] for row in stack.rows]) == (["again"], counts)


def test_a_correction_that_strikes_out_a_group_is_no_copy():
    assert stacked(visit("a", 2, 5), [Form("again", visit("a", 2))], TABLE).clashing == ["again"]


def test_forms_find_their_sheet(tmp_path):
    books = [open_book(filled_form(tmp_path / "form.xlsx", "index", []))]
    routes, blocks = (Sheet(method, "survey", {"method": method}) for method in ("index", "blocks"))
    assert forms.homes_for(books, Project((blocks, routes)), blocks) == [routes]
    assert [sheet.name for sheet in forms.homes_for(books, Project((blocks,)), blocks)] == ["Field survey"]
    (tmp_path / "own.csv").write_text("Route,Date,Km,Deer seen\nA,2025-11-03,5,3\n")
    (tmp_path / "cull.csv").write_text("Year,Count\n2024,300\n2025,310\n")
    assert forms.homes_for([open_book(tmp_path / "own.csv")] * 2, Project(), None)[0].analysis == "survey"
    assert forms.homes_for([open_book(tmp_path / "cull.csv")] * 2, Project(), None) == []


def test_a_column_of_figures_that_is_not_read_is_named_once(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.csv").write_text(f"Route,Count,Miles,Weather\n{name},4,7,fog")
    (remark,) = stacked((), [read(tmp_path / f"{name}.csv") for name in "ab"], TABLE).remarks
    assert remark.startswith("The column “Miles” was not read")
