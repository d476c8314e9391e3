"""The animals seen, aged, examined and collared, as the model's series."""

from dataclasses import replace
from math import log

import numpy as np

from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.sex_age.problem import (
    ADULTS,
    ALL,
    OLDER,
    YEARLINGS,
    YOUNG,
    Animals,
    Form,
    Kind,
    Series,
    Stage,
    cover,
)
from engine.analyses.estimate.pages.samples import AGES_EXAMINED, COLLARED, RATIOS, SEEN
from engine.analyses.estimate.read.study import Study
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, refuse
from engine.numerics.draws import Array
from engine.text.language import _

# The stage, and whether the row's figure belongs to the season of the row above.
TIMINGS = {
    "before": (Stage.BEFORE, False),
    "during": (Stage.DURING, False),
    "after": (Stage.AFTER, False),
    "spring": (Stage.SPRING, False),
    "january": (Stage.AFTER, True),
    "spring_before": (Stage.SPRING, True),
}
SCALES = {"young seen": Normal(0, 0.05), "males seen": Normal(-0.15, 0.25)}  # ln of how well, against the females
ERRORS = {"seen": 0.1, "aged": 0.1, "pregnant": 0.1, "ratios": 0.25}
EXAMINED = (YOUNG, YEARLINGS, ADULTS)
TABLE_WEIGHT = 20  # the table's pregnancy counts as a sample of this many


def moved(values: Array | np.ndarray, is_early: bool, last: float = np.nan) -> Array:
    return np.append(values[1:], last) if is_early else np.asarray(values, float)


def read_samples(study: Study, inputs: Inputs, ages: int) -> list[Series]:
    return [
        *_seen(study, inputs, ages),
        *_aged(study, ages),
        *(_pregnant(study, age) for age in AGES_EXAMINED),
        *_collars(study, inputs["collar_deaths"], ages),
    ]


def _sample(name: str, kind: Kind, these: Array, among: Array, *sides: Animals | None, scale: str = "") -> Series:
    """`these` out of `among`, whose odds are those of the first side against the second. No animals is no sample."""
    values = np.where(among > 0, these, np.nan)
    return Series(
        name, kind, values, *sides, form=Form.BINOMIAL, trials=np.where(np.isnan(values), 0, among),
        error=kind if kind in ERRORS else "", scales=(scale,) if scale else (),
    )  # fmt: skip


def _refuse_if_more(study: Study, parts: Array, whole: str, key: str) -> None:
    for at in np.flatnonzero(parts > np.nan_to_num(study.column(whole))):
        text = _("This is more than there are under “{column}”. Correct one of them.")
        raise refuse(text.format(column=study.label(whole)), study.rows[at].place(key))


def _seen(study: Study, inputs: Inputs, ages: int) -> list[Series]:
    """The young against the females, then the males against both, so that no animal counts twice."""
    stage, early = TIMINGS[study.seen_timing]
    if study.has(SEEN[0], SEEN[2]) and not study.has(SEEN[1]):
        text = _("The young and the males that were seen are set against the females. Fill in this column.")
        raise refuse(text, Place("records", None, SEEN[1]))
    young, females, males, young_ratio, male_ratio = (moved(study.column(key), early) for key in (*SEEN, *RATIOS))
    older = OLDER if study.has(SEEN[0], RATIOS[0]) else ALL
    with_females = cover(ages, males=YEARLINGS) * inputs["yearling_males_unseen"]
    of_young, of_females = cover(ages, females=YOUNG, males=YOUNG), cover(ages, females=older) + with_females
    calves, hinds, stags, both = (
        Animals(stage, one)
        for one in (of_young, of_females, cover(ages, males=older) - with_females, of_young + of_females)
    )
    has_young, names = np.isfinite(young), (_("Young among females and young seen"), _("Males among all seen"))
    counts = [
        (names[0], young, young + females, calves, hinds, "young seen"),
        (names[1], males, males + females + young, stags, both, "males seen"),
        (_("Males among adults seen"), males, np.where(has_young, np.nan, males + females), stags, hinds, "males seen"),
    ]
    ratios = [
        (RATIOS[0], young_ratio, young, calves, "young seen"),
        (RATIOS[1], male_ratio, males, stags, "males seen"),
    ]
    return [
        *(
            _sample(name, "seen", these, among, top, bottom, scale=scale)
            for name, these, among, top, bottom, scale in counts
        ),
        *(
            Series(
                study.label(key),
                "seen",
                np.where((ratio > 0) & np.isnan(numbers), ratio, np.nan),
                top,
                hinds,
                error="ratios",
                scales=(scale,),
            )
            for key, ratio, numbers, top, scale in ratios
        ),
    ]


