"""A button that writes four rivals, and regulations to suit them, from three figures about any species."""

from dataclasses import fields

from engine.analyses.adaptive.model.rivals import Species
from engine.declare.analysis import Action, Done, Request
from engine.declare.fields import Field, Number, Share
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Row, Sheet
from engine.numerics.rounding import significant
from engine.text.language import _

# What described the last species, and would mislead for the next.
CLEARED = (
    *(field.name for field in fields(Species)),
    *("habitat_constant", "habitat_carry_over", "habitat_variance", "habitat_low", "habitat_high"),
    *("population_low", "population_high", "goal", "unit"),
)
WEAK = 0.6  # the weak rivals' surplus of young when scarce, as a share of the strong ones'


def new_species_action() -> Action:
    return Action(
        "new_species",
        _("Rivals for another species…"),
        _(
            "Replaces the rivals and regulations with a set made from three figures, and clears the Species tab, the "
            "goal and the grid."
        ),
        _write,
        _questions,
    )


def _questions(_sheet: Sheet) -> tuple[Field, ...]:
    return (
        Share(
            "survival",
            _("Yearly survival"),
            _("Of adults, over a year with no hunting. From marked animals."),
            low=0.05,
            high=0.99,
            required=True,
        ),
        Number(
            "young",
            _("Young females per female when scarce"),
            _("Alive when the season opens, in a population with room to grow."),
            high=50,
            required=True,
        ),
        Number(
            "capacity",
            _("Population with no hunting"),
            _("Where it would settle, in the unit of your counts."),
            low=0.01,
            high=1e11,
            required=True,
        ),
    )


def _write(request: Request) -> Done:
    """All four settle at the same size when left alone, so only hunting can tell them apart."""
    survival, young, capacity = (request.answers[key] for key in ("survival", "young", "capacity"))
    replacement = 1 / survival - 1
    if young <= replacement:
        text = _("With so few young the population would fall even with no hunting. Enter more than {least:.3g}.")
        raise refuse(text.format(least=replacement), Place("young"))
    surplus = young - replacement
    rivals: list[Row] = [
        {
            "model": name,
            "hunting": hunting,
            "survival_female": survival,
            "young": significant(replacement + part * surplus, 4),
            "crowding": significant(part * surplus / capacity, 4),
        }
        for name, hunting, part in (
            (_("Additive, weak"), "additive", WEAK),
            (_("Additive, strong"), "additive", 1),
            (_("Compensatory, weak"), "compensatory", WEAK),
            (_("Compensatory, strong"), "compensatory", 1),
        )
    ]
    most = 1 - 1 / (survival * (1 + young))  # the rate that the strong, additive rival can just bear; half yields most
    regulations: list[Row] = [
        {"regulation": _("{name} (made up)").format(name=name) if part else name, "harvest_rate": round(part * most, 3)}
        for name, part in ((_("Closed"), 0), (_("Restrictive"), 0.2), (_("Moderate"), 0.35), (_("Liberal"), 0.5))
    ]
    sheet = request.sheet.with_cells({Place(key): None for key in CLEARED})
    sheet = sheet.with_value("rivals", tuple(rivals)).with_value("regulations", tuple(regulations))
    made = [f"{key}.{column}" for key, rows in (("rivals", rivals), ("regulations", regulations)) for column in rows[0]]
    return Done(
        sheet.on_loan(_("Starting values: replace them with your own"), made),
        _("These rivals and regulations are a start. Change them to what you know, and enter this species' records."),
    )
