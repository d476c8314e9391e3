"""What a sheet of harvest rules takes from a fitted stock."""

from dataclasses import dataclass

from engine.analyses.surplus_production.model.production import Stocks


@dataclass(frozen=True)
class FittedStock:
    best: Stocks
    doubt: Stocks | None  # the other stocks that the records allow
    next_year: int
    last_catch: float
    limit: float | None  # the most to take next year; None if the records are too weak to name it
    noise: float  # the index's coefficient of variation about the fit
    creep: float
    unit: str
    is_too_heavy: bool = False  # the last catch was above the best rate
