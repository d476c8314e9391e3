"""From a sheet's inputs to a fishery. What would give negative or unbounded stocks is named here, before solving."""

from dataclasses import dataclass, fields

import numpy as np

from engine.analyses.common.phrases import heading_in, with_unit
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Fishery, Pair
from engine.analyses.predator_prey.model.path import simulate
from engine.declare.inputs import Inputs
from engine.declare.problems import InputError, Place, Problem, refuse
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text, share_text

SMALLEST = 1e-15
LEAST_DEATH = 0.001
FURTHEST = 1e6  # the factor by which a stock or a cost may differ from its natural size


@dataclass(frozen=True)
class Study:
    fishery: Fishery
    start: Pair
    generation: int
    least: Pair  # of each species, to be left by the sustainable policy
    usual_top: Pair  # the stocks that are of interest lie under these
    map_top: Pair
    map_cells: int | None  # None: no cost map
    names: tuple[str, str]
    units: tuple[str, str]
    money: str

    @property
    def plane_top(self) -> Pair:
        """The maps' range, widened if the start lies outside it."""
        prey, predators = (top if x <= top else 1.15 * x for x, top in zip(self.start, self.map_top, strict=True))
        return prey, predators

    def stock_label(self, species: int) -> str:
        return heading_in(self.names[species], self.units[species])

    def harvest_label(self, species: int) -> str:
        return heading_in(_("{species} harvest").format(species=self.names[species]), self.units[species])

    def effort_label(self, species: int) -> str:
        return _("{species} effort").format(species=self.names[species])

    def money_text(self, value: float) -> str:
        return with_unit(number_text(value), self.money)


def read_study(inputs: Inputs) -> Study:
    if problems := _zeros(inputs):
        raise InputError(problems)
    fishery = Fishery(**{field.name: inputs[field.name] for field in fields(Fishery)})
    _check_settles(fishery)
    if inputs["x2"] is None and not fishery.predator_persists:
        text = _("Unfished, the predator dies out, so there is no stock to start from. Enter its present stock.")
        raise refuse(text, Place("x2"))
    start = (inputs["x1"] or fishery.unfished[PREY], inputs["x2"] or fishery.unfished[PREDATOR])
    top = _usual_top(fishery, start)
    _check_sizes(inputs, fishery, top)
    _check_start(fishery, start)
    return Study(
        fishery=fishery,
        start=start,
        generation=inputs["generation"],
        least=(
            (inputs["least_x1"] or 0) * fishery.unfished[PREY],
            (inputs["least_x2"] or 0) * fishery.unfished[PREDATOR],
        ),
        usual_top=top,
        map_top=(inputs["map_x1"] or top[PREY], inputs["map_x2"] or top[PREDATOR]),
        map_cells=inputs["map_cells"],
        names=(inputs["prey_name"] or _("Prey"), inputs["predator_name"] or _("Predator")),
        units=(inputs["prey_unit"] or "", inputs["predator_unit"] or ""),
        money=inputs["money_unit"] or "",
    )


def _zeros(inputs: Inputs) -> list[Problem]:
    free = _("If effort cost nothing, there would be no end to it. Enter a cost above 0.")
    uncatchable = _("Enter a number above 0. For a species that is not fished, enter a very high cost of effort.")
    absent = _("This sheet needs both species. Enter a stock above 0.")
    edge = _("Enter a number above 0, or leave this blank.")
    reasons = {
        "r": _("With no recruits the prey dies out whatever is done. Enter a number above 0."),
        "m1": _("With so few deaths, the prey would grow without bound once predators are scarce. Enter 0.1% or more."),
        "m2": _("With so few deaths, the predator would grow without bound. Enter 0.1% or more."),
        "c1": free,
        "c2": free,
        "q1": uncatchable,
        "q2": uncatchable,
        "x1": absent,
        "x2": absent,
        "map_x1": edge,
        "map_x2": edge,
    }
    problems = [
        Problem(text, Place(key))
        for key, text in reasons.items()
        if inputs[key] is not None and inputs[key] < (LEAST_DEATH if key in ("m1", "m2") else SMALLEST)
    ]
    tiny = _("This is too small to work with. Enter 0, or use other units.")
    return problems + [Problem(tiny, Place(key)) for key in ("alpha", "phi", "p1", "p2") if 0 < inputs[key] < SMALLEST]


def _check_settles(fishery: Fishery) -> None:
    if not fishery.settles_unfished:
        text = _(
            "Unfished, the predators would eat {eaten} of the prey each year, and the stocks would swing ever wider, "
            "towards negative numbers. Lower this, the predator gained per prey eaten or the prey's recruitment, or "
            "raise the predator's deaths."
        )
        raise refuse(text.format(eaten=share_text(fishery.alpha * fishery.unfished[PREDATOR])), Place("alpha"))


def _usual_top(fishery: Fishery, start: Pair) -> Pair:
    """It does not follow the start unless nothing else gives the predator a size, so a map outlasts a click."""
    f = fishery
    sizes = [(1 - f.m1) / (2 * f.alpha)] if f.alpha and f.m1 < 1 else []  # which would halve the prey's survival
    sizes += [3 * f.c2 / (f.q2 * f.p2)] if f.p2 else []  # three times the stock that just pays for its harvest
    predators = max(1.1 * f.unfished[PREDATOR], min(sizes, default=2 * start[PREDATOR]))
    return significant(1.5 * f.prey_alone, 2), significant(predators, 2)


def _check_sizes(inputs: Inputs, fishery: Fishery, top: Pair) -> None:
    for key, species in (("x1", PREY), ("x2", PREDATOR), ("map_x1", PREY), ("map_x2", PREDATOR)):
        if inputs[key] is not None and not top[species] / FURTHEST <= inputs[key] <= top[species] * 100:
            text = _(
                "The other figures suit a stock of up to about {size}, and this is far from that. Check that they "
                "all use the same units."
            )
            raise refuse(text.format(size=number_text(top[species])), Place(key))
    for key, cost in zip(("c1", "c2"), fishery.costs, strict=True):
        if cost < fishery.prices @ top / FURTHEST:
            text = _(
                "Beside the prices and the catchability, effort costs almost nothing, so a stock would be fished to "
                "nothing. Check that they all use the same units."
            )
            raise refuse(text, Place(key))
    for key, q in (("c1", fishery.q1), ("c2", fishery.q2)):
        if 0 < (most := q * float(fishery.prices @ top) * FURTHEST) < inputs[key]:
            text = _(
                "Beside the prices and the catchability, this is too high to work with. Check the units, or enter "
                "{cost}, which already rules out any harvest."
            )
            raise refuse(text.format(cost=f"{most / 100:.1g}"), Place(key))


def _check_start(fishery: Fishery, start: Pair) -> None:
    if simulate(fishery, start, np.zeros((1, 2))) is not None:
        return
    if fishery.prey_survival(start[PREDATOR]) < 0:
        text = _(
            "So many predators would eat more prey than there are, and the prey's stock would turn negative. Enter at "
            "most {most}, or lower the share of prey eaten per predator."
        )
        raise refuse(text.format(most=number_text((1 - fishery.m1) / fishery.alpha)), Place("x2"))
    text = _(
        "Unfished from these stocks, the predators would multiply until the prey's stock turned negative. Enter less "
        "prey, or lower the predator gained per prey eaten."
    )
    raise refuse(text, Place("x1"))
