"""The trend sheet's warnings."""

from math import exp

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.trend.conclusion import figures, under_floor
from engine.analyses.trend.findings import FALLEN, Density, Findings, Trend
from engine.analyses.trend.model.density import FEWEST_PAIRS
from engine.analyses.trend.model.gompertz import FEWEST_COUNTS
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _

REAL_RISE = 0.05  # of the take


def warnings(findings: Findings) -> list[Problem]:
    trend, series, counts = findings.trend, findings.series, Place("counts")
    problems = []
    if findings.success_hides_fall:
        text = _(
            "The take per effort is holding up while the counts fall. "
            "Hunters may be getting better at finding what is left: trust the counts."
        )
        problems.append(Problem(text, Place("counts", None, "effort"), rank=Rank.DANGER))
    if findings.rule.fullness < 1:
        problems.insert(0, Problem(under_floor(findings.level), Place("floor"), stands_alone=True, rank=Rank.DANGER))
    elif findings.rule.holds and findings.take and findings.take.change.value == 0:
        text = _("The counts are at {share} of their highest, which is near the floor, so the take is not raised.")
        problems.append(
            Problem(
                text.format(share=whole_share_text(findings.level.now / findings.level.peak)),
                Place("floor"),
                stands_alone=True,
            )
        )
    problems += series.warnings
    if trend is None:
        text = _(
            "A trend needs at least 4 counts above zero, and one more for the weather and for each change of method. "
            "It also needs years in which the method stayed the same."
        )
        return [*problems, Problem(text, counts, rank=Rank.DANGER)]
    return (
        problems
        + _trend_warnings(findings, trend)
        + [Problem(text, counts, rank=Rank.NOTE) for text in _density_warnings(findings.density)]
    )


def _trend_warnings(findings: Findings, trend: Trend) -> list[Problem]:
    problems, take = [], findings.take
    if take and findings.has_fallen and (kept := exp(trend.logs[-1] - trend.logs[-2])) < FALLEN:
        text = _(
            "The latest count is {share} under the one before. The rule follows several years, and is slow to answer "
            "a crash: count again, or take less."
        )
        problems.append(Problem(text.format(share=whole_share_text(1 - kept)), Place("counts"), rank=Rank.DANGER))
    if trend.recent is None:
        text = _(
            "The recent years hold too few comparable counts for a trend, so the rule gives no take. Use more years."
        )
        problems.append(Problem(text, Place("recent_years")))
    if take and take.change.low < 0 < take.change.high:
        text = _(
            "The recent trend is too uncertain to say which way the take should go: "
            "the rule could give {low} to {high}."
        )
        rank = Rank.DANGER if take.change.value > REAL_RISE else Rank.CAUTION
        problems.append(
            Problem(text.format(**figures(take.change)), Place("recent_years"), stands_alone=True, rank=rank)
        )
    take_years = findings.series.take_years
    if (
        take
        and take_years.size
        and take.last == findings.series.takes[-1]
        and take_years[-1] < findings.series.years[-1] - 1
    ):
        text = _(
            "The rule starts from the take of {year}, which is the latest given. Enter a newer one if you have it."
        )
        problems.append(Problem(text.format(year=int(take_years[-1])), Place("last_take")))
    if take and take.last == 0:
        problems.append(
            Problem(
                _("The last take was zero, and the rule cannot raise that. Enter a take to start from."),
                Place("last_take"),
            )
        )
    return problems


def _density_warnings(density: Density) -> list[str]:
    texts = []
    if density.regression is None:
        text = _(
            "The regression and its tests are left out. "
            "They need {count} pairs of counts in consecutive years, with growth that varies."
        )
        texts.append(text.format(count=FEWEST_PAIRS))
    if density.best_fit is None:
        texts.append(
            _("The Gompertz model is left out. It needs {count} counts that vary.").format(count=FEWEST_COUNTS)
        )
    elif density.best_fit.bound == "c":
        texts.append(
            _(
                "The Gompertz model is left out: its best fit has c at a limit, so these counts show no steady "
                "return to one level."
            )
        )
    elif density.best_fit.bound == "observation":
        text = _(
            "The Gompertz model is left out: its best fit has no counting error at all, which is a limit and not an "
            "estimate. If the counts really are exact, c is {c:.2f}."
        )
        texts.append(text.format(c=density.best_fit.c))
    elif density.best_fit.bound:
        texts.append(_("The Gompertz model is left out: these counts cannot tell real change from counting error."))
    elif density.ranges and (c := density.ranges[0]).high - c.low > 1:
        text = _("The Gompertz model's c is poorly known: it could lie anywhere from {low:.2f} to {high:.2f}.")
        texts.append(text.format(low=c.low, high=c.high))
    return texts
