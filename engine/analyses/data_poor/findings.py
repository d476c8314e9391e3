"""Each species under every method whose columns are filled."""

from dataclasses import dataclass
from enum import Enum

from engine.analyses.common.table_rows import refuse_if_tiny
from engine.analyses.data_poor.model import balance, removal, robinson_redford
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import refuse
from engine.text.language import _


class Verdict(Enum):
    """The gravest come first."""

    TOO_HIGH = "too_high"  # over a limit
    DEPLETED = "depleted"  # under the fixed fraction
    CLOSE = "close"  # under every limit, but not by the safety margin, or within the range of the surplus
    UNKNOWN = "unknown"
    NOT_SHOWN = "not_shown"


@dataclass(frozen=True)
class Species:
    """Figures of animals are in the unit of the take."""

    name: str
    size: float | None
    take: float | None
    margin: float
    lambda_max: float | None = None
    robinson_redford: float | None = None
    young: float | None = None
    young_needed: float | None = None
    surplus: balance.Surplus | None = None
    above_fraction: float | None = None
    r_max: float | None = None
    n_min: float | None = None
    pbr: float | None = None

    @property
    def limits(self) -> dict[str, float]:
        surplus = None if self.surplus is None else max(self.surplus.value, 0.0)
        limits = {"robinson_redford": self.robinson_redford, "surplus": surplus, "pbr": self.pbr}
        return {method: limit for method, limit in limits.items() if limit is not None}

    @property
    def lowest(self) -> float | None:
        return min(self.limits.values(), default=None)

    @property
    def with_margin(self) -> float | None:
        return None if self.lowest is None else self.lowest * (1 - self.margin)

    @property
    def pressure(self) -> float:
        """The take over the lowest limit, by which species are ranked."""
        return self.take / max(self.lowest, 1e-100) if self.take and self.lowest is not None else 0.0

    @property
    def takes_more_than_there_are(self) -> bool:
        return self.take is not None and self.size is not None and self.take > self.size

    @property
    def is_depleted(self) -> bool:
        return self.above_fraction is not None and self.above_fraction < -1e-12

    @property
    def verdict(self) -> Verdict:
        breeds_too_slowly = self.young is not None and self.young < (self.young_needed or 0)
        if self.pressure > 1 or breeds_too_slowly:
            return Verdict.TOO_HIGH
        if self.is_depleted:
            return Verdict.DEPLETED
        if self.take is None or self.lowest is None:
            return Verdict.UNKNOWN
        doubtful = self.surplus and self.surplus.range and self.take > max(self.surplus.range.low, 0)
        return Verdict.CLOSE if doubtful or self.pressure > 1 - self.margin else Verdict.NOT_SHOWN


def assess(record: Record, inputs: Inputs) -> Species:
    _refuse_impossible(record)
    name, take, margin = record["species"], record["take"], inputs["safety_margin"]
    first, last, young = record["first_breeding"], record["last_breeding"], record["female_young"]
    growth = None if None in (first, last, young) else robinson_redford.greatest_growth(first, last, young)
    if record["density"] is None:
        return Species(name, None, take, margin, lambda_max=growth)
    size, cv, r_max = record["density"] * (inputs["area"] or 1), record["cv"], record["r_max"]
    if r_max is None and None not in (record["adult_survival"], first):
        r_max = removal.r_max_from_survival(record["adult_survival"], first)
    can_invert = size and take and first is not None and None in (last, young)
    can_remove, unexploited = cv is not None and r_max is not None, record["unexploited"]
    return Species(
        name,
        size,
        take,
        margin,
        lambda_max=growth,
        robinson_redford=None if growth is None else robinson_redford.limit(size, growth, last),
        young=young,
        young_needed=robinson_redford.young_needed(size, take, first, last) if can_invert else None,
        surplus=_surplus(record, size),
        above_fraction=unexploited and balance.above_fraction(record["density"], unexploited, inputs["fraction"]),
        r_max=r_max,
        n_min=removal.cautious_size(size, cv) if can_remove else None,
        pbr=removal.potential_removal(size, cv, r_max, record["recovery"]) if can_remove else None,
    )


def _refuse_impossible(record: Record) -> None:
    if (
        None not in (record["first_breeding"], record["last_breeding"])
        and record["last_breeding"] < record["first_breeding"]
    ):
        text = _("The last breeding comes before the first. Enter both as ages in years.")
        raise refuse(text, record.place("last_breeding"))
    refuse_if_tiny(record, "density", "take")


def _surplus(record: Record, size: float) -> balance.Surplus | None:
    if None in (record["recruitment"], record["mortality"]):
        return None
    errors = (record["recruitment_error"], record["mortality_error"])
    return balance.surplus(
        size, record["cv"] or 0.0, record["recruitment"], record["mortality"], None if None in errors else errors
    )


def method_names() -> dict[str, str]:
    return {
        "robinson_redford": _("Robinson and Redford"),
        "surplus": _("Recruitment less mortality"),
        "pbr": _("Potential biological removal"),
    }
