"""The form that field staff print, or fill in with Excel. Its headings are ones that the import knows."""

from dataclasses import replace
from typing import Any

from engine.analyses.survey.pages import counts_table, method_names
from engine.declare.fields import Field, Number
from engine.declare.problems import Place
from engine.declare.sheet import Row, Sheet
from engine.files.forms import Mark
from engine.files.workbook.writer import Writer
from engine.text.language import _

HEADINGS_ROW, ROWS_ON_A_PAGE, MOST_SITES_LISTED, MOST_ENTRIES = 5, 18, 200, 2000
WIDTHS = {"year": 8, "site": 18, "stratum": 14, "visit": 14, "observer": 14}


def _instructions(method: str, sheet: Sheet) -> str:
    texts = {
        "index": _("One line for each visit to a route. Effort is the kilometres covered, or the hunter-days."),
        "strips": _("One line for each strip. Effort is its length in km. Count only what lies inside the strip."),
        "blocks": _("One line for each block. Effort is its area in km²."),
        "distance": _(
            "One line for each group. Write the site, the date and the effort (km) on a transect's first line. "
            "Measure at right angles from the line to where the group first was, and do not round to 0."
        ),
    }
    lines = [texts[method], _("Write 0 if you saw nothing. Leave the count blank only if the site was not surveyed.")]
    if method == "strips" and isinstance(width := sheet.cell(Place("width")), float):
        lines.append(_("The strip reaches {distance:g} m on each side.").format(distance=width / 2))
    if method == "distance" and (bands := sheet.cell(Place("bands"))):
        lines.append(_("The bands' edges are {edges} m. Write the middle of the band.").format(edges=bands))
    return " ".join(lines)


def _columns(method: str, sheet: Sheet) -> list[Field]:
    used, table = {key for row in sheet.rows("counts") for key in row}, counts_table()
    keys = ["year", "stratum", "site", "transect", "visit", "observer", "effort", "distance", "count"]
    keys += (
        []
        if sheet.cell(Place("dung")) or sheet.cell(Place("dung_per_day"))
        else ["seen_females", "seen_males", "seen_young"]
    )
    wanted = {
        "stratum": "stratum" in used or not used,
        "transect": "transect" in used,
        "distance": method == "distance",
    }
    units = {"strips": _("km"), "distance": _("km"), "blocks": _("km²")}
    columns = [table.column(key) for key in keys if wanted.get(key, True)]
    return [replace(one, unit=units.get(method, "")) if one.key == "effort" else one for one in columns]


def _latest_sites(sheet: Sheet) -> list[Row]:
    """Listing them is what gets a 0 written for a site with no animals. An example's sites are nobody's."""
    rows = [
        row
        for at, row in enumerate(sheet.rows("counts"))
        if "site" in row and not sheet.lender(Place("counts", at, "site"))
    ]
    last = max((year for row in rows if isinstance(year := row.get("year"), float)), default=None)
    names = ("stratum", "site", "transect")
    sites = {
        tuple(map(row.get, names)): {key: row.get(key) for key in (*names, "effort")}
        for row in rows
        if row.get("year", last) == last
    }
    return list(sites.values()) if len(sites) <= MOST_SITES_LISTED else []


def form_bytes(sheet: Sheet, method: str, year: int | None) -> bytes:
    writer, columns = Writer(), _columns(method, sheet)
    page, widths = writer.worksheet(_("Field records")), [WIDTHS.get(column.key, 11) for column in columns]
    writer.paragraph(
        page, 0, _("{place}: {problem}").format(place=sheet.name, problem=method_names()[method]), widths, "title"
    )
    writer.paragraph(page, 1, _instructions(method, sheet), widths)
    listed = [] if method == "distance" else _latest_sites(sheet)
    mark = Mark("survey", "counts", {"method": method}, ("year", *(listed[0] if listed else ())))
    writer.paragraph(page, 2, mark.text, widths, "help")
    rows = [*listed, *[{}] * max(ROWS_ON_A_PAGE - len(listed), 3)]
    for at, (column, width) in enumerate(zip(columns, widths, strict=True)):
        # Excel would turn a site named 1-2 into a date.
        look = {"num_format": "@"} if column.key in ("stratum", "site", "transect") else {}
        look = {"num_format": "yyyy-mm-dd"} if column.key == "visit" else look
        page.set_column(at, at, width, writer.style("", **look))
        writer.put(page, HEADINGS_ROW - 1, at, column.heading, writer.style("heading"))
        for line, row in enumerate(rows, HEADINGS_ROW):
            writer.put(
                page,
                line,
                at,
                year if column.key == "year" else row.get(column.key),
                writer.style("entry", align="center", valign="vcenter", **look),
            )
            page.set_row(line, 21)
        if isinstance(column, Number) and column.key != "year":
            _only_numbers(page, at)
    page.set_row(HEADINGS_ROW - 2, 6)
    page.set_row(HEADINGS_ROW - 1, 32)
    page.freeze_panes(HEADINGS_ROW, 0)
    page.repeat_rows(HEADINGS_ROW - 1)
    return writer.content()


def _only_numbers(page: Any, column: int) -> None:
    rule = {"validate": "decimal", "criteria": ">=", "value": 0, "error_message": _("Enter a number, 0 or more.")}
    page.data_validation(HEADINGS_ROW, column, MOST_ENTRIES, column, rule)
