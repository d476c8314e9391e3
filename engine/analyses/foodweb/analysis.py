"""The food-web sheet: its declaration and its run."""

from dataclasses import replace

import numpy as np

from engine.analyses.foodweb import tables
from engine.analyses.foodweb.charts import outlook_charts
from engine.analyses.foodweb.diagnosis import doubts, imbalances, swings
from engine.analyses.foodweb.exchange.actions import export_action, import_action
from engine.analyses.foodweb.handing_on import onward_actions
from engine.analyses.foodweb.model.simulate import KERNEL, IntegrationError
from engine.analyses.foodweb.pages.dynamics import dynamics_page, effort_section, years_setting
from engine.analyses.foodweb.pages.fleets import effort_column, fleets_page
from engine.analyses.foodweb.pages.species import species_page
from engine.analyses.foodweb.pages.web import web_page
from engine.analyses.foodweb.projection import Projection, change_text, money_text
from engine.analyses.foodweb.read_dynamics import failure_text, first_year, read_dynamics, read_effort, read_forcing
from engine.analyses.foodweb.read_values import read_money, read_species
from engine.analyses.foodweb.read_web import Fishery, read_fishery
from engine.analyses.foodweb.web_charts import balance_chart, web_chart
from engine.declare.analysis import Analysis, Example, Slider, SliderGroup
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

SLIDERS_TOGETHER = 7
STEADY = 0.005  # a smaller change in biomass is not worth a sentence
COLLAPSED = 0.1


def declare() -> Analysis:
    return Analysis(
        key="foodweb",
        label=_("Food web"),
        question=_("What does fishing do to the whole food web?"),
        description=_(
            "Balances a web of predators and prey, and follows its biomass, catch and profit as effort changes."
        ),
        needs=("diets", "size", "take"),
        caution=_(
            "The answers turn on the vulnerabilities, which are a guess until they are fitted to records. "
            "Read them for direction and rough size, not as a forecast."
        ),
        pages=(
            web_page((import_action(), export_action(), *onward_actions())),
            fleets_page(effort_column(_("As a multiple of today's: 0 closes the fleet, and 2 doubles it."))),
            dynamics_page((years_setting(),), (effort_section(folded=True),)),
            species_page(),
        ),
        run=run,
        method=web_method(),
        examples={"south-china-sea": Example(_("South China Sea"), south_china_sea_source())},
        sliders=effort_sliders,
    )


def south_china_sea_source() -> str:
    return _("South China Sea example: figures from Cheung and Sumaila (2008) and Cheung (2007)")


def web_method() -> tuple[str, ...]:
    return (
        _(
            "The web is first balanced as in Ecopath: each group's production must cover what is eaten, what is "
            "caught and any accumulation. That gives one missing figure for each group, most often its ecotrophic "
            "efficiency (EE), the share of its production that is used. An EE over 1 is impossible."
        ),
        _(
            "It is then followed through time as in Ecosim. Only part of each prey is within a predator's reach, and "
            "the vulnerability says how far predation can rise when the predator becomes more common. Each fleet "
            "kills a share of each group in step with its effort. Prices, and the cost of a unit of effort, do not "
            "change. The equations are solved with control of the error at every step, and nothing is left to chance."
        ),
    )


def effort_sliders(sheet: Sheet) -> list[SliderGroup]:
    sliders = [
        Slider(Place("fleets", index, "effort"), replace(effort_column(""), label=name[:24]), 3)
        for index, row in enumerate(sheet.rows("fleets"))
        if isinstance(name := row.get("fleet"), str)
    ]
    if len(sliders) <= SLIDERS_TOGETHER:
        return [SliderGroup(_("Effort (today = 1)"), tuple(sliders))] if sliders else []
    return [
        SliderGroup(
            _("Effort, from {name} on").format(name=sliders[first].field.label),
            tuple(sliders[first : first + SLIDERS_TOGETHER]),
        )
        for first in range(0, len(sliders), SLIDERS_TOGETHER)
    ]


