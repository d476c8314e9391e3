"""The stock-recruit sheet's charts."""

import numpy as np

from engine.analyses.age_based.model.recruitment import Array
from engine.analyses.age_based.stock_recruit.conclusion import equation
from engine.analyses.age_based.stock_recruit.findings import Study, TotalYield
from engine.analyses.age_based.stock_recruit.pages import model_names
from engine.analyses.common.result_parts import band, year_axis
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.numerics.ranges import Estimate, ends
from engine.text.language import _


def charts(study: Study, estimates: dict[str, Estimate]) -> tuple[Chart, ...]:
    found = [Chart("total", _("Total yield"), _total_yield(study, study.total))] if study.total else []
    found.append(Chart("fit", _("Fitted curve"), (_fit(study, estimates.get("breeders")),)))
    if study.fits:
        found.append(Chart("curves", _("Curves"), (_curves(study),)))
    if not study.flaw:
        found.append(Chart("residuals", _("Good and bad years"), (_residuals(study),)))
    return tuple(found)


def _stocks(study: Study) -> Array:
    return np.linspace(0, 1.1 * study.pairs.stock.max(), 150)


def _over_records(study: Study, title: str, layers: list[Layer], note: str) -> Figure:
    pairs = study.pairs
    names = () if pairs.years is None else tuple(f"{year:.0f}" for year in pairs.years)
    records = Points(_("Records"), pairs.stock, pairs.recruits, NEUTRAL if layers else 0, names=names)
    x, y = Axis(_("Breeding stock, S"), low=0), Axis(_("Recruits, R"), low=0)
    return Figure(title, x, y, (*layers, records), note=note)


def _fit(study: Study, breeders: Estimate | None) -> Figure:
    title = _("Recruits against the stock that produced them")
    if study.refits is None:
        return _over_records(study, title, [], _("No curve is drawn, since the records cannot support it."))
    stocks = _stocks(study)
    layers: list[Layer] = [
        band(stocks, ends(study.refits.recruits(stocks))),
        Line(equation(study.fit), stocks, study.fit.curve.recruits(stocks)[0]),
    ]
    if study.same_units:
        layers.append(Line(_("Replacement"), stocks, stocks, NEUTRAL))
    if breeders and breeders.value <= stocks[-1]:
        layers.append(Threshold(_("Breeders to leave"), breeders.value, vertical=True))
    return _over_records(study, title, layers, _("The curve is the median: half of all years fall under it."))


def _curves(study: Study) -> Figure:
    stocks, layers = _stocks(study), list[Layer]()
    for series, (model, fit) in enumerate(study.fits.items()):
        name = model_names()[model]
        label = _("{curve} (not determined)").format(curve=name) if fit.flaw else name
        layers.append(Line(label, stocks, fit.curve.recruits(stocks)[0], series))
    note = _("Where the curves part, the answer comes from your choice of curve and not from the records.")
    return _over_records(study, _("The three curves compared"), layers, note)


def _residuals(study: Study) -> Figure:
    years, residuals = study.pairs.years, study.fit.residuals
    at, x = (np.arange(1.0, residuals.size + 1), Axis(_("Record"), "count")) if years is None else (years, None)
    return Figure(
        _("Recruits above and below the curve"),
        x or year_axis(),
        Axis(_("ln(recruits / curve)")),
        (Bars(_("Residual"), at, residuals),),
        note=_("0.7 is twice the curve, and −0.7 is half. A long run on one side suggests that conditions changed."),
    )


def _total_yield(study: Study, total: TotalYield) -> tuple[Figure, ...]:
    assert study.refits
    fishery, best = total.fishery, total.best
    collapse, f_msy, now = float(best.f_collapse[0]), float(best.f_msy[0]), total.current_f
    usual = 3 / fishery.life.selectivity.max()
    reach = 1.3 * collapse if np.isfinite(collapse) else 4 * f_msy if np.isfinite(f_msy) else usual
    f = np.linspace(0, max(reach, 1.1 * (now or 0)), 201)
    central, refitted = fishery.steady(study.fit.curve, f), fishery.steady(study.refits, f)
    figures = []
    for part, name, title in (
        (1, _("Yield a year"), _("The total yield in the long run")),
        (0, _("Breeding stock"), _("The breeding stock in the long run")),
    ):
        line, (low, high) = central[part][0], ends(refitted[part])
        layers: list[Layer] = [band(f, (low, high)), Line(name, f, line)]
        for label, rate, series in ((_("Greatest yield"), f_msy, NEUTRAL), (_("Present"), now, 1)):
            if rate is not None and rate <= f[-1]:
                at = np.array([rate])
                layers.append(Points(label, at, fishery.steady(study.fit.curve, at)[part][0], series, size=11))
        if np.isfinite(collapse):
            layers.append(Threshold(_("Collapse"), collapse, vertical=True, danger=True))
        top = 2.5 * float(line.max())  # a range with no upper end would flatten the line
        y = Axis(name, low=0, high=top if high.max() > top > 0 else None)
        note = _("The range covers doubt about the curve only, not about growth or natural mortality.")
        figures.append(Figure(title, Axis(_("Harvest mortality, F"), low=0), y, tuple(layers), name=name, note=note))
    return tuple(figures)
