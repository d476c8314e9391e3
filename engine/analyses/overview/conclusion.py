"""The region in words, and each unit's page of the report."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from engine.analyses.overview.findings import Region, Unit
from engine.analyses.overview.maps import trend_text
from engine.analyses.overview.standing import Standing, ranked, standing_of, standings_of
from engine.analyses.overview.tables import MOST_IN_BRIEF, MOST_IN_FULL, RISK_RUNS
from engine.declare.result import KeyFigure, Result, ResultTable
from engine.report import answer
from engine.text.language import _, ngettext
from engine.text.wording import chance_text, closed_up, count_text, list_text, number_text, quoted, rough_count_text

MOST_NAMED, FEW_HOLDERS = 5, 4


def _pressing(region: Region) -> list[tuple[Standing, Unit]]:
    return [(standing, unit) for standing, unit in ranked(region) if standing.needs_attention]


def headline(region: Region) -> str:
    count, quota = len(region.units), region.total(lambda unit: unit.quota_total)
    if region.waiting:
        return _("Working through the units: {done} of {count} so far").format(done=count - region.waiting, count=count)
    if quota is None:
        if any(unit.is_sizeless for unit in region.units) and not region.counted:
            return _("No unit's records can give the size of its herd")
        return _("No unit has a quota yet") if region.counted else _("No unit has an estimate yet")
    given = len(region.with_quota)
    if 2 * sum(unit.is_weak for unit in region.with_quota) > given:
        text = _("Not ready to adopt. The quota of {quota} {animals} rests mostly on doubtful estimates")
    elif given == count:
        text = ngettext(
            "Take {quota} {animals} in {count} unit", "Take {quota} {animals} across the {count} units", count
        )
    else:
        text = _("Take {quota} {animals} in {given} of the {count} units")
    text = text.format(quota=count_text(quota), animals=region.words.animals, given=given, count=count)
    if any(unit.conflicts for unit in region.units):
        text = _("{decision}. {doubt}").format(decision=text, doubt=_("Some units do not use the region's inputs"))
    return _("{year}: {decision}").format(year=region.year, decision=text) if region.year else text


def key_figures(region: Region) -> tuple[KeyFigure, ...]:
    figures, pressing = [], _pressing(region)
    quota, last = region.total(lambda unit: unit.quota_total), region.total(lambda unit: unit.last_cull)
    if quota is not None:
        beside = "" if last is None else _("last season {cull}").format(cull=count_text(last))
        figures.append(KeyFigure(_("Quota"), count_text(quota), beside))
    if region.sizes:
        middle, low, high = map(rough_count_text, [region.sizes[0], *region.widest_range])
        count = len(region.counted)
        some = ngettext("Herd in {count} unit", "Herd in {count} units", count).format(count=count)
        label = _("Herd size") if count == len(region.units) else some
        figures.append(KeyFigure(label, middle, _("{low} to {high}").format(low=low, high=high)))
    if region.trend is not None:
        figures.append(KeyFigure(_("Trend a year"), trend_text(region.trend), _("over five years")))
    if tracked := [track for unit in region.units if (track := unit.figure("on_track")) is not None]:
        figures.append(
            KeyFigure(_("On track"), count_text(sum(tracked)), _("of {count} units").format(count=len(tracked)))
        )
    first = _("first {names}").format(names=_(", ").join(quoted(unit.name, 16) for _standing, unit in pressing[:2]))
    lesser = sum(standing_of(unit) in (Standing.UNLIKELY, Standing.WARNED) for unit in region.units)
    beside = first if pressing else _("lesser warnings in {count}").format(count=lesser) if lesser else ""
    return (*figures, KeyFigure(_("Need attention"), count_text(len(pressing)), beside))


def conclusion(region: Region) -> str:
    """It names the units that need attention only if their table has no room on the same page."""
    sentences = []
    if region.sizes:
        median, q05, q95, low, high = map(rough_count_text, [*region.sizes, *region.widest_range])
        text = _("The units in the total hold about {median} {animals} (90% range {q05} to {q95}).")
        sentences.append(text.format(median=median, q05=low, q95=high, animals=region.words.animals))
        text = _("That takes their errors to go one way; if they are unrelated, the range is {low} to {high}.")
        sentences += [text.format(low=q05, high=q95)] * (len(region.counted) > 1)
    if sizeless := sum(unit.is_sizeless for unit in region.units):
        text = ngettext(
            "In {count} unit the records cannot give the size of the herd, so it is left out of the totals.",
            "In {count} units the records cannot give the size of the herd, so they are left out of the totals.",
            sizeless,
        )
        sentences.append(text.format(count=sizeless))
    groups: dict[Standing, list[str]] = {}
    for _shown, unit in _pressing(region):
        for standing in filter(lambda one: one.needs_attention, standings_of(unit)):
            groups.setdefault(standing, []).append(unit.name)
    lines = [
        _("{standing}: {names}.").format(standing=standing.label, names=list_text(names, MOST_NAMED))
        for standing, names in sorted(groups.items())
    ]
    attention = (
        [" ".join([_("These units need attention."), *lines])] if lines and len(region.units) > MOST_IN_BRIEF else []
    )
    paragraphs = [" ".join([*sentences, *_aims(region), *_steps(region)]), *attention]
    return "\n".join(filter(None, paragraphs)) or _("No unit has an estimate yet.")


def _aims(region: Region) -> Iterator[str]:
    """The aim is given in words only where the table of quotas has no room on the same page."""
    aims = {unit.aim.text: unit.aim.kind for unit in region.with_quota if unit.aim}
    if len(aims) == 1 and len(region.units) > MOST_IN_FULL:
        yield _("The aim in every unit is {aim}.").format(aim=next(iter(aims)))
        yield from [_("An aim in per cent is of the herd when its plan began.")] * ("percent" in aims.values())
    chances = [chance for unit in region.with_quota if (chance := unit.figure("p_success")) is not None]
    if len(chances) > 1:
        low, high = (chance_text(end(chances), RISK_RUNS) for end in (min, max))
        yield _("A unit's chance of meeting its aim is from {low} to {high}.").format(low=low, high=high)


def _steps(region: Region) -> Iterator[str]:
    """A total that is near last season's can hide these."""
    found = Counter(standing for unit in region.with_quota for standing in standings_of(unit))
    up, down = found[Standing.BIG_STEP], found[Standing.BIG_CUT]
    if (up or down) and len(region.units) > MOST_IN_FULL:
        closed = sum(unit.quota_total == 0 and bool(unit.last_cull) for unit in region.with_quota)
        text = _(
            "Against last season's cull, the quota at least doubles in {up} of the units, and at least halves in "
            "{down} (to nothing in {closed})."
        )
        yield text.format(up=up, down=down, closed=closed)


