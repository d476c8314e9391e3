"""The trend sheet's charts."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.common.result_parts import band, year_axis
from engine.analyses.trend.findings import Density, Findings, Trend
from engine.analyses.trend.model.density import Regression, WalkTest
from engine.analyses.trend.model.gompertz import Gompertz, smoothed
from engine.analyses.trend.model.growth import LONGEST_SURVEY
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Gesture, Layer, Line, Points, Threshold
from engine.declare.inputs import Inputs
from engine.declare.sheet import Sheet
from engine.numerics.draws import Z95
from engine.text.language import _, year_text
from engine.text.wording import chance_text, share_text


def trend_charts(findings: Findings, inputs: Inputs) -> tuple[Chart, ...]:
    charts = [Chart("counts", _("Counts"), (_counts(findings),))]
    if (trend := findings.trend) is None:
        return tuple(charts)
    density = findings.density
    tests = (
        [
            _side_by_side(density.regression, density.walks, density),
            _regression(findings, density.regression),
        ]
        if density.regression and density.walks
        else []
    )
    tests += [_gompertz(findings, trend, density.gompertz)] if density.gompertz else []
    charts += [
        Chart("take", _("Take"), (*_takes(findings), *_rule(findings, trend), *_success(findings, trend))),
        Chart("density", _("Density dependence"), tuple(tests)),
        Chart("power", _("Years needed"), (_power(trend, inputs),)),
    ]
    return tuple(chart for chart in charts if chart.figures)


def _counts(findings: Findings) -> Figure:
    series, trend = findings.series, findings.trend
    layers: list[Layer] = [Points(_("Count"), series.years, series.counts, NEUTRAL if trend else 0)]
    layers += [Points(_("Zero, left out"), series.zeros, 0 * series.zeros, 1, hollow=True)] if series.zeros.size else []
    layers += [Threshold(_("New method"), year - 0.5, vertical=True) for year in series.breaks.tolist()]
    if trend is None:
        return Figure(_("Counts"), year_axis(), Axis(_("Count"), low=0), tuple(layers))
    if (earlier := series.methods > 0).any():
        layers.append(
            Points(_("By the latest method"), series.years[earlier], np.exp(trend.logs[earlier]), 0, hollow=True)
        )
    layers.insert(0, Line(_("All years"), series.years, np.exp(trend.line)))
    if trend.recent:
        layers.insert(
            1, Line(_("Recent years"), series.years[series.years >= trend.recent_from], np.exp(trend.recent_line), 1)
        )
    layers.append(Threshold(_("Floor"), findings.level.floor, danger=True))
    last = float(series.years[-1])

    def start_at(sheet: Sheet, year: float, _count: float) -> Sheet:
        return sheet.with_value("recent_years", float(min(max(round(last - year), 2), 100)))

    return Figure(
        _("The counts and their trend"),
        year_axis(),
        Axis(_("Count"), low=0),
        tuple(layers),
        note=_("The slopes are for average weather.") if trend.weather else "",
        gesture=Gesture(_("Choose the recent years"), start_at, drags=True),
        hint=_("Click the year in which the recent trend should start."),
    )


def _takes(findings: Findings) -> list[Figure]:
    series, take = findings.series, findings.take
    if not series.takes.size:
        return []
    layers: list[Layer] = [Bars(_("Take"), series.take_years, series.takes, width=0.6)]
    if take and take.next is not None and take.quota is not None:
        year = [series.take_years[-1] + 1]
        layers += [
            Bars(_("Less the safety margin"), year, [take.quota], 1, width=0.6),
            Points(_("Next take, by the rule"), year, [take.next], NEUTRAL),
        ]
    return [Figure(_("The take, past and next"), year_axis(), Axis(_("Take"), low=0), tuple(layers))]


def _rule(findings: Findings, trend: Trend) -> list[Figure]:
    recent, take, rule = trend.recent, findings.take, findings.rule
    if recent is None or take is None:
        return []
    growth = np.linspace(min(recent.low, rule.wanted - 0.3), max(recent.high, rule.wanted + 0.2), 200)
    layers = (
        Threshold(_("90% range"), recent.low, upto=recent.high, vertical=True),
        Line(_("The rule"), growth, [rule.change(value) for value in growth.tolist()]),
        Points(_("Recent years"), [recent.value], [take.change.value], 1, size=11),
    )
    return [
        Figure(
            _("How the rule turns growth into a take"),
            Axis(_("Change in the counts, a year"), "share"),
            Axis(_("Change in the take"), "share"),
            layers,
        )
    ]


def _success(findings: Findings, trend: Trend) -> list[Figure]:
    series, counts = findings.series, np.exp(trend.logs)
    if not series.success.size:
        return []
    layers = (
        Line(_("Counts"), series.years, counts / counts.mean()),
        Line(_("Take per effort"), series.success_years, series.success / series.success.mean(), 1),
    )
    note = _("Hunters' success can stay level while the population falls.")
    return [
        Figure(
            _("Counts against take per effort"),
            year_axis(),
            Axis(_("Share of its mean"), "share", low=0),
            layers,
            note=note,
        )
    ]


def _side_by_side(fit: Regression, walks: WalkTest, density: Density) -> Figure:
    noisy, runs = density.noisy_walks, len(walks.statistics)
    note = _("Only a line far to the left is evidence. Plain regression: p {plain}. Dennis and Taper: p {walks}.")
    note = note.format(plain=chance_text(fit.p, runs), walks=chance_text(walks.p, runs))
    if density.gompertz and density.ranges:
        text = _("Gompertz: c {c:.2f} ({low:.2f} to {high:.2f}), where 1 means none.")
        note += " " + text.format(c=density.gompertz.c, low=density.ranges[0].low, high=density.ranges[0].high)
    tests = [
        (_("Random walks (p: {p})"), walks),
        *([(_("Walks with counting error (p: {p})"), noisy)] if noisy else []),
    ]
    low, high = np.quantile(np.concatenate([test.statistics for _label, test in tests]), (0.001, 0.999))
    edges = np.linspace(low - 0.5, high + 0.5, 41)
    lines = (
        Line(
            label.format(p=chance_text(test.p, len(test.statistics))),
            (edges[1:] + edges[:-1]) / 2,
            np.histogram(test.statistics, edges)[0] / len(test.statistics),
            series,
        )
        for series, (label, test) in enumerate(tests)
    )
    return Figure(
        _("Your counts beside populations with no density dependence"),
        Axis(_("t statistic of the regression")),
        Axis(_("Share of walks"), "share", low=0),
        (*lines, Threshold(_("Your counts"), fit.t, vertical=True, danger=True)),
        name=_("Dennis and Taper's test"),
        note=note,
    )


def _regression(findings: Findings, fit: Regression) -> Figure:
    ends = np.array([fit.counts.min(), fit.counts.max()])
    years = tuple(year_text(findings.series.years[0] + first) for first in fit.firsts)
    return Figure(
        _("Growth against the count before it"),
        Axis(_("Count")),
        Axis(_("ln(next count / count)")),
        (
            Threshold("", 0),
            Line(_("Plain regression"), ends, fit.intercept + fit.slope * ends),
            Points(_("Years"), fit.counts, fit.growth, NEUTRAL, names=years),
        ),
        name=_("Plain regression"),
        note=_(
            "Counting error alone tilts this line downward: a count that was too high is followed by a seeming fall."
        ),
    )


def _gompertz(findings: Findings, trend: Trend, fit: Gompertz) -> Figure:
    counted = findings.series.years
    years = np.arange(counted[0], counted[-1] + 1)
    mean, spread = smoothed(fit, counted, trend.logs, years)
    layers = (
        band(years, np.exp([mean - Z95 * spread, mean + Z95 * spread])),
        Line(_("Without counting error"), years, np.exp(mean)),
        Points(_("Count"), counted, np.exp(trend.logs), NEUTRAL),
        Threshold(_("Long-run level"), float(np.exp(fit.mean))),
    )
    note = _("c is {c:.2f}, where 1 means no density dependence. Counting error makes {share} of the variance.")
    return Figure(
        _("The population behind the counts"),
        year_axis(),
        Axis(_("Count"), low=0),
        layers,
        name=_("Gompertz model"),
        note=note.format(c=fit.c, share=whole_share_text(1 - fit.share)),
    )


def _power(trend: Trend, inputs: Inputs) -> Figure:
    counts, power = trend.power
    fall, shown = share_text(inputs["detect"]), counts <= max(2 * (trend.years_needed or LONGEST_SURVEY), 20)
    layers: list[Layer] = [
        Line(_("Chance of detecting it"), counts[shown], power[shown]),
        Threshold("", inputs["power"]),
    ]
    if trend.years_needed:
        title = _("A fall of {fall} a year needs {years} years of counts").format(fall=fall, years=trend.years_needed)
        layers.append(Threshold("", trend.years_needed, vertical=True))
    else:
        title = _("A fall of {fall} a year needs over {years} years of counts").format(fall=fall, years=LONGEST_SURVEY)
    return Figure(
        title,
        Axis(_("Years of counts"), "count"),
        Axis(_("Chance"), "share", low=0, high=1),
        tuple(layers),
        note=_("For one count a year, as noisy as yours have been."),
    )
