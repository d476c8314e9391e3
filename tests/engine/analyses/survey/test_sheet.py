"""The survey sheet on field records as they come, with each trap and its guard."""

import json

import numpy as np
import pytest

from engine.commands.printing import as_json
from engine.declare.problems import InputError, Place, Rank
from tests.support.field_sheets import plots, routes, survey, transects
from tests.support.sheets import act

STRIPS = [{"site": name, "effort": 2, "count": count} for name, count in zip("abcd", (4, 0, 10, 2), strict=True)]
LINES = transects(np.random.default_rng(1), 15, 20)


def warning(result, words):
    return next((one for one in result.warnings if words in one.text), None)


def strips(counts=STRIPS, **more):
    return survey(method="strips", width=100, counts=counts, **more)


def lines(counts=LINES, **more):
    return survey(**{"method": "distance", "key": "half-normal", "truncation": 110, "counts": counts, **more})


def table(keys, *rows):
    return [dict(zip(keys.split(), row, strict=True)) for row in rows]


def test_strips_by_hand_with_the_multipliers_errors_added_once():
    plain = strips(strata=[{"area": 50}])
    assert (plain.summary["density"], plain.summary["total"]) == pytest.approx((20, 1000))
    assert plain.summary["density_se"] == pytest.approx(np.std([20, 0, 50, 10], ddof=1) / 2)
    assert plain.headline == "About 1,000 animals, not counting those missed"
    more = {"dung_per_day": 2, "dung_per_day_se": 0.2, "dung_days": 5, "dung_days_se": 1}
    dung = strips(**more, seen_share=0.5, seen_share_se=0.1).summary
    assert dung["density"] == pytest.approx(4)
    assert (dung["density_se"] / 4) ** 2 == pytest.approx((plain.summary["density_se"] / 20) ** 2 + 0.01 + 0.04 + 0.04)


def test_visits_and_lines_are_summed_into_their_site_however_it_is_spelt():
    halves = [
        {**row, "site": name(row["site"]), "effort": 1, "count": row["count"] / 2}
        for row in STRIPS
        for name in (str.lower, str.upper)
    ]
    assert strips(halves).summary == strips().summary


def test_a_transects_effort_counts_once_for_each_visit():
    twice = lines([{**row, "visit": visit} for row in LINES for visit in "12"])
    assert twice.summary["density"] == pytest.approx(lines().summary["density"], rel=1e-6)
    assert twice.table("density").rows[0]["effort"] == pytest.approx(2 * lines().table("density").rows[0]["effort"])


def test_a_site_written_once_serves_the_groups_below_it():
    short = [
        row if at == 0 or row["site"] != LINES[at - 1]["site"] else {"distance": row["distance"]}
        for at, row in enumerate(LINES)
    ]
    assert lines(short).summary == lines().summary


def test_groups_multiply_the_density_and_leave_the_curve_alone():
    trios, singles = lines([{**row, "count": 3 * row.get("count", 0)} for row in LINES]).summary, lines().summary
    assert (trios["density"], trios["density_se"]) == pytest.approx((3 * singles["density"], 3 * singles["density_se"]))


def test_rows_for_the_groups_of_one_visit_are_asked_about():
    rows = [{**row, "visit": "1", "count": row["count"] / 2} for row in STRIPS for _ in range(2)]
    assert warning(strips(rows), "Each row is").rank is Rank.DANGER
    assert strips(rows, row_is="group").summary["density"] == pytest.approx(20)
    assert not warning(strips(rows, row_is="count"), "Each row is")


def test_rows_with_no_count_or_effort_are_left_out_and_named():
    result = strips([*STRIPS, {"site": "e", "effort": 2}, {"site": "f", "count": 9}])
    assert result.summary == strips().summary
    assert warning(result, "no count are left out: 5").place == Place("counts", 4, "count")
    assert warning(result, "no effort are left out: 6").place == Place("counts", 5, "effort")


def test_blocks_with_no_row_are_asked_for_and_added_as_zeros():
    rows = table("site count", *enumerate([1, 2, 1, 6, 0, 0, 0]))
    whole = survey(method="blocks", counts=rows, strata=[{"sites": 70}]).summary
    assert (whole["total"], whole["density"]) == (pytest.approx(100), None)
    assert warning(survey(method="blocks", counts=rows[:4], strata=[{"sites": 70}]), "how many sites were surveyed")
    assert survey(method="blocks", counts=rows[:4], strata=[{"sites": 70, "surveyed": 7}]).summary == whole


def test_a_stratum_with_one_site_borrows_its_error():
    rows = [*({**row, "stratum": "A"} for row in STRIPS), {"stratum": "B", "site": "a", "effort": 2, "count": 8}]
    result = strips(rows, strata=table("stratum area", ("A", 10), ("B", 10), ("C", 5)))
    first, lone = result.table("units").rows
    assert lone["total_se"] / lone["total"] == pytest.approx(2 * first["total_se"] / first["total"])
    assert warning(result, "borrowed from the others: “B”")
    assert warning(result, "not in the total: “C”").rank is Rank.DANGER


