"""The advice for a herd from an estimate by sex and age: each of its rules, and a small blind trial."""

from copy import deepcopy
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine.analyses.herd.conclusion.plans import floor_text
from engine.analyses.herd.findings.sensitivity import swings
from engine.analyses.herd.model.outcome import chances
from engine.analyses.herd.model.scenario import Cull, Plan
from engine.analyses.herd.model.simulate import simulate
from engine.declare.context import CancelledError, Context
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from engine.report.answer import for_readers, main_danger
from engine.text.language import use_language
from tests.support.estimates import by_sex_and_age
from tests.support.examples import MEMO
from tests.support.sheets import act, changed
from tests.support.wild_herd import WildHerd

LIGHTLY = [(0, 0.1, 0.15), (10, 0.22, 0.25), (15, 0.2, 0.2), (19, 0.06, 0.08)]
MOSTLY_MALES = [(0, 0.03, 0.3), (19, 0.04, 0.3)]


@cache
def wild():
    return WildHerd(11, shares=LIGHTLY)


def advised(records=None, herd=None, answers=(), **values):
    estimate = by_sex_and_age(records or wild().records)
    herd = changed(herd or act(estimate, "plan", **dict(answers)), **{"runs": 2000, "checks": False, **values})
    return run_sheet(herd, project=Project((estimate, herd)), memo=MEMO)


def runs_of(result):
    return simulate(result.handover.study.scenario, result.handover.quota.revised.plan)


def after_a_season(result, filled=1.0):
    herd = deepcopy(wild())
    herd.take(*(filled * result.summary[f"first_quota_{sex}"] for sex in ("females", "males")))
    return herd.records


def test_each_run_takes_its_animals_from_one_draw_and_no_hind_has_more_than_one_calf():
    result = advised(find_quota=False)
    study = result.handover.study
    runs, drawn = simulate(study.scenario, Plan("")), study.history.whole.numbers
    assert runs.totals[0] == pytest.approx(np.resize(drawn.sum(axis=(1, 2)), 2000), abs=1)
    assert runs.mean_herd[0] == pytest.approx(drawn.mean(axis=0), rel=0.02)
    assert max(row["young"] for row in result.table("start").rows) < 1
    long = simulate(replace(study.scenario, years=40), Plan("")).totals
    assert np.corrcoef(np.log(long[40] / long[10]), np.resize(study.history.growth, 2000))[0, 1] > 0.8


def test_this_seasons_quota_is_one_set_of_whole_numbers_everywhere():
    result = advised(years=5, success_females=0.5, success_males=0.8)
    summary, row, issued = result.summary, result.table("quota").rows[0], result.table("issued").rows
    total, runs = summary["quota_total"], runs_of(result)
    assert set(runs.quotas[0]) == set(runs.culled[0]) == {total}
    assert row["females"] + row["males"] == row["older_females"] + row["older_males"] + row["young"] == total
    assert [one["quota"] for one in issued] == [row["older_females"], row["older_males"], row["young"], total]
    assert [one["last_season"] for one in issued[:3]] == [
        wild().records[-1][f"harvest_{group}"] for group in ("females", "males", "young")
    ]
    assert issued[0]["permits"] == 2 * issued[0]["quota"]
    assert f"{total:,}" in result.headline
    risk = next(one for one in result.table("risk").rows if one["plan"] == row["plan"])
    assert (risk["p_success"], risk["p_below_floor"]) == (row["p_success"], row["p_below_floor"])


def test_a_plan_sees_only_its_survey():
    study = advised(find_quota=False).handover.study
    by_share = Plan("", (Cull(0, female_rate=0.2, male_rate=0.2),))
    blind = replace(study.scenario, office=study.scenario.office._replace(every=0))
    assert np.ptp(simulate(blind, by_share).quotas[:3], axis=1).max() < 1  # the cull's rounding
    watched = simulate(study.scenario, by_share)
    assert np.ptp(watched.quotas[0]) == 0
    assert np.corrcoef(watched.quotas[1], watched.surveys[0])[0, 1] > 0.95


def test_a_target_in_per_cent_is_judged_against_each_runs_own_base_year():
    result = advised(base_year=2021)
    runs, history = runs_of(result), result.handover.study.history
    shares = runs.totals[:6] / np.resize(history.sizes_in(2021), 2000)
    landed = (shares[5] >= 0.4) & (shares[5] <= 0.6) & (shares.min(axis=0) >= 0.25) & runs.living[5]
    assert result.summary["p_success"] == pytest.approx(landed.mean(), abs=0.003)
    assert advised().summary["p_success"] > advised(base_year=None).summary["p_success"] + 0.1
    with pytest.raises(InputError, match="2006 to 2026") as refusal:
        advised(base_year=1990)
    assert refusal.value.problems[0].place == Place("base_year")


