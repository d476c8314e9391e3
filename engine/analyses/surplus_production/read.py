"""From a sheet's rows to an unbroken run of years, and the model that is to be fitted to them."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.table_rows import arrays, first_gap, in_order, refuse_if_tiny
from engine.analyses.surplus_production.model.equilibrium import Market
from engine.analyses.surplus_production.model.fit import Form, Records
from engine.analyses.surplus_production.model.production import FOX, SCHAEFER, Array
from engine.analyses.surplus_production.model.state_space import Beliefs, Series
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _

FEWEST_FITS = 100
INDICES = ("index", "index2", "index3")
# The officer's words as priors: a median, and the spread of the logarithm.
GROWTH = {
    "unknown": (0.35, 0.6),
    "very-slow": (0.05, 0.5),
    "slow": (0.15, 0.5),
    "medium": (0.4, 0.45),
    "fast": (0.9, 0.35),
}
STARTS = {"unfished": (0.9, 0.15), "half": (0.5, 0.25), "low": (0.25, 0.35), "estimated": (0.55, 0.45)}


@dataclass(frozen=True)
class Study:
    years: NDArray[np.int64]
    records: Records  # the index is at the last year's efficiency
    effort: Array  # likewise; NaN where it is unknown or nothing was caught
    is_per_effort: bool  # the index was made from catch and effort
    unit: str  # of the catch and the stock
    creep: float
    form: Form
    series: Series
    beliefs: Beliefs | None  # None: least squares
    checks: bool
    bootstraps: int
    peels: int
    seed: int
    margin: float
    future_catch: float
    years_ahead: int
    market: Market | None
    warnings: tuple[Problem, ...]

    @property
    def last_year(self) -> int:
        return int(self.years[-1])

    @property
    def fewest_years(self) -> int:
        """With an index. Priors stand in for the further years that more parameters would need."""
        return (Form() if self.beliefs else self.form).fewest_years

    def without_last(self, years: int) -> "Study":
        records, series = self.records.without_last(years), self.series.without_last(years)
        return replace(self, years=self.years[:-years], effort=self.effort[:-years], records=records, series=series)

    @property
    def index_place(self) -> Place:
        return Place("records", None, "effort" if self.is_per_effort else "index")


def read_study(inputs: Inputs) -> Study:
    warnings: list[Problem] = []
    rows = in_order(inputs["records"], "year")
    _check_catches(rows)
    is_per_effort = all(row["index"] is None for row in rows)
    _check_index(rows, warnings, is_per_effort=is_per_effort)
    if 0 < inputs["bootstraps"] < FEWEST_FITS:
        text = _("Fewer than {least} fits cannot give a range. Enter more, or 0 for no ranges.")
        raise refuse(text.format(least=FEWEST_FITS), Place("bootstraps"))
    years = np.array([row["year"] for row in rows])
    catch, index, effort = arrays(rows, "catch", "index", "effort")
    effort[(effort == 0) | (catch == 0)] = np.nan
    if is_per_effort:
        index = catch / effort
    elif np.isnan(effort).all():
        effort = np.where(catch > 0, catch / index, np.nan)
    efficiency = (1 + inputs["creep"]) ** (years - years[-1])
    series, form = _series(rows, catch, index / efficiency), _form(inputs, warnings)
    return Study(
        years=years,
        records=Records(catch, index / efficiency),
        effort=effort * efficiency,
        is_per_effort=is_per_effort,
        unit=inputs["unit"] or "",
        creep=inputs["creep"],
        form=form,
        series=series,
        beliefs=_beliefs(inputs, form, series, warnings, is_per_effort=is_per_effort),
        checks=inputs["checks"],
        bootstraps=inputs["bootstraps"],
        peels=inputs["peels"],
        seed=inputs["seed"],
        margin=inputs["safety_margin"],
        future_catch=float(catch[-1]) if inputs["future_catch"] is None else inputs["future_catch"],
        years_ahead=inputs["years"],
        market=Market(inputs["price"], inputs["cost"]) if inputs["economics"] else None,
        warnings=tuple(warnings),
    )


def _check_catches(rows: list[Record]) -> None:
    if gap := first_gap(rows, "year"):
        year, later = gap
        text = _("There is no row for {year}. Add it with its catch, or your best guess. Its index may be blank.")
        raise refuse(text.format(year=year), later.place("year"))
    for row in rows:
        if row["catch"] is None:
            text = _("The catch of {year} is blank. Enter your best guess, or 0 if nothing was taken.")
            raise refuse(text.format(year=row["year"]), row.place("catch"))
        refuse_if_tiny(row, "catch", "effort", *INDICES)


def _check_index(rows: list[Record], warnings: list[Problem], *, is_per_effort: bool) -> None:
    if is_per_effort and all(row["effort"] is None for row in rows):
        text = _("Catches alone cannot show the stock. Fill in the effort or an index for as many years as you can.")
        raise refuse(text, Place("records", None, "index"))
    for row in rows:
        for key in (key for key in INDICES if row[key] == 0):
            text = _("The index of {year} is zero, which would mean no stock. Clear it if there was no survey.")
            raise refuse(text.format(year=row["year"]), row.place(key))
        if is_per_effort and row["effort"] == 0 and row["catch"] > 0:
            text = _("{year} has a catch but zero effort. Correct the effort, or clear it if it is unknown.")
            raise refuse(text.format(year=row["year"]), row.place("effort"))
        if is_per_effort and row["effort"] and row["catch"] == 0:
            text = _("{year} has effort but zero catch, which would mean no stock. Clear the effort to skip the year.")
            raise refuse(text.format(year=row["year"]), row.place("effort"))
    if not is_per_effort and (unused := [row for row in rows if row["index"] is None and row["effort"]]):
        text = _("The fit uses the Index column, so a year with effort and no index is skipped.")
        warnings.append(Problem(text, unused[0].place("index")))


def _form(inputs: Inputs, warnings: list[Problem]) -> Form:
    shapes = {"schaefer": SCHAEFER, "fox": FOX}
    if inputs["shape"] is not None and inputs["model"] in shapes:
        warnings.append(
            Problem(_("The shape is used only with the Pella-Tomlinson curve."), Place("shape"), rank=Rank.NOTE)
        )
    return Form(shapes.get(inputs["model"], inputs["shape"]), starts_unfished=inputs["start"] == "unfished")


def _series(rows: list[Record], catch: Array, first: Array) -> Series:
    indices, errors = np.array([first, *arrays(rows, *INDICES[1:])]), arrays(rows, *(f"{key}_cv" for key in INDICES))
    used = np.isfinite(indices).any(axis=1) | (np.arange(len(INDICES)) == 0)
    return Series(catch, indices[used], np.sqrt(np.log1p(np.nan_to_num(errors) ** 2))[used])


def _beliefs(
    inputs: Inputs, form: Form, series: Series, warnings: list[Problem], *, is_per_effort: bool
) -> Beliefs | None:
    if inputs["method"] == "state-space":
        doubt = inputs["creep_doubt"] if is_per_effort or inputs["index_kind"] == "per-effort" else 0.0
        return Beliefs(GROWTH[inputs["breeding"]], STARTS[inputs["start"]], form.shape, (0.0, doubt))
    if len(series.indices) > 1 or series.errors.any() or inputs["breeding"] != "unknown":
        text = _("Least squares uses one index, and neither its errors nor how fast the species breeds.")
        warnings.append(Problem(text, Place("method")))
    return None
