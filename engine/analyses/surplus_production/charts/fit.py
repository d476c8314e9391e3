"""The charts of the stock: its past, its state, its future, and how well the model fits."""

import numpy as np

from engine.analyses.common.phrases import heading_in, whole_share_text
from engine.analyses.common.result_parts import band, year_axis
from engine.analyses.surplus_production.charts.yields import yield_chart
from engine.analyses.surplus_production.findings import Findings
from engine.analyses.surplus_production.model.production import Array, Stocks
from engine.analyses.surplus_production.read import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _
from engine.text.wording import number_text, share_text

MOST_DOTS = 400  # of the draws


def fit_charts(found: Findings) -> tuple[Chart, ...]:
    checks = (_index(found), _residuals(found), *_refits(found), *_growth_against_size(found))
    return (
        Chart("stock", _("Stock"), (_history(found), _catches(found.study, found))),
        Chart("kobe", _("Kobe plot"), (_kobe(found),)),
        Chart("future", _("Future"), (_future(found),)),
        yield_chart(found),
        Chart("fit", _("Fit"), checks),
    )


def record_charts(study: Study) -> tuple[Chart, ...]:
    """The records alone, which often show why they cannot be fitted."""
    index = Figure(_("The index as recorded"), year_axis(), _index_axis(study), (_observed(study, 0),), name=_("Index"))
    return (Chart("records", _("Records"), (index, _catches(study, None))),)


def _stock_axis(study: Study) -> Axis:
    return Axis(heading_in(_("Stock at the start of the year"), study.unit), low=0)


def _index_axis(study: Study) -> Axis:
    return Axis(_("Catch per effort") if study.is_per_effort else _("Index"), low=0)


def _observed(study: Study, series: int, scale: float = 1) -> Points:
    seen = study.records.observed
    label = (
        _("Recorded, allowing for efficiency")
        if study.creep or (study.beliefs and study.beliefs.creep[1])
        else _("Recorded")
    )
    return Points(
        label if scale == 1 else _("Index, scaled"),
        study.years[seen],
        scale * study.records.index[seen],
        series,
        size=6,
    )


def _best_stock(found: Findings) -> Threshold:
    return Threshold(_("Stock that yields most"), float(found.best.msy_stock[0]))


def _history(found: Findings) -> Figure:
    years, ends = np.append(found.study.years, found.study.last_year + 1), found.range(lambda stocks: stocks.biomass)
    bands = [] if ends is None else [band(years, ends)]
    line = Line(_("Fitted stock"), years, found.best.biomass[:, 0])
    layers: tuple[Layer, ...] = (
        *bands,
        line,
        _observed(found.study, NEUTRAL, 1 / found.fit.q),
        *_further_indices(found),
        _best_stock(found),
    )
    return Figure(_("The stock over the years"), year_axis(), _stock_axis(found.study), layers, name=_("Stock"))


def _catches(study: Study, found: Findings | None) -> Figure:
    layers: list[Layer] = [Bars(_("Catch"), study.years, study.records.catch, 5 if found else 0)]
    if found:
        layers.append(Line(_("The stock's growth"), study.years, found.best.surplus(found.best.biomass[:-1])[:, 0], 1))
        layers.append(Threshold(_("Greatest yield"), float(found.best.msy[0])))
    note = _("The stock fell in each year in which the catch was above its growth.") if found else ""
    return Figure(
        _("The catch over the years"),
        year_axis(),
        Axis(heading_in(_("Catch"), study.unit)),
        tuple(layers),
        name=_("Catch"),
        note=note,
    )


def _kobe(found: Findings) -> Figure:
    study, doubt = found.study, found.doubt
    x, y = found.stock_ratios(found.best)[:, 0], found.rate_ratios(found.best)[:, 0]
    right, top = max(1.1 * x.max(), 2.0), max(1.25 * y.max(), 2.0)
    layers: list[Layer] = [
        Band(_("Overfished and overfishing"), [0, 1], [1, 1], [top, top], 1),
        Band(_("Healthy"), [1, right], [0, 0], [1, 1], 2),
        Threshold("", 1),
        Threshold("", 1, vertical=True),
    ]
    if doubt is not None:
        cloud = found.stock_ratios(doubt)[-1, :MOST_DOTS], found.rate_ratios(doubt)[-1, :MOST_DOTS]
        layers.append(Points(_("Possible states in {year}").format(year=study.last_year), *cloud, 4, size=4))
    names = tuple(map(str, study.years))
    layers += [
        Line("", x, y, 0),
        Points(_("Each year"), x, y, 0, names=names, size=6),
        Points("", x[[0, -1]], y[[0, -1]], NEUTRAL, names=(names[0], names[-1]), named=True, size=10),
    ]
    return Figure(
        _("The state of the stock, year by year"),
        Axis(_("Stock ÷ best stock (B/Bmsy)"), low=0, high=float(right)),
        Axis(_("Fishing pressure ÷ best (F/Fmsy)"), low=0, high=float(top)),
        tuple(layers),
        note=_("Left of the upright line the stock is too small. Above the level line it is fished too hard."),
    )


