"""The cohort sheet's charts."""

import numpy as np

from engine.analyses.age_based.cohort.findings import Histories
from engine.analyses.age_based.cohort.read import Study
from engine.analyses.age_based.model.cohort import Array
from engine.analyses.common.result_parts import year_axis
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, HeatMap, Line, Points
from engine.text.language import _
from engine.text.wording import share_text


def charts(study: Study, histories: Histories) -> tuple[Chart, ...]:
    best = histories.best
    sizes = [
        _over_time(study, histories, figure, title, Axis(name, low=0))
        for figure, name, title in (
            ("total", _("Animals"), _("Animals of all ages at the start of each year")),
            ("spawners", _("Breeding stock"), _("The breeding stock in each year")),
            ("recruits", _("Recruits"), _("Animals of age {age} in each year").format(age=study.ages[0])),
            ("biomass", _("Biomass"), _("The weight of the stock at the start of each year")),
        )
        if getattr(best, figure) is not None
    ]
    harvest = (
        _over_time(study, histories, "taken", _("The share of all animals taken"), Axis(_("Taken"), "share", low=0)),
        _by_age_and_year(study, best.stock.f, _("Harvest mortality by age and year"), Axis(_("F by age"), low=0)),
    )
    selectivity = [] if best.recent_f is None else [_selectivity(study, histories, best.recent_f)]
    return (
        Chart("stock", _("Stock"), tuple(sizes)),
        Chart("harvest", _("Harvest"), harvest),
        *(Chart("selectivity", _("Selectivity"), (figure,)) for figure in selectivity),
        Chart("classes", _("Year classes"), (_year_classes(study),)),
        Chart("mortality", _("Wrong M"), (_wrong_mortality(study, histories),)),
    )


def _guess_label() -> str:
    return _("Last F from half to double")


def _over_time(study: Study, histories: Histories, figure: str, title: str, y: Axis) -> Figure:
    values, years = getattr(histories.best, figure), study.years
    (low, high), known = histories.span(figure), np.isfinite(values)
    guessed = known & ~histories.is_settled("total" if figure == "taken" else figure)
    return Figure(
        title,
        year_axis(),
        y,
        (
            Band(_guess_label(), years[known], low[known], high[known]),
            Line(y.label, years, values),
            Points(_("Rests on the guess"), years[guessed], values[guessed], 1, hollow=True),
        ),
        name=y.label,
        reported=figure != "biomass",
    )


def _by_age_and_year(study: Study, values: Array, title: str, scale: Axis, note: str = "") -> Figure:
    layer = HeatMap(scale.label, study.years, study.ages, values, scale)
    return Figure(title, year_axis(), Axis(_("Age"), "count"), (layer,), name=scale.label, note=note, reported=False)


def _selectivity(study: Study, histories: Histories, recent_f: Array) -> Figure:
    years, (low, high) = study.years[study.recent], histories.span("recent_f")
    return Figure(
        _("Mean F by age, {first} to {last}").format(first=years[0], last=years[-1]),
        Axis(_("Age"), "count"),
        Axis(_("Harvest mortality, F"), low=0),
        (
            Band(_guess_label(), study.ages, low, high),
            Line(_("Recent F"), study.ages, recent_f),
            Points(_("F given to a last catch"), study.ages, study.catches.terminal_f, 1, hollow=True),
        ),
        note=_("If the harvest has not changed, the circles should lie near the line."),
    )


def _year_classes(study: Study) -> Figure:
    """Each year is first made to sum to 1, so that a change in the whole catch does not hide the diagonals."""
    catch = study.catches.catch
    shares = np.divide(catch, catch.sum(axis=0), out=np.zeros(catch.shape), where=catch > 0)
    usual = shares.mean(axis=1, keepdims=True)
    return _by_age_and_year(
        study,
        np.divide(shares, usual, out=np.full(catch.shape, np.nan), where=usual > 0),
        _("Each age's part of the catch, against its usual part"),
        Axis(_("Against the usual"), "share", low=0, high=2),
        _("A strong year class shows as a dark diagonal. If none can be followed, check how the ages were read."),
    )


def _wrong_mortality(study: Study, histories: Histories) -> Figure:
    doubt = share_text(study.doubt)
    return Figure(
        _("The stock if natural mortality is wrong"),
        year_axis(),
        Axis(_("Animals"), low=0),
        (
            Bars(_("Catch"), study.years, study.catches.catch.sum(axis=0), NEUTRAL),
            Line(_("If M +{share}").format(share=doubt), study.years, histories.if_m_higher.total, 1),
            Line(_("M as given"), study.years, histories.best.total, 0),
            Line(_("If M −{share}").format(share=doubt), study.years, histories.if_m_lower.total, 2),
        ),
        note=_("An error in the last F fades in earlier years. An error in M does not."),
    )
