"""Text for the user is marked for translation."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
SENTENCE = re.compile(r"^[A-Z&+][a-z&]*(?: [A-Za-z{“]\S*)+")
# Names that other programs read, and proper names.
NOT_FOR_TRANSLATION = re.compile(r"^WildYield ")


def unmarked_sentences(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    exempt = set()
    for node in ast.walk(tree):
        is_marked = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "ngettext")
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
