"""What an estimate hands to a herd sheet, and how the herd starts from it."""

from dataclasses import replace

import numpy as np

from engine.analyses.estimate.handover import History
from engine.analyses.herd.model.life_table import growth_rate, lifetime_daughters, reconciled, stable_structure
from engine.analyses.herd.model.scenario import FEMALES, Array, Cull, Draws, Herd, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import count_text, share_text

DISAGREE = 0.03  # of the yearly growth


def cull_of(history: History, at: int, herd: Herd, usual_share: float, scale: float = 1) -> tuple[Cull, ...]:
    """One year's cull as rows of a plan. Young that were counted apart are of each sex as they are born."""
    young = scale * float(np.nan_to_num(history.culled_young[at]))
    older = max(scale * float(np.nan_to_num(history.culled[at])) - young, 0)
    by_sex = history.culled_by_sex[at]
    females = float(by_sex[FEMALES] / by_sex.sum()) if by_sex.sum() > 0 else usual_share
    rows = [Cull(0, older * females, older * (1 - females))]
    if young:
        rows.append(Cull(0, young * herd.female_births, young * (1 - herd.female_births), age=0))
    return tuple(rows)


def herd_from(history: History, herd: Herd, inputs: Inputs, warnings: list[Problem]) -> tuple[Herd, Draws]:
    """The median herd at the estimate's median growth, and how each draw differs from that."""
    if lifetime_daughters(herd) <= 0:
        raise refuse(
            _("With these rates no female ever breeds, so they cannot fit the estimate. Check them."), Place("classes")
        )
    warnings += _doubts(history, herd, inputs)
    survival, births = reconciled(herd, np.median(history.growth, keepdims=True))
    herd = replace(herd, survival=herd.survival * survival[0], litter=herd.litter * births[0])
    if inputs["split"] == "table" and herd.total <= 0:
        raise refuse(
            _("The table has no numbers to take the ratios from. Enter them, or split by the recorded culls."),
            Place("split"),
        )
    shares = herd.numbers / herd.total if inputs["split"] == "table" else _split_by_culls(history, herd)
    total = float(np.median(history.next_sizes))
    return replace(herd, numbers=shares * total), Draws(history.next_sizes / total, *reconciled(herd, history.growth))


def _split_by_culls(history: History, herd: Herd) -> Array:
    """From the stable structure, through each recorded cull, rescaled every year to the estimate."""
    shares = stable_structure(herd)
    past_first_year = np.where(np.arange(len(herd.pregnancy)) > 0, herd.selectivity, 0.0)
    for at, year in enumerate(history.years):
        if year < history.next_year:
            plan = Plan("", cull_of(history, at, herd, shares[FEMALES].sum(), 1 + float(np.median(history.unreported))))
            hunted = herd if np.isnan(history.culled_young[at]) else replace(herd, selectivity=past_first_year)
            after = simulate(Scenario(replace(hunted, numbers=shares * history.sizes[at]), 1), plan).mean_herd[1]
            shares = after / after.sum() if after[FEMALES].sum() > 0 else stable_structure(herd)
    return shares


def _doubts(history: History, herd: Herd, inputs: Inputs) -> list[Problem]:
    found, own = [], growth_rate(herd)
    low, median, high = np.quantile(history.growth, [0.05, 0.5, 0.95])
    if not low <= own <= high and abs(own - median) > DISAGREE:
        text = _(
            "These rates give growth of {own} a year, but the estimate finds {low} to {high}. "
            "The estimate's is used. Check the rates."
        )
        found.append(
            Problem(
                text.format(own=share_text(own - 1), low=share_text(low - 1), high=share_text(high - 1)),
                Place("classes"),
            )
        )
    for applies, key, text in (
        (
            history.is_approximate,
            "estimate",
            _("The cull runs all year, and this sheet takes it all at once. Its figures are approximate."),
        ),
        (inputs["count_doubt"], "count_doubt", _("This range is not used: the estimate gives the range of the count.")),
        (
            inputs["rate_doubt"],
            "rate_doubt",
            _("The estimate already holds the doubt about growth, so this counts it twice."),
        ),
        (
            history.yearly_spread > 0.02 and not inputs["weather"],
            "weather",
            _("The records show good and bad years, which are switched off here, so the risks are too low."),
        ),
        (
            abs(np.median(history.unreported) - (inputs["unreported"] or 0)) > 0.005,
            "unreported",
            _("The estimate assumes another unreported kill than this sheet does."),
        ),
        (
            inputs["first_year"] not in (None, history.next_year),
            "first_year",
            _("This is not used: the herd starts in the year that the estimate gives."),
        ),
    ):
        if applies:
            found.append(Problem(text, Place(key)))
    if history.capacity and not inputs["crowding"]:
        text = _(
            "The estimate has crowding, with a capacity of about {capacity}. "
            "Switch it on here too, or the herd will grow too fast."
        )
        found.append(Problem(text.format(capacity=count_text(history.capacity)), Place("crowding")))
    return found
