import csv
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.foodweb.model.balance import balance
from engine.declare.problems import InputError, Place
from engine.project.running import run_sheet
from tests.support import bay
from tests.support.examples import example_run
from tests.support.plain_web import random_web
from tests.support.sheets import act


def with_row(rows, index, **cells):
    return [{**row, **cells} if number == index else row for number, row in enumerate(rows)]


def balance_of(result):
    return {row["group"]: row for row in result.table("balance").rows}


def test_the_bay_by_hand():
    rows = balance_of(run_sheet(bay.sheet()))
    shrimp = (0.4 * 4.5 + 0.4 * 2.45 + 0.05 * 36 + 0.4) / (2.5 * 0.9)
    assert rows["Shrimp"]["biomass"] == pytest.approx(shrimp)
    assert rows["Cod"]["ee"] == pytest.approx((0.3 * 0.28 + 0.6) / 1.05)
    assert rows["Shrimp"]["trophic_level"] == pytest.approx(1 + 0.4 * 2 + 0.6)
    levels = [rows[name]["trophic_level"] for name in ("Cod", "Young cod", "Herring")]
    assert rows["Seals"]["trophic_level"] == pytest.approx(1 + np.dot([0.3, 0.1, 0.5], levels) / 0.9)
    assert (rows["Shrimp"]["estimated"], rows["Cod"]["estimated"]) == ("Biomass, Q/B", "EE")


@given(st.integers(0, 1000), st.lists(st.sampled_from(["biomass", "pb", "ee", "by_pq"]), min_size=11, max_size=11))
def test_whichever_figure_is_blank_comes_back(seed, blanks):
    whole = balance(web := random_web(12, seed))
    parts = {key: getattr(whole, key).copy() for key in ("biomass", "pb", "qb", "ee")}
    for group, blank in enumerate(blanks):
        for key in ("pb", "qb") if blank == "by_pq" else (blank,):
            parts[key][group] = np.nan
    pq = np.where([blank == "by_pq" for blank in (*blanks, "")], web.pq, np.nan)
    found = balance(replace(web, pq=pq, **parts))
    for key in parts:
        assert getattr(found, key) == pytest.approx(getattr(whole, key), rel=1e-8)


def test_a_fully_known_prey_gives_its_predators_consumption():
    ee = balance_of(run_sheet(bay.sheet()))["Cod"]["ee"]
    for blank, value in (("qb", 14), ("biomass", 0.02)):
        groups = with_row(with_row(bay.GROUPS, 0, **{blank: None}), 1, ee=ee)
        assert balance_of(run_sheet(bay.sheet(groups=groups)))["Seals"][blank] == pytest.approx(value)


def test_a_group_with_no_blank_takes_up_the_difference_as_accumulation():
    result = run_sheet(bay.sheet(groups=with_row(bay.GROUPS, 1, ee=0.9)))
    assert balance_of(result)["Cod"]["accumulation"] == pytest.approx(0.9 * 1.05 - 0.684)
    assert result.warnings[0].place == Place("groups", 1, "ee")


def test_an_ee_over_one_is_traced_to_its_cause_and_not_projected():
    result = run_sheet(bay.sheet(landings=with_row(bay.WEB["landings"], 0, Trawl=2.1)))
    assert not result.converged
    assert "“Cod” has an EE of 2.08: of its production, “Trawl” takes 200%, “Seals” takes 8%" in result.conclusion
    assert [table.key for table in result.tables] == ["imbalances", "balance"]
    with pytest.raises(InputError, match="does not balance"):
        run_sheet(bay.sheet("foodweb-policy", landings=with_row(bay.WEB["landings"], 0, Trawl=2.1)))


def test_a_diet_that_misses_one_is_named_and_can_be_scaled():
    slip, fault = (bay.sheet(diet=with_row(bay.DIET, 0, Seals=share)) for share in (0.29, 0.1))
    assert run_sheet(slip).converged
    assert "“Seals” sums to 0.99" in run_sheet(slip).warnings[0].text
    assert not run_sheet(fault).converged
    assert not run_sheet(act(fault, "scale_diets")).warnings
    assert [row["prey"] for row in act(slip, "list_prey").rows("diet")][-1] == "Seals"


def test_negative_respiration_is_named():
    assert "negative respiration" in run_sheet(bay.sheet(groups=with_row(bay.GROUPS, 1, qb=0.8))).warnings[0].text


def cannibals(share):
    diet = with_row(with_row(bay.DIET, 3, Shrimp=share), 6, Shrimp=0.6 - share)
    return {"diet": diet}


@pytest.mark.parametrize(
    ("values", "words", "place"),
    [
        (cannibals(0.198), "singular", Place("groups", 4, "group")),
        (cannibals(0.3), "below zero", Place("groups", 4, "group")),
        ({"groups": with_row(bay.GROUPS, 1, pb=None)}, "Too much is blank for “Cod”", Place("groups", 1, "group")),
        ({"groups": with_row(bay.GROUPS, 0, biomass=None, ee=0.5)}, "Nothing eats", Place("groups", 0, "group")),
        ({"groups": with_row(bay.GROUPS, 0, qb=None)}, "How much “Seals” eats", Place("groups", 0, "group")),
        ({"diet": with_row(bay.DIET, 2, prey="Hering")}, "Did you mean “Herring”", Place("diet", 2, "prey")),
        ({"diet": with_row(bay.DIET, 2, Whales=0.5)}, "no group named “Whales”", Place("diet", None, "Whales")),
        ({"fleets": [{"fleet": "Trawls"}]}, "Did you mean “Trawl”", Place("fleets", 0, "fleet")),
        ({"fleets": [{"fleet": "1"}]}, "fleet “1”", Place("fleets", 0, "fleet")),
        ({"groups": [*bay.GROUPS, {"group": "Offal", "type": "detritus"}]}, "2 detritus", Place("detritus_fate")),
        ({"forcing": [{"year": 1, "Cod": 2}]}, "no producer named", Place("forcing", None, "Cod")),
    ],
)
def test_what_cannot_be_balanced_is_refused_at_its_place(values, words, place):
    with pytest.raises(InputError, match=words) as refusal:
        run_sheet(bay.sheet(**values))
    assert refusal.value.problems[0].place == place


def test_the_order_of_rows_and_the_unit_of_biomass_do_not_matter():
    def scaled(rows, keys):
        return [{key: cell * 1e6 if key in keys else cell for key, cell in row.items()} for row in reversed(rows)]

    def ends(**values):
        rows = run_sheet(bay.sheet(fleets=bay.with_efforts(2, 0.5), **values)).table("trajectory").rows
        return {row["group"]: row["relative"] for row in rows if row["year"] == 30}

    catches = {key: scaled(bay.WEB[key], ("Trawl", "Seine")) for key in ("landings", "discards")}
    assert ends(groups=scaled(bay.GROUPS, ("biomass",)), diet=bay.DIET[::-1], **catches) == pytest.approx(ends())


def test_the_south_china_sea_gives_most_of_the_printed_ees(shared):
    ours = balance_of(example_run("foodweb", "south-china-sea")[2])
    with (shared / "data/foodwebs/south-china-sea/as-printed.csv").open() as file:
        assert sum(abs(ours[row["group"]]["ee"] - float(row["ee"])) <= 0.05 for row in csv.DictReader(file)) == 31
