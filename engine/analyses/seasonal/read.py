"""From the sheet's tables to a year under each management option."""

from dataclasses import replace

from engine.analyses.seasonal.model.year import Stage, Year
from engine.analyses.seasonal.pages import MOST_OPTIONS
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, refuse
from engine.text.language import _
from engine.text.wording import list_text, quoted


def read_options(inputs: Inputs) -> dict[str, Year]:
    """By name. The first is the year as it is."""
    stages = {record["stage"]: _stage(record) for record in inputs["stages"]}
    _check_order(inputs["stages"])
    now = _("As now")
    options = {now: stages}
    for record in inputs["options"]:
        name = next(
            (
                name
                for name in (record["stage"], *stages)
                if name in stages and name.casefold() == record["stage"].casefold()
            ),
            None,
        )
        if name is None:
            text = _("There is no stage named {name}. Choose from: {stages}.")
            raise refuse(
                text.format(name=quoted(record["stage"]), stages=list_text(list(stages))), record.place("stage")
            )
        if record["option"] == now:
            raise refuse(_("This name is kept for the year with no changes. Choose another."), record.place("option"))
        changed = options.setdefault(record["option"], dict(stages))
        changed[name] = _changed(changed[name], record)
        if len(options) > MOST_OPTIONS + 1:
            raise refuse(
                _("The limit is {limit} options. Remove some.").format(limit=MOST_OPTIONS), record.place("option")
            )
    return {name: Year(tuple(year.values()), inputs["crippling"]) for name, year in options.items()}


def _stage(record: Record) -> Stage:
    if record["rate"] is None and record["kind"] != "shoot":
        raise refuse(_("This is blank. Enter a value."), record.place("rate"))
    _check_rate(record["kind"], record)
    rate = 1.0 if record["rate"] is None else record["rate"]
    return Stage(
        record["stage"],
        record["kind"],
        rate,
        record["acts_on"],
        record["half_density"],
        record["steepness"],
        record["crowded_by"],
        record["doubt"],
    )


def _check_rate(kind: str, record: Record) -> None:
    if kind == "survival" and (record["rate"] or 0) > 1:
        raise refuse(
            _("Survival cannot be above 1. Enter a share such as 0.8, or make this a breeding stage."),
            record.place("rate"),
        )


def _check_order(records: list[Record]) -> None:
    kinds = [record["kind"] for record in records]
    if "breeding" not in kinds:
        raise refuse(_("The year has no breeding. Add a stage of that kind."), Place("stages", None, "kind"))
    if "shoot" not in kinds:
        raise refuse(_("The year has no shoot. Add a stage of that kind."), Place("stages", None, "kind"))
    for record in records[: kinds.index("breeding") + 1]:
        if record["acts_on"] == "young" and record["kind"] != "breeding":
            raise refuse(_("There are no young yet at this stage. Put it after the breeding."), record.place("acts_on"))
        if record["crowded_by"] == "young":
            raise refuse(
                _("There are no young yet at this stage. Put it after the breeding."), record.place("crowded_by")
            )


def _changed(stage: Stage, record: Record) -> Stage:
    _check_rate(stage.kind, record)
    if record["uncrowded"] and record["half_density"] is not None:
        raise refuse(
            _("This row both removes crowding and sets it. Clear one of the two."), record.place("half_density")
        )
    half = None if record["uncrowded"] else record["half_density"] or stage.half
    return replace(stage, rate=stage.rate if record["rate"] is None else record["rate"], half=half)
