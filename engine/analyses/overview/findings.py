"""Each unit's estimate and quota, and the region that they make."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.analyses.common.species import Words, plain_words
from engine.analyses.estimate.handover import History
from engine.analyses.overview.aims import Aim, aim_of
from engine.analyses.overview.differences import differences
from engine.analyses.overview.model.total import added_up, yearly_trend
from engine.analyses.overview.places import Places
from engine.declare.context import CancelledError, Context
from engine.declare.inputs import Inputs, Linked, Record
from engine.declare.problems import InputError, Problem
from engine.declare.result import Result
from engine.report.answer import main_danger
from engine.text.language import _

PAUSE = 1.0  # seconds between early results


@dataclass(frozen=True, eq=False)
class Unit:
    record: Record
    area: float | None
    conflicts: tuple[str, ...] = ()  # the inputs in which its sheets go against the overview
    exceptions: tuple[str, ...] = ()  # and those that it may well have of its own
    estimate: Result | None = None
    plan: Result | None = None
    problem: Problem | None = None
    is_waiting: bool = False

    @property
    def name(self) -> str:
        return str(self.record["unit"])

    @property
    def history(self) -> History | None:
        return self.estimate.handover if self.estimate and isinstance(self.estimate.handover, History) else None

    @property
    def is_sizeless(self) -> bool:
        return self.history is not None and self.history.is_sizeless

    @property
    def has_only_effort(self) -> bool:
        """The kill per hunter is its only survey."""
        sheet = self.estimate.sheet if self.estimate and self.history else None
        used = {key for row in sheet.rows("records") for key in row} if sheet and not sheet.rows("surveys") else set()
        return "effort" in used and not any(key.startswith("index") for key in used)

    @property
    def danger(self) -> Problem | None:
        """Why its estimate is doubtful, if it is."""
        return main_danger(self.estimate) if self.estimate else None

    @property
    def is_weak(self) -> bool:
        return self.danger is not None or self.has_only_effort

    @property
    def opens(self) -> str:
        """The sheet with its answer, or the one that needs mending."""
        first = "estimate" if self.history is None and not self.is_waiting else "herd"
        link: Linked | None = self.record[first] or self.record["herd"] or self.record["estimate"]
        return link.sheet.name if link else ""

    @cached_property
    def sizes(self) -> list[float] | None:
        """The median, and the ends of the 90% range."""
        if self.history is None or self.is_sizeless:
            return None
        return [float(size) for size in np.quantile(self.history.next_sizes, [0.5, 0.05, 0.95])]

    @property
    def density(self) -> float | None:
        return self.sizes[0] / self.area if self.sizes and self.area else None

    @cached_property
    def trend(self) -> float | None:
        return yearly_trend(self.history.sizes) if self.history else None

    @property
    def is_adopted(self) -> bool:
        return bool(self.record["herd"] and self.record["herd"].sheet.rows("forecasts"))

    def figure(self, key: str) -> float | None:
        """From its herd sheet's summary."""
        value = self.plan.summary.get(key) if self.plan else None
        return float(value) if isinstance(value, int | float) else None

    @property
    def quota(self) -> tuple[int, int, int] | None:
        """Females, males and young, as they are issued."""
        females, males, young = map(self.figure, ("quota_older_females", "quota_older_males", "quota_young"))
        return None if females is None or males is None else (round(females), round(males), round(young or 0))

    @property
    def quota_total(self) -> int | None:
        return sum(self.quota) if self.quota else None

    @property
    def last_cull(self) -> float | None:
        culled = self.history.culled[np.isfinite(self.history.culled)] if self.history else np.empty(0)
        return float(culled[-1]) if len(culled) else self.figure("last_cull")

    @cached_property
    def aim(self) -> Aim | None:
        return aim_of(self.record["herd"].sheet) if self.record["herd"] else None

    @cached_property
    def against_aim(self) -> float | None:
        """Today's herd, over the middle of its target."""
        aim, history = self.aim, self.history
        if not (aim and history and self.sizes):
            return None
        if aim.kind == "percent":
            base = history.sizes_in(aim.base_year) if aim.base_year and aim.base_year in history.years else None
            return (1.0 if base is None else float(np.median(history.next_sizes / base))) * 100 / aim.middle
        animals = aim.middle * ((aim.area or 0) if aim.kind == "density" else 1)
        return self.sizes[0] / animals if animals else None


