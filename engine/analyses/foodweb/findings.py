"""One run of the food-web sheet, with what its tables and charts are made from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.common.phrases import with_unit
from engine.analyses.foodweb.model.depletion import Species
from engine.analyses.foodweb.model.measures import Money, diversity, maturity
from engine.analyses.foodweb.model.simulate import Run
from engine.analyses.foodweb.model.web import Array, ratio
from engine.analyses.foodweb.read.web import Fishery
from engine.text.language import _
from engine.text.wording import number_text

SWING, MOST_TURNS = 0.25, 3  # a year's change in ln biomass, and how often such changes may reverse


@dataclass(frozen=True)
class Projection:
    """The run goes one year past the last, so that the last year has its catch too."""

    fishery: Fishery
    first_year: int
    effort: Array  # [year, fleet]
    run: Run
    money: Money | None
    money_unit: str | None
    species: Species | None

    @property
    def years(self) -> int:
        return len(self.effort) - 1

    @property
    def relative(self) -> Array:
        """[year, group]: biomass as a multiple of the starting one."""
        return self.run.at_year[:-1]

    @cached_property
    def outcome(self) -> Array:
        """The same at the end. For a group that booms and busts, it is the mean over the later half of the run."""
        end, unsteady = self.relative[-1].copy(), swinging(self.fishery, self.run.at_year)
        end[unsteady] = self.run.mean[self.years // 2 :, unsteady].mean(axis=0)
        return np.asarray(end)

    @cached_property
    def biomass(self) -> Array:
        return self.relative * self.fishery.start.biomass

    @cached_property
    def catch(self) -> Array:
        """[year, group]: landings and discards in the year that follows."""
        return np.asarray(self.run.mean * (self.effort @ self.fishery.start.web.catch.T))

    @cached_property
    def fleet_catch(self) -> Array:
        return np.asarray(self.run.mean @ self.fishery.start.web.catch * self.effort)

    @cached_property
    def revenue(self) -> Array | None:
        return self.money.revenue(self.run.mean, self.effort) if self.money else None

    @cached_property
    def profit(self) -> Array | None:
        if self.revenue is None or self.money is None or self.money.cost is None:
            return None
        return self.revenue - self.effort * self.money.cost

    @cached_property
    def indicators(self) -> dict[str, Array]:
        """By year."""
        start = self.fishery.start
        found = {"maturity": maturity(start, self.biomass), "diversity": diversity(start, self.biomass)}
        if self.species:
            found["depletion"] = self.species.depletion(self.biomass).mean(axis=-1)
        if self.money and self.revenue is not None and (jobs := self.money.jobs_per_value) is not None:
            found["jobs"] = self.revenue @ jobs / (self.money.landed_value @ jobs)
        return found

    @cached_property
    def most_changed(self) -> list[int]:
        """The living groups, by how far each has moved at the end. If none has, the most heavily fished lead."""
        moved = np.abs(np.log(np.maximum(self.outcome, 1e-300))).round(6)
        start = self.fishery.start
        order = np.lexsort((-ratio(start.web.catch.sum(axis=1), start.production), -moved))
        return [int(group) for group in order if start.web.is_living[group]]


def swinging(fishery: Fishery, at_year: Array) -> list[int]:
    """Stages can boom and bust of their own accord, when a strong year class stunts the few fish that spawn."""
    changes = {group: np.diff(np.log(at_year[:, group])) for species in fishery.staged for group in species.groups}
    return [
        group
        for group, each in changes.items()
        if np.count_nonzero(np.diff(np.sign(each[np.abs(each) > SWING]))) > MOST_TURNS
    ]


def measure_labels() -> dict[str, str]:
    return {
        "jobs": _("Jobs (today = 1)"),
        "depletion": _("Depletion index (lower is better)"),
        "diversity": _("Diversity (Q-90)"),
        "maturity": _("Maturity (today = 1)"),
    }


def money_text(amount: float, unit: str | None) -> str:
    return with_unit(number_text(amount), unit)


def change_text(multiple: float) -> str:
    """A change from today: −40%, +15% or ×3.2."""
    if multiple >= 3:
        return "×" + number_text(float(f"{multiple:.2g}"))
    return f"{round(100 * (multiple - 1)):+d}%".replace("-", "−").replace("+0%", "0%")


def short(name: str, most: int = 34) -> str:
    """For an axis or a legend."""
    return name if len(name) <= most else name[: most - 1] + "…"
