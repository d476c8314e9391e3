"""The Nature tab: events, crowding, migration and mating."""

from engine.analyses.common.classes import MOST_ANIMALS, OLDEST_AGE
from engine.analyses.herd.actions import herd as herd_actions
from engine.declare.analysis import Page, Section
from engine.declare.fields import Age, Choice, Flag, Number, Share, Table, Text
from engine.text.language import _


def nature_page() -> Page:
    return Page(_("Nature"), (_events(), _crowding(), _die_off(), _migration(), _mating()))


def _events() -> Section:
    ages = _("The ages that it touches, both included. Blank means no limit.")
    table = Table(
        "events",
        _("Events"),
        _("To hit some animals harder than others, give one event several rows."),
        (
            Text("event", _("Event"), _("Any name. Rows with the same name happen together."), required=True),
            Share("chance", _("Chance a year"), _("10% if it came in about one year of ten."), required=True),
            Choice(
                "sex",
                _("Sex"),
                _("Whose survival it changes."),
                options={"both": _("both"), "female": _("females"), "male": _("males")},
                default="both",
                advanced=True,
            ),
            Age("from_age", _("From age"), ages, high=OLDEST_AGE),
            Age("to_age", _("To age"), ages, high=OLDEST_AGE),
            Number("survival", _("Survival ×"), _("0.5 halves survival in that year."), high=5, default=1.0, gaps=True),
            Number("births", _("Births ×"), _("1.5 gives half as many young again."), high=10, default=1.0, gaps=True),
        ),
        most_rows=200,
    )
    switch = Flag(
        "rare_events",
        _("Severe winters and strong year classes"),
        _("Rare years that lie far outside the usual run of good and bad ones."),
    )
    return Section("", (table,), switch=switch, actions=herd_actions.event_actions())


def _crowding() -> Section:
    return Section(
        "",
        (
            Number(
                "capacity",
                _("Capacity of the range"),
                _("The size at which an unhunted herd would stop growing. Use the densities of unhunted herds nearby."),
                unit=_("animals"),
                low=1,
                high=MOST_ANIMALS,
                required=True,
            ),
            Choice(
                "crowding_lowers",
                _("Crowding lowers"),
                _("The table's rates are then those of an uncrowded herd."),
                options={"births": _("births"), "young": _("first-year survival")},
                default="births",
            ),
            Number(
                "crowding_shape",
                _("How late it sets in"),
                _("1: in step with the herd's size. 2 to 4: only near the capacity, as is usual in deer."),
                low=0.2,
                high=10,
                default=1.0,
            ),
        ),
        switch=Flag("crowding", _("Crowding slows growth"), _("Growth falls to nothing as the herd nears a capacity.")),
    )


def _die_off() -> Section:
    return Section(
        "",
        (
            Number(
                "die_off_above",
                _("When the cull leaves more than"),
                _("The size at which the winter's food runs out, from past die-offs here or nearby."),
                unit=_("animals"),
                low=1,
                high=MOST_ANIMALS,
                required=True,
            ),
            Share("die_off_share", _("Share that dies"), _("Of those that would have lived."), default=0.5),
        ),
        switch=Flag("die_off", _("A die-off when food runs out"), _("The herd grows unchecked, then crashes.")),
    )


def _migration() -> Section:
    number = Number(
        "immigration",
        _("Net arrivals a year"),
        _("Those that come in less those that leave; negative if more leave. Tagging studies give it."),
        unit=_("animals"),
        low=-MOST_ANIMALS,
        high=MOST_ANIMALS,
        required=True,
    )
    switch = Flag("migration", _("Animals move in or out"), _("The herd exchanges animals with its neighbours."))
    return Section("", (number,), switch=switch)


def _mating() -> Section:
    return Section(
        "",
        (
            Number(
                "females_per_male",
                _("Females that one male can serve"),
                _("Births fall once the cull leaves more breeding females than this for each male."),
                low=0.1,
                high=1000,
                default=10.0,
            ),
            Age(
                "male_breeding_age",
                _("Males breed from age"),
                _("The youngest age at which males take part in the rut."),
                high=OLDEST_AGE,
                default=1.0,
            ),
        ),
        switch=Flag(
            "scarce_males", _("Fewer births when males are scarce"), _("For a herd that is hunted mostly for males.")
        ),
    )
