"""The few questions that lead from an estimate to its quota, and the herd sheet that their answers make."""

from engine.analyses.common.classes import MOST_ANIMALS
from engine.declare.fields import Choice, Field, Number, Share
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Cell, Sheet
from engine.text.language import _

USUAL_TARGET = {"reduce": 0.5, "keep": 1.0, "grow": 1.3}  # of today's herd
LEEWAY = 0.2  # an aim is met within this share of it, on either side
YEARS_SHOWN_AFTER = 3


def aim_choice(help_text: str) -> Choice:
    options = {"reduce": _("reduce the herd"), "keep": _("hold it"), "grow": _("let it grow")}
    return Choice("aim", _("Aim"), help_text, options=options, default="reduce")


def female_share() -> Share:
    return Share(
        "female_share",
        _("Females in the cull"),
        _(
            "The share of the bag, young included, that hunters can make females. If blank, a herd from an estimate "
            "gets the mix that keeps its sex ratio, and a typed herd gets 50%."
        ),
        if_blank=_("automatic"),
    )


def most_cull() -> Number:
    return Number(
        "most_cull",
        _("Most that hunters can take"),
        _("In one season, all animals together. No plan takes more. Leave it blank if there is no limit."),
        if_blank=_("no limit"),
        low=1,
        high=MOST_ANIMALS,
    )


def aim_questions() -> tuple[Field, ...]:
    return (
        aim_choice(_("What your management plan asks for.")),
        Share(
            "target",
            _("To this share of today's herd"),
            _(
                "If blank: 50% to reduce it, 100% to hold it, and 130% to let it grow. "
                "The aim is met within a fifth of this, so 50% means 40% to 60%."
            ),
            if_blank=_("by the aim"),
            low=0.05,
            high=10,
        ),
        Number(
            "within",
            _("Within"),
            _("The number of culls before the target is judged."),
            unit=_("years"),
            low=1,
            high=60,
            whole=True,
            default=5.0,
        ),
        Share(
            "floor",
            _("Floor, of today's herd"),
            _(
                "The size under which the herd is in danger. If blank, half of the target or of today's herd, "
                "whichever is less."
            ),
            if_blank=_("automatic"),
        ),
        female_share(),
        most_cull(),
    )


def herd_sheet(name: str, estimate: Sheet, answers: Inputs) -> Sheet:
    """The aim is tied to the coming season, so that it stays where it is when later seasons are added."""
    aim = answers["aim"]
    target = answers["target"] or USUAL_TARGET[aim]
    if (aim == "reduce" and target >= 1) or (aim == "grow" and target <= 1):
        raise refuse(
            _("This goes against the aim. Under 100% reduces the herd, and over 100% lets it grow."), Place("target")
        )
    floor = min(target, 1) / 2 if answers["floor"] is None else answers["floor"]
    first_year = _next_season(estimate)
    values: dict[str, Cell] = {
        "estimate": estimate.name,
        "find_quota": True,
        "aim": aim,
        "years": float(answers["within"] + (YEARS_SHOWN_AFTER if first_year else 0)),
        "target_unit": "percent",
        "base_year": first_year and float(first_year),
        "target_year": first_year and float(first_year + answers["within"]),
        "target_low": round(100 * target * (1 - LEEWAY), 6),
        "target_high": round(100 * target * (1 + LEEWAY), 6),
        "floor": round(100 * floor, 6),
        "female_share": answers["female_share"],
        "most_cull": answers["most_cull"],
    }
    return Sheet(name, "herd", {key: value for key, value in values.items() if value is not None})


def _next_season(estimate: Sheet) -> int | None:
    """The one after the last recorded cull."""
    culled = [row.get("year") for row in estimate.rows("records") if any(key.startswith("harvest") for key in row)]
    return max((int(year) + 1 for year in culled if isinstance(year, float)), default=None)
