"""The mass balance of Ecopath. For each living group i, over its predators j:

    B_i · PB_i · EE_i = Σ_j B_j · QB_j · DC_ij + catch_i + accumulation_i

It is linear in each group's one unknown among B, PB and EE, and in an unknown consumption B · QB.
"""

from typing import Literal

import numpy as np

from engine.analyses.foodweb.model.web import Array, Balance, Indices, Mask, Web, ratio

DETRITUS_TURNOVER = 0.5  # a year, where neither its biomass nor its PB is given; as in Rpath
SINGULAR = 1e-11  # the smallest singular value, as a share of the largest, once rows and columns are scaled

Reason = Literal["blanks", "consumption", "singular", "negative", "unused", "loop", "detritus_loop"]


class UnsolvableError(ValueError):
    """The balance has no single answer that makes sense."""

    def __init__(self, reason: Reason, groups: Indices) -> None:
        super().__init__(f"{reason}: groups {groups.tolist()}")
        self.reason, self.groups = reason, groups.tolist()


def balance(web: Web) -> Balance:
    """Fill every blank. A group with none takes up its difference as accumulation. EE may come out over 1."""
    pb = np.where(np.isnan(web.pb) & web.is_consumer, web.pq * web.qb, web.pb)
    qb = np.where(web.is_consumer, np.where(np.isnan(web.qb), pb / web.pq, web.qb), 0.0)
    biomass, pb, qb = _solve_living(web, pb, qb)
    eaten = web.diet[:-1] @ np.where(web.is_consumer, biomass * qb, 0)
    taken = eaten + web.catch.sum(axis=1)
    ee = np.where(np.isnan(web.ee), (taken + web.accumulation) / (biomass * pb), web.ee)
    surplus = biomass * pb * ee - taken
    has_gap = web.is_living & (np.abs(surplus - web.accumulation) > 1e-9 * biomass * pb)
    accumulation = np.where(has_gap, surplus, web.accumulation)

    dead = web.is_detritus
    waste = np.where(dead, 0, biomass * (pb * (1 - ee) + web.unassimilated * qb))
    received = _received(web, waste, taken + accumulation)
    turnover = np.where(np.isnan(pb[dead]), DETRITUS_TURNOVER, pb[dead])
    biomass[dead] = np.where(np.isnan(biomass[dead]), np.maximum(received, 0) / turnover, biomass[dead])
    pb[dead] = ratio(received, biomass[dead])
    ee[dead] = np.where(received > 0, ratio(eaten[dead], received), np.where(eaten[dead] > 0, np.inf, 0))
    return Balance(web, biomass, pb, qb, ee, accumulation, trophic_levels(web))


def _solve_living(web: Web, pb: Array, qb: Array) -> tuple[Array, Array, Array]:
    """Biomass, PB and QB. An unknown EE stands in no other group's equation, so it is left until afterwards."""
    living, biomass, pb, qb = web.is_living, web.biomass.copy(), pb.copy(), qb.copy()
    no_b, no_pb, no_ee = (living & np.isnan(part) for part in (biomass, pb, web.ee))
    by_pq = no_pb & np.isnan(qb) & ~np.isnan(web.pq)
    no_qb = np.isnan(qb) & ~by_pq
    if (hopeless := (no_pb & (no_b | no_ee)) | (no_b & no_ee & (no_qb | ~web.is_consumer))).any():
        raise UnsolvableError("blanks", np.flatnonzero(hopeless))
    own = np.flatnonzero((no_b | no_pb) & ~no_ee)  # settled by the group's own equation
    borrowed = np.flatnonzero(no_qb | (no_b & no_ee))  # consumption, settled by the equation of one of its prey
    rows = np.concatenate([own, _fully_known_prey(web, borrowed, living & ~(no_b | no_pb | no_ee))])
    if not len(rows):
        return biomass, pb, qb

    diet = web.diet[rows]
    eats = np.nan_to_num(np.where(no_b, qb, np.where(by_pq, biomass / web.pq, 0)))  # for each unit of the unknown
    matrix = -np.hstack([diet[:, own] * eats[own], diet[:, borrowed]])
    scale = np.abs(matrix)
    yields = (np.where(no_b, pb, biomass) * web.ee)[own]
    for part in (matrix, scale):
        part[np.arange(len(own)), np.arange(len(own))] += yields
    known = diet @ np.nan_to_num(biomass * qb) + (web.catch.sum(axis=1) + web.accumulation)[rows]
    known -= np.nan_to_num(biomass * pb * web.ee)[rows]
    groups = np.concatenate([own, borrowed])
    found = _solve(matrix, known, scale, groups)
    if (found < 0).any():
        raise UnsolvableError("negative", _likeliest_first(groups, found, np.diag(matrix)))
    if (found == 0).any():
        raise UnsolvableError("unused", groups[found == 0])

    for group, value in zip(own, found, strict=False):
        (biomass if no_b[group] else pb)[group] = value
    qb[by_pq] = (pb / web.pq)[by_pq]
    for group, consumption in zip(borrowed, found[len(own) :], strict=True):
        if no_qb[group]:
            qb[group] = consumption / biomass[group]
        else:
            biomass[group] = consumption / qb[group]
    return biomass, pb, qb


