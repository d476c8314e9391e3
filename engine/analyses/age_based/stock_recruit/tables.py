"""The stock-recruit sheet's tables."""

from engine.analyses.age_based.model.recruitment import HOCKEY_STICK
from engine.analyses.age_based.stock_recruit.conclusion import equation
from engine.analyses.age_based.stock_recruit.findings import KEYS, Study
from engine.analyses.age_based.stock_recruit.pages import model_names
from engine.analyses.common.result_parts import WIDE, known, range_cells, range_measures, table_of, year_measure
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.ranges import Estimate
from engine.text.language import _


def summary(study: Study, found: dict[str, Estimate]) -> dict[str, Cell]:
    values = {key: known(found[key].value) if key in found else None for key in KEYS}
    msy = values["msy"]
    return {
        **values,
        "msy_with_margin": None if msy is None else msy * (1 - study.margin),
        "sigma": None if study.flaw else study.fit.sigma,
        "equation": None if study.flaw else equation(study.fit),
    }


def tables(study: Study, found: dict[str, Estimate]) -> tuple[ResultTable, ...]:
    if study.flaw:
        return (*_curves(study), _records(study))
    curve = [_figures(study, found, "curve", _("The fitted curve"), KEYS[:4])]
    total = [_figures(study, found, "total_yield", _("The long-run harvest"), KEYS[4:8])] if study.total else []
    wanted = tuple(key for key in ("breeders", "surplus") if key in found and "stock_msy" not in found)
    breeders = [_figures(study, found, "breeders", _("Breeders to leave"), wanted)] if wanted else []
    return (*total, *breeders, *curve, *_curves(study), _records(study))


def _figures(study: Study, found: dict[str, Estimate], key: str, title: str, shown: tuple[str, ...]) -> ResultTable:
    labels = {
        "a": _("a: recruits per breeder at a small stock"),
        "b": _("b: the stock at the bend") if study.model == HOCKEY_STICK else _("b: the strength of crowding"),
        "most_recruits": _("Most recruits in a median year"),
        "half_stock": _("The stock that gives half of that"),
        "msy": _("Greatest lasting yield (MSY)"),
        "f_msy": _("The F that gives it"),
        "stock_msy": _("The breeding stock at that F"),
        "f_collapse": _("The F of collapse"),
        "breeders": _("Breeders to leave"),
        "surplus": _("Harvest in a median year"),
    }
    rows = tuple({"figure": labels[name], **range_cells(found.get(name), "value")} for name in shown)
    columns = (Measure("figure", _("Quantity"), "text"), Measure("value", _("Estimate"), "number"), *range_measures())
    return ResultTable(key, title, columns, rows, unshown=WIDE)


def _curves(study: Study) -> list[ResultTable]:
    if not study.fits:
        return []
    least = min(fit.aic for fit in study.fits.values())
    rows: list[dict[str, Cell]] = [
        {
            "curve": model_names()[model],
            "supported": fit.flaw is None,
            "a": None if fit.flaw else fit.a,
            "b": None if fit.flaw else fit.b,
            "sigma": fit.sigma,
            "delta_aic": round(fit.aic - least, 2),
        }
        for model, fit in study.fits.items()
    ]
    columns = (
        Measure("curve", _("Curve"), "text"),
        Measure("supported", _("Determined"), "text"),
        Measure("a", _("a"), "number"),
        Measure("b", _("b"), "number"),
        Measure("sigma", _("Scatter, σ"), "number"),
        Measure("delta_aic", _("ΔAIC"), "number"),
    )
    return [ResultTable("curves", _("The three curves compared"), columns, tuple(rows))]


def _records(study: Study) -> ResultTable:
    pairs = study.pairs
    return table_of(
        "pairs",
        _("The records that were used"),
        (year_measure(), None if pairs.years is None else pairs.years.astype(int)),
        (Measure("stock", _("Breeding stock"), "number"), pairs.stock),
        (Measure("recruits", _("Recruits"), "number"), pairs.recruits),
        (
            Measure("fitted", _("On the curve"), "number"),
            None if study.flaw else study.fit.curve.recruits(pairs.stock)[0],
        ),
        reported=False,
    )
