"""A herd whose truth is known, and its office's records. It is built unlike the product's models.

It has 14 ages, old age, crowding, hard winters that also cut the births, and rates that are not the species' table's.
"""

import numpy as np

AGES, FIRST_YEAR = 14, 2006
RED_DEER = {"first": 0.8, "prime": 0.95, "male": 0.96, "second_birth": 0.35, "births": 0.8}


def shifted(share, by):
    return 1 / (1 + (1 / share - 1) * np.exp(-by))


class WildHerd:
    """`truth[year]` is [sex, age] just before that year's cull. `shares` is (year, females, males) at a few years."""

    def __init__(self, seed, size=4000, years=20, shares=None, rates=None, survey_error=0.15):
        rng = self.rng = np.random.default_rng(seed)
        u, age = rng.uniform, np.arange(AGES)
        rates = rates or {
            "first": u(0.72, 0.88),
            "prime": u(0.92, 0.97),
            "male": u(0.9, 0.99),
            "second_birth": u(0.4, 0.8),
            "births": u(0.74, 0.92),
        }
        females = np.where(
            age == 0, rates["first"], rates["prime"] - 0.04 * (age == 1) - 0.03 * np.maximum(age - 10, 0)
        )
        self.survival = np.array([females, females * rates["male"]])
        self.births = np.select(
            [age < 2, age == 2], [1e-9, rates["second_birth"]], rates["births"] - 0.05 * np.maximum(age - 10, 0)
        )
        self.selectivity = np.where(age == 0, u(0.4, 0.8), 1.0)
        self.capacity, self.survey_error, self.males_seen = 20 * size, survey_error, u(0.6, 1)
        shares = shares or [
            (0, u(0.04, 0.1), u(0.1, 0.3)),
            (years // 2, u(0.08, 0.14), u(0.15, 0.3)),
            (years * 2 // 3, u(0.18, 0.25), u(0.2, 0.3)),
            (years, u(0.12, 0.2), u(0.15, 0.3)),
        ]
        at, *by_sex = np.array(shares).T
        hunted = np.array([np.interp(np.arange(years), at, share) for share in by_sex]).T
        herd = np.full((2, AGES), 1000)
        for _ in range(20):
            herd = self._next(rng.binomial(herd - self._shot(herd, hunted[0]), self.survival), 0)
            herd = rng.poisson(herd * 10_000 / herd.sum())
        self.truth, self.records = [rng.multinomial(size, herd.ravel() / herd.sum()).reshape(2, AGES)], []
        for share in hunted:
            self._season(self._shot(self.truth[-1], share * np.exp(rng.normal(0, 0.1))))

    def take(self, females, males):
        """One more season, in which the hunters fill this quota if they can. The young count with their sex."""
        weight = self.truth[-1] * self.selectivity
        wanted = weight * np.array([[females], [males]]) / np.maximum(weight.sum(axis=1, keepdims=True), 1e-9)
        self._season(np.minimum(self.truth[-1], np.rint(wanted).astype(int)))

    def only(self, *prefixes):
        return [{key: cell for key, cell in row.items() if key.startswith(("year", *prefixes))} for row in self.records]

    def _shot(self, herd, shares):
        rate = shares[:, None] * self.selectivity
        rate[1, 0] = rate[0, 0]
        return self.rng.binomial(herd, rate)

    def _next(self, alive, spring):
        herd = np.zeros_like(alive)
        herd[:, 1:] = alive[:, :-1]
        born = self.rng.binomial(herd[0], shifted(self.births, spring)).sum()
        herd[0, 0] = self.rng.binomial(born, 0.5)
        herd[1, 0] = born - herd[0, 0]
        return herd

    def _season(self, shot):
        rng, herd, is_young = self.rng, self.truth[-1], np.arange(AGES) == 0
        left, winter = herd - shot, rng.normal() - 2.5 * (rng.random() < 0.06)
        spring = 0.15 * (winter + rng.normal())
        alive = rng.binomial(
            left, shifted(self.survival, winter * (0.2 + 0.2 * is_young) - is_young * left.sum() / self.capacity)
        )
        groups = np.array([herd[:, 0].sum(), herd[0, 1:].sum(), herd[1, 1:].sum() * self.males_seen]) + 0.01
        seen = rng.multinomial(min(350, herd.sum()), rng.dirichlet(250 * groups / groups.sum()))
        aged = rng.binomial(np.array([shot[:, 1], shot[:, 2:].sum(axis=1)]), 0.3)
        fates = np.array([shot[0, 1:].sum(), (left - alive)[0, 1:].sum(), alive[0, 1:].sum() + 0.01])
        collars = rng.multinomial(30, fates / fates.sum())
        counts = {
            "harvest_females": shot[0, 1:].sum(), "harvest_males": shot[1, 1:].sum(),
            "harvest_young": shot[:, 0].sum(),
            "seen_young": seen[0], "seen_females": seen[1], "seen_males": seen[2],
            "aged_yearling_females": aged[0, 0], "aged_adult_females": aged[1, 0],
            "aged_yearling_males": aged[0, 1], "aged_adult_males": aged[1, 1],
            "examined_adults": aged[1, 0],
            "pregnant_adults": rng.binomial(aged[1, 0], shifted(self.births[3] / 0.95, spring)),
            "collared_females": 30, "collared_females_shot": collars[0], "collared_females_died": collars[1],
        }  # fmt: skip
        index = round(0.01 * max(herd.sum(), 1) * np.exp(rng.normal(0, self.survey_error)), 3)
        self.records.append(
            {"year": FIRST_YEAR + len(self.records), "index": float(index)} | {key: int(n) for key, n in counts.items()}
        )
        self.truth.append(self._next(alive, spring))
