"""The quota, its permits and its schedule."""

from math import ceil

import numpy as np

from engine.analyses.common.result_parts import known, year_measure
from engine.analyses.common.species import capitalised
from engine.analyses.herd.findings.quota import Offer, Quota
from engine.analyses.herd.model.outcome import MEDIAN
from engine.analyses.herd.model.scenario import FEMALES, MALES
from engine.analyses.herd.read.study import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text, quoted, share_text


def _by_sex(offer: Offer | None) -> list[int | None]:
    return [None, None] if offer is None else [round(number) for number in offer.first.sum(axis=1)]


def quota_summary(study: Study, quota: Quota | None) -> dict[str, Cell]:
    fixed, best = (quota.fixed, quota.recommended) if quota else (None, None)
    return {
        **dict(zip(("quota_females", "quota_males"), _by_sex(fixed), strict=True)),
        **dict(zip(("first_quota_females", "first_quota_males"), _by_sex(best), strict=True)),
        **{f"quota_{key}": value for key, value in _split(best).items()},
        "last_cull": study.season_before.culled,
        "p_success": best.success if best else None,
        **dict.fromkeys(("p_below_floor", "quota_p_below_floor"), best.risk if best else None),
    }


def _split(offer: Offer | None) -> dict[str, Cell]:
    figures = (sum(offer.issued), *offer.issued) if offer else (None,) * 4
    return dict(zip(("total", "older_females", "older_males", "young"), figures, strict=True))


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
                **_split(offer),
                "holding": (holding.females + holding.males or None) if holding.year else None,
                "p_success": offer.success,
                "p_at_most": offer.low_enough,
                "median": float(offer.outcome.quantiles[study.goal.year, MEDIAN]),
                "p_below_floor": offer.risk,
            }
        )
    outcome, year = offers[0].outcome, study.target_year
    columns = (
        Measure("plan", _("Plan"), "text"),
        Measure("total", _("Quota for {year}").format(year=study.first_year)),
        Measure("older_females", capitalised(study.words.females)),
        Measure("older_males", capitalised(study.words.males)),
        Measure("young", capitalised(study.words.young)),
        Measure("females", _("Females, young included"), detail=True),
        Measure("males", _("Males, young included"), detail=True),
        Measure("holding", _("Yearly cull from {year}").format(year=year), detail=bool(study.history)),
        Measure("p_success", _("Chance of the aim"), "chance", outcome.runs),
        Measure("p_at_most", _("Low enough in {year}").format(year=year), "chance", outcome.runs, detail=True),
        Measure("median", _("Median herd in {year}").format(year=year)),
        Measure(
            "p_below_floor",
            _("Under floor by {year}").format(year=offers[0].risk_year),
            "chance",
            outcome.runs,
        ),
    )
    return ResultTable("quota", _("The quota"), columns, tuple(rows), note=_rule_in_words(quota.revised))


def _rule_in_words(revised: Offer | None) -> str:
    if revised is None or revised.plan.steering:
        return ""
    bands = sorted(revised.plan.culls[1:], key=lambda cull: -cull.above)
    takes = [
        _("{females} of females and {males} of males from a herd of {level} or more").format(
            females=share_text(cull.female_rate), males=share_text(cull.male_rate), level=count_text(cull.above)
        )
        for cull in bands
    ]
    text = _("After its first season, {plan} takes {takes}; and none from a smaller one.")
    return text.format(plan=quoted(revised.plan.name), takes=_("; ").join(takes))


def schedule_table(study: Study, offer: Offer) -> ResultTable:
    """This year's quota as it is set, and the later ones as they are expected."""
    quotas = np.vstack([offer.first.sum(axis=1), offer.outcome.mean_quota[1 : study.goal.year]])
    older = offer.outcome.mean_herd[:, :, 1:].sum(axis=2)
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"year": study.first_year + step, "females": females, "males": males}
        | {"median": float(offer.outcome.quantiles[step, MEDIAN])}
        | {"males_per_female": known(older[step, MALES] / max(older[step, FEMALES], 1e-9))}
        for step, (females, males) in enumerate(quotas.tolist())
    )
    columns = (
        year_measure(),
        Measure("females", _("Females, young included")),
        Measure("males", _("Males, young included")),
        Measure("median", _("Median herd before the cull")),
        Measure("males_per_female", _("Males per female"), "number"),
    )
    note = _("After the first year these are averages. Each year's count will set the real quota.")
    title = _("The cull by year, under {plan}").format(plan=quoted(offer.plan.name))
    return ResultTable("schedule", title, columns, rows, note=note if offer.plan.follows_counts else "")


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
        rate = quota.success_rates[sex]
        for group, part in groups.items():
            number = float(offer.first[sex, part].sum())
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
    return ResultTable("permits", title, columns, tuple(rows), reported=any(quota.success_rates))
