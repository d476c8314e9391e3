"""From checked inputs to the model's scenario, with the rules that run across several inputs."""

from dataclasses import replace
from math import hypot

import numpy as np

from engine.analyses.common.classes import by_age, pregnancies
from engine.analyses.common.species import RATE_COLUMNS, known_species
from engine.analyses.estimate.handover import History
from engine.analyses.herd.model.life_table import growth_rate
from engine.analyses.herd.model.logit_normal import widest_spread
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array, Chance, Conditions, Event, Herd, Scenario, Spread
from engine.analyses.herd.pages.limits import MOST_EVENTS, MOST_RUN_YEARS
from engine.analyses.herd.read.history import herd_by_sex_and_age, herd_of_one_total, history_doubts
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import count_text, quoted, share_text

USUAL_GROWTH = (0.8, 2.2)
USUAL_WEATHER = Spread(young=0.1, adult=0.02, pregnancy=0.05)


def read_herd(classes: list[Record], female_births: float) -> Herd:
    ordered = by_age(classes)

    def column(key: str) -> Array:
        return np.array([record[key] or 0.0 for record in ordered])

    return Herd(
        numbers=np.array([column("females"), column("males")]),
        survival=np.array([column("survival_female"), column("survival_male")]),
        pregnancy=np.array(pregnancies(ordered)),
        selectivity=column("selectivity"),
        litter=column("litter"),
        female_births=female_births,
    )


def _of_the_species(history: History, female_births: float, warnings: list[Problem]) -> Herd:
    if history.species is None:
        text = _("The estimate names no species, so its total is split as a sika deer's would be. Choose one there.")
        warnings.append(Problem(text, Place("estimate"), stands_alone=True, rank=Rank.NOTE))
    species = history.species or known_species()["sika"]
    rows = species.rows(max(species.ages, 2))
    usual = dict.fromkeys(("females", "males"), 0.0) | dict.fromkeys(RATE_COLUMNS, 1.0)
    return read_herd([Record("classes", age, {**usual, **row}) for age, row in enumerate(rows)], female_births)


def _from_estimate(inputs: Inputs, history: History, warnings: list[Problem]) -> tuple[Herd, Chance]:
    """A sheet with no table of its own needs no switch either."""
    warnings += history_doubts(history, inputs)
    if history.whole:
        herd, draws = herd_by_sex_and_age(history, history.whole)
    else:
        rates = inputs["classes"], inputs["female_births"]
        own = read_herd(*rates) if rates[0] else _of_the_species(history, rates[1], warnings)
        herd, draws = herd_of_one_total(history, own, inputs, warnings)
    if inputs["unreported"]:
        draws = draws._replace(unreported=0 * draws.unreported)
    chance = _chance({**inputs, "count_doubt": False, "count_low": None, "count_high": None}, herd, warnings)
    chance = replace(chance, draws=draws, monitoring_spread=0.0)
    if history.whole:
        return herd, replace(chance, weather=Spread(), rate_error=Spread(), autocorrelation=0.0, demographic=True)
    if not inputs["classes"]:
        chance = replace(chance, weather=chance.weather if inputs["weather"] else USUAL_WEATHER, demographic=True)
    return herd, chance


def read_scenario(inputs: Inputs, history: History | None, warnings: list[Problem]) -> Scenario:
    herd, chance = (
        _from_estimate(inputs, history, warnings)
        if history
        else (read_herd(inputs["classes"], inputs["female_births"]), None)
    )
    for record in inputs["classes"] if herd.total > 0 and not history else ():
        for sex in ("females", "males"):
            if record[sex] is None:
                raise refuse(_("This is blank. Enter the number of animals, or 0 for none."), record.place(sex))
    if herd.total <= 0:
        raise refuse(_("The herd has no animals. Enter their numbers, or use “Fill from a total”."), Place("classes"))
    conditions = _conditions(inputs, herd)
    scenario = Scenario(
        herd,
        inputs["years"],
        chance=chance or _chance(inputs, herd, warnings),
        conditions=replace(conditions, monitoring_bias=0.0) if history else conditions,
        runs=inputs["runs"],
        seed=inputs["seed"],
    )
    if scenario.runs * scenario.years > MOST_RUN_YEARS:
        text = _("Runs × years may be at most {limit:,}. For {years} years, use at most {runs:,} runs.")
        most = MOST_RUN_YEARS // scenario.years
        raise refuse(text.format(limit=MOST_RUN_YEARS, years=scenario.years, runs=most), Place("runs"))
    if inputs["classes"] and not (history and history.whole):
        warnings += _doubts(inputs, replace(scenario, herd=read_herd(inputs["classes"], inputs["female_births"])))
    return scenario


