"""The trend sheet's declaration."""

from engine.analyses.trend.pages import pages
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="trend",
        label=_("Trend in counts"),
        question=_("Are numbers rising or falling, and should the take change?"),
        description=_(
            "Finds the growth rate in a run of counts, raises or cuts the take by a stated rule, and tests for "
            "density dependence."
        ),
        needs=("index",),
        caution=_(
            "A trend does not say why: weather, habitat or a new way of counting can all look like hunting. "
            "Counting error alone can fake density dependence."
        ),
        pages=pages(),
        run=run,
        method=(
            _(
                "The logarithm of the count is a straight line, plus a random walk for real ups and downs, plus "
                "counting error. The interval allows for not knowing how the noise divides between the two. "
                "Each counting method has its own level, and the recent trend is a bend in the line."
            ),
            _(
                "The take changes by the response times the gap between recent and wanted growth, within the largest "
                "rise and cut. The safety margin is then taken off."
            ),
            _(
                "Density dependence is tested by regressing growth on the count; by Dennis and Taper's comparison of "
                "that regression with random walks, without and with counting error; and by the Gompertz state-space "
                "model, fitted by maximum likelihood with bootstrap intervals."
            ),
        ),
        examples={"counts": Example(_("Spring counts"), _("Spring counts example: simulated"))},
    )


def run(inputs: Inputs, context: Context) -> Result:
    from engine.analyses.trend.run import run_trend  # noqa: PLC0415 - it loads scipy

    return run_trend(inputs, context)
