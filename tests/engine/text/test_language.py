"""Text for the user is marked for translation, and translated."""

import ast
import importlib
import io
import re
from gettext import GNUTranslations
from pathlib import Path

import pytest

from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.files.opening import open_project
from engine.files.workbook.export import workbook_bytes
from engine.project.catalog import MODULES, analysis_named
from engine.project.running import run_sheet
from engine.text.language import use_language
from engine.text.wording import closed_up
from tests.support.examples import example_run

ROOT = Path(__file__).parents[3]
SENTENCE = re.compile(r"^[A-Z&+][a-z&]*(?: [A-Za-z{“]\S*)+")
# Names that other programs read, proper names, and citations.
NOT_FOR_TRANSLATION = re.compile(
    r"^WildYield |^(Yu Gothic|(Liberation|Hiragino|Noto|DejaVu) Sans( CJK JP)?|Material Design Icons)$|^\w+ et al\. \("
)


def unmarked_sentences(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    exempt = set()
    for node in ast.walk(tree):
        is_marked = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext", "pgettext")
        if is_marked or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            exempt.update(ast.walk(node))
    texts = [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in exempt]
    return [
        text for text in texts if isinstance(text, str) and SENTENCE.match(text) and not NOT_FOR_TRANSLATION.match(text)
    ]


def test_the_search_finds_an_unmarked_sentence(tmp_path):
    (path := tmp_path / "a.py").write_text('"""A doc string."""\nlabel("Add a sheet"); label(_("Add a plan"))')
    assert unmarked_sentences(path) == ["Add a sheet"]


def test_no_sentence_is_unmarked():
    paths = [ROOT / "main.py", *(ROOT / "engine").rglob("*.py"), *(ROOT / "gui").rglob("*.py")]
    assert {path.name: found for path in paths if (found := unmarked_sentences(path))} == {}


@pytest.fixture
def in_japanese():
    use_language("ja")
    yield
    use_language("en")


@pytest.fixture(scope="module")
def translate():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "packaging")
        return importlib.import_module("translate")


def test_every_text_is_translated_with_its_placeholders_and_the_catalog_is_compiled(translate):
    def placeholders(text):
        return set(re.findall(r"{[^}]*}", text if isinstance(text, str) else text[-1]))

    catalog = translate.updated()
    assert translate.untranslated(catalog) == []
    assert [text.id for text in catalog if text.id and placeholders(text.id) != placeholders(text.string)] == []
    shipped, fresh = (
        GNUTranslations(io.BytesIO(content))
        for content in (translate.PO.with_suffix(".mo").read_bytes(), translate.compiled(catalog))
    )
    assert shipped._catalog | {"": ""} == fresh._catalog | {"": ""}, "run python dev.py translate"


@pytest.mark.parametrize("key", MODULES)
def test_an_example_gives_the_same_figures_in_japanese_and_its_workbook_opens_in_english(key, tmp_path, request):
    def figures(result):
        return {name: value for name, value in result.summary.items() if not isinstance(value, str)}

    english = example_run(key, next(iter(analysis_named(key).examples)))[2]
    request.getfixturevalue("in_japanese")
    project, sheet = with_example(Project(), analysis_named(key))
    japanese = run_sheet(sheet, project=project)
    assert figures(japanese) == pytest.approx(figures(english))
    assert re.search("[ぁ-ん]", japanese.conclusion)
    for table in analysis_named(key).tables.values():
        assert len({column.heading for column in table.columns}) == len(table.columns)
    (path := tmp_path / "a.xlsx").write_bytes(workbook_bytes(project, {sheet.name: japanese}))
    use_language("en")
    assert open_project(path) == project


def test_japanese_sentences_have_no_space_between_them():
    assert closed_up("計画どおりです。 2027年は 10 頭です。") == "計画どおりです。2027年は 10 頭です。"


def test_a_text_inside_an_f_string_is_found(translate):
    assert list(translate.texts_in("""f"{_('All files')} (*)" + ngettext("one", "many", 2)""")) == [
        ("All files", None),
        (("one", "many"), None),
    ]