def _chance(inputs: Inputs, herd: Herd, warnings: list[Problem]) -> Chance:
    def spread(prefix: str) -> Spread:
        return Spread(**{part: inputs[f"{prefix}_{part}"] or 0.0 for part in ("young", "adult", "pregnancy")})

    low, high, total = inputs["count_low"], inputs["count_high"], count_text(herd.total)
    if low is not None and low > herd.total + 1e-6:
        raise refuse(
            _("This is more than the table's total of {total}. Lower it.").format(total=total), Place("count_low")
        )
    if high is not None and high < herd.total - 1e-6:
        raise refuse(
            _("This is less than the table's total of {total}. Raise it.").format(total=total), Place("count_high")
        )
    for key in ("count_low", "count_high"):
        if inputs["count_doubt"] and inputs[key] is None:
            warnings.append(Problem(_("This is blank, so the count is taken as exact on this side."), Place(key)))
        elif inputs[key] is not None and not 1 / 100 <= inputs[key] / herd.total <= 100:
            text = _("This is over 100 times from the table's total of {total}. Enter a number of animals near it.")
            raise refuse(text.format(total=total), Place(key))
    return Chance(
        count_low=low,
        count_high=high,
        rate_error=spread("rate_error"),
        weather=spread("weather"),
        autocorrelation=inputs["autocorrelation"] or 0.0,
        events=_events(inputs["events"], herd, warnings),
        demographic=inputs["demographic"],
        monitoring_spread=inputs["monitoring_spread"] or 0.0,
        cull_spread=inputs["cull_spread"] or 0.0,
    )


def _events(records: list[Record], herd: Herd, warnings: list[Problem]) -> tuple[Event, ...]:
    names = list(dict.fromkeys(record["event"] for record in records))
    if len(names) > MOST_EVENTS:
        text = _("There are {count} events, and the limit is {limit}. Remove some.")
        raise refuse(text.format(count=len(names), limit=MOST_EVENTS), Place("events"))
    return tuple(_event([r for r in records if r["event"] == name], herd, warnings) for name in names)


def _event(records: list[Record], herd: Herd, warnings: list[Problem]) -> Event:
    first, last_age = records[0], len(herd.pregnancy) - 1
    survival, births = np.ones(herd.survival.shape), np.ones(last_age + 1)
    for record in records:
        if record["chance"] != first["chance"]:
            text = _("The rows of {event} have different chances. Give them all the same one.")
            raise refuse(text.format(event=quoted(first["event"])), record.place("chance"))
        youngest = record["from_age"] or 0
        oldest = last_age if record["to_age"] is None else min(record["to_age"], last_age)
        if youngest > oldest:
            text = _("No animal is in this range of ages. Enter an age from 0 to {age}.")
            raise refuse(text.format(age=oldest), record.place("from_age"))
        sexes = {"both": [FEMALES, MALES], "female": [FEMALES], "male": [MALES]}[record["sex"]]
        survival[sexes, youngest : oldest + 1] *= record["survival"]
        births[youngest : oldest + 1] *= record["births"]
    if np.any(survival * herd.survival > 1):
        warnings.append(Problem(_("This would lift survival past 100%, so it stops there."), first.place("survival")))
    return Event(name=first["event"], chance=first["chance"], survival=survival, births=births)


def _conditions(inputs: Inputs, herd: Herd) -> Conditions:
    last_age = len(herd.pregnancy) - 1
    if inputs["scarce_males"] and inputs["male_breeding_age"] > last_age:
        text = _("The herd's last age is {age}. Enter that or a younger one.")
        raise refuse(text.format(age=last_age), Place("male_breeding_age"))
    same_names = ("capacity", "crowding_shape", "die_off_above", "die_off_share", "immigration", "females_per_male",
                  "male_breeding_age", "monitoring_bias", "cull_achieved", "unreported", "most_cull")  # fmt: skip
    given = {key: inputs[key] for key in same_names if inputs[key] is not None}
    return Conditions(crowding_on_young=inputs["crowding_lowers"] == "young", **given)


def _doubts(inputs: Inputs, scenario: Scenario) -> list[Problem]:
    doubts = []
    ordered, growth = by_age(inputs["classes"]), growth_rate(scenario.herd)
    if ordered[0]["pregnancy"]:
        text = _(
            "Pregnancy at age 0 has no effect: the column goes by age when giving birth. "
            "If yours goes by age at the cull, use “Move pregnancy up a year”."
        )
        doubts.append(Problem(text, ordered[0].place("pregnancy")))
    if not USUAL_GROWTH[0] <= growth <= USUAL_GROWTH[1]:
        text = _("With no cull these rates change the herd by {change} a year, which is unusual. Check them.")
        doubts.append(Problem(text.format(change=share_text(growth - 1)), Place("classes")))
    if inputs["crowding"] and growth <= 1:
        doubts.append(
            Problem(_("This herd does not grow even when uncrowded, so crowding is left out."), Place("capacity"))
        )
    weather, error = scenario.chance.weather, scenario.chance.rate_error
    for record in ordered:
        survival = hypot(weather.adult, error.adult) if record["age"] else hypot(weather.young, error.young)
        pregnancy = hypot(weather.pregnancy, error.pregnancy) if record["age"] else 0
        for key, spread in (("survival_female", survival), ("survival_male", survival), ("pregnancy", pregnancy)):
            if record[key] and record[key] < 1 and spread > widest_spread(record[key]):
                text = _("A rate of {rate} cannot vary by {spread}, so it varies by {widest}.").format(
                    rate=share_text(record[key]),
                    spread=share_text(spread),
                    widest=share_text(widest_spread(record[key])),
                )
                doubts.append(Problem(text, record.place(key)))
    return doubts
