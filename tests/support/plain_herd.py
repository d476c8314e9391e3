"""The herd model written a second way: vectorised numpy with exact binomial draws.

It shares no code with the kernel. The tests compare answers with it, and the benchmark compares speed.
"""

import numpy as np


def shared_out(numbers, selectivity, quota):
    """[run, age]: the quota in proportion to selectivity × numbers, shared again while any class runs out."""
    taken = np.zeros_like(numbers, dtype=float)
    left = np.broadcast_to(np.asarray(quota, dtype=float), len(numbers))
    for _ in range(numbers.shape[1]):
        weight = np.where(taken < numbers, selectivity * numbers, 0)
        total = weight.sum(axis=1, keepdims=True)
        wanted = taken + left[:, None] * weight / np.where(total > 0, total, 1)
        taken = np.minimum(wanted, numbers)
        left = (wanted - taken).sum(axis=1)
        if not left.any():
            break
    return taken


def project(herd, quotas, runs=1, rng=None):
    """Totals [year, run] under quotas [year, sex]. With `rng` the animals are whole, and each has its own luck."""
    numbers = np.tile(herd.numbers.astype(np.int64 if rng else float), (runs, 1, 1))
    share = rng.binomial if rng else np.multiply
    totals = [numbers.sum(axis=(1, 2))]
    for quota in quotas:
        for sex in np.flatnonzero(quota):
            taken = shared_out(numbers[:, sex], herd.selectivity, quota[sex])
            if rng:
                running = np.floor(np.cumsum(taken, axis=1) + rng.random((runs, 1)))
                taken = np.diff(running, axis=1, prepend=0).astype(np.int64)
            numbers[:, sex] -= taken
        alive = share(numbers, herd.survival)
        numbers = np.zeros_like(alive)
        numbers[:, :, 1:] = alive[:, :, :-1]
        numbers[:, :, -1] += alive[:, :, -1]
        young = (share(numbers[:, 0], herd.pregnancy) * herd.litter).sum(axis=1).astype(numbers.dtype)
        numbers[:, 0, 0] = share(young, herd.female_births)
        numbers[:, 1, 0] = young - numbers[:, 0, 0]
        totals.append(numbers.sum(axis=(1, 2)))
    return np.array(totals)
