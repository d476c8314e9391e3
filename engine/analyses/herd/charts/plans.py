"""The herd sheet's charts. A plan keeps its colour throughout."""

from itertools import count

import numpy as np

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q25, Q75, Q95
from engine.analyses.herd.model.scenario import FEMALES, MALES
from engine.analyses.herd.read.study import Study, generated_names
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _, year_text
from engine.text.wording import count_text, quoted

AFTER_THE_LEADERS = 8  # colours come round again with other dashes, and the advice's is the last to do so


def plan_colours(study: Study) -> dict[str, int]:
    """The plans that the sheet adds by itself have colours of their own, so that none moves when the user adds one."""
    names = generated_names(())
    if study.history:
        reserved = {names["revised"]: 0, _("The present cull"): 1, names["fixed"]: 4, _("No cull"): 5}
        reserved[names["manageable"]] = 3
    else:
        reserved = {names["revised"]: 3, names["fixed"]: 4, names["greatest"]: 4, names["surer"]: 5}
    free = [series for series in range(3) if series not in reserved.values()]
    known = {name: free[at] if at < len(free) else AFTER_THE_LEADERS + at for name, at in study.colours.items()}
    known |= reserved
    spare = (series for series in count() if series not in known.values())
    return {plan.name: known[plan.name] if plan.name in known else next(spare) for plan in study.plans}


def herd_charts(study: Study, findings: list[Finding], order: list[int], first: list[Figure], *,
                is_advised: bool) -> tuple[Chart, ...]:  # fmt: skip
    """If a quota `is_advised`, it is the first in `order`. The figures `first` lead the sizes."""
    advised, colours = findings[order[0]] if is_advised else None, plan_colours(study)
    culling = [index for index in order if findings[index].takes_animals] or order
    culls = (figure for i in culling for figure in _culls(study, findings[i], colours, reported=i == culling[0]))
    sizes = (_all_sizes(study, findings, advised, colours), *(_size(study, findings[i], colours) for i in order))
    charts = (
        Chart("size", _("Herd size"), (*first, *sizes)),
        Chart("risk", _("Risk"), _risks(study, findings, colours)),
        Chart("ages", _("Ages"), _pyramids(study, findings, order)),
        Chart("cull", _("Cull"), tuple(culls)),
    )
    # The user's own first plan leads, since the conclusion speaks of it.
    lessons = (_wrong_count(study, findings[i], reported=i == min(culling)) for i in sorted(culling))
    return charts if study.history else (*charts, Chart("count", _("Wrong count"), tuple(lessons)))


def _years() -> Axis:
    return Axis(_("Year"), "year")


def goal_layers(study: Study, scale: float = 1) -> list[Layer]:
    goal = study.goal
    layers: list[Layer] = []
    if goal.high is not None:
        layers.append(Threshold(_("Target"), (goal.low or 0) / scale, upto=goal.high / scale))
    elif goal.low is not None:
        layers.append(Threshold(_("Target: at least this"), goal.low / scale))
    if goal.floor is not None:
        layers.append(Threshold(_("Floor"), goal.floor / scale, danger=True))
    if goal.has_target:
        layers.append(Threshold("", study.target_year, vertical=True))
    return layers


def _all_sizes(study: Study, findings: list[Finding], advised: Finding | None, colours: dict[str, int]) -> Figure:
    bands: list[Layer] = []
    lines: list[Layer] = []
    for finding in findings:
        herd, series = finding.outcome.quantiles, colours[finding.plan.name]
        lines.append(Line(finding.plan.name, study.years, herd[:, MEDIAN], series))
        if finding.outcome.runs > 1 and (advised is None or finding is advised):
            label = _("{plan}: 90% range").format(plan=finding.plan.name)
            bands.append(Band(label, study.years, herd[:, Q05], herd[:, Q95], series, in_legend=advised is not None))
    # A herd left to grow would flatten the plans that are being weighed, so it may run off the top.
    hunted = [advised] if advised else [finding for finding in findings if finding.takes_animals] or findings
    top = 1.1 * max(
        *(finding.outcome.quantiles[:, Q75].max() for finding in hunted),
        *(finding.outcome.quantiles[: study.goal.year + 1, Q95].max() for finding in hunted),
        1.5 * study.scenario.herd.total,
        study.goal.high or 0,
        study.goal.low or 0,
        study.goal.floor or 0,
    )
    is_cut = any(finding.outcome.quantiles[:, Q95].max() > top for finding in findings)
    medians = _("Lines are medians.") if advised else _("Lines are medians. Each band holds 90% of that plan's runs.")
    notes = [medians] if bands else []
    notes += [_("What runs off the top is in the tables.")] if is_cut else []
    return Figure(
        _("Herd size under each plan"),
        _years(),
        Axis(_("Animals before the cull"), "count", low=0, high=float(top) if is_cut else None),
        (*bands, *lines, *goal_layers(study)),
        name=_("All plans"),
        note=" ".join(notes),
    )


