"""The strata: their areas, their blocks, and the management units that they make up."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.analyses.survey.handover import name_key
from engine.analyses.survey.read.counts import Counts, cell
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import refuse
from engine.text.language import _
from engine.text.wording import quoted


@dataclass(frozen=True)
class Strata:
    names: tuple[str, ...]  # as the field records spell them
    rows: Mapping[tuple[str, int | None], Record]  # by name and year; empty if no strata are given
    unsurveyed: tuple[Record, ...] = ()  # those with no field record in any year

    def row(self, name: str, year: int) -> Record | None:
        return self.rows.get((name, year)) or self.rows.get((name, None))

    def given(self, name: str, year: int, column: str) -> float | None:
        """A year's own row need hold only what differs in that year."""
        rows = (self.rows.get((name, year)), self.rows.get((name, None)))
        return next((row[column] for row in rows if row and row[column] is not None), None)

    @property
    def units(self) -> dict[str, tuple[str, ...]]:
        """Each management unit's strata. A stratum may also be asked for by its own name."""
        units: dict[str, dict[str, None]] = {}
        spellings: dict[str, str] = {}
        for (name, _year), row in self.rows.items():
            if row["unit"]:
                units.setdefault(spellings.setdefault(name_key(row["unit"]), row["unit"]), {})[name] = None
        alone = {name: (name,) for name in self.names if name and name_key(name) not in spellings}
        return {**{unit: tuple(names) for unit, names in units.items()}, **alone}

    def is_covered(self, unit: str | None) -> bool:
        """Whether every stratum of this unit, or of the whole area, has field records."""
        return not any(unit is None or name_key(row["unit"] or "") == name_key(unit) for row in self.unsurveyed)


def read_strata(inputs: Inputs, counts: Counts) -> Strata:
    names, records = tuple(counts.rows["stratum"].unique()), inputs["strata"]
    spelling = {name_key(name): name for name in names}
    listed = {name_key(record["stratum"] or "") for record in records}
    if names == ("",) and len(listed) == 1:
        spelling = dict.fromkeys(listed, "")
    rows: dict[tuple[str, int | None], Record] = {}
    for record in records:
        name = spelling.get(name_key(record["stratum"] or ""))
        if name is not None and rows.setdefault((name, record["year"]), record) is not record:
            raise refuse(_("This stratum is listed twice. Remove one of its rows."), record.place("stratum"))
    strata = Strata(names, rows, tuple(row for row in records if name_key(row["stratum"] or "") not in spelling))
    for index, name, year in counts.rows[["stratum", "year"]].drop_duplicates().itertuples() if records else ():
        if strata.row(name, year) is None:
            text = (
                _("The stratum {name} has no row under “Area”. Add one, or correct the name.").format(name=quoted(name))
                if name
                else _("Several strata are listed under “Area”. Enter the one in which each site lies.")
            )
            raise refuse(text, cell(counts.rows.loc[[index]], "stratum"))
    return strata
