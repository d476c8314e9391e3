"""What a herd sheet's result hands to its own buttons."""

from dataclasses import dataclass

from engine.declare.analysis import Request
from engine.herd.findings import Finding
from engine.herd.quota.offers import Quota
from engine.herd.study import Study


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
