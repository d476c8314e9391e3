"""Warnings about an index from routes."""

from collections.abc import Iterator

import numpy as np

from engine.analyses.common.phrases import years_text
from engine.analyses.survey.doubts.records import few_sites, said
from engine.analyses.survey.findings.routes import Routes
from engine.analyses.survey.model.index import Index
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import number_text

MISLEADS = 1.2  # a plain mean that is this many times too high or too low


def about_routes(found: Routes) -> Iterator[Problem]:
    index, years, sites = found.index, Place("counts", None, "year"), Place("counts", None, "site")
    if index is None:
        text = _("An index needs two years or more in which animals were seen on the same sites. Add another year.")
        yield said(text, years, Rank.DANGER)
        return
    if apart := sorted(set(found.yearly.index) - {*index.years, *index.empty_years}):
        text = _(
            "There is no index for {years}: no site with animals ties that to the other years. "
            "Check the sites' names, or count some old sites again beside the new."
        )
        yield said(text.format(years=years_text(apart)), sites, Rank.DANGER)
    if index.empty_years:
        text = _(
            "Nothing was seen in {years}, so the index is 0 and has no range. If there was no survey, delete the rows."
        )
        yield said(text.format(years=years_text(index.empty_years)), years)
    if not index.df:
        text = _("The index has no range. That needs two sites counted in the same two years, or repeat visits.")
        yield said(text, sites, Rank.DANGER)
    elif index.is_from_visits:
        text = _("The range comes from repeat visits alone, so it says nothing of other ground. Add sites.")
        yield said(text, sites)
    else:
        yield from few_sites(index.sites)
    yield from _plain_mean(found, index)
    if len(found.study.strata.names) > 1 and not found.is_weighted:
        text = _(
            "Strata count by the animals seen in them. To weight them by area, each needs an area, and two sites or "
            "more with animals in every year."
        )
        yield said(text, Place("strata"), Rank.CAUTION if found.study.strata.rows else Rank.NOTE)


def _plain_mean(found: Routes, index: Index) -> Iterator[Problem]:
    yearly = found.yearly.loc[index.years]
    gaps = np.log((yearly["count"] / yearly["effort"]).to_numpy()) - index.logs
    worst = int(np.abs(gaps - gaps[0]).argmax())
    if abs(gaps[worst] - gaps[0]) > np.log(MISLEADS):
        text = _("The sites counted have changed. A plain mean would put {year} at {times} times this index.")
        times = number_text(float(np.exp(gaps[worst] - gaps[0])))
        yield Problem(text.format(year=index.years[worst], times=times), rank=Rank.NOTE)
