"""What a run of counts shows: its trend, the take that follows, and the tests of density dependence."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from engine.analyses.trend.model.density import Regression, WalkTest, regress, walk_test
from engine.analyses.trend.model.gompertz import Gompertz, fit_gompertz
from engine.analyses.trend.model.growth import Array, GrowthFit, fit_growth, power_curve
from engine.analyses.trend.model.rule import Rule
from engine.analyses.trend.read import Series
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.numerics.ranges import Estimate

FEWEST_RECENT = 3
FEWEST_TO_SMOOTH = 7
FALLEN = 0.6  # of an earlier count
USUAL_FLOOR = 0.25  # of the highest counts


@dataclass(frozen=True)
class Trend:
    """Estimates are proportional changes: a year, for a unit of weather, or from an earlier method to the latest."""

    fit: GrowthFit
    overall: Estimate
    recent: Estimate | None
    recent_from: int
    p_falling: tuple[float, float]  # over all years, and the recent ones
    weather: Estimate | None
    steps: tuple[Estimate, ...]
    line: Array  # the fitted log counts, by the latest method and in average weather
    recent_line: Array
    logs: Array  # the log counts, as the latest method would have made them
    power: tuple[Array, Array]
    years_needed: int | None


@dataclass(frozen=True)
class Take:
    change: Estimate
    last: float | None
    margin: float

    @property
    def next(self) -> float | None:
        return None if self.last is None else self.last * (1 + self.change.value)

    @property
    def quota(self) -> float | None:
        return None if self.next is None else self.next * (1 - self.margin)


@dataclass(frozen=True)
class Density:
    regression: Regression | None = None
    walks: WalkTest | None = None
    noisy_walks: WalkTest | None = None
    best_fit: Gompertz | None = None  # even if it lies at a bound
    ranges: Sequence[Estimate] = ()  # of the Gompertz model's c and its two variances

    @property
    def gompertz(self) -> Gompertz | None:
        return self.best_fit if self.best_fit and not self.best_fit.bound else None


@dataclass(frozen=True)
class Findings:
    series: Series
    trend: Trend | None
    rule: Rule
    take: Take | None
    success: Estimate | None  # the trend in take per effort
    success_hides_fall: bool
    density: Density
    level: "Level"

    @property
    def has_fallen(self) -> bool:
        """The latest count is far under the highest, and no fall is wanted."""
        return self.level.now < FALLEN * self.level.peak and self.rule.wanted >= 0


@dataclass(frozen=True)
class Level:
    """Counts, by the latest method."""

    now: float
    peak: float
    floor: float


def _level(series: Series, trend: Trend | None, floor: float | None) -> Level:
    """The peak is the best mean of three counts running, so that one freak count does not set it."""
    logs = trend.logs if trend else series.logs[series.methods == 0]
    running = 3 if len(logs) >= FEWEST_TO_SMOOTH else 1
    peak = float(np.exp(np.convolve(logs, np.ones(running) / running, "valid").max()))
    now = 0.0 if series.ends_in_zero else float(series.counts[-1])
    return Level(now, max(peak, now), USUAL_FLOOR * peak if floor is None else floor)


def find(series: Series, inputs: Inputs, context: Context) -> Findings:
    trend = _trend(series, inputs)
    level = _level(series, trend, inputs["floor"])
    fullness = level.now / level.floor if level.floor else inf
    rule = Rule(inputs["wanted_growth"], inputs["response"], inputs["most_rise"], inputs["most_cut"], fullness)
    take = None
    if trend and (recent := trend.recent) and not series.ends_in_zero:
        last = float(series.takes[-1]) if inputs["last_take"] is None and series.takes.size else inputs["last_take"]
        take = Take(recent.through(rule.change), last, inputs["safety_margin"])
    success = _success(series, 0)
    hides = trend is not None and (
        _hides(trend.overall, trend.p_falling[0], success)
        or _hides(trend.recent, trend.p_falling[1], _success(series, trend.recent_from))
    )
    return Findings(series, trend, rule, take, success, hides, _density(series, trend, inputs, context), level)


def _trend(series: Series, inputs: Inputs) -> Trend | None:
    years, logs, steps = series.years, series.logs, series.steps
    effects = steps if series.weather is None else np.column_stack([steps, series.weather])
    if (fit := fit_growth(years, logs, effects)) is None:
        return None
    # The recent trend is a bend in the line, so that all the years tell how noisy the counts are.
    start = max(years[-1] - inputs["recent_years"], years[0])
    earlier, line = np.minimum(years - start, 0), fit.mean[1] * (years - years[-1])
    bent = fit_growth(years, logs, np.column_stack([effects, earlier])) if earlier.any() else fit
    if (years >= start).sum() < FEWEST_RECENT:
        bent = None
    levelled = logs - steps @ fit.mean[2 : 2 + steps.shape[1]]
    recent_line = (bent or fit).mean[1] * (years[years >= start] - years[-1])
    counts, power = power_curve(-inputs["detect"], fit.process_variance, fit.observation_variance)
    enough = counts[power >= inputs["power"]]
    return Trend(
        fit,
        fit.change(1),
        bent.change(1) if bent else None,
        int(start),
        (fit.below(1, 0), bent.below(1, 0) if bent else 0.0),
        None if series.weather is None else fit.change(len(fit.mean) - 1),
        tuple(fit.change(2 + index) for index in range(steps.shape[1])),
        line + (levelled - line).mean(),
        recent_line + (levelled[years >= start] - recent_line).mean(),
        levelled,
        (counts, power),
        int(enough[0]) if enough.size else None,
    )


def _success(series: Series, since: int) -> Estimate | None:
    years, success = (values[series.success_years >= since] for values in (series.success_years, series.success))
    fit = fit_growth(years, np.log(success), np.empty((len(years), 0))) if years.size else None
    return fit.change(1) if fit else None


def _hides(counts: Estimate | None, p_falling: float, success: Estimate | None) -> bool:
    """The counts are probably falling, and the take per effort falls less than a third as fast."""
    return bool(counts and success and p_falling > 0.9 and success.value > counts.value / 3)


def _density(series: Series, trend: Trend | None, inputs: Inputs, context: Context) -> Density:
    if trend is None and series.breaks.size:
        return Density()
    logs, places = trend.logs if trend else series.logs, (series.years - series.years[0]).astype(np.intp)
    yearly = np.full(places[-1] + 1, np.nan)
    yearly[places] = logs
    regression = regress(yearly, places[:-1][(np.diff(places) == 1) & (np.diff(series.methods) == 0)])
    best_fit = fit_gompertz(series.years, logs)
    if regression is None:
        return Density(best_fit=best_fit)
    runs, seed = inputs["runs"], inputs["seed"]
    plain = fit_growth(series.years, series.logs, series.steps)  # weather is part of the walk here
    noisy = walk_test(regression, runs, seed, context.check, plain) if plain else None
    return Density(regression, walk_test(regression, runs, seed, context.check), noisy, best_fit)
