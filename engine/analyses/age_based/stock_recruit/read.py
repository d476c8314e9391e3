"""Pairs of stock and recruits, from the sheet's own table or a cohort sheet, and the life of one recruit."""

import numpy as np

from engine.analyses.age_based.handover import FromCohort, FromYieldPerRecruit, Pairs
from engine.analyses.common.linked import handed_over
from engine.analyses.common.phrases import years_text
from engine.analyses.common.table_rows import refuse_if_tiny
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import list_text


def cohort_of(inputs: Inputs, context: Context, warnings: list[Problem]) -> FromCohort | None:
    if inputs["cohort"] is None:
        return None
    cohort = handed_over(inputs, "cohort", context, warnings)
    assert isinstance(cohort, FromCohort)
    return cohort


def read_pairs(inputs: Inputs, cohort: FromCohort | None) -> tuple[Pairs, list[Problem]]:
    if cohort is None:
        return _from_table(inputs["records"], inputs["lag"])
    if cohort.pairs is None:
        text = _("That sheet has no breeding stock. Enter the maturity of each age on its Ages tab.")
        raise refuse(text, Place("cohort"))
    warnings = []
    if inputs["records"] or inputs["lag"]:
        text = _("The records come from the cohort sheet, already paired, so this table and its lag are not used.")
        warnings.append(Problem(text, Place("records"), rank=Rank.NOTE))
    if cohort.unsettled:
        text = _("The year classes of {years} are left out, since the catches do not yet settle them.")
        warnings.append(Problem(text.format(years=years_text(cohort.unsettled)), Place("cohort"), rank=Rank.NOTE))
    return cohort.pairs, warnings


def _by_year(records: list[Record], lag: int) -> dict[int, Record] | None:
    """In order. None if the years are left out."""
    if all(record["year"] is None for record in records):
        if lag:
            raise refuse(_("Pairing by year needs the years. Fill them in, or enter 0 here."), Place("lag"))
        return None
    by_year: dict[int, Record] = {}
    for record in records:
        if record["year"] is None:
            raise refuse(_("This is blank. Fill it in, or clear the whole column."), record.place("year"))
        if by_year.setdefault(record["year"], record) is not record:
            text = _("There are two rows for {what}. Remove or change one of them.")
            raise refuse(text.format(what=record["year"]), record.place("year"))
    return dict(sorted(by_year.items()))


def _from_table(records: list[Record], lag: int) -> tuple[Pairs, list[Problem]]:
    if not records:
        raise refuse(_("This table is empty. Type or paste its rows, or choose a cohort sheet."), Place("records"))
    by_year = _by_year(records, lag)
    rows = by_year or {record.index + 1: record for record in records}
    kept: list[tuple[float, float, float]] = []
    blank: dict[str, Place] = {}
    zero: dict[str, Place] = {}
    last = max(rows)
    for key, parents in rows.items():
        if key + lag > last:
            break
        name, young = str(key) if by_year else _("row {number}").format(number=key), rows.get(key + lag)
        if young is None:
            blank[name] = parents.place("recruits")
            continue
        for record, column in ((parents, "stock"), (young, "recruits")):
            refuse_if_tiny(record, column)
            if not record[column]:
                (blank if record[column] is None else zero)[name] = record.place(column)
                break
        else:
            kept.append((key, parents["stock"], young["recruits"]))
    texts = (
        (blank, _("Left out for want of a stock or its recruits: {rows}.")),
        (zero, _("Left out, since 0 has no logarithm: {rows}. If breeding truly failed, the curve is too hopeful.")),
    )
    warnings = [Problem(text.format(rows=list_text(list(at))), next(iter(at.values()))) for at, text in texts if at]
    years, stock, recruits = np.array(kept, float).reshape(-1, 3).T
    return Pairs(stock, recruits, years if by_year else None), warnings


def read_joined(
    inputs: Inputs, cohort: FromCohort | None, context: Context, warnings: list[Problem]
) -> FromYieldPerRecruit | None:
    if inputs["per_recruit"] is None:
        return None
    joined = handed_over(inputs, "per_recruit", context, warnings)
    assert isinstance(joined, FromYieldPerRecruit)
    if joined.life.spawning is None:
        raise refuse(
            _("That sheet has no breeding stock. Enter the maturity of each age on its Ages tab."), Place("per_recruit")
        )
    if cohort and cohort.ages[0] != joined.life.ages[0]:
        text = _("That sheet starts at age {its}, but these recruits are of age {ours}. Start it at the same age.")
        raise refuse(text.format(its=joined.life.ages[0], ours=cohort.ages[0]), Place("per_recruit"))
    if cohort and not _breed_alike(cohort, joined):
        text = _("That sheet and the cohort sheet differ in weight or maturity, so the total yield may be wrong.")
        warnings.append(Problem(text, Place("per_recruit"), rank=Rank.DANGER))
    return joined


def _breed_alike(cohort: FromCohort, joined: FromYieldPerRecruit) -> bool:
    assert cohort.spawning is not None
    assert joined.life.spawning is not None
    shared = min(cohort.ages.size, joined.life.ages.size)
    return bool(np.allclose(cohort.spawning[:shared], joined.life.spawning[:shared], rtol=0.1))
