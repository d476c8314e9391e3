"""From the study to the records and priors of the model of one total."""

import numpy as np

from engine.analyses.estimate.model.total.problem import Priors, Records, Timing
from engine.analyses.estimate.pages.samples import SAMPLES
from engine.analyses.estimate.read.study import Study, read_growth, read_start, refuse_if_sizeless
from engine.analyses.estimate.read.surveys import log_range
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import quoted

FEWEST_SURVEYS = 5
TIMINGS: dict[str, Timing] = {"before": "before", "during": "during", "after": "after", "spring": "after"}


def read_total(study: Study, inputs: Inputs) -> tuple[Records, Priors]:
    timing = TIMINGS[study.timing]
    unused = 0 if timing == "after" else len(study.rows) - 1
    for at in np.flatnonzero(np.isnan(study.reported)):
        if at != unused:
            text = _("This is blank, and a missing cull is not a zero. Enter the cull, or your best guess.")
            raise refuse(text, study.rows[at].place("harvest"))
    surveyed = int(np.isfinite([index.values for index in study.indices]).any(axis=0).sum())
    if surveyed < FEWEST_SURVEYS:
        text = _(
            "There are too few years with a survey: {count}. "
            "An estimate needs at least {fewest}, and does better with 10 or more."
        )
        raise refuse(text.format(count=surveyed, fewest=FEWEST_SURVEYS), Place("records"))
    killed = np.nan_to_num(study.reported) * np.exp(study.unreported.mean) + np.nan_to_num(study.column("other_deaths"))
    priors = Priors(
        start=read_start(study, inputs, float(killed.mean())),
        growth=read_growth(study, inputs),
        process_scale=inputs["process_scale"],
        observation_scale=inputs["observation_scale"],
        capacity=log_range(inputs, "capacity"),
    )
    refuse_if_sizeless(study, np.delete(killed, unused))
    study.warnings.extend(_beyond_one_total(study))
    return Records(killed, study.indices, timing), priors


def _beyond_one_total(study: Study) -> list[Problem]:
    found = []
    if study.has(*SAMPLES):
        text = _("The model of one total does not use the animals seen, aged, examined or collared.")
        found.append(Problem(text, Place("model"), stands_alone=True))
    for index in study.indices:
        if index.covers != "all" or index.timing not in (None, study.timing):
            text = _(
                "The model of one total takes {name} to cover the whole herd, at the same time as the other surveys."
            )
            found.append(Problem(text.format(name=quoted(index.name)), Place("model"), True, Rank.DANGER))
    return found