def run(inputs: Inputs, context: Context) -> Result:
    fishery = read_fishery(inputs)
    warnings, years = doubts(fishery), inputs["years"] + 1
    effort, forcing = read_effort(inputs, fishery, years, warnings), read_forcing(inputs, fishery, years, warnings)
    money, species = read_money(inputs, fishery, warnings), read_species(inputs, fishery, warnings)
    if faults := imbalances(fishery):
        text = _("The web does not balance, so it is not followed through time. {problem}")
        return _balance_alone(fishery, text.format(problem=faults[0].text), [*faults, *warnings])
    dynamics = read_dynamics(inputs, fishery)
    if not KERNEL.is_ready:
        context.partial(
            lambda: _balance_alone(fishery, _("The web balances. The years ahead are on their way."), warnings)
        )
    try:
        followed = dynamics.run(effort, forcing, context)
    except IntegrationError as error:
        text = failure_text(error, fishery)
        return _balance_alone(fishery, text, [Problem(text, Place("vulnerability")), *warnings])
    projection = Projection(fishery, first_year(inputs), effort, followed, money, inputs["money_unit"], species)
    outlook = tables.outlook_table(projection)
    return Result(
        conclusion=_conclusion(projection),
        summary={"balanced": True, **{f"final_{key}": cell for key, cell in outlook.rows[-1].items() if key != "when"}},
        tables=(
            outlook,
            tables.balance_table(fishery),
            *([tables.last_year_table(projection), tables.fleets_table(projection)] if len(fishery.fleets) else []),
            tables.trajectory_table(projection),
        ),
        charts=(*outlook_charts(projection), web_chart(fishery), balance_chart(fishery)),
        warnings=(*swings(fishery, followed.at_year), *warnings),
        basis=basis(fishery),
    )


def basis(fishery: Fishery) -> str:
    return _("Groups: {groups}. Fleets: {fleets}.").format(groups=len(fishery.groups), fleets=len(fishery.fleets))


def _balance_alone(fishery: Fishery, conclusion: str, warnings: list[Problem]) -> Result:
    overused = tables.overuse_table(fishery)
    return Result(
        conclusion=conclusion,
        summary={"balanced": not imbalances(fishery)},
        tables=(*([overused] if overused.rows else []), tables.balance_table(fishery)),
        charts=(balance_chart(fishery), web_chart(fishery)),
        warnings=tuple(warnings),
        basis=basis(fishery),
        converged=False,
    )


def _conclusion(projection: Projection) -> str:
    groups, end, living = projection.fishery.groups, projection.relative[-1], projection.most_changed
    if np.abs(projection.relative - 1).max() < STEADY:
        return _(
            "The web balances, and at this effort no group changes by as much as 1%. "
            "Change a fleet's effort to see who gains and who loses."
        )
    loser, winner = min(living, key=lambda group: end[group]), max(living, key=lambda group: end[group])
    text = _("The web balances. After {years} years, {loser} fares worst ({loss}) and {winner} best ({gain}).")
    sentences = [
        text.format(
            years=projection.years,
            loser=quoted(groups[loser]),
            loss=change_text(end[loser]),
            winner=quoted(groups[winner]),
            gain=change_text(end[winner]),
        )
    ]
    money, catch = projection.money, float(projection.fishery.start.web.catch.sum())
    if money and money.cost is not None and projection.profit is not None:
        sentences.append(
            _("The catch changes by {change}, and yearly profit goes from {today} to {then}.").format(
                change=change_text(projection.catch[-1].sum() / catch),
                today=number_text((money.landed_value - money.cost).sum()),
                then=money_text(projection.profit[-1].sum(), projection.money_unit),
            )
        )
    elif catch:
        sentences.append(
            _("The catch changes by {change}.").format(change=change_text(projection.catch[-1].sum() / catch))
        )
    if collapsed := [quoted(groups[group]) for group in living if end[group] < COLLAPSED]:
        sentences.append(_("Under a tenth is left of {names}.").format(names=list_text(collapsed, most=3)))
    return " ".join(sentences)
