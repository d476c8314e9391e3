"""Figures over the plane of the two stocks. On each, a click sets the start."""

from dataclasses import replace

import numpy as np

from engine.analyses.common.phrases import heading_in, whole_share_text
from engine.analyses.predator_prey.actions import start_at
from engine.analyses.predator_prey.findings import Findings
from engine.analyses.predator_prey.model.cost_map import CostMap
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Pair
from engine.analyses.predator_prey.model.path import efforts_under, simulate
from engine.analyses.predator_prey.read import Study
from engine.declare.charts import NEUTRAL, Axis, Contours, Figure, Gesture, HeatMap, Layer, Line, Points
from engine.declare.sheet import Sheet
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text

PIXELS = 90  # along each side of a map that is read from the grid
CONTOURS = 9
STARTS_ALONG = 4  # each side of the plane, for the figures of many paths
DOTS_APART = 0.03  # of the plane
DARKEST = 0.93  # the share of cells under the darkest colour, so that a few large harvests do not wash out the rest


def _centres(top: Pair) -> tuple[Array, Array]:
    middles = (np.arange(PIXELS) + 0.5) / PIXELS
    return middles * top[PREY], middles * top[PREDATOR]


def _map(
    study: Study,
    title: str,
    layers: tuple[Layer, ...],
    top: Pair,
    name: str = "",
    note: str = "",
    *,
    reported: bool = True,
) -> Figure:
    def move_start(sheet: Sheet, prey: float, predators: float) -> Sheet:
        """A click on the very edge gives a small stock, and never one outside, which would change the range."""
        prey, predators = np.clip((prey, predators), np.divide(top, 200), np.multiply(top, 0.99))
        return start_at(sheet, prey, predators)

    start = Points(_("Start"), [study.start[PREY]], [study.start[PREDATOR]], NEUTRAL, size=11)
    return Figure(
        title,
        Axis(study.stock_label(PREY)),
        Axis(study.stock_label(PREDATOR)),
        (*layers, start),
        name=name,
        note=note,
        reported=reported,
        gesture=Gesture(_("Move the start"), move_start),
        hint=_("Click to start from there."),
    )


def _levels(values: Array) -> tuple[float, ...]:
    """Round figures, closer together at low values, where the surface is flat and its trough lies."""
    shares = np.linspace(0.17, 0.93, CONTOURS) ** 2
    return tuple(sorted({significant(level, 2) for level in np.quantile(values, shares) if level > 0}))


def _years_apart(positions: Array) -> list[int]:
    """The years to mark with a dot, since dots that touch would hide the line."""
    years = [0]
    for year, position in enumerate(positions):
        if np.abs(position - positions[years[-1]]).max() > DOTS_APART:
            years.append(year)
    return years


def phase_plane(study: Study, findings: Findings) -> Figure:
    x1, x2 = _centres(study.plane_top)
    values, scale = findings.grid.values(*np.meshgrid(x1, x2)), Axis(heading_in(_("Value"), study.money))
    layers: list[Layer] = [
        HeatMap(_("Greatest value"), x1, x2, values, scale),
        Contours("", x1, x2, values, scale, _levels(values)),
    ]
    line = np.array([state.stocks for state in findings.line])
    if len(line) > 1 and np.ptp(line, axis=0).any():
        layers.append(Line(_("Sustainable steady states"), line[:, PREY], line[:, PREDATOR], 3))
    for policy in findings.policies:
        if policy.key != "alone":
            prey, predators = policy.path.stocks.T
            years = _years_apart(policy.path.stocks / study.plane_top)
            names = tuple(_("Year {year}").format(year=year) for year in years)
            layers.append(Line(policy.label, prey, predators, policy.series))
            layers.append(Points("", prey[years], predators[years], policy.series, names=names, size=6))
    if findings.steady:
        prey, predators = findings.steady.stocks
        layers.append(Points(_("Steady state"), [prey], [predators], 0, hollow=True, size=11))
    prey, predators = study.fishery.unfished
    layers.append(Points(_("Unfished"), [prey], [predators], NEUTRAL, hollow=True, size=9))
    note = _("Dots mark years. Along a contour, the greatest value is the same.")
    return _map(study, _("Where each policy takes the two stocks"), tuple(layers), study.plane_top, note=note)


