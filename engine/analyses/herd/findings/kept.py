"""What was found for a herd and its aim is kept, so that dragging one plan runs only that plan again."""

from collections import deque
from dataclasses import dataclass, field

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.findings.quota import Quota
from engine.analyses.herd.findings.sensitivity import Swings
from engine.analyses.herd.model.scenario import Office, Plan
from engine.analyses.herd.read.study import Study
from engine.declare.charts import Chart
from engine.declare.inputs import Inputs
from engine.text.language import current_wording


@dataclass
class Kept:
    question: object = None
    office: Office | None = None
    quota: Quota | None = None
    findings: dict[Plan, Finding] = field(default_factory=dict)
    swings: dict[Plan, Swings] = field(default_factory=dict)
    quota_chart: Chart | None = None
    surveys: dict[str, tuple[float, float]] = field(default_factory=dict)


_LATEST: deque[Kept] = deque(maxlen=2)


def kept_for(study: Study, inputs: Inputs) -> Kept:
    """Without a search or an estimate, a sheet is quick enough to run afresh."""
    if not (inputs["find_quota"] or study.history):
        return Kept()
    settings = {key: value for key, value in inputs.items() if key not in ("plans", "estimate")}
    question = (settings, study.history, study.first_year, [plan.name for plan in study.plans], current_wording())
    kept = next((one for one in tuple(_LATEST) if one.question == question), None)
    if kept is None:
        _LATEST.append(kept := Kept(question))
    return kept
