"""The inputs of the yield-per-recruit sheet."""

from engine.analyses.age_based import pages as fields
from engine.analyses.age_based.actions import total_yield_action
from engine.declare.analysis import Page, Section, SliderGroup
from engine.declare.fields import Age, Flag, Link, Number, Table
from engine.declare.sheet import Sheet
from engine.text.language import _

HIGHEST_F = 100


def pages() -> tuple[Page, ...]:
    return (
        Page(_("Ages"), (Section("", (_ages(),)), _growth_curve())),
        Page(
            _("Mortality"),
            (
                Section(
                    _("Natural deaths"), (fields.natural_mortality(), fields.mortality_doubt(), fields.plus_group())
                ),
                Section(_("Harvest"), (_current_f(), _first_capture())),
                fields.spawning_section(),
            ),
        ),
        Page(_("Other sheets"), (Section("", (_cohort(),), actions=(total_yield_action(),)),)),
    )


def sliders(sheet: Sheet) -> list[SliderGroup]:
    return fields.sliders_for(sheet, _("Mortality"), ((_current_f(), 1.5), (fields.natural_mortality(), 1)))


def _ages() -> Table:
    return Table(
        "ages",
        _("Life by age"),
        _("One row for each age, from the age of a recruit. Without maturity, the sheet gives yield alone."),
        (
            fields.age_column(),
            fields.weight_column(),
            Number(
                "selectivity",
                _("Selectivity"),
                _(
                    "How fully this age is open to harvest: 1 for the ages taken most, and 0 for those never taken. "
                    "A cohort sheet can work it out from the ages in the catch."
                ),
                high=1000,
                usual=(0, 1.5),
                default=1.0,
                synonyms=("sel", "partial recruitment", "vulnerability", "選択率", "漁獲選択率"),
            ),
            fields.maturity_column(),
            Number(
                "value",
                _("Value"),
                _("The price or trophy value of one animal, from sales or fees. If given, yield is counted in it."),
                advanced=True,
                synonyms=("price", "trophy value", "価格", "単価", "価値"),
            ),
            fields.mortality_column(),
        ),
        unique=("age",),
        required=True,
        most_rows=fields.OLDEST_AGE + 1,
    )


def _current_f() -> Number:
    return Number(
        "current_f",
        _("Present harvest mortality, F"),
        _(
            "The yearly rate at a selectivity of 1: about −ln(1 − share taken), so that taking 30% is 0.36. "
            "It comes from tagging or a cohort sheet. Leave it blank if you do not know."
        ),
        high=HIGHEST_F,
        usual=(0, 3),
    )


def _first_capture() -> Age:
    return Age(
        "first_capture",
        _("Spare all under age"),
        _("Try a size limit, a wider mesh or an antler rule: no younger animal is taken. If blank, none is spared."),
        high=fields.OLDEST_AGE,
    )


def _cohort() -> Link:
    return Link(
        "cohort",
        _("Take selectivity from"),
        _("A cohort sheet of this stock. Its recent years give the selectivity, and the present F if that is blank."),
        to=("cohort",),
    )


def _growth_curve() -> Section:
    return Section(
        "",
        (
            Number(
                "weight_limit",
                _("Full-grown weight, W∞"),
                _("The weight or value that the oldest animals approach. A growth study gives it."),
                low=1e-6,
                required=True,
            ),
            Number(
                "growth_k",
                _("Growth constant, K"),
                _("How fast the full size is approached, from the same study. Most fish lie between 0.1 and 1."),
                low=0.001,
                high=10,
                required=True,
            ),
            Number(
                "age_zero",
                _("Age at size zero, t₀"),
                _("Where the curve starts, from the same study. It is often a little under 0."),
                low=-20,
                high=20,
                default=0.0,
            ),
            Number(
                "weight_power",
                _("Power of length"),
                _("The b of weight = a × length^b, from the same study. It is 3 if the shape stays the same."),
                low=0.5,
                high=6,
                default=3.0,
            ),
        ),
        switch=Flag(
            "growth_curve",
            _("Weights from a von Bertalanffy curve"),
            _("Use this if you have a growth study and no weights by age. It takes the place of the Weight column."),
        ),
    )
