"""On alarming or thin figures, the headline and the one danger that is shown lead to the right action."""

import numpy as np
import pytest

from engine.declare.sheet import Project, Sheet
from engine.project.running import run_sheet
from engine.report.answer import main_danger
from tests.support import bay, field_sheets
from tests.support.fisheries import rows_of, simulated
from tests.support.sheets import changed

ERRORS = {"count_error": 0.3, "growth_error": 0.4, "runs": 200, "floor_share": 0.2}
RAMP = [{"rule": "Ramp", "kind": "ramp", "level": 0.15, "lower": 2400, "upper": 6000}]


def run(key, **values):
    return run_sheet(changed(Sheet("", key), **values))


def danger(result):
    return found.text if (found := main_danger(result)) else ""


def yearly(column, values, **same):
    return [{"year": 2000 + at, column: value, **same} for at, value in enumerate(values)]


def test_records_too_weak_for_a_quota_still_say_to_cut_and_the_table_disowns_its_estimate():
    records = rows_of(simulated(np.linspace(0.2, 0.6, 9), noise=0.3, seed=2))
    fit = changed(Sheet("Fit", "surplus-production"), records=records, method="state-space", checks=False)
    rules = changed(Sheet("Rules", "rules"), fitted="Fit", rules=RAMP, years=10, **ERRORS)
    found, linked = run_sheet(fit), run_sheet(rules, project=Project((fit, rules)))
    assert found.summary["f_over_fmsy"] > 1
    assert all("too weak" in one.headline and "so cut it" in one.headline for one in (found, linked))
    assert "too uncertain to serve as a quota" in found.table("status").note


@pytest.mark.parametrize("grace", [0, 20])
def test_a_stock_under_its_floor_comes_first(grace):
    result = run(
        "rules", r=0.3, K=12000, start=1200, rules=RAMP, years=30, floor_from=grace, **ERRORS | {"floor_share": 0.15}
    )
    assert result.headline.startswith("The stock is under the floor, at 10% of its unfished size.")
    assert "under the floor" in danger(result)
    assert "Lower levels" not in result.conclusion


def test_a_quota_that_only_a_short_outlook_makes_safe_is_not_advised():
    quota = [{"rule": "Quota", "kind": "quota", "level": 900}]
    result = run("rules", r=0.2, K=12000, start=6500, rules=quota, years=4, **ERRORS)
    assert result.headline == "“Quota” gives the most over 4 years, but its catch cannot last."
    assert "cannot last" in danger(result)


def test_a_species_that_cannot_be_judged_comes_before_one_that_passes():
    paca = {"species": "Paca", "density": 8, "take": 2, "first_breeding": 1}
    agouti = paca | {"species": "Agouti", "take": 0.3, "last_breeding": 10, "female_young": 2}
    result = run("data-poor", species=[agouti, paca])
    assert result.headline.startswith("For Paca, the take is too high unless")
    assert result.key_figures[-1].beside == "of 2; 1 cannot be judged"


def test_too_few_left_is_never_shown_beside_a_limit_above_the_take():
    row = {"species": "Monkey", "density": 600, "unexploited": 6000, "first_breeding": 5, "last_breeding": 25}
    light, heavy = (run("data-poor", species=[row | {"female_young": 0.25, "take": take}]) for take in (1, 20))
    assert [figure.value for figure in light.key_figures] == ["−83%", "0"]
    assert "down to 10%" in danger(heavy)


@pytest.mark.parametrize(
    ("counts", "headline", "risk"),
    [
        ([500, 590, 700, 830, 900, 1000, 1000, 1000, 450], "only 45% of the highest", "55% under the one before"),
        ([800, 500, 240], "only 30% of the highest", "at least 4 counts"),
        ([120, 60, 150, 90, 170], "unclear", "too uncertain to say which way"),
    ],
)
def test_a_crash_or_a_rise_on_no_evidence_is_not_lost_in_the_trend(counts, headline, risk):
    result = run("trend", counts=yearly("count", counts, take=100), runs=500, bootstraps=100)
    assert headline in result.headline
    assert risk in danger(result)


def sites(rates, growths):
    return run("sites", sites=[{"harvest_rate": r, "growth": g} for r, g in zip(rates, growths, strict=True)])


