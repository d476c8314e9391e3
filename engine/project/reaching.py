"""What follows from an edit, in the same step: a sheet amends itself, or reaches the others that it manages."""

from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import links_in


def reached(before: Project, after: Project) -> Project:
    """A sheet that arrives with its links, as a copy or under a new name, has nothing new to hand on."""
    known = {sheet.name: sheet for sheet in before.sheets}
    for sheet in after.sheets:
        old = known.get(sheet.name)
        if old is sheet:
            continue
        analysis = analysis_named(sheet.analysis)
        if old and old.analysis == sheet.analysis:
            if analysis.amends:
                after = after.with_sheet(analysis.amends(old, sheet))
            if analysis.reaches:
                after = analysis.reaches(after, old, sheet)
        elif analysis.reaches and not any(links_in(sheet)):
            after = analysis.reaches(after, Sheet(sheet.name, sheet.analysis), sheet)
    return after


def with_edit(project: Project, sheet: Sheet) -> tuple[Project, Sheet]:
    """The project with this sheet in it, and the sheet as it then stands."""
    project = reached(project, project.with_sheet(sheet))
    return project, project.sheet(sheet.name) or sheet
