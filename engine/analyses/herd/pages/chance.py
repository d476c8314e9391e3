"""The Uncertainty tab: what we do not know, and what varies."""

from engine.analyses.common.classes import MOST_ANIMALS
from engine.analyses.common.inputs import runs, seed
from engine.analyses.herd.pages.limits import MOST_RUNS
from engine.declare.analysis import Page, Section
from engine.declare.fields import Flag, Number, Share, checks
from engine.text.language import _


def chance_page() -> Page:
    luck = Flag(
        "demographic",
        _("Luck of individuals"),
        _(
            "Whole animals, each living and breeding by its own luck. "
            "It matters most to a small herd, which can die out."
        ),
    )
    return Page(
        _("Uncertainty"),
        (_count(), _rates(), _weather(), Section("", (), switch=luck), _monitoring(), _hunters(), _simulation()),
    )


def _count() -> Section:
    where = _("There is 1 chance in 20 that the true herd lies beyond it. Take it from the survey's 90% range.")
    return Section(
        "",
        (
            Number("count_low", _("It could be as few as"), where, unit=_("animals"), low=0.001, high=MOST_ANIMALS),
            Number("count_high", _("It could be as many as"), where, unit=_("animals"), low=0.001, high=MOST_ANIMALS),
        ),
        switch=Flag(
            "count_doubt",
            _("The count may be wrong"),
            _(
                "Each run starts from a different true size. Counts are more often too low than too high. "
                "A herd that starts from an estimate has its range already."
            ),
        ),
        overruled_by="estimate",
    )


def _spreads(prefix: str, meaning: str, young: float, adult: float, pregnancy: float) -> tuple[Share, ...]:
    return (
        Share(f"{prefix}_young", _("First-year survival, give or take"), meaning, high=0.3, default=young),
        Share(f"{prefix}_adult", _("Later survival, give or take"), meaning, high=0.3, default=adult),
        Share(f"{prefix}_pregnancy", _("Pregnancy, give or take"), meaning, high=0.3, default=pregnancy),
    )


def _rates() -> Section:
    meaning = _("The standard error in the study that the rate came from: 5% on a rate of 70% means 65% to 75%.")
    switch = Flag(
        "rate_doubt",
        _("The rates may be wrong"),
        _("Each run has its own survival and pregnancy, and keeps them for all its years."),
    )
    return Section("", _spreads("rate_error", meaning, 0.05, 0.01, 0.03), switch=switch)


def _weather() -> Section:
    meaning = _(
        "The standard deviation of the rate from year to year in your records: "
        "10% on a rate of 70% puts two years in three between 60% and 80%."
    )
    memory = Number(
        "autocorrelation",
        _("Good and bad years come in runs"),
        _("The correlation of one year with the next: 0 if they are unrelated, 0.5 if they often come in runs."),
        low=-0.95,
        high=0.95,
        default=0.0,
    )
    switch = Flag(
        "weather",
        _("Good and bad years"),
        _("Survival and pregnancy rise and fall together each year, about the means in the table."),
    )
    return Section("", (*_spreads("weather", meaning, 0.1, 0.02, 0.05), memory), switch=switch)


def _monitoring() -> Section:
    return Section(
        "",
        (
            Share(
                "monitoring_spread",
                _("Each count is out by about"),
                _("The survey's coefficient of variation: its standard error divided by its estimate."),
                default=0.2,
            ),
            Share(
                "monitoring_bias",
                _("And on average by"),
                _("−20% if the survey finds a fifth fewer animals than there are."),
                low=-0.95,
                high=3,
                default=0.0,
            ),
        ),
        switch=Flag(
            "monitoring",
            _("Future counts will be wrong too"),
            _("This affects plans that depend on each year's count: those by share, and feedback rules."),
        ),
        overruled_by="estimate",
    )


def _hunters() -> Section:
    return Section(
        "",
        (
            Share(
                "cull_achieved",
                _("Share of the quota taken"),
                _("Past bags divided by their quotas, on average."),
                high=2,
                usual=(0.3, 1.3),
                default=1.0,
            ),
            Share(
                "cull_spread",
                _("It varies each year by about"),
                _("The coefficient of variation of that share from year to year."),
                default=0.1,
            ),
            Share(
                "unreported",
                _("Unreported kill on top"),
                _("Wounded and lost, or never reported, as a share of the reported cull."),
                high=2,
                usual=(0, 0.5),
                default=0.0,
            ),
        ),
        switch=Flag("cull_misses", _("The cull misses its quota"), _("Hunters seldom take just what was planned.")),
    )


def _simulation() -> Section:
    return Section(
        _("Runs and seed"),
        (
            runs(MOST_RUNS),
            seed(),
            checks(),
        ),
        folded=True,
    )
