"""How a herd starts from an estimate: its animals and rates, each draw's difference from them, and its survey."""

from dataclasses import replace

import numpy as np

from engine.analyses.estimate.handover import History, WholeDraws
from engine.analyses.herd.model.briefing import Survey
from engine.analyses.herd.model.life_table import (
    MOST_SHIFT,
    growth_rate,
    lifetime_daughters,
    shifted,
    shifts_for,
    stable_structure,
)
from engine.analyses.herd.model.scenario import FEMALES, Array, Cull, Draws, Herd, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import count_text, share_text

DISAGREE = 0.03  # of the yearly growth
CULLED_FIRST = {"before": 0.0, "during": 0.5}  # the share of a season's cull that comes before its survey, if not all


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


def herd_by_sex_and_age(history: History, whole: WholeDraws) -> tuple[Herd, Draws]:
    """The median of each figure, with the animals scaled to the median total."""
    numbers = np.maximum(np.median(whole.numbers, axis=0), 1e-6)
    numbers *= np.median(history.next_sizes) / numbers.sum()
    survival, pregnancy = whole.survival, whole.births / np.maximum(whole.most_young, 1e-9)
    herd = Herd(
        numbers, np.median(survival, axis=0), np.median(pregnancy, axis=0).round(6),
        selectivity=whole.selectivity, litter=whole.most_young,
    )  # fmt: skip

    def odds(drawn: Array, usual: Array) -> Array:
        own, typical = (np.log((rate + 1e-9) / (1 - rate + 1e-9)) for rate in (drawn.clip(0, 1), usual.clip(0, 1)))
        return np.moveaxis(np.asarray(own - typical), 0, -1)

    own = (
        np.moveaxis(whole.numbers / numbers, 0, -1), odds(survival, herd.survival), odds(pregnancy, herd.pregnancy),
        np.outer(whole.winter_weight, whole.winter), whole.spring, whole.memory, whole.next_spring, whole.crowding,
    )  # fmt: skip
    return herd, _draws(history, *own)


def herd_of_one_total(history: History, herd: Herd, inputs: Inputs, warnings: list[Problem]) -> tuple[Herd, Draws]:
    """All the rates move together, on the scale of log odds, until the herd grows as each draw does."""
    if lifetime_daughters(herd) <= 0:
        raise refuse(
            _("With these rates no female ever breeds, so they cannot fit the estimate. Check them."), Place("classes")
        )
    warnings += _rate_doubts(history, herd, inputs)
    shifts = shifts_for(herd, history.growth)
    usual = float(np.median(shifts))
    herd = shifted(herd, usual)
    if inputs["split"] == "table" and herd.total <= 0:
        raise refuse(
            _("The table has no numbers to take the ratios from. Enter them, or split by the recorded culls."),
            Place("split"),
        )
    shares = herd.numbers / herd.total if inputs["split"] == "table" else _split_by_culls(history, herd)
    total, ages, none = float(np.median(history.next_sizes)), len(herd.pregnancy), 0 * shifts
    own = (
        np.tile(history.next_sizes / total, (2, ages, 1)), np.tile(shifts - usual, (2, ages, 1)),
        np.tile(shifts - usual, (ages, 1)), np.tile(none, (ages, 1)), none, none, none, none,
    )  # fmt: skip
    return replace(herd, numbers=shares * total), _draws(history, *own)


def _draws(history: History, *own: Array) -> Draws:
    watch, none = history.watch, 0 * history.growth
    survey = (watch.scale / np.median(watch.scale), watch.error) if watch else (none + 1, none)
    return Draws(*(np.array(part, np.float64, order="C") for part in (*own, history.unreported, *survey)))


