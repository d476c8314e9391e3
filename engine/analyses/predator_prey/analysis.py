"""The predator-prey sheet's declaration."""

import time
from dataclasses import replace

from engine.analyses.predator_prey import conclusion, doubts, tables
from engine.analyses.predator_prey.charts.paths import result_charts
from engine.analyses.predator_prey.findings import Findings, find_most_valuable, map_maker, with_sustainable
from engine.analyses.predator_prey.pages import harvest_page, map_page, price_sliders, species_page
from engine.analyses.predator_prey.read import Study, read_study
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _

REDRAW = 0.5  # seconds between early results, while the map fills in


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
            "it sustains is the fishery's value, which protects neither species unless you set a least stock."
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
        fresh={"least_x1": 0.2, "least_x2": 0.2},
    )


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
            "those under which no generation inherits less than the one before, and each species keeps any least stock "
            "that was set. Efforts are chosen for 120 years or "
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


def run(inputs: Inputs, context: Context) -> Result:
    """The present-value policy, then the sustainable one, then the map."""
    study = read_study(inputs)
    maker = map_maker(study, context)

    def result(findings: Findings) -> Result:
        return _result(study, replace(findings, cost_map=maker.so_far()) if maker else findings)

    early = find_most_valuable(study, context)
    context.partial(lambda: result(early))
    context.progress(0, _("Finding the best sustainable path"))
    findings, drawn = with_sustainable(study, early, context), time.monotonic()
    if maker:
        context.partial(lambda: result(findings))
        for done in maker.fill(context):
            context.progress(done, _("Mapping the cost of sustainability"))
            if time.monotonic() - drawn > REDRAW:
                context.partial(lambda: result(findings))
                drawn = time.monotonic()
    return result(findings)


def _result(study: Study, findings: Findings) -> Result:
    return Result(
        headline=conclusion.headline(study, findings),
        key_figures=conclusion.key_figures(study, findings),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study, findings),
        summary=tables.summary(study, findings),
        tables=tables.result_tables(study, findings),
        charts=result_charts(study, findings),
        warnings=doubts.warnings(study, findings),
        basis=conclusion.basis(study),
        converged=findings.is_early or findings.fair is not None,
    )