def rests_on(region: Region) -> tuple[str, ...]:
    """The records, and the assumptions that most units' own answers state."""
    years = [int(year) for unit in region.units if unit.history for year in unit.history.years[[0, -1]]]
    if not years:
        return ()
    text = _("Each unit's own records, from {first} to {last}.")
    stated = Counter(line for unit in region.units if (own := unit.plan or unit.estimate) for line in own.rests_on[1:])
    common = [line for line, count in stated.most_common(2) if 2 * count > len(years) // 2]
    return (text.format(first=min(years), last=max(years)), *common)


def unit_page(unit: Unit, permits: ResultTable) -> Result:
    """Its herd sheet's answer, or else its estimate's, with its standing, its aim and its permits."""
    page = unit.plan or unit.estimate or Result("", {}, (), (), headline=Standing.FAILED.label)
    area = _("{area} km²").format(area=number_text(unit.area)) if unit.area else ""
    facts = (
        (_("Standing"), standing_of(unit).label),
        (_("Area"), area),
        (_("Per km²"), unit.density and number_text(unit.density)),
        (_("Aim"), not unit.plan and unit.aim and unit.aim.text),
        (_("Inputs of its own"), list_text([*unit.conflicts, *unit.exceptions])),
    )
    line = " ".join(_("{standing}: {names}.").format(standing=label, names=text) for label, text in facts if text)
    shown = answer.main_danger(page)
    if unit.danger and not (shown and unit.danger.text in shown.text):
        line += " " + unit.danger.text
    rows = tuple(row for row in permits.rows if row["unit"] == unit.name and row["holder"])
    return replace(
        page,
        title=unit.name,
        headline=answer.headline(page),
        conclusion="\n".join([closed_up(line), *([unit.problem.text] if unit.problem else answer.explanation(page))]),
        rests_on=page.rests_on[: 1 if len(rows) > FEW_HOLDERS else None],  # the rest stand on page one
        front_tables=(replace(permits, columns=permits.columns[1:], rows=rows),) if rows else (),
    )
