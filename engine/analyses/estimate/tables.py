"""The estimate sheet's tables."""

import numpy as np

from engine.analyses.estimate.doubts import Refit
from engine.analyses.estimate.findings import Fitted
from engine.analyses.estimate.read.survey import Survey
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.ranges import LEVELS, ranges
from engine.text.language import _


def _range_measures(style: str = "count") -> tuple[Measure, ...]:
    labels = {"median": _("Median"), "q05": _("Low (5%)"), "q25": _("25%"), "q75": _("75%"), "q95": _("High (95%)")}
    return tuple(Measure(key, label, "count" if style == "count" else "number") for key, label in labels.items())


def latest_table(fitted: Fitted, refit: Refit | None, next_year: int, next_sizes: np.ndarray) -> ResultTable:
    year = fitted.survey.years[-1]
    lines = {
        _("{year}, at the survey").format(year=year): {key: values[-1] for key, values in fitted.size.items()},
        _("{year}, before the cull").format(year=next_year): ranges(next_sizes),
        _("{year}, if growth is unknown").format(year=year): refit.size if refit and refit.is_bounded else None,
    }
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"what": what, **{key: float(figures[key]) if figures else None for key in LEVELS}}
        for what, figures in lines.items()
    )
    return ResultTable(
        "latest", _("The latest estimate"), (Measure("what", _("Herd"), "text"), *_range_measures()), rows
    )


def population_table(survey: Survey, size: dict[str, np.ndarray], rate: np.ndarray) -> ResultTable:
    columns = size | {"harvest": survey.reported, "harvest_rate": rate}
    rows: tuple[dict[str, Cell], ...] = tuple(
        {
            "year": int(year),
            **{key: float(values[at]) if np.isfinite(values[at]) else None for key, values in columns.items()},
        }
        for at, year in enumerate(survey.years)
    )
    measures = (
        Measure("year", _("Year"), "year"),
        *_range_measures(),
        Measure("q025", _("2.5%"), detail=True),
        Measure("q975", _("97.5%"), detail=True),
        Measure("harvest", _("Cull")),
        Measure("harvest_rate", _("Share killed"), "share"),
    )
    return ResultTable("population", _("The herd by year"), measures, rows)


def parameters_table(fitted: Fitted) -> ResultTable:
    posterior = fitted.posterior
    draws = {_("Growth rate, r"): posterior.growth, _("Good and bad years, σ"): posterior.process}
    for at, index in enumerate(fitted.survey.records.indices):
        draws[_("{name}: error, σ").format(name=index.name)] = posterior.observation[:, at]
        draws[_("{name}: scale, q").format(name=index.name)] = posterior.scales[at][:, -1]
    if posterior.capacity is not None:
        draws[_("Capacity")] = posterior.capacity
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"parameter": name, **{key: float(value) for key, value in ranges(values).items()}}
        for name, values in draws.items()
    )
    return ResultTable(
        "parameters",
        _("The model's parameters"),
        (Measure("parameter", _("Parameter"), "text"), *_range_measures("number")),
        rows,
    )
