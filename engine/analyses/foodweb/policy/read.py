"""The choices that a policy has, and the weights by which it is judged."""

import numpy as np

from engine.analyses.foodweb.doubts import refuse_imbalance
from engine.analyses.foodweb.model.policy import CONSERVATION, JOBS, OBJECTIVES, Aim, Choices
from engine.analyses.foodweb.read.dynamics import fleet_column, read_dynamics, read_forcing
from engine.analyses.foodweb.read.values import read_money, read_species
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _


def read_choices(inputs: Inputs, fishery: Fishery, warnings: list[Problem]) -> Choices:
    refuse_imbalance(fishery)
    money = read_money(inputs, fishery, warnings)
    if money is None:
        text = _(
            "Profit needs every fleet's landed value. Press “List the fleets of the landings”, and enter each one's."
        )
        raise refuse(text, Place("fleets", None, "landed_value"))
    if money.cost is None:
        text = _("Profit needs the cost of every fleet. List every fleet here, with its cost.")
        raise refuse(text, Place("fleets", None, "cost"))
    low = fleet_column(inputs, fishery, "least_effort", 0)
    high = fleet_column(inputs, fishery, "most_effort", inputs["max_effort"])
    for fleet in np.flatnonzero(low > high):
        raise refuse(
            _("This is above the fleet's greatest effort. Lower it."), inputs["fleets"][fleet].place("least_effort")
        )
    return Choices(
        read_dynamics(inputs, fishery),
        money,
        inputs["years"],
        inputs["discount"],
        low,
        high,
        read_species(inputs, fishery, warnings),
        read_forcing(inputs, fishery, inputs["years"], warnings),
    )


def read_weights(inputs: Inputs, choices: Choices) -> Aim:
    weights = np.array([inputs[f"weight_{key}"] for key in OBJECTIVES])
    if not weights.any():
        raise refuse(_("Every weight is 0. Give at least one objective a weight."), Place("weight_profit"))
    if weights[JOBS] and choices.money.jobs_per_value is None:
        raise refuse(_("Jobs need every fleet's jobs per value. Enter those, or make this 0."), Place("weight_jobs"))
    if weights[CONSERVATION] and choices.species is None:
        raise refuse(
            _("Conservation needs a list of species. Enter one, or make this 0."), Place("weight_conservation")
        )
    return Aim(tuple(weights / weights.sum()))
