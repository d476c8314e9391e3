import pytest

from engine.declare.parse import year
from engine.project.running import Memo, run_sheet
from engine.text.eras import InEras, era_year
from engine.text.language import use_language
from tests.support.goyozan import example
from tests.support.sheets import changed


def test_every_year_is_read_back_as_itself():
    assert [era_year(one) for one in (1988, 1989, 2018, 2019, 2025)] == [
        "昭和63年度", "平成元年度", "平成30年度", "令和元年度", "令和7年度",
    ]  # fmt: skip
    assert all(year(era_year(one, short=short)) == one for one in range(1927, 2100) for short in (True, False))


def test_only_the_years_of_a_text_change():
    text = InEras("{name}は{first}～{last}年に{count}頭、{span}年で{last}年度の水準")
    filled = text.format(name="2030年計画", first=2018, last=2025, count=2025, span=10)
    assert filled == "2030年計画は平成30年度～令和7年度に2025頭、10年で令和7年度の水準"


def test_a_result_follows_the_choice_and_its_figures_do_not():
    sheet, memo, results = changed(example(), runs=100, checks=False), Memo(), []
    try:
        for wording in ("ja", "ja-era"):
            use_language(wording)
            results.append(run_sheet(sheet, memo=memo))
        assert results[1].table("projection").columns[1].show(2026) == "令和8年度"
    finally:
        use_language("en")
    assert ["令和13年度" in result.headline + result.conclusion for result in results] == [False, True]
    assert results[0].summary == pytest.approx(results[1].summary)
