"""The workbook as a whole, and its chart."""

from engine.analyses.herd.actions.calculating.front import WIDTHS, FrontWriter
from engine.analyses.herd.actions.calculating.plan import FIRST_ROW, TOTAL, YEAR, PlanWriter
from engine.analyses.herd.read.study import Study
from engine.declare.charts import COLOURS
from engine.files.workbook.charts import DASHES
from engine.files.workbook.writer import Writer
from engine.project.catalog import analysis_named
from engine.text.language import _


def calculating_workbook(study: Study, title: str) -> bytes:
    analysis, writer = analysis_named("herd"), Writer()
    columns = {f"{key}.{column.key}": column for key, table in analysis.tables.items() for column in table.columns}
    first = FrontWriter(writer, study, analysis.settings | columns)
    front = first.write(title)
    chart = writer.book.add_chart({"type": "line"})
    for index in range(len(study.plans)):
        plan = PlanWriter(writer, study, front, index)
        plan.write()
        name, last = plan.worksheet.name, FIRST_ROW + study.scenario.years
        chart.add_series(
            {
                "name": [name, 0, 0],
                "categories": [name, FIRST_ROW, YEAR, last, YEAR],
                "values": [name, FIRST_ROW, TOTAL, last, TOTAL],
                "line": {"color": COLOURS[index % len(COLOURS)], "dash_type": DASHES[index % len(DASHES)]},
            }
        )
    chart.set_title({"name": _("Herd size under each plan, without chance"), "name_font": {"size": 12}})
    chart.set_y_axis(
        {"num_format": "#,##0", "min": 0, "major_gridlines": {"visible": True, "line": {"color": "#E2E5E2"}}}
    )
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 440, "height": 300})
    first.worksheet.insert_chart(0, len(WIDTHS), chart, {"x_offset": 10, "y_offset": 6})
    return writer.content()
