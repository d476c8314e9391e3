"""The region's map, shaded in five classes by density, trend, quota, or distance from the aim."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.analyses.overview.findings import Region, Unit
from engine.analyses.overview.standing import standing_of
from engine.declare.charts import Areas, Axis, Chart, Figure, Patch
from engine.text.language import _
from engine.text.wording import count_text, number_text, rough_count_text, share_text

# ColorBrewer's YlGnBu and PuOr, which colour-blind readers can tell apart. White is kept for what is no unit.
RISING = ("#FFFFCC", "#A1DAB4", "#41B6C4", "#2C7FB8", "#253494")
BOTH_WAYS = ("#B35806", "#FDB863", "#F1EDD5", "#B2ABD2", "#542788")
NO_DATA = "#BDBDBD"


@dataclass(frozen=True)
class Shading:
    name: str
    title: str
    value: Callable[[Unit], float | None]
    breaks: Sequence[float]
    text: Callable[[float], str]
    colours: tuple[str, ...]

    @property
    def labels(self) -> list[str]:
        ends = list(map(self.text, self.breaks))
        between = [_("{low} to {high}").format(low=low, high=high) for low, high in pairwise(ends)]
        return [_("under {high}").format(high=ends[0]), *between, _("{low} or more").format(low=ends[-1])]


def round_breaks(values: Sequence[float | None], least: float) -> list[float]:
    """Four steps of 1, 2, 5, 10 …, about the middle of the values, so that they seldom move from year to year."""
    ladder = [float(f"{digit}e{power}") for power in range(-4, 9) for digit in (1, 2, 5)]
    logs = np.log([value for value in values if value] or [1])
    above = bisect_right(ladder, np.exp(np.quantile(logs, [0.1, 0.9]).mean()))
    return ladder[min(max(above - 2, ladder.index(least)), len(ladder) - 4) :][:4]


def trend_text(trend: float) -> str:
    return f"{round(trend, 2) + 0.0:+.0%}".replace("-", "−")


def _shadings(region: Region) -> list[Shading]:
    densities, quotas = [unit.density for unit in region.units], [unit.quota_total for unit in region.units]
    title = _("Density before the next cull: {animals} per km²").format(animals=region.words.animals)
    return [
        Shading(_("Density"), title, lambda unit: unit.density, round_breaks(densities, 1e-4), number_text, RISING),
        Shading(
            _("Trend"),
            _("Change a year, over the last five years"),
            lambda unit: unit.trend,
            (-0.1, -0.03, 0.03, 0.1),
            trend_text,
            BOTH_WAYS,
        ),
        Shading(
            _("Quota"),
            _("The quota for the next season"),
            lambda unit: unit.quota_total,
            round_breaks(quotas, 1),
            count_text,
            RISING,
        ),
        Shading(
            _("Distance from the aim"),
            _("Today's herd, as a share of the herd that is aimed at"),
            lambda unit: unit.against_aim,
            (0.6, 0.8, 1.2, 2),
            share_text,
            BOTH_WAYS,
        ),
    ]


def _reading(unit: Unit) -> str:
    quota, against = unit.quota_total, unit.against_aim
    lines = (
        (_("Herd size"), unit.sizes and rough_count_text(unit.sizes[0])),
        (_("Per km²"), unit.density and number_text(unit.density)),
        (_("Trend a year"), unit.trend is not None and trend_text(unit.trend)),
        (_("Quota"), quota is not None and count_text(quota)),
        (_("Last cull"), unit.last_cull is not None and count_text(unit.last_cull)),
        (_("Share of the aim"), against and f"{against:.0%}"),
    )
    said = [_("{place}: {problem}").format(place=label, problem=text) for label, text in lines if text]
    return "\n".join([standing_of(unit).label, *said])


def map_charts(region: Region) -> tuple[Chart, ...]:
    """None, if there are no shapes. A shading that no unit has a figure for comes last."""
    patches = {
        unit: Patch(unit.name, rings, _reading(unit), unit.opens)
        for unit in region.units
        if (rings := region.places.rings(unit.name))
    }
    free = [shape for shape in region.places.shapes if shape.rings and not shape.unit]
    backdrop = Areas(_("No unit"), tuple(Patch(one.name, one.rings, _("No unit")) for one in free), backdrop=True)
    if not patches and not free:
        return ()
    shadings = sorted(_shadings(region), key=lambda shading: all(shading.value(unit) is None for unit in patches))
    return (Chart("map", _("Map"), tuple(_figure(shading, patches, backdrop) for shading in shadings)),)


def _figure(shading: Shading, patches: dict[Unit, Patch], backdrop: Areas) -> Figure:
    def those(test: Callable[[Unit], object]) -> tuple[Patch, ...]:
        return tuple(patch for unit, patch in patches.items() if test(unit))

    classes = {unit: bisect_right(shading.breaks, one) for unit in patches if (one := shading.value(unit)) is not None}
    shaded = [
        Areas(label, tuple(patches[unit] for unit, found in classes.items() if found == at), colour)
        for at, (label, colour) in enumerate(zip(shading.labels, shading.colours, strict=True))
    ]
    marked = (
        Areas(_("No figure"), those(lambda unit: unit not in classes), NO_DATA),
        Areas(_("Size unknown, or doubtful"), those(lambda unit: unit.is_sizeless or unit.danger), hatched=True),
        backdrop,
    )
    return Figure(
        shading.title,
        Axis("", hidden=True),
        Axis("", hidden=True),
        (*(shaded if classes else ()), *(layer for layer in marked if layer.patches)),
        name=shading.name,
        reported=bool(classes),
        hint=_("Click a unit to open it. The wheel zooms."),
    )
