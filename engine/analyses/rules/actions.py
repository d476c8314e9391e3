"""The buttons and sliders of a sheet of rules."""

from dataclasses import replace
from functools import partial

from engine.analyses.rules.model.scenario import Kind, Rule
from engine.analyses.rules.read import OWN_COLUMNS, check_rule
from engine.declare.analysis import Action, Done, Request, Slider, SliderGroup
from engine.declare.fields import Field, Number, Table, Text
from engine.declare.problems import Place, UserError, refuse
from engine.declare.sheet import Cell, Sheet, unused_name
from engine.text.language import _

SHARE_SLIDER = {Kind.RATE: 0.5, Kind.RAMP: 0.5}  # for the others, the whole of the open stock may be taken


def add_rule(table: Table) -> Action:
    def questions(_sheet: Sheet) -> tuple[Field, ...]:
        name = Text("rule", _("Name"), _("If blank, the name of its kind."))
        kind = replace(table.column("kind"), default="quota")
        return kind, *(table.column(key) for key in ("level", "lower", "upper")), name

    return Action(
        "add_rule", _("Add a rule…"), _("Asks for the kind of rule and its figures."), partial(_add, table), questions
    )


def _add(table: Table, request: Request) -> Sheet:
    answers, old = request.answers, request.sheet.rows("rules")
    kind = Kind[answers["kind"].upper()]
    if fault := check_rule(kind, answers):
        raise refuse(fault[0], Place(fault[1]))
    name = unused_name(answers["rule"] or table.column("kind").show(answers["kind"]), (row.get("rule") for row in old))
    starting = {key: float(getattr(Rule, key)) for key in OWN_COLUMNS[kind] if key != "signal"}  # shown, to be changed
    own = {key: answers.get(key, value) for key, value in starting.items()}
    return request.sheet.with_value(
        "rules", (*old, {"rule": name, "kind": answers["kind"], "level": answers["level"], **own})
    )


def adopt_tuned() -> Action:
    return Action(
        "adopt_tuned",
        _("Adopt the tuned levels"),
        _("Writes the tuned levels into the table of rules. Any safety margin then comes on top."),
        _adopt,
        needs_result=True,
    )


def _adopt(request: Request) -> Done:
    tables = request.result.tables if request.result else ()
    tuned = {row["rule"]: row for table in tables if table.key == "tuned" for row in table.rows}
    cells: dict[Place, Cell] = {
        Place("rules", index, key): tuned[row["rule"]][key]
        for index, row in enumerate(request.sheet.rows("rules"))
        for key in ("level", "lower", "upper")
        if row.get("rule") in tuned and tuned[row["rule"]][key] is not None
    }
    if not cells:
        raise UserError(_("There are no tuned levels to adopt. Tick “Tune each rule”, and wait for its result."))
    return Done(request.sheet.with_cells(cells).with_value("tune", False))


def sliders(table: Table, sheet: Sheet) -> list[SliderGroup]:
    """A group for each rule."""
    groups = []
    for index, row in enumerate(sheet.rows("rules")):
        kind = Kind.__members__.get(str(row.get("kind")).upper())
        if kind is None:
            continue
        found = tuple(
            Slider(Place("rules", index, key), column, _slider_end(sheet, kind, key))
            for key in ("level", *OWN_COLUMNS[kind], "margin", "max_cut")
            if isinstance(column := table.column(key), Number) and isinstance(row.get(key), float) and not column.low
        )
        if found:
            groups.append(SliderGroup(str(row.get("rule") or table.column("kind").show(row["kind"])), found))
    return groups


def _slider_end(sheet: Sheet, kind: Kind, key: str) -> float:
    """A fitted stock's size is not on this sheet, so then the sheet's own figures give the scale."""

    def figure(setting: str) -> float:
        value = sheet.values.get(setting)
        return value if isinstance(value, float) and value > 0 else 0.0

    def largest(column: str) -> float:
        return max((cell for row in sheet.rows("rules") if isinstance(cell := row.get(column), float)), default=0.0)

    is_typed = "fitted" not in sheet.values
    if key in ("lower", "upper"):
        return is_typed * figure("K") or 2 * figure("recovery") or max(2 * largest("upper"), 2 * largest("lower"), 1)
    if key == "level" and kind.is_in_numbers:
        return is_typed * figure("r") * figure("K") / 2 or 2 * figure("trial_catch") or max(2 * largest("level"), 1)
    if key == "level":
        return max(SHARE_SLIDER.get(kind, 1.0), min(is_typed * figure("r"), 1.0))
    return {"response": 5.0, "closed": 0.95}.get(key, 1.0)
