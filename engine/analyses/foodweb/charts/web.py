"""The web in its starting year: its diagram, and what becomes of each group's production."""

import numpy as np

from engine.analyses.foodweb.doubts import MOST_EE
from engine.analyses.foodweb.findings import short
from engine.analyses.foodweb.model.web import Array, ratio
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Network, Points, Threshold
from engine.text.language import _

MOST_BARS = 12  # as many names as an axis has room for
FAINTEST_LINK = 0.05  # of a predator's diet
LANES, ROWS = 5, 16  # names that fit across the diagram, and up it


def web_chart(fishery: Fishery) -> Chart:
    return Chart("web", _("Food web"), (_diagram(fishery),))


def _diagram(fishery: Fishery) -> Figure:
    start, web = fishery.start, fishery.start.web
    x, level = _places(start.trophic_level)
    size = np.log(np.maximum(start.biomass, start.biomass[web.is_living].min()))
    kind = np.select(
        [start.ee > MOST_EE, web.is_detritus, web.is_producer, web.catch.any(axis=1)], [1, NEUTRAL, 2, 0], 4
    )
    keys = {2: _("Producer"), 0: _("Fished"), 4: _("Not fished"), NEUTRAL: _("Detritus"), 1: _("EE over 1")}
    network = Network(
        "",
        x,
        level,
        tuple(short(name, 20) for name in fishery.groups.names),
        7 + 13 * (size - size.min()) / max(float(np.ptp(size)), 1),
        tuple(kind.tolist()),
        tuple((int(i), int(j), float(web.diet[i, j])) for i, j in np.argwhere(web.diet[:-1] >= FAINTEST_LINK)),
    )
    return Figure(
        _("Who eats whom"),
        Axis("", hidden=True, low=-0.03, high=1),
        Axis(_("Trophic level"), low=0.6),
        (network, *(Points(label, [], [], series) for series, label in keys.items() if series in kind)),
        note=_(
            "A larger dot is more biomass. A line is 5% or more of the upper group's diet. "
            "Crowded groups are moved apart."
        ),
    )


def _places(levels: Array) -> tuple[Array, Array]:
    """Groups are dealt into lanes from the lowest up, and spread out within each so that every name has a line."""
    order, x, y = np.argsort(levels, kind="stable"), np.empty(len(levels)), np.empty(len(levels))
    gap = max(float(np.ptp(levels)), 1) / max(ROWS, len(levels) / LANES)
    for lane in range(LANES):
        own = order[lane::LANES]
        steps = gap * np.arange(len(own))
        pushed_up, pushed_down = (
            np.maximum.accumulate(levels[own] - steps),
            np.minimum.accumulate((levels[own] - steps)[::-1])[::-1],
        )
        x[own], y[own] = (
            2 * lane % LANES / LANES,
            steps + (pushed_up + pushed_down) / 2,
        )
    return x, y


def balance_chart(fishery: Fishery) -> Chart:
    order = np.argsort(-fishery.start.ee, kind="stable")
    pages = np.array_split(order, -(-len(order) // MOST_BARS))
    return Chart("balance", _("Balance"), tuple(_uses(fishery, page, is_first=page is pages[0]) for page in pages))


def _uses(fishery: Fishery, groups: np.ndarray, *, is_first: bool) -> Figure:
    start, groups = fishery.start, groups[::-1]
    production = start.production[groups]
    eaten: Array = ratio(start.eaten[groups].sum(axis=1), production)
    caught = ratio(start.web.catch[groups].sum(axis=1), production)
    at = np.arange(len(groups))
    return Figure(
        _("What becomes of each group's production"),
        Axis(_("Share of production (EE)"), "share", low=0),
        Axis(_("Group"), names=tuple(short(fishery.groups[group]) for group in groups)),
        (
            Bars(_("Caught, on top of what is eaten"), at, eaten + caught, 4),
            Bars(_("Eaten"), at, eaten, 0),
            Threshold(_("All that is produced"), 1, vertical=True, danger=True),
        ),
        name=_("Most fully used") if is_first else _("From {name}").format(name=fishery.groups[groups[-1]]),
        note=_("A bar past 100% is a group that loses more than it produces."),
        reported=is_first,
    )
