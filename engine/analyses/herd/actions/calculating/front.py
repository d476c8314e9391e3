"""The first worksheet: every input, in cells that the formulas refer to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.analyses.herd.model.scenario import Cull
from engine.analyses.herd.read.study import Study
from engine.declare.fields import Field, Share
from engine.declare.sheet import Cell
from engine.files.workbook.formulas import MAX, SUMPRODUCT, Term, cell, span, term
from engine.files.workbook.writer import Writer, height_for
from engine.text.language import _

WIDTHS = (30, *[11] * 8)
SPARE_PLAN_ROWS = 4
TINY = 1e-12  # stands in for a divisor of 0


@dataclass(frozen=True)
class Front:
    """References to the inputs."""

    by_age: dict[str, list[Term]]
    plans: dict[str, Term]  # each column as one range; `age` counts from 1, so that a blank is 0
    settings: dict[str, Term]  # only those in use
    ceilings: dict[int, Term]  # by the plan's position


class FrontWriter:
    def __init__(self, writer: Writer, study: Study, fields: dict[str, Field]) -> None:
        self._writer, self._study, self._fields = writer, study, fields
        self.worksheet = writer.worksheet(_("Herd"))
        self._row = 0

    def write(self, title: str) -> Front:
        for column, width in enumerate(WIDTHS):
            self.worksheet.set_column(column, column, width)
        self._writer.put(self.worksheet, 0, 0, title, self._writer.style("title"))
        text = _(
            "Change any shaded cell, and the chart and each plan's worksheet follow. This leaves out all chance: the "
            "count and the rates are taken as exact, with no good or bad years, severe winters, strong year classes, "
            "luck of individuals or yearly errors in counts and culls. So it shows no range and no risk. "
            "Changes made here do not go back into WildYield."
        )
        self._writer.paragraph(self.worksheet, 1, text, WIDTHS)
        self._row = 3
        plans, by_age = self._plans(), self._by_age()
        settings = self._settings()
        if "capacity" in settings:
            settings["crowding"] = self._crowding_strength(by_age, settings["female_births"])
        ceilings = {
            index: self._setting(_("Ceiling of {plan}").format(plan=plan.name), plan.ceiling)
            for index, plan in enumerate(self._study.plans)
            if plan.ceiling is not None
        }
        return Front(by_age, plans, settings, ceilings)

    def _entry(self, row: int, column: int, value: Cell, *, share: bool = False) -> Term:
        self._writer.put(
            self.worksheet, row, column, value, self._writer.style("entry", num_format="0.0%" if share else "General")
        )
        return cell(row, column, float(value) if isinstance(value, int | float) else 0.0, self.worksheet.name)

    def _headings(self, labels: Sequence[str]) -> None:
        for column, label in enumerate(labels):
            self._writer.put(self.worksheet, self._row, column, label, self._writer.style("heading"))
        self.worksheet.set_row(
            self._row, height_for(*((label + "  ", width) for label, width in zip(labels, WIDTHS, strict=False)))
        )
        self._row += 1

    def _plans(self) -> dict[str, Term]:
        study = self._study
        rows: list[dict[str, Any]] = [
            {"plan": plan.name, "number": number, "year": study.first_year + cull.year, "age": cull.age}
            | {key: getattr(cull, key) for key in ("females", "males")}
            | {key: getattr(cull, key) or None for key in ("above", "female_rate", "male_rate")}
            for number, plan in enumerate(study.plans, start=1)
            for cull in plan.culls or (Cull(0),)
        ] + [{}] * SPARE_PLAN_ROWS
        keys = ["plan", "number", "year", "females", "males", "above", "female_rate", "male_rate"]
        keys += ["age"] * any(row.get("age") is not None for row in rows)
        self._headings([_("Plan number") if key == "number" else self._fields[f"plans.{key}"].label for key in keys])
        ranges = {
            key: span(
                [self._entry(self._row + at, column, row.get(key), share="rate" in key) for at, row in enumerate(rows)]
            )
            for column, key in enumerate(keys)
        }
        if "age" in ranges:
            given = Term(
                f"ISNUMBER({ranges['age'].text})", np.array([row.get("age") is not None for row in rows]) * 1.0
            )
            ranges["age"] = given * (ranges["age"] + 1)
        self._row += len(rows) + 1
        return ranges

    def _by_age(self) -> dict[str, list[Term]]:
        herd = self._study.scenario.herd
        ages = len(herd.pregnancy)
        columns = [*herd.numbers, *herd.survival, herd.pregnancy, herd.selectivity, herd.litter]
        keys = ("females", "males", "survival_female", "survival_male", "pregnancy", "selectivity", "litter")
        self._headings([_("Age"), *(f"{age}{'+' * (age == ages - 1)}" for age in range(ages))])
        cells = {}
        for key, values in zip(keys, columns, strict=True):
            item = self._fields[f"classes.{key}"]
            self._writer.put(self.worksheet, self._row, 0, item.label)
            numbers = np.broadcast_to(values, ages).tolist()
            cells[key] = [
                self._entry(self._row, 1 + age, n, share=isinstance(item, Share)) for age, n in enumerate(numbers)
            ]
            self._row += 1
        self._row += 1
        return cells

    def _setting(self, label: str, value: float, *, share: bool = False) -> Term:
        self._writer.put(self.worksheet, self._row, 0, label, self._writer.style("text"))
        self.worksheet.set_row(self._row, height_for((label, WIDTHS[0])))
        self._row += 1
        return self._entry(self._row - 1, 1, value, share=share)

    def _settings(self) -> dict[str, Term]:
        scenario = self._study.scenario
        conditions = scenario.conditions
        groups = (
            (conditions.monitoring_bias, ("monitoring_bias",)),
            (conditions.cull_achieved != 1, ("cull_achieved",)),
            (conditions.unreported, ("unreported",)),
            (conditions.capacity, ("capacity", "crowding_shape")),
            (conditions.die_off_above, ("die_off_above", "die_off_share")),
            (conditions.immigration, ("immigration",)),
            (conditions.females_per_male, ("females_per_male",)),
        )
        values = {"first_year": self._study.first_year, "female_births": scenario.herd.female_births}
        values |= {key: getattr(conditions, key) for is_used, keys in groups if is_used for key in keys}
        return {
            key: self._setting(self._fields[key].label, value, share=isinstance(self._fields[key], Share))
            for key, value in values.items()
        }

    def _worked_out(self, column: int, formula: Term) -> Term:
        self.worksheet.write_formula(self._row, column, "=" + formula.text, self._writer.style("figure"), formula.value)
        return cell(self._row, column, formula.value, self.worksheet.name)

    def _crowding_strength(self, by_age: dict[str, list[Term]], female_births: Term) -> Term:
        """1 − 1/R0, as the model has it."""
        survival, alive = by_age["survival_female"], [term(1)]
        self._writer.put(self.worksheet, self._row, 0, _("Counts that a female lives to"))
        for age in range(1, len(survival)):
            reaches = alive[-1] * survival[age - 1]
            alive.append(
                self._worked_out(
                    1 + age, reaches / MAX(1 - survival[age], TINY) if age == len(survival) - 1 else reaches
                )
            )
        daughters = female_births * SUMPRODUCT(
            span(alive[1:]), span(by_age["pregnancy"][1:]), span(by_age["litter"][1:])
        )
        self._row += 1
        self._writer.put(self.worksheet, self._row, 0, _("Strength of crowding"))
        strength = self._worked_out(1, 1 - term(1) / MAX(daughters, 1))
        self._row += 1
        return strength
