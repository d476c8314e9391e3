"""The yield-per-recruit sheet: its declaration and its run."""

from dataclasses import asdict

from engine.analyses.age_based.handover import FromYieldPerRecruit
from engine.analyses.age_based.yield_per_recruit import conclusion, doubts, tables
from engine.analyses.age_based.yield_per_recruit.charts import charts, rates_to_draw
from engine.analyses.age_based.yield_per_recruit.findings import find
from engine.analyses.age_based.yield_per_recruit.pages import pages, sliders
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="yield-per-recruit",
        label=_("Yield per recruit"),
        question=_("How hard should we harvest, and from what age?"),
        description=_("Weighs growth against natural deaths, to find the rate and the age that give the most yield."),
        needs=("weights", "rates"),
        caution=_(
            "It assumes that as many young arrive however few adults are left. Stocks have collapsed on that "
            "assumption, so watch the breeding stock as well as the yield."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: dict.fromkeys(("f_before_spawning", "m_before_spawning"), sheet.fills("ages", "maturity")),
        method=(
            _(
                "One recruit is followed through its life. At each age it meets a natural mortality M and a harvest "
                "mortality F × selectivity, and the harvest takes its share of the deaths. The yield is the sum of "
                "what is taken, by weight or value. The breeding stock is the sum of the mature weight alive at "
                "breeding. Sutherland (2001) reviews the method."
            ),
            _(
                "Fmax is the first peak of the yield. F0.1 is where more harvest adds a tenth of what it adds at "
                "first. F40% leaves 40% of the breeding stock of an unharvested recruit. Each is worked again with "
                "M lower and higher, since M is seldom well known."
            ),
        ),
        examples={"bank-groundfish": Example(_("Bank groundfish"), _("Groundfish example: simulated figures"))},
        sliders=sliders,
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = find(inputs, context)
    rates = rates_to_draw(study)
    shown_f = study.current_f or study.rates.f_01 or float(rates[-1])
    return Result(
        headline=conclusion.headline(study),
        key_figures=conclusion.key_figures(study),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study),
        summary={**asdict(study.rates), "current_f": study.current_f},
        tables=(
            tables.rates_table(study),
            tables.curve_table(study, rates[::2].tolist()),
            tables.ages_table(study, shown_f),
        ),
        charts=charts(study, rates, shown_f),
        warnings=(*study.warnings, *doubts.warnings(study)),
        basis=_("One recruit of age {age}, in the long run.").format(age=study.life.ages[0]),
        handover=FromYieldPerRecruit(study.life, study.current_f),
    )