def _likeliest_first(groups: Indices, found: Array, diagonal: Array) -> Indices:
    """A group that eats more of itself than it yields drags its prey below zero with it."""
    order = np.argsort(diagonal >= 0, kind="stable")
    return groups[order][found[order] < 0]


def _fully_known_prey(web: Web, predators: Indices, is_known: Mask) -> Indices:
    """One for each predator, as large a part of its diet as can be."""
    if not len(predators):
        return predators
    from scipy.optimize import linear_sum_assignment  # noqa: PLC0415 - few webs need it

    shares = (web.diet[:-1, predators] * is_known[:, None]).T
    _rows, prey = linear_sum_assignment(shares + (shares > 0), maximize=True)
    if (lacking := shares[np.arange(len(predators)), prey] == 0).any():
        raise UnsolvableError("consumption", predators[lacking])
    return np.asarray(prey, np.int64)


def _solve(matrix: Array, known: Array, scale: Array, groups: Indices) -> Array:
    """`scale` holds the size of the terms in each entry, so that two which cancel are seen to."""
    across = ratio(np.ones(1), scale.max(axis=0), 1)
    down = ratio(np.ones(1), (scale * across).max(axis=1), 1)
    scaled = matrix * across * down[:, None]
    _left, values, right = np.linalg.svd(scaled)
    if values[-1] < SINGULAR:
        raise UnsolvableError("singular", groups[np.abs(right[-1]) > 0.05 * np.abs(right[-1]).max()])
    return np.asarray(np.linalg.solve(scaled, known * down) * across, float)


def onward_fate(web: Web) -> Array:
    """`fate`, less what a detritus group would pass to itself."""
    fate = web.fate.copy()
    dead = np.flatnonzero(web.is_detritus)
    fate[dead, np.arange(len(dead))] = 0
    return fate


def _received(web: Web, waste: Array, used: Array) -> Array:
    """By each detritus group in a year. What one does not use passes on by its own row of `fate`."""
    dead = web.is_detritus
    direct = waste @ web.fate + web.discards.sum(axis=0) @ web.discard_fate + web.inflow[dead]
    passed = onward_fate(web)[dead].T
    if not passed.any():
        return np.asarray(direct, float)
    matrix = np.eye(len(passed)) - passed
    if np.linalg.svd(matrix, compute_uv=False)[-1] < 1e-9:
        raise UnsolvableError("detritus_loop", np.flatnonzero(dead)[passed.any(axis=0)])
    return np.asarray(np.linalg.solve(matrix, direct - passed @ used[dead]), float)


def trophic_levels(web: Web) -> Array:
    """1 + Σ DC · level, on the diet without its imports, rescaled to sum to 1. Living on imports alone gives 2."""
    inside = web.diet[:-1].sum(axis=0)
    shares = ratio(web.diet[:-1], inside)
    is_fed = inside == 0
    while (reached := is_fed | (shares[is_fed] > 1e-9).any(axis=0)).sum() > is_fed.sum():
        is_fed = reached
    if not is_fed.all():
        raise UnsolvableError("loop", np.flatnonzero(~is_fed))
    return np.asarray(np.linalg.solve(np.eye(web.size) - shares.T, 1.0 + (web.is_consumer & (inside == 0))), float)
