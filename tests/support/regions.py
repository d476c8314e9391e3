"""Regions, made as the window makes them."""

from engine.declare.sheet import Project
from engine.project.catalog import analysis_named
from engine.project.reaching import with_edit
from tests.support.sheets import changed

NAME = "All units"


def new_region(**values):
    return with_edit(Project(), changed(analysis_named("overview").new_sheet(NAME), **values))[0]


def edited(project, sheet=NAME, **values):
    return with_edit(project, changed(project.sheet(sheet), **values))[0]


def with_row(project, unit, sheet=NAME, **cells):
    rows = project.sheet(sheet).rows("units")
    return edited(project, sheet, units=[{**row, **cells} if row["unit"] == unit else row for row in rows])


def touched(before, after):
    return [sheet.name for sheet in after.sheets if sheet != before.sheet(sheet.name)]
