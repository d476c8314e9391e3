"""The tabs of a sheet of harvest rules."""

from engine.analyses.common.inputs import runs, safety_margin, seed, unit
from engine.analyses.rules import actions
from engine.analyses.rules.pages.limits import MOST_RUNS, MOST_STOCK, MOST_YEARS
from engine.analyses.rules.pages.rules import rules_table
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Flag, Link, Number, Share, Year
from engine.text.language import _


def pages() -> tuple[Page, ...]:
    return _rules_page(), _stock_page(), _goals_page(), _chance_page(), _hunters_page()


def _rules_page() -> Page:
    margin = safety_margin(
        _("The share of each rule's aim that is left untaken. 25% is the usual advice, and more if the data are poor."),
        default=0.0,
    )
    tune = Flag(
        "tune",
        _("Tune each rule"),
        _(
            "Finds the level that gives the greatest mean catch within the risk that you accept (see the Goals tab). "
            "The levels stand in the table “Tuned rules”."
        ),
    )
    lower = Flag(
        "tune_lower",
        _("Tune the lower stock too"),
        _("Also moves the stock at which a ramp or a threshold closes the harvest. A ramp keeps its width."),
    )
    table = rules_table()
    return Page(
        _("Rules"),
        (
            Section("", (table,), actions=(actions.add_rule(table),)),
            Section("", (margin,)),
            Section("", (lower,), switch=tune, actions=(actions.adopt_tuned(),)),
        ),
    )


def _stock_page() -> Page:
    typed = (
        Number(
            "r",
            _("Growth rate, r"),
            _("The yearly growth of a small stock with room to grow: 0.2 is about 20%. Take it from a study or a fit."),
            low=0.0001,
            high=5,
            usual=(0.01, 2),
        ),
        Number(
            "K",
            _("Unharvested size, K"),
            _("The size at which the stock settles with no catch. Use one unit, animals or weight, throughout."),
            low=1e-9,
            high=MOST_STOCK,
        ),
        Number(
            "start", _("Size now"), _("The latest estimate, before this year's catch. If blank, K."), high=MOST_STOCK
        ),
    )
    fitted = Link(
        "fitted",
        _("From the sheet"),
        _("A surplus production sheet. Its curve, its stock and their uncertainty are used in place of the above."),
        to=("surplus-production",),
    )
    made_for = Number(
        "made_for",
        _("Rules were set for a best stock of"),
        _("You are warned if the fit moves away from this, since the rules and the floor do not follow it."),
        low=1e-9,
        high=MOST_STOCK,
    )
    years = (
        Number(
            "years",
            _("Years ahead"),
            _("How many yearly catches are played out. A short span flatters rules that run the stock down."),
            low=1,
            high=MOST_YEARS,
            whole=True,
            default=100.0,
        ),
        Year(
            "first_year",
            _("First year"),
            _("The year of the first catch. If blank, years count from 0, or follow on from a fitted stock's records."),
        ),
    )
    trial = Number(
        "trial_catch",
        _("Catch on the yield curve"),
        _(
            "The line on the yield curve, which you can also drag. It changes no rule. "
            "If blank, 75% of the greatest yield."
        ),
        high=MOST_STOCK,
    )
    return Page(
        _("Stock"),
        (
            Section(_("The stock"), (*typed, unit(_("Unit of the stock")))),
            Section(_("Or a fitted stock"), (fitted, made_for)),
            Section(_("Looking ahead"), (*years, trial)),
        ),
    )


def _goals_page() -> Page:
    floor = (
        Number(
            "floor",
            _("Never less than"),
            _("The stock under which it is in danger, as in your management plan. A quarter of K is a common choice."),
            high=MOST_STOCK,
        ),
        Share(
            "floor_share",
            _("Or a share of the unfished stock"),
            _("In place of the figure above. It suits a fitted stock, whose size is less sure than its share."),
            low=0.001,
        ),
        Share(
            "risk",
            _("Risk that you accept"),
            _("The greatest chance of ever falling under the floor at which a rule still counts as safe."),
            default=0.05,
        ),
        Number(
            "floor_from",
            _("Years of grace"),
            _("For a stock that is under the floor now: the years that it has to climb out before the floor counts."),
            high=MOST_YEARS,
            whole=True,
            default=0.0,
        ),
    )
    others = (
        Number(
            "recovery",
            _("Recover to"),
            _("The stock that your plan aims for. If blank, the stock that gives the greatest yield."),
            high=MOST_STOCK,
        ),
        Number(
            "min_catch",
            _("Least catch to live on"),
            _("A year with less than this is a lean one. Ask the hunters or fishers what they need."),
            high=MOST_STOCK,
        ),
    )
    return Page(_("Goals"), (Section(_("Floor"), floor), Section(_("Other goals"), others)))


def _chance_page() -> Page:
    errors = (
        Share(
            "count_error",
            _("Counts are out by"),
            _("At 30%, a count lies from 70% to 130% of the true stock. Take it from the survey's range."),
            high=2,
            default=0.0,
        ),
        Share(
            "catch_error",
            _("The catch misses its aim by"),
            _("At 30%, the catch lies from 70% to 130% of the aim. Compare past catches with their quotas."),
            high=2,
            default=0.0,
        ),
        Share(
            "growth_error",
            _("Growth varies by"),
            _(
                "As a share of r. At 50%, an r of 0.2 lies from 0.1 to 0.3. "
                "Above 100%, a bad year shrinks even a small stock."
            ),
            high=10,
            default=0.0,
        ),
        Number(
            "autocorrelation",
            _("Good and bad years come in runs"),
            _("The share of last year's growth rate that carries over: 0 for none. It also smooths the swings."),
            high=0.99,
            default=0.0,
        ),
        Choice(
            "errors",
            _("Shape of the errors"),
            _(
                "Uniform: each figure above is the largest error. Lognormal: it is the coefficient of variation, "
                "and larger errors sometimes happen."
            ),
            options={"uniform": _("Uniform"), "lognormal": _("Lognormal")},
            default="uniform",
        ),
    )
    return Page(
        _("Uncertainty"),
        (Section(_("Errors each year"), errors), Section(_("Runs and seed"), (runs(MOST_RUNS), seed()), folded=True)),
    )


def _hunters_page() -> Page:
    options = (
        Share(
            "max_cut",
            _("Largest cut in a year"),
            _(
                "At 10%, the aim is never under 90% of last year's, whatever the rule asks. "
                "If blank, there is no limit."
            ),
        ),
        Share(
            "unreported",
            _("Unreported catch on top"),
            _("Poached, discarded or never reported, as a share of the reported catch. Ask the wardens."),
            high=5,
            usual=(0, 1),
            default=0.0,
        ),
        Share(
            "creep",
            _("Efficiency rises each year by"),
            _(
                "Better gear, roads and knowledge. Rules that set a rate take this much more each year, and catch "
                "per effort hides a decline. Quotas and thresholds, being set in numbers, are not moved."
            ),
            high=0.2,
            usual=(0, 0.06),
            default=0.0,
        ),
        Share(
            "compensation",
            _("Catch that would have died anyway"),
            _(
                "0% if the catch adds to natural deaths, which is the safe choice. 100% if a small catch from a full "
                "stock only replaces them. The effect fades as the stock falls."
            ),
            default=0.0,
        ),
    )
    return Page(_("In practice"), (Section(_("For every rule"), options),))