def test_no_other_first_quota_is_clearly_surer_within_the_risk():
    result = advised(years=5)
    study, plan = result.handover.study, result.handover.quota.revised.plan
    (first,) = plan.culls
    assert result.summary["p_below_floor"] <= 0.05
    for times in (0.5, 0.75, 1.25, 1.5):
        other = replace(plan, culls=(Cull(0, times * first.females, times * first.males),))
        success, risk = chances(simulate(study.scenario, other), study.goal)
        assert risk > 0.05 or success < result.summary["p_success"] + 0.02
    unsure = advised(confidence=0.99)
    assert unsure.headline.endswith(f"The aim is only {unsure.key_figures[3].value} sure")
    assert "The aim is" not in advised(confidence=0.3).headline


def test_with_only_an_upper_end_it_is_just_as_sure_as_was_asked():
    easy, sure = (advised(target_low=None, floor=10, confidence=chance).summary for chance in (0.6, 0.85))
    assert 0.6 <= easy["p_success"] < 0.75
    assert 0.85 <= sure["p_success"] < 0.93
    assert easy["quota_total"] < sure["quota_total"]


def test_quotas_move_steadily_unless_the_floor_is_in_danger():
    quotas = runs_of(advised(floor=None, most_change=0.2)).quotas[:3]  # later, a few herds have too few left
    assert (abs(quotas[1:] - quotas[:-1]) <= 0.2 * quotas[:-1] + 1).all()
    quotas = runs_of(advised(floor=38, most_change=0.05)).quotas
    assert (quotas[1:] < 0.8 * quotas[:-1]).any()
    assert (quotas[1:] <= 1.05 * quotas[:-1] + 1)[quotas[:-1] > 0].all()


def test_once_the_base_year_is_past_the_quota_stays_near_last_seasons_and_says_when_the_aim_is_met():
    result = advised(base_year=2025, target_year=2028)
    assert result.summary["quota_total"] == int(1.4 * result.summary["last_cull"])
    assert "unlikely to be met in time" in result.headline
    arrives = result.handover.quota.revised.arrives
    assert f"at most 40% a year, the aim is reached in about {arrives}" in main_danger(result).text
    assert 2028 < arrives < 2036


def test_a_herd_that_is_under_the_floor_already_is_not_culled():
    result = advised(base_year=2012, floor=39, target_low=50, target_high=70)
    assert result.summary["quota_total"] == 0
    assert result.headline.startswith("Take no sika deer in 2026")
    assert "more than the 5% that you accept" in main_danger(result).text


def test_a_quota_beyond_the_hunters_says_when_we_get_there():
    records = WildHerd(11, shares=[(0, 0.05, 0.1), (10, 0.16, 0.2), (19, 0.06, 0.08)]).records
    result = advised(records)
    largest = result.table("issued").rows[-1]["largest"]
    assert f"times the most that hunters have taken. At {largest:,.0f} a season" in main_danger(result).text
    limited = advised(records, most_cull=largest)
    assert runs_of(limited).quotas.max() == limited.summary["quota_total"] == largest
    assert limited.handover.quota.revised.arrives == result.handover.quota.manageable.arrives != 2031
    assert "not reached in 30 years" in main_danger(advised(records, most_cull=50)).text


def test_a_quota_far_from_last_seasons_cull_is_remarked_on():
    assert "times last season's cull" in main_danger(advised()).text
    doubted = advised(WildHerd(3).records, answers={"aim": "grow"})
    assert "pull growth" in main_danger(doubted).text
    assert "far under last season's cull" in doubted.warnings[1].text


def test_a_doubtful_estimate_is_in_the_headline_and_a_stopped_survey_on_page_one():
    records = [row | {"index": None} if row["year"] > 2020 else row for row in wild().records]
    result = advised(records, floor=1, target_low=20, target_high=500)
    assert result.headline.endswith("The estimate behind it is doubtful")
    assert "(until 2020)" in result.rests_on[0]
    assert "With no survey to correct the quota" in result.conclusion
    assert "falling under 1% of the herd of 2026 by 2031" in result.conclusion


