"""How each unit stands, and which need attention first."""

from enum import IntEnum

from engine.analyses.overview.findings import Region, Unit
from engine.report.answer import main_danger
from engine.text.language import _

FLOOR_RISK, EVEN_CHANCE, BIG_STEP, FAST_FALL = 0.1, 0.5, 2.0, -0.05
FEW_ANIMALS = 10  # a change by fewer is no big step, unless it closes the season


class Standing(IntEnum):
    """The most pressing first."""

    DIFFERS = 0
    FLOOR = 1
    OFF_TRACK = 2
    FAILED = 3
    FALLING = 4
    SIZELESS = 5
    DOUBTFUL = 6
    FALLING_FAST = 7
    BIG_CUT = 8
    BIG_STEP = 9
    NO_QUOTA = 10
    UNLIKELY = 11
    WARNED = 12
    ON_TRACK = 13
    ADOPTED = 14
    UNADOPTED = 15
    WAITING = 16

    @property
    def needs_attention(self) -> bool:
        """Not for an unsure aim alone: with thin records that would be every unit."""
        return self < Standing.UNLIKELY

    @property
    def label(self) -> str:
        return (
            _("Inputs differ"),
            _("Floor at risk"),
            _("Off track"),
            _("No result"),
            _("Already falling"),
            _("Size unknown"),
            _("Doubtful"),
            _("Falling fast"),
            _("Deep cut"),
            _("Quota doubles"),
            _("No quota"),
            _("Aim unlikely"),
            _("See warning"),
            _("On track"),
            _("Plan adopted"),
            _("Proposed"),
            _("Waiting"),
        )[self]


def is_cut_while_falling(unit: Unit) -> bool:
    """A goal that has been adopted is meant to make it fall."""
    return not unit.is_adopted and (unit.trend or 0) <= FAST_FALL and (unit.against_aim or 0) > 1.2


def standing_of(unit: Unit) -> Standing:
    return next(iter(standings_of(unit)), Standing.UNADOPTED)


def standings_of(unit: Unit) -> list[Standing]:
    """All that hold, with the one to show first."""
    on_track, success, quota, last = unit.figure("on_track"), unit.figure("p_success"), unit.quota_total, unit.last_cull
    holds = {
        Standing.WAITING: unit.is_waiting,
        Standing.FAILED: unit.problem is not None,
        Standing.DIFFERS: bool(unit.conflicts),
        Standing.SIZELESS: unit.is_sizeless,
        Standing.FLOOR: (unit.figure("p_below_floor") or 0) > FLOOR_RISK,
        Standing.OFF_TRACK: on_track == 0,
        Standing.FALLING: is_cut_while_falling(unit),
        Standing.DOUBTFUL: unit.danger is not None and not unit.is_sizeless,
        Standing.FALLING_FAST: (unit.trend or 0) <= 2 * FAST_FALL and not unit.is_adopted,
        Standing.BIG_CUT: quota is not None
        and (last or 0) >= max(BIG_STEP * quota, quota + FEW_ANIMALS if quota else 1),
        Standing.BIG_STEP: last is not None and (quota or 0) >= max(BIG_STEP * last, last + FEW_ANIMALS),
        Standing.UNLIKELY: success is not None and success < EVEN_CHANCE,
        Standing.NO_QUOTA: quota is None,
        Standing.WARNED: unit.plan is not None and main_danger(unit.plan) is not None,
        Standing.ON_TRACK: on_track == 1,
        Standing.ADOPTED: unit.is_adopted,
    }
    return [standing for standing, is_so in holds.items() if is_so]


def ranked(region: Region) -> list[tuple[Standing, Unit]]:
    """Among those that need attention for one reason, the greatest risk and then the largest cull come first."""

    def urgency(pair: tuple[Standing, Unit]) -> tuple[Standing, float, float]:
        standing, unit = pair
        risk = (unit.figure("p_below_floor") or 0) * (standing is Standing.FLOOR)
        return standing, -risk, -(unit.last_cull or 0) * standing.needs_attention

    return sorted(((standing_of(unit), unit) for unit in region.units), key=urgency)
