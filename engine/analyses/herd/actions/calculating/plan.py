"""A plan's worksheet: one row for each year, with the model's steps as formulas from left to right."""

from collections.abc import Sequence

from engine.analyses.herd.actions.calculating.front import TINY, Front
from engine.analyses.herd.read.study import Study
from engine.declare.problems import UserError
from engine.files.workbook.formulas import IF, MAX, MIN, SUM, SUMPRODUCT, Term, cell, span, term
from engine.files.workbook.writer import Writer
from engine.text.language import _

FIRST_ROW = 3
MOST_FORMULAS = 100_000  # about four seconds' work
YEAR, TOTAL, FEMALES, MALES, FEMALES_TAKEN, MALES_TAKEN, WORKING = range(7)
SEXES = (("females", "female_rate", "survival_female"), ("males", "male_rate", "survival_male"))

Ages = list[Term]


class PlanWriter:
    def __init__(self, writer: Writer, study: Study, front: Front, index: int) -> None:
        self._writer, self._study, self._front, self._index = writer, study, front, index
        self.worksheet = writer.worksheet(f"{index + 1} {study.plans[index].name}")
        self._row, self._column = FIRST_ROW, WORKING

    def write(self) -> None:
        front, worksheet = self._front, self.worksheet
        self._writer.put(worksheet, 0, 0, self._study.plans[self._index].name, self._writer.style("title"))
        note = _(
            "Each row is a year: the count, the cull, then deaths and births. The working is to the right, in grey."
        )
        self._writer.put(worksheet, 1, 0, note, self._writer.style("help", text_wrap=False))
        worksheet.set_row(FIRST_ROW - 1, 62)
        worksheet.set_column(0, 600, 11)
        worksheet.freeze_panes(FIRST_ROW, 1)
        worksheet.print_area(0, 0, FIRST_ROW + self._study.scenario.years, WORKING - 1)
        coming, year = [front.by_age["females"], front.by_age["males"]], front.settings["first_year"]
        for step in range(self._study.scenario.years + 1):
            self._row, self._column = FIRST_ROW + step, WORKING
            year = self._put(_("Year"), year + 1 if step else year, YEAR)
            herd = [
                self._by_age(text, ages)
                for text, ages in zip((_("Females aged {age}"), _("Males aged {age}")), coming, strict=True)
            ]
            females, males = (
                self._put(_("Females"), SUM(span(herd[0])), FEMALES),
                self._put(_("Males"), SUM(span(herd[1])), MALES),
            )
            total = self._put(_("Herd size"), females + males, TOTAL)
            if step < self._study.scenario.years:
                coming = self._next_count(self._cull(herd, year, total, (females, males)))
            if step == 0:
                self._check_size()

    def _check_size(self) -> None:
        """The first row tells how wide they all are."""
        years, each_year = self._study.scenario.years, self._column * len(self._study.plans)
        if years * each_year > MOST_FORMULAS:
            text = _(
                "This workbook would have about {count:,} formulas, and the limit is {limit:,}. "
                "Look ahead at most {years} years, or remove some plans."
            )
            count, most = round(years * each_year, -2), MOST_FORMULAS // each_year
            raise UserError(text.format(count=count, limit=MOST_FORMULAS, years=most))

    def _put(self, heading: str, formula: Term, column: int | None = None, digits: str = "#,##0.0") -> Term:
        """In the next column of the working, unless one is given."""
        if column is None:
            column, self._column = self._column, self._column + 1
        look = (
            {"num_format": digits, "font_color": "#606963"}
            if column >= WORKING
            else {"num_format": "#,##0" if column else "0"}
        )
        if self._row == FIRST_ROW:
            self._writer.put(self.worksheet, FIRST_ROW - 1, column, heading, self._writer.style("heading"))
        self.worksheet.write_formula(
            self._row, column, "=" + formula.text, self._writer.style("figure", **look), formula.value
        )
        return cell(self._row, column, formula.value)

    def _by_age(self, heading: str, formulas: Sequence[Term], digits: str = "#,##0.0") -> Ages:
        return [self._put(heading.format(age=age), formula, digits=digits) for age, formula in enumerate(formulas)]

    def _cull(self, herd: list[Ages], year: Term, total: Term, by_sex: tuple[Term, Term]) -> list[Ages]:
        plans, settings = self._front.plans, self._front.settings
        seen = settings["monitoring_bias"] + 1 if "monitoring_bias" in settings else term(1)
        own = plans["number"].equals(self._index + 1)
        since = self._put(
            _("Plan's row from"), SUMPRODUCT(MAX(own * (plans["year"] <= year) * plans["year"])), digits="0"
        )
        rows, level = own * plans["year"].equals(since), plans["above"] + 1
        band = self._put(
            _("Level reached, plus 1"), SUMPRODUCT(MAX(rows * (plans["above"] <= total * seen) * level)), digits="0"
        )
        rows = rows * level.equals(band)
        quotas = [
            self._put(heading, SUMPRODUCT(rows * (plans[number] + plans[rate] * animals * seen)))
            for heading, (number, rate, _survival), animals in zip(
                (_("Female quota"), _("Male quota")), SEXES, by_sex, strict=True
            )
        ]
        effort = settings.get("cull_achieved", term(1))
        if ceiling := self._front.ceilings.get(self._index):
            effort = MIN(effort, ceiling / MAX(quotas[0] + quotas[1], 1e-9))
        effort = self._put(_("Share of the quota taken"), effort, digits="0%")
        left = []
        for sex, (number, _rate, _survival) in enumerate(SEXES):
            ages, wanted = herd[sex], quotas[sex] * effort
            if "age" in plans:
                asked = [
                    SUMPRODUCT(rows * plans["age"].equals(age + 1) * plans[number]) * effort for age in range(len(ages))
                ]
                ages = self._by_age(
                    _("Left by the cull of age {age}"), [MAX(n - a, 0) for n, a in zip(ages, asked, strict=True)]
                )
                wanted = MAX(wanted - SUMPRODUCT(rows * (plans["age"] > 0) * plans[number]) * effort, 0)
            ages = self._share_out(ages, wanted, sex)
            bag = self._put(
                (_("Females taken"), _("Males taken"))[sex], by_sex[sex] - SUM(span(ages)), FEMALES_TAKEN + sex
            )
            left.append(self._share_out(ages, bag * settings["unreported"], sex) if "unreported" in settings else ages)
        return left

    def _share_out(self, ages: Ages, wanted: Term, sex: int) -> Ages:
        """Age a loses the share min(1, f_a θ). For each age, θ is tried as if all more sought ages had run out.

        The cull is concave and piecewise linear in θ, so the true θ is the largest of those tried.
        """
        selectivity = self._front.by_age["selectivity"]
        sought, numbers = span(selectivity), span(ages)
        tried = [
            (wanted - SUMPRODUCT((sought > own) * numbers)) / MAX(SUMPRODUCT((sought <= own) * sought * numbers), TINY)
            for own in selectivity
        ]
        pressure = MAX(span(self._by_age(_("Pressure, tried at age {age}"), tried, "0.000")))
        heading = (_("Females left, aged {age}"), _("Males left, aged {age}"))[sex]
        return self._by_age(
            heading, [n * (1 - MIN(1, own * pressure)) for n, own in zip(ages, selectivity, strict=True)]
        )

    def _next_count(self, left: list[Ages]) -> list[Ages]:
        by_age, settings, conditions = self._front.by_age, self._front.settings, self._study.scenario.conditions
        total = SUM(span(left[0]), span(left[1]))
        lives = [
            [n * s for n, s in zip(ages, by_age[survival], strict=True)]
            for ages, (*_keys, survival) in zip(left, SEXES, strict=True)
        ]
        fertility = [self._mated(left)] if "females_per_male" in settings else []
        if "capacity" in settings:
            crowded = settings["crowding"] * (total / settings["capacity"]) ** settings["crowding_shape"]
            crowding = self._put(_("Crowding"), MAX(1 - crowded, 0), digits="0.000")
            if conditions.crowding_on_young:
                lives = [[ages[0] * crowding, *ages[1:]] for ages in lives]
            else:
                fertility.append(crowding)
        if "die_off_above" in settings:
            spared = self._put(
                _("Spared by a die-off"),
                IF(total > settings["die_off_above"], 1 - settings["die_off_share"], 1),
                digits="0%",
            )
            lives = [[alive * spared for alive in ages] for ages in lives]
        older = []
        for heading, ages in zip(
            (_("Females that live, from age {age}"), _("Males that live, from age {age}")), lives, strict=True
        ):
            older.append(self._by_age(heading, [*ages[:-2], ages[-2] + ages[-1]]))
        young = SUMPRODUCT(span(older[0]), span(by_age["pregnancy"][1:]), span(by_age["litter"][1:]))
        for factor in fertility:
            young = young * factor
        young = self._put(_("Births"), young)
        herd = [[young * settings["female_births"], *older[0]], [young * (1 - settings["female_births"]), *older[1]]]
        return self._migrated(herd, young + SUM(span(older[0]), span(older[1]))) if "immigration" in settings else herd

    def _mated(self, left: list[Ages]) -> Term:
        pregnancy, first = self._front.by_age["pregnancy"], self._study.scenario.conditions.male_breeding_age
        females = SUMPRODUCT((span(pregnancy[1:]) > 0) * span(left[0][:-1])) + (pregnancy[-1] > 0) * left[0][-1]
        served = self._front.settings["females_per_male"] * SUM(span(left[1][first:]))
        return self._put(_("Share of females mated"), MIN(1, served / MAX(females, TINY)), digits="0%")

    def _migrated(self, herd: list[Ages], total: Term) -> list[Ages]:
        start, net = [self._front.by_age["females"], self._front.by_age["males"]], self._front.settings["immigration"]
        staying = self._put(_("Share that stays"), MAX(total + MIN(net, 0), 0) / MAX(total, TINY), digits="0%")
        arriving = self._put(
            _("Arrivals for each at the start"), MAX(net, 0) / MAX(SUM(*map(span, start)), TINY), digits="0.000"
        )
        return [
            [n * staying + first * arriving for n, first in zip(*pair, strict=True)]
            for pair in zip(herd, start, strict=True)
        ]
