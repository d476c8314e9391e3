"""The estimate sheet's tables."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.analyses.common.classes import rates_table
from engine.analyses.common.result_parts import known, year_measure
from engine.analyses.common.species import RATE_COLUMNS, Species, capitalised
from engine.analyses.estimate.findings.checks import Checks
from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.findings.sex_age import Groups
from engine.analyses.estimate.findings.total import Refit
from engine.analyses.estimate.read.study import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.draws import Array
from engine.numerics.ranges import LEVELS, ranges
from engine.text.language import _


def _range_measures(style: str = "count") -> tuple[Measure, ...]:
    labels = {"median": _("Median"), "q05": _("Low (5%)"), "q25": _("25%"), "q75": _("75%"), "q95": _("High (95%)")}
    return tuple(Measure(key, label, "count" if style == "count" else "number") for key, label in labels.items())


def _cells(figures: Mapping[str, Array] | None) -> dict[str, Cell]:
    return {key: float(figures[key]) if figures else None for key in LEVELS}


def _by_year(study: Study, columns: Mapping[str, Array]) -> tuple[dict[str, Cell], ...]:
    return tuple(
        {"year": int(year), "note": row["note"], **{key: known(values[at]) for key, values in columns.items()}}
        for at, (year, row) in enumerate(zip(study.years, study.rows, strict=True))
    )


def latest_table(findings: Findings, refit: Refit | None) -> ResultTable:
    study, year = findings.study, findings.study.years[-1]
    lines: dict[str, Mapping[str, Array] | None] = {
        _("{year}, at the survey").format(year=year): {key: values[-1] for key, values in findings.size.items()},
        _("{year}, before the cull").format(year=study.next_year): ranges(findings.next_sizes),
    }
    if study.is_by_sex_and_age and study.is_open and study.timing == "before":
        lines.popitem()  # the two are the same herd
    if not study.is_by_sex_and_age:
        lines[_("{year}, if growth is unknown").format(year=year)] = refit.size if refit and refit.is_bounded else None
    rows = tuple({"what": what, **_cells(figures)} for what, figures in lines.items())
    return ResultTable(
        "latest", _("The latest estimate"), (Measure("what", _("Herd"), "text"), *_range_measures()), rows
    )


def population_table(study: Study, findings: Findings | None) -> ResultTable:
    blank = np.full(len(study.years), np.nan)
    size = findings.size if findings else dict.fromkeys(LEVELS, blank)
    columns = size | {"harvest": study.reported, "harvest_rate": findings.harvest_rate["median"] if findings else blank}
    measures = (
        year_measure(),
        *_range_measures(),
        Measure("q025", _("2.5%"), detail=True),
        Measure("q975", _("97.5%"), detail=True),
        Measure("harvest", _("Cull")),
        Measure("harvest_rate", _("Share killed"), "share"),
        *([Measure("note", _("Note"), "text")] if study.has("note") else []),
    )
    return ResultTable("population", _("The herd by year"), measures, _by_year(study, columns))


def groups_table(study: Study, groups: Groups) -> ResultTable:
    columns, measures = dict[str, Array](), [year_measure()]
    for key, draws in groups.sizes.items():
        name, size = capitalised(getattr(study.words, key)), ranges(draws)
        columns |= {key: size["median"], f"{key}_q05": size["q05"], f"{key}_q95": size["q95"]}
        columns[f"{key}_shot"] = np.median(groups.shares_shot[key], axis=0) + 0 * study.reported
        measures += [
            Measure(key, name),
            Measure(f"{key}_q05", _("{name}, low (5%)").format(name=name), detail=True),
            Measure(f"{key}_q95", _("{name}, high (95%)").format(name=name), detail=True),
            Measure(f"{key}_shot", _("{name}, share shot").format(name=name), "share"),
        ]
    columns["young_per_female"] = np.median(groups.young_per_female, axis=0)
    measures.append(Measure("young_per_female", _("Young per female"), "number"))
    note = _("Medians, at the survey. The females and males are those aged one or more.")
    return ResultTable("groups", _("The herd by sex and age"), tuple(measures), _by_year(study, columns), note=note)


def parameters_table(findings: Findings) -> ResultTable:
    draws = {_("Growth rate, r"): findings.growth} | findings.parameters
    for survey in findings.surveys:
        draws[_("{name}: error, σ").format(name=survey.index.name)] = survey.error
        draws[_("{name}: scale, q").format(name=survey.index.name)] = survey.scale
    if findings.capacity is not None:
        draws[_("Capacity")] = findings.capacity
    rows = tuple({"parameter": name, **_cells(ranges(values))} for name, values in draws.items())
    columns = (Measure("parameter", _("Parameter"), "text"), *_range_measures("number"))
    return ResultTable("parameters", _("The model's parameters"), columns, rows)


def assumed_table(species: Species) -> ResultTable:
    """A row for each run of ages that share a figure and its source."""
    labels, rows = {column.key: column.label for column in rates_table().columns}, list[dict[str, Cell]]()
    for key in RATE_COLUMNS:
        for age, value in enumerate(getattr(species, key)):
            row: dict[str, Cell] = {"rate": labels[key], "value": float(value), "source": species.source(key, age)}
            if not rows or not row.items() <= rows[-1].items():
                rows.append(row | {"age": age})
    columns = (
        Measure("rate", _("Rate"), "text"),
        Measure("age", _("From age")),
        Measure("value", _("Value used"), "number"),
        Measure("source", _("Source"), "text"),
    )
    return ResultTable("assumed", _("The rates that the fit starts from"), columns, tuple(rows))


def checks_tables(checks: Checks) -> list[ResultTable]:
    variants = tuple(
        {"what": capitalised(one.what), **_cells(one.latest), "change": one.change} for one in checks.variants
    )
    median, low, _q25, _q75, high = _range_measures()
    columns = (
        Measure("what", _("The latest herd"), "text"),
        median,
        low,
        high,
        Measure("change", _("Change"), "share"),
    )
    tables = [ResultTable("sensitivity", _("What the answer leans on"), columns, variants)]
    if not all(one.latest for one in checks.variants):
        tables[0] = replace(tables[0], note=_("A blank row's fit did not converge."))
    hindcasts: tuple[dict[str, Cell], ...] = tuple(
        {
            "survey": one.name,
            "forecasts": one.forecasts,
            "miss": np.expm1(one.miss),
            "naive_miss": np.expm1(one.naive_miss),
        }
        for one in checks.hindcasts
    )
    measures = (
        Measure("survey", _("Survey"), "text"),
        Measure("forecasts", _("Forecasts")),
        Measure("miss", _("The model's mean miss"), "share"),
        Measure("naive_miss", _("That of “the same as last time”"), "share"),
    )
    return tables + [ResultTable("hindcast", _("Each survey, forecast a year ahead"), measures, hindcasts)] * bool(
        hindcasts
    )