@dataclass(frozen=True, eq=False)
class Region:
    units: tuple[Unit, ...]
    places: Places

    @cached_property
    def counted(self) -> list[Unit]:
        """Those in the total of the herd."""
        return [unit for unit in self.units if unit.sizes]

    @cached_property
    def with_quota(self) -> list[Unit]:
        """Those in the total of the quotas."""
        return [unit for unit in self.units if unit.quota and not unit.is_sizeless]

    @cached_property
    def sizes(self) -> list[float] | None:
        draws = [unit.history.next_sizes for unit in self.counted if unit.history]
        return [float(size) for size in np.quantile(added_up(draws), [0.5, 0.05, 0.95])] if draws else None

    @property
    def widest_range(self) -> list[float]:
        """The 90% range if the units' errors all go one way, as those from their shared assumptions do."""
        return [sum(unit.sizes[end] for unit in self.counted if unit.sizes) for end in (1, 2)]

    @property
    def trend(self) -> float | None:
        """Of the sum of the medians, over the years that all have."""
        past = [unit.history.sizes for unit in self.counted if unit.history]
        years = min(map(len, past), default=0)
        return yearly_trend(np.sum([sizes[-years:] for sizes in past], axis=0)) if years > 1 else None

    def total(self, of: Callable[[Unit], float | None]) -> float | None:
        figures = [of(unit) for unit in self.with_quota]
        return sum(filter(None, figures)) if figures and None not in figures else None

    @property
    def year(self) -> int | None:
        return max((unit.history.next_year for unit in self.units if unit.history), default=None)

    @property
    def words(self) -> Words:
        used = {unit.history.words for unit in self.units if unit.history}
        return used.pop() if len(used) == 1 else plain_words()

    @property
    def waiting(self) -> int:
        return sum(unit.is_waiting for unit in self.units)


def run_units(inputs: Inputs, places: Places, context: Context, early: Callable[[Region], Result]) -> Region:
    """Those whose results are remembered are shown first, and the rest as they come."""
    found, units = differences(inputs), []
    for record in inputs["units"]:
        name = record["unit"]
        own = found.conflicts.get(name, ()), found.exceptions.get(name, ())
        units.append(Unit(record, record["area"] or places.area(name), *own, is_waiting=True))
    stopped = Context()
    stopped.cancelled.set()
    for at, unit in enumerate(units):
        context.check()
        with suppress(CancelledError):
            units[at] = _run(unit, stopped)
    due, shown = [at for at, unit in enumerate(units) if unit.is_waiting], -PAUSE
    for done, at in enumerate(due, start=len(units) - len(due)):
        doing = _("Unit {number} of {count}: {name}").format(number=done + 1, count=len(units), name=units[at].name)
        context.progress(done / len(units), doing)
        if time.monotonic() - shown >= PAUSE:
            context.partial(lambda: early(Region(tuple(units), places)))
            shown = time.monotonic()
        units[at] = _run(units[at], context.quiet())
    return Region(tuple(units), places)


def _run(unit: Unit, context: Context) -> Unit:
    record, unit = unit.record, replace(unit, is_waiting=False)
    if not record["estimate"] and not record["herd"]:
        return replace(
            unit, problem=Problem(_("It has no records. Add its rows to the records."), record.place("unit"))
        )
    try:
        if record["estimate"]:
            unit = replace(unit, estimate=(estimate := record["estimate"].result(context)))
            if unit.history is None:
                return replace(unit, problem=Problem(estimate.conclusion, record.place("estimate")))
        return replace(unit, plan=record["herd"].result(context) if record["herd"] else None)
    except InputError as error:
        return replace(unit, problem=error.problems[0])
    except (ArithmeticError, ValueError):  # a fit that breaks down on one unit's records
        text = _("Its run stopped on an unexpected error. Open its sheet to see it.")
        return replace(unit, problem=Problem(text, record.place("estimate")))
