"""The sampler beside JAGS on the two reference cases, and the coverage of its 90% ranges."""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.model.total.problem import Priors, Records
from engine.analyses.estimate.model.total.sampler import KERNEL, fit
from engine.declare.context import Context
from engine.numerics.diagnostics import diagnose
from tests.bench.measure import report
from tests.support.simulated_records import coverage

RECORDS = Path(__file__).parents[3] / "shared" / "data" / "records"
# With the states in the first index's units, which is the form that mixes best in JAGS.
JAGS_MODEL = """model {
  r ~ dnorm(p[3], 1 / p[4]^2)
  process ~ dnorm(0, 1 / p[5]^2) T(0,)
  for (k in 1:K) { sigma[k] ~ dnorm(0, 1 / p[6]^2) T(0,)  lnq[k] ~ dnorm(qm[k], 1 / qs[k]^2) }
  z[1] ~ dnorm(p[1] + lnq[1], 1 / p[2]^2)
  for (t in 2:T) { z[t] ~ dnorm(log(max(N[t-1] - H[t-1], 1)) + r + lnq[1], 1 / process^2) }
  for (t in 1:T) { N[t] <- exp(z[t] - lnq[1]) }
  for (i in 1:M) { y[i] ~ dnorm(z[year[i]] - lnq[1] + lnq[which[i]], 1 / sigma[which[i]]^2) }
}"""


def cases():
    lynx, deer = (
        np.genfromtxt(RECORDS / f"{name}.csv", delimiter=",", names=True) for name in ("sweden-lynx", "simulated-deer")
    )
    counted = Index("", lynx["index"], detection=Normal(np.log(0.163), 0.075))
    yield (
        "lynx",
        Records(lynx["harvest"], (counted,), "before"),
        Priors(start=Normal(np.log(500), 1), growth=Normal(0.1, 0.2), process_scale=0.25),
    )
    both = (Index("", deer["index"], detection=VAGUE_SCALE), Index("", deer["index2"]))
    yield (
        "two indices",
        Records(deer["harvest"], both, "before"),
        Priors(start=Normal(np.log(30_000), 1), growth=Normal(0.18, 0.05)),
    )


def jags(records, priors, sweeps=60_000):
    """Draws [chain, draw, quantity] of N, r and the spreads, and the CPU seconds that they took."""
    values = np.array([index.values for index in records.indices])
    which, year = np.nonzero(np.isfinite(values))
    p = [
        priors.start.mean,
        priors.start.sd,
        priors.growth.mean,
        priors.growth.sd,
        priors.process_scale,
        priors.observation_scale,
    ]
    data = {"p": p, "H": records.harvest, "y": np.log(values[which, year]), "year": year + 1, "which": which + 1}
    data |= {"K": [len(values)], "T": [values.shape[1]], "M": [len(year)]}
    data |= {
        "qm": [index.detection.mean for index in records.indices],
        "qs": [index.detection.sd for index in records.indices],
    }
    levels = np.nanmean(np.log(values), axis=1)
    start = {"lnq": levels - np.log(6 * records.harvest.mean()), "z": np.nan_to_num(np.log(values[0]), nan=levels[0])}
    script = [
        'model in "model"',
        'data in "data"',
        "compile, nchains(4)",
        'parameters in "start"',
        "initialize",
        "update 5000",
    ]
    script += [*(f"monitor {name}, thin(20)" for name in ("N", "r", "process", "sigma")), f"update {sweeps}", "coda *"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, table in (("data", data), ("start", start)):
            (folder / file).write_text(
                "".join(f'"{key}" <- c({",".join(map(str, np.asarray(row).tolist()))})\n' for key, row in table.items())
            )
        (folder / "model").write_text(JAGS_MODEL)
        (folder / "script").write_text("\n".join(script) + "\n")
        before = os.times().children_user
        subprocess.run(["jags", "script"], cwd=folder, check=True, capture_output=True)
        draws = [
            np.loadtxt(folder / f"CODAchain{chain}.txt")[:, 1].reshape(-1, sweeps // 20).T for chain in range(1, 5)
        ]
        return np.array(draws), os.times().children_user - before


def main():
    KERNEL.compiled(Context())
    for name, records, priors in cases() if RECORDS.exists() else ():
        rates = []
        for seed in range(1, 6):
            start = time.process_time()
            posterior = fit(records, priors, seed)
            rates.append((posterior.effective / (time.process_time() - start), posterior.effective, posterior.r_hat))
        rate, effective, r_hat = np.median(rates, axis=0)
        report(f"{name}: fewest effective draws, worst R-hat", f"{effective:,.0f}, {r_hat:.4f}", "1,000, 1.01")
        report(f"{name}: those draws per CPU second, warm-up and checks in", f"{rate:,.0f}", "800")
        if shutil.which("jags"):
            draws, seconds = jags(records, priors)
            theirs = min(min(diagnose(draws[:, :, at])[1:]) for at in range(draws.shape[2])) / seconds
            report(f"{name}: JAGS, and ours against it", f"{theirs:,.1f}, {rate / theirs:,.0f}×", "20×")
    held, converged = coverage(fit, 300)
    report("300 data sets from the priors: converged", f"{converged}")
    report(
        "90% ranges that hold first, middle, last N and r",
        " ".join(f"{share:.1%}" for share in held.mean(axis=0)),
        "90% ± 3.4",
    )
