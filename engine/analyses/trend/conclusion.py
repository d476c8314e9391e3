"""What the trend sheet says in words."""

from engine.analyses.common.phrases import change_text, range_text, whole_share_text
from engine.analyses.trend.findings import Density, Findings, Level, Take
from engine.analyses.trend.model.growth import LONGEST_SURVEY
from engine.declare.result import KeyFigure
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import number_text, share_text

LEVEL = 0.05


def conclusion(findings: Findings) -> str:
    trend = findings.trend
    if trend is None:
        return _("These counts cannot support a trend, so no take is offered.")
    sentences = [_overall(trend.overall, int(findings.series.years[0]))]
    if trend.recent and trend.recent_from > findings.series.years[0]:
        text = _("Since {year} the change has been {rate} a year ({low} to {high}).")
        sentences.append(text.format(year=trend.recent_from, **figures(trend.recent)))
    if findings.series.ends_in_zero:
        sentences.append(_("The latest count is zero, so no take is offered."))
    elif findings.rule.fullness < 1:
        sentences.append(under_floor(findings.level))
    elif findings.take:
        sentences.append(_take(findings.take))
    return " ".join([*sentences, *_density(findings.density)])


def figures(estimate: Estimate) -> dict[str, str]:
    return {"rate": change_text(estimate.value), "low": change_text(estimate.low), "high": change_text(estimate.high)}


def _overall(growth: Estimate, year: int) -> str:
    if growth.low > 0:
        text = _("The counts have risen since {year}: {rate} a year (90% range {low} to {high}).")
    elif growth.high < 0:
        text = _("The counts have fallen since {year}: {rate} a year (90% range {low} to {high}).")
    else:
        text = _("The counts show no clear trend since {year}: {rate} a year (90% range {low} to {high}).")
    return text.format(year=year, **figures(growth))


def _take(take: Take) -> str:
    change = change_text(take.change.value)
    if take.next is None or take.quota is None or take.last is None:
        return _("The rule changes the take by {change}, before any safety margin.").format(change=change)
    text = _("The rule moves the take from {last} to {next}, or {quota} with the {margin} safety margin.")
    return text.format(
        last=number_text(take.last),
        next=number_text(take.next),
        quota=number_text(take.quota),
        margin=share_text(take.margin),
    )


def _density(density: Density) -> list[str]:
    if density.regression is None or density.walks is None:
        return []
    if density.walks.p < LEVEL and density.noisy_walks and density.noisy_walks.p < LEVEL:
        return [_("Growth slows as numbers rise, even allowing for counting error.")]
    if min(density.walks.p, density.regression.p) < LEVEL:
        return [_("What looks like density dependence could be chance or counting error.")]
    return [_("The counts give no evidence of density dependence.")]


def under_floor(level: Level) -> str:
    text = _(
        "The latest count, {count}, is {share} of the highest and under the floor of {floor}, "
        "so nothing should be taken."
    )
    return text.format(
        count=number_text(level.now), share=whole_share_text(level.now / level.peak), floor=number_text(level.floor)
    )


def headline(findings: Findings) -> str:
    take, level = findings.take, findings.level
    if findings.series.ends_in_zero:
        return _("The latest count is zero, so no take is offered.")
    if findings.rule.fullness < 1:
        return _("Stop the take: the counts are down to {share} of their highest.").format(
            share=whole_share_text(level.now / level.peak)
        )
    fall = _("The latest count is only {share} of the highest.").format(share=whole_share_text(level.now / level.peak))
    falls = [fall] * findings.has_fallen
    if take is None:
        return " ".join([*falls, _("These counts cannot support a trend, so no take is offered.")])
    assert findings.trend
    recent = findings.trend.recent or findings.trend.overall
    if recent.high < 0:
        state = _("Numbers are falling.")
    else:
        state = _("Numbers are rising.") if recent.low > 0 else _("The recent trend is unclear.")
    return " ".join([state, *falls, _take(take)])


def key_figures(findings: Findings) -> tuple[KeyFigure, ...]:
    trend, take, level = findings.trend, findings.take, findings.level
    if trend is None:
        return ()
    shown = []
    if take and take.next is not None and take.quota is not None and take.last is not None:
        beside = _("last take {last}; {quota} with the margin").format(
            last=number_text(take.last), quota=number_text(take.quota)
        )
        shown.append(KeyFigure(_("Next take, by the rule"), number_text(take.next), beside))
    beside = _("highest {peak}, floor {floor}").format(peak=number_text(level.peak), floor=number_text(level.floor))
    shown.append(KeyFigure(_("Latest count"), number_text(level.now), beside))
    for year, growth in {trend.recent_from: trend.recent, int(findings.series.years[0]): trend.overall}.items():
        if growth:
            label = _("Counts a year, since {year}").format(year=year)
            shown.append(
                KeyFigure(
                    label, change_text(growth.value), range_text(change_text(growth.low), change_text(growth.high))
                )
            )
    if len(shown) < 3:
        needed = _("to show a fall: {years}").format(years=trend.years_needed or f"{LONGEST_SURVEY}+")
        shown.append(KeyFigure(_("Years of counts"), str(len(findings.series.years)), needed))
    return tuple(shown)


def basis(findings: Findings) -> str:
    years = findings.series.years
    return _("Counts used: {count}, from {first} to {last}.").format(
        count=len(years), first=int(years[0]), last=int(years[-1])
    )


def rests_on(findings: Findings) -> tuple[str, ...]:
    rule = _("The take follows recent growth, aiming at {change} a year, and stops under a count of {floor}.")
    return (
        basis(findings),
        rule.format(change=change_text(findings.rule.wanted), floor=number_text(findings.level.floor)),
        _("The counts are taken to rise and fall with the population."),
    )
