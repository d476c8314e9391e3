"""The animal's rates: the species', another species' from a few answers, or the user's own table."""

from dataclasses import replace

import numpy as np

from engine.analyses.common.classes import by_age, pregnancies
from engine.analyses.common.species import RATE_COLUMNS, Cited, Species, another_species, known_species, plain_words
from engine.analyses.estimate.model.sex_age.problem import Rates
from engine.analyses.estimate.model.sex_age.unknowns import growth_rates
from engine.analyses.estimate.pages.animal import ANOTHER, MOST_AGES, QUESTIONS
from engine.declare.inputs import Inputs
from engine.declare.problems import InputError, Place, Problem, refuse
from engine.numerics.draws import Array
from engine.text.language import _

ANY_DEER = (0.1, 0.3)


def read_species(inputs: Inputs) -> Species | None:
    named, own = known_species().get(inputs["species"]), dict.fromkeys(RATE_COLUMNS, Cited(_("Your own figure")))
    if inputs["classes"]:
        rows = by_age(inputs["classes"])
        columns = {key: tuple(row[key] or 0.0 for row in rows) for key in RATE_COLUMNS}
        columns["pregnancy"] = tuple(pregnancies(rows))
        if not any(p * n for p, n in zip(columns["pregnancy"], columns["litter"], strict=True)):
            raise refuse(
                _("With these rates no female ever breeds, so they cannot fit the estimate. Check them."),
                Place("classes"),
            )
        return Species(named.words if named else plain_words(), **columns, growth=None, cited=own)
    if inputs["species"] != ANOTHER:
        return named
    if blank := [key for key in QUESTIONS if inputs[key] is None]:
        text = _("Another species needs all five answers.")
        raise InputError(Problem(text, Place(key)) for key in blank)
    return replace(another_species(*(inputs[key] for key in QUESTIONS)), cited=own)


def columns_of(species: Species) -> dict[str, Array]:
    """With at least three ages, to tell yearlings from adults. Those past the limit are pooled."""
    rows = species.rows(max(species.ages, 3))
    columns = {key: np.array([row.get(key, 1.0) for row in rows], float) for key in RATE_COLUMNS}
    if len(rows) <= MOST_AGES:
        return columns
    last = MOST_AGES - 1
    reaching = np.cumprod([1, *columns["survival_female"][last:-1]])
    return {key: np.append(one[:last], np.average(one[last:], weights=reaching)) for key, one in columns.items()}


def rates_of(columns: dict[str, Array]) -> Rates:
    litter = columns["litter"]
    return Rates(
        survival=np.array([columns["survival_female"], columns["survival_male"]]),
        births=columns["pregnancy"] * litter,
        most_young=np.where(litter > 1, np.ceil(1.25 * litter), 1),
        selectivity=np.maximum(columns["selectivity"] / max(columns["selectivity"][1:].max(), 1e-9), 0.02),
    )


def usual_growth(species: Species | None) -> tuple[float, float]:
    """A 90% range of the yearly growth with no cull."""
    if species is None or species.growth:
        return species.growth if species and species.growth else ANY_DEER
    rates = rates_of(columns_of(species))
    growth = float(growth_rates(rates.survival[:1], rates.births[None])[0]) - 1
    return max(growth - (margin := max(0.06, 0.4 * growth)), -0.5), growth + margin
