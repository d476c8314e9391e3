"""Records of catch and index from a stock whose truth is known."""

import numpy as np

from engine.analyses.surplus_production.model.fit import Records

# Fished down, rested, and fished down again.
RATES = np.array([6, 9, 13, 18, 23, 29, 34, 38, 40, 39, 30, 10, 5, 5, 10, 15, 20, 25, 28, 30]) / 100


def grown(stock, r, capacity, shape):
    return r * stock * (np.log(capacity / stock) if shape == 0 else (1 - (stock / capacity) ** shape) / shape)


def simulated(rates=RATES, *, r=0.45, capacity=2400.0, shape=1.0, start=1.0, noise=0.0, seed=1):
    stocks = [start * capacity]
    for rate in rates[:-1]:
        stocks.append(stocks[-1] * (1 - rate) + grown(stocks[-1], r, capacity, shape))
    errors = np.exp(noise * np.random.default_rng(seed).normal(size=len(rates)))
    return Records(rates * np.array(stocks), 0.002 * np.array(stocks) * errors)


def rows_of(records):
    pairs = enumerate(zip(records.catch.tolist(), records.index.tolist(), strict=True), 2001)
    return [{"year": year, "catch": catch, "index": index} for year, (catch, index) in pairs]
