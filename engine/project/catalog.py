"""The list of analyses. To add one, add its line here."""

from functools import cache
from importlib import import_module

from engine.declare.analysis import Analysis
from engine.declare.problems import UserError
from engine.text.language import _, current_language
from engine.text.wording import list_text, quoted

# Each module has a `declare()`. It is imported when first used, so that the window opens fast.
MODULES = {
    "herd": "engine.analyses.herd.analysis",
    "estimate": "engine.analyses.estimate.analysis",
    "survey": "engine.analyses.survey.analysis",
    "overview": "engine.analyses.overview.analysis",
    "surplus-production": "engine.analyses.surplus_production.analysis",
    "rules": "engine.analyses.rules.analysis",
    "data-poor": "engine.analyses.data_poor.analysis",
    "trend": "engine.analyses.trend.analysis",
    "sites": "engine.analyses.sites.analysis",
    "yield-per-recruit": "engine.analyses.age_based.yield_per_recruit.analysis",
    "cohort": "engine.analyses.age_based.cohort.analysis",
    "stock-recruit": "engine.analyses.age_based.stock_recruit.analysis",
    "seasonal": "engine.analyses.seasonal.analysis",
    "adaptive": "engine.analyses.adaptive.analysis",
    "foodweb": "engine.analyses.foodweb.analysis",
    "foodweb-fit": "engine.analyses.foodweb.fit.analysis",
    "foodweb-policy": "engine.analyses.foodweb.policy.analysis",
    "predator-prey": "engine.analyses.predator_prey.analysis",
}
FOR_RECORDS = "estimate"  # where yearly culls and surveys are typed in


def analysis_named(key: str) -> Analysis:
    if key not in MODULES:
        text = _("There is no analysis named {name}. This version of WildYield has: {known}.")
        raise UserError(text.format(name=quoted(key), known=list_text(list(MODULES), most=len(MODULES))))
    return _declared(key, current_language())


@cache
def _declared(key: str, _language: str) -> Analysis:
    analysis: Analysis = import_module(MODULES[key]).declare()
    return analysis


def all_analyses() -> list[Analysis]:
    return [analysis_named(key) for key in MODULES]
