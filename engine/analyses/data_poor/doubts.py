"""The data-poor sheet's warnings about a species' row."""

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.data_poor.findings import Species, method_names
from engine.analyses.data_poor.pages import species_table
from engine.declare.inputs import Record
from engine.declare.problems import Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, quoted


def doubts(record: Record, species: Species) -> list[Problem]:
    """What is missing from a method that was begun, and what looks wrong."""
    if species.size is None:
        return [Problem(_("Every method needs the density. Fill it in."), record.place("density"))]
    found = _unfinished(record, species)
    breeding = [record[key] for key in ("first_breeding", "last_breeding", "female_young")]
    if None not in breeding and species.lambda_max is None:
        text = _("A female would leave no more than one daughter in her life, so no take can last. Check the figures.")
        found.append(Problem(text, record.place("female_young"), rank=Rank.DANGER))
    if species.takes_more_than_there_are:
        text = _("The take exceeds the population. If it is the whole area's and density is per km², enter the area.")
        found.append(Problem(text, record.place("take"), rank=Rank.DANGER))
    if species.is_depleted:
        text = _(
            "{species} is down to {share} of its unhunted density, so even a take under the limit slows its recovery."
        )
        text = text.format(species=species.name, share=whole_share_text(record["density"] / record["unexploited"]))
        found.append(Problem(text, record.place("unexploited"), stands_alone=True, rank=Rank.DANGER))
    if species.surplus and species.surplus.range is None:
        text = _("Enter the errors of both rates. Without them, their difference looks far surer than it is.")
        blank = "recruitment_error" if record["recruitment_error"] is None else "mortality_error"
        found.append(Problem(text, record.place(blank)))
    elif species.surplus and species.surplus.range and species.surplus.range.low <= 0:
        text = _("Within the errors of these rates, there may be no surplus at all.")
        found.append(Problem(text, record.place("recruitment"), rank=Rank.DANGER))
    return found


def _unfinished(record: Record, species: Species) -> list[Problem]:
    has_other = bool(species.limits) or species.above_fraction is not None
    begun = {
        "robinson_redford": not has_other or record["last_breeding"] or record["female_young"] is not None,
        "surplus": record["recruitment"] is not None or record["mortality"] is not None,
        "pbr": record["r_max"] is not None or record["adult_survival"] is not None,
    }
    needs = {
        "robinson_redford": ("first_breeding", "last_breeding", "female_young"),
        "surplus": ("recruitment", "mortality"),
        "pbr": ("cv",) if record["r_max"] is not None else ("cv", "first_breeding"),
    }
    found = []
    for method, columns in needs.items():
        if begun[method] and (blank := [key for key in columns if record[key] is None]):
            labels = list_text([quoted(species_table().column(key).label) for key in blank])
            text = _("For a limit for {species} by {method}, also fill in {columns}.")
            words = {"species": species.name, "method": method_names()[method], "columns": labels}
            found.append(Problem(text.format(**words), record.place(blank[0]), stands_alone=True))
    return found
