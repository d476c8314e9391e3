"""The result of a linked sheet, whose warnings hold for the sheet that draws on it."""

from engine.declare.check import problem_text
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Linked
from engine.declare.problems import Place, Problem
from engine.project.catalog import analysis_named
from engine.text.language import _
from engine.text.wording import quoted


def handed_over(inputs: Inputs, key: str, context: Context, warnings: list[Problem]) -> object:
    """What the sheet named under `key` hands over. Its warnings join this sheet's, with their ranks."""
    link: Linked = inputs[key]
    result, analysis = link.result(context), analysis_named(link.sheet.analysis)
    for problem in result.warnings:
        said = problem_text(analysis, problem)
        if all(known.text != said for known in warnings):  # two links may lead back to one sheet
            text = _("{place}: {problem}").format(place=quoted(link.sheet.name), problem=said)
            warnings.append(Problem(text, Place(key), stands_alone=True, rank=problem.rank))
    return result.handover
