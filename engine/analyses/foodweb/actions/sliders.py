"""A slider for each fleet's effort."""

from dataclasses import replace

from engine.analyses.foodweb.pages.fleets import effort_column
from engine.declare.analysis import Slider, SliderGroup
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _

SLIDERS_TOGETHER = 7


def effort_sliders(sheet: Sheet) -> list[SliderGroup]:
    sliders = [
        Slider(Place("fleets", index, "effort"), replace(effort_column(""), label=name[:24]), 3)
        for index, row in enumerate(sheet.rows("fleets"))
        if isinstance(name := row.get("fleet"), str)
    ]
    if len(sliders) <= SLIDERS_TOGETHER:
        return [SliderGroup(_("Effort (today = 1)"), tuple(sliders))] if sliders else []
    return [
        SliderGroup(
            _("Effort, from {name} on").format(name=sliders[first].field.label),
            tuple(sliders[first : first + SLIDERS_TOGETHER]),
        )
        for first in range(0, len(sliders), SLIDERS_TOGETHER)
    ]
