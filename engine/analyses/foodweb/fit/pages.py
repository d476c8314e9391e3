"""The records to fit, and what to fit to them."""

from engine.analyses.foodweb.pages.dynamics import effort_section, year_column
from engine.analyses.foodweb.pages.limits import MOST_MONEY
from engine.analyses.foodweb.pages.web import group_column
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Number, Table, Text
from engine.text.language import _

MOST_FITTED = 40


def kind_names() -> dict[str, str]:
    return {"biomass": _("biomass index"), "absolute_biomass": _("absolute biomass"), "catch": _("catch")}


def records_page(actions: tuple[Action, ...]) -> Page:
    columns = (
        group_column(synonyms=("species", "種名", "魚種")),
        Choice(
            "kind",
            _("Kind"),
            _("An index, such as catch per effort, or a catch may be in any unit. Absolute biomass is in the web's."),
            options=kind_names(),
            default="biomass",
            synonyms=("type", "種類"),
        ),
        year_column(_("The year of the survey or the catch.")),
        Number(
            "value",
            _("Recorded value"),
            _("From surveys, logbooks or landing records. A blank or 0 is passed over."),
            high=MOST_MONEY,
            required=True,
            gaps=True,
            synonyms=("index", "cpue", "observed", "値", "指数", "観測値"),
        ),
        Text(
            "name",
            _("Series"),
            _("Needed only to tell two series of one group and kind apart."),
            advanced=True,
            synonyms=("survey", "系列", "調査"),
        ),
        Number(
            "weight",
            _("Weighting"),
            _("How much this figure counts beside the others. Blank means 1, and 0 leaves it out."),
            high=1e6,
            default=1,
            gaps=True,
            advanced=True,
            synonyms=("重み",),
        ),
    )
    series = Table(
        "series",
        _("Series"),
        _("One row for each figure. The web must describe the first year of these records."),
        columns,
        unique=("group", "kind", "name", "year"),
        required=True,
        most_rows=20_000,
    )
    by = Choice(
        "fit_by",
        _("One vulnerability for each"),
        _("By predator is usual: it says how far that predator is from the most that its food could support."),
        options={"predator": _("predator"), "prey": _("prey")},
        default="predator",
    )
    most = Number(
        "most_fitted",
        _("Most to fit"),
        _("Groups are added one at a time, only while the records support it, and no more than this."),
        low=1,
        high=MOST_FITTED,
        whole=True,
        default=10,
    )
    chosen = Table(
        "fitted_groups",
        _("Groups to fit"),
        _("To fit just these groups, all of them, list them here. With no rows, the groups are chosen by AICc."),
        (group_column(),),
        unique=("group",),
        most_rows=MOST_FITTED,
    )
    return Page(
        _("Records"),
        (
            Section(_("The fit"), (by, most), actions=actions),
            Section(_("Series"), (series,)),
            effort_section(folded=False),
            Section(_("Choose the groups yourself"), (chosen,), folded=True),
        ),
    )
