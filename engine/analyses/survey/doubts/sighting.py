"""Warnings about the distances and their curve."""

from collections.abc import Iterator
from math import isfinite

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.survey.doubts.records import said
from engine.analyses.survey.findings.sighting import ENOUGH_GROUPS, FEWEST_GROUPS, Sighting
from engine.analyses.survey.model.detection import Curve
from engine.analyses.survey.pages import curve_names
from engine.analyses.survey.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import number_text

DISTANCES = Place("counts", None, "distance")
FEW_VALUES = 6  # so few different distances are bands
LONG_TAIL = 0.1  # the chance of seeing at the truncation, under which it is too far out


def about_sighting(sighting: Sighting, study: Study) -> Iterator[Problem]:
    count, curve = len(sighting.distances.x), sighting.chosen
    if curve is None and sighting.curves:
        yield said(_("This curve cannot be fitted to these distances. Choose another."), Place("key"), Rank.DANGER)
    elif curve is None:
        text = _(
            "A density needs at least {fewest} groups at differing distances, and about {enough} to be trusted. "
            "There are {count}. Walk the lines again, or add other years' records to share the curve."
        )
        yield said(text.format(fewest=FEWEST_GROUPS, enough=ENOUGH_GROUPS, count=count), DISTANCES, Rank.DANGER)
    if curve is None:
        return
    if count < ENOUGH_GROUPS:
        text = _("The curve rests on only {count} groups, and needs about {enough}. Walk the lines again.")
        rank = Rank.DANGER if 2 * count < ENOUGH_GROUPS else Rank.CAUTION
        yield said(text.format(count=count, enough=ENOUGH_GROUPS), DISTANCES, rank)
    yield from _shape(sighting, curve)
    if study.bands is None and len(np.unique(sighting.distances.x)) <= FEW_VALUES:
        text = _("The distances take only a few values. If they were noted in bands, enter the bands' edges.")
        yield said(text, Place("bands"), Rank.DANGER)
    if sighting.suggested and sighting.suggested < study.reach:
        has_tail = curve.at(np.ones(1))[0] < LONG_TAIL
        if has_tail or study.inputs["truncation"] is None:
            text = _("A few far groups can bend the curve. Truncating at {distance} m would leave out the farthest 5%.")
            rank = Rank.CAUTION if has_tail and study.inputs["truncation"] is None else Rank.NOTE
            yield said(text.format(distance=number_text(sighting.suggested)), Place("truncation"), rank)
    if sighting.size_bias > 0.05:
        text = _("Far groups are larger, so small ones are being missed, and the density may be {share} too high.")
        yield said(text.format(share=whole_share_text(sighting.size_bias)), Place("truncation"))


def _shape(sighting: Sighting, curve: Curve) -> Iterator[Problem]:
    if sighting.is_heaped:
        text = _(
            "Distances are heaped at 0, which makes the density too high, and most of all with the hazard-rate. "
            "Have the staff measure those near the line, or enter bands with a wide first one."
        )
        yield said(text, DISTANCES, Rank.DANGER)
    if curve.is_spiked:
        text = _("This curve has a spike at the line, which can greatly raise the density. Compare the half-normal.")
        yield said(text, Place("key"), Rank.DANGER)
    if curve.rises:
        yield said(
            _("This curve rises with distance, which cannot be right. Choose another."), Place("key"), Rank.DANGER
        )
    if not isfinite(curve.fit_p):
        yield said(_("There are too few groups or bands to test the curve's fit."), DISTANCES, Rank.NOTE)
    elif curve.fit_p < 0.05:
        text = _(
            "The curve fits the distances poorly (p {p}). Look at the histogram for rounding, or for animals that "
            "moved off before they were seen."
        )
        p = "< 0.001" if curve.fit_p < 0.001 else f"= {curve.fit_p:.3f}"
        yield said(text.format(p=p), Place("key"), Rank.DANGER if curve.fit_p < 0.001 else Rank.CAUTION)
    rivals = [one for one in sighting.curves if one.aic < curve.aic + 2 and not one.rises]
    rival = max(rivals, key=lambda one: abs(np.log(one.share_seen / curve.share_seen)), default=curve)
    if abs(np.log(times := curve.share_seen / rival.share_seen)) > np.log(1.15):
        text = _("Another curve, {name}, fits at least about as well and gives {times} times this density.")
        yield said(text.format(name=curve_names()[rival.key], times=number_text(times)), Place("key"))
