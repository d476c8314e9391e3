"""Buttons that add a plan, and the sliders that drag one."""

from collections.abc import Iterable
from dataclasses import replace

from engine.analyses.common.classes import MOST_ANIMALS
from engine.analyses.herd.actions.plan_rows import with_plan_replaced
from engine.analyses.herd.handover import answer_in
from engine.analyses.herd.model.scenario import Cull, Plan
from engine.declare.analysis import Action, Done, FileKind, Request, Slider, SliderGroup
from engine.declare.fields import Field, Number, Share, Table, Text, Year
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Row, Sheet, unused_name
from engine.files.disk import write_bytes
from engine.text.language import _
from engine.text.wording import count_text


def copy_action() -> Action:
    copies = _("Copies the plan that does best, with sliders for its numbers.")
    return Action("copy", _("Try my own quota"), copies, _copy, needs_result=True)


def actions() -> tuple[Action, ...]:
    return (
        Action("add_numbers", _("Add a plan…"), _("The same number of animals each year."), _add_plain, _ask_numbers),
        Action("add_share", _("Add by share…"), _("A share of each year's count."), _add_plain, _ask_share),
        Action(
            "add_rule",
            _("Add a feedback rule…"),
            _(
                "Each year's count sets the cull: hard in an outbreak, gentle above the target, "
                "mostly males below it, and none under a critical level."
            ),
            _add_rule,
            _ask_rule,
        ),
        Action(
            "formulas",
            _("Excel model with formulas…"),
            _("Saves a workbook in which changing the cull moves the herd. It has no macros, and no chance or risk."),
            _save_formulas,
            needs_result=True,
            file=FileKind(_("Excel workbooks"), (".xlsx",), is_written=True),
        ),
    )


def _copy(request: Request) -> Sheet:
    answer, sheet = answer_in(request), request.sheet
    plan = next(plan for plan in answer.study.plans if plan.name == answer.best)
    name = unused_name(_("My quota"), (plan.name for plan in answer.study.plans))
    culls = tuple(replace(cull, females=round(cull.females), males=round(cull.males)) for cull in plan.culls)
    sheet = with_plan_replaced(sheet, Plan(name, culls or (Cull(0),)), answer.study.first_year)
    options = {"ceiling": plan.ceiling, "cost": plan.cost}
    options |= {"rest_after_severe": plan.rest_after_severe or None, "revised": bool(plan.steering) or None}
    row: Row = {key: value for key, value in options.items() if value is not None}
    kept = tuple(old for old in sheet.rows("plan_options") if old.get("plan") != name)
    return sheet.with_value("plan_options", (*kept, {"plan": name, **row}) if row else kept)


def _save_formulas(request: Request) -> Done:
    """A formula has no survey to follow, so a plan that is revised from one is written as it is expected to go."""
    from engine.analyses.herd.actions.calculating.workbook import calculating_workbook  # noqa: PLC0415 - loads XlsxWriter

    answer, plans = answer_in(request), []
    for finding in answer.findings:
        expected = (Cull(year, *quota) for year, quota in enumerate(finding.outcome.mean_quota.round().tolist()))
        plans.append(
            replace(finding.plan, culls=tuple(expected), steering=None) if finding.plan.steering else finding.plan
        )
    assert request.path
    write_bytes(request.path, calculating_workbook(replace(answer.study, plans=tuple(plans)), request.sheet.name))
    return Done()


def with_plan(sheet: Sheet, name: str, rows: Iterable[Row]) -> Sheet:
    old = sheet.rows("plans")
    name = unused_name(name, (row.get("plan") for row in old))
    return sheet.with_value("plans", (*old, *({"plan": name, **row} for row in rows)))


def _figure(sheet: Sheet, key: str) -> float | None:
    value = sheet.values.get(key)
    return value if isinstance(value, float) else None


def _name_and_year(sheet: Sheet, name: str) -> tuple[Field, ...]:
    return (
        Text("plan", _("Name"), _("As it will stand in the charts and the report."), default=name),
        Year(
            "year",
            _("From year"),
            _("The first season of this cull."),
            required=True,
            default=_figure(sheet, "first_year"),
        ),
    )


