"""The quota as an office issues it, next season's rule, and the worth of a better survey."""

from engine.analyses.common.species import capitalised
from engine.analyses.herd.conclusion.figures import last_season
from engine.analyses.herd.findings.quota import Offer, Rule
from engine.analyses.herd.read.study import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import quoted


def issued_table(study: Study, best: Offer, permits: ResultTable) -> ResultTable:
    """The permits are those of `permits`, added up."""
    words, half = study.words, len(permits.rows) // 2
    parts = (permits.rows[1:half], permits.rows[half + 1 :], permits.rows[::half], permits.rows)
    rows: list[dict[str, Cell]] = []
    for name, part, before in zip(
        (*map(capitalised, (words.females, words.males, words.young)), _("Total")),
        parts,
        (*last_season(study), study.season_before.culled),
        strict=True,
    ):
        animals, issued = (
            [cell for row in part if isinstance(cell := row[key], int | float)] for key in ("animals", "permits")
        )
        rows.append({"animals": name, "quota": sum(animals), "last_season": before, "largest": None})
        rows[-1]["permits"] = sum(issued) if len(issued) == len(part) else None
    rows[-1]["largest"] = study.review.largest_cull or None
    columns = (
        Measure("animals", _("Animals"), "text"),
        Measure("quota", _("Quota")),
        Measure("last_season", _("Last season's cull")),
        Measure("largest", _("Largest on record")),
        Measure("permits", _("Permits to issue")),
    )
    title = _("The quota for {year}, under {plan}").format(year=study.first_year, plan=quoted(best.plan.name))
    return ResultTable("issued", title, columns, tuple(rows))


def rule_table(rule: Rule) -> ResultTable:
    columns = (
        Measure("survey", _("If {survey} is about").format(survey=quoted(rule.survey)), "number"),
        Measure("quota", _("The quota for {year} will be about").format(year=rule.quota_year)),
    )
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"survey": found, "quota": significant(quota, 2)} for found, quota in rule.quotas.items()
    )
    title = _("What the survey of {year} will mean").format(year=rule.survey_year)
    note = _(
        "A guide. The real quota comes from adding the season to the records, which may tell more than the survey."
    )
    return ResultTable("rule", title, columns, rows, note=note)


def surveys_table(study: Study, worth: dict[str, tuple[float, float]]) -> ResultTable:
    runs, has_floor = study.scenario.runs, study.goal.floor is not None
    columns = (
        Measure("survey", _("Survey"), "text"),
        Measure("p_success", _("Chance of the aim"), "chance", runs),
        Measure("p_below_floor", _("Under floor by {year}").format(year=study.target_year), "chance", runs),
    )
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"survey": way, "p_success": success, "p_below_floor": risk if has_floor else None}
        for way, (success, risk) in worth.items()
    )
    return ResultTable("surveys", _("What a better survey would buy"), columns, rows)
