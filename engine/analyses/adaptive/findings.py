"""The policy, the worth of knowing and the pace of learning, for one study."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.adaptive.model.learning import Learning, learn
from engine.analyses.adaptive.model.policy import Knowledge, Planner, Policy, Regulation, Task, worth_of_knowing
from engine.analyses.adaptive.model.rivals import Array
from engine.analyses.adaptive.read.study import Study
from engine.declare.context import Context
from engine.text.language import _

ONE_OFF = 1.3


@dataclass(frozen=True)
class Advice:
    policy: Policy
    regulation: Regulation  # for the latest count
    harvests: Array  # expected this season, under each regulation
    following: Array  # next year's expected count, under each
    lasting: float  # the policy's yearly harvest in the long run

    @property
    def is_one_off(self) -> bool:
        """This season's harvest draws the population down, and is well over what the policy yields in the long run."""
        return self.harvest > ONE_OFF * self.lasting

    @property
    def has_no_remedy(self) -> bool:
        """The harvest cannot last, and no regulation takes less."""
        return self.is_one_off and self.regulation.rate <= self.policy.task.rates.min()

    @property
    def harvest(self) -> float:
        return float(self.harvests[self.policy.task.regulations.index(self.regulation)])


@dataclass(frozen=True)
class Outlook:
    knowledge: Knowledge
    learning: Learning
    if_fixed: tuple[Learning, ...]  # with each regulation in every year


def advise(study: Study, task: Task, context: Context) -> tuple[Planner, Advice]:
    context.progress(0, _("Working out the policy"))
    planner, trial = Planner(task, context.check), study.trial
    policy = planner.best(trial.weights)
    chosen = policy.choose(np.array([trial.population]), np.array([trial.habitat]))[0]
    following, harvests = study.system.steps(trial.population, trial.habitat, task.rates)
    return planner, Advice(
        policy,
        task.regulations[chosen],
        trial.weights @ harvests,
        trial.weights @ following,
        planner.lasting_harvest(policy, trial.weights),
    )


def look_ahead(study: Study, planner: Planner, policy: Policy, context: Context) -> Outlook:
    context.progress(0.2, _("Working out the policy"))
    knowledge = worth_of_knowing(planner, policy, study.trial.weights)
    learning: list[Learning] = []
    rates = (None, *planner.task.rates.tolist())
    for rate in rates:
        context.progress(0.5 + 0.5 * len(learning) / len(rates), _("Simulating the years ahead"))
        learning.append(learn(policy, study.trial, context.check, rate))
    return Outlook(knowledge, learning[0], tuple(learning[1:]))
