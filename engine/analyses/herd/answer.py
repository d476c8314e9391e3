"""What a herd sheet's result hands to its own buttons."""

from dataclasses import dataclass

from engine.analyses.herd.findings import Finding
from engine.analyses.herd.quota.offers import Quota
from engine.analyses.herd.study import Study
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
