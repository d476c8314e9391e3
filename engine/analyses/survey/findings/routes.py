"""What routes counted over the years show."""

from __future__ import annotations

from dataclasses import dataclass
from math import exp, inf, isfinite, sqrt
from typing import TYPE_CHECKING

import numpy as np

from engine.analyses.survey.findings.plan import Plan, plan_for
from engine.analyses.survey.model.effort import Design
from engine.analyses.survey.model.index import Index, area_shares, fit_index, weighted_by_area
from engine.analyses.survey.model.ratio import t_value
from engine.analyses.survey.read.study import Study
from engine.declare.context import Context
from engine.numerics.draws import Array

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Routes:
    study: Study
    passes: DataFrame
    yearly: DataFrame  # by year: sites, effort and count
    index: Index | None
    is_weighted: bool  # by the strata's areas
    units: dict[str, Index]
    plan: Plan | None


def against(index: Index, base: int) -> tuple[Array, Array, Array]:
    """Each year as a multiple of the year at `base`, and the ends of its 90% range."""
    df = index.df if index.is_from_visits else min(index.df, max(index.sites - 1, 1))
    logs, reach = index.logs - index.logs[base], t_value(max(df, 1)) * index.cautious_errors_against(base)
    return np.exp(logs), np.exp(logs - np.minimum(reach, 50)), np.exp(logs + np.minimum(reach, 50))


def find_routes(study: Study, context: Context) -> Routes:
    passes = study.counts.passes()
    passes["code"] = passes.groupby(["stratum", "site"]).ngroup()
    yearly = passes.groupby("year").agg(sites=("code", "nunique"), effort=("effort", "sum"), count=("count", "sum"))
    fits: dict[tuple[str, ...], Index | None] = {}
    columns = [passes[column].to_numpy() for column in ("code", "year", "effort", "count")]
    places = passes.groupby("stratum").indices

    def pooled(names: tuple[str, ...]) -> Index | None:
        context.check()
        if names not in fits:
            at = np.concatenate([places[name] for name in names])
            fits[names] = fit_index(*(column[at] for column in columns))
        return fits[names]

    def weighed(names: tuple[str, ...]) -> tuple[list[Index], Array] | None:
        """The strata's own indices and areas, if each has an area and an index, with errors, for every year."""
        if len(names) < 2 or not study.strata.rows or (whole := pooled(names)) is None:
            return None
        areas = np.array([study.strata.given(name, int(whole.years[-1]), "area") for name in names], float)
        parts = [part for name in names if (part := pooled((name,))) and np.array_equal(part.years, whole.years)]
        is_whole = len(parts) == len(names) and np.isfinite(areas).all() and all(part.df for part in parts)
        return (parts, areas) if is_whole else None

    def index_of(names: tuple[str, ...]) -> Index | None:
        whole, parts = pooled(names), weighed(names)
        return weighted_by_area(*parts, whole) if whole and parts else whole

    index, parts = index_of(study.strata.names), weighed(study.strata.names)
    units = {unit: found for unit, names in study.strata.units.items() if (found := index_of(names))}
    plan = _plan(study, passes, index, parts) if index else None
    return Routes(study, passes, yearly, index, parts is not None, units, plan)


def _plan(study: Study, passes: DataFrame, index: Index, parts: tuple[list[Index], Array] | None) -> Plan | None:
    """A year's error falls as the root of its sites. Centring took 1/years of its variance away, which is put back."""
    latest = passes[passes["year"] == index.years[-1]]
    indices, shares = (parts[0], area_shares(*parts)[:, -1]) if parts else ([index], np.ones(1))
    names = study.strata.names if parts else ("",)
    groups = latest.groupby(latest["stratum"] if parts else [""] * len(latest))
    sites, efforts = (one[list(names)].to_numpy(float) for one in (groups["code"].nunique(), groups["effort"].sum()))
    variances = np.array([np.maximum(one.covariance, one.between_sites)[-1, -1] for one in indices])
    spread = shares * np.sqrt(sites * variances) / sqrt(1 - 1 / len(index.years))
    design = Design(sites, spread, efforts / sites, np.full(len(sites), inf), is_normal=index.is_from_visits)
    return plan_for(names, design, study.inputs["precision"])


def yearly_figures(index: Index | None) -> dict[int, tuple[float, float | None]]:
    if index is None:
        return {}
    figures: dict[int, tuple[float, float | None]] = dict.fromkeys(index.empty_years, (0.0, None))
    for year, log, error in zip(index.years, index.logs, index.own_errors, strict=True):
        figures[int(year)] = (exp(log), exp(log) * float(error) if isfinite(error) else None)
    return dict(sorted(figures.items()))
