"""The region's answer: its total, who needs attention, its map, its permits and its seasons."""

from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.overview import analysis, conclusion
from engine.analyses.overview.model.total import added_up
from engine.declare.context import CancelledError, Context
from engine.declare.problems import InputError, Place, Problem, Rank
from engine.files.opening import open_project
from engine.files.sources.books import open_book
from engine.files.workbook.export import workbook_bytes
from engine.project import running
from engine.project.running import Memo, run_sheet
from engine.report.answer import main_danger
from engine.text.wording import rough_count_text
from tests.support.examples import MEMO, example_run
from tests.support.regions import edited, with_row
from tests.support.sheets import act

NAME = "Six glens"


@pytest.fixture
def project():
    return example_run("overview", "six-glens")[0]


def result_of(project, context=None):
    return run_sheet(project.sheet(NAME), context, project, MEMO)


def rows_by_unit(result):
    return {row["unit"]: row for row in result.table("units").rows}


def classes(result, shading):
    figure = next(figure for figure in result.charts[0].figures if figure.name == shading)
    return {layer.label: [patch.name for patch in layer.patches] for layer in figure.areas}


def test_the_total_adds_units_with_unlike_numbers_of_draws_as_unrelated():
    rng = np.random.default_rng(1)
    total = added_up([np.sort(rng.normal(100, 30, 4000)), np.sort(rng.normal(50, 40, 9000))])
    assert (total.mean(), total.std()) == pytest.approx((150, 50), rel=0.03)


def test_each_row_is_its_units_own_answer_and_the_quotas_add_up(project):
    result = result_of(project)
    rows, (total,) = rows_by_unit(result), result.table("region").rows
    own = run_sheet(project.sheet("Quota for Ardvane"), project=project, memo=MEMO).summary
    assert [rows["Ardvane"][key] for key in ("quota", "last_cull")] == [own["quota_total"], own["last_cull"]]
    assert total["quota"] == sum(row["quota"] for row in rows.values()) == total["quota_females"] + total["quota_males"]
    assert f"{total['quota']:,.0f} red deer across the 6 units" in result.headline
    assert rough_count_text(sum(row["median"] for row in rows.values())) in result.table("standing").note
    assert rows["Corrie Ban"]["aim"] == "6.4 to 9.6 per km² by 2031"


def test_each_unit_is_shaded_by_its_own_figure(project):
    result = result_of(project)
    for label, units in classes(result, "Density").items():
        ends = [float(word) for word in label.split() if word[0].isdigit()]
        low, high = [0, *ends] if label.startswith("under") else [*ends, np.inf][:2]
        assert all(low <= rows_by_unit(result)[unit]["density"] < high for unit in units)
    assert "Ardvane" in classes(result, "Distance from the aim")["120% to 200%"]


def test_only_what_changed_is_run_again_and_results_come_as_they_are_found(project):
    said, early = [], []
    context = Context(lambda _done, doing: said.append(doing), early.append)
    result = result_of(with_row(project, "West Isle", NAME, most_cull=20), context)
    assert (said, rows_by_unit(early[0])["West Isle"]["standing"]) == (["Unit 6 of 6: West Isle"], "Waiting")
    assert "5 of 6 so far" in early[0].headline
    assert rows_by_unit(result)["West Isle"]["quota"] <= 20
    assert rows_by_unit(result)["West Isle"]["standing"] == "Deep cut"
    context = Context(on_partial=lambda _result: context.cancelled.set())
    with pytest.raises(CancelledError):
        result_of(edited(project, NAME, growth_high=0.3), context)


def test_a_large_region_is_remembered_whole(project, monkeypatch):
    monkeypatch.setattr(running, "MOST_REMEMBERED", 2)
    memo, results = Memo(), [unit.estimate for unit in result_of(project).handover.units]
    for result in results:
        memo.keep(result, running.current_wording())
    assert [memo.recall((result.sheet,)) for result in results] == results