def _future(found: Findings) -> Figure:
    study = found.study
    past, years = np.append(study.years, study.last_year + 1), study.last_year + 1 + np.arange(study.years_ahead + 1)
    bands: list[Layer] = []
    lines: list[Layer] = [Line(_("Fitted stock"), past, found.best.biomass[:, 0], 0)]
    for label, catch, series in (
        (_("Catch tried: {catch}"), study.future_catch, 1),
        (_("Suggested catch: {catch}"), found.limit, 2),
    ):
        if catch is None:
            continue

        def path(stocks: Stocks, catch: float = catch) -> Array:
            return stocks.projected(catch, study.years_ahead)

        lines.append(Line(label.format(catch=number_text(catch)), years, found.path(catch), series))
        if (ends := found.range(path)) is not None:
            bands.append(band(years, ends, series, in_legend=False))
    return Figure(
        _("The stock if the same catch is taken every year"),
        year_axis(),
        _stock_axis(found.study),
        (*bands, *lines, _best_stock(found)),
        note="" if found.posterior else _("The 90% bands leave out good and bad years."),
    )


def _index(found: Findings) -> Figure:
    study = found.study
    layers = (Line(_("Fitted"), study.years, found.fit.q * found.best.biomass[:-1, 0]), _observed(study, NEUTRAL))
    note = _("The records lie about {share} from the fit.").format(share=whole_share_text(found.fit.sigma))
    return Figure(
        _("The fit to the index"), year_axis(), _index_axis(study), layers, name=_("Index"), note=note, reported=False
    )


def _residuals(found: Findings) -> Figure:
    return Figure(
        _("What the model leaves unexplained"),
        year_axis(),
        Axis(_("ln(recorded ÷ fitted)")),
        (Bars(_("Residual"), found.study.years[found.study.records.observed], found.fit.residuals), Threshold("", 0)),
        name=_("Residuals"),
        note=_("The bars should look like noise. Long runs on one side mean that the model misses something."),
    )


def _refits(found: Findings) -> list[Figure]:
    years, rho = found.study.years, found.mohns_rho
    if rho is None:
        return []
    lines = tuple(
        Line(
            _("Up to {year}").format(year=years[-1 - dropped]),
            years[: len(years) - dropped],
            fit.stock.biomass[:-1, 0],
            dropped,
        )
        for dropped, fit in enumerate((found.fit, *found.peels))
        if fit
    )
    note = _("The lines should agree. On average the refits end {rho} from the full fit (Mohn's rho).")
    return [
        Figure(
            _("Refits without the last years"),
            year_axis(),
            _stock_axis(found.study),
            lines,
            name=_("Refits"),
            note=note.format(rho=share_text(rho)),
        )
    ]


def _growth_against_size(found: Findings) -> list[Figure]:
    best, doubt = found.best, found.doubt
    if doubt is None:
        return []
    layers = (
        Points(_("Possible stocks"), doubt.capacity[:MOST_DOTS], doubt.r[:MOST_DOTS], 0, size=4),
        Points(_("Best fit"), best.capacity, best.r, 1, size=11),
    )
    return [
        Figure(
            _("Stocks that could have given these records"),
            Axis(
                heading_in(_("Unfished size, K"), found.study.unit),
                low=0,
                high=1.2 * float(np.quantile(doubt.capacity, 0.99)),
            ),
            Axis(_("Growth rate, r"), low=0),
            layers,
            name=_("Growth against size"),
            note=_("A long streak means that the records cannot tell a small, fast stock from a large, slow one."),
            reported=False,
        )
    ]


def _further_indices(found: Findings) -> list[Points]:
    points = []
    for number, index in enumerate(found.study.series.indices[1:] if found.posterior else (), 2):
        seen = np.isfinite(index)
        scale = np.exp(np.log(found.best.biomass[:-1, 0][seen] / index[seen]).mean())
        label = _("Index {number}, scaled").format(number=number)
        points.append(Points(label, found.study.years[seen], scale * index[seen], number, hollow=True, size=6))
    return points
