"""The seasonal sheet's charts. An option keeps its colour throughout."""

import numpy as np

from engine.analyses.common.result_parts import band
from engine.analyses.seasonal.findings import DOUBT_SHARES, Doubt, Finding
from engine.analyses.seasonal.model.settle import SHARES, project
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Gesture, Layer, Line, Points, Threshold
from engine.declare.inputs import Inputs
from engine.declare.sheet import Sheet
from engine.text.language import _
from engine.text.wording import quoted, share_text


def seasonal_charts(findings: list[Finding], doubts: list[Doubt], inputs: Inputs) -> tuple[Chart, ...]:
    share = inputs["share_shot"]
    start = (
        inputs["start"]
        or max(finding.stock or 0 for finding in findings)
        or float(np.nan_to_num(findings[0].curve.stock[0]))
        or 100.0
    )
    return (
        Chart("bag", _("Bag"), _curves(findings, doubts, share, is_bag=True)),
        Chart("stock", _("Breeding stock"), _curves(findings, doubts, share, is_bag=False)),
        Chart("ahead", _("Years ahead"), _ahead(findings, start, share, inputs["years"])),
        Chart(
            "stages",
            _("Through the year"),
            tuple(
                _stages(finding, finding.stock or start, share, reported=finding is findings[0]) for finding in findings
            ),
        ),
    )


def _set_share(sheet: Sheet, share: float, _height: float) -> Sheet:
    return sheet.with_value("share_shot", min(max(round(share, 2), 0.0), 1.0))


def _curves(findings: list[Finding], doubts: list[Doubt], share: float, *, is_bag: bool) -> tuple[Figure, ...]:
    end = min(max(share, *(1 if f.collapse_share is None else f.collapse_share for f in findings)) + 0.1, 1)
    shown, drawn = end >= SHARES, end >= DOUBT_SHARES
    title = _("The lasting bag at each share shot") if is_bag else _("The breeding stock at each share shot")

    def figure(name: str, heading: str, layers: list[Layer], *, reported: bool) -> Figure:
        return Figure(
            heading,
            Axis(_("Share shot"), "share"),
            Axis(_("Bag") if is_bag else _("Breeding stock"), low=0),
            (*layers, Threshold(_("Share shot"), share, vertical=True)),
            name=name,
            reported=reported,
            gesture=Gesture(_("Set the share shot"), _set_share, drags=True),
            hint=_("Click or drag to set the share shot."),
        )

    lines: list[Layer] = [
        Line(f.name, SHARES[shown], (f.curve.bag if is_bag else f.curve.stock)[shown], series)
        for series, f in enumerate(findings)
    ]
    peaks = np.array(
        [(f.best_share, f.best_bag if is_bag else f.best_stock) for f in findings if f.best_share is not None], float
    )
    best: list[Layer] = [Points(_("Best share"), peaks[:, 0], peaks[:, 1], NEUTRAL)] if peaks.size else []
    figures = [figure(_("All options"), title, lines + best, reported=True)]
    for series, doubt in enumerate(doubts):
        low, high = doubt.bags if is_bag else doubt.stocks
        kept, name = drawn & np.isfinite(high), findings[series].name
        bands = [band(DOUBT_SHARES[kept], (low[kept], high[kept]), series)] if kept.any() else []
        figures.append(figure(name, title, [*bands, lines[series]], reported=is_bag and series == 0))
    return tuple(figures)


def _ahead(findings: list[Finding], start: float, share: float, years: int) -> tuple[Figure, ...]:
    paths = [project(finding.year, start, share, years) for finding in findings]
    titles = (_("The breeding stock with {share} shot each year"), _("The bag with {share} shot each year"))
    return tuple(
        Figure(
            titles[part].format(share=share_text(share)),
            Axis(_("Years ahead"), "count"),
            Axis(label, low=0),
            tuple(
                Line(finding.name, np.arange(years + 1), paths[series][part], series)
                for series, finding in enumerate(findings)
            ),
            name=label,
            note=_("Every year is an average one. Bad years make a small stock less safe than this."),
            reported=part == 0,
        )
        for part, label in enumerate((_("Breeding stock"), _("Bag")))
    )


def _stages(finding: Finding, stock: float, share: float, *, reported: bool) -> Figure:
    adults, young, _bag = stock * np.array([(1, 0, 0), *finding.year.walk(stock, share)], float).T
    names = (_("Breeding stock"), *(stage.name for stage in finding.year.stages))
    at = np.arange(len(names))[::-1]
    return Figure(
        _("Numbers after each stage under {option}").format(option=quoted(finding.name)),
        Axis(_("Animals"), low=0),
        Axis("", names=names[::-1]),
        (Bars(_("Adults"), at + 0.19, adults, 0, width=0.36), Bars(_("Young"), at - 0.19, young, 1, width=0.36)),
        name=finding.name,
        note=_("For a year that starts from the settled stock, or from the stock now if it does not settle."),
        reported=reported,
    )
