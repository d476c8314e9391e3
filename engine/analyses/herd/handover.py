"""What a herd sheet's result hands to its own buttons."""

from dataclasses import dataclass

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.findings.quota import Quota
from engine.analyses.herd.read.study import Study
from engine.declare.analysis import Request


@dataclass(frozen=True)
class Answer:
    study: Study  # with the quota's plans among its own
    findings: list[Finding]
    quota: Quota | None
    best: str  # the plan that is recommended


def answer_in(request: Request) -> Answer:
    answer = request.result and request.result.handover
    assert isinstance(answer, Answer)
    return answer
