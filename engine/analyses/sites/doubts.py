"""The sites sheet's warnings."""

from engine.analyses.sites.findings import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import share_text


def fit_warnings(study: Study) -> list[Problem]:
    problems, growth = [], study.of("growth")
    if growth and growth.limit and growth.limit.low < (rate := study.rate or 0):
        text = _("Numbers may fall even at {rate}: within the range, growth stops at {low}.")
        problems.append(Problem(text.format(rate=share_text(rate), low=share_text(growth.limit.low)), rank=Rank.DANGER))
    for each in study.comparisons:
        place = Place("sites", None, each.measure)
        if each.fit is None:
            text = _(
                "A comparison is left out. It needs at least 4 sites, and one more for habitat and for each class "
                "beyond two. They must differ in hunting and in outcome, and habitat must not simply mirror hunting."
            )
        elif each.by_rate and each.limit is None:
            text = _(
                "No harvest rate is given from this column: it does not clearly fall with hunting, or its line does "
                "not reach the level between 0% and 100%."
            )
        elif each.limit and not each.hunting.min() <= each.limit.value <= each.hunting.max():
            text = _(
                "The harvest rate from this column lies outside the rates at your sites, so it is an extrapolation."
            )
        else:
            continue
        problems.append(Problem(text, place))
    return list(dict.fromkeys(problems))
