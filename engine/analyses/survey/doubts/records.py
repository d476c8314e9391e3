"""Warnings about the field records, whatever the method."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from engine.analyses.survey.findings.density import Densities
from engine.analyses.survey.findings.routes import Routes
from engine.analyses.survey.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, quoted

if TYPE_CHECKING:
    from pandas import DataFrame

FEW_SITES = 10
PART_OF_A_SITE = r"^(.*\d)[-_ .]?[A-Za-z]$|^(.+?)[-_./]\d{1,2}$"  # 12a, or Ridge-2


def said(text: str, place: Place, rank: Rank = Rank.CAUTION) -> Problem:
    return Problem(text, place, stands_alone=True, rank=rank)


def about_records(found: Routes | Densities) -> Iterator[Problem]:
    study = found.study
    yield from study.counts.warnings
    yield from _effort(study)
    yield from _missing_zeros(study)
    yield from _lines_of_one_site(found.passes)
    if study.method in ("index", "blocks") and len(study.counts.groups):
        text = _("This method does not use distances. If they are the routes' lengths, read them as the effort.")
        yield said(text, Place("counts", None, "distance"), Rank.NOTE if study.counts.has_effort else Rank.DANGER)
    if found.plan and found.plan.sites is None:
        text = _(
            "No number of sites gives the precision wanted: the error of the multipliers or the curve is too large."
        )
        yield said(text, Place("precision"), Rank.NOTE)


def _effort(study: Study) -> Iterator[Problem]:
    place, efforts = Place("counts", None, "effort"), study.counts.rows["effort"]
    if study.counts.has_effort:
        if study.method in ("strips", "distance") and efforts.median() >= 200:
            yield said(_("The efforts look like metres. They are taken as kilometres."), place, Rank.DANGER)
    elif study.method == "index":
        yield said(_("No effort is given, so a site's visits are taken to be of equal length."), place, Rank.NOTE)
    elif study.method != "blocks":
        yield said(
            _("No effort is given, so each line is taken to be 1 km long. Enter their lengths."), place, Rank.DANGER
        )
    elif not study.strata.rows or not all(row["sites"] for row in study.strata.rows.values()):
        text = _("No effort is given, so each block is taken to be 1 km². Enter their areas, or the blocks in all.")
        yield said(text, place, Rank.DANGER)


def _missing_zeros(study: Study) -> Iterator[Problem]:
    """Where many sites have one or two, some should have none."""
    rows = study.counts.rows
    is_told = study.method != "index" and any(row["surveyed"] for row in study.strata.rows.values())
    if is_told or (counts := rows.groupby("passed")["count"].sum()).eq(0).any():
        return
    text = (
        _("No row has a count of 0. If visits that saw nothing were left out, poor years look too good. Add them.")
        if study.method == "index"
        else _(
            "No site has a count of 0. If those where nothing was seen have no row, the figure is too high. "
            "Under “Area”, enter how many sites were surveyed."
        )
    )
    if counts.min() >= 10 and study.method != "blocks":
        return
    ones, few = counts.le(1).sum(), counts.le(2).sum()
    rank = Rank.NOTE if few < 2 else Rank.DANGER if ones > max(len(counts) / 5, 4) else Rank.CAUTION
    yield said(text, Place("counts", None, "count") if study.method == "index" else Place("strata"), rank)


def _lines_of_one_site(passes: DataFrame) -> Iterator[Problem]:
    sites = passes[["stratum", "site"]].drop_duplicates()
    stems = sites["site"].str.extract(PART_OF_A_SITE)
    sites["stem"] = stems[0].fillna(stems[1])
    shared = sites[sites["stem"].notna() & sites.duplicated(["stratum", "stem"], keep=False)]
    if len(shared) and shared.groupby("stratum")["stem"].nunique().max() >= 3:
        first = shared[shared["stem"].eq(shared["stem"].iloc[0])]["site"]
        text = _(
            "Sites such as {names} look like lines within one site. Such lines are not independent, and taking them so "
            "makes the range too narrow. If they are, give them one site, and name each under “Line within the site”."
        )
        yield said(text.format(names=list_text([quoted(name) for name in first[:2]])), Place("counts", None, "site"))


def few_sites(count: int) -> Iterator[Problem]:
    if 1 < count < FEW_SITES:
        text = _("With only {count} sites the range is itself uncertain. Aim for 10 to 20, spread over the area.")
        yield said(text.format(count=count), Place("counts", None, "site"))
