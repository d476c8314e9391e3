"""The food web's equations in plain numpy, for scipy's solvers: a second method, and the benchmark's baseline."""

import numpy as np
from scipy.integrate import solve_ivp

from engine.analyses.foodweb.model.web import Web

D = 1000


def equations(start, vulnerability, effort, forcing=1.0):
    """dy/dt and its Jacobian, with y = B / B(0), under one effort for each fleet."""
    web, b0 = start.web, start.biomass
    v = np.asarray(vulnerability, float)
    q0v, v1 = start.eaten * v, v - 1
    m0 = start.pb * (1 - start.ee)
    fate = np.zeros((web.size, web.size))
    fate[web.is_detritus] = web.fate.T
    dumped = np.zeros_like(fate)
    dumped[web.is_detritus] = web.discard_fate.T @ (web.discards * effort).T
    growth = np.divide(start.pb, start.qb, out=np.zeros(web.size), where=web.is_consumer)
    from_eating = (np.diag(growth) + fate * web.unassimilated) / b0[:, None]
    linear = (fate * m0 * b0 + dumped) / b0[:, None] - np.diag(m0 + web.catch @ effort / b0)
    production = 2 * start.pb * web.is_producer * forcing
    food, diagonal = np.ones(web.size + 1), np.diag_indices(web.size)

    def slope(_t, y):
        food[:-1] = y * D / (D - 1 + y)
        reach = q0v * (y / (v1 + y))
        return (
            from_eating @ (food @ reach)
            - food[:-1] * reach[:-1].sum(axis=1) / b0
            + linear @ y
            + production * y / (1 + y)
        )

    def jacobian(_t, y):
        food[:-1] = y * D / (D - 1 + y)
        by_prey = (q0v * (y / (v1 + y)))[:-1] * (D * (D - 1) / (D - 1 + y) ** 2)[:, None]
        by_predator = q0v * (v1 / (v1 + y) ** 2) * food[:, None]
        matrix = (
            from_eating @ by_prey.T + from_eating * by_predator.sum(axis=0) - by_predator[:-1] / b0[:, None] + linear
        )
        matrix[diagonal] += production / (1 + y) ** 2 - by_prey.sum(axis=1) / b0
        return matrix

    return slope, jacobian


def project(start, vulnerability, effort, forcing=None):
    """y at each year, and its mean through each, to about eight figures. `effort` is [year, fleet]."""
    n = start.web.size
    at_year, mean = [np.ones(n)], []
    for year, efforts in enumerate(effort):
        slope, _jacobian = equations(start, vulnerability, efforts, 1.0 if forcing is None else forcing[year])
        found = solve_ivp(
            lambda t, z, slope=slope: np.concatenate([slope(t, z[:n]), z[:n]]),
            (0, 1),
            np.concatenate([at_year[-1], np.zeros(n)]),
            "LSODA",
            rtol=1e-9,
            atol=1e-14,
        )
        at_year.append(found.y[:n, -1])
        mean.append(found.y[n:, -1])
    return np.array(at_year), np.array(mean)


def random_web(size, seed, fleets=3):
    """A balanced web: two producers, consumers that each eat up to a dozen of those before them, and detritus."""
    random = np.random.default_rng(seed)
    groups = np.arange(size)
    is_producer, is_detritus = groups < 2, groups == size - 1
    pb = np.geomspace(200, 0.2, size) * random.uniform(0.7, 1.3, size)
    diet = np.zeros((size + 1, size))
    for predator in range(2, size - 1):
        prey = random.choice([*range(predator), size - 1, size], min(predator, 12), replace=False)
        diet[prey, predator] = random.dirichlet(np.ones(len(prey)))
    landings = random.uniform(0.001, 0.1, (size, fleets)) * ~is_detritus[:, None]
    blank = np.full(size, np.nan)
    return Web(
        is_producer,
        is_detritus,
        biomass=blank,
        pb=np.where(is_detritus, np.nan, pb),
        qb=blank,
        ee=np.where(is_detritus, np.nan, np.where(is_producer, 0.1, random.uniform(0.4, 0.9, size))),
        pq=random.uniform(0.15, 0.3, size),
        accumulation=np.zeros(size),
        unassimilated=np.full(size, 0.2),
        inflow=np.zeros(size),
        diet=diet,
        landings=landings,
        discards=landings * 0.2,
        fate=1.0 * ~is_detritus[:, None],
        discard_fate=np.full((fleets, 1), 0.5),
    )
