"""The whole question that a herd sheet asks: this herd, these plans, this goal."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from engine.analyses.estimate.handover import History
from engine.analyses.herd.model.outcome import Goal
from engine.analyses.herd.model.scenario import Cull, Herd, Plan, Scenario
from engine.analyses.herd.pages.limits import MOST_PLANS
from engine.analyses.herd.read.history import cull_of
from engine.analyses.herd.read.scenario import read_scenario
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Linked, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import count_text, quoted

SEX_COLUMNS = (("females", "female_rate"), ("males", "male_rate"))


@dataclass(frozen=True)
class Study:
    scenario: Scenario
    plans: tuple[Plan, ...]
    goal: Goal
    first_year: int
    warnings: tuple[Problem, ...]
    history: History | None = None  # the estimate that it starts from

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(self.scenario.years + 1)

    @property
    def target_year(self) -> int:
        return self.first_year + self.goal.year

    @property
    def last_year(self) -> int:
        return self.first_year + self.scenario.years


def read_study(inputs: Inputs, context: Context) -> Study:
    warnings: list[Problem] = []
    history = _history(inputs["estimate"], context, warnings) if inputs["estimate"] else None
    scenario = read_scenario(inputs, history, warnings)
    planned = min((record["year"] for record in inputs["plans"]), default=date.today().year)
    first_year = history.next_year if history else inputs["first_year"] or planned
    if history and inputs["target_unit"] == "percent" and not inputs["forecasts"]:
        text = _(
            "Until you press “Adopt this plan…” on the Review tab, the target and its year move with each new season, "
            "and no season can be checked against the plan."
        )
        warnings.append(Problem(text, Place("target_unit"), stands_alone=True))
    plans = _plans(inputs, scenario, first_year, warnings)
    if history or not plans:
        plans = (
            *(
                usual
                for usual in _usual_plans(history, scenario.herd)
                if all(usual.name != plan.name for plan in plans)
            ),
            *plans,
        )
    return Study(scenario, plans, _goal(inputs, scenario, first_year, warnings), first_year, tuple(warnings), history)


def _history(estimate: Linked, context: Context, warnings: list[Problem]) -> History:
    result, name = estimate.result(context), quoted(estimate.sheet.name)
    if not isinstance(result.handover, History):
        raise refuse(_("{name} has no estimate to start from. Mend it first.").format(name=name), Place("estimate"))
    if result.warnings:
        text = _("{name} has warnings of its own, which hold here too. Read them on that sheet.")
        warnings.append(Problem(text.format(name=name)))
    return result.handover


def _usual_plans(history: History | None, herd: Herd) -> tuple[Plan, ...]:
    """To compare against: no cull, and the last recorded one kept up."""
    known = np.flatnonzero(np.isfinite(history.culled)).tolist() if history else []
    if not history or not known:
        return (Plan(_("No cull")),)
    rows = cull_of(history, known[-1], herd, 0.5)
    present = Cull(0, sum(row.females for row in rows), sum(row.males for row in rows))
    return Plan(_("No cull")), Plan(_("The present cull"), (present,))


def _plans(inputs: Inputs, scenario: Scenario, first_year: int, warnings: list[Problem]) -> tuple[Plan, ...]:
    records = inputs["plans"]
    names = list(dict.fromkeys(record["plan"] for record in records))
    if len(names) > MOST_PLANS:
        text = _("There are {count} plans, and the limit is {limit}. Remove some, or put them on another sheet.")
        raise refuse(text.format(count=len(names), limit=MOST_PLANS), Place("plans"))
    _check_sexes(records)
    options = {record["plan"]: record for record in inputs["plan_options"]}
    for name, record in options.items():
        if name not in names:
            text = _("There is no plan named {name}, so this row is not used.")
            warnings.append(Problem(text.format(name=quoted(name)), record.place("plan")))
    plans = []
    for name in names:
        rows = [record for record in records if record["plan"] == name]
        culls = tuple(_cull(record, scenario, first_year) for record in rows)
        if min(cull.year for cull in culls) >= scenario.years:
            text = _("This plan starts after the last cull, of {year}, so it takes nothing.")
            warnings.append(Problem(text.format(year=first_year + scenario.years - 1), rows[0].place("year")))
        extras = (
            {key: options[name][key] for key in ("ceiling", "cost", "rest_after_severe")} if name in options else {}
        )
        plans.append(Plan(name, culls, **extras))
    return tuple(plans)


def _check_sexes(records: list[Record]) -> None:
    """A blank is not a zero, unless the table leaves that sex out altogether."""
    used = [pair for pair in SEX_COLUMNS if any(record[key] is not None for record in records for key in pair)]
    for record in records:
        for number, rate in used or SEX_COLUMNS:
            if record[number] is None and record[rate] is None:
                raise refuse(_("This is blank. Enter the number to take, or 0 for none."), record.place(number))
            if record[number] and record[rate]:
                raise refuse(_("This row has both a number and a share for one sex. Clear one."), record.place(rate))


def _cull(record: Record, scenario: Scenario, first_year: int) -> Cull:
    last_age = len(scenario.herd.pregnancy) - 1
    if record["age"] is not None and record["age"] > last_age:
        text = _("The herd's last age is {age}. Enter that or a younger one.")
        raise refuse(text.format(age=last_age), record.place("age"))
    if record["age"] is not None and (record["female_rate"] or record["male_rate"]):
        raise refuse(_("A share is taken from all ages. Clear the age, or give a number."), record.place("age"))
    if abs(record["year"] - first_year) > 500:
        text = _("{year} is far from the year of the count, {first}. Write the year in full.")
        raise refuse(text.format(year=record["year"], first=first_year), record.place("year"))
    sizes = {key: record[key] or 0.0 for key in ("females", "males", "female_rate", "male_rate", "above")}
    return Cull(record["year"] - first_year, age=record["age"], **sizes)


def _goal(inputs: Inputs, scenario: Scenario, first_year: int, warnings: list[Problem]) -> Goal:
    if inputs["target_unit"] == "density" and inputs["area"] is None:
        raise refuse(_("This is blank. Enter the area, to turn the densities into animals."), Place("area"))
    scale = {"animals": 1, "percent": scenario.herd.total / 100, "density": inputs["area"]}[inputs["target_unit"]]
    low, high, floor = (inputs[key] and inputs[key] * scale for key in ("target_low", "target_high", "floor"))
    if inputs["target_unit"] == "percent" and 0 < (inputs["target_high"] or 0) <= 1:
        raise refuse(_("This is at most 1% of today's herd. For a half, enter 50, with no sign."), Place("target_high"))
    last_year = first_year + scenario.years
    year = inputs["target_year"] or last_year
    if not first_year <= year <= last_year:
        text = _("{year} is outside the years {first} to {last}. Choose one of those, or look further ahead.")
        raise refuse(text.format(year=year, first=first_year, last=last_year), Place("target_year"))
    if low is not None and high is not None and low > high:
        text = _("This is more than the range's high end, {high}. Lower it.")
        raise refuse(text.format(high=count_text(high)), Place("target_low"))
    if floor is not None and high is not None and floor > high:
        warnings.append(Problem(_("The floor is above the target, so no plan can satisfy both."), Place("floor")))
    if floor is not None and floor > scenario.herd.total:
        warnings.append(Problem(_("The herd is under the floor already, at its first count."), Place("floor")))
    return Goal(year=year - first_year, low=low, high=high, floor=floor)
