"""The food-web sheet: its declaration and its run."""

from engine.analyses.foodweb import conclusion, tables
from engine.analyses.foodweb.actions.exchange.buttons import export_action, import_action
from engine.analyses.foodweb.actions.handing_on import onward_actions
from engine.analyses.foodweb.actions.sliders import effort_sliders
from engine.analyses.foodweb.charts.web import balance_chart, web_chart
from engine.analyses.foodweb.charts.years import outlook_charts
from engine.analyses.foodweb.doubts import doubts, imbalances, swings
from engine.analyses.foodweb.findings import Projection
from engine.analyses.foodweb.model.simulate import KERNEL, IntegrationError
from engine.analyses.foodweb.pages.dynamics import dynamics_page, effort_section, years_setting
from engine.analyses.foodweb.pages.fleets import effort_column, fleets_page
from engine.analyses.foodweb.pages.species import species_page
from engine.analyses.foodweb.pages.web import web_page
from engine.analyses.foodweb.read.dynamics import failure_text, first_year, read_dynamics, read_effort, read_forcing
from engine.analyses.foodweb.read.values import read_money, read_species
from engine.analyses.foodweb.read.web import Fishery, read_fishery
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank
from engine.declare.result import Result
from engine.text.language import _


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
        examples={
            "fewer-trawlers": Example(_("South China Sea, with fewer trawlers"), south_china_sea_source()),
            "south-china-sea": Example(_("South China Sea"), south_china_sea_source()),
        },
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
        return _balance_alone(fishery, text, [Problem(text, Place("vulnerability"), rank=Rank.DANGER), *warnings])
    projection = Projection(fishery, first_year(inputs), effort, followed, money, inputs["money_unit"], species)
    outlook = tables.outlook_table(projection)
    return Result(
        headline=conclusion.headline(projection),
        key_figures=conclusion.key_figures(projection),
        rests_on=conclusion.rests_on(fishery),
        conclusion=conclusion.conclusion(projection),
        summary={"balanced": True, **{f"final_{key}": cell for key, cell in outlook.rows[-1].items() if key != "when"}},
        tables=(
            outlook,
            tables.balance_table(fishery),
            *([tables.last_year_table(projection), tables.fleets_table(projection)] if len(fishery.fleets) else []),
            tables.trajectory_table(projection),
        ),
        charts=(*outlook_charts(projection), web_chart(fishery), balance_chart(fishery)),
        warnings=(*swings(fishery, followed.at_year), *warnings),
        basis=conclusion.basis(fishery),
    )


def _balance_alone(fishery: Fishery, text: str, warnings: list[Problem]) -> Result:
    overused = tables.overuse_table(fishery)
    return Result(
        headline=_("The web does not balance.") if imbalances(fishery) else text,
        conclusion=text,
        summary={"balanced": not imbalances(fishery)},
        tables=(*([overused] if overused.rows else []), tables.balance_table(fishery)),
        charts=(balance_chart(fishery), web_chart(fishery)),
        warnings=tuple(warnings),
        basis=conclusion.basis(fishery),
        converged=False,
    )