def harvest_figures(study: Study, findings: Findings) -> tuple[Figure, ...]:
    x1, x2 = _centres(study.plane_top)
    surfaces = [(_("Most valuable"), x1, x2, findings.grid.harvests(x1, x2), study.plane_top)]
    if plane := findings.cost_map:
        across, up = _centres(study.map_top)
        harvests = (
            _smooth(plane, plane.harvests[..., PREY], across, up),
            _smooth(plane, plane.harvests[..., PREDATOR], across, up),
        )
        surfaces.append((_("Sustainable"), across, up, harvests, study.map_top))
    note = _("The darkest parts may exceed the scale.")
    hint = "" if plane else _("For the sustainable policy's harvests, tick the box on the Maps tab.")
    figures = []
    for policy, across, up, both, top in surfaces:
        for species, harvest in enumerate(both):
            label = study.harvest_label(species)
            name = _("{policy}: {what}").format(policy=policy, what=label)
            title = _("{policy}: {what} this year, from each pair of stocks").format(policy=policy, what=label)
            known = harvest[np.isfinite(harvest)]
            darkest = float(np.quantile(known, DARKEST)) if known.size else 0
            layer = HeatMap(label, across, up, harvest, Axis(label, low=0, high=darkest or None))
            figure = _map(study, title, (layer,), top, name, note, reported=plane is not None)
            figures.append(replace(figure, hint=hint or figure.hint))
    return tuple(figures)


def cost_figures(study: Study, findings: Findings) -> tuple[Figure, ...]:
    if (plane := findings.cost_map) is None:
        return ()
    scale = Axis(_("Value lost"), "share", low=0)
    rows, columns = np.nonzero(plane.cost == 0)
    layers = (
        HeatMap(_("Value lost"), plane.x1, plane.x2, plane.cost, scale),
        Contours("", plane.x1, plane.x2, plane.cost, scale, (0.02, 0.1, 0.25, 0.5, 0.75)),
        Points(_("Costs nothing"), plane.x1[columns], plane.x2[rows], 1, hollow=True, size=9),
    )
    if plane.done < 1:
        note = _("Filling in: {share} done.").format(share=whole_share_text(plane.done))
    else:
        note = _("The most is {cost}, for stocks up to {prey} and {predators}.").format(
            cost=whole_share_text(float(np.nan_to_num(plane.cost).max())),
            prey=number_text(plane.x1[-1]),
            predators=number_text(plane.x2[-1]),
        )
    title = _("What sustainability costs, from each pair of stocks")
    label = heading_in(_("Value"), study.money)
    ends = plane.ends.reshape(-1, 2)
    value_layers = (
        HeatMap(label, plane.x1, plane.x2, plane.sustainable, Axis(label)),
        Points(_("Where the paths end"), ends[:, PREY], ends[:, PREDATOR], 1, size=6),
    )
    return (
        _map(study, title, layers, study.map_top, _("From every start"), note),
        _map(
            study,
            _("The sustainable value, from each pair of stocks"),
            value_layers,
            study.map_top,
            _("Sustainable value"),
            reported=False,
        ),
    )


def _smooth(plane: CostMap, cells: Array, x1: Array, x2: Array) -> Array:
    """The cells' values between their middles, each weighing as a bell of half a cell. Far from any, it is blank."""
    across, up = (
        np.exp(-2 * ((x[:, None] - middles) / (2 * middles[0])) ** 2) for x, middles in ((x1, plane.x1), (x2, plane.x2))
    )
    weight = up @ np.isfinite(cells) @ across.T
    return np.where(weight > 0.3, up @ np.nan_to_num(cells) @ across.T / np.maximum(weight, 0.3), np.nan)


def many_starts(study: Study, findings: Findings) -> tuple[Figure, ...]:
    """Paths from around the edge of the plane. The sustainable ones come from the map, if it is made."""

    def around(cells: int) -> list[tuple[int, int]]:
        marks = np.unique(np.linspace(0, cells - 1, STARTS_ALONG).round().astype(int)).tolist()
        return [(row, column) for row in marks for column in marks if {row, column} & {0, cells - 1}]

    def figure(label: str, paths: list[Array], series: int, top: Pair) -> Figure:
        joined = np.concatenate([np.vstack([path, [np.nan, np.nan]]) for path in paths])
        firsts, lasts = (np.array([path[at] for path in paths]).T for at in (0, -1))
        layers = (
            Line(label, joined[:, PREY], joined[:, PREDATOR], series),
            Points(_("Other starts"), firsts[PREY], firsts[PREDATOR], series, hollow=True),
            Points(_("Where the paths end"), lasts[PREY], lasts[PREDATOR], 2, size=9),
        )
        return _map(study, _("{policy}: paths from many starts").format(policy=label), layers, top, label)

    fishery, (prey, predators) = study.fishery, study.plane_top
    starts = [(prey * (column + 1) / 15, predators * (row + 1) / 15) for row, column in around(14)]
    tried = (simulate(fishery, start, efforts_under(fishery, start, findings.grid.rule, 80)) for start in starts)
    groups = [(_("Most valuable"), [path.stocks for path in tried if path], 0, study.plane_top)]
    if plane := findings.cost_map:
        fair = [plane.paths[at].stocks for at in around(len(plane.x1)) if at in plane.paths]
        groups.append((_("Sustainable"), fair, 1, study.map_top))
    return tuple(figure(*group) for group in groups if group[1])