def survey_of(history: History, herd: Herd) -> Survey:
    """A spring survey finds those that the cull left, less a usual winter's losses."""
    watch, finds = history.watch, np.zeros(herd.numbers.shape)
    if watch is None:
        return Survey(finds)
    finds[:, 0], finds[0, 1:], finds[1, 1:] = watch.covers
    finds *= np.median(watch.scale) * (herd.survival if watch.timing in ("spring", "alive") else 1)
    latest = int(history.years[np.isfinite(watch.values)][-1]) - history.next_year
    return Survey(finds, CULLED_FIRST.get(watch.timing, 1.0), latest == 0 and watch.timing == "before",
                  max(latest + watch.every, 0), watch.every)  # fmt: skip


def _split_by_culls(history: History, herd: Herd) -> Array:
    """From the stable structure, through each recorded cull, rescaled every year to the estimate."""
    shares, sizes = stable_structure(herd), history.sizes
    past_first_year = np.where(np.arange(len(herd.pregnancy)) > 0, herd.selectivity, 0.0)
    for at, year in enumerate(history.years):
        if year < history.next_year:
            plan = Plan("", cull_of(history, at, herd, shares[FEMALES].sum(), 1 + float(np.median(history.unreported))))
            hunted = herd if np.isnan(history.culled_young[at]) else replace(herd, selectivity=past_first_year)
            after = simulate(Scenario(replace(hunted, numbers=shares * sizes[at]), 1), plan).mean_herd[1]
            shares = after / after.sum() if after[FEMALES].sum() > 0 else stable_structure(herd)
    return shares


def _rate_doubts(history: History, herd: Herd, inputs: Inputs) -> list[Problem]:
    found, own, fastest = [], growth_rate(herd), growth_rate(shifted(herd, MOST_SHIFT))
    low, median, high = np.quantile(history.growth, [0.05, 0.5, 0.95])
    words = {key: share_text(rate - 1) for key, rate in {"own": own, "low": low, "high": high, "most": fastest}.items()}
    if median > fastest:
        text = _(
            "The estimate finds growth of {low} to {high} a year, but these animals cannot breed faster than {most}, "
            "which is used. Animals may be moving in, or the species or the estimate may be wrong."
        )
        found.append(Problem(text.format(**words), Place("classes"), stands_alone=True, rank=Rank.DANGER))
    elif inputs["classes"] and not low <= own <= high and abs(own - median) > DISAGREE:
        text = _(
            "These rates give growth of {own} a year, but the estimate finds {low} to {high}. "
            "The estimate's is used. Check the rates."
        )
        found.append(Problem(text.format(**words), Place("classes")))
    if inputs["rate_doubt"]:
        text = _("The estimate already holds the doubt about growth, so this counts it twice.")
        found.append(Problem(text, Place("rate_doubt")))
    if inputs["classes"] and history.yearly_spread > 0.02 and not inputs["weather"]:
        text = _("The records show good and bad years, which are switched off here, so the risks are too low.")
        found.append(Problem(text, Place("weather")))
    if history.capacity and not inputs["crowding"]:
        text = _(
            "The estimate has crowding, with a capacity of about {capacity}. "
            "Switch it on here too, or the herd will grow too fast."
        )
        found.append(Problem(text.format(capacity=count_text(history.capacity)), Place("crowding")))
    return found


def history_doubts(history: History, inputs: Inputs) -> list[Problem]:
    found = []
    if history.is_approximate:
        text = _("The cull runs all year, and this sheet takes it all at once. Its figures are approximate.")
        found.append(Problem(text, Place("estimate"), stands_alone=True, rank=Rank.NOTE))
    if inputs["unreported"] and abs(np.median(history.unreported) - inputs["unreported"]) > 0.005:
        found.append(
            Problem(_("The estimate assumes another unreported kill than this sheet does."), Place("unreported"))
        )
    unused = ["count_doubt", "monitoring", *(("classes", "weather", "rate_doubt") if history.whole else ())]
    unused += ["first_year"] * (inputs["first_year"] != history.next_year)
    text = _("This is not used: the estimate gives it.")
    return found + [Problem(text, Place(key), rank=Rank.NOTE) for key in unused if inputs[key]]
