"""The policy sheet: its declaration and its run."""

import time

from engine.analyses.foodweb.actions.exchange.buttons import import_action
from engine.analyses.foodweb.analysis import south_china_sea_source, web_method
from engine.analyses.foodweb.charts.web import web_chart
from engine.analyses.foodweb.model.policy import PROFIT
from engine.analyses.foodweb.pages.dynamics import dynamics_page
from engine.analyses.foodweb.pages.fleets import effort_column, fleets_page
from engine.analyses.foodweb.pages.species import species_page
from engine.analyses.foodweb.pages.web import web_page
from engine.analyses.foodweb.policy import conclusion
from engine.analyses.foodweb.policy.actions import follow_policy
from engine.analyses.foodweb.policy.charts import policy_charts
from engine.analyses.foodweb.policy.doubts import reversals
from engine.analyses.foodweb.policy.findings.found import Findings
from engine.analyses.foodweb.policy.findings.searching import find
from engine.analyses.foodweb.policy.pages import goals_page, limit_columns
from engine.analyses.foodweb.policy.tables import policy_tables
from engine.analyses.foodweb.read.dynamics import naming_failure
from engine.analyses.foodweb.read.web import read_fishery
from engine.analyses.foodweb.tables import balance_table
from engine.declare.analysis import Action, Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank
from engine.declare.result import Result
from engine.text.language import _

PAUSE = 0.2  # seconds between early results, so that drawing them does not slow the search


def declare() -> Analysis:
    follow = Action(
        "follow",
        _("Follow the best policy year by year"),
        _("Copy the web, with the best policy's efforts, to a new food-web sheet."),
        follow_policy,
        needs_result=True,
    )
    proposal = effort_column(_("A proposal of your own, as a multiple of today's effort, to compare with the best."))
    return Analysis(
        key="foodweb-policy",
        label=_("Fleet policy"),
        question=_("Which fleets should shrink, and what would buying them out cost?"),
        description=_(
            "Finds the mix of fleets that best serves profit, jobs and the ecosystem, and the trade-offs among them."
        ),
        needs=("diets", "size", "take", "money"),
        caution=_(
            "The search exploits every flaw in the web, and assumes that prices hold and that boats which are bought "
            "out stay out. Try other assumptions, and trust the cuts that hold under them all."
        ),
        pages=(
            goals_page((follow,)),
            web_page((import_action(),)),
            fleets_page(proposal, limit_columns()),
            dynamics_page(()),
            species_page(),
        ),
        run=run,
        method=(*web_method(), *_method()),
        examples={"south-china-sea": Example(_("South China Sea fleets"), south_china_sea_source())},
        live=False,
    )


def run(inputs: Inputs, context: Context) -> Result:
    fishery, shown_at = read_fishery(inputs), -PAUSE
    with naming_failure(fishery):
        for found in find(inputs, fishery, context):
            if time.monotonic() - shown_at >= PAUSE:
                context.partial(lambda found=found: _result(found))  # type: ignore[misc]
                shown_at = time.monotonic()
    return _result(found)


def _result(found: Findings) -> Result:
    today = found.choices.today
    if not found.settled:
        text = _(
            "The search did not settle on a best policy, so none is offered. "
            "Lower the vulnerabilities or the greatest effort, or try another seed."
        )
        return Result(
            headline=_("The search did not settle, so no policy is offered."),
            conclusion=text,
            summary={"npv_status_quo": float(today.scores[PROFIT]), "npv_best": None},
            tables=(balance_table(found.fishery),),
            charts=(web_chart(found.fishery),),
            warnings=(Problem(text, Place("vulnerability"), rank=Rank.DANGER), *found.warnings),
            converged=False,
        )
    return Result(
        headline=conclusion.headline(found),
        key_figures=conclusion.key_figures(found),
        rests_on=conclusion.rests_on(found),
        conclusion=conclusion.conclusion(found),
        summary={
            "npv_status_quo": float(today.scores[PROFIT]),
            "npv_best": float(found.richest.scores[PROFIT]),
            "buy_back_best": float(found.buy_back(found.richest).sum()),
        },
        tables=policy_tables(found),
        charts=policy_charts(found),
        warnings=(*found.warnings, *reversals(found)),
        basis=found.basis,
        seed=found.seed,
        handover=dict(zip(found.fishery.fleets.names, found.chosen.effort.round(3).tolist(), strict=True)),
    )


def _method() -> tuple[str, ...]:
    return (
        _(
            "A policy holds each fleet at one effort for all the years. Its profit is landed value less cost, "
            "discounted to the present. The best policy is searched for from several starts. A frontier shows the most "
            "profit, or jobs, that can be had at each level of an ecological measure: no policy was found that beats "
            "one of its points on both. The method follows Cheung and Sumaila (2008)."
        ),
        _(
            "The buy-back cost is the effort that is removed, times the fleet's landed value today, times the buy-back "
            "price. It is paid once, at the start."
        ),
        OnlyIf(
            lambda sheet: sheet.fills("species", "species"),
            _(
                "The depletion index joins each species' intrinsic vulnerability with the decline of its group, by the "
                "paper's fuzzy rules; the levels behind those rules are inferred."
            ),
        ),
    )