def test_lines_that_look_like_parts_of_one_site_are_noticed():
    rows = [{**row, "site": f"{site}{row['site']}"} for site in range(3) for row in STRIPS]
    assert warning(strips(rows), "“0a”, “0b” look like lines within one site")
    assert not warning(strips([{**row, "site": f"A-{at}"} for at, row in enumerate(rows)]), "look like lines")


def test_distances_heaped_at_zero_are_named_and_the_spike_is_not_chosen():
    heaped = [{**row, "distance": row["distance"] // 25} if at % 3 == 0 else row for at, row in enumerate(LINES)]
    result = lines(heaped, key=None)
    assert warning(result, "heaped at 0").rank is Rank.DANGER
    assert result.summary["key"] != "hazard-rate"
    spiked = lines(heaped, key="hazard-rate")
    assert spiked.summary["density"] > 1.5 * result.summary["density"]
    assert warning(spiked, "spike")
    rounded = [{**row, "distance": round(row["distance"], -1)} if "distance" in row else row for row in LINES]
    assert [one.text for one in lines(rounded, key=None).warnings if one.rank is Rank.DANGER] == []


def test_bands_may_go_by_their_middle_or_either_edge():
    def banded(shift):
        return [
            {**row, "distance": row["distance"] // 25 * 25 + shift} for row in LINES if row.get("distance", 999) < 100
        ]

    densities = [
        lines(banded(shift), bands="0, 25, 50, 75, 100", truncation=None).summary["density"] for shift in (0, 12.5, 25)
    ]
    assert densities == pytest.approx([lines(truncation=100).summary["density"]] * 3, rel=0.06)
    assert len(set(densities)) == 1
    assert warning(lines(banded(12.5)), "noted in bands").rank is Rank.DANGER


def test_the_suggested_truncation_is_one_click():
    result = lines(truncation=None)
    suggested = act(result.sheet, "truncate", result=result).values["truncation"]
    assert 0.94 < np.mean([row["distance"] <= suggested for row in LINES if "distance" in row]) < 0.98


def test_small_groups_that_are_missed_far_off_are_noticed():
    rows = [{**row, "count": 1 + int(row["distance"] // 30)} for row in LINES if "distance" in row]
    assert warning(lines(rows), "Far groups are larger")


def test_a_change_of_routes_is_no_change_in_numbers():
    rows = table("year site count", (1, "poor", 10), (1, "fair", 20), (2, "fair", 20), (2, "rich", 90))
    result = survey(method="index", counts=rows)
    assert result.table("index").rows[1]["index"] == pytest.approx(1)
    assert warning(result, "plain mean would put 2 at 3.67 times")


def test_years_that_are_empty_or_cut_off_leave_the_rest_alone():
    rows = routes(np.random.default_rng(1), [1, 2, 3])
    odd = table("year site effort count", (2017, "1", 5, 0), (2018, "new", 5, 7), (2015, "barren", 5, 0))
    result = survey(method="index", counts=rows + odd)
    expected = [row["index"] for row in survey(method="index", counts=rows).table("index").rows]
    assert [row["index"] for row in result.table("index").rows] == pytest.approx([*expected, 0, None])
    assert warning(result, "no index for 2018")


def test_areas_weight_an_index_and_each_unit_has_its_own():
    rows = [
        {"year": year, "stratum": name, "site": str(site), "count": 10 * site * (times if year == 2 else 1)}
        for name, times in (("A", 3), ("B", 1))
        for year in (1, 2)
        for site in (1, 2)
    ]
    result = survey(method="index", counts=rows, strata=table("stratum area", ("A", 10), ("B", 90)))
    assert result.table("index").rows[1]["index"] == pytest.approx(1.2)
    assert survey(method="index", counts=rows).table("index").rows[1]["index"] == pytest.approx(2)
    assert result.handover.of_unit("a").figures[2][0] == pytest.approx(45)


def test_a_date_gives_the_season():
    rows = table("site visit count", ("a", "2024-11-03", 4), ("a", "2025-01-20", 6), ("a", "2025-12-01", 10))
    assert [
        row["index"] for row in survey(method="index", counts=rows, first_month=4).table("index").rows
    ] == pytest.approx([1, 2])


def test_the_handover_keeps_shared_errors_out_of_each_years_own():
    rows = [
        {**row, "year": year, "stratum": name, "seen_females": row["count"] / 2}
        for year, names in ((2024, "AB"), (2025, "A"))
        for name in names
        for row in STRIPS
    ]
    strata = table(
        "stratum area unit year surveyed",
        ("A", 10, "N", None, None),
        ("B", 30, "N", None, None),
        ("A", None, None, 2025, 8),
    )
    handover = strips(rows, strata=strata, dung_per_day=1, dung_days=1, dung_days_se=0.3).handover
    assert (handover.whole.shared_cv, handover.whole.is_whole_herd) == (pytest.approx(0.3), True)
    assert handover.of_unit("N").figures == {2024: pytest.approx((800, strips().summary["density_se"] * 1000**0.5))}
    assert handover.of_unit("A").figures[2025][0] == pytest.approx(100)
    assert handover.whole.seen == {2024: {"seen_females": 16}, 2025: {"seen_females": 8}}


def test_the_advised_effort_gives_the_precision_when_it_is_carried_out():
    random = np.random.default_rng(1)
    sites = int(strips(plots(random, 15, 300, 3, 100), precision=0.15).summary["sites_needed"])
    misses = [
        abs(np.divide(*np.sum([[r["count"] * 10, r["effort"]] for r in plots(random, 15, sites, 3, 100)], 0)) / 15 - 1)
        for _ in range(300)
    ]
    assert np.quantile(misses, 0.9) == pytest.approx(0.15, rel=0.15)


def test_no_effort_beats_the_multipliers_error():
    result = strips(dung_per_day=25, dung_days=100, dung_days_se=30)
    assert result.summary["sites_needed"] is None
    assert warning(result, "No number of sites")


@pytest.mark.parametrize(
    ("values", "lacking", "words"),
    [
        ({"method": "strips", "width": 2, "counts": STRIPS[:1]}, "density_se", "at least two"),
        ({"method": "blocks", "counts": [{**row, "count": 0} for row in STRIPS]}, "density_q05", "Nothing was seen"),
        ({"method": "distance", "counts": LINES[:5]}, "density", "at least 10 groups"),
        (
            {"method": "distance", "counts": [{**row, "distance": 0, "count": 1} for row in LINES]},
            "density",
            "differing",
        ),
        ({"method": "distance", "counts": LINES[:40]}, "total", "needs about 60"),
        ({"method": "index", "counts": [{**row, "year": 2025} for row in STRIPS]}, "dispersion", "two years"),
        (
            {"method": "blocks", "counts": STRIPS, "dung_per_day": 9, "decay": [{"days": 9, "present": True}]},
            "density",
            "overlapping",
        ),
    ],
)
def test_a_thin_survey_says_what_is_needed(values, lacking, words):
    result = survey(**values)
    assert result.summary[lacking] is None
    assert warning(result, words)


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({"width": None}, Place("width")),
        ({"counts": [*STRIPS, {"effort": 1, "count": 1}]}, Place("counts", 4, "site")),
        ({"counts": [{**STRIPS[0], "year": 2025}, *STRIPS]}, Place("counts", 1, "year")),
        ({"counts": [{**STRIPS[0], "seen_males": 5}]}, Place("counts", 0, "count")),
        (
            {"counts": [{**STRIPS[0], "stratum": "C"}], "strata": [{"stratum": "A", "area": 1}]},
            Place("counts", 0, "stratum"),
        ),
        ({"strata": [{"area": 9, "surveyed": 3}]}, Place("strata", 0, "surveyed")),
        ({"method": "blocks", "strata": [{"area": 5}]}, Place("strata", 0, "area")),
        ({"method": "blocks", "strata": [{"area": 50, "sites": 3}]}, Place("strata", 0, "sites")),
        ({"method": "distance", "counts": [LINES[0], {**LINES[0], "effort": 9}]}, Place("counts", 1, "effort")),
        ({"method": "distance", "counts": LINES, "bands": "0 50 20"}, Place("bands")),
        ({"method": "distance", "counts": LINES, "bands": "20 50 90", "truncation": 60}, Place("truncation")),
        ({"dung_per_day": 25}, Place("dung_days")),
    ],
)
def test_bad_input_names_its_place(values, place):
    with pytest.raises(InputError) as refusal:
        survey(**{"method": "strips", "width": 100, "counts": STRIPS, **values})
    assert refusal.value.problems[0].place == place


def scrappy(random):
    choices = {
        "year": [2023, 2024, 2025],
        "stratum": ["A", "B"],
        "site": list("abcd"),
        "visit": ["1", "2"],
        "effort": [1.5] * 9 + [None],
        "count": [1, 2, 40, None] + [0] * int(random.integers(2)) * 4,
        "distance": [0, 0, 3, 10, 11, 80, 500, None],
        "seen_young": [0, None],
    }
    keys = [key for key in choices if key in ("site", "count") or random.random() < 0.7]
    rows = [
        {key: choices[key][random.integers(len(choices[key]))] for key in keys}
        for _ in range(random.choice([1, 3, 12, 40]))
    ]
    settings = {
        "key": "hazard-rate",
        "bands": "5 20 100",
        "truncation": 20,
        "strata": table("stratum area sites", ("A", 50, 4), ("B", 9, 9)),
    }
    return {"counts": rows, "width": 30, **{key: value for key, value in settings.items() if random.random() < 0.4}}


@pytest.mark.parametrize("method", ["index", "strips", "blocks", "distance"])
def test_scrappy_records_get_a_sound_answer_or_a_refusal(method):
    answered = 0
    for seed in range(30):
        try:
            result = survey(method=method, **scrappy(np.random.default_rng(seed)))
        except InputError:
            continue
        answered += 1
        assert json.loads(as_json(result, []))["summary"].keys() >= {"density", "total", "detection", "dispersion"}
        assert "nan" not in f"{result.headline} {result.conclusion} {result.key_figures}"
        assert result.converged or result.warnings[0].rank is Rank.DANGER
    assert answered >= 5
