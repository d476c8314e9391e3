"""The overview's warnings."""

from collections.abc import Iterator

from engine.analyses.overview.findings import Region, Unit
from engine.analyses.overview.matching import Names
from engine.analyses.overview.standing import FLOOR_RISK, Standing, ranked, standings_of
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank
from engine.files.maps.mesh import is_kana_code
from engine.text.language import _
from engine.text.wording import list_text, quoted, share_text

MOST_FAILURES_TOLD = 8


def _about(names: list[str], text: str, rank: Rank = Rank.CAUTION, place: Place | None = None) -> Iterator[Problem]:
    if names:
        yield Problem(
            text.format(names=list_text([quoted(name) for name in names]), risk=share_text(FLOOR_RISK)),
            place,
            True,
            rank,
        )


def region_warnings(region: Region) -> Iterator[Problem]:
    yield from _differences(region)
    by_effort = [unit.name for unit in region.units if unit.has_only_effort]
    text = _("The only survey is the kill per hunter in {names}. It misleads if rules or gear changed.")
    yield from _about(by_effort, text, Rank.DANGER if 2 * len(by_effort) > len(region.units) else Rank.CAUTION)
    standings = {unit.name: standings_of(unit) for _standing, unit in ranked(region)}
    said = (
        (Standing.FLOOR, _("The chance of falling under the floor is over {risk} in {names}.")),
        (Standing.OFF_TRACK, _("The cull or the survey has strayed from the adopted plan in {names}.")),
        (Standing.FALLING, _("The aim is to reduce a herd that is already falling fast in {names}. Check the aim.")),
        (Standing.FAILED, _("There is no result for {names}, so the totals are short.")),
        (Standing.SIZELESS, _("The records cannot give the size of the herd in {names}. The totals leave those out.")),
        (Standing.DOUBTFUL, _("The estimate is doubtful in {names}. Each unit's own page says why.")),
        (Standing.FALLING_FAST, _("The herd has been falling by a tenth or more a year in {names}.")),
        (Standing.BIG_CUT, _("The quota is half of last season's cull, or less, in {names}.")),
        (Standing.BIG_STEP, _("The quota is at least twice last season's cull in {names}. Can hunters take it?")),
    )
    for standing, text in said:
        yield from _about([name for name, found in standings.items() if standing in found], text, Rank.DANGER)
    for unit in [unit for unit in region.units if unit.problem][:MOST_FAILURES_TOLD]:
        assert unit.problem
        text = _("{place}: {problem}").format(place=quoted(unit.name), problem=unit.problem.text)
        yield Problem(text, unit.problem.place, stands_alone=True)
    if len({unit.history.next_year for unit in region.units if unit.history}) > 1:
        behind = [unit.name for unit in region.units if unit.history and unit.history.next_year != region.year]
        yield from _about(behind, _("The records end earlier in {names}, so the total mixes years."))
    yield from _map_warnings(region)


def _differences(region: Region) -> Iterator[Problem]:
    def about(found: dict[str, tuple[str, ...]], text: str, rank: Rank) -> Iterator[Problem]:
        if names := [quoted(name) for name, labels in found.items() if labels]:
            inputs = list_text(list(dict.fromkeys(label for labels in found.values() for label in labels)))
            yield Problem(text.format(names=list_text(names), inputs=inputs), Place("units"), True, rank)

    text = _(
        "The figures for {names} come from their own sheets, which differ from the region's in: {inputs}. "
        "To use the region's, press “Apply to every unit”."
    )
    yield from about({unit.name: unit.conflicts for unit in region.units}, text, Rank.DANGER)
    text = _("These units have inputs of their own ({inputs}): {names}.")
    yield from about({unit.name: unit.exceptions for unit in region.units}, text, Rank.CAUTION)


def _map_warnings(region: Region) -> Iterator[Problem]:
    places, at = region.places, Place("shapes")
    names = [unit.name for unit in region.units if not places.rings(unit.name)]
    names += [shape.name for shape in places.shapes if not shape.rings]
    text = _(
        "Mesh codes that begin with a kana are not read: {names}. Under Shapes, give each unit its standard 7-digit "
        "code, in which four digits replace the kana (such as 6441421), or read the mesh from a boundary file."
    )
    yield from _about([name for name in dict.fromkeys(names) if is_kana_code(name)], text, place=at)
    if not places.shapes:
        yield Problem(
            _("For a map and areas, drop a boundary file here or use “Read boundaries”."), at, True, Rank.NOTE
        )
        return
    bare = [unit.name for unit in region.units if not places.rings(unit.name)]
    yield from _about(bare, _("These units have no shape, and are not on the map: {names}."), place=at)
    lost = [shape.name for shape in places.shapes if shape.is_settled and not shape.unit]
    yield from _about(lost, _("These shapes are given to a unit that is not listed: {names}."), place=at)
    parts = [(unit.name, places.of(unit.name)) for unit in region.units]
    joined = [name for name, shapes in parts if sum(not shape.is_settled for shape in shapes) > 1]
    yield from _about(joined, _("These units are made of the shapes that bear their names: {names}."), Rank.NOTE, at)


def input_warnings(inputs: Inputs, units: tuple[Unit, ...]) -> Iterator[Problem]:
    names = Names(unit.name for unit in units)
    strays = [name for name in dict.fromkeys(record["unit"] for record in inputs["records"]) if not names.unit(name)]
    text = _("These names have records, but are not among the units: {names}.")
    yield from _about(strays, text, Rank.DANGER, Place("records"))
