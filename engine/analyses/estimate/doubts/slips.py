"""Figures so far out of line that they may be slips of the pen. Found before the fit, which would bend to meet them."""

import numpy as np

from engine.analyses.estimate.model.index import Index, method_of
from engine.analyses.estimate.pages.records import CULL_PARTS
from engine.analyses.estimate.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import count_text, number_text, quoted

LEAST_JUMP, PLAIN_JUMP = np.log(2.5), np.log(8)  # of a survey: never remarked, and always
USUAL_JUMPS = 7  # times the survey's median change, which is 4.7 standard deviations
A_YEARS_CHANGE = 0.3  # on the log scale, allowed for each year without a survey
SPIKE, ALONE = 6, 2.5  # times the years beside it: one column of the cull, and the most for each of the others
RECORD = 1.5  # times that column's largest in any other year
FEW = 5  # animals, added so that small counts may differ by chance


def slip_doubts(study: Study) -> list[Problem]:
    return [*(problem for index in study.indices for problem in _survey_jump(study, index)), *_cull_spikes(study)]


def _survey_jump(study: Study, index: Index) -> list[Problem]:
    """The latest jump within one method. The way back from a spike is not a jump of its own."""
    at = np.flatnonzero(np.isfinite(index.values))
    if len(at) < 4:
        return []
    steps = np.diff(np.log(index.values[at] + FEW * index.is_count)) * (np.diff(method_of(index)[at]) == 0)
    errors = np.nan_to_num((0 if index.errors is None else index.errors[at]) / np.maximum(index.values[at], 1e-9))
    limit = np.clip(USUAL_JUMPS * np.median(abs(steps)), LEAST_JUMP, PLAIN_JUMP) + A_YEARS_CHANGE * (np.diff(at) - 1)
    jumps = np.flatnonzero(abs(steps) > np.maximum(limit, 3 * np.hypot(errors[:-1], errors[1:])))
    if not len(jumps):
        return []
    last = jumps[-1] - (jumps[-1] > 0 and -steps[jumps[-1] - 1] / steps[jumps[-1]] > 0.6)
    before, after = at[last], at[last + 1]
    text = _(
        "{name} jumps from {before} in {first} to {after} in {second}, and the estimate leans on that. "
        "Check both figures, and whether the method changed."
    ).format(
        name=quoted(index.name), first=study.years[before], second=study.years[after],
        before=number_text(index.values[before]), after=number_text(index.values[after]),
    )  # fmt: skip
    row = study.rows[after]  # a linked survey has no cell in it
    return [Problem(text, row.place(index.key) if index.key in row.cells else Place("records"), True, Rank.DANGER)]


def _cull_spikes(study: Study) -> list[Problem]:
    """A new quota moves all the columns together, and a slip moves one."""
    keys = [key for key in ("harvest", *CULL_PARTS) if study.has(key)]
    if not keys or len(study.years) < 4:
        return []
    culls, found = np.array([study.column(key) for key in keys]) + FEW, []
    beside = np.pad(culls, ((0, 0), (1, 1)), constant_values=np.nan)
    times = culls / np.fmax(beside[:, :-2], beside[:, 2:])
    for column, year in np.argwhere(times > SPIKE):
        is_a_record = culls[column, year] > RECORD * np.nanmax(np.delete(culls[column], year))
        if is_a_record and (times[:, year] > ALONE).sum() == 1:
            text = _("{name} is {value} in {year}, far above any other year, and the estimate leans on that. Check it.")
            value, row = count_text(culls[column, year] - FEW), study.rows[year]
            text = text.format(name=quoted(study.label(keys[column])), value=value, year=study.years[year])
            found.append(Problem(text, row.place(keys[column]), True, Rank.DANGER))
    return found
