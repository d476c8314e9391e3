"""What the trend sheet says in words."""

from engine.analyses.common.phrases import change_text
from engine.analyses.trend.findings import Density, Findings, Take
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import number_text, share_text

LEVEL = 0.05


def conclusion(findings: Findings) -> str:
    trend = findings.trend
    if trend is None:
        return _("These counts cannot support a trend, so no change in the take is offered.")
    sentences = [_overall(trend.overall, int(findings.series.years[0]))]
    if trend.recent and trend.recent_from > findings.series.years[0]:
        text = _("Since {year} the change has been {rate} a year ({low} to {high}).")
        sentences.append(text.format(year=trend.recent_from, **figures(trend.recent)))
    if findings.series.ends_in_zero:
        sentences.append(_("The latest count is zero, so no take is offered."))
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
