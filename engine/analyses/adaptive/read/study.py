"""From the sheet's inputs to the model's objects, and the weights after each count."""

from dataclasses import dataclass, fields, replace

import numpy as np

from engine.analyses.adaptive.model.learning import Trial
from engine.analyses.adaptive.model.policy import Task
from engine.analyses.adaptive.model.rivals import Array, Habitat, Rival, Species, System, reweighted
from engine.analyses.adaptive.read import mallard
from engine.analyses.adaptive.read.task import read_task
from engine.analyses.common.phrases import years_text
from engine.analyses.common.table_rows import arrays, counts_by_year
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import number_text

HABITAT_KEYS = ("habitat_constant", "habitat_carry_over", "habitat_variance")
FEWEST_PAIRS = 8  # of years running, to fit the habitat's carry-over


@dataclass(frozen=True)
class Study:
    system: System
    years: Array
    counts: Array  # NaN where there is none
    predicted: Array  # [rival, year]; NaN in a year that tests nobody
    weights: Array  # [rival, year], after that year's count
    now: int  # the place of the latest count
    task: Task | None  # None without regulations to choose between
    trial: Trial
    margin: float
    unit: str
    all_miss: bool  # no rival predicts the counts as well as the variance claims
    warnings: tuple[Problem, ...]

    @property
    def names(self) -> list[str]:
        return [rival.name for rival in self.system.rivals]

    @property
    def labels(self) -> list[str]:
        """The names as people are shown them. Scripts know the mallard's rivals by their keys."""
        plain = {
            "additive_weak": _("Hunting adds deaths, weak crowding"),
            "additive_strong": _("Hunting adds deaths, strong crowding"),
            "compensatory_weak": _("Hunting replaces deaths, weak crowding"),
            "compensatory_strong": _("Hunting replaces deaths, strong crowding"),
        }
        return [plain.get(name, name) for name in self.names]

    @property
    def tests(self) -> int:
        return int(np.isfinite(self.predicted[0]).sum())


def read_study(inputs: Inputs) -> Study:
    warnings: list[Problem] = []
    records, years, counts = counts_by_year(inputs["records"], "population", warnings)
    habitats, rates = arrays(records, "habitat", "harvest_rate")
    counts[counts == 0] = np.nan
    rivals, start, species = _rivals(inputs, warnings)
    habitat = _habitat(inputs, rivals, years, habitats, warnings)
    system = System(rivals, species, inputs["variance"], habitat)
    habitats = np.where(np.isnan(habitats) | (habitat.variance == 0), habitat.mean, habitats)

    predicted = np.full((len(rivals), len(years)), np.nan)
    predicted[:, 1:] = system.steps(counts[:-1], habitats[:-1], rates[:-1])[0]
    predicted[:, np.isnan(counts) | (np.diff(years, prepend=np.nan) != 1)] = np.nan
    if (untested := years[1:][np.isnan(predicted[0, 1:])]).size:
        text = _(
            "The weights stand still in {years}: a test needs that year's count, and the count and harvest rate of "
            "the year before."
        )
        warnings.append(Problem(text.format(years=years_text(untested)), Place("records")))
    misses = np.log(counts) - np.log(predicted)
    weights = reweighted(start, misses, system.variance)
    all_miss = _all_miss(misses[start > 0][:, np.isfinite(misses[0])], system.variance)
    if all_miss:
        text = _(
            "Every rival misses the counts by more than the variance of a prediction allows. "
            "Check the unit of the counts, add a rival, or raise the variance."
        )
        warnings.append(Problem(text, Place("variance"), rank=Rank.DANGER))
    now = int(np.flatnonzero(np.isfinite(counts))[-1])
    trial = Trial(counts[now], habitats[now], weights[:, -1], inputs["years"], inputs["runs"], inputs["seed"])
    task = read_task(inputs, system, counts, warnings)
    return Study(
        system,
        years,
        counts,
        predicted,
        weights,
        now,
        task,
        trial,
        inputs["safety_margin"],
        inputs["unit"] or "",
        all_miss,
        tuple(warnings),
    )


def _all_miss(misses: Array, variance: float) -> bool:
    """Whether even the best rival fails a chi-squared test at 0.1%."""
    from scipy.special import chdtrc  # noqa: PLC0415

    return bool(misses.size and chdtrc(misses.shape[1], (misses**2).sum(axis=1).min() / variance) < 0.001)


def _rivals(inputs: Inputs, warnings: list[Problem]) -> tuple[tuple[Rival, ...], Array, Species]:
    given = {field.name: inputs[field.name] for field in fields(Species) if inputs[field.name] is not None}
    if not inputs["rivals"]:
        text = _(
            "There are no rivals, so the US mallard model of 2012 fills every blank, with the population in "
            "millions. For any other population, enter your own rivals."
        )
        warnings.append(Problem(text, Place("rivals"), rank=Rank.DANGER))
        return mallard.RIVALS, np.ones(len(mallard.RIVALS)), replace(mallard.SPECIES, **given)
    start = np.array([record["weight"] for record in inputs["rivals"]])
    if not start.any():
        raise refuse(
            _("Every first weight is zero. Give at least one rival some weight."), Place("rivals", None, "weight")
        )
    return tuple(map(_rival, inputs["rivals"])), start, Species(**given)


def _rival(record: Record) -> Rival:
    female, male = record["survival_female"], record["survival_male"]
    return Rival(
        record["model"],
        record["hunting"] == "compensatory",
        female,
        female if male is None else male,
        record["young"],
        record["crowding"],
        record["habitat_effect"],
        record["curve"],
        record["survival_young"],
    )


def _habitat(inputs: Inputs, rivals: tuple[Rival, ...], years: Array, index: Array, warnings: list[Problem]) -> Habitat:
    if not any(rival.habitat_effect for rival in rivals):
        return Habitat(0)
    known, place = np.isfinite(index), Place("records", None, "habitat")
    blank = [key for key in HABITAT_KEYS if inputs[key] is None]
    if not blank:
        habitat = Habitat(*(inputs[key] for key in HABITAT_KEYS))
    elif len(blank) < len(HABITAT_KEYS):
        raise refuse(_("Fill in all three figures for how habitat varies, or none of them."), Place(blank[0]))
    elif not inputs["rivals"]:
        habitat = mallard.PONDS
    elif known.any():
        habitat = fitted_habitat(years[known], index[known])
    else:
        raise refuse(
            _("The rivals have a habitat effect, but there is no index. Fill in this column, or clear the effects."),
            place,
        )
    if not known.all():
        text = _("The habitat index is blank in {years}, so its long-run mean of {mean} is used.")
        warnings.append(Problem(text.format(years=years_text(years[~known]), mean=number_text(habitat.mean)), place))
    varies = known.any() and habitat.spread > 1e-9 * max(abs(habitat.mean), 1e-9)
    return habitat if varies else Habitat(habitat.mean)


def fitted_habitat(years: Array, index: Array) -> Habitat:
    """The records' own mean, variance and correlation from one year to the next."""
    mean, variance = float(index.mean()), float(index.var(ddof=1)) if len(index) > 1 else 0.0
    products = ((index[1:] - mean) * (index[:-1] - mean))[np.diff(years) == 1]
    carry_over = (
        float(np.clip(products.mean() / variance, -0.95, 0.95)) if len(products) >= FEWEST_PAIRS and variance else 0.0
    )
    return Habitat(mean * (1 - carry_over), carry_over, variance * (1 - carry_over**2))
