"""How often each sheet's 90% range holds the truth, on data with a noise that its method leaves out."""

from functools import cache, partial

import numpy as np
import scipy

from engine.analyses.adaptive.model.policy import Planner
from engine.analyses.adaptive.read.study import read_study
from engine.analyses.seasonal.read import read_options
from engine.declare.check import check_sheet
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report
from tests.support import bay, field_sheets
from tests.support.examples import example_run
from tests.support.fisheries import held
from tests.support.sheets import changed


def runs_of_luck(random, count, spread, carry=0.5):
    return spread * scipy.signal.lfilter([np.sqrt(1 - carry**2)], [1, -carry], random.normal(size=count + 20))[20:]


def run(key, **values):
    return run_sheet(changed(Sheet("", key), **values))


def holds(row, truth, prefix=""):
    low, high = row[prefix + "q05"], row[prefix + "q95"]
    return None if low is None else low <= truth <= (np.inf if high is None else high)


def trend(random):
    """Good and bad years come in runs."""
    counts = 500 * np.exp(np.cumsum(-0.02 + runs_of_luck(random, 20, 0.08)) + random.normal(0, 0.1, 20))
    rows = [{"year": 2000 + at, "count": count} for at, count in enumerate(counts)]
    return holds(run("trend", counts=rows, runs=500, bootstraps=100).summary, np.expm1(-0.02), "growth_")


def stock_recruit(random):
    """Good and bad years come in runs, and the breeders are counted with a 20% error."""
    stock, rows = 1000.0, []
    for luck in runs_of_luck(random, 25, 0.4):
        recruits = 4 * stock * np.exp(luck - stock / 1500)
        rows.append({"stock": stock * random.lognormal(0, 0.2), "recruits": recruits})
        stock = recruits * random.uniform(0.2, 0.8)
    result = run("stock-recruit", records=rows, same_units=True, bootstraps=300)
    truth = 1500 * (1 - scipy.special.lambertw(np.e / 4).real)
    return holds(result.table("breeders").rows[0], truth) if result.summary["escapement"] else None


def sites(random):
    """Each site's harvest rate is out by 30%."""
    rows = [
        {"harvest_rate": rate * random.lognormal(0, 0.3), "growth": 0.1 - 0.6 * rate + random.normal(0, 0.03)}
        for rate in np.linspace(0, 0.3, 12)
    ]
    return holds(run("sites", sites=rows).summary, 1 / 6, "zero_growth_rate_")


def data_poor(random):
    """The year of the study was a good or a bad one, by as much as the errors that it reports."""
    year = random.normal(0, 0.03)
    row = {
        "species": "A",
        "density": 100 * random.lognormal(0, 0.2),
        "cv": 0.2,
        "recruitment_error": 0.03,
        "mortality_error": 0.03,
    }
    row |= {"recruitment": 0.35 + year + random.normal(0, 0.03), "mortality": 0.2 - year + random.normal(0, 0.03)}
    return holds(run("data-poor", species=[row]).table("workings").rows[0], 15, "surplus_")


@cache
def partridge():
    sheet = changed(example_run("seasonal", "partridge")[1], options=None, share_shot=0.05)
    options = read_options(check_sheet(analysis_named("seasonal"), sheet).inputs)
    return next(iter(options.values())), run_sheet(sheet).table("ranges").rows[0]


def seasonal(random):
    """Each year's growth varies by 20%. The truth is the breeding stock in the fiftieth year."""
    year, row = partridge()
    year, stock = year.drawn(1, int(random.integers(10**6))), 15.0
    for luck in random.lognormal(-0.02, 0.2, 50):
        stock *= year.step(stock, 0.05)[0].item() * luck
    return row["stock_low"] <= stock <= row["stock_high"]


@cache
def under_a_rate():
    rules = [{"rule": "A", "kind": "rate", "level": 0.1}]
    return (
        run("rules", r=0.3, K=1000, years=20, growth_error=0.3, errors="lognormal", rules=rules)
        .table("projection")
        .rows[-1]
    )


def rules(random):
    """Good and bad years come in runs, which the sheet was not told. The truth is the stock after 20 years."""
    stock = 1000.0
    for luck in runs_of_luck(random, 20, 0.294):
        stock *= 0.9 * np.exp(0.3 * np.exp(luck - 0.043) - 0.3 * 0.9 * stock / 1000)
    return holds(under_a_rate(), stock)