def test_a_floor_is_counted_in_head_in_japanese_only_where_it_is_a_number_of_animals():
    shares = advised().handover.study
    animals = replace(shares, goal=replace(shares.goal, base=None, floor=300))
    use_language("ja")
    try:
        assert (floor_text(shares), floor_text(animals)) == ("2026年の生息数の25%", "300頭")
    finally:
        use_language("en")


def test_page_one_says_whether_the_chances_take_each_quota_to_wait_for_its_survey():
    records = wild().records
    waiting = advised([*records, {"year": 2026, "index": records[-1]["index"]}])
    assert waiting.rests_on[-1].endswith("Each quota waits for its own season's survey.")
    assert any("the aim is much less sure" in problem.text for problem in waiting.warnings)
    assert advised().rests_on[-1].endswith("Each quota is set before its own season's survey.")


def test_where_females_are_spared_the_young_do_not_become_most_of_the_quota():
    spared = [row | {"harvest_young": 3 * row["harvest_young"]} for row in WildHerd(2, shares=MOSTLY_MALES).records]
    result = advised(spared, answers={"aim": "keep"})
    assert result.handover.study.scenario.herd.selectivity.max() == 1
    assert result.summary["quota_young"] < result.summary["quota_total"] / 2


def test_the_advice_is_shown_before_the_estimates_checks_are_run():
    estimate, seen = by_sex_and_age(wild().records, checks=None), []
    herd = changed(act(estimate, "plan"), runs=2000)

    def stop_at(result):
        seen.append(result)
        raise CancelledError

    with pytest.raises(CancelledError):
        run_sheet(herd, Context(on_partial=stop_at), Project((estimate, herd)), MEMO)
    assert (seen[0].summary, seen[0].sources) == (advised().summary, (estimate,))
    assert MEMO.recall((estimate,)) is None


def test_a_missed_quota_is_not_raised_and_lowers_the_chance():
    first = advised()
    adopted = act(first.sheet, "adopt", result=first)
    met, missed = (advised(after_a_season(first, filled), adopted) for filled in (1, 0.38))
    assert abs(met.summary["quota_total"] / first.summary["quota_total"] - 1) <= 0.4
    assert missed.summary["quota_total"] <= first.summary["quota_total"]
    assert missed.summary["p_success"] < 0.2
    assert met.summary["p_success"] > 0.5
    assert "filled 38% of the quota" in main_danger(missed).text


def test_a_survey_is_still_reviewed_after_its_heading_has_changed():
    first = advised()
    estimate = by_sex_and_age(after_a_season(first))
    estimate = replace(estimate, imports={"records": ({"columns": {"Spotlight": "index"}},)})
    herd = act(first.sheet, "adopt", result=first)
    result = run_sheet(herd, project=Project((estimate, herd)), memo=MEMO)
    assert "In 2026, “Spotlight” was" in result.conclusion


def test_a_warning_of_a_sheet_that_is_named_like_a_tab_reaches_the_committee():
    text = "“Review”: The survey has stopped. Look under “Review”."
    assert for_readers(text, analysis_named("herd")) == "“Review”: The survey has stopped."


def test_a_later_season_of_a_revised_plan_has_no_quota_to_miss():
    first = advised()
    records = [*after_a_season(first), {"year": 2027, "harvest_females": 5, "harvest_males": 5, "harvest_young": 0}]
    later = advised(records, act(first.sheet, "adopt", result=first))
    assert [row["quota"] for row in later.table("review").rows[-2:]] == [first.summary["quota_total"], None]
    assert later.handover.study.scenario.conditions.cull_achieved == 1


def test_the_printed_rule_is_what_a_refit_then_advises():
    first = advised()
    adopted, records = act(first.sheet, "adopt", result=first), after_a_season(first)
    season = {key: cell for key, cell in records[-1].items() if key.startswith(("year", "harvest"))}
    low, *_between, high = first.table("rule").rows
    assert low["quota"] < high["quota"]
    for row in (low, high):
        then = advised([*records[:-1], season | {"index": row["survey"]}], adopted)
        assert then.summary["quota_total"] == pytest.approx(row["quota"], rel=0.2)


def test_a_better_survey_buys_a_better_chance():
    result = advised(checks=True, runs=1000)
    now, precise, rarer, counted = (row["p_success"] for row in result.table("surveys").rows)
    assert rarer < now == result.summary["p_success"] < precise
    assert counted > now


@pytest.mark.parametrize(("aim", "share"), [("reduce", 0.5), ("keep", 1), ("grow", 1.3)])
def test_each_aim_is_steered_for(aim, share):
    totals = runs_of(advised(answers={"aim": aim})).totals
    assert np.median(totals[5] / totals[0]) == pytest.approx(share, rel=0.08)


