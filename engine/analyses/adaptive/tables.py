"""The adaptive sheet's result tables."""

import numpy as np

from engine.analyses.adaptive.findings import Advice, Outlook
from engine.analyses.adaptive.read.study import Study
from engine.analyses.common.result_parts import known, year_measure
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _


def rivals_table(study: Study, outlook: Outlook | None) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for index, name in enumerate(study.names):
        solved = outlook.knowledge if outlook and outlook.knowledge.converged else None
        misses = np.log(study.counts) - np.log(study.predicted[index])
        rows.append(
            {
                "model": name,
                "weight": float(study.trial.weights[index]),
                "typical_miss": float(np.sqrt(np.nanmean(misses**2))) if study.tests else None,
                "as_now": float(solved.as_now[index]) if solved else None,
                "if_known": float(solved.if_known[index]) if solved else None,
                "p_misled": float(outlook.learning.misled[-1, index]) if outlook else None,
            }
        )
    columns = (
        Measure("model", _("Rival"), "text"),
        Measure("weight", _("Model weight"), "share"),
        Measure("typical_miss", _("Typical miss"), "share"),
        Measure("as_now", _("Yearly value if true"), "number"),
        Measure("if_known", _("If also known"), "number"),
        Measure("p_misled", _("Chance that another leads at the end"), "chance", study.trial.runs, detail=True),
    )
    return ResultTable("rivals", _("The rivals now"), columns, tuple(rows))


def weights_table(study: Study) -> ResultTable:
    columns = (
        year_measure(),
        Measure("model", _("Rival"), "text"),
        Measure("weight", _("Model weight"), "share"),
        Measure("predicted", _("Predicted"), "number"),
        Measure("population", _("Counted"), "number"),
    )
    rows: list[dict[str, Cell]] = [
        {
            "year": int(year),
            "model": name,
            "weight": float(study.weights[rival, at]),
            "predicted": known(study.predicted[rival, at]),
            "population": known(study.counts[at]),
        }
        for at, year in enumerate(study.years)
        for rival, name in enumerate(study.names)
    ]
    return ResultTable("weights", _("Weights after each count"), columns, tuple(rows), reported=False)


def season_table(study: Study, advice: Advice, outlook: Outlook | None) -> ResultTable:
    task = advice.policy.task
    columns = (
        Measure("regulation", _("Regulation"), "text"),
        Measure("best", _("Best"), "text"),
        Measure("harvest", _("Expected harvest"), "number"),
        Measure("quota", _("Less the safety margin"), "number"),
        Measure("next_population", _("Next count"), "number"),
        Measure("years_until_sure", _("Years to learn, if always used")),
    )
    rows: list[dict[str, Cell]] = [
        {
            "regulation": regulation.name,
            "best": regulation == advice.regulation,
            "harvest": float(advice.harvests[index]),
            "quota": float(advice.harvests[index]) * (1 - study.margin),
            "next_population": float(advice.following[index]),
            "years_until_sure": outlook.if_fixed[index].years_until_sure(study.trial.weights) if outlook else None,
        }
        for index, regulation in enumerate(task.regulations)
    ]
    return ResultTable("season", _("The coming season"), columns, tuple(rows))


def policy_table(advice: Advice) -> ResultTable:
    task = advice.policy.task
    columns = (
        Measure("population", _("Population"), "number"),
        Measure("habitat", _("Habitat"), "number"),
        Measure("regulation", _("Regulation"), "text"),
    )
    rows: list[dict[str, Cell]] = [
        {
            "population": float(task.populations[row]),
            "habitat": float(task.habitats[column]) if len(task.habitats) > 1 else None,
            "regulation": task.regulations[choice].name,
        }
        for (row, column), choice in np.ndenumerate(advice.policy.choices)
    ]
    return ResultTable("policy", _("The best regulation for each state"), columns, tuple(rows), reported=False)


def learning_table(study: Study, outlook: Outlook) -> ResultTable:
    learning, weights, runs = outlook.learning, study.trial.weights, study.trial.runs
    columns = (
        Measure("years", _("Years ahead")),
        Measure("weight", _("Mean weight on the true rival"), "share"),
        Measure("p_sure", _("Chance that it has 90%"), "chance", runs),
        Measure("p_misled", _("Chance that another leads"), "chance", runs),
    )
    rows: list[dict[str, Cell]] = [
        {
            "years": year,
            "weight": float(learning.mean[year] @ weights),
            "p_sure": float(learning.sure[year] @ weights),
            "p_misled": float(learning.misled[year] @ weights),
        }
        for year in range(study.trial.years + 1)
    ]
    return ResultTable("learning", _("Learning under the best policy"), columns, tuple(rows), reported=False)
