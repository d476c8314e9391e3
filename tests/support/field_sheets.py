"""Simulated field sheets whose truth is known. Animals are clumped, which none of the fitted models assumes."""

import numpy as np

from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed


def survey(**values):
    return run_sheet(changed(Sheet("Survey", "survey"), **values))


def clumped(random, mean, clumping=3):
    return int(random.poisson(mean * random.gamma(clumping, 1 / clumping)))


def routes(random, sizes, sites=20, visits=1, first_year=2014, missed=0.2):
    """`sizes` is the animals seen per km in each year, on an average route."""
    quality, lengths = random.lognormal(0, 0.6, sites), random.uniform(4, 12, sites).round(1)
    return [
        {
            "year": first_year + at,
            "site": str(site + 1),
            "visit": f"{first_year + at}-10-{3 + 9 * visit + site % 7:02}",
            "effort": float(lengths[site]),
            "count": clumped(random, size * quality[site] * lengths[site] * luck, 12),
        }
        for at, size in enumerate(sizes)
        for site in range(sites)
        if random.random() > missed
        for luck in [random.lognormal(0, 0.25)]
        for visit in range(visits)
    ]


def plots(random, density, sites, effort, width=None, stratum=None):
    """Blocks of about `effort` km², or with a width in metres, strips of about that many km."""
    efforts = (effort * random.uniform(0.7, 1.3, sites)).round(2)
    return [
        {
            "stratum": stratum,
            "site": str(site + 1),
            "effort": float(size),
            "count": clumped(random, density * size * (width / 1000 if width else 1)),
        }
        for site, size in enumerate(efforts)
    ]


def transects(random, density, sites, length=4.0, seen=lambda x: np.exp(-((x / 75) ** 2.6)), group=1.0, stratum=None):
    """`seen` is the chance of seeing a group that many metres off."""
    rows = []
    for site in range(sites):
        line = {"stratum": stratum, "site": str(site + 1), "effort": round(length * random.uniform(0.7, 1.3), 1)}
        metres = random.uniform(0, 200, clumped(random, density / group * line["effort"] * 0.4, 6))
        found = metres[random.random(len(metres)) < seen(metres)]
        groups = [{**line, "distance": round(float(x), 1), "count": 1 + int(random.poisson(group - 1))} for x in found]
        rows += groups or [line]
    return rows


def _index_holds(random):
    last = survey(method="index", counts=routes(random, [1, 1.2, 1.1, 1.4, 1.5], visits=2)).table("index").rows[-1]
    return last["q05"] < 1.5 < last["q95"]


def _holds(truth, key, **values):
    summary = survey(**values).summary
    return summary[f"{key}_q05"] < truth < summary[f"{key}_q95"]


def _blocks_hold(random):
    """Forty of 160 blocks, drawn from a herd whose total is known."""
    strata = {"high": plots(random, 2, 60, 10, stratum="high"), "low": plots(random, 0.4, 100, 10, stratum="low")}
    return _holds(
        sum(row["count"] for rows in strata.values() for row in rows),
        "total",
        method="blocks",
        counts=[row for rows in strata.values() for row in rows[:20]],
        strata=[
            {"stratum": name, "sites": len(rows), "area": sum(row["effort"] for row in rows)}
            for name, rows in strata.items()
        ],
    )


COVERAGE_TRIALS = {
    "index": _index_holds,
    "strips": lambda random: _holds(15, "density", method="strips", width=100, counts=plots(random, 15, 20, 3, 100)),
    "blocks": _blocks_hold,
    "distance": lambda random: _holds(
        15, "density", method="distance", truncation=110, counts=transects(random, 15, 20, group=1.8)
    ),
}


def _culled_herd():
    herd, culls = {2014: 2000.0}, {}
    for year, cull in enumerate((150, 160, 200, 220, 300, 620, 780, 800, 740, 640, 520), 2014):
        culls[year], herd[year + 1] = cull, (herd[year] - cull) * 1.21
    return herd, culls


HERD, CULLS = _culled_herd()  # the herd before each cull, and so for one year more


def spotlight_seasons(random):
    """Of that herd, with the animals told apart."""
    rows = routes(random, [size / 2000 for size in HERD.values()], sites=24, missed=0.1)
    kinds = ("seen_females", "seen_males", "seen_young")
    return [
        row | dict(zip(kinds, random.multinomial(row["count"], [0.38, 0.26, 0.24, 0.12]).tolist(), strict=False))
        for row in rows
    ]
