"""Buttons that adopt a plan, and that take a typed herd on to its next season."""

from dataclasses import replace
from datetime import date

import numpy as np

from engine.analyses.herd.actions.herd import with_numbers
from engine.analyses.herd.actions.plan_rows import with_plan_replaced
from engine.analyses.herd.handover import answer_in
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95
from engine.analyses.herd.model.scenario import Cull, Plan
from engine.analyses.herd.model.simulate import simulate
from engine.analyses.herd.read.study import Study
from engine.declare.analysis import Action, Done, Request
from engine.declare.fields import Choice, Field
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Cell, Row, Sheet
from engine.numerics.rounding import significant
from engine.text.language import _

PAST_YEARS = 5  # of the estimate, kept to show how it moves


def actions() -> tuple[Action, ...]:
    adopt = Action(
        "adopt",
        _("Adopt this plan…"),
        _(
            "Keeps the plan's forecast and today's date, so that each season can be checked against it. "
            "The target and its year then stay where they are."
        ),
        _adopt,
        asks_of_result=_ask_plan,
        needs_result=True,
    )
    roll = Action(
        "roll",
        _("Roll on a year"),
        _(
            "Takes the herd through the season's real cull to the next count, scaled to that count if you have "
            "entered it."
        ),
        _roll,
        needs_result=True,
    )
    return adopt, roll


def _ask_plan(request: Request) -> tuple[Field, ...]:
    answer = answer_in(request)
    options = {plan.name: plan.name for plan in answer.study.plans}
    return (Choice("plan", _("Plan"), _("The one that the committee chose."), options=options, default=answer.best),)


def _with_goal_fixed(sheet: Sheet, study: Study) -> Sheet:
    """Half of today's herd in ten years must not become half of next year's herd in ten more."""
    sheet = sheet.with_value("target_year", float(study.target_year))
    if study.history:
        return sheet.with_value("base_year", float(study.base_year))
    if sheet.values.get("target_unit") == "percent":
        for key, value in (
            ("target_low", study.goal.low),
            ("target_high", study.goal.high),
            ("floor", study.goal.floor),
        ):
            sheet = sheet.with_value(key, None if value is None else float(round(value)))
        sheet = sheet.with_value("target_unit", None)
    return sheet.with_value("base_year", None)


def _adopt(request: Request) -> Done:
    answer, sheet = answer_in(request), request.sheet
    study, finding = (
        answer.study,
        next(found for found in answer.findings if found.plan.name == request.answers["plan"]),
    )
    herd, quota, history = np.round(finding.outcome.quantiles), np.round(finding.outcome.mean_quota), study.history
    offer = next((offer for offer in (answer.quota.offers if answer.quota else ()) if offer.plan == finding.plan), None)
    if offer:
        quota[0] = np.round(offer.first.sum(axis=1))  # as the permits have it
    past = zip(history.years.tolist(), history.sizes, strict=True) if history else ()
    watch, surveys = history and history.watch, finding.outcome.survey_quantiles
    rows: list[Row] = [
        {"year": float(year), "median": float(round(size))}
        for year, size in past
        if study.first_year - PAST_YEARS <= year < study.first_year
    ]
    for step, year in enumerate(study.years.tolist()):
        figures = {"year": year, "q05": herd[step, Q05], "median": herd[step, MEDIAN], "q95": herd[step, Q95]}
        figures |= dict(zip(("females", "males"), quota[step], strict=True)) if step < len(quota) else {}
        row: dict[str, Cell] = {key: float(f"{value:.15g}") for key, value in figures.items()}
        if watch and surveys is not None and step < len(surveys):
            low, high = (significant(surveys[step, level], 3) for level in (Q05, Q95))
            row |= {"survey": watch.key, "survey_q05": low, "survey_q95": high}
        rows.append(row)
    old = sheet.rows("forecasts")
    number = 1 + max((cell for row in old if isinstance(cell := row.get("number"), float)), default=0.0)
    stamp: Row = {"number": number, "adopted": date.today().isoformat(), "plan": finding.plan.name}
    stamp = {**stamp, "revised": True} if finding.plan.follows_counts else stamp
    sheet = _with_goal_fixed(sheet, study).with_value("forecasts", (*old, *({**stamp, **row} for row in rows)))
    if (
        offer and not offer.plan.steering
    ):  # the quota is found afresh each year, so the adopted one is kept as a plan of its own
        name = _("Adopted in {year}").format(year=study.first_year)
        sheet = with_plan_replaced(sheet, replace(finding.plan, name=name), study.first_year)
    return Done(sheet, _("The forecast is kept. Save the project, and add the season's figures when they come in."))


def _roll(request: Request) -> Done:
    study, sheet = answer_in(request).study, request.sheet
    if study.history:
        return Done(
            message=_(
                "This herd starts from an estimate, so it rolls on by itself when you add a year to that sheet's "
                "records."
            )
        )
    seasons = {row.get("year"): row for row in sheet.rows("seasons")}
    females, males = (seasons.get(study.first_year, {}).get(key) for key in ("females", "males"))
    if not isinstance(females, float) or not isinstance(males, float):
        raise refuse(
            _("Enter the females and males culled in {year} first.").format(year=study.first_year), Place("seasons")
        )
    scenario = replace(
        study.scenario.without_chance(), years=1, conditions=replace(study.scenario.conditions, cull_achieved=1.0)
    )
    numbers = simulate(scenario, Plan("", (Cull(0, females, males),))).mean_herd[1]
    count = seasons.get(study.first_year + 1, {}).get("count")
    numbers = numbers * (count / numbers.sum() if isinstance(count, float) and numbers.sum() > 0 else 1)
    sheet = with_numbers(sheet, numbers).with_value("first_year", study.first_year + 1.0)
    return Done(sheet.with_value("target_year", float(max(study.target_year, study.first_year + 1))))
