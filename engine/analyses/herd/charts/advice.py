"""The herd's past and its future in one chart, and next season's rule."""

import numpy as np

from engine.analyses.common.result_parts import year_axis
from engine.analyses.herd.charts.plans import goal_layers
from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.findings.quota import Rule
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95, quantiles
from engine.analyses.herd.model.scenario import Array
from engine.analyses.herd.read.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points
from engine.text.language import _
from engine.text.wording import chance_text, closed_up, quoted

PAST_YEARS = 15


def past_and_future(study: Study, shown: list[Finding], colours: dict[str, int]) -> list[Figure]:
    """The first plan has its range. Where the aim is a share, a second figure shows it as it is judged."""
    history, goal, lead = study.history, study.goal, shown[0]
    assert history
    is_past = (history.years < study.first_year) & (
        history.years >= min(study.first_year - PAST_YEARS, study.base_year)
    )
    years = np.append(history.years[is_past], study.first_year)
    past = np.vstack([history.past_sizes.T[is_past], history.next_sizes])

    def figure(before: Array, after: list[Array], y: Axis, scale: float, *more: Layer, name: str, note: str) -> Figure:
        series = colours[lead.plan.name]
        layers = (
            Band(_("90% range"), years, before[:, Q05], before[:, Q95], NEUTRAL, in_legend=False),
            Band(_("90% range"), study.years, after[0][:, Q05], after[0][:, Q95], series, in_legend=False),
            *more,
            Line(_("Estimate"), years, before[:, MEDIAN], NEUTRAL),
            *(
                Line(one.plan.name, study.years, herd[:, MEDIAN], colours[one.plan.name])
                for one, herd in zip(shown, after, strict=True)
            ),
            *goal_layers(study, scale),
        )
        top = 1.1 * max(before[:, Q95].max(), after[0][:, Q95].max(), (goal.high or goal.low or 0) / scale)
        title = _("The herd so far, and under {plan}").format(plan=quoted(lead.plan.name))
        return Figure(
            title,
            year_axis(),
            Axis(y.label, y.style, low=0, high=float(top)),
            layers,
            name=name,
            note=closed_up(note.strip()),
        )

    culls = (
        Bars(_("Cull"), years[:-1], np.nan_to_num(history.culled[is_past]), NEUTRAL, width=0.6),
        Bars(_("Quota"), study.years[:-1], lead.outcome.mean_quota.sum(axis=1), colours[lead.plan.name], width=0.6),
    )
    note = " ".join([*(_chance_of(study, one) for one in shown[1:]), _("Lines are medians, and bands are 90% ranges.")])
    share_note = _("The aim is a share of whatever the herd really was in {year}, so it is surer than this band looks.")
    figures = [
        figure(
            quantiles(past), [one.outcome.quantiles for one in shown], Axis(_("Animals before the cull"), "count"), 1,
            *culls, name=_("In animals"),
            note=f"{note} {share_note.format(year=study.base_year)}" if goal.base else note,
        )
    ]  # fmt: skip
    if goal.base:
        shares = [one.outcome.relative for one in shown if one.outcome.relative is not None]
        name = _("Share of the herd of {year}").format(year=study.base_year)
        before = quantiles(past / history.sizes_in(study.base_year))
        figures.append(figure(before, shares, Axis(name, "share"), goal.base, name=name, note=note))
    return figures


def _chance_of(study: Study, finding: Finding) -> str:
    """So that a plan's chance is in sight while it is dragged."""
    success = finding.outcome.success
    if success is None or not study.goal.has_target:
        return ""
    chance = chance_text(success[study.goal.year], finding.outcome.runs)
    return _("{plan} meets the aim with a chance of {chance}.").format(plan=quoted(finding.plan.name), chance=chance)


def rule_chart(rule: Rule) -> Chart:
    found, quotas = list(rule.quotas), list(rule.quotas.values())
    figure = Figure(
        _("What the survey of {year} will mean").format(year=rule.survey_year),
        Axis(rule.survey),
        Axis(_("Quota for {year}").format(year=rule.quota_year), "count", low=0),
        (Line("", found, quotas), Points(_("Quota"), found, quotas)),
        note=_("Nine surveys in ten will fall between the first point and the last."),
        reported=False,
    )
    return Chart("rule", _("Next season"), (figure,))
