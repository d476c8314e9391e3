"""Warnings about a density or a total."""

from collections.abc import Iterable, Iterator
from math import isfinite

from engine.analyses.common.phrases import years_text
from engine.analyses.survey.doubts.records import few_sites, said
from engine.analyses.survey.findings.density import Densities
from engine.analyses.survey.read.study import Dung
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

TOO_ROUGH = 0.5  # a CV
TOO_WIDE = 4  # the ratio of a range's ends, which few sites reach at a lower CV


def about_densities(found: Densities) -> Iterator[Problem]:
    yield from _thinness(found)
    yield from _strata(found)
    study, inputs = found.study, found.study.inputs
    if study.dung:
        yield from _dung(study.dung, has_errors=bool(inputs["dung_per_day_se"]))
    if not found.allows_for_missed:
        text = _("Animals that were missed are not allowed for, so this is a minimum. Enter the share seen, if known.")
        yield said(text, Place("seen_share"), Rank.NOTE)
    elif inputs["seen_share"] and study.method == "distance":
        yield said(_("The share that is seen is not used: the distances give it."), Place("seen_share"), Rank.NOTE)
    elif inputs["seen_share"] and not inputs["seen_share_se"]:
        yield said(_("The share that is seen is taken as exact, so the range is too narrow."), Place("seen_share_se"))
    if study.method == "strips" and (beyond := int(study.counts.groups["distance"].gt(study.reach).sum())):
        text = _("Groups more than {distance} m from the line are outside the strip, and are left out: {count:,}.")
        yield said(text.format(distance=number_text(study.reach), count=beyond), Place("width"), Rank.NOTE)


def _names(names: Iterable[str]) -> str:
    return list_text([quoted(name) for name in dict.fromkeys(names)], most=12)


def _thinness(found: Densities) -> Iterator[Problem]:
    figure, sites = found.latest.figure, Place("counts", None, "site")
    if figure is None:
        return
    if not figure.value:
        text = _("Nothing was seen, so there is no range. That does not show that there are none: survey more ground.")
        yield said(text, Place("counts", None, "count"), Rank.DANGER)
    elif not isfinite(figure.se):
        yield said(_("One site gives no range. Survey at least two, and better 10 to 20."), sites, Rank.DANGER)
    elif figure.cv > TOO_ROUGH or figure.interval()[1] > TOO_WIDE * figure.interval()[0]:
        yield said(_("The figure is too rough to set a quota by itself. Survey more sites."), sites, Rank.DANGER)
    elif not figure.sampling_se:
        text = _("Every block was counted, or all sites gave the same, so the range leaves out the error of counting.")
        yield said(text, sites)
    yield from few_sites(found.latest.sites)


def _strata(found: Densities) -> Iterator[Problem]:
    strata, table = found.study.strata, Place("strata")
    if not strata.rows:
        if len(strata.names) > 1:
            yield said(_("The strata have no areas, so their sites are pooled. Enter the areas to weight them."), table)
        else:
            yield said(_("For a total, enter the area under “Area”."), table, Rank.NOTE)
    if strata.unsurveyed:
        text = _(
            "These strata have no field records, and are not in the total: {names}. Add their rows, even if all 0."
        )
        names = _names(row["stratum"] or "" for row in strata.unsurveyed)
        yield said(text.format(names=names), strata.unsurveyed[0].place("stratum"), Rank.DANGER)
    if short := [tally.year for tally in found.years if not tally.is_complete]:
        text = _("Some strata were not surveyed in {years}. That figure is for less ground, and no estimate takes it.")
        yield said(
            text.format(years=years_text(short)), table, Rank.CAUTION if found.latest.is_complete else Rank.DANGER
        )
    parts = [part for tally in reversed(found.years) for part in tally.parts]
    if lone := [part.name for part in parts if part.rate.is_borrowed and part.blocks > 1]:
        text = _(
            "These strata have one site, so their error is borrowed from the others: {names}. Give each two or more."
        )
        yield said(text.format(names=_names(lone)), Place("counts", None, "stratum"))
    if zeros := sum(part.zeros_added for part in parts):
        text = _("Sites that were surveyed and have no row are added as zeros: {count:,}.")
        yield said(text.format(count=zeros), table, Rank.NOTE)
    if found.study.method == "blocks" and strata.rows and not all(isfinite(part.blocks) for part in parts):
        text = _("Enter each stratum's blocks in all. The range then narrows by the share that was counted.")
        yield said(text, Place("strata", None, "sites"), Rank.NOTE)


def _dung(dung: Dung, *, has_errors: bool) -> Iterator[Problem]:
    if dung.days is None:
        text = _(
            "The decay trial cannot say how long dung lasts. It needs groups that lasted and groups that went, "
            "at overlapping ages, with fewer lasting as they age."
        )
        yield said(text, Place("decay"), Rank.DANGER)
    elif dung.trial and dung.days > dung.trial[0].max():
        text = _(
            "Most dung outlasted the decay trial, so the days that it lasts are a guess. Run the trial for longer."
        )
        yield said(text, Place("decay"), Rank.DANGER)
    elif not dung.cv:
        yield said(_("The dung's rate and days are taken as exact, so the range is too narrow."), Place("dung_days_se"))
    elif not has_errors:
        yield said(_("The dung groups a day are taken as exact."), Place("dung_per_day_se"), Rank.NOTE)
