"""A known table in seeded disguises, labelled in words that no list holds. A reading must be right, or must ask.

python -m tests.support.disguises 20000
"""

import csv
import io
import random
import sys
from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from math import isclose

from engine.commands.choices import read_by_choices
from engine.declare.problems import UserError
from engine.files.sources.grid import Book, Grid
from engine.files.sources.text import text_book, web_book
from engine.files.sources.web_page import tables_in
from engine.project.catalog import analysis_named


@dataclass
class Disguise:
    analysis: str
    table: str
    truth: list[dict]
    sheets: dict[str, list[list]] = field(default_factory=dict)
    choices: list[tuple[str, str]] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    delimiter: str = ","  # or "workbook", or "html"
    hidden: frozenset = frozenset()


class Dice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.forms = []

    def does(self, form, chance=0.2):
        if happens := self.random() < chance:
            self.forms.append(form)
        return happens

    def one_of(self, *forms):
        self.forms += filter(None, [form := self.choice(forms)])
        return form

    def word(self):
        letters = self.choice(["ąžøüłqzxwj", "ヌヘミョザポギュ", "жшщфыэюл", "qzxwjvy"])
        return "".join(self.choices(letters, k=self.randint(5, 8))).capitalize()

    def split(self, whole, parts):
        weights = [self.uniform(1, 4) for _part in range(parts)]
        shares = [int(whole * weight / sum(weights)) for weight in weights[1:]]
        return [whole - sum(shares), *shares]


def disguise(seed):
    dice = Dice(seed)
    made = dice.choices([_counts, _culls, _log, _herd, _catch_at_age, _rates], [10, 3, 2, 2, 2, 1])[0](dice)
    made.delimiter = made.delimiter if len(made.sheets) == 1 and not made.hidden else "workbook"
    return replace(made, forms=dice.forms)


def _container(dice):
    return dice.choice([",", ",", ";", "\t", "workbook", "html"])


def _years(dice, years):
    form = dice.one_of("", "", "", "seasons", "two digits", "era once", "dates", "winter dates")
    if form == "era once" and years[0] < 1990:
        dice.forms.pop()
        form = ""

    def era(year):
        name, since = ("令和", year - 2018) if year > 2018 else ("平成", year - 1988)
        return f"{name}{since if since > 1 else '元'}年度" if year in (years[0], 2019) else since

    crosses = years[0] < 2000 < years[-1] or 2000 <= years[0] < 2010
    turn = dice.choice(years[1:])
    writers = {
        "seasons": lambda year: f"{year}/{(year + 1) % 100:02}",
        "two digits": lambda year: f"{year % 100:02}" if crosses else year,
        "era once": era,
        "dates": lambda year: f"{dice.randint(1, 28):02}/{dice.randint(9, 11):02}/{year}",
        "winter dates": lambda year: date(year, 12, 15) if year < turn else date(year + 1, 1, 10),
    }
    return [writers.get(form, lambda year: year)(year) for year in years], form


def _marked(dice, rows, delimiter, columns):
    """With one way of marking thousands, and perhaps a footnote."""
    marks = {",": [","], ";": [".", " "], "\t": [".", ",", " "], "html": [",", "."], "workbook": [",", "."]}[delimiter]
    mark = dice.choice(marks) if dice.does("thousands marks", 0.3) else ""
    for row in rows:
        for at in columns:
            if isinstance(row[at], int):
                row[at] = f"{row[at]:,}".replace(",", mark) if mark else row[at]
                row[at] = f"{row[at]}*" if dice.random() < 0.01 else row[at]
    return mark


