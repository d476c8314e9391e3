"""The quota, its permits and its schedule."""

from math import ceil

import numpy as np

from engine.analyses.common.result_parts import year_measure
from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.model.cull import round_to_whole
from engine.analyses.herd.model.outcome import MEDIAN
from engine.analyses.herd.model.scenario import FEMALES, MALES
from engine.analyses.herd.read.study import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text, quoted, share_text


def _by_sex(offer: Offer | None) -> list[int | None]:
    return [None, None] if offer is None else [round(number) for number in offer.first.sum(axis=1)]


def quota_summary(quota: Quota | None) -> dict[str, Cell]:
    fixed, best = (quota.fixed, quota.recommended) if quota else (None, None)
    figures = [
        *([None, None] if fixed is None else [int(fixed.plan.culls[0].females), int(fixed.plan.culls[0].males)]),
        *_by_sex(best),
    ]
    keys = ("quota_females", "quota_males", "first_quota_females", "first_quota_males")
    return {**dict(zip(keys, figures, strict=True)), "quota_p_below_floor": best.risk if best else None}


def quota_table(study: Study, quota: Quota) -> ResultTable:
    """The plan that is advised comes first."""
    offers = sorted(quota.offers, key=lambda offer: offer is not quota.recommended)
    offers += [quota.better_count] if quota.better_count else []
    rows: list[dict[str, Cell]] = []
    for offer in offers:
        holding = offer.plan.culls[-1]
        rows.append(
            {
                "plan": offer.plan.name,
                **dict(zip(("females", "males"), _by_sex(offer), strict=True)),
                "holding": holding.females + holding.males if holding.year else None,
                "p_at_most": offer.success,
                "median": float(offer.outcome.quantiles[study.goal.year, MEDIAN]),
                "p_below_floor": offer.risk,
            }
        )
    outcome, year = offers[0].outcome, study.target_year
    columns = (
        Measure("plan", _("Plan"), "text"),
        Measure("females", _("Females in {year}").format(year=study.first_year)),
        Measure("males", _("Males in {year}").format(year=study.first_year)),
        Measure("holding", _("Yearly cull from {year}").format(year=year)),
        Measure("p_at_most", _("Low enough in {year}").format(year=year), "chance", outcome.runs),
        Measure("median", _("Median herd in {year}").format(year=year)),
        Measure(
            "p_below_floor",
            _("Under floor by {year}").format(year=study.first_year + len(outcome.died_out) - 1),
            "chance",
            outcome.runs,
        ),
    )
    return ResultTable("quota", _("The quota"), columns, tuple(rows), note=_rule_in_words(quota.revised))


def _rule_in_words(revised: Offer | None) -> str:
    if revised is None:
        return ""
    bands = sorted(revised.plan.culls, key=lambda cull: -cull.above)
    takes = [
        _("{females} of females and {males} of males from a herd of {level} or more").format(
            females=share_text(cull.female_rate), males=share_text(cull.male_rate), level=count_text(cull.above)
        )
        for cull in bands
    ]
    text = _("{plan} takes {takes}; and none from a smaller one.")
    return text.format(plan=quoted(revised.plan.name), takes=_("; ").join(takes))


def schedule_table(study: Study, offer: Offer) -> ResultTable:
    """This year's quota as it is set, and the later ones as they are expected."""
    quotas = np.vstack([offer.first.sum(axis=1), offer.outcome.mean_quota[1 : study.goal.year]])
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"year": study.first_year + step, "females": females, "males": males}
        | {"median": float(offer.outcome.quantiles[step, MEDIAN])}
        for step, (females, males) in enumerate(quotas.tolist())
    )
    columns = (
        year_measure(),
        Measure("females", _("Females")),
        Measure("males", _("Males")),
        Measure("median", _("Median herd before the cull")),
    )
    follows_counts = any(cull.above for cull in offer.plan.culls)
    note = _("After the first year these are averages. Each year's count will set the real quota.")
    title = _("The cull by year, under {plan}").format(plan=quoted(offer.plan.name))
    return ResultTable("schedule", title, columns, rows, note=note if follows_counts else "")


def permits_table(study: Study, quota: Quota, offer: Offer) -> ResultTable:
    """The quota shared among age groups as the hunters' selectivity would share it."""
    ages = offer.first.shape[1]
    groups = {
        _("Young of the year"): slice(0, 1),
        **({_("Aged 1"): slice(1, 2)} if ages > 2 else {}),
        _("Adults"): slice(min(2, ages - 1), None),
    }
    rows: list[dict[str, Cell]] = []
    for sex, name in ((FEMALES, _("females")), (MALES, _("males"))):
        animals, rate = np.array([[offer.first[sex, part].sum()] for part in groups.values()]), quota.success_rates[sex]
        round_to_whole(animals, np.array([0.5]))
        for group, number in zip(groups, animals[:, 0].tolist(), strict=True):
            permits = ceil(round(number / rate, 6)) if rate else None
            rows.append({"sex": name, "ages": group, "animals": number, "success": rate, "permits": permits})
    columns = (
        Measure("sex", _("Sex"), "text"),
        Measure("ages", _("Ages"), "text"),
        Measure("animals", _("To be taken")),
        Measure("success", _("Permits filled"), "share"),
        Measure("permits", _("Permits to issue")),
    )
    title = _("Permits for {year}, under {plan}").format(year=study.first_year, plan=quoted(offer.plan.name))
    return ResultTable("permits", title, columns, tuple(rows))