def test_a_unit_that_fails_comes_first_and_does_not_stop_the_rest(project):
    result = result_of(edited(project, "West Isle", records=project.sheet("West Isle").rows("records")[:2]))
    first = next(row for row in result.table("standing").rows if row["standing"] == "No result")
    assert (first["unit"], first["sheet"], result.summary["units"]) == ("West Isle", "West Isle", 5)
    assert "in 5 of the 6 units" in result.headline
    assert any("too few years" in problem.text for problem in result.warnings)
    assert classes(result, "Quota")["No figure"] == ["West Isle"]


def test_a_herd_of_unknown_size_is_marked_and_left_out_of_the_totals(project):
    whole = result_of(project)
    first, *rest = whole.handover.units
    unknown = replace(first, estimate=replace(first.estimate, handover=replace(first.history, is_sizeless=True)))
    result = analysis._result({}, "area", replace(whole.handover, units=(unknown, *rest)))
    assert result.summary["quota"] == whole.summary["quota"] - first.quota_total
    assert result.summary["median"] == pytest.approx(whole.summary["median"] - first.sizes[0], rel=0.02)
    assert (rows_by_unit(result)[first.name]["median"], "left out" in result.conclusion) == (None, True)
    assert classes(result, "Density")["Size unknown, or doubtful"] == [first.name]


def with_units(project, change):
    region = result_of(project).handover
    return analysis._result({}, "area", replace(region, units=tuple(change(region.units))))


def test_quotas_that_rest_mostly_on_doubtful_estimates_are_not_given_as_an_order(project):
    def doubted(unit):
        return replace(unit, estimate=replace(unit.estimate, warnings=(Problem("It drifts.", rank=Rank.DANGER),)))

    half, most = (with_units(project, lambda units, n=n: [*map(doubted, units[:n]), *units[n:]]) for n in (3, 4))
    assert (half.headline[:10], most.headline[:24]) == ("2026: Take", "2026: Not ready to adopt")
    assert "It drifts." in conclusion.unit_page(most.handover.units[0], most.table("permits")).conclusion


def test_page_one_of_a_large_region_has_the_aim_the_chances_and_every_large_step(project):
    def given(unit, name, share, chance):
        quota = {"quota_older_females": share * unit.last_cull, "quota_older_males": 0, "quota_young": 0}
        summary = unit.plan.summary | quota | {"p_success": chance, "p_below_floor": 0.2}
        record = replace(unit.record, cells=unit.record.cells | {"unit": name})
        return replace(unit, record=record, plan=replace(unit.plan, summary=summary))

    shares = enumerate((0, 0.4, 2, 2, 3, *[1] * 20))
    result = with_units(project, lambda units: [given(units[0], f"U{n}", share, 0.3 + n / 60) for n, share in shares])
    assert f"The aim in every unit is {result.handover.units[0].aim.text}." in result.conclusion
    assert "Deep cut: U0, U1. Quota doubles: U2, U3, U4." in result.conclusion  # though each shows its floor's risk
    assert "from 30% to 70%" in result.conclusion
    assert "doubles in 3 of the units, and at least halves in 2 (to nothing in 1)" in result.conclusion
    assert any("twice last season's cull in “U2”, “U3”, “U4”." in problem.text for problem in result.warnings)


def test_an_edit_in_the_workbook_that_has_not_reached_the_units_is_the_main_danger(project, tmp_path):
    assert not any(unit.conflicts or unit.exceptions for unit in result_of(project).handover.units)
    sheet = project.sheet(NAME)
    edit = sheet.with_value("records", ({**sheet.rows("records")[0], "index": 1.0}, *sheet.rows("records")[1:]))
    (tmp_path / "a.xlsx").write_bytes(workbook_bytes(project.with_sheet(edit), {}))
    opened = open_project(tmp_path / "a.xlsx")
    result = result_of(opened)
    assert result.headline.endswith("Some units do not use the region's inputs")
    assert (
        "“Ardvane” come from their own sheets, which differ from the region's in: Records." in main_danger(result).text
    )
    assert rows_by_unit(result)["Ardvane"]["standing"] == "Inputs differ"
    assert "Inputs of its own: Records." in result.parts[0].conclusion


