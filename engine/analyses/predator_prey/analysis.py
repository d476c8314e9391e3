"""The predator-prey sheet's declaration."""

from engine.analyses.predator_prey.pages import harvest_page, map_page, price_sliders, species_page
from engine.analyses.predator_prey.study import read_study
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="predator-prey",
        label=_("Predator and prey"),
        question=_("How should we harvest a predator and its prey?"),
        description=_(
            "Finds the most valuable harvest of two linked species, the best one that leaves no later generation "
            "worse off, and what that fairness costs."
        ),
        needs=("size", "growth", "diets", "money"),
        caution=_(
            "The model is simple and has no chance in it, and 1% in an input can move the best harvest by 10%. What "
            "it sustains is the fishery's value, which need not protect either species."
        ),
        pages=(species_page(), harvest_page(), map_page()),
        run=run,
        method=_method(),
        examples={
            "two-species": Example(
                _("Predator and prey"),
                _("Illustrative figures from the paper “Optimal-Sustainable Management of Multi-Species Fisheries”"),
            )
        },
        sliders=price_sliders,
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    from engine.analyses.predator_prey.solve import solve  # noqa: PLC0415 - it loads scipy

    return solve(study, context)


def _method() -> tuple[str, ...]:
    return (
        _(
            "Each year both species are harvested, and each unit of effort takes a fixed share of what remains. The "
            "prey that is left dies or is eaten, and is joined by a fixed number of recruits. The predator dies at a "
            "fixed rate, and grows with what it eats. Profit is the harvest's price less the cost of effort, and the "
            "fishery's value in any year is all profit from then on, discounted. The model is that of the paper "
            "“Optimal-Sustainable Management of Multi-Species Fisheries: Lessons from a Predator-Prey Model”."
        ),
        _(
            "The most valuable policy has the greatest value now. The sustainable policy has the greatest value among "
            "those under which no generation inherits less than the one before. Efforts are chosen for 120 years or "
            "more, and the last year's go on for ever. Each path is then simulated again with the exact equations, "
            "and the value reported is that of the simulation. The sustainable path is the best found from several "
            "first guesses, so its value can be had, but a slightly better one may exist."
        ),
        _(
            "Under “each as if alone”, the manager of each species takes the other stock as fixed at what last year's "
            "harvest left, and seeks the greatest value from that one species. An elasticity is the per cent change "
            "in the most valuable steady state for 1% more of an input."
        ),
    )
