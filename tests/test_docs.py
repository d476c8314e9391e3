"""The manual is whole, and its Python runs."""

import re
from pathlib import Path

import pytest

from engine import api
from engine.project.catalog import analysis_named
from engine.project.manual import page_file, page_keys

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


@pytest.mark.parametrize("key", page_keys())
def test_each_page_of_the_help_is_there_in_both_languages(key):
    english, japanese = page_file(key, "en"), page_file(key, "ja")
    assert japanese == DOCS / "ja" / english.relative_to(DOCS)
    assert re.search("[ぁ-ん]", japanese.read_text(encoding="utf-8"))


def test_every_link_leads_somewhere():
    for page in [ROOT / "README.md", *DOCS.rglob("*.md")]:
        for link in re.findall(r"\]\(([^)#\s]+)", page.read_text(encoding="utf-8")):
            if link.startswith("example:"):
                analysis, example = link.removeprefix("example:").split("/")
                assert example in analysis_named(analysis).examples, page
            elif not link.startswith("http"):
                assert (page.parent / link).exists(), (page, link)


def test_the_python_page_runs_and_lists_the_whole_surface(capsys, tmp_path, monkeypatch):
    text = (DOCS / "using" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for program in re.findall(r"```python(.*?)```", text, re.DOTALL):
        exec(program, {})
    assert float(capsys.readouterr().out.split()[-1]) > 0
    assert [sheet.name for sheet in api.open_project("north.xlsx").sheets] == ["North", "North plan"]
    assert all(f"`{name}" in text for name in api.__all__)
    sheet = api.open_project(ROOT / "tests" / "samples" / "format-1.wildyield").sheets[0]
    assert api.run(sheet).summary["growth_rate"] == pytest.approx(1.134705)