def test_no_rate_is_advised_beyond_what_a_site_has_tried():
    result = sites([0.01, 0.02, 0.03, 0.04, 0.05], [0.2, 0.195, 0.18, 0.178, 0.165])
    assert result.summary["zero_growth_rate"] > 0.2
    assert result.headline.startswith("Take no more than 5% a year")
    assert result.key_figures[0].value == "5%"


def test_sites_that_all_fall_are_all_told_to_cut():
    result = sites([0.05, 0.1, 0.15, 0.2, 0.3, 0.35], [-0.02, -0.06, -0.08, -0.15, -0.2, -0.27])
    assert result.headline.endswith("Sites that take more: 6 of 6.")
    assert "growth stops at 0%" in danger(result)


def test_the_age_from_which_to_harvest_is_named_when_it_matters():
    ages = [{"age": age, "weight": 5 * (1 - np.exp(-0.15 * age)) ** 3} for age in range(1, 21)]
    values = {"ages": ages, "natural_mortality": 0.1, "plus_group": True}
    young, spared = run("yield-per-recruit", **values), run("yield-per-recruit", **values, first_capture=7)
    f, weights = young.summary["f_01"], np.array([5 * (1 - np.exp(-0.15 * min(age, 20))) ** 3 for age in range(1, 300)])

    def yield_from(first):
        harvest = f * (np.arange(1, 300) >= first)
        total = harvest + 0.1
        return np.exp(total - total.cumsum()) * harvest / total * -np.expm1(-total) @ weights

    best = max(range(1, 21), key=yield_from)
    assert f"under age {best} would add {yield_from(best) / yield_from(1) - 1:.0%}" in young.headline
    assert "Sparing" not in spared.headline


@pytest.mark.parametrize(("guess", "warns"), [(0.3, True), (1.1, False)])
def test_a_last_f_that_hides_a_decline_is_the_danger(guess, warns):
    numbers, rows = 1000 * np.exp(-0.4 * np.arange(8)), [{"age": age} for age in range(1, 9)]
    for year, f in enumerate(np.linspace(0.2, 1.1, 15), 2010):
        for row, catch in zip(rows, numbers * f / (f + 0.2) * -np.expm1(-f - 0.2), strict=True):
            row[str(year)] = catch
        numbers = np.append(0.93 * numbers[0], numbers[:-1] * np.exp(-f - 0.2))
    assert ("hide a decline" in danger(run("cohort", catch=rows, natural_mortality=0.2, terminal_f=guess))) == warns


def breeders(stocks, recruits):
    rows = [row | {"recruits": young} for row, young in zip(yearly("stock", stocks), recruits, strict=True)]
    return run("stock-recruit", records=rows, same_units=True, bootstraps=100)


def test_failing_recruits_or_a_fallen_stock_reach_the_headline():
    stocks = np.tile([2000.0, 4000, 8000, 3000, 6000], 5)
    failing = breeders(stocks, 4 * stocks * np.exp(-stocks / 5000) * np.repeat([1, 0.25], [20, 5]))
    assert f"last 5 years brought only {0.25**0.8:.0%}" in failing.headline
    assert "its harvest is too high" in danger(failing)
    stocks = np.geomspace(3000, 100, 10)
    assert breeders(stocks, 0.7 * stocks).headline.endswith("fallen from 3,000 to 100.")


def shoot(doubt, share):
    stages = [
        {"stage": "Nest", "kind": "breeding", "acts_on": "adults", "rate": 1.3, "half_density": 30, "doubt": doubt},
        {"stage": "Shoot", "kind": "shoot"},
        {"stage": "Winter", "rate": 0.56, "doubt": doubt},
    ]
    return run("seasonal", stages=stages, share_shot=share)


def test_the_share_advised_is_one_that_the_doubted_rates_can_bear():
    result = shoot(0.09, 0)
    advised = float(result.key_figures[0].value.rstrip("%")) / 100
    assert 0 < advised < result.table("options").rows[0]["safe_share"] - 0.005
    assert shoot(0.09, advised).table("options").rows[0]["p_dies_out"] < 0.05
    assert shoot(0.25, 0).headline.startswith("Shoot none")


