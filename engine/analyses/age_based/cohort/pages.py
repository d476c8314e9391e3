"""The inputs of the cohort sheet."""

import re

from engine.analyses.age_based import pages as fields
from engine.analyses.age_based.actions import cohort_actions
from engine.analyses.age_based.cohort.actions import match_action
from engine.analyses.age_based.model.cohort import LEAST_SHARE
from engine.declare.analysis import Page, Section, SliderGroup
from engine.declare.fields import Choice, More, Number, Table, Year
from engine.declare.parse import UnreadableError
from engine.declare.sheet import Sheet
from engine.text.language import _

MOST_YEARS = 200


def pages() -> tuple[Page, ...]:
    return (
        Page(_("Catch"), (Section("", (_catch(),), actions=cohort_actions()),)),
        Page(
            _("Mortality"),
            (
                Section(_("Natural deaths"), (fields.natural_mortality(), fields.mortality_doubt())),
                Section(_("Harvest"), (_terminal_f(), fields.plus_group())),
                Section(_("Method"), (_method(), _recent_years())),
                fields.spawning_section(),
            ),
        ),
        Page(_("Ages"), (Section("", (_ages(),), actions=(match_action(),)),)),
    )


def sliders(sheet: Sheet) -> list[SliderGroup]:
    return fields.sliders_for(sheet, _("Mortality"), ((_terminal_f(), 1.5), (fields.natural_mortality(), 1)))


def year_key(heading: str) -> str | None:
    """2019 for “2019/20”, “R1” or R's “X2019”, and None for what is not a year."""
    field = Year("year", "")
    try:
        year = field.read(re.sub(r"^[xX](?=[0-9]{4}$)", "", heading))
    except UnreadableError:
        return None
    return f"{year:.0f}" if isinstance(year, float) and not field.fault(year) else None


def _catch() -> Table:
    year = Number(
        "year",
        _("Year"),
        _("The number of this age taken in this year. Scale the aged sample up to the whole catch or cull."),
        high=1e15,
        counts=True,
        gaps=True,
    )
    return Table(
        "catch",
        _("Catch by age and year"),
        _("Numbers taken, with ages down and years across. Ages come from ear stones, scales or jawbones."),
        (fields.age_column(),),
        unique=("age",),
        required=True,
        most_rows=fields.OLDEST_AGE + 1,
        more=More(year, key_for=year_key),
    )


def _ages() -> Table:
    return Table(
        "ages",
        _("Life by age"),
        _("Optional. With maturity, the sheet also gives the breeding stock: by weight, or else by number."),
        (
            fields.age_column(),
            fields.weight_column(),
            fields.maturity_column(),
            Number(
                "selectivity",
                _("Share of last F"),
                _(
                    "The F of a last catch at this age, as a share of the sheet's figure. Lower it for young ages "
                    "that are seldom taken, or their numbers come out too low. The button below can fill it in."
                ),
                low=LEAST_SHARE,
                high=10,
                default=1.0,
                gaps=True,
                synonyms=("selectivity", "sel", "選択率", "漁獲選択率"),
            ),
            fields.mortality_column(),
        ),
        unique=("age",),
        most_rows=fields.OLDEST_AGE + 1,
    )


def _terminal_f() -> Number:
    return Number(
        "terminal_f",
        _("F at the last catch"),
        _(
            "Terminal F: your guess at the harvest mortality in the last year and at the oldest age. It is about "
            "−ln(1 − share taken), so 20% is 0.22. Go by tagging, or by earlier years with the same effort."
        ),
        low=0.001,
        high=10,
        usual=(0.03, 2),
        required=True,
    )


def _method() -> Choice:
    return Choice(
        "method",
        _("The catch is taken"),
        _("Pope's mid-year step suits a short season. The exact catch equation suits a harvest that lasts all year."),
        options={"pope": _("At mid-year (Pope)"), "exact": _("All year (exact)")},
        default="pope",
    )


def _recent_years() -> Number:
    return Number(
        "recent_years",
        _("Years for selectivity"),
        _("Selectivity and the recent F are means over this many years before the last. Span no change of rules."),
        low=1,
        high=MOST_YEARS,
        whole=True,
        default=5.0,
    )
