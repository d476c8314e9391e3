"""The four simple rules in vectorised numpy, straight from their equations: a second method, and the baseline."""

import numpy as np

from engine.analyses.rules.model.scenario import Kind


def project(scenario, rule, noise):
    """Stocks [year, run] and catches. `noise(source, year)` gives a uniform draw on (−1, 1) for each run."""
    stock, errors = scenario.stock, scenario.errors
    stocks, catches = np.empty((scenario.years + 1, scenario.runs)), np.empty((scenario.years, scenario.runs))
    stocks[0], growth = stock.start, stock.r
    for year in range(scenario.years):
        now = stocks[year]
        if rule.kind is Kind.QUOTA:
            aim = rule.level
        elif rule.kind is Kind.RATE:
            aim = rule.level * now
        else:
            above = now * (1 + errors.count * noise(0, year)) - rule.lower
            is_ramp = rule.kind is Kind.RAMP
            aim = rule.level * (
                np.clip(above / (rule.upper - rule.lower), 0, 1) * now if is_ramp else np.maximum(above, 0)
            )
        catches[year] = np.minimum(now, aim * (1 + errors.catch * noise(1, year)))
        memory = errors.autocorrelation
        growth = memory * growth + (1 - memory) * stock.r * (1 + errors.growth * noise(2, year))
        left = now - catches[year]
        stocks[year + 1] = left * np.exp(growth - stock.r / stock.capacity * left)
    return stocks, catches
