"""The charts of the policy sheet."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.foodweb.charts.web import MOST_BARS
from engine.analyses.foodweb.charts.years import change_figure
from engine.analyses.foodweb.findings import measure_labels, money_text, short
from engine.analyses.foodweb.model.policy import JOBS, PROFIT, Policy
from engine.analyses.foodweb.model.web import Array
from engine.analyses.foodweb.policy.findings.found import SHOWN, Findings, frontier_name, point_name, shown
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Gesture, Layer, Line, Points, Show, Threshold
from engine.declare.sheet import Sheet
from engine.text.language import _
from engine.text.wording import number_text

FEWEST_GROUPS = 4
LONGEST = 5  # times today's


def policy_charts(found: Findings) -> tuple[Chart, ...]:
    details = [_details(found, name, policy, reported=True) for name, policy in found.named.items()]
    for (gain, measure), frontier in found.frontiers.items():
        details += [_details(found, point_name(gain, measure, point), policy) for point, policy in enumerate(frontier)]
    charts = (
        Chart("frontier", _("Trade-off"), tuple(_frontier(found, *pair) for pair in found.frontiers)),
        Chart("policy", _("Fleets and stocks"), tuple(details)),
        Chart("objectives", _("Three objectives"), _objectives(found) if found.extremes else ()),
        Chart("buy_back", _("Buy-back"), _buy_back(found)),
        Chart("variants", _("Other assumptions"), _variants(found) if found.variants else ()),
    )
    return tuple(chart for chart in charts if chart.figures)


def _axis(objective: int) -> Axis:
    if objective == PROFIT:
        return Axis(_("Present value of profit"))
    return Axis(measure_labels()[SHOWN[objective]])


def _along(policies: Sequence[Policy], objective: int) -> Array:
    return np.array([shown(policy, objective) for policy in policies])


def _money_note(found: Findings) -> str:
    return _("Money is in {unit}.").format(unit=found.unit) if found.unit else ""


def _pick(names: list[str], x: Array, y: Array, _sheet: Sheet, at_x: float, at_y: float) -> Show:
    """The nearest point, as it looks on the screen."""
    distance = np.hypot((x - at_x) / (np.ptp(x) or 1), (y - at_y) / (2 * np.ptp(y) or 1))
    return Show("policy", names[int(np.argmin(distance))])


def _frontier(found: Findings, gain: int, measure: int) -> Figure:
    frontier, today = found.frontiers[gain, measure], found.choices.today
    names = [point_name(gain, measure, point) for point in range(len(frontier))]
    x, y = _along(frontier, measure), _along(frontier, gain)
    layers: list[Layer] = [Line(_("Best possible"), x, y), Points("", x, y, names=tuple(names))]
    pickable = [(names, x, y)]
    if gain == PROFIT:
        net = np.array([found.net(policy) for policy in frontier])
        layers.append(Line(_("After buy-back"), x, net, 1))
        pickable.append((names, x, net))
    marked = {
        name: policy for name, policy in found.named.items() if policy is found.weighted or policy is found.proposed
    }
    for series, (name, policy) in enumerate(marked.items(), 2):
        at = _along([policy], measure), _along([policy], gain)
        layers.append(Points(name, *at, series, names=(name,), size=11))
        pickable.append(([name], *at))
    at = _along([today], measure), _along([today], gain)
    layers.append(Points("", *at, NEUTRAL, names=(_("Today's fleets"),), named=True, hollow=True, size=12))
    every = [name for part in pickable for name in part[0]]
    pick = partial(
        _pick, every, np.concatenate([part[1] for part in pickable]), np.concatenate([part[2] for part in pickable])
    )
    return Figure(
        _("{frontier}: the best that can be had of both").format(frontier=frontier_name(gain, measure)),
        _axis(measure),
        _axis(gain),
        tuple(layers),
        name=frontier_name(gain, measure),
        note=_money_note(found) if gain == PROFIT else "",
        gesture=Gesture(_("Pick a policy"), pick),
        hint=_("Click a point to see its fleets and stocks."),
        reported=gain == PROFIT or measure == found.measures[0],
    )


def _details(found: Findings, name: str, policy: Policy, *, reported: bool = False) -> Figure:
    fishery = found.fishery
    most_changed = np.argsort(-np.abs(policy.effort - 1), kind="stable")[: MOST_BARS - FEWEST_GROUPS]
    fleets = sorted(most_changed.tolist(), key=lambda fleet: policy.effort[fleet])
    ranked = [int(group) for group in np.argsort(policy.relative, kind="stable") if fishery.start.web.is_living[group]]
    each_end = max(MOST_BARS - len(fleets), FEWEST_GROUPS) // 2
    groups = list(dict.fromkeys(ranked[:each_end] + ranked[-each_end:]))
    title = _("{policy}: profit {profit}, buy-back {cost}").format(
        policy=name,
        profit=number_text(policy.scores[PROFIT]),
        cost=money_text(found.buy_back(policy).sum(), found.unit),
    )
    parts = [
        (_("Effort"), [fishery.fleets[fleet] for fleet in fleets], policy.effort[fleets]),
        (
            _("Biomass at the end: worst and best off"),
            [fishery.groups[group] for group in groups],
            policy.relative[groups],
        ),
    ]
    return change_figure(title, parts, name, reported=reported)


def _buy_back(found: Findings) -> tuple[Figure, ...]:
    costs, label = found.buy_back(found.chosen), heading_in(_("Buy-back cost"), found.unit)
    order = np.argsort(costs, kind="stable")[-MOST_BARS:]
    note = _("A boat is bought for {years:g} years of its landed value. A fleet that grows costs nothing.")
    figures = [
        Figure(
            _("The cost of buying out each fleet: {policy}").format(policy=next(iter(found.named))),
            Axis(label, low=0),
            Axis(
                "", names=tuple(f"{short(found.fishery.fleets[fleet])}  {number_text(costs[fleet])}" for fleet in order)
            ),
            (Bars(_("Buy-back cost"), np.arange(len(order)), costs[order], 1),),
            name=_("By fleet"),
            note=note.format(years=found.multiple),
            reported=False,
        )
    ]
    for (gain, measure), frontier in found.frontiers.items():
        if gain == PROFIT:
            x, y = _along(frontier, measure), np.array([found.buy_back(policy).sum() for policy in frontier])
            names = [point_name(gain, measure, point) for point in range(len(frontier))]
            figures.append(
                Figure(
                    _("The cost of reaching each point of the frontier"),
                    _axis(measure),
                    Axis(_("Buy-back cost"), low=0),
                    (Line(_("Buy-back cost"), x, y, 1), Points("", x, y, 1, names=tuple(names))),
                    name=frontier_name(gain, measure),
                    note=_money_note(found),
                    gesture=Gesture(_("Pick a policy"), partial(_pick, names, x, y)),
                    hint=_("Click a point to see its fleets and stocks."),
                    reported=measure == found.measures[0],
                )
            )
    return tuple(figures)


def _variants(found: Findings) -> tuple[Figure, ...]:
    measure, fleets = found.measures[0], found.fishery.fleets
    cases = [(_("As entered"), found.choices.today, found.chosen, found.frontiers.get((PROFIT, measure), []))]
    cases += [(variant.name, variant.today, variant.best, variant.frontier) for variant in found.variants]
    at, width = np.arange(len(fleets))[::-1], 0.8 / len(cases)
    efforts = Figure(
        _("Each fleet's best effort under other assumptions"),
        Axis(_("Effort (today = 1)"), low=0),
        Axis("", names=tuple(short(name) for name in reversed(fleets.names))),
        (
            *(
                Bars(name, at + 0.4 - (series + 0.5) * width, best.effort, series, base=1, width=width)
                for series, (name, _today, best, _frontier) in enumerate(cases)
            ),
            Threshold(_("Today"), 1, vertical=True),
        ),
        name=_("Efforts"),
        note=_("A cut is safer advice when all of a fleet's bars point left."),
    )
    if not found.frontiers:
        return (efforts,)
    layers: list[Layer] = []
    for series, (name, today, _best, frontier) in enumerate(cases):
        layers.append(Line(name, _along(frontier, measure), _along(frontier, PROFIT), series))
        layers.append(
            Points("", _along([today], measure), _along([today], PROFIT), series, names=(name,), hollow=True, size=9)
        )
    frontiers = Figure(
        _("The frontier under other assumptions"),
        _axis(measure),
        _axis(PROFIT),
        tuple(layers),
        name=_("Frontiers"),
        note=(_("A ring marks today's fleets under each.") + " " + _money_note(found)).strip(),
    )
    return frontiers, efforts


def _objectives(found: Findings) -> tuple[Figure, ...]:
    """Every fleet and every living group under the best policy for nature, for profit and for jobs."""
    labels = {found.measures[0]: _("Best for nature"), PROFIT: _("Most profit"), JOBS: _("Most jobs")}
    policies = {label: found.extremes[objective] for objective, label in labels.items() if objective in found.extremes}

    def figure(title: str, name: str, names: Sequence[str], values: list[Array]) -> Figure:
        at, width = np.arange(len(names))[::-1], 0.8 / len(policies)
        bars = (
            Bars(label, at + 0.4 - (series + 0.5) * width, np.minimum(each, LONGEST), series, base=1, width=width)
            for series, (label, each) in enumerate(zip(policies, values, strict=True))
        )
        note = _("Bars stop at {limit} times today's.").format(limit=LONGEST) if np.max(values) > LONGEST else ""
        axes = Axis(_("Share of today's"), "share", low=0), Axis("", names=tuple(map(short, reversed(names))))
        return Figure(title, *axes, (*bars, Threshold(_("Today"), 1, vertical=True)), name=name, note=note)

    fishery, start = found.fishery, found.fishery.start
    figures = [
        figure(
            _("Each fleet's effort under each objective"),
            _("Efforts"),
            fishery.fleets.names,
            [policy.effort for policy in policies.values()],
        )
    ]
    living = [group for group in np.argsort(-start.trophic_level, kind="stable").tolist() if start.web.is_living[group]]
    pages = np.array_split(living, -(-len(living) // (MOST_BARS + 1)))
    for number, page in enumerate(pages, 1):
        name = _("Biomass, from the top of the web: {number} of {count}").format(number=number, count=len(pages))
        figures.append(
            figure(
                name,
                name,
                [fishery.groups[group] for group in page],
                [policy.relative[page] for policy in policies.values()],
            )
        )
    return tuple(figures)