def _size(study: Study, finding: Finding, colours: dict[str, int]) -> Figure:
    name, outcome = finding.plan.name, finding.outcome
    herd, series = outcome.quantiles, colours[name]
    bands = (
        Band(_("90% of runs"), study.years, herd[:, Q05], herd[:, Q95], series),
        Band(_("50% of runs"), study.years, herd[:, Q25], herd[:, Q75], series),
    )
    line = Line(_("Median") if outcome.runs > 1 else name, study.years, herd[:, MEDIAN], series)
    return Figure(
        _("Herd size under {plan}").format(plan=quoted(name)),
        _years(),
        Axis(_("Animals before the cull"), "count", low=0),
        (*(bands if outcome.runs > 1 else ()), line, *goal_layers(study)),
        name=name,
        reported=False,
    )


def _risks(study: Study, findings: list[Finding], colours: dict[str, int]) -> tuple[Figure, ...]:
    kinds = (
        ("below_floor", _("Under the floor"), _("Chance of having fallen under the floor")),
        ("in_target", _("In the target"), _("Chance of being in the target range")),
        ("above_target", _("Above the target"), _("Chance of being above the target range")),
        ("short", _("Too few left to cull"), _("Chance that the hunters have run out of animals")),
        ("died_out", _("Dying out"), _("Chance that the herd has died out")),
    )
    figures = []
    for key, name, title in kinds:
        chances = [getattr(finding.outcome, key) for finding in findings]
        if chances[0] is not None:
            lines = tuple(
                Line(finding.plan.name, study.years[: len(chance)], chance, colours[finding.plan.name])
                for finding, chance in zip(findings, chances, strict=True)
            )
            y = Axis(_("Chance"), "share", low=0, high=1, runs=findings[0].outcome.runs)
            reported = key in ("below_floor", "in_target") and findings[0].outcome.runs > 1
            figures.append(Figure(title, _years(), y, lines, name=name, reported=reported))
    return tuple(figures)


def _pyramids(study: Study, findings: list[Finding], order: list[int]) -> tuple[Figure, ...]:
    now = study.scenario.herd.numbers
    ages = np.arange(now.shape[1])
    names = (*(str(age) for age in ages[:-1]), f"{ages[-1]}+")
    figures = []
    for index in order:
        name, then = findings[index].plan.name, findings[index].outcome.mean_herd[study.goal.year]
        layers = (
            Bars(
                year_text(study.first_year),
                np.tile(ages + 0.25, 2),
                np.concatenate([-now[FEMALES], now[MALES]]),
                NEUTRAL,
                width=0.25,
            ),
            Bars(_("Females in {year}").format(year=study.target_year), ages - 0.13, -then[FEMALES], 1, width=0.5),
            Bars(_("Males in {year}").format(year=study.target_year), ages - 0.13, then[MALES], 0, width=0.5),
        )
        figures.append(
            Figure(
                _("The mean herd by sex and age under {plan}").format(plan=quoted(name)),
                Axis(_("← Females | Males →"), "mirrored"),
                Axis(_("Age"), names=names),
                layers,
                name=name,
                reported=index == order[0],
            )
        )
    return tuple(figures)


def _culls(study: Study, finding: Finding, colours: dict[str, int], *, reported: bool) -> list[Figure]:
    """Both sexes together, then each on its own."""
    outcome, years, plan = finding.outcome, study.years[:-1], finding.plan.name
    figures = []
    for sexes, name, measured in (
        ([FEMALES, MALES], plan, _("Animals a year")),
        ([FEMALES], _("{plan}: females").format(plan=plan), _("Females a year")),
        ([MALES], _("{plan}: males").format(plan=plan), _("Males a year")),
    ):
        taken = _("Taken, on average") if outcome.runs > 1 else _("Taken")
        layers: list[Layer] = [
            Bars(taken, years, outcome.mean_culled[:, sexes].sum(axis=(1, 2)), colours[plan], width=0.6),
            Points(_("Quota"), years, outcome.mean_quota[:, sexes].sum(axis=1), NEUTRAL),
        ]
        if outcome.runs > 1 and len(sexes) == 2:
            low, high = outcome.culled_quantiles[:, Q05], outcome.culled_quantiles[:, Q95]
            layers.insert(0, Band(_("90% of runs"), years, low, high, NEUTRAL))
        figure = Figure(
            _("The cull against its quota under {plan}").format(plan=quoted(plan)),
            _years(),
            Axis(measured, "count", low=0),
            tuple(layers),
            name=name,
            note=_("A bar that stops under its dot is a shortfall."),
            reported=reported and len(sexes) == 2,
        )
        figures.append(figure)
    return figures


def _wrong_count(study: Study, finding: Finding, *, reported: bool) -> Figure:
    fewer, as_counted, more = finding.if_miscounted
    paths = (
        (_("Really {herd}: the count was too low"), more, 1),
        (_("{herd}, as counted"), as_counted, 0),
        (_("Really {herd}: the count was too high"), fewer, 2),
    )
    lines = [Line(label.format(herd=count_text(path[0])), study.years, path, series) for label, path, series in paths]
    return Figure(
        _("How {plan} fares if the count was wrong").format(plan=quoted(finding.plan.name)),
        _years(),
        Axis(_("Animals before the cull"), "count", low=0),
        (*lines, *goal_layers(study)),
        name=finding.plan.name,
        note=_("Nothing else is left to chance in this chart."),
        reported=reported,
    )
