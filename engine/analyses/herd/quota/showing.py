"""The quota in words, tables and charts."""

from functools import partial
from math import ceil

import numpy as np

from engine.analyses.common.result_parts import year_measure
from engine.analyses.herd.charts import goal_layers
from engine.analyses.herd.model.cull import round_to_whole
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95
from engine.analyses.herd.model.quota import MAP_RUNS, success_map, with_holding
from engine.analyses.herd.model.scenario import FEMALES, MALES, Cull, Plan
from engine.analyses.herd.plan_rows import with_plan_replaced
from engine.analyses.herd.quota.offers import Offer, Quota
from engine.analyses.herd.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Contours, Figure, Gesture, HeatMap, Layer, Line, Points
from engine.declare.context import Context
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell, Sheet
from engine.text.language import _
from engine.text.wording import chance_text, count_text, quoted, share_text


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


def quota_conclusion(study: Study, quota: Quota, *, brief: bool = False) -> str:
    """If `brief`, without the remark on the plan that is not recommended."""
    fixed, best = quota.fixed, quota.recommended
    if fixed is None or best is None:
        return _("No quota was found. {reason}").format(reason=quota.warnings[0].text)
    runs, first = fixed.outcome.runs, fixed.plan.culls[0]
    words = {
        "females": count_text(first.females),
        "males": count_text(first.males),
        "year": study.target_year,
        "now": study.first_year,
        "last": study.first_year + len(fixed.outcome.died_out) - 1,
        "high": count_text(study.goal.high or 0),
        "floor": count_text(study.goal.floor or 0),
        "sure": share_text(quota.confidence),
        "allowed": share_text(quota.risk),
        "risk": chance_text(fixed.risk or 0, runs),
        "best_risk": chance_text(best.risk or 0, runs),
        "best_females": count_text(best.first[FEMALES].sum()),
        "adults": count_text(best.first[FEMALES, 1:].sum()),
        "best_males": count_text(best.first[MALES].sum()),
    }
    if not quota.reduces:
        sentences = [_("Up to {females} females and {males} males can be taken each year to {last}.")]
        sentences += [_("The chance of falling under {floor} is then within {allowed}.")] * (runs > 1)
    elif not fixed.first.any():
        sentences = [_("No cull is needed for the herd to be at most {high} in {year}.")]
    else:
        sentences = _reduction_sentences(quota, fixed, has_chance=runs > 1)[
            : 3 if brief and best is not fixed else None
        ]
    return " ".join(sentence.format(**words) for sentence in sentences)


def _reduction_sentences(quota: Quota, fixed: Offer, *, has_chance: bool) -> list[str]:
    """The recommended plan comes first."""
    if quota.recommended is fixed:
        sentences = [
            _(
                "Cull {females} females ({adults} of them past their first year) and {males} males a year until "
                "{year}, then change to a holding cull."
            )
        ]
    else:
        sentences = [
            _(
                "In {now}, cull {best_females} females ({adults} of them past their first year) and {best_males} "
                "males, then revise the quota from each year's count."
            )
        ]
    if not has_chance:
        sentences.append(_("That leaves at most {high} animals in {year}."))
        return sentences + [_("But the herd then falls under {floor} by {last}.")] * bool(
            quota.recommended and quota.recommended.risk
        )
    sentences.append(_("That is {sure} sure to leave at most {high} animals in {year}."))
    if fixed.risk is not None:
        sentences.append(
            _("The chance of falling under the floor of {floor}, by then or in the ten years after, is {best_risk}.")
        )
    if quota.is_unsafe and quota.recommended is fixed:
        sentences.append(_("That is more than you accept: no fixed quota is both that sure and safe."))
    elif quota.is_unsafe:
        sentences.append(_("No fixed quota is safe: one large enough for the target makes that chance {risk}."))
    return sentences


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


def quota_chart(study: Study, quota: Quota, context: Context | None) -> Chart:
    """With no context, the map is still to come."""
    if context is None:
        return Chart("quota", _("Quota"), ())
    figures = [_map(study, quota, context)] if study.goal.year > 0 else []
    return Chart("quota", _("Quota"), (*figures, *([_afterwards(study, quota)] if quota.offers else [])))


def _afterwards(study: Study, quota: Quota) -> Figure:
    layers: list[Layer] = []
    for series, offer in enumerate(quota.offers, start=len(study.plans)):
        herd = offer.outcome.quantiles
        years = study.first_year + np.arange(len(herd))
        band = Band(
            _("{plan}: 90% range").format(plan=offer.plan.name),
            years,
            herd[:, Q05],
            herd[:, Q95],
            series,
            in_legend=False,
        )
        layers = [band, *layers, Line(offer.plan.name, years, herd[:, MEDIAN], series)]
    top = 1.1 * max(float(offer.outcome.quantiles[: study.goal.year + 1, Q95].max()) for offer in quota.offers)
    return Figure(
        _("The herd under the quota, and afterwards"),
        Axis(_("Year"), "year"),
        Axis(_("Animals before the cull"), "count", low=0, high=top),
        (*layers, *goal_layers(study)),
        name=_("The years after"),
        note=_("Lines are medians. Each band holds 90% of that plan's runs."),
    )


def _map(study: Study, quota: Quota, context: Context) -> Figure:
    first = quota.fixed.plan.culls[0] if quota.fixed else Cull(0)
    most = 1.6 * max(first.females, first.males) or study.scenario.herd.total / 4
    numbers, success, risk = success_map(study.scenario, study.goal, most, context)
    runs = min(MAP_RUNS, study.scenario.runs) if study.scenario.chance.plays_a_part else 1
    layers: list[Layer] = [
        HeatMap(_("Chance of success"), numbers, numbers, success, Axis("", "share", low=0, high=1, runs=runs))
    ]
    if study.goal.floor is not None:
        levels = tuple(sorted({quota.risk, 0.25, 0.75})) if runs > 1 else (0.5,)
        layers.append(
            Contours(_("Chance of the floor"), numbers, numbers, risk, Axis("", "share", runs=runs), levels, 1)
        )
    if quota.fixed:
        layers.append(Points(quota.fixed.plan.name, [first.females], [first.males], NEUTRAL, size=11))
    return Figure(
        _("The chance of success for each yearly cull until {year}").format(year=study.target_year),
        Axis(_("Females a year"), "count"),
        Axis(_("Males a year"), "count"),
        tuple(layers),
        name=_("Map of culls"),
        note=_("Success is a herd in the target and above the floor. Blank: almost no females are left."),
        hint=_("Click to make a plan."),
        gesture=Gesture(_("Make a plan from the map"), partial(_plan_from_map, study)),
    )


def _plan_from_map(study: Study, sheet: Sheet, females: float, males: float) -> Sheet:
    first = Cull(0, max(round(females), 0), max(round(males), 0))
    culls = with_holding(study.scenario, study.goal.year, first, Context())
    return with_plan_replaced(sheet, Plan(_("From the map"), culls), study.first_year)
