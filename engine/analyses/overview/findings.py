"""Each unit's estimate and quota."""

from dataclasses import dataclass

from engine.analyses.estimate.handover import History
from engine.declare.context import Context
from engine.declare.inputs import Record
from engine.declare.problems import InputError, Problem
from engine.declare.result import Result


@dataclass(frozen=True)
class Unit:
    name: str
    history: History | None = None
    plan: Result | None = None
    problem: Problem | None = None
    warnings: int = 0


def run_unit(record: Record, context: Context) -> Unit:
    name, history = record["unit"], None
    try:
        estimate = record["estimate"].result(context)
        if not isinstance(history := estimate.handover, History):
            return Unit(name, problem=Problem(estimate.conclusion, record.place("estimate")))
        plan = record["herd"].result(context) if record["herd"] else None
    except InputError as error:
        return Unit(name, history, problem=error.problems[0])
    return Unit(name, history, plan, warnings=len(estimate.warnings))
