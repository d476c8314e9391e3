"""The yield-per-recruit sheet's warnings."""

from math import exp

from engine.analyses.age_based.model.per_recruit import SPAWNERS_TO_KEEP, spawners_left
from engine.analyses.age_based.yield_per_recruit.findings import Study
from engine.analyses.common.phrases import whole_share_text
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import share_text

BEYOND_REACH = 2.0  # a mortality that alone would take 86% of an age each year


def warnings(study: Study) -> list[Problem]:
    life, rates, found = study.life, study.rates, []
    if rates.f_max is None:
        text = _("There is no Fmax. That does not make a heavy harvest safe: go by F0.1 or F40%.")
        found.append(Problem(text))
    elif rates.f_max * life.selectivity.max() > BEYOND_REACH:
        found.append(Problem(_("Fmax is a heavier harvest than most stocks can bear. Do not aim for it.")))
    if life.spawning is None:
        text = _("Without maturity, the sheet cannot tell whether a rate leaves enough breeders.")
        found.append(Problem(text, Place("ages", None, "maturity"), rank=Rank.DANGER))
    elif rates.f_spr40 is None:
        found.append(
            Problem(
                _("There is no F40%: so many breed before they can be taken that 40% always remain."), rank=Rank.NOTE
            )
        )
    elif rates.f_01 is not None and (left := float(spawners_left(life, rates.f_01))) < SPAWNERS_TO_KEEP / 2:
        text = _("Even F0.1 leaves only {share} of the breeding stock. Go by F40%.")
        found.append(Problem(text.format(share=share_text(left))))
    if (
        life.spawning is not None
        and study.current_f
        and (left := float(spawners_left(life, study.current_f))) < SPAWNERS_TO_KEEP / 2
    ):
        text = _("The present harvest leaves only {share} of the breeding stock, so fewer young may come.")
        found.append(Problem(text.format(share=whole_share_text(left)), rank=Rank.DANGER))
    if not life.plus_group and (outliving := exp(-life.mortality.sum())) > 0.1:
        text = _(
            "Unharvested, {share} of recruits would outlive the last age. They are not counted, which makes the "
            "rates too high. Add older ages, or let the last age hold all older animals."
        )
        found.append(Problem(text.format(share=whole_share_text(outliving)), Place("plus_group"), rank=Rank.DANGER))
    return found
