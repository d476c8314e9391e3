"""A unit's aim: from its row and the shared values to its herd sheet's settings, and back into words."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from engine.analyses.common.aims import LEEWAY, USUAL_TARGET, aim_questions, herd_sheet
from engine.declare.check import check_settings
from engine.declare.fields import Field, Number, Year
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Cell, Row, Rows, Sheet
from engine.text.language import _
from engine.text.wording import number_text

TARGET = ("aim", "target", "density")  # a row that gives one of these takes none of them from the shared values
GOAL = (*TARGET, "within", "base_year")  # a change to one of these sets a new goal, counted afresh
OWN_SETTINGS = ("most_cull", "female_share")  # which stand in the herd sheet under the same keys
FLOOR_OF_DENSITY = 0.25


def aim_fields() -> tuple[Field, ...]:
    """None has a default, so that a blank cell can take the shared value."""
    asked = {item.key: replace(item, default=None) for item in aim_questions()}
    density = Number(
        "density",
        _("Or to a density of"),
        _("In place of a share of today's herd. It needs the unit's area. The floor is then a share of this density."),
        unit=_("per km²"),
        low=0.0001,
        high=10_000,
    )
    within = replace(asked["within"], help=_("The number of culls before the target is judged. If blank, 5."))
    return asked["aim"], asked["target"], density, within, asked["most_cull"], asked["floor"], asked["female_share"]


def answers_for(overview: Sheet, row: Row) -> dict[str, Any]:
    """Raises InputError, at a setting's key, if one cannot be read."""
    has_own = any(key in row for key in TARGET)
    shared = {key: cell for key, cell in overview.values.items() if not (has_own and key in TARGET)}
    fields = (*aim_fields(), Year("base_year", ""))
    answers = check_settings(fields, Sheet("", "", {**shared, **row})).or_raise().inputs
    area = row.get("area") if answers["density"] else None
    target = answers["target"] = None if answers["density"] else answers["target"]
    answers["aim"] = answers["aim"] or ("keep" if target in (None, 1) else "reduce" if target < 1 else "grow")
    answers["within"] = answers["within"] or next(item.default for item in aim_questions() if item.key == "within")
    return answers | {"area": area if isinstance(area, float) else None}


def is_given(overview: Sheet, row: Row) -> bool:
    """With no aim here, as in a project from version 1.0, the unit's is the one in its own sheet."""
    return any(key in row or key in overview.values for key in (*GOAL, "floor"))


def implied_aims(overview: Sheet) -> Rows:
    rows: list[Row] = []
    for row in overview.rows("units"):
        rows.append({})
        with suppress(InputError):
            answers = answers_for(overview, row)
            usual = None if answers["density"] else answers["target"] or USUAL_TARGET[answers["aim"]]
            rows[-1] = answers | {"target": usual, "area": None} if is_given(overview, row) else {}
    return tuple(rows)


def herd_for(name: str, estimate: Sheet, answers: dict[str, Any], first_year: int | None = None) -> Sheet:
    sheet = herd_sheet(name, estimate, answers)
    if start := answers["base_year"] or first_year:
        sheet = sheet.with_value("base_year", float(start)).with_value("target_year", float(start + answers["within"]))
    if not (density := answers["density"]):
        return sheet
    floor = FLOOR_OF_DENSITY if answers["floor"] is None else answers["floor"]
    shares = {"target_low": 1 - LEEWAY, "target_high": 1 + LEEWAY, "floor": floor}
    cells: dict[str, Cell] = {key: round(density * share, 9) for key, share in shares.items()}
    cells |= {"target_unit": "density", "area": answers["area"]}
    return sheet.with_cells({Place(key): cell for key, cell in cells.items()})


def number_in(sheet: Sheet, key: str) -> float | None:
    return value if isinstance(value := sheet.values.get(key), float) else None


def base_year(herd: Sheet) -> int | None:
    return int(number_in(herd, "base_year") or 0) or None


@dataclass(frozen=True)
class Aim:
    """As a herd sheet has it, which is what its quota was found for."""

    kind: str  # percent, density or animals
    low: float | None
    high: float | None
    year: float | None
    base_year: int | None
    area: float | None

    @property
    def middle(self) -> float:
        ends = [end for end in (self.low, self.high) if end]
        return sum(ends) / len(ends)

    @property
    def size(self) -> str:
        low, high = (number_text(end or 0) for end in (self.low, self.high))
        span = _("{low} to {high}") if self.low and self.high else _("under {high}") if self.high else _("over {low}")
        form = {"percent": _("{span}%"), "density": _("{span} per km²")}.get(self.kind, "{span}")
        return form.format(span=span.format(low=low, high=high))

    @property
    def text(self) -> str:
        return _("{size} by {year}").format(size=self.size, year=int(self.year)) if self.year else self.size


def aim_of(herd: Sheet) -> Aim | None:
    low, high, year, area = (number_in(herd, key) for key in ("target_low", "target_high", "target_year", "area"))
    return Aim(str(herd.values.get("target_unit")), low, high, year, base_year(herd), area) if low or high else None
