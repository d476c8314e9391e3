"""Records of catch and index from a stock whose truth is known."""

import numpy as np

from engine.analyses.surplus_production.model.fit import Records
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed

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


def wild_fishery(seed, misreporting=0.0):
    """Rows, the true MSY and the last B/Bmsy, of a stock that neither fit assumes.

    Its curve is not Schaefer's, its good and bad years come in runs, and its index now and then is far out.
    """
    random = np.random.default_rng((seed, 77))
    r, shape, swing, noise = random.uniform((0.2, 0.6, 0.04, 0.08), (0.6, 1.4, 0.13, 0.2))
    best, rate = 1000 * (1 + shape) ** (-1 / shape), r / (1 + shape)
    stock, luck, rows = random.uniform(800, 1000), 0.0, []
    for year, pressure in enumerate(
        np.interp(range(24), (0, 11, 17, 23), (0.3, *random.uniform((1.2, 0.6, 0.6), (2, 1.6, 1.4))))
    ):
        catch, ratio = pressure * rate * stock, stock / best
        index = stock * np.exp(0.77 * noise * random.standard_t(5)) / 300
        rows.append({"year": 2001 + year, "catch": catch * np.exp(random.normal(0, misreporting)), "index": index})
        luck = 0.4 * luck + 0.92 * random.normal()
        stock = (stock + grown(stock, r, 1000, shape) - catch) * np.exp(swing * luck - swing**2 / 2)
    return rows, rate * best, ratio


def held(count, misreporting=0.0, **settings):
    """Of the fisheries that get an answer: how many; and for MSY and B/Bmsy, the shares held and the median errors."""
    found = []
    for seed in range(count):
        rows, *truths = wild_fishery(seed, misreporting)
        result = run_sheet(changed(Sheet("", "surplus-production"), records=rows, checks=False, **settings))
        if result.converged:
            found.append(
                [
                    (row["q05"] <= truth <= row["q95"], abs(np.log(row["estimate"] / truth)))
                    for row, truth in zip(result.table("status").rows, truths, strict=False)
                ]
            )
    return len(found), np.mean(found, axis=0)[:, 0], np.median(found, axis=0)[:, 1]