@pytest.mark.parametrize("ratio", [0.4, 0.9])
def test_the_mix_of_sexes_steers_for_a_ratio_unless_the_share_is_fixed(ratio):
    older = runs_of(advised(males_per_female=ratio)).mean_herd[-1, :, 1:].sum(axis=1)
    assert older[1] / older[0] == pytest.approx(ratio, rel=0.15)
    summary = advised(males_per_female=ratio, female_share=0.7).summary
    assert summary["first_quota_females"] == round(0.7 * summary["quota_total"])


def test_the_advised_plan_takes_a_ceiling_and_a_cost_and_its_copy_does_as_well():
    most = advised().summary["quota_total"] - 100
    result = advised(plan_options=[{"plan": "Revised yearly", "ceiling": most, "cost": 3}])
    assert runs_of(result).quotas.max() <= most
    copied = advised(herd=act(result.sheet, "copy", result=result))
    rows = {row.pop("plan"): row for row in map(dict, copied.table("risk").rows)}
    assert rows["My quota"] == rows["Revised yearly"]
    assert rows["My quota"]["total_cost"] == pytest.approx(3 * rows["My quota"]["total_culled"])
    dragged = advised(herd=copied.sheet.with_cells({Place("plans", 0, "females"): 0.0}))
    assert dragged.handover.quota is copied.handover.quota  # it was not searched for again
    assert dragged.table("risk").rows[2]["p_success"] < rows["My quota"]["p_success"]


def test_when_the_targets_year_has_come_the_herd_is_held_and_it_says_so():
    result = advised(base_year=2021, target_year=2026)
    assert result.handover.study.target_year == 2034
    assert any("2026 has come" in warning.text for warning in result.warnings)


def test_followed_blind_for_five_years_the_advice_comes_true():
    """Four herds can only show a gross fault. The manual has the figures for many."""
    ends, lowest, swings = [], [], []
    for seed in range(4):
        herd, quotas = WildHerd(seed, years=15), []
        sheet = act(by_sex_and_age(herd.records), "plan")
        for _year in range(5):
            summary = advised(herd.records, sheet, runs=1000).summary
            herd.take(summary["first_quota_females"], summary["first_quota_males"])
            quotas.append(max(summary["quota_total"], 1))
        path = np.array([animals.sum() for animals in herd.truth[15:]]) / herd.truth[15].sum()
        ends, lowest = [*ends, path[-1]], [*lowest, path.min()]
        swings.append(abs(np.diff(np.log(quotas))).max())
    assert sum(0.4 <= end <= 0.6 for end in ends) >= 2
    assert min(lowest) > 0.25
    assert np.median(swings) < np.log(2)


def test_a_new_aim_that_cuts_a_herd_in_steep_decline_is_the_main_danger():
    records = WildHerd(5, shares=[(0, 0.1, 0.1), (11, 0.12, 0.12), (14, 0.4, 0.4), (19, 0.4, 0.4)]).records
    aim = {"target_unit": "percent", "target_low": 40, "target_high": 60}
    assert "has already fallen by about" in main_danger(advised(records, **aim)).text
    for other in (aim | {"base_year": 2020}, aim | {"target_low": 80, "target_high": 120}):
        assert not any("already fallen" in one.text for one in advised(records, **other).warnings)


def test_a_target_far_above_the_herd_is_the_main_danger():
    result = advised(target_unit="animals", target_low=None, target_high=100_000, floor=100)
    assert "well under the target already" in main_danger(result).text


def test_a_revised_plan_is_ranked_by_how_much_of_its_quotas_is_taken():
    result = advised(target_unit="percent", target_low=40, target_high=60)
    answer = result.handover
    base, ranked = swings(answer.study, answer.quota.revised.plan, Context())
    (taken,) = (swing for swing in ranked if "quota" in swing.label or "culled" in swing.label)
    assert taken.higher < 0.98 * base < 1.02 * base < taken.lower


def test_an_office_that_counts_the_young_with_their_sex_sees_last_season_beside_each():
    keys = ("year", "index", "harvest_females", "harvest_males")
    result, last = advised([{key: row[key] for key in keys} for row in wild().records]), wild().records[-1]
    for figure, sex in zip(result.key_figures, ("females", "males"), strict=False):
        assert figure.value == f"{result.summary[f'first_quota_{sex}']:,.0f}"
        assert figure.beside == f"last season {last[f'harvest_{sex}']:,}"
    assert result.key_figures[2].beside == "among those"
