"""From rows that each link a younger group to an older one, to whole species."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.foodweb.model.stanzas import Stanzas, stable_ages
from engine.analyses.foodweb.model.web import Web
from engine.analyses.foodweb.read.names import Names
from engine.declare.inputs import Record
from engine.declare.problems import refuse
from engine.text.language import _
from engine.text.wording import quoted

USUAL_MATURITY = 0.09


def read_stanzas(rows: Sequence[Record], groups: Names, group_rows: Sequence[Record], web: Web) -> tuple[Stanzas, ...]:
    onward: dict[int, tuple[int, Record]] = {}
    for row in rows:
        younger, older = (groups.find(row[key], row.place(key)) for key in ("juvenile", "adult"))
        for key, group in (("juvenile", younger), ("adult", older)):
            if not web.is_consumer[group]:
                raise refuse(_("Only a consumer can be a stage of a species. Choose another group."), row.place(key))
            if np.isnan(web.pb[group]):
                text = _("{name} is a stage of a species, so its death rate is needed. Enter it as P/B.")
                raise refuse(text.format(name=quoted(groups[group])), group_rows[group].place("pb"))
        if younger in onward or any(older == taken for taken, _row in onward.values()):
            raise refuse(
                _("A group can grow from only one group, and into only one. Remove this row."), row.place("adult")
            )
        onward[younger] = older, row
    staged = []
    for youngest in sorted(onward.keys() - {older for older, _row in onward.values()}):
        chain, steps = [youngest], []
        while chain[-1] in onward:
            older, row = onward.pop(chain[-1])
            chain.append(older)
            steps.append(row)
        staged.append(_species(chain, steps, web))
    for _older, row in onward.values():
        raise refuse(_("These groups grow into each other in a circle. Remove this row."), row.place("adult"))
    return tuple(staged)


def _species(chain: list[int], steps: list[Record], web: Web) -> Stanzas:
    months = [0]
    for row in steps:
        if row["adult_from_month"] <= months[-1]:
            text = _("The younger group begins at {month} months. Enter a later age than that.")
            raise refuse(text.format(month=months[-1]), row.place("adult_from_month"))
        months.append(row["adult_from_month"])

    def shared(key: str, otherwise: float | None) -> float:
        given = [row for row in steps if row[key] is not None]
        if other := next((row for row in given if row[key] != given[0][key]), None):
            raise refuse(_("Another row of this species has a different figure. Make them agree."), other.place(key))
        if given:
            return float(given[0][key])
        if otherwise is None:
            raise refuse(_("This is blank. Enter a value."), steps[0].place(key))
        return otherwise

    species = Stanzas(
        tuple(chain),
        tuple(months),
        shared("k", None),
        shared("maturity_weight", USUAL_MATURITY),
        shared("recruitment_power", 1),
    )
    ages = stable_ages(species, web.pb)
    if not (ages.numbers[ages.weight > species.maturity] > 1e-30).any() or ages.numbers[months[-1]] < 1e-30:
        text = _(
            "At these death rates and this growth, no fish lives to spawn. Check P/B, K and the weight at maturity."
        )
        raise refuse(text, steps[0].place("maturity_weight"))
    return species
