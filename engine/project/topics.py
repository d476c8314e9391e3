"""The analyses by subject, each with its icon: the cards of the start page. This loads no analysis."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.project.catalog import MODULES
from engine.text.language import _


@dataclass(frozen=True)
class Topic:
    label: str
    line: str
    icon: str
    icons: Mapping[str, str]  # by analysis: a picture in resources/icons

    @property
    def analyses(self) -> list[str]:
        return [key for key in self.icons if key in MODULES]


def topics() -> list[Topic]:
    return [
        Topic(
            _("Plan a cull"),
            _("Estimate the herd, find the quota, or compare plans."),
            "crosshairs",
            {"estimate": "chart-line", "herd": "crosshairs", "overview": "map-outline"}
            | {"seasonal": "calendar-range", "adaptive": "scale-balance"},
        ),
        Topic(
            _("Work up a survey"),
            _("Counts in the field, and their trend."),
            "binoculars",
            {"survey": "binoculars", "trend": "trending-up"},
        ),
        Topic(
            _("Assess a fishery"),
            _("Catch and effort, ages, or a whole food web."),
            "fish",
            {"surplus-production": "fish", "rules": "ruler", "yield-per-recruit": "weight-kilogram"}
            | {"cohort": "table-large", "stock-recruit": "egg-outline", "foodweb": "graph-outline"}
            | {"foodweb-fit": "tune", "foodweb-policy": "cash-multiple", "predator-prey": "paw"},
        ),
        Topic(
            _("Almost no data"),
            _("Is this take too high?"),
            "help-circle-outline",
            {"data-poor": "help-circle-outline", "sites": "map-marker-multiple-outline"},
        ),
    ]


def icon_of(analysis: str) -> str:
    return next((topic.icons[analysis] for topic in topics() if analysis in topic.icons), "file-outline")
