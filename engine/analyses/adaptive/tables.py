"""The adaptive sheet's result tables."""

import numpy as np

from engine.analyses.adaptive.findings import Advice, Outlook
from engine.analyses.adaptive.read.study import Study
from engine.analyses.common.result_parts import table_of, year_measure
from engine.declare.result import Measure, ResultTable
from engine.text.language import _


def rivals_table(study: Study, outlook: Outlook | None) -> ResultTable:
    solved = outlook.knowledge if outlook and outlook.knowledge.converged else None
    misses = np.sqrt(np.nanmean(np.log(study.counts / study.predicted) ** 2, axis=1)) if study.tests else None
    misled = Measure("p_misled", _("Chance that another leads at the end"), "chance", study.trial.runs, detail=True)
    return table_of(
        "rivals",
        _("The rivals now"),
        (Measure("rival", _("Rival"), "text"), study.labels),
        ("model", study.names),
        (Measure("weight", _("Model weight"), "share"), study.trial.weights),
        (Measure("typical_miss", _("Typical miss"), "share"), misses),
        (Measure("as_now", _("Yearly value if true"), "number"), solved.as_now if solved else None),
        (Measure("if_known", _("If also known"), "number"), solved.if_known if solved else None),
        (misled, outlook.learning.misled[-1] if outlook else None),
    )


def weights_table(study: Study) -> ResultTable:
    return table_of(
        "weights",
        _("Weights after each count"),
        (year_measure(), study.years.astype(int).repeat(len(study.names))),
        (Measure("rival", _("Rival"), "text"), study.labels * len(study.years)),
        ("model", study.names * len(study.years)),
        (Measure("weight", _("Model weight"), "share"), study.weights.T.ravel()),
        (Measure("predicted", _("Predicted"), "number"), study.predicted.T.ravel()),
        (Measure("population", _("Counted"), "number"), study.counts.repeat(len(study.names))),
        reported=False,
    )


def season_table(study: Study, advice: Advice, outlook: Outlook | None) -> ResultTable:
    regulations = advice.policy.task.regulations
    years = [each.years_until_sure(study.trial.weights) for each in outlook.if_fixed] if outlook else None
    return table_of(
        "season",
        _("The coming season"),
        (Measure("regulation", _("Regulation"), "text"), [regulation.name for regulation in regulations]),
        (Measure("best", _("Best"), "text"), [regulation == advice.regulation for regulation in regulations]),
        (Measure("harvest", _("Expected harvest"), "number"), advice.harvests),
        (Measure("quota", _("Less the safety margin"), "number"), advice.harvests * (1 - study.margin)),
        (Measure("next_population", _("Next count"), "number"), advice.following),
        (Measure("years_until_sure", _("Years to learn, if always used")), years),
    )


def policy_table(advice: Advice) -> ResultTable:
    task, choices = advice.policy.task, advice.policy.choices
    rows, columns = np.indices(choices.shape).reshape(2, -1)
    return table_of(
        "policy",
        _("The best regulation for each state"),
        (Measure("population", _("Population"), "number"), task.populations[rows]),
        (Measure("habitat", _("Habitat"), "number"), task.habitats[columns] if len(task.habitats) > 1 else None),
        (Measure("regulation", _("Regulation"), "text"), [task.regulations[choice].name for choice in choices.flat]),
        reported=False,
    )


def learning_table(study: Study, outlook: Outlook) -> ResultTable:
    learning, weights, runs = outlook.learning, study.trial.weights, study.trial.runs
    return table_of(
        "learning",
        _("Learning under the best policy"),
        (Measure("years", _("Years ahead")), range(study.trial.years + 1)),
        (Measure("weight", _("Mean weight on the true rival"), "share"), learning.mean @ weights),
        (Measure("p_sure", _("Chance that it has 90%"), "chance", runs), learning.sure @ weights),
        (Measure("p_misled", _("Chance that another leads"), "chance", runs), learning.misled @ weights),
        reported=False,
    )
