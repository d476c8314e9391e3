"""Short ways to make, change and act on sheets."""

from engine.declare.analysis import Request
from engine.declare.check import check_settings
from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named


def stored(value):
    if isinstance(value, list | tuple):
        return tuple({key: stored(cell) for key, cell in row.items()} for row in value)
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def changed(sheet, **values):
    """A table is a list of dictionaries, and None clears a value."""
    for key, value in values.items():
        sheet = sheet.with_value(key, stored(value))
    return sheet


def act(sheet, key, *, project=None, result=None, path=None, **answers):
    """What the action's button would change."""
    action = analysis_named(sheet.analysis).actions[key]
    project = project or Project((sheet,))
    checked = check_settings(
        action.questions(Request(project, sheet, {}, result, path)), changed(Sheet("", ""), **answers)
    ).or_raise()
    return action.carry_out(Request(project, sheet, checked.inputs, result, path)).change