def _ask_numbers(sheet: Sheet) -> tuple[Field, ...]:
    each_year = _("The number to take each year. Enter 0 for none.")
    return (
        *_name_and_year(sheet, _("New plan")),
        Number("females", _("Females"), each_year, high=MOST_ANIMALS, counts=True, required=True),
        Number("males", _("Males"), each_year, high=MOST_ANIMALS, counts=True, required=True),
    )


def _ask_share(sheet: Sheet) -> tuple[Field, ...]:
    each_year = _("Of that year's estimate of this sex.")
    return (
        *_name_and_year(sheet, _("By share")),
        Share("female_rate", _("Share of females"), each_year, default=0.15),
        Share("male_rate", _("Share of males"), each_year, default=0.15),
    )


def _add_plain(request: Request) -> Sheet:
    row = {key: float(value) for key, value in request.answers.items() if key != "plan"}
    return with_plan(request.sheet, request.answers["plan"], [row])


def _ask_rule(sheet: Sheet) -> tuple[Field, ...]:
    in_animals = sheet.values.get("target_unit") in (None, "animals")
    target, floor = (_figure(sheet, key) if in_animals else None for key in ("target_high", "floor"))

    def level(key: str, label: str, meaning: str, default: float | None) -> Number:
        return Number(key, label, meaning, unit=_("animals"), high=MOST_ANIMALS, required=True, default=default)

    return (
        *_name_and_year(sheet, _("Feedback rule")),
        level(
            "outbreak", _("Outbreak level"), _("Above it: 30% of females and 25% of males."), target and 1.5 * target
        ),
        level(
            "target",
            _("Target level"),
            _("Above it: 18% of each sex. Below it: 5% of females and 15% of males."),
            target,
        ),
        level("critical", _("Critical level"), _("Under it, nothing is taken."), floor),
    )


def _add_rule(request: Request) -> Sheet:
    answers = request.answers
    if not answers["critical"] < answers["target"] < answers["outbreak"]:
        raise refuse(_("The levels must rise from critical, through target, to outbreak."), Place("target"))
    bands = (("outbreak", 0.3, 0.25), ("target", 0.18, 0.18), ("critical", 0.05, 0.15))
    rows = [
        {"year": float(answers["year"]), "above": answers[level], "female_rate": females, "male_rate": males}
        for level, females, males in bands
    ]
    return with_plan(request.sheet, answers["plan"], rows)


def cull_sliders(plans: Table, sheet: Sheet) -> list[SliderGroup]:
    """A pair for each row of the plans. Rows that take something come first, since those are what one drags."""
    groups: list[tuple[bool, SliderGroup]] = []
    for index, row in enumerate(sheet.rows("plans")):
        sliders = []
        for number, rate in (("females", "female_rate"), ("males", "male_rate")):
            key = rate if rate in row else number
            cells = [age.get(number) for age in sheet.rows("classes")]
            animals = sum(cell for cell in cells if isinstance(cell, float)) or _likely_size(sheet, number)
            column = plans.column(key)
            if isinstance(column, Number) and isinstance(row.get(key), float):
                sliders.append(Slider(Place("plans", index, key), column, 0.6 if key == rate else max(animals / 2, 10)))
        if sliders:
            takes_nothing = not any(sheet.cell(slider.place) for slider in sliders)
            groups.append((takes_nothing, SliderGroup(_row_label(plans, row), tuple(sliders))))
    return [group for _last, group in sorted(groups, key=lambda pair: pair[0])]


def _likely_size(sheet: Sheet, key: str) -> float:
    """Stands in for a herd that comes from an estimate. A power of ten, so that the range holds still under a drag."""
    largest = max((cell for row in sheet.rows("plans") if isinstance(cell := row.get(key), float)), default=0)
    return 2 * 10.0 ** len(str(int(min(largest, 1e9))))


def _row_label(plans: Table, row: Row) -> str:
    name = row.get("plan", plans.column("plan").default)
    parts = [_("{plan}, from {year}").format(plan=name, year=plans.column("year").show(row.get("year")))]
    if isinstance(above := row.get("above"), float):
        parts.append(_("herd of {level} or more").format(level=count_text(above)))
    if "age" in row:
        parts.append(_("age {age}").format(age=plans.column("age").show(row["age"])))
    return _(", ").join(parts)
