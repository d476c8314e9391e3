"""The list of analyses. To add one, add its line here."""

from functools import cache
from importlib import import_module

from engine.declare.analysis import Analysis
from engine.declare.problems import UserError
from engine.language import _, current_language
from engine.wording import list_text, quoted

# Each module has a `declare()`. It is imported when first used, so that the window opens fast.
MODULES = {
    "herd": "engine.herd.analysis",
    "estimate": "engine.estimate.analysis",
    "overview": "engine.overview.analysis",
    "surplus-production": "engine.surplus_production.analysis",
    "rules": "engine.rules.analysis",
    "data-poor": "engine.data_poor.analysis",
    "trend": "engine.trend.analysis",
    "sites": "engine.sites.analysis",
    "yield-per-recruit": "engine.age_based.yield_per_recruit.analysis",
    "cohort": "engine.age_based.cohort.analysis",
    "stock-recruit": "engine.age_based.stock_recruit.analysis",
    "seasonal": "engine.seasonal.analysis",
    "adaptive": "engine.adaptive.analysis",
    "foodweb": "engine.foodweb.analysis",
    "foodweb-fit": "engine.foodweb.fit.analysis",
    "foodweb-policy": "engine.foodweb.policy.analysis",
    "predator-prey": "engine.predator_prey.analysis",
}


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
