"""What the distances show of the share that was seen."""

from dataclasses import dataclass

from engine.analyses.survey.model import detection
from engine.analyses.survey.model.detection import Curve, Distances
from engine.analyses.survey.read.study import Study
from engine.declare.context import Context

FEWEST_GROUPS, ENOUGH_GROUPS = 10, 60


@dataclass(frozen=True, eq=False)
class Sighting:
    distances: Distances
    curves: tuple[Curve, ...] = ()
    chosen: Curve | None = None
    cv: float = 0  # of the share seen; where we chose the curve, with the doubt of that choice
    is_heaped: bool = False
    suggested: float | None = None  # truncation, in metres
    size_bias: float = 0


def find_sighting(study: Study, context: Context) -> Sighting:
    groups = study.counts.groups
    near = groups[groups["distance"] <= study.reach]
    reach = study.reach or 1
    distances = Distances(near["distance"].to_numpy() / reach, None if study.bands is None else study.bands / reach)
    if len(near) < FEWEST_GROUPS:
        return Sighting(distances)
    curves = {}
    for key in detection.KEYS:
        context.check()
        if curve := detection.fit_curve(key, distances):
            curves[key] = curve
    if detection.HALF_NORMAL not in curves:
        return Sighting(distances)
    heaped = detection.is_heaped(distances, curves[detection.HALF_NORMAL])
    wanted = study.inputs["key"] if study.inputs["key"] in detection.KEYS else None
    suggested = detection.suggested_truncation(groups["distance"].to_numpy())
    chosen = curves.get(wanted) if wanted else detection.best_curve(list(curves.values()), heaped=heaped)
    return Sighting(
        distances,
        tuple(curves.values()),
        chosen,
        0 if chosen is None else chosen.cv if wanted else detection.cv_with_choice(chosen, list(curves.values())),
        heaped,
        suggested if study.bands is None and suggested > 0 else None,
        detection.size_bias(distances.x, near["count"].to_numpy()),
    )
