"""The adaptive sheet: its declaration and its run."""

from engine.analyses.adaptive import charts, conclusion, tables
from engine.analyses.adaptive.doubts import policy_warnings
from engine.analyses.adaptive.findings import Advice, Outlook, advise, look_ahead
from engine.analyses.adaptive.pages import pages
from engine.analyses.adaptive.read.study import Study, read_study
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="adaptive",
        label=_("Adaptive management"),
        question=_("Which regulation is best while the experts disagree?"),
        description=_(
            "Weighs rival models against each year's count, finds the best regulation, and says what knowing the "
            "truth would be worth."
        ),
        needs=("size", "index", "take", "rates"),
        caution=_(
            "The weights only say which of your rivals is least wrong, and twenty years of counts can favour the "
            "wrong one. A policy that keeps the population steady learns slowly."
        ),
        pages=pages(),
        run=run,
        uses=_uses,
        method=(
            _(
                "Each rival predicts next year's count from this year's count, habitat and harvest rate. "
                "Its weight is then multiplied by the normal density of ln(count / prediction), and the weights are "
                "scaled to sum to 1."
            ),
            OnlyIf(
                _has_policy,
                _(
                    "The policy comes from stochastic dynamic programming under the present weights. "
                    "It gives the greatest long-run value: the harvest, marked down in proportion whenever next year's "
                    "expected population is under the goal."
                ),
            ),
            OnlyIf(
                _has_learning,
                _(
                    "The worth of knowing compares that policy with each rival's own best, weighted by the present "
                    "weights. Learning is simulated with each rival true in turn, while the policy stays as it is now."
                ),
            ),
        ),
        examples={
            "mallard": Example(
                _("Mallard"),
                _("Mallard example: the US mid-continent model of 2012, taken second-hand, with simulated records"),
            ),
            "hares": Example(
                _("Hares, with no habitat index"), _("Hare example: illustrative rivals and simulated records")
            ),
        },
    )


def _has_policy(sheet: Sheet) -> bool:
    """With no rivals, the mallard's regulations stand in."""
    return sheet.fills("regulations", "harvest_rate") or not sheet.fills("rivals", "model")


def _has_learning(sheet: Sheet) -> bool:
    return _has_policy(sheet) and sum(map(bool, sheet.rows("rivals"))) != 1


def _uses(sheet: Sheet) -> dict[str, bool]:
    has_habitat = any(row.get("habitat_effect") for row in sheet.rows("rivals")) or not sheet.fills("rivals", "model")
    return {
        **dict.fromkeys(("safety_margin", "population_levels"), _has_policy(sheet)),
        **dict.fromkeys(("years", "runs", "seed"), _has_learning(sheet)),
        "habitat_levels": has_habitat and _has_policy(sheet),
    }


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    if study.task is None or study.all_miss:
        return _result(study, None, None)
    planner, advice = advise(study, study.task, context)
    if not advice.policy.converged:
        return _result(study, None, None)
    if len(study.names) == 1:
        return _result(study, advice, None)
    context.partial(lambda: _result(study, advice, None))
    return _result(study, advice, look_ahead(study, planner, advice.policy, context))


def _result(study: Study, advice: Advice | None, outlook: Outlook | None) -> Result:
    shown, drawn = [tables.rivals_table(study, outlook), tables.weights_table(study)], list(charts.record_charts(study))
    if advice:
        shown += [tables.season_table(study, advice, outlook), tables.policy_table(advice)]
        drawn.insert(1, charts.policy_chart(study, advice))
        drawn += charts.outlook_charts(study, advice, outlook) if len(study.names) > 1 else ()
    if outlook:
        shown.append(tables.learning_table(study, outlook))
    knowledge = outlook.knowledge if outlook and outlook.knowledge.converged else None
    return Result(
        headline=conclusion.headline(study, advice),
        key_figures=conclusion.key_figures(study, advice),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study, advice, outlook),
        summary={
            "leading_model": None if study.all_miss else study.names[study.trial.weights.argmax()],
            "regulation": advice.regulation.name if advice else None,
            "expected_harvest": advice.harvest if advice else None,
            "long_run_value": advice.policy.gain if advice else None,
            "worth_of_knowing": knowledge.worth if knowledge else None,
            "worth_of_knowing_share": knowledge.share if knowledge else None,
            "years_until_sure": outlook.learning.years_until_sure(study.trial.weights) if outlook else None,
        },
        tables=tuple(shown),
        charts=tuple(drawn),
        warnings=(*study.warnings, *policy_warnings(study, advice, outlook)),
        basis=_("Counts that tested the rivals: {count}.").format(count=study.tests),
        seed=study.trial.seed if outlook else None,
        converged=not study.all_miss and (advice is not None or study.task is None),
    )