def adaptive(counts, rate, rates):
    rival = {"model": "A", "survival_female": 0.6, "young": 1.3, "crowding": 0.0001}
    regulations = [{"regulation": f"{each:.0%}", "harvest_rate": each} for each in rates]
    return run(
        "adaptive", records=yearly("population", counts, harvest_rate=rate), rivals=[rival], regulations=regulations
    )


def test_regulations_that_all_take_too_much_and_rivals_that_all_hope_too_much():
    assert adaptive([600, 500, 450, 380], 0.3, (0.3, 0.4)).headline.startswith("Add a stricter regulation")
    assert "too hopeful" in danger(adaptive([6800, 6000, 5500, 5200, 4900, 4600, 4300], 0.08, (0, 0.08, 0.18)))
    assert not danger(adaptive([5900, 6100, 5700, 6200, 5900, 6000, 5800], 0.18, (0, 0.08)))


def test_a_collapse_on_the_way_and_a_loss_reach_the_food_webs_headline():
    pulse = [{"year": 2000, "Trawl": 4, "Seine": 1}, {"year": 2006, "Trawl": 0.7}]
    result = run_sheet(bay.sheet(effort_by_year=pulse, years=40))
    cod = [row["biomass"] for row in result.table("trajectory").rows if row["group"] == "Cod"]
    assert cod[-1] > cod[0]
    assert f"On the way, “Cod” falls to {min(cod) / cod[0]:.0%}" in result.headline
    assert run_sheet(bay.sheet(fleets=bay.with_efforts(2, 1))).headline.endswith("run at a loss.")


def test_a_web_is_not_said_to_follow_records_that_it_does_not():
    def headline(series):
        return run_sheet(bay.sheet("foodweb-fit", series=series, effort_by_year=bay.HISTORY, most_fitted=2)).headline

    exact = bay.series()
    flat = [row | {"value": 10 + row["year"] % 2} for row in exact if row["group"] == "Shrimp"]
    assert "a flat line fits them" in headline(flat)
    lost = [
        row | {"value": row["value"] * 0.92 ** ((row["year"] - 2000) * (row["group"] == "Shrimp"))} for row in exact
    ]
    assert headline(lost).startswith("The web does not follow “Shrimp")


def test_a_plans_rises_and_its_worst_harm_stand_beside_its_cuts():
    fleets = [row | {"cost": cost} for row, cost in zip(bay.WEB["fleets"], (14, 0.3), strict=True)]
    result = run_sheet(bay.sheet("foodweb-policy", fleets=fleets, frontier_points=0, buy_back_multiple=1, years=15))
    assert result.handover["Trawl"] < 1 < result.handover["Seine"]
    assert "Let “Seine”" in result.headline
    assert (
        f"It leaves only {1 + float(result.key_figures[-1].value.replace('−', '-')[:-1]) / 100:.0%}" in result.headline
    )


@pytest.mark.parametrize("method", ["index", "strips", "blocks", "distance"])
@pytest.mark.parametrize(("last", "falls"), [(10, True), (40, False)])
def test_a_surveys_fall_from_its_peak_is_in_the_headline(method, last, falls):
    random, sizes = np.random.default_rng(1), (10, 40, last)
    make = {
        "strips": lambda size: field_sheets.plots(random, size, 30, 3, 100),
        "blocks": lambda size: field_sheets.plots(random, size, 30, 1),
        "distance": lambda size: field_sheets.transects(random, size, 20, 1),
    }.get(method)
    if make:
        counts = [row | {"year": year} for year, size in enumerate(sizes, 2014) for row in make(size)]
    else:
        counts = field_sheets.routes(random, np.divide(sizes, 10))
    result = run("survey", method=method, counts=counts, width=100 if method == "strips" else None)
    assert ("down on 2015" in result.headline) == falls


def test_a_thin_survey_is_called_neither_steady_nor_fit_for_a_quota():
    counts = [{"site": str(site), "effort": 2, "count": count} for site, count in enumerate((0, 1, 2, 2))]
    assert "too rough" in danger(run("survey", method="strips", width=200, counts=counts))
    years = [row | {"year": 2024} for row in counts] + [row | {"year": 2025, "count": 1} for row in counts]
    assert run("survey", method="index", counts=years).headline.startswith("The survey cannot tell")
