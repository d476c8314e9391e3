"""What the benchmarks share."""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path


def seconds(work, repeats=7):
    """The median."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(what, figure, target=""):
    print(f"  {what:<62}{figure:>24}   {target and 'target: ' + target}", flush=True)


def megabytes_now():
    status = Path("/proc/self/status")
    return int(status.read_text().split("VmRSS:")[1].split()[0]) / 1000 if status.exists() else float("nan")


def peak_megabytes():
    if sys.platform == "linux":  # getrusage would carry over the parent's peak
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1000
    if sys.platform == "darwin":
        import resource  # noqa: PLC0415

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return float("nan")


def in_new_process(function, *arguments, **environment):
    """What the function returns, from a Python that has done nothing else."""
    name = function.__name__
    code = f"import json, os; from {function.__module__} import {name}; "
    code += f"print(json.dumps({name}(*{arguments!r})), flush=True); os._exit(0)"
    done = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, stdout=subprocess.PIPE, check=True
    )
    return json.loads(done.stdout.splitlines()[-1])
