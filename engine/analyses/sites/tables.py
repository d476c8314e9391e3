"""The sites sheet's summary and result tables."""

import numpy as np

from engine.analyses.common.result_parts import WIDE, range_cells, range_measures
from engine.analyses.sites.findings import Comparison, Study
from engine.analyses.sites.pages import classes
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import share_text


def title_of(comparison: Comparison) -> str:
    return {
        ("growth", True): _("Growth against harvest rate"),
        ("density", True): _("Density against harvest rate"),
        ("growth", False): _("Growth by class of hunting"),
        ("density", False): _("Density by class of hunting"),
    }[comparison.measure, comparison.by_rate]


def summary(study: Study) -> dict[str, Cell]:
    figures: dict[str, Cell] = {"habitat_correlation": study.correlation}
    for measure, key in (("growth", "zero_growth_rate"), ("density", "keep_density_rate")):
        found = study.of(measure)
        figures |= range_cells(found.limit if found else None, key, f"{key}_")
        unhunted, slope = found.fit.coefficients[:2].tolist() if found and found.fit else (None, None)
        figures |= {f"unhunted_{measure}": unhunted, f"{measure}_slope": slope}
    return figures


def site_tables(study: Study) -> tuple[ResultTable, ...]:
    by_class = [_classes(each) for each in study.comparisons if each.fit and not each.by_rate]
    shown = [_limits(study), *by_class] if study.comparisons[0].by_rate or not by_class else by_class
    return (*shown, _terms(study), _sites(study))


def _limits(study: Study) -> ResultTable:
    labels = {
        "growth": _("Growth stops"),
        "density": _("Density is {keep} of unhunted").format(keep=share_text(study.keep)),
    }
    columns = (
        Measure("what", _("What"), "text"),
        Measure("estimate", _("Harvest rate"), "share"),
        *range_measures("share"),
        Measure("with_margin", _("Less the safety margin"), "share"),
        Measure("sites", _("Sites")),
    )
    rows: list[dict[str, Cell]] = [
        {
            "what": labels[each.measure],
            **range_cells(each.limit),
            "with_margin": each.limit.value * (1 - study.margin) if each.limit else None,
            "sites": len(each.names),
        }
        for each in [each for each in study.comparisons if each.by_rate] or study.comparisons
    ]
    return ResultTable("limits", _("Harvest rates"), columns, tuple(rows), unshown=WIDE)


def _classes(comparison: Comparison) -> ResultTable:
    assert comparison.fit
    is_growth, labels = comparison.measure == "growth", list(classes().values())
    columns = (
        Measure("hunting", _("Class of hunting"), "text"),
        Measure("estimate", _("Growth"), "share") if is_growth else Measure("estimate", _("Density"), "number"),
        *range_measures("share" if is_growth else "number"),
        Measure("sites", _("Sites")),
    )
    rows: list[dict[str, Cell]] = [
        {
            "hunting": labels[int(level)],
            **range_cells(comparison.fit.at(comparison.x(level))),
            "sites": int((comparison.hunting == level).sum()),
        }
        for level in np.unique(comparison.hunting).tolist()
    ]
    return ResultTable(f"{comparison.measure}_by_class", title_of(comparison), columns, tuple(rows), unshown=WIDE)


def _terms(study: Study) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for each in study.comparisons:
        terms = (
            [(_("With no hunting"), each.x(0)), (_("10 points more harvest rate"), each.x(0.1) - each.x(0))]
            if each.by_rate
            else [(_("Most hunted less least hunted"), each.x(each.hunting.max()) - each.x(each.hunting.min()))]
        )
        terms += [] if each.habitat is None else [(_("One more unit of habitat"), np.eye(len(each.x(0)))[-1])]
        rows += [
            {"comparison": title_of(each), "what": label, **range_cells(each.fit.at(x) if each.fit else None)}
            for label, x in terms
        ]
    columns = (
        Measure("comparison", _("Comparison"), "text"),
        Measure("what", _("What"), "text"),
        Measure("estimate", _("Estimate"), "number"),
        *range_measures(),
    )
    return ResultTable("effects", _("Effects"), columns, tuple(rows), unshown=WIDE)


def _sites(study: Study) -> ResultTable:
    rows: list[dict[str, Cell]] = [
        {
            "comparison": title_of(each),
            "site": name,
            "value": float(each.values[at]),
            "adjusted": float(each.adjusted[at]),
            "weight": float(each.fit.weights[at]) if each.fit else None,
        }
        for each in study.comparisons
        for at, name in enumerate(each.names)
    ]
    columns = (
        Measure("comparison", _("Comparison"), "text"),
        Measure("site", _("Site"), "text"),
        Measure("value", _("As measured"), "number"),
        Measure("adjusted", _("In equal habitat"), "number"),
        Measure("weight", _("Weight in the fit"), "share"),
    )
    return ResultTable("sites", _("Sites"), columns, tuple(rows), reported=False)
