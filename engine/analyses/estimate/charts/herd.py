"""The herd, the share that is shot, and each record against its fit."""

from dataclasses import replace

import numpy as np

from engine.analyses.common.phrases import change_text
from engine.analyses.common.result_parts import fan, year_axis
from engine.analyses.common.species import capitalised
from engine.analyses.estimate.findings.checks import Checks
from engine.analyses.estimate.findings.found import Findings, SurveyFit
from engine.analyses.estimate.findings.sex_age import Groups
from engine.analyses.estimate.model.sex_age.fit import Posterior
from engine.analyses.estimate.model.sex_age.problem import Series
from engine.analyses.estimate.read.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.declare.sheet import unused_name
from engine.numerics.draws import Array
from engine.numerics.ranges import ranges
from engine.text.language import _, pgettext


def herd_charts(findings: Findings, groups: Groups | None) -> list[Chart]:
    study = findings.study
    cull = Bars(_("Cull"), study.years, np.nan_to_num(study.reported), NEUTRAL, width=0.6)
    animals, killed = Axis(_("Animals at the survey"), "count", low=0), Axis(_("Share killed"), "share", low=0)
    herd = Figure(_("The herd by year"), year_axis(), animals, (cull, *_fan(study.years, findings.size)))
    shares = _fan(study.years, findings.harvest_rate)
    if groups:
        shares = _by_group(study, {key: draws + 0 * study.reported for key, draws in groups.shares_shot.items()})
    elif study.timing != "during":
        shares += (Threshold(_("Holds an uncrowded herd steady"), float(-np.expm1(-np.median(findings.growth)))),)
    charts = [Chart("herd", _("Herd size"), (herd,))]
    if groups:
        title, ratio = _("The herd by sex and age"), _("Young per female")
        sizes = Figure(
            title,
            year_axis(),
            animals,
            _by_group(study, groups.sizes),
            note=_("Lines are medians, and bands are 90% ranges."),
        )
        young = Figure(
            ratio, year_axis(), Axis(_("Before the cull"), low=0), _fan(study.years, ranges(groups.young_per_female))
        )
        charts.append(Chart("groups", _("Sex and age"), (sizes, young)))
    rate = Figure(_("The share of the herd killed each year"), year_axis(), killed, shares)
    return [*charts, Chart("rate", _("Share culled"), (rate,))]


def _fan(years: np.ndarray, found: dict[str, Array]) -> tuple[Layer, ...]:
    wide, narrow, median = fan(years, found)
    labels = pgettext("credible", "90% range"), pgettext("credible", "50% range")
    return replace(wide, label=labels[0]), replace(narrow, label=labels[1]), median


def _by_group(study: Study, draws: dict[str, Array]) -> tuple[Layer, ...]:
    layers: list[Layer] = []
    for series, (key, values) in enumerate(draws.items()):
        name, size = capitalised(getattr(study.words, key)), ranges(values)
        shown = np.isfinite(size["median"])
        years, label = study.years[shown], _("{plan}: 90% range").format(plan=name)
        band = Band(label, years, size["q05"][shown], size["q95"][shown], series, in_legend=False)
        layers = [band, *layers, Line(name, years, size["median"][shown], series)]
    return tuple(layers)


def records_chart(findings: Findings, posterior: Posterior | None) -> Chart:
    years = findings.study.years
    figures = [_survey_figure(years, survey) for survey in findings.surveys]
    if posterior is None:
        return Chart("surveys", _("Surveys"), tuple(figures))
    others = sorted(
        (one for one in posterior.problem.series if one.kind != "survey"), key=lambda one: one.kind == "cull"
    )
    for series in others:
        name = unused_name(series.name, (figure.name for figure in figures))
        figures.append(_series_figure(years, replace(series, name=name), posterior.expected(series)))
    return Chart("surveys", _("Records and fit"), tuple(figures))


def _against_fit(name: str, axis: Axis, layers: tuple[Layer, ...], *, reported: bool = True) -> Figure:
    title, note = (
        _("{name}, against its fit"),
        _("The bands are for the true level. Single surveys scatter beyond them."),
    )
    return Figure(title.format(name=name), year_axis(), axis, layers, name=name, note=note, reported=reported)


def _survey_figure(years: np.ndarray, survey: SurveyFit) -> Figure:
    index = survey.index
    breaks = [
        Threshold("" if at else _("New method"), years[0] + year - 0.5, vertical=True)
        for at, year in enumerate(index.breaks)
    ]
    layers = (*_fan(years, ranges(survey.expected)), Points(_("As surveyed"), years, index.values, 1), *breaks)
    return _against_fit(index.name, Axis(index.name, low=0), layers)


def _series_figure(years: np.ndarray, series: Series, expected: Array) -> Figure:
    values = series.values if series.trials is None else series.values / np.maximum(series.trials, 1e-9)
    axis = Axis(series.name, "number" if series.trials is None else "share", low=0)
    layers = (*_fan(years, ranges(expected)), Points(_("As recorded"), years, values, 1))
    return _against_fit(series.name, axis, layers, reported=series.kind != "cull")


def checks_chart(findings: Findings, checks: Checks | None) -> Chart:
    """With no checks, they are still being worked out."""
    if checks is None:
        return Chart("checks", _("Checks"), ())
    years = findings.study.years
    earlier = [
        Line("" if at else _("With the last years left out"), years[: len(peel)], peel, 1)
        for at, peel in enumerate(checks.peels)
    ]
    note = _("Mohn's ρ is {rho}: how far the earlier estimates lay from today's, on average.")
    figure = Figure(
        _("The estimate as it would have stood in earlier years"),
        year_axis(),
        Axis(_("Animals at the survey"), "count", low=0),
        (*_fan(years, findings.size), *earlier),
        note="" if checks.mohns_rho is None else note.format(rho=change_text(round(checks.mohns_rho, 2))),
    )
    return Chart("checks", _("Checks"), (figure,))