def test_halving_a_herd_that_is_falling_fast_is_called_out(project):
    result = result_of(with_row(project, "Loch Tarn", NAME, aim="reduce", target=0.5))
    assert rows_by_unit(result)["Loch Tarn"]["trend"] < -0.1
    assert any("already falling fast in “Loch Tarn”" in problem.text for problem in result.warnings)


@pytest.mark.parametrize(("basis", "share"), [("area", 0.75), ("bag", 0.2), ("weight", 0.5)])
def test_the_permit_list_adds_up_to_each_quota_and_names_stay_text(project, basis, share, tmp_path):
    holders = [
        {"unit": "ardvane", "holder": name, "area": area, "bag": bag, "weight": 1}
        for name, area, bag in (("=1+1", 30, 10), ("01", 10, 40))
    ]
    project = edited(project, NAME, holders=holders, share_by=basis)
    result = result_of(project)
    act(project.sheet(NAME), "permits", result=result, path=tmp_path / "permits.xlsx")
    listed = [row for row in open_book(tmp_path / "permits.xlsx").grids[0].rows if row[0] == "Ardvane"]
    unit = rows_by_unit(result)["Ardvane"]
    assert [row[1] for row in listed] == ["=1+1", "01"]
    assert np.sum([row[3:7] for row in listed], axis=0).tolist() == [
        unit[key] for key in ("females", "males", "young", "quota")
    ]
    assert listed[0][6] == pytest.approx(share * unit["quota"], abs=0.5)


@pytest.mark.parametrize(
    ("cells", "column"), [({"unit": "Nowhere"}, "unit"), ({"area": None}, "area"), ({"area": 0}, "area")]
)
def test_a_holder_who_cannot_be_given_a_share_is_refused_at_the_cell(project, cells, column):
    with pytest.raises(InputError) as refusal:
        result_of(edited(project, NAME, holders=[{"unit": "Ardvane", "holder": "A", "area": 1} | cells]))
    assert refusal.value.problems[0].place == Place("holders", 0, column)


def test_next_season_is_one_adoption_and_one_update(project):
    project = edited(project, NAME, units=project.sheet(NAME).rows("units")[-2:], holders=None)
    before = result_of(project)
    assert {row["on_track"] for row in before.table("units").rows} == {None}
    project = act(project.sheet(NAME), "adopt", project=project, result=before)
    assert "Proposed" not in {row["standing"] for row in result_of(project).table("units").rows}
    records = project.sheet(NAME).rows("records")
    last = {row["unit"]: row for row in records}
    season = [
        {"unit": unit, "year": 2026, "index": last[unit]["index"] * change}
        | {f"harvest_{key}": row[key] for key in ("females", "males", "young")}
        for (unit, row), change in zip(rows_by_unit(before).items(), (1, 3), strict=True)
    ]
    after = result_of(edited(project, NAME, records=[*records, *season]))
    assert [row["on_track"] for row in after.table("units").rows] == [True, False]
    assert (after.table("standing").rows[0]["unit"], after.headline[:4]) == ("West Isle", "2027")
    assert not any("their own" in problem.text for problem in after.warnings)


def test_the_outlines_come_back_from_a_workbook(project, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook_bytes(project, {NAME: result_of(project)}))
    assert open_project(tmp_path / "a.xlsx") == project


def test_a_mesh_code_with_a_kana_is_named_with_what_to_do_instead(project):
    shapes = [{"name": name, "unit": "West Isle"} for name in ("イ562", "ﾀ７４１", "6441421")]
    texts = [problem.text for problem in result_of(edited(project, NAME, shapes=shapes)).warnings]
    assert any("not read: “イ562”, “ﾀ７４１”. Under Shapes, give each unit its standard 7-digit" in t for t in texts)