def foodweb_fit(random):
    """Each series errs on one side for years on end."""
    exact = bay.series()
    rows = [
        row | {"value": row["value"] * np.exp(miss)}
        for row, miss in zip(exact, runs_of_luck(random, len(exact), 0.1), strict=True)
    ]
    listed = [{"group": "Cod"}, {"group": "Herring"}]
    result = run_sheet(bay.sheet("foodweb-fit", series=rows, effort_by_year=bay.HISTORY, fitted_groups=listed))
    return holds(result.table("vulnerabilities").rows[0], 6) if result.converged else None


@cache
def hares():
    _project, sheet, result = example_run("adaptive", "hares")
    study = read_study(check_sheet(analysis_named("adaptive"), sheet).inputs)
    band = result.charts[-1].figures[2].layers[0]
    return study, Planner(study.task).best(study.trial.weights), band.low[-1], band.high[-1]


def adaptive(random):
    """The counts have a 15% error of their own. The truth is the last weight on the true rival."""
    study, policy, low, high = hares()
    system, size, logs = study.system, study.trial.population, np.log(study.trial.weights)
    seen = size
    for _year in range(study.trial.years):
        rate = policy.task.rates[policy.choose(np.array([seen]), np.zeros(1))[0]]
        predicted = system.steps(seen, 0.0, rate)[0]
        size = system.steps(size, 0.0, rate)[0][1] * random.lognormal(0, np.sqrt(system.variance))
        seen = size * random.lognormal(0, 0.15)
        logs = logs - np.log(seen / predicted) ** 2 / (2 * system.variance)
    return low <= scipy.special.softmax(logs)[1] <= high


def cohort(random):
    """Each catch at age is out by 20%, and the true M and last F by 25%. The truth is the last settled year's stock."""
    mortality, f = 0.2 * random.lognormal(0, 0.25), 0.4 * random.lognormal(0, 0.25)
    numbers, totals = 1000 * np.exp(-(mortality + f) * np.arange(8)), {}
    rows = [{"age": age} for age in range(1, 9)]
    for year in range(2010, 2025):
        totals[year], caught = numbers.sum(), numbers * f / (f + mortality) * -np.expm1(-f - mortality)
        for row, catch in zip(rows, caught * random.lognormal(0, 0.2, 8), strict=True):
            row[str(year)] = catch
        numbers = np.append(1000 * random.lognormal(0, 0.3), numbers[:-1] * np.exp(-f - mortality))
    years = run("cohort", catch=rows, natural_mortality=0.2, terminal_f=0.4).tables[0].rows
    settled = [row for row in years if row["settled"]]
    return settled[-1]["low"] <= totals[settled[-1]["year"]] <= settled[-1]["high"] if settled else None


def survey(method, random):
    """The weather of a year's survey changes what is seen at every site alike, by 15%."""
    seen = random.lognormal(0, 0.15, 2)
    if method == "index":
        counts = field_sheets.routes(random, seen * [1, 1.5], visits=2)
        return holds(run("survey", method=method, counts=counts).table("index").rows[-1], 1.5)
    values = {
        "strips": lambda: {"width": 100, "counts": field_sheets.plots(random, 15 * seen[0], 20, 3, 100)},
        "blocks": lambda: {"counts": field_sheets.plots(random, 15 * seen[0], 20, 1)},
        "distance": lambda: {"truncation": 110, "counts": field_sheets.transects(random, 15 * seen[0], 20)},
    }[method]()
    return holds(run("survey", method=method, **values).summary, 15, "density_")


SURVEYS = {f"survey, {method}": partial(survey, method) for method in ("index", "strips", "blocks", "distance")}
TRIALS = {
    trial.__name__.replace("_", "-"): trial
    for trial in (trend, stock_recruit, sites, data_poor, seasonal, rules, foodweb_fit, adaptive, cohort)
} | SURVEYS


def hits(name, count):
    """Whether the range held, for each of the simulations that got one."""
    random = np.random.default_rng(1)
    return [hit for _trial in range(count) if (hit := TRIALS[name](random)) is not None]


def main():
    for method, misreporting in (("state-space", 0), ("state-space", 0.2), ("least-squares", 0)):
        answered, shares, _errors = held(100, misreporting, method=method, bootstraps=200)
        what = f"surplus production, {method}, catches out by {misreporting:.0%}: MSY, B/Bmsy of {answered}"
        report(what, f"{shares[0]:.0%}, {shares[1]:.0%}", "90%")
    for name in TRIALS:
        found = hits(name, 60 if name == "foodweb-fit" else 200)
        report(f"{name}, of {len(found)}", f"{np.mean(found):.0%}", "90%")