def _with_units(dice, rows, made):
    """Each year's figures shared among units, with rows of totals under any name."""
    names = [dice.word() for _unit in range(dice.randint(2, 6))]
    total, region = dice.word(), dice.word()
    has_total, is_first = dice.does("total unit", 0.7), dice.random() < 0.3
    has_region = len(names) > 3 and has_total and dice.does("subtotal unit", 0.4)
    is_rounded = has_total and not has_region and dice.does("rounded total", 0.1)
    long = []
    for at, (year, *figures) in enumerate(rows):
        shares = list(zip(*(dice.split(figure, len(names)) for figure in figures), strict=True))
        group = [[name, year, *share] for name, share in zip(names, shares, strict=True)]
        if has_region:
            group.insert(2, [region, year, *map(sum, zip(*shares[:2], strict=True))])
        if has_total:
            stated = [figure + is_rounded * dice.randint(-1, 1) * (figure > 100) for figure in figures]
            group.insert(0 if is_first else len(group), [total, year, *stated])
        long += group
        if dice.forms.count("keep one") or (at == 0 and dice.does("keep one", 0.25)):
            made.truth[at].update(zip(list(made.truth[at])[1:], shares[1], strict=True))
    made.choices.append(("keep", f"Unit:{names[1]}") if "keep one" in dice.forms else ("sum", "true"))
    by_unit = dice.does("by unit", 0.4)
    if by_unit:
        order = [row[0] for row in long[: len(long) // len(rows)]]
        long.sort(key=lambda row: order.index(row[0]))
    if dice.does("named once", 0.3):
        at = 0 if by_unit else 1
        labels = [row[at] for row in long]
        for row, above in zip(long[1:], labels, strict=False):
            row[at] = None if row[at] == above else row[at]
    return long


def _counts(dice):
    first, level = dice.randint(1985, 2018), dice.choice([60, 400, 950, 950, 5000, 40000])
    years = list(range(first, first + dice.randint(4, 14)))
    truth = [
        {"year": year, "count": round(level * dice.uniform(0.8, 1.25)), "take": round(level * dice.uniform(0.1, 0.3))}
        for year in years
    ]
    made = Disguise("trend", "counts", truth, delimiter=_container(dice))
    written, year_form = _years(dice, years)
    rows = [[year, row["count"], row["take"]] for year, row in zip(written, truth, strict=True)]
    heads = ["Year", dice.choice(["Count", "Population", "生息数"]), dice.choice(["Cull", "Total harvest", "捕獲数"])]
    layout = dice.one_of("", "", "units", "units", "beside", "below", "worksheets", "summary rows", "filtered")
    if layout == "units":
        rows = [[*row[1:], row[0]] for row in _with_units(dice, rows, made)]
        heads.append("Unit")
    elif layout == "summary rows":
        for kind in dice.sample(["sum", "mean"], dice.randint(1, 2)):
            figures = [sum(row[key] for row in truth) for key in ("count", "take")]
            means = [round(figure / len(truth), 1) for figure in figures]
            rows.append([dice.choice([dice.word(), None]), *(figures if kind == "sum" else means)])
    elif layout == "filtered":
        rows = [one for row in rows for one in (row, [row[0], row[1] // 3, row[2] // 3])]
        made.hidden = frozenset(range(2, len(rows) + 1, 2))
        made.choices.append(("sum", "true"))
    if layout not in ("units", "summary rows"):
        _beside_the_take(dice, heads, rows, made)
    mark = _marked(dice, rows, made.delimiter, range(1, 3))
    if made.delimiter == "," and mark and not layout and dice.does("split cells", 0.3):
        made.sheets = {"": [[part for cell in row for part in str(cell).split(",")] for row in (heads, *rows)]}
        return made
    if dice.does("falling years") and layout in ("", "beside", "worksheets") and year_form != "era once":
        rows.reverse()
    order = dice.sample(range(len(heads)), len(heads)) if dice.does("columns reordered", 0.4) else range(len(heads))
    heads, *rows = ([row[at] for at in order] for row in (heads, *rows))
    made.sheets = _laid_out(dice, layout, heads, rows, made)
    return made


def _beside_the_take(dice, heads, rows, made):
    form = dice.one_of("", "", "", "quota", "unrelated", "parts", "part named", "hundreds", "strange unit", "rate")
    if form in ("quota", "unrelated", "rate"):
        heads.append(
            {"quota": dice.choice(["Quota", "Harvest quota"]), "rate": "Harvest rate"}.get(form) or dice.word()
        )
        for row in rows:
            row.append(round(row[2] / row[1], 2) if form == "rate" else dice.randint(row[2], 2 * row[2]))
    elif form in ("parts", "part named"):
        named = dice.choice(["Harvest", f"Harvest ({dice.word()})", f"{dice.word()} harvest"])
        heads += [dice.word() if form == "parts" else named, dice.word(), dice.word()]
        heads[2] = heads[2] if form == "parts" else dice.word()
        for row in rows:
            row.extend(dice.split(row[2], 3))
    elif form in ("hundreds", "strange unit"):
        heads[1] += dice.choice(["（百頭）", " (x100)"]) if form == "hundreds" else f" ({dice.word()})"
        for row in made.truth:
            row["count"] *= 100


def _laid_out(dice, layout, heads, rows, made):
    cut = dice.randint(2, len(rows) - 1)
    again = [dice.word() for _head in heads] if layout in ("beside", "below") and dice.does("other headings") else heads
    if layout == "worksheets":
        made.choices += [("stack", "true")] * dice.does("stacked", 0.6)
        return {dice.word(): [heads, *rows[:cut]], dice.word(): [line[::-1] for line in (heads, *rows[cut:])]}
    lines = [heads, *rows]
    if layout == "beside":
        cut, gap = max(cut, (len(rows) + 1) // 2), [None] * dice.randint(0, 2)
        further = [again, *rows[cut:], *[[]] * cut]
        lines = [[*left, *gap, *right] for left, right in zip([heads, *rows[:cut]], further, strict=False)]
    elif layout == "below":
        lines = [heads, *rows[:cut], *[[]] * dice.randint(0, 2), again, *rows[cut:]]
    return {"": lines if made.hidden else _framed(dice, lines, may_turn=layout != "units")}


def _framed(dice, lines, *, may_turn=True):
    width = max(map(len, lines))
    lines = [[*line, *[None] * (width - len(line))] for line in lines]
    if may_turn and dice.does("across", 0.15):
        lines = [list(line) for line in zip(*lines, strict=True)]
    if dice.does("title", 0.3):
        lines = [[f"{dice.word()} {dice.word()}"], *[[]] * dice.randint(0, 1), *lines, [], [f"* {dice.word()}"]]
    return [[None, *line] for line in lines] if dice.does("margin", 0.1) else lines


def _culls(dice):
    form = dice.one_of("", "unknown part", "census", "of which", "counted above")
    truth, rows, heads = [], [], ["Year", "Count", "Hinds", "Stags", "Calves", dice.word()]
    for year in range(2005, 2005 + dice.randint(4, 12)):
        total = dice.randint(100, 900)
        parts, count = dice.split(total, 3), total if form == "census" else dice.randint(2000, 3000)
        rows.append([year, count, *parts, total])
        culls = dict(zip(("harvest_females", "harvest_males", "harvest_young"), parts, strict=True))
        truth.append({"year": year, "index": count} | ({} if form in ("census", "counted above") else culls))
        truth[-1] |= {"harvest": total} if form == "of which" else {}
    if form == "unknown part":
        heads[4] = dice.word()
    elif form == "census":
        suffix = dice.choice(["", " counted", f" ({dice.word()})", " " + dice.word()])
        heads, rows = [*heads[:2], *(head + suffix for head in heads[2:5])], [row[:5] for row in rows]
    elif form == "of which":
        heads[2:] = ["うちメス", "うちオス", "うち幼獣", "捕獲数合計"]
    above = [[None, None, dice.word()]] if form == "counted above" else []
    lines = _framed(dice, [*above, heads, *rows], may_turn=not above)
    return Disguise("estimate", "records", truth, {"": lines}, delimiter=_container(dice))


def _log(dice):
    is_foreign, order = dice.does("foreign sexes"), dice.one_of("day first", "month first", "real dates")
    words = dict(zip(("female", "male"), (dice.word(), dice.word()) if is_foreign else ("Hind", "M"), strict=True))
    seasons, rows, place = {}, [], dice.word()
    for season in range(2018, 2018 + dice.randint(2, 4)):
        counts = seasons[season] = Counter()
        for at in range(dice.randint(3, 25)):
            sex, age = dice.choice(["female", "female", "male", None]), dice.choice(["Calf", "Adult", "3.5", None])
            sex, age = ("female", "Calf") if at == 0 else (sex, age)
            month = dice.choice([9, 10, 11, 12, 1, 2])
            day = date(season + (month < 4), month, dice.randint(1, 28))
            written = {"day first": f"{day:%d.%m.%Y}", "month first": f"{day:%m/%d/%Y}"}.get(order, day)
            rows.append([len(rows) + 1, written, place, words.get(sex), age, dice.randint(20, 120)])
            counts.update(
                ["harvest", "harvest_young" if age == "Calf" else f"harvest_{sex}s" if sex else "harvest_unsexed"]
            )
    keys = ("harvest", "harvest_females", "harvest_males", "harvest_young", "harvest_unsexed")
    truth = [{"year": season} | {key: counts[key] for key in keys} for season, counts in seasons.items()]
    heads = [dice.word(), dice.choice(["Date", dice.word()]), dice.word(), "Sex", "Age", dice.word()]
    choices = [("log", "true"), *[("first_month", "4")] * dice.does("month given", 0.8)]
    shuffled = dice.sample(range(6), 6)
    lines = _framed(dice, [[row[at] for at in shuffled] for row in (heads, *rows)], may_turn=False)
    return Disguise("estimate", "records", truth, {"": lines}, choices, delimiter=_container(dice))


def _herd(dice):
    ages = dice.one_of("", "age words", "half ages")
    count = 3 if ages == "age words" else dice.randint(3, 7)
    names = {"age words": ["Fawn", "Yearling", "Adult"], "half ages": [age + 0.5 for age in range(count)]}
    keys = ["age", "females", "males", "survival_female", "survival_male", "pregnancy"]
    scales = [dice.choice([1, 100]) for _key in keys[3:]]
    truth, rows = [], []
    for age, name in enumerate(names.get(ages, range(count))):
        animals = [dice.randint(20, 900), dice.randint(20, 900)]
        rates = [
            dice.randint(55, 99),
            dice.randint(40, 99),
            dice.choice([0, 1, 5]) if age == 0 else dice.randint(20, 95),
        ]
        truth.append(dict(zip(keys, [age, *animals, *(rate / 100 for rate in rates)], strict=True)))
        rows.append([name, *animals, *(r if scale == 100 else r / 100 for r, scale in zip(rates, scales, strict=True))])
    if dice.does("total row", 0.4):
        rows.append([dice.word(), sum(row[1] for row in rows), sum(row[2] for row in rows)])
    return Disguise("herd", "classes", truth, {"": _framed(dice, [keys, *rows])}, delimiter=_container(dice))


def _catch_at_age(dice):
    years, ages = range(first := dice.randint(1992, 2010), first + dice.randint(4, 10)), range(1, dice.randint(4, 8))
    truth = [{"age": age} | {str(year): dice.randint(20, 900) for year in years} for age in ages]
    rows = [list(row.values()) for row in truth]
    if dice.does("not aged", 0.4):
        rows.append([dice.word(), *(dice.randint(5, 60) for _year in years)])
        if dice.does("shared out", 0.6):
            for at, year in enumerate(years, start=1):
                factor = sum(row[at] for row in rows) / sum(row[at] for row in rows[:-1])
                for row in truth:
                    row[str(year)] *= factor
    if dice.does("total row", 0.4):
        rows.append([dice.word(), *(sum(row[at] for row in rows) for at in range(1, len(years) + 1))])
    lines = [["Age", *years], *rows]
    if dice.does("years down", 0.4):
        lines = [list(line) for line in zip(*[["Year", *years], *rows], strict=True)]
    elif dice.does("wrapped", 0.3):
        lines = [*(line[:3] for line in lines), [], *([line[0], *line[3:]] for line in lines)]
    choices = [("unaged", "share")] * ("shared out" in dice.forms)
    return Disguise(
        "cohort", "catch", truth, {"": _framed(dice, lines, may_turn=False)}, choices, delimiter=_container(dice)
    )


def _rates(dice):
    percents = [dice.choice([1, -1, dice.randint(-12, 15)]) for _site in range(dice.randint(3, 9))] + [7]
    truth = [{"site": dice.word(), "growth": p / 100, "density": dice.randint(20, 400) / 10} for p in percents]
    rows = [[row["site"], percent, row["density"]] for row, percent in zip(truth, percents, strict=True)]
    if dice.does("mean row", 0.4):
        rows.append([dice.word(), *(round(sum(row[at] for row in rows) / len(rows), 2) for at in (1, 2))])
    lines = _framed(dice, [["Site", dice.choice(["Growth", "Growth (%)"]), "Density"], *rows], may_turn=False)
    return Disguise("sites", "sites", truth, {"": lines}, delimiter=_container(dice))


def as_text(lines, delimiter):
    def written(cell):
        return str(cell).replace(".", ",") if isinstance(cell, float) and delimiter == ";" else cell

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([written(cell) for cell in line] for line in lines)
    return text.getvalue()


def book_of(made):
    lines = next(iter(made.sheets.values()))
    if made.delimiter == "html":
        rows = ("".join(f"<td>{'' if cell is None else cell}</td>" for cell in line) for line in lines)
        return web_book(tables_in("<table><tr>" + "<tr>".join(rows), "a.xls"), "a.xls")
    if made.delimiter != "workbook":
        return text_book(as_text(lines, made.delimiter), "a.csv")
    grids = []
    for name, lines in made.sheets.items():
        width = max(map(len, lines))
        rows = [[float(c) if isinstance(c, int) else c for c in line] + [None] * (width - len(line)) for line in lines]
        grids.append(Grid(name, rows, hidden_rows=made.hidden))
    return Book("a.xlsx", tuple(grids))


def outcome(made, book=None):
    """ "read", "asked" or "wrong". A warning does not excuse a wrong figure."""
    table = analysis_named(made.analysis).tables[made.table]
    try:
        reading = read_by_choices(book or book_of(made), table, None, made.choices)
    except UserError:
        return "asked"
    if not reading.is_usable:
        return "asked"

    rows = [{key: cell for key, cell in row.items() if not key.startswith(("aged_", "seen_"))} for row in reading.rows]
    is_right = list(map(set, rows)) == list(map(set, made.truth)) and all(
        cell == true[key] or (isinstance(cell, float) and isclose(cell, true[key], rel_tol=1e-12))
        for row, true in zip(rows, made.truth, strict=True)
        for key, cell in row.items()
    )
    return "read" if is_right else "wrong"


if __name__ == "__main__":
    start = int(sys.argv[2]) if sys.argv[2:] else 0
    outcomes = {seed: outcome(disguise(seed)) for seed in range(start, start + int(sys.argv[1]))}
    print(dict(Counter(outcomes.values())), "wrong:", [seed for seed, one in outcomes.items() if one == "wrong"])
