"""A run of the sites sheet."""

from engine.analyses.sites.charts import site_charts
from engine.analyses.sites.comparison import compare
from engine.analyses.sites.conclusion import conclusion, fit_warnings
from engine.analyses.sites.tables import site_tables, summary
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def run_sites(inputs: Inputs) -> Result:
    study = compare(inputs)
    return Result(
        conclusion=conclusion(study),
        summary=summary(study),
        tables=site_tables(study),
        charts=site_charts(study),
        warnings=(*fit_warnings(study), *study.warnings),
        basis=_("Sites compared: {count}.").format(count=len(study.comparisons[0].names)),
        converged=study.comparisons[0].fit is not None,
    )
