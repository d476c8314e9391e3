"""The run of the predator-prey sheet: the present-value policy, then the sustainable one, then the map."""

import time
from dataclasses import replace

from engine.analyses.predator_prey import conclusion, tables
from engine.analyses.predator_prey.charts import result_charts
from engine.analyses.predator_prey.findings import Findings, find_most_valuable, map_maker, with_sustainable
from engine.analyses.predator_prey.study import Study
from engine.declare.context import Context
from engine.declare.result import Result
from engine.text.language import _

REDRAW = 0.5  # seconds between early results, while the map fills in


def solve(study: Study, context: Context) -> Result:
    maker = map_maker(study, context)

    def result(findings: Findings) -> Result:
        return _result(study, replace(findings, cost_map=maker.so_far()) if maker else findings)

    early = find_most_valuable(study, context)
    context.partial(lambda: result(early))
    context.progress(0, _("Finding the best sustainable path"))
    findings, drawn = with_sustainable(study, early, context), time.monotonic()
    if maker:
        context.partial(lambda: result(findings))
        for done in maker.fill(context):
            context.progress(done, _("Mapping the cost of sustainability"))
            if time.monotonic() - drawn > REDRAW:
                context.partial(lambda: result(findings))
                drawn = time.monotonic()
    return result(findings)


def _result(study: Study, findings: Findings) -> Result:
    return Result(
        conclusion=conclusion.conclusion(study, findings),
        summary=tables.summary(study, findings),
        tables=tables.result_tables(study, findings),
        charts=result_charts(study, findings),
        warnings=conclusion.warnings(study, findings),
        basis=conclusion.basis(study),
        converged=findings.is_early or findings.fair is not None,
    )
