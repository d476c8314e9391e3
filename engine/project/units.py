"""Sheets that feed one another are one unit's: its survey, its estimate and its cull plan."""

from dataclasses import dataclass

from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import links_in, renamed


@dataclass(frozen=True)
class Unit:
    name: str  # of the sheet that feeds the rest
    sheets: tuple[Sheet, ...]

    def short_name(self, sheet: Sheet) -> str:
        """Under "North", "Quota for North" goes by its method, unless another sheet there has the same."""
        is_only = sum(other.analysis == sheet.analysis for other in self.sheets) == 1
        is_short = len(self.sheets) > 1 and self.name in sheet.name and is_only
        return analysis_named(sheet.analysis).label if is_short else sheet.name


def units_of(project: Project) -> list[Unit]:
    """In the project's order. A table of links, as in an overview, spans units and so joins none."""
    names = {sheet.name for sheet in project.sheets}
    feeder = {
        sheet.name: name
        for sheet in project.sheets
        for place, _link, name in links_in(sheet)
        if place.column is None and name in names
    }
    members: dict[str, list[Sheet]] = {}
    for sheet in project.sheets:
        chain = [sheet.name]
        while chain[-1] in feeder and feeder[chain[-1]] not in chain:
            chain.append(feeder[chain[-1]])
        members.setdefault(chain[-1], []).append(sheet)
    return [Unit(name, tuple(sheets)) for name, sheets in members.items()]


def with_unit_renamed(project: Project, unit: Unit, name: str) -> Project:
    for sheet in unit.sheets:
        wanted = name.join(sheet.name.rsplit(unit.name, 1)) if unit.name else sheet.name or name
        project = renamed(project, sheet.name, project.without(sheet.name).free_name(wanted))
    return project
