"""The target and the floor, and the steady rule that steers for them."""

from dataclasses import replace
from math import inf, nan

import numpy as np

from engine.analyses.common.aims import LEEWAY
from engine.analyses.estimate.handover import History
from engine.analyses.herd.model.advice import centre_of
from engine.analyses.herd.model.outcome import Goal
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array, Herd, Scenario, Steering
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import count_text


def read_goal(inputs: Inputs, scenario: Scenario, history: History | None, first_year: int,
              warnings: list[Problem]) -> Goal:  # fmt: skip
    unit, today = inputs["target_unit"], scenario.herd.total
    if unit == "density" and inputs["area"] is None:
        raise refuse(_("This is blank. Enter the area, to turn the densities into animals."), Place("area"))
    if unit == "percent" and 0 < (inputs["target_high"] or 0) <= 1:
        raise refuse(_("This is at most 1% of today's herd. For a half, enter 50, with no sign."), Place("target_high"))
    base, base_over_start = _base(inputs["base_year"], scenario, history, first_year)
    scale = {"animals": 1, "percent": base / 100, "density": inputs["area"]}[unit]
    low, high, floor = (inputs[key] and inputs[key] * scale for key in ("target_low", "target_high", "floor"))
    if low is not None and high is not None and low > high:
        text = _("This is more than the range's high end, {high}. Lower it.")
        raise refuse(text.format(high=count_text(high / scale)), Place("target_low"))
    if history and inputs["aim"] == "keep" and not (low and high):
        low, high = (1 - LEEWAY) * base, (1 + LEEWAY) * base
    if floor is not None and high is not None and floor > high:
        warnings.append(Problem(_("The floor is above the target, so no plan can satisfy both."), Place("floor")))
    if floor is not None and floor > today:
        warnings.append(Problem(_("The herd is under the floor already, at its first count."), Place("floor")))
    leads_to = "reduce" if high and high < base else "grow" if low and low > base else "keep"
    if history and low and high and inputs["aim"] not in (None, leads_to) and "keep" not in (inputs["aim"], leads_to):
        warnings.append(Problem(_("The range goes against this aim. The quota steers for the range."), Place("aim")))
    goal = Goal(year=_year(inputs, scenario, history, first_year, warnings), low=low, high=high, floor=floor)
    is_relative = unit == "percent" and inputs["base_year"] is not None
    return replace(goal, base=base, base_over_start=base_over_start) if is_relative else goal


def _base(
    year: int | None, scenario: Scenario, history: History | None, first_year: int
) -> tuple[float, Array | float]:
    """The median herd in the base year, and each draw's against its own herd of today."""
    if year is None or year == first_year:
        return scenario.herd.total, 1.0
    if history is None:
        text = _("Only the herd of {year} is known here. Enter that year, or start from an estimate.")
        raise refuse(text.format(year=first_year), Place("base_year"))
    if not history.years[0] <= year <= first_year:
        text = _("The estimate gives the herd from {first} to {last}. Enter one of those years.")
        raise refuse(text.format(first=history.years[0], last=first_year), Place("base_year"))
    return float(np.median(history.sizes_in(year))), history.sizes_in(year) / history.next_sizes


def _year(inputs: Inputs, scenario: Scenario, history: History | None, first_year: int, warnings: list[Problem]) -> int:
    last_year = first_year + scenario.years
    year = inputs["target_year"] or last_year
    if history and history.years[0] < year <= first_year:
        text = _("{year} has come, so the aim is now judged in {last}. Enter the year of your next plan.")
        warnings.append(Problem(text.format(year=year, last=last_year), Place("target_year")))
        year = last_year
    if not first_year <= year <= last_year:
        text = _("{year} is outside the years {first} to {last}. Choose one of those, or look further ahead.")
        raise refuse(text.format(year=year, first=first_year, last=last_year), Place("target_year"))
    return int(year - first_year)


def steady_steering(inputs: Inputs, goal: Goal, herd: Herd, most: float | None) -> Steering:
    """It steers for the middle of the target. With no share of females and no ratio, the ratio stays as it is."""
    females, ratio = max(herd.numbers[FEMALES].sum(), 1e-9), inputs["males_per_female"]
    young = herd.numbers[:, 0] / females
    level = centre_of(goal) or herd.total
    return Steering(
        year=goal.year,
        level=float(level),
        settled=float(level),
        floor=float(goal.floor or 0),
        female_share=nan if inputs["female_share"] is None else float(inputs["female_share"]),
        males_per_female=float(
            herd.numbers[MALES].sum() / females if ratio is None else young[MALES] + ratio * (1 - young[FEMALES])
        ),
        most_change=float(inputs["most_change"]),
        most=float(min(inf if limit is None else limit for limit in (most, inputs["most_cull"]))),
    )
