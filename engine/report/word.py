"""A report as a Word document that can be edited."""

import io
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.image.exceptions import InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from engine.declare.charts import Figure
from engine.declare.fields import one_line
from engine.report.answer import figure_parts
from engine.report.blocks import (
    INK,
    LOGO_HEIGHT,
    LOGO_WIDTH,
    MARGIN,
    MOST_KEPT_ROWS,
    PAPERS,
    RULE,
    TINT,
    Figures,
    Grid,
    Letterhead,
    NewPage,
    Picture,
    Report,
    Words,
)
from engine.report.looks import LOOKS
from engine.text.language import current_language
from engine.text.wording import text_width

TAGS = {"en": "en-GB", "ja": "ja-JP"}
BUILT_IN = {"title": "Title", "sheet": "Heading 1", "heading": "Heading 2", "body": "Normal"}


def word_bytes(report: Report, paper: str, png_of: Callable[[int, Figure], bytes]) -> bytes:
    """`png_of` is given the block's position, and its figure."""
    document = docx.Document()
    _describe(document, report)
    styles = {name: _style(document, name) for name in LOOKS}
    width = _set_up_pages(document, paper, report.footer, styles["note"])
    for at, block in enumerate(report.blocks):
        if isinstance(block, Words):
            paragraph = document.add_paragraph(one_line(block.text), styles[block.style])
            paragraph.paragraph_format.page_break_before = isinstance(report.blocks[at - 1], NewPage) or None
        elif isinstance(block, Picture):
            picture = document.add_picture(io.BytesIO(png_of(at, block.figure)), width=Mm(width))
            picture._inline.docPr.set("descr", one_line(block.figure.title))  # for a screen reader
        elif isinstance(block, Letterhead):
            _letterhead(document, block, width, styles)
        elif isinstance(block, Figures):
            _key_figures(document, block, styles)
        elif isinstance(block, Grid):
            _table(document, block, width, styles)
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _describe(document: Any, report: Report) -> None:
    """The library's template is dated 2013, is in English, and would open in compatibility mode."""
    about, language = document.core_properties, TAGS[current_language()]
    about.title, about.comments = one_line(report.title)[:255], report.footer
    about.author = about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    about.language = language
    for mark in (*document.styles.element.iter(qn("w:lang")), *document.settings.element.iter(qn("w:themeFontLang"))):
        mark.set(qn("w:val"), language)
        mark.set(qn("w:eastAsia"), TAGS["ja"])
    compat = document.settings.element.find(qn("w:compat"))
    compat.clear()
    compat.append(
        _element("w:compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val="15")
    )


def _letterhead(document: Any, head: Letterhead, width: float, styles: dict[str, Any]) -> None:
    line = document.add_paragraph(style=styles["office"])
    line.paragraph_format.tab_stops.add_tab_stop(Mm(width), WD_TAB_ALIGNMENT.RIGHT)
    if head.logo:
        with suppress(UnrecognizedImageError, InvalidImageStreamError, UnexpectedEndOfFileError, ZeroDivisionError):
            logo = line.add_run().add_picture(io.BytesIO(head.logo), height=Mm(LOGO_HEIGHT))
            if logo.width > Mm(LOGO_WIDTH):
                logo.width, logo.height = Mm(LOGO_WIDTH), logo.height * Mm(LOGO_WIDTH) // logo.width
            line.add_run("  ")
    line.add_run(one_line(head.office))
    line.add_run("\t" + head.date).bold = False


def _key_figures(document: Any, block: Figures, styles: dict[str, Any]) -> None:
    table = document.add_table(3, len(block.figures))
    for column, figure in zip(table.columns, block.figures, strict=True):
        name, value, beside = (cell.paragraphs[0] for cell in column.cells)
        name.text, beside.text = one_line(figure.label), one_line(figure.beside)
        name.style, value.style, beside.style = styles["note"], styles["figure"], styles["note"]
        for text, is_large in figure_parts(one_line(figure.value)):
            value.add_run(text).font.size = None if is_large and text_width(text) < 9 else Pt(LOOKS["office"].points)


def _element(name: str, /, **attributes: str) -> Any:
    return OxmlElement(name, {qn(f"w:{key}"): value for key, value in attributes.items()})


def _shading(colour: str) -> Any:
    return _element("w:shd", val="clear", color="auto", fill=colour)


def _style(document: Any, name: str) -> Any:
    look = LOOKS[name]
    style = document.styles[BUILT_IN[name]] if name in BUILT_IN else document.styles.add_style(f"Report {name}", 1)
    if look.background:
        style.element.get_or_add_pPr().append(_shading(look.background))
    style.font.size, style.font.bold = Pt(look.points), look.bold
    style.font.color.rgb = RGBColor.from_string(look.colour or INK)
    fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
    fonts.attrib.clear()  # the template's theme fonts would win over ours
    for script, family in (("ascii", "Arial"), ("hAnsi", "Arial"), ("eastAsia", "Yu Gothic")):
        fonts.set(qn(f"w:{script}"), family)
    layout = style.paragraph_format
    layout.space_before = Pt(look.before)
    layout.space_after = Pt({"cell": 1.5, "caption": 3}.get(name, 0))
    layout.line_spacing = 1.0 if name == "cell" else 1.1
    layout.keep_with_next = look.keeps_next
    return style


def _set_up_pages(document: Any, paper: str, footer: str, style: Any) -> float:
    """Gives the width of the text, in millimetres."""
    section, (width, height) = document.sections[0], PAPERS[paper]
    section.page_width, section.page_height = Mm(width), Mm(height)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(MARGIN)
    line = section.footer.paragraphs[0]
    line.style = style
    line.paragraph_format.tab_stops.add_tab_stop(Mm(width - 2 * MARGIN), WD_TAB_ALIGNMENT.RIGHT)
    for text, code in ((footer + "\t", "PAGE"), (" / ", "NUMPAGES")):
        line.add_run(text)
        field = _element("w:fldSimple", instr=code)
        field.append(line.add_run("1")._r)
        line._p.append(field)
    return width - 2 * MARGIN


def _table(document: Any, grid: Grid, width: float, styles: dict[str, Any]) -> None:
    document.add_paragraph(one_line(grid.caption), styles["caption"])
    table = document.add_table(len(grid.rows) + 1, len(grid.headings))
    borders = _element("w:tblBorders")
    for side in ("top", "bottom", "insideH"):
        borders.append(_element(f"w:{side}", val="single", sz="4", color=RULE))
    table._tbl.tblPr.insert_element_before(borders, "w:tblLayout", "w:tblLook")
    table.autofit = False
    needs = [
        min(
            max(
                *(min(text_width(word), 12) for word in [*heading.split(), "000"]),
                *(text_width(row[at].text) for row in grid.rows),
                0,
            ),
            40,
        )
        + 3
        for at, heading in enumerate(grid.headings)
    ]
    widths = [Mm(width * need / sum(needs)) for need in needs]
    for column, share in zip(table.columns, widths, strict=True):
        column.width = share
    lines = [
        [(heading, False) for heading in grid.headings],
        *([(e.text, e.is_borrowed) for e in row] for row in grid.rows),
    ]
    for index, (row, line) in enumerate(zip(table.rows, lines, strict=True)):
        row._tr.get_or_add_trPr().extend([_element("w:cantSplit")] + ([] if index else [_element("w:tblHeader")]))
        for cell, (text, is_borrowed), is_text, share in zip(row.cells, line, grid.is_text, widths, strict=True):
            cell.width = share
            paragraph = cell.paragraphs[0]
            paragraph._p.style = styles["cell"].style_id  # by name would search all the styles for each cell
            paragraph.alignment = WD_ALIGN_PARAGRAPH.LEFT if is_text else WD_ALIGN_PARAGRAPH.RIGHT
            paragraph.paragraph_format.keep_with_next = index < (
                len(grid.rows) if len(grid.rows) <= MOST_KEPT_ROWS else 3
            )
            run = paragraph.add_run(one_line(text))
            run.italic, run.bold = is_borrowed or None, index == 0 or None
            if index == 0:
                cell._tc.get_or_add_tcPr().append(_shading(TINT))
