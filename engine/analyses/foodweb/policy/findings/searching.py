"""The order of the work: the best policy first, then the frontiers, then the other assumptions."""

from collections.abc import Iterator

import numpy as np

from engine.analyses.foodweb.doubts import doubts, swings
from engine.analyses.foodweb.model.frontier import AGREEMENT, Best, Search
from engine.analyses.foodweb.model.policy import (
    JOBS,
    PROFIT,
    Aim,
    Choices,
    Policy,
    best_after_buy_back,
)
from engine.analyses.foodweb.model.simulate import KERNEL, IntegrationError
from engine.analyses.foodweb.policy.doubts import cautions
from engine.analyses.foodweb.policy.findings.found import Findings, Variant
from engine.analyses.foodweb.policy.read import read_choices, read_weights
from engine.analyses.foodweb.read.dynamics import failure_text, fleet_column
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import list_text, share_text

VARIANT_POINTS = 8
OTHER_VULNERABILITIES = (1.2, 5.0)  # tried if the user names none


def _best(search: Search, aim: Aim) -> Best:
    if (best := search.best(aim)) is None:
        text = _(
            "The integration failed for every policy within these limits of effort. Lower them, or the vulnerabilities."
        )
        raise refuse(text, Place("max_effort"))
    return best


def find(inputs: Inputs, fishery: Fishery, context: Context) -> Iterator[Findings]:
    """The same findings, each time that there is more in them."""
    warnings = doubts(fishery)
    choices = read_choices(inputs, fishery, warnings)
    weights, points = read_weights(inputs, choices), inputs["frontier_points"]
    for row in inputs["variants"]:
        if row["discount"] is None and row["vulnerability"] is None:
            raise refuse(_("Enter a discount rate, a vulnerability, or both."), row.place("discount"))
    KERNEL.compiled(context)
    context.progress(0, _("Finding the best policy"))
    search = Search(choices, context, inputs["seed"])
    richest, weighted = _best(search, Aim.at(PROFIT)), _best(search, weights)
    basis = _("{agreeing} of {starts} searches found this policy.").format(
        agreeing=weighted.agreeing, starts=weighted.starts
    )
    settled = richest.settled and weighted.settled
    found = Findings(
        fishery,
        choices,
        inputs["buy_back_multiple"],
        inputs["money_unit"],
        warnings,
        richest.policy,
        settled,
        basis,
        inputs["seed"],
    )
    found.weighted = None if weighted is richest else weighted.policy
    if np.any((proposal := fleet_column(inputs, fishery, "effort", 1)) != 1):
        found.proposed = choices.judge(proposal, context)
    if settled:
        thrifty = _thrifty(choices, found.multiple, richest.policy, context)
        if found.net(thrifty) > found.net(found.richest) + AGREEMENT * choices.scales[PROFIT]:
            found.thrifty = thrifty
        warnings += cautions(found, weighted)
    warnings += swings(fishery, choices.run(found.chosen.effort, context).at_year)
    yield found
    if not settled:
        return
    pairs = [(gain, measure) for gain in found.gains for measure in found.measures] if points else []
    variants = [
        (row["discount"], row["vulnerability"], row.place(), min(points, VARIANT_POINTS)) for row in inputs["variants"]
    ]
    if inputs["checks"] and not any(row["vulnerability"] for row in inputs["variants"]):
        variants += [(None, value, Place("variants"), 0) for value in OTHER_VULNERABILITIES]
    parts = len(pairs) + len(variants)
    for done, (gain, measure) in enumerate(pairs):
        for frontier in search.frontier(gain, measure, points):
            found.frontiers[gain, measure] = frontier
            context.progress((done + min(len(frontier) / points, 1)) / parts, _("Tracing the frontiers"))
            yield found
        if not done:
            no_loss = Aim.at(measure, PROFIT, choices.today.scores[PROFIT], 0.1 * choices.scales[PROFIT])
            found.greener = greener.policy if (greener := search.best(no_loss)) else None
    found.extremes = _extremes(found)
    for done, variant in enumerate(variants, len(pairs)):
        context.progress(done / parts, _("Trying the other assumptions"))
        yield from _vary(found, search, variant, weights, context)
    yield found


def _extremes(found: Findings) -> dict[int, Policy]:
    """The ends of the frontiers."""
    measure = found.measures[0]
    ends = {PROFIT: (PROFIT, 0), measure: (PROFIT, -1), JOBS: (JOBS, 0)}
    return {
        objective: frontier[end]
        for objective, (gain, end) in ends.items()
        if (frontier := found.frontiers.get((gain, measure)))
    }


def _thrifty(choices: Choices, multiple: float, richest: Policy, context: Context) -> Policy:
    return best_after_buy_back(choices, multiple, [richest.effort, np.ones(len(richest.effort))], context)


def _vary(
    found: Findings,
    search: Search,
    assumption: tuple[float | None, float | None, Place, int],
    weights: Aim,
    context: Context,
) -> Iterator[Findings]:
    discount, vulnerability, place, points = assumption
    parts = [] if discount is None else [_("Discount {rate}").format(rate=share_text(discount))]
    parts += [] if vulnerability is None else [_("Vulnerability {value:g}").format(value=vulnerability)]
    try:
        other = search.under(discount=discount, vulnerability=vulnerability)
        best = other.best(weights)
        if best is None or not best.settled:
            found.warnings.append(
                Problem(_("The search did not settle under this assumption, so it is left out."), place)
            )
            return
        policy = (
            _thrifty(other.choices, found.multiple, best.policy, context)
            if found.chosen is found.thrifty
            else best.policy
        )
        found.variants.append(variant := Variant(list_text(parts), other.choices.today, policy))
        for frontier in other.frontier(PROFIT, found.measures[0], points) if points else ():
            variant.frontier = frontier
            yield found
    except IntegrationError as error:
        found.warnings.append(Problem(failure_text(error, found.fishery), place))
