"""The surplus production sheet: its declaration and its run."""

from math import expm1, sqrt

from engine.analyses.surplus_production import conclusion, tables
from engine.analyses.surplus_production.charts.fit import fit_charts, record_charts
from engine.analyses.surplus_production.doubts import doubts
from engine.analyses.surplus_production.findings import Findings, find, with_checks
from engine.analyses.surplus_production.handover import FittedStock
from engine.analyses.surplus_production.model.fit import Unsupported
from engine.analyses.surplus_production.pages import pages
from engine.analyses.surplus_production.read import Study, read_study
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Problem, Rank
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _


def declare() -> Analysis:
    simulated = _("Simulated example: not a real stock")
    return Analysis(
        key="surplus-production",
        label=_("Surplus production"),
        question=_("Is the stock overfished?"),
        description=_(
            "From yearly catch and effort, or an index: the stock's size, its state and its sustainable yield."
        ),
        needs=("take", "index"),
        caution=_(
            "It needs records in which the stock both fell and rose. Catch per effort stays high as gear improves, "
            "which hides a decline, and the true limit is often seen only after it has been passed."
        ),
        pages=pages(),
        run=run,
        method=_method(),
        uses=_uses,
        fresh={"method": "state-space", "index_kind": "per-effort"},
        examples={
            "good-and-bad-years": Example(_("Coastal fishery"), simulated),
            "lake": Example(_("Lake fishery"), simulated),
            "one-way-trip": Example(_("A stock that only fell"), simulated),
        },
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    found = find(study, context)
    if isinstance(found, Unsupported):
        return _no_fit(study, found, context)
    if not study.checks:
        return _result(found)
    context.partial(lambda: _result(found))
    return _result(with_checks(study, found, context))


def _result(found: Findings) -> Result:
    study, reasons = found.study, doubts(found)
    verdict = conclusion.verdict(found, is_shaky=any(reason.rank is Rank.DANGER for reason in reasons))
    return Result(
        headline=conclusion.headline(found, verdict),
        key_figures=conclusion.key_figures(found),
        rests_on=conclusion.rests_on(found),
        conclusion=conclusion.conclusion(found, verdict),
        summary=tables.summary(found),
        tables=tables.result_tables(found),
        charts=fit_charts(found),
        warnings=(*reasons, *study.warnings),
        basis=conclusion.basis(found),
        seed=study.seed,
        handover=FittedStock(
            best=found.best,
            doubt=found.doubt,
            next_year=study.last_year + 1,
            last_catch=float(study.records.catch[-1]),
            limit=found.limit,
            noise=sqrt(expm1(min(found.fit.sigma, 3) ** 2)),
            creep=study.creep + found.further_creep,
            unit=study.unit,
            is_too_heavy=found.is_too_heavy,
        ),
    )


def _no_fit(study: Study, unsupported: Unsupported, context: Context) -> Result:
    reason, advice = conclusion.why_unsupported(study, unsupported), conclusion.what_to_try(study, context)
    verdict = _("These records cannot support an estimate of the stock or its yield.")
    return Result(
        headline=verdict,
        conclusion=f"{verdict} {reason} {advice.text}",
        summary=dict.fromkeys(tables.SUMMARY_KEYS),
        tables=(),
        charts=record_charts(study),
        warnings=(Problem(f"{verdict} {reason}", advice.place, rank=Rank.DANGER), *study.warnings),
        converged=False,
    )


def _has_states(sheet: Sheet) -> bool:
    return sheet.values.get("method") == "state-space"


def _uses(sheet: Sheet) -> dict[str, bool]:
    return {
        **dict.fromkeys(("breeding", "index_kind", "creep_doubt"), _has_states(sheet)),
        "bootstraps": not _has_states(sheet),
        "shape": sheet.values.get("model") == "pella-tomlinson",
    }


def _method() -> tuple[str, ...]:
    def curve(key: str, text: str) -> OnlyIf:
        return OnlyIf(lambda sheet: sheet.values.get("model", "schaefer") == key, text)

    return (
        _(
            "Each year the stock B grows by g(B) and loses the catch, which is taken as exact. The index is taken to "
            "be in proportion to the stock at the start of the year, with lognormal noise."
        ),
        curve("schaefer", _("Schaefer's curve is g = rB(1 − B/K).")),
        curve("fox", _("Fox's curve is g = rB ln(K/B).")),
        curve("pella-tomlinson", _("Pella and Tomlinson's curve is g = (r/p)B(1 − (B/K)^p).")),
        OnlyIf(
            _has_states,
            _(
                "With good and bad years, each year's stock is also multiplied by a lognormal factor, as in the "
                "state-space models JABBA and SPiCT. What is known of the species and of earlier fishing is joined "
                "with the records by Bayes' rule. The figures are medians, and a 90% range holds the middle nine "
                "tenths of the draws."
            ),
        ),
        _(
            "The stock is called overfished when it is under the size that yields most. The "
            "suggested catch is next year's stock at the rate that yields most, never more than that yield, less the "
            "safety margin. Under a tenth of the unfished size it is nothing."
        ),
        OnlyIf(
            lambda sheet: not _has_states(sheet),
            _(
                "Least squares takes the growth as the same in every year, so its ranges, "
                "from bootstrap fits, are too narrow."
            ),
        ),
        OnlyIf(
            lambda sheet: sheet.fills("records", "effort"),
            _(
                "The old equilibrium fit is shown only for comparison: "
                "Sutherland (2001) explains why it promises too much."
            ),
        ),
    )
