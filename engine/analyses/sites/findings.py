"""Each comparison that the table allows: growth or density, against the harvest rate or the class of hunting."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.sites.model.regression import Array, Fit, association, fit_sites
from engine.analyses.sites.pages import classes
from engine.analyses.sites.read import read_errors, read_habitat, site_name
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import list_text

CONFOUNDED = 0.5  # the correlation of habitat with hunting from which the user is warned


@dataclass(frozen=True)
class Comparison:
    measure: str  # "growth" or "density"
    by: str  # "harvest_rate" or "hunting"
    names: tuple[str, ...]
    hunting: Array  # rates, or places in the list of classes
    values: Array
    habitat: Array | None  # less the habitat for which the answer is wanted
    fit: Fit | None
    limit: Estimate | None = None  # the rate at which growth is zero, or density is the share to keep

    @property
    def by_rate(self) -> bool:
        return self.by == "harvest_rate"

    def x(self, hunting: float) -> Array:
        """A site with this much hunting, in the wanted habitat."""
        terms = [1.0, hunting] if self.by_rate else (np.unique(self.hunting) == hunting).tolist()
        return np.array(terms + ([] if self.habitat is None else [0.0]), float)

    @property
    def difference(self) -> Estimate | None:
        """The most hunted against the least."""
        return self.fit.at(self.x(self.hunting.max()) - self.x(self.hunting.min())) if self.fit else None

    @property
    def adjusted(self) -> Array:
        """The values as they would be in the wanted habitat."""
        if self.fit is None or self.habitat is None:
            return self.values
        return np.asarray(self.values - self.fit.coefficients[-1] * self.habitat)


@dataclass(frozen=True)
class Study:
    comparisons: tuple[Comparison, ...]  # the most telling first
    habitat_at: float | None
    correlation: float | None
    keep: float
    margin: float
    warnings: tuple[Problem, ...]

    @property
    def strictest(self) -> Comparison | None:
        """The comparison with the lowest limit."""
        limited = [(each.limit.value, each) for each in self.comparisons if each.limit]
        return min(limited, key=lambda pair: pair[0])[1] if limited else None

    @property
    def rate(self) -> float | None:
        """That limit less the margin, and no more than any site has tried."""
        if (one := self.strictest) is None or one.limit is None:
            return None
        return min(one.limit.value * (1 - self.margin), float(one.hunting.max()))

    def of(self, measure: str, by: str = "harvest_rate") -> Comparison | None:
        return next((each for each in self.comparisons if (each.measure, each.by) == (measure, by)), None)


def compare(inputs: Inputs) -> Study:
    records: list[Record] = inputs["sites"]
    warnings: list[Problem] = []
    habitat_at = read_habitat(records, inputs["habitat_at"], warnings)
    comparisons = [
        _comparison(records, measure, by, habitat_at, inputs["keep"], warnings)
        for by in ("harvest_rate", "hunting")
        for measure in ("growth", "density")
        if any(record[by] is not None and record[measure] is not None for record in records)
    ]
    if not comparisons:
        raise refuse(
            _("No site has both its hunting (a rate or a class) and its growth or density. Fill those in."),
            Place("sites"),
        )
    comparisons.sort(key=lambda each: (each.limit is None, each.fit is None))
    correlation = _correlation(comparisons[0])
    if correlation is not None and correlation >= CONFOUNDED:
        text = _(
            "Habitat and hunting go together across these sites (correlation {size:.2f}), so their effects are hard "
            "to tell apart. Add sites that break the pattern."
        )
        warnings.insert(0, Problem(text.format(size=correlation), Place("sites", None, "habitat"), rank=Rank.DANGER))
    return Study(
        tuple(comparisons),
        habitat_at,
        correlation,
        inputs["keep"],
        inputs["safety_margin"],
        tuple(dict.fromkeys(warnings)),
    )


def _comparison(
    records: list[Record], measure: str, by: str, habitat_at: float | None, keep: float, warnings: list[Problem]
) -> Comparison:
    needed = [measure, by, *([] if habitat_at is None else ["habitat"])]
    if not any(all(record[key] is not None for key in needed) for record in records):
        needed, habitat_at = needed[:2], None
    for key in needed:
        if lacking := [site_name(record) for record in records if record[key] is None]:
            text = _("This is blank for {sites}, which the comparisons that need it leave out.")
            warnings.append(Problem(text.format(sites=list_text(lacking)), Place("sites", None, key)))
    used = [record for record in records if all(record[key] is not None for key in needed)]
    hunting = np.array([r[by] if by == "harvest_rate" else list(classes()).index(r[by]) for r in used], float)
    habitat = None if habitat_at is None else np.array([record["habitat"] for record in used]) - habitat_at
    found = Comparison(
        measure, by, tuple(map(site_name, used)), hunting, np.array([r[measure] for r in used]), habitat, None
    )
    design = np.array([found.x(level) for level in hunting.tolist()])
    if habitat is not None:
        design[:, -1] = habitat
    fit = (
        fit_sites(design, found.values, read_errors(used, f"{measure}_se", warnings))
        if np.ptp(hunting) > 1e-9
        else None
    )
    found = replace(found, fit=fit)
    if fit and found.by_rate:
        # The line falls by all of the unhunted growth, or by the part of the unhunted density that is not kept.
        limit = fit.ratio(found.x(0) * (1 if measure == "growth" else 1 - keep), found.x(0) - found.x(1))
        if limit and fit.coefficients[1] < 0 and 0 < limit.value < 1:
            return replace(found, limit=limit.through(lambda rate: min(max(rate, 0), 1)))
    return found


def _correlation(comparison: Comparison) -> float | None:
    habitat, hunting = comparison.habitat, comparison.hunting
    if habitat is None or len(hunting) < 4 or np.ptp(habitat) < 1e-100 or np.ptp(hunting) < 1e-9:
        return None
    return association(np.array([comparison.x(level) for level in hunting.tolist()]), habitat)
