"""The estimate by sex and age: its speed, and its answer beside Stan's where CMDSTAN names an installed CmdStan."""

import json
import os
import resource
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np

from engine.analyses.estimate.model.sex_age.fit import KERNEL, fit
from engine.analyses.estimate.model.sex_age.packed import RATE, SCALES, YEARLING_STEP, error_keys
from engine.analyses.estimate.model.sex_age.unknowns import early_culls, implied_growth, logit
from engine.declare.context import Context
from engine.numerics.diagnostics import diagnose
from engine.project.running import run_sheet
from tests.bench.measure import report
from tests.support.estimates import by_sex_and_age, problem_of
from tests.support.wild_herd import WildHerd

BUILD = Path(__file__).parents[2] / "build" / "stan"


def stan_program():
    if not (home := os.environ.get("CMDSTAN")):
        return None
    source, copy = Path(__file__).with_suffix(".stan"), BUILD / "sex_age.stan"
    if not copy.exists() or copy.read_bytes() != source.read_bytes():
        BUILD.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, copy)
    subprocess.run(["make", str(copy.with_suffix(""))], cwd=home, check=True, stdout=subprocess.DEVNULL)
    return copy.with_suffix("")


def stan_data(posterior):
    problem, data = posterior.problem, posterior.data
    priors, (culls, covers) = problem.priors, early_culls(problem)
    shifts = np.array([priors.start, priors.young_survival, priors.survival, priors.male_survival, priors.births])
    return data._asdict() | {
        "T": problem.years, "A": problem.ages, "K": len(data.start), "O": len(data.kinds), "C": len(culls),
        "E": len(error_keys(problem)), "group": data.group + 1, "yearling_step": YEARLING_STEP,
        "sample": (data.figures[:, :2] * (data.kinds[:, :1] == 1)).astype(int),
        "survival_odds": logit(problem.rates.survival).ravel(), "usual_births": problem.rates.births,
        "prior_mean": shifts[:, 0], "prior_sd": shifts[:, 1], "growth": priors.growth,
        "winter_scale": priors.winter_scale, "spring_scale": priors.spring_scale, "implied": implied_growth(problem),
        "error_scale": [priors.errors[key] for key in error_keys(problem)], "early_cull": culls, "early_cover": covers,
    }  # fmt: skip


def by_stan(program, posterior, draws=3000):
    """The last year's herd in each of one chain's draws, and the CPU seconds that they took. It starts near our fit."""
    classes, state = 2 * posterior.problem.ages, np.median(posterior.states[:, :-1], axis=0)
    start = {
        "z": np.median(posterior.sample.points[:, :5], axis=0),
        "rate": state[:, classes + RATE : classes + RATE + 3],
        "scales": state[0, classes + SCALES :],
    }
    for name, values in (("data", stan_data(posterior)), ("start", start)):
        (BUILD / f"{name}.json").write_text(json.dumps({key: np.asarray(one).tolist() for key, one in values.items()}))
    words = f"sample num_warmup=400 num_samples={draws} data file=data.json init=start.json random seed=1"
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run([program, *words.split()], cwd=BUILD, check=True, capture_output=True)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    heading, *rows = (line for line in (BUILD / "output.csv").read_text().splitlines() if not line.startswith("#"))
    return np.loadtxt(rows, delimiter=",", usecols=heading.split(",").index(f"total.{len(state)}")), seconds


def main():
    KERNEL.compiled(Context())
    for years, target in ((20, "2 s, 5 s"), (100, "five times as long")):
        sheet = by_sex_and_age(WildHerd(1, years=years, shares=[(0, 0.1, 0.2), (years, 0.16, 0.2)]).records)
        wall, cpu = time.perf_counter(), time.process_time()
        effective = run_sheet(sheet).summary["sampler_effective_draws"]
        figures = f"{time.perf_counter() - wall:.2f} s, {time.process_time() - cpu:.2f} CPU s, {effective:,.0f} draws"
        report(f"{years} years, every kind of record", figures, target)
    if (program := stan_program()) is None:
        return
    for size in (100, 4000):
        problem = problem_of(by_sex_and_age(WildHerd(2, size=size).records))
        cpu = time.process_time()
        posterior = fit(problem, 1, Context())
        speed = posterior.sample.effective / (time.process_time() - cpu)
        theirs, seconds = by_stan(program, posterior)
        effective = diagnose(theirs[None])[1]
        for name, draws in (("ours", posterior.herd[:, -2].sum(axis=(1, 2))), ("Stan's", theirs)):
            report(
                f"A herd of {size}: {name} 5%, 50%, 95%", str(np.quantile(draws, [0.05, 0.5, 0.95]).round()), "alike"
            )
        figures = (
            f"{speed:,.0f} and {effective / seconds:.2f} ({effective:.0f} in all): {speed * seconds / effective:,.0f}×"
        )
        report(f"A herd of {size}: draws per CPU second, ours and Stan's", figures, "100×")
