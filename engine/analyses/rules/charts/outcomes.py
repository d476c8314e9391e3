"""The charts that compare the rules. A rule keeps its colour throughout."""

from collections.abc import Callable

from engine.analyses.common.phrases import heading_in
from engine.analyses.common.result_parts import fan
from engine.analyses.rules.charts.curve import curve_chart
from engine.analyses.rules.findings import Finding
from engine.analyses.rules.model.scenario import Array
from engine.analyses.rules.read import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _
from engine.text.wording import number_text, quoted

MOST_BANDS = 3  # more than these in one chart hide each other


def rules_charts(study: Study, findings: list[Finding], order: list[int]) -> tuple[Chart, ...]:
    stocks = _paths(
        study,
        findings,
        lambda finding: finding.outcome.stock,
        (_("The stock under each rule"), _("The stock under {rule}")),
        Axis(heading_in(_("Stock before the catch"), study.unit), low=0),
        _floor(study),
    )
    least = study.scenario.goal.min_catch
    catches = _paths(
        study,
        findings,
        lambda finding: finding.outcome.catch,
        (_("The catch under each rule"), _("The catch under {rule}")),
        Axis(heading_in(_("Catch"), study.unit), low=0),
        () if least is None else (Threshold(_("Least catch to live on"), least, danger=True),),
    )
    return (
        Chart("stock", _("Stock"), stocks),
        Chart("catch", _("Catch"), catches),
        Chart("risk", _("Risk"), (_catch_against_risk(study, findings), *_chances(study, findings))),
        Chart("one_run", _("One run"), tuple(_one_run(study, findings[i], reported=i == order[0]) for i in order)),
        curve_chart(study),
    )


def _years(study: Study) -> Axis:
    return Axis(_("Year") if study.first_year else _("Years from now"), "year")


def _floor(study: Study) -> tuple[Layer, ...]:
    floor = study.scenario.goal.floor
    return () if floor is None else (Threshold(_("Floor"), floor, danger=True),)


def _paths(
    study: Study,
    findings: list[Finding],
    ranges_of: Callable[[Finding], dict[str, Array]],
    titles: tuple[str, str],
    y: Axis,
    marks: tuple[Layer, ...],
) -> tuple[Figure, ...]:
    """All the rules together, then each with its ranges."""
    has_ranges = findings[0].score.runs > 1
    bands: list[Layer] = []
    lines: list[Layer] = []
    singles = []
    for series, finding in enumerate(findings):
        name, ranges = finding.rule.name, ranges_of(finding)
        years = study.years[: len(ranges["median"])]
        lines.append(Line(name, years, ranges["median"], series))
        if has_ranges:
            label = _("{rule}: 90% range").format(rule=name)
            bands.append(Band(label, years, ranges["q05"], ranges["q95"], series, in_legend=False))
            title = titles[1].format(rule=quoted(name))
            singles.append(
                Figure(title, _years(study), y, (*fan(years, ranges, series), *marks), name=name, reported=False)
            )
    note = _("Lines are medians. Each band holds 90% of that rule's runs.") if has_ranges else ""
    if len(bands) > MOST_BANDS:
        bands, note = [], _("Lines are medians, which hide the bad runs. Each rule's own chart has its range.")
    return Figure(titles[0], _years(study), y, (*bands, *lines, *marks), name=_("All rules"), note=note), *singles


def _catch_against_risk(study: Study, findings: list[Finding]) -> Figure:
    y, has_floor = Axis(heading_in(_("Mean catch"), study.unit)), study.scenario.goal.floor is not None
    across = [finding.score.risk if has_floor else finding.score.final_stock for finding in findings]
    catches, labels = [finding.score.mean_catch for finding in findings], tuple(f.rule.name for f in findings)
    # The names share one layer, under the coloured dots, so that they keep clear of each other.
    # Where there is no room for them all, the greatest catch is named first.
    named = sorted(zip(catches, across, labels, strict=True), reverse=True)
    ys, xs, ordered = zip(*named, strict=True)
    layers: list[Layer] = [Points("", xs, ys, NEUTRAL, names=ordered, named=True, size=12)]
    for series, finding in enumerate(findings):
        name = finding.rule.name
        layers.append(Points("", [across[series]], [catches[series]], series, names=(name,), size=12))
        if finding.tuned:
            tuned, names = finding.tuned.score, (_("{rule}, tuned").format(rule=name),)
            layers.append(Points("", [tuned.risk], [tuned.mean_catch], series, names=names, hollow=True, size=12))
    if not has_floor:
        x = Axis(heading_in(_("Final stock"), study.unit), low=0)
        return Figure(_("Mean catch against the stock that is left"), x, y, tuple(layers), name=_("Catch against risk"))
    notes = [_("The best rule is the highest one in the shaded zone.")]
    notes += [_("Hollow points are the rules once tuned.")] if any(finding.tuned for finding in findings) else []
    return Figure(
        _("Mean catch against risk"),
        Axis(_("Chance of ever falling under the floor"), "share", runs=findings[0].score.runs),
        y,
        (Threshold(_("Risk that you accept"), 0, upto=study.risk, vertical=True), *layers),
        name=_("Catch against risk"),
        note=" ".join(notes),
    )


def _chances(study: Study, findings: list[Finding]) -> list[Figure]:
    goal, runs = study.scenario.goal, findings[0].score.runs
    kinds = (
        ("below_floor", goal.floor, _("Under the floor"), _("Chance of having fallen under {level}")),
        ("recovered", goal.recovery, _("Recovery"), _("Chance that the stock is at {level} or more")),
        ("lean", goal.min_catch, _("A lean year"), _("Chance of having had a catch under {level}")),
    )
    figures = []
    for key, level, name, title in kinds:
        if level is not None:
            chances = [getattr(finding.score, key) for finding in findings]
            lines = tuple(
                Line(finding.rule.name, study.years[: len(chance)], chance, series)
                for series, (finding, chance) in enumerate(zip(findings, chances, strict=True))
            )
            y = Axis(_("Chance"), "share", low=0, high=1, runs=runs)
            heading = title.format(level=number_text(level))
            figures.append(Figure(heading, _years(study), y, lines, name=name, reported=runs > 1 and key != "lean"))
    return figures


def _one_run(study: Study, finding: Finding, *, reported: bool) -> Figure:
    run, years = finding.one_run, study.years
    layers = (
        Points(_("As counted"), years[:-1], run.seen, NEUTRAL, hollow=True, size=5),
        Line(_("True stock"), years, run.stock, 0),
        Line(_("Catch"), years[:-1], run.catch, 1),
    )
    return Figure(
        _("One possible future under {rule}").format(rule=quoted(finding.rule.name)),
        _years(study),
        Axis(heading_in(_("Stock and catch"), study.unit), low=0),
        (*layers, *_floor(study)),
        name=finding.rule.name,
        note=_("Every rule meets these same years. Another seed shows another future."),
        reported=reported,
    )
