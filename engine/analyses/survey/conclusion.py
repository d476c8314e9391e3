"""What the survey sheet says in words, and its key figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp, hypot, isfinite

import numpy as np

from engine.analyses.common.phrases import change_text, rough_number_text, whole_share_text
from engine.analyses.survey.findings.density import Densities
from engine.analyses.survey.findings.plan import Plan
from engine.analyses.survey.findings.routes import Routes, against
from engine.analyses.survey.model.index import Index
from engine.analyses.survey.model.ratio import Amount, t_value
from engine.analyses.survey.pages import curve_names, method_names
from engine.analyses.survey.read.counts import NO_YEAR
from engine.analyses.survey.read.study import Study
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import count_text, number_text, rough_count_text

FALLEN = 0.8  # of the highest year, which is partly luck: a fall from it is told only if its whole range is under this
TOO_WIDE = 2 / 3  # a range that reaches down to this does not show that numbers are steady


@dataclass(frozen=True)
class Answer:
    headline: str
    sentences: tuple[str, ...]
    figures: tuple[KeyFigure, ...] = ()


def answer(found: Routes | Densities) -> Answer:
    told = _routes(found) if isinstance(found, Routes) else _densities(found)
    if (plan := found.plan) is None or plan.sites is None:
        return told
    figure = KeyFigure(
        _("Sites for ±{margin}").format(margin=whole_share_text(plan.wanted)),
        count_text(plan.sites.sum()),
        _("now {count}, for ±{margin}").format(
            count=count_text(plan.design.sites.sum()), margin=whole_share_text(plan.margin_now)
        ),
    )
    return Answer(told.headline, (*told.sentences, _next_year(plan, found.study)), (*told.figures, figure))


def _no_figure() -> Answer:
    return Answer(
        _("This survey cannot give a figure yet"), (_("The records are too thin. The warning says what is needed."),)
    )


def _range_text(low: str, high: str, *, is_known: bool) -> str:
    return _("90% range {low} to {high}").format(low=low, high=high) if is_known else _("no range")


def _change(index: Index, base: int) -> tuple[KeyFigure, str]:
    times, low, high = (float(one[-1]) for one in against(index, base))
    value, ends = change_text(round(times - 1, 2)), [change_text(round(end - 1, 2)) for end in (low, high)]
    figure = KeyFigure(
        _("Since {year}").format(year=index.years[base]), value, _range_text(*ends, is_known=isfinite(low))
    )
    if low > 1:
        text = _("{year} is {share} up on {base}")
    elif high < 1:
        text = _("{year} is {share} down on {base}")
    elif low < TOO_WIDE:
        text = _("The survey cannot tell whether {year} is up or down on {base}")
    else:
        text = _("{year} shows no clear change from {base}")
    return figure, text.format(year=index.years[-1], base=index.years[base], share=whole_share_text(abs(times - 1)))


def _both(first: str, second: str = "") -> str:
    return _("{first}; {second}").format(first=first, second=second) if second else first


def _fall(years: Sequence[int], values: Sequence[float], at_most: Callable[[int], float]) -> list[str]:
    """A clear fall from the highest year, or else from the last but one.

    `at_most` gives the top of the range of the latest year, as a multiple of the year at that place.
    """
    if len(years) > 1:
        for base, limit in ((int(np.argmax(values)), FALLEN), (len(years) - 2, 1)):
            if values[-1] < values[base] and at_most(base) < limit:
                text, share = _("{year} is {share} down on {base}"), whole_share_text(1 - values[-1] / values[base])
                return [text.format(year=years[-1], base=years[base], share=share)]
    return []


def _fall_in_density(found: Densities) -> list[str]:
    """The errors of the curve and the multipliers are the same in every year, and cancel."""
    known = {one.year: one.figure for one in found.years if one.is_complete and one.figure and one.figure.value}
    if found.latest.year not in known:
        return []
    amounts = list(known.values())

    def at_most(base: int) -> float:
        now, then = amounts[-1], amounts[base]
        error = hypot(now.sampling_se / now.value, then.sampling_se / then.value)
        return now.value / then.value * exp(t_value(min(now.df, then.df)) * error)

    return _fall(list(known), [amount.value for amount in amounts], at_most)


def _routes(found: Routes) -> Answer:
    if (index := found.index) is None:
        return _no_figure()
    changes = [_change(index, base) for base in dict.fromkeys((0, len(index.years) - 2))]
    text = _("{label}, the change is {value} ({range}).")
    sentences = [text.format(label=one.label, value=one.value, range=one.beside) for one, _headline in changes]
    latest = KeyFigure(
        _("Index in {year}").format(year=index.years[-1]),
        number_text(float(against(index, 0)[0][-1])),
        _("{year} is 1").format(year=index.years[0]),
    )
    fall = _fall(list(index.years), against(index, 0)[0].tolist(), lambda base: against(index, base)[2][-1])
    headline, last = _both(*dict.fromkeys([*fall, changes[0][1]])), int(found.yearly.index[-1])
    if last in index.empty_years:
        headline = _("Nothing was seen in {year}").format(year=last)
    sentences.append(
        _("Each site is compared with itself, so a change of sites does not pass for a change in numbers.")
    )
    return Answer(headline, tuple(sentences), (latest, *(figure for figure, _headline in changes)))


def _key_figure(label: str, amount: Amount, *, is_count: bool) -> KeyFigure:
    write, (low, high) = rough_count_text if is_count else rough_number_text, amount.interval()
    ends = (write(low), write(high)) if isfinite(low) else ("", "")
    return KeyFigure(label, write(amount.value), _range_text(*ends, is_known=isfinite(low)))


def _densities(found: Densities) -> Answer:
    latest, figures, sentences = found.latest, [], []
    if latest.figure is None:
        return _no_figure()
    if latest.total:
        figures.append(one := _key_figure(_("Animals in all"), latest.total, is_count=True))
        sentences.append(_("The total is {value} ({range}).").format(value=one.value, range=one.beside))
    if latest.density:
        figures.append(one := _key_figure(_("Animals per km²"), latest.density, is_count=False))
        sentences.append(_("The density is {value} per km² ({range}).").format(value=one.value, range=one.beside))
    text = _("About {value} animals") if latest.total else _("About {value} animals per km²")
    headline = text.format(value=figures[0].value) if latest.figure.value else _("Nothing was seen")
    if latest.figure.value and not found.allows_for_missed:
        headline = _("{headline}, not counting those missed").format(headline=headline)
    if latest.year != NO_YEAR:
        headline = _("{place}: {problem}").format(place=latest.year, problem=headline)
    headline = _both(headline, *_fall_in_density(found))
    if found.sighting and (curve := found.sighting.chosen):
        label = _("Seen within {distance} m").format(distance=number_text(found.study.reach))
        figures.append(KeyFigure(label, whole_share_text(curve.share_seen), curve_names()[curve.key]))
    else:
        counted = count_text(sum(part.rate.count for part in latest.parts))
        figures.append(KeyFigure(_("Number counted"), counted, _("at {count:,} sites").format(count=latest.sites)))
    return Answer(headline, tuple(sentences), tuple(figures))


def _next_year(plan: Plan, study: Study) -> str:
    assert plan.sites is not None
    if not study.counts.has_effort:
        text = _("For ±{margin} next year, survey {count} sites.")
    elif study.method == "index":
        text = _("For ±{margin} next year, survey {count} sites, with an effort of {effort} in all.")
    elif study.method == "blocks":
        text = _("For ±{margin} next year, count {count} blocks, or {effort} km² in all.")
    else:
        text = _("For ±{margin} next year, walk {count} lines, or {effort} km in all.")
    effort = rough_number_text(float(plan.sites @ plan.design.effort))
    return text.format(margin=whole_share_text(plan.wanted), count=count_text(plan.sites.sum()), effort=effort)


def rests_on(found: Routes | Densities) -> tuple[str, ...]:
    study, passes = found.study, found.passes
    records = _("{method}. Sites: {sites:,}. Visits: {visits:,}.").format(
        method=method_names()[study.method], sites=passes.groupby(["stratum", "site"]).ngroups, visits=len(passes)
    )
    assumed = {
        "index": _("The same share of the animals is seen at a site in every year."),
        "strips": _("The strips stand for the whole area, and are not laid along roads or tracks."),
        "blocks": _("The blocks were chosen at random within each stratum."),
        "distance": _("The lines stand for the whole area, and all on the line is seen before it moves."),
    }
    lines = [records, assumed[study.method]]
    if study.dung and study.dung.days:
        text = _("An animal leaves {rate} dung groups a day, and those counted are from {days} days.")
        lines.append(text.format(rate=number_text(study.dung.per_day), days=number_text(study.dung.days)))
    return tuple(lines)
