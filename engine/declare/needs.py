"""The kinds of data that an analysis may need, for "Which method suits my data?"."""

from engine.text.language import _


def data_kinds() -> dict[str, str]:
    return {
        "size": _("One estimate of numbers or density"),
        "take": _("The cull or catch, year by year"),
        "index": _("Counts, sightings or catch per effort, year by year"),
        "field": _("Field sheets from routes, strips, blocks or transects"),
        "rates": _("Survival and breeding rates"),
        "breeding": _("Ages of first and last breeding, and young a year"),
        "growth": _("The stock's growth rate and unharvested size"),
        "weights": _("Weight or value at each age"),
        "aged_take": _("The ages of the animals taken, year by year"),
        "recruits": _("Breeding stock and its young, year by year"),
        "sites": _("Several places under different hunting"),
        "diets": _("Who eats whom, and how much"),
        "money": _("Prices and costs"),
    }
