"""Sheets that take another's result. A link holds the other sheet's name."""

from collections.abc import Iterator
from dataclasses import replace

from engine.declare.fields import Link, Table
from engine.declare.problems import Place, UserError
from engine.declare.sheet import MOST_SHEETS, Project, Sheet, unused_name
from engine.project.catalog import analysis_named
from engine.text.language import _


def links_in(sheet: Sheet) -> Iterator[tuple[Place, Link, str]]:
    for key, item in analysis_named(sheet.analysis).inputs.items():
        if isinstance(item, Table):
            columns = [column for column in item.columns if isinstance(column, Link)]
            places = [(Place(key, row, link.key), link) for link in columns for row in range(len(sheet.rows(key)))]
        else:
            places = [(Place(key), item)] if isinstance(item, Link) else []
        yield from ((place, link, name) for place, link in places if isinstance(name := sheet.cell(place), str))


def sources(project: Project, sheet: Sheet) -> tuple[Sheet, ...]:
    """Every sheet that this one draws on, however indirectly. It is stale when any of them changes."""
    by_name = {other.name: other for other in project.sheets}
    found, seen = [sheet], {sheet.name}
    for known in found:
        for _place, _link, name in links_in(known):
            if name in by_name and name not in seen:
                seen.add(name)
                found.append(by_name[name])
    return tuple(found[1:])


def renamed(project: Project, old: str, new: str) -> Project:
    """The links follow the sheet to its new name."""

    def follow(sheet: Sheet) -> Sheet:
        relinked = sheet.with_cells({place: new for place, _link, name in links_in(sheet) if name == old})
        return replace(relinked, name=new) if sheet.name == old else relinked

    remarks = {new if name == old else name: text for name, text in project.cover.remarks.items()}
    return Project(tuple(map(follow, project.sheets)), replace(project.cover, remarks=remarks))


def joined(project: Project, added: Project) -> tuple[Project, tuple[Sheet, ...]]:
    """Both projects as one, and the added sheets under the names that were free."""
    if len(project.sheets) + len(added.sheets) > MOST_SHEETS:
        raise UserError(_("A project holds at most {limit} sheets. Start another one.").format(limit=MOST_SHEETS))
    for name in [sheet.name for sheet in added.sheets if project.sheet(sheet.name)]:
        added = renamed(added, name, unused_name(name, [other.name for other in project.sheets + added.sheets]))
    cover = replace(project.cover, remarks={**added.cover.remarks, **project.cover.remarks})
    return Project(project.sheets + added.sheets, cover), added.sheets
