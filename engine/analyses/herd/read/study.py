"""The whole question that a herd sheet asks: this herd, these plans, this goal."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.linked import handed_over
from engine.analyses.common.species import Words, plain_words
from engine.analyses.estimate.handover import History
from engine.analyses.herd.model.outcome import Goal
from engine.analyses.herd.model.scenario import Cull, Herd, Plan, Scenario, Steering
from engine.analyses.herd.pages.limits import MOST_PLANS
from engine.analyses.herd.read.colours import colours_in
from engine.analyses.herd.read.goal import read_goal, steady_steering
from engine.analyses.herd.read.history import cull_of
from engine.analyses.herd.read.review import Review, Season, read_review
from engine.analyses.herd.read.scenario import read_scenario
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.declare.sheet import unused_name
from engine.text.language import _
from engine.text.wording import quoted

SEX_COLUMNS = (("females", "female_rate"), ("males", "male_rate"))
UNEVEN_FILLING = 0.15  # of a quota that is being missed: its coefficient of variation


@dataclass(frozen=True)
class Study:
    scenario: Scenario
    plans: tuple[Plan, ...]
    goal: Goal
    first_year: int
    warnings: tuple[Problem, ...]
    history: History | None  # the estimate that it starts from
    estimate_rests_on: tuple[str, ...]
    base_year: int
    review: Review
    steady: Steering  # for plans that are revised yearly
    options: Mapping[str, Record]  # by a plan's name
    colours: Mapping[str, int]  # of the user's own plans

    def with_options(self, plan: Plan) -> Plan:
        if options := self.options.get(plan.name):
            ceiling = min((most for most in (options["ceiling"], plan.ceiling) if most is not None), default=None)
            plan = replace(plan, ceiling=ceiling, cost=options["cost"], rest_after_severe=options["rest_after_severe"])
        if plan.steering and plan.ceiling is not None:
            plan = replace(plan, steering=plan.steering._replace(most=float(min(plan.steering.most, plan.ceiling))))
        return plan

    @property
    def words(self) -> Words:
        return self.history.words if self.history else plain_words()

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(self.scenario.years + 1)

    @property
    def season_before(self) -> Season:
        """All blank if nothing is known of it."""
        return self.review.seasons.get(self.first_year - 1, Season())

    @property
    def target_year(self) -> int:
        return self.first_year + self.goal.year

    @property
    def last_year(self) -> int:
        return self.first_year + self.scenario.years


def generated_names(plans: Iterable[Plan]) -> dict[str, str]:
    """Of the plans that the search adds to these."""
    taken = [plan.name for plan in plans]
    wanted = {
        "revised": _("Revised yearly"),
        "fixed": _("Fixed quota"),
        "manageable": _("At our largest cull"),
        "greatest": _("Largest safe cull"),
        "surer": _("Fixed quota, with a count twice as precise"),
    }
    return {key: unused_name(name, taken) for key, name in wanted.items()}


def read_study(inputs: Inputs, context: Context) -> Study:
    warnings: list[Problem] = []
    history = _history(inputs, context, warnings) if inputs["estimate"] else None
    scenario = read_scenario(inputs, history, warnings)
    planned = min((record["year"] for record in inputs["plans"]), default=date.today().year)
    first_year = history.next_year if history else inputs["first_year"] or planned
    if history and inputs["target_unit"] == "percent" and inputs["base_year"] is None:
        text = _("This is blank, so the target is a share of today's estimate, and moves with each new season.")
        warnings.append(Problem(text, Place("base_year")))
    review = read_review(inputs, history)
    filled, most = (history and review.missed(first_year)) or (1.0, None)
    if most and filled < scenario.conditions.cull_achieved:
        scenario = replace(
            scenario,
            conditions=replace(scenario.conditions, cull_achieved=filled),
            chance=replace(scenario.chance, cull_spread=max(scenario.chance.cull_spread, UNEVEN_FILLING)),
        )
    plans = _plans(inputs, scenario, first_year, warnings)
    if history or not plans:
        own = [plan.name for plan in plans]
        plans = (*(usual for usual in _usual_plans(history, scenario.herd) if usual.name not in own), *plans)
    goal = read_goal(inputs, scenario, history, first_year, warnings)
    steady = steady_steering(inputs, goal, scenario.herd, most)
    options = _options(inputs, plans, history, warnings)
    rests_on = inputs["estimate"].result(context).rests_on if history else ()
    base_year = inputs["base_year"] or first_year
    colours = colours_in(record.cells for record in inputs["plans"])
    study = Study(
        scenario, (), goal, first_year, tuple(warnings), history, rests_on, base_year, review, steady, options, colours
    )
    revised = [name for name, record in options.items() if record["revised"]]
    plans = tuple(replace(plan, steering=steady) if plan.name in revised else plan for plan in plans)
    return replace(study, plans=tuple(map(study.with_options, plans)))


def _history(inputs: Inputs, context: Context, warnings: list[Problem]) -> History:
    history = handed_over(inputs, "estimate", context, warnings)
    if not isinstance(history, History):
        name = quoted(inputs["estimate"].sheet.name)
        raise refuse(_("{name} has no estimate to start from. Mend it first.").format(name=name), Place("estimate"))
    return history


def _options(inputs: Inputs, plans: tuple[Plan, ...], history: History | None,
             warnings: list[Problem]) -> dict[str, Record]:  # fmt: skip
    names = [plan.name for plan in plans] + [*generated_names(plans).values()] * inputs["find_quota"]
    for record in inputs["plan_options"]:
        if record["plan"] not in names:
            text = _("There is no plan named {name}, so this row is not used.")
            warnings.append(Problem(text.format(name=quoted(record["plan"])), record.place("plan")))
        if record["revised"] and history is None:
            text = _("Only a herd that starts from an estimate has a survey to revise from. Clear this.")
            raise refuse(text, record.place("revised"))
    if inputs["males_per_female"] is not None and (history is None or inputs["female_share"] is not None):
        text = _("This is used only for a herd from an estimate, and only if the share of females is blank.")
        warnings.append(Problem(text, Place("males_per_female"), rank=Rank.NOTE))
    return {record["plan"]: record for record in inputs["plan_options"]}


def _usual_plans(history: History | None, herd: Herd) -> tuple[Plan, ...]:
    """To compare against: no cull, and the last recorded one kept up."""
    known = np.flatnonzero(np.isfinite(history.culled)).tolist() if history else []
    if not history or not known:
        return (Plan(_("No cull")),)
    rows = cull_of(history, known[-1], herd, 0.5)
    present = Cull(0, sum(row.females for row in rows), sum(row.males for row in rows))
    return Plan(_("No cull")), Plan(_("The present cull"), (present,), is_bag=True)


def _plans(inputs: Inputs, scenario: Scenario, first_year: int, warnings: list[Problem]) -> tuple[Plan, ...]:
    records = inputs["plans"]
    names = list(dict.fromkeys(record["plan"] for record in records))
    if len(names) > MOST_PLANS:
        text = _("There are {count} plans, and the limit is {limit}. Remove some, or put them on another sheet.")
        raise refuse(text.format(count=len(names), limit=MOST_PLANS), Place("plans"))
    _check_sexes(records)
    plans = []
    for name in names:
        rows = [record for record in records if record["plan"] == name]
        culls = tuple(_cull(record, scenario, first_year) for record in rows)
        if min(cull.year for cull in culls) >= scenario.years:
            text = _("This plan starts after the last cull, of {year}, so it takes nothing.")
            warnings.append(Problem(text.format(year=first_year + scenario.years - 1), rows[0].place("year")))
        plans.append(Plan(name, culls))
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
