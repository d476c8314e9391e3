"""The inputs, ranked by how far each moves the answer."""

from engine.analyses.herd.findings.sensitivity import RUNS, Swings
from engine.analyses.herd.model.scenario import Plan
from engine.analyses.herd.read.study import Study
from engine.declare.charts import Axis, Bars, Chart, Figure, Threshold
from engine.text.language import _
from engine.text.wording import quoted


def sensitivity_chart(study: Study, found: dict[Plan, Swings]) -> Chart:
    """With nothing found, it is still to come."""
    figures: list[Figure] = []
    for plan, (base, ranked) in found.items():
        rows = list(range(len(ranked)))[::-1]
        layers = (
            Bars(_("Input lower"), [row + 0.19 for row in rows], [s.lower - base for s in ranked], 0, width=0.38),
            Bars(_("Input higher"), [row - 0.19 for row in rows], [s.higher - base for s in ranked], 4, width=0.38),
            Threshold("", 0, vertical=True),
        )
        figures.append(
            Figure(
                _("What moves the result of {plan} most").format(plan=quoted(plan.name)),
                Axis(_("Change in the median herd in {year}").format(year=study.target_year), "count"),
                Axis("", names=tuple(swing.label for swing in reversed(ranked))),
                layers,
                name=plan.name,
                note=_(
                    "Each input is changed on its own, over the first {runs:,} runs. Check the top ones first."
                ).format(runs=min(RUNS, study.scenario.runs))
                if study.scenario.chance.plays_a_part
                else _("Each input is changed on its own. Check the top ones first."),
                reported=not figures,
            )
        )
    return Chart("sensitivity", _("What matters"), tuple(figures))
