"""The estimate in words and key figures."""

import numpy as np

from engine.analyses.common.phrases import change_text, whole_share_text
from engine.analyses.common.species import capitalised
from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.findings.sex_age import Groups
from engine.analyses.estimate.handover import TREND_YEARS
from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.pages.samples import AGED, COLLARS, PREGNANCY, RATIOS, SEEN
from engine.analyses.estimate.read.study import Study
from engine.declare.inputs import Inputs
from engine.declare.result import KeyFigure
from engine.numerics.draws import Z95, Array
from engine.numerics.ranges import ranges
from engine.text.language import _, pgettext
from engine.text.wording import closed_up, list_text, quoted, rough_count_text


def _latest(findings: Findings) -> dict[str, str]:
    words = {key: rough_count_text(findings.size[key][-1]) for key in ("median", "q05", "q95")}
    return words | {"year": str(findings.study.years[-1]), "animals": findings.study.words.animals}


def headline(findings: Findings, *, helps_most: str = "") -> str:
    study = findings.study
    if findings.is_sizeless:
        return f"{_('These records cannot give the size of the herd.')} {helps_most}".strip()
    if [index.name for index in study.indices] == [study.per_effort]:
        text = _("About {median} {animals} in {year}, with only the kill per hunter as a survey")
    else:
        text = _("About {median} {animals} in {year}")
    return text.format(**_latest(findings))


def conclusion(findings: Findings) -> str:
    if findings.is_sizeless:
        return _(
            "These records cannot tell how many there are. "
            "The range for {year}, {q05} to {q95}, comes mostly from what was assumed."
        ).format(**_latest(findings))
    size = _("There were about {median} {animals} in {year} (90% range {q05} to {q95}).").format(**_latest(findings))
    growth = whole_share_text(float(np.expm1(np.median(findings.growth))))
    sentences = [
        size,
        _trend(findings),
        *_before_next_cull(findings),
        _("With no cull, and uncrowded, it would grow about {growth} a year.").format(growth=growth),
    ]
    if [index.name for index in findings.study.indices] == [findings.study.per_effort]:
        sentences.append(
            _("The kill per hunter stands in for a survey, and misleads if hunters, gear or rules have changed.")
        )
    return " ".join(sentences)


def _before_next_cull(findings: Findings) -> list[str]:
    """The figure that the quota's sheet starts from, where that is another."""
    size = rough_count_text(float(np.median(findings.next_sizes)))
    text = _("Just before the cull of {year} there will be about {size}.")
    return [text.format(year=findings.study.next_year, size=size)] * (size != _latest(findings)["median"])


def _change(findings: Findings) -> tuple[int, dict[str, Array]]:
    """Over the last few years, from no earlier than the first survey."""
    years = findings.study.years
    first_survey = min((int(np.isfinite(index.values).argmax()) for index in findings.study.indices), default=0)
    since = min(max(first_survey, len(years) - 1 - TREND_YEARS), len(years) - 2)
    return int(years[since]), ranges(findings.sizes[:, -1] / findings.sizes[:, since] - 1)


def _trend(findings: Findings) -> str:
    since, change = _change(findings)
    if change["q05"] > 0:
        text = _("The herd has grown by about {change} since {since}.")
    elif change["q95"] < 0:
        text = _("The herd has fallen by about {change} since {since}.")
    else:
        text = _("It has not clearly risen or fallen since {since}.")
    return text.format(change=f"{abs(float(change['median'])):.0%}", since=since)


def key_figures(findings: Findings, groups: Groups | None) -> tuple[KeyFigure, ...]:
    study, span = findings.study, _("{low} to {high}")

    def size(label: str, draws: Array, span: str = span) -> KeyFigure:
        low, median, high = map(rough_count_text, np.quantile(draws[:, -1], [0.05, 0.5, 0.95]))
        return KeyFigure(label, median + "?" * findings.is_sizeless, span.format(low=low, high=high))

    since, change = _change(findings)
    low, median, high = (change_text(round(float(change[key]), 2)) for key in ("q05", "median", "q95"))
    named = pgettext("credible", "90% range {low} to {high}")
    figures = [size(_("Herd in {year}").format(year=study.years[-1]), findings.sizes, named)]
    if groups:
        figures += [size(capitalised(getattr(study.words, key)), draws) for key, draws in groups.sizes.items()]
    else:
        last = np.flatnonzero(np.isfinite(study.reported))[-1]
        holding = _("{share} would hold it").format(share=whole_share_text(-np.expm1(-np.median(findings.growth))))
        label = _("Share killed in {year}").format(year=study.years[last])
        figures.append(KeyFigure(label, whole_share_text(findings.harvest_rate["median"][last]), holding))
    return (*figures, KeyFigure(_("Change since {year}").format(year=since), median, span.format(low=low, high=high)))


def rests_on(findings: Findings, growth: Normal, inputs: Inputs) -> tuple[str, ...]:
    study = findings.study
    samples = {
        _("animals seen"): (*SEEN, *RATIOS), _("ages of the cull"): AGED,
        _("pregnancies"): PREGNANCY, _("collars"): COLLARS,
    }  # fmt: skip
    used = [_("the cull"), *(_survey_named(index, study) for index in study.indices)]
    used += [name for name, keys in samples.items() if study.is_by_sex_and_age and study.has(*keys)]
    low, high = (whole_share_text(float(np.expm1(growth.mean + side * Z95 * growth.sd))) for side in (-1, 1))
    records = _("Records of {first} to {last}: {records}.")
    assumed = _("Assumed: growth of {low} to {high} a year with no cull, and no net movement in or out.")
    assumed = assumed.format(low=low, high=high)
    if inputs["detection_low"] and inputs["detection_high"]:
        low, high = (whole_share_text(inputs[key]) for key in ("detection_low", "detection_high"))
        assumed += " " + _("The survey is taken to find {low} to {high} of the animals.").format(low=low, high=high)
    return (
        records.format(first=study.years[0], last=study.years[-1], records=list_text(used, most=8)),
        closed_up(assumed),
    )


def _survey_named(index: Index, study: Study) -> str:
    last = study.years[np.isfinite(index.values)].max()
    text = "{name}" if last >= study.years[-1] - 1 else _("{name} (until {year})")
    return text.format(name=quoted(index.name), year=last)