def _aged(study: Study, ages: int) -> list[Series]:
    found = []
    for sex, name in (("females", _("Yearlings among aged females")), ("males", _("Yearlings among aged males"))):
        yearlings, adults = (study.column(f"aged_{age}_{sex}") for age in ("yearling", "adult"))
        top, bottom = (Animals(Stage.CULLED, cover(ages, **{sex: part})) for part in (YEARLINGS, ADULTS))
        found.append(_sample(name, "aged", yearlings, yearlings + adults, top, bottom))
    return found


def _examined(study: Study, age: str) -> Series:
    pregnant = study.column(f"pregnant_{age}")
    _refuse_if_more(study, pregnant, f"examined_{age}", f"pregnant_{age}")
    return _sample(study.label(f"pregnant_{age}"), "pregnant", pregnant, study.column(f"examined_{age}"), None)


def _pooled(sample: Series) -> tuple[float, float]:
    assert sample.trials is not None
    return float(np.nansum(sample.values)), float(sample.trials.sum())


def _mothers(at_cull: slice, ages: int) -> np.ndarray:
    """A female gives birth one class older than she was at the cull."""
    return np.unique(np.minimum(np.arange(ages)[at_cull] + 1, ages - 1))


def with_pregnancy_found(columns: dict[str, Array], study: Study) -> dict[str, Array]:
    """The table's pregnancy, moved towards that of all the females examined. How many young live is still fitted."""
    pregnancy = columns["pregnancy"]
    found = np.zeros((len(pregnancy), 2))
    for age, at_cull in zip(AGES_EXAMINED, EXAMINED, strict=True):
        found[_mothers(at_cull, len(pregnancy))] += _pooled(_examined(study, age))
    pregnant, examined = found.T
    return columns | {"pregnancy": (TABLE_WEIGHT * pregnancy + pregnant) / (TABLE_WEIGHT + examined)}


def _pregnant(study: Study, age: str) -> Series:
    """Year by year, it tells the good years for births from the bad."""
    pregnant, examined = _pooled(sample := _examined(study, age))
    return replace(sample, level=log((pregnant + 0.5) / (examined - pregnant + 0.5)))


def _collars(study: Study, deaths: str | None, ages: int) -> list[Series]:
    """Three fates are two binomials: shot or not, and then dead or not."""
    covers = (cover(ages, females=OLDER), cover(ages, males=OLDER), cover(ages, females=YOUNG, males=YOUNG))
    found = []
    for key, classes in zip((f"collared_{group}" for group in COLLARED), covers, strict=True):
        at_risk, shot, died = (study.column(key + fate) for fate in ("", "_shot", "_died"))
        _refuse_if_more(
            study, np.nansum([shot, died], axis=0), key, key + ("_died" if study.has(f"{key}_died") else "_shot")
        )
        fate = Stage.DIED
        if study.has(f"{key}_died") and not study.has(f"{key}_shot"):
            if deaths is None:
                text = _("No collared animals are recorded as shot. Say whether those that died include them.")
                raise refuse(text, Place("collar_deaths"))
            fate = Stage.LOST if deaths == "all" else Stage.DIED
        for name, these, among, stages in (
            (f"{key}_shot", shot, at_risk, (Stage.CULLED, Stage.AFTER)),
            (f"{key}_died", died, at_risk - np.nan_to_num(shot), (fate, Stage.SPRING)),
        ):
            found.append(
                _sample(study.label(name), "collars", these, among, *(Animals(one, classes) for one in stages))
            )
    return found
