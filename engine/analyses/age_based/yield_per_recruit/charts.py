"""The yield-per-recruit sheet's charts."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.analyses.age_based.model.per_recruit import (
    SPAWNERS_TO_KEEP,
    Array,
    Life,
    catch_by_age,
    numbers_by_age,
    spawners_left,
    yield_per_recruit,
)
from engine.analyses.age_based.yield_per_recruit.findings import Study
from engine.analyses.age_based.yield_per_recruit.pages import HIGHEST_F
from engine.declare.charts import (
    NEUTRAL,
    Axis,
    Band,
    Bars,
    Chart,
    Contours,
    Figure,
    Gesture,
    HeatMap,
    Layer,
    Line,
    Points,
    Threshold,
)
from engine.declare.sheet import Sheet
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text, share_text


def rates_to_draw(study: Study) -> Array:
    """From 0 to a round figure well past the rates that matter."""
    rates, full = study.rates, 1 / study.life.selectivity.max()
    marked = max(f or 0 for f in (rates.f_max, rates.f_01, rates.f_spr40))
    top = max(min(2.5 * marked, 3 * full) or full, 1.1 * (study.current_f or 0), 1.1 * (rates.f_01 or 0))
    power = 10.0 ** np.floor(np.log10(top))
    return np.linspace(0, power * next(size for size in (1, 1.5, 2, 3, 5, 10, 15) if size * power >= top), 101)


def charts(study: Study, f: Array, shown_f: float) -> tuple[Chart, ...]:
    has_breeders = study.life.spawning is not None
    return (
        Chart("yield", _("Yield"), (_yield(study, f),)),
        *([Chart("spawners", _("Breeders"), (_spawners(study, f),))] if has_breeders else []),
        Chart("first_capture", _("Age at first capture"), _first_capture(study, f)),
        Chart("ages", _("Ages"), (_ages(study.life, shown_f),)),
    )


def _set_f(sheet: Sheet, x: float, _y: float) -> Sheet:
    return sheet.with_value("current_f", significant(min(max(x, 0), HIGHEST_F), 2))


def _set_f_and_age(sheet: Sheet, x: float, y: float) -> Sheet:
    return _set_f(sheet, x, y).with_value("first_capture", float(max(round(y), 0)))


def _f_axis() -> Axis:
    return Axis(_("Harvest mortality, F"), low=0)


def _against_f(study: Study, f: Array, measure: Callable[[Life, Array], Array], title: str, y: Axis) -> Figure:
    life, rates = study.life, study.rates
    if_wrong = [measure(life.with_mortality_times(1 + sign * study.doubt), f) for sign in (-1, 0, 1)]
    marks = {"F40%": rates.f_spr40, "F0.1": rates.f_01, "Fmax": rates.f_max}
    marked = {name: rate for name, rate in marks.items() if rate is not None and rate <= f[-1]}
    at = np.array(list(marked.values()), float)
    doubt = _("If M is wrong by {share}").format(share=share_text(study.doubt))
    layers: list[Layer] = [
        Band(doubt, f, np.min(if_wrong, axis=0), np.max(if_wrong, axis=0)),
        Line(y.label, f, measure(life, f)),
        Points(_("Reference rates"), at, measure(life, at), NEUTRAL, names=tuple(marked), named=True),
    ]
    if study.current_f is not None:
        now = np.array([study.current_f])
        layers.append(Points(_("Present"), now, measure(life, now), 1, size=12))
    gesture = Gesture(_("Set the present F"), _set_f, drags=True)
    return Figure(title, _f_axis(), y, tuple(layers), gesture=gesture, hint=_("Click or drag to try another F."))


def _yield(study: Study, f: Array) -> Figure:
    y = Axis(_("Yield a recruit"), low=0)
    figure = _against_f(study, f, yield_per_recruit, _("Yield from one recruit over its life"), y)
    return replace(figure, note=_("It assumes as many recruits at every F. A heavy harvest may bring fewer."))


def _spawners(study: Study, f: Array) -> Figure:
    y = Axis(_("Breeders left"), "share", low=0, high=1)
    figure = _against_f(study, f, spawners_left, _("Breeding stock from one recruit, against no harvest"), y)
    return replace(figure, layers=(*figure.layers, Threshold(_("40% left"), SPAWNERS_TO_KEEP, danger=True)))


def _first_capture(study: Study, f: Array) -> tuple[Figure, ...]:
    base = study.unspared
    lives = [base.sparing_under(age) for age in base.ages]
    yields = np.array([yield_per_recruit(life, f) for life in lives])
    scale = Axis(_("Yield a recruit"), low=0)
    levels = tuple(sorted({significant(share * yields.max(), 2) for share in (0.4, 0.6, 0.8, 0.92)}))
    layers: list[Layer] = [HeatMap(scale.label, f, base.ages, yields, scale)]
    layers.append(Contours("", f, base.ages, yields, scale, levels))
    if base.spawning is not None:
        left = np.array([spawners_left(life, f) for life in lives])
        share = Axis(_("Breeders left"), "share")
        layers.append(Contours(_("40% of breeders left"), f, base.ages, left, share, (SPAWNERS_TO_KEEP,), 1))
    if study.current_f is not None:
        age = max(study.first_capture or 0, int(base.ages[0]))
        layers.append(Points(_("Present"), [study.current_f], [age], 1, size=12))
    title = _("Yield a recruit by F and age at first capture")
    best = int(np.argmax(yields[:, -1]))
    rows = np.unique(np.linspace(0, min(best + 1, len(lives) - 1), 5).round().astype(int))
    lines = (Line(_("From age {age}").format(age=base.ages[row]), f, yields[row], n) for n, row in enumerate(rows))
    return (
        Figure(
            title,
            _f_axis(),
            Axis(_("Age at first capture"), "count"),
            tuple(layers),
            name=_("Contour map"),
            note=_("Younger animals are spared, and the rest keep their selectivity."),
            gesture=Gesture(_("Set F and the age at first capture"), _set_f_and_age, drags=True),
            hint=_("Click to try an F and an age."),
        ),
        Figure(title, _f_axis(), scale, tuple(lines), name=_("Curves"), reported=False),
    )


def _ages(life: Life, f: float) -> Figure:
    rate, note = (
        number_text(f),
        _("Animals older than the last age are counted, but not drawn.") if life.plus_group else "",
    )
    life = replace(life, plus_group=False)  # their sum would dwarf every single age
    return Figure(
        _("What one recruit is worth at each age"),
        Axis(_("Age"), "count"),
        Axis(_("Weight or value"), low=0),
        (
            Bars(_("Yield at F = {f}").format(f=rate), life.ages, catch_by_age(life, f) * life.value, 1),
            Line(_("Alive with no harvest"), life.ages, numbers_by_age(life, 0.0) * life.value, 0),
            Line(_("Alive at F = {f}").format(f=rate), life.ages, numbers_by_age(life, f) * life.value, 2),
        ),
        note=note,
    )
