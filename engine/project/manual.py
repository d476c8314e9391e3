"""The pages of docs/, which are also the program's help."""

import re
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import resources
from engine.declare.analysis import Analysis
from engine.declare.fields import Field, Table
from engine.project.catalog import MODULES, analysis_named
from engine.text.language import _, current_language

# A wheel or an installer carries docs/ inside its resources.
FOLDER = resources.FOLDER / "manual" if (resources.FOLDER / "manual").is_dir() else resources.FOLDER.parent / "docs"
FIRST_PAGES = ("tutorial", "window", "importing", "workbooks", "principles")
LAST_PAGES = ("advice", "checks", "command-line", "installing", "upgrading")


@dataclass(frozen=True)
class ManualPage:
    key: str
    title: str
    markdown: str


def page_keys() -> list[str]:
    return [*FIRST_PAGES, *MODULES, *LAST_PAGES]


def page_file(key: str, language: str) -> Path:
    """In whichever part of the manual it stands. A page that is not translated is shown in English."""
    return next(chain(FOLDER.glob(f"{language}/*/{key}.md"), FOLDER.glob(f"*/{key}.md")))


def manual_page(key: str) -> ManualPage:
    """An analysis's page ends with its inputs, from the declaration."""
    text = page_file(key, current_language()).read_text(encoding="utf-8")
    inputs = _inputs(analysis_named(key)) if key in MODULES else ""
    return ManualPage(key, text.partition("\n")[0].lstrip("# "), text + inputs)


def input_line(item: Field | Table) -> str:
    """As it reads on the page, by which the help window finds it."""
    return _("{place}: {problem}").format(place=item.label, problem=item.help)


def _inputs(analysis: Analysis) -> str:
    def entry(item: Field | Table) -> str:
        label, text = (re.sub(r"([\\`*_\[\]<>~])", r"\\\1", words) for words in (item.label, item.help))
        return "- " + _("{place}: {problem}").format(place=f"**{label}**", problem=text)

    lines = ["", f"## {_('The inputs')}"]
    for page in analysis.pages:
        lines += ["", f"### {page.label}", ""]
        for item in (item for section in page.sections for item in section.all_inputs):
            lines += [
                entry(item),
                *("  " + entry(column) for column in (item.columns if isinstance(item, Table) else ())),
            ]
    return "\n".join(lines) + "\n"


def search(pages: list[ManualPage], query: str) -> list[ManualPage]:
    """The pages that hold every word, those that say most of them first."""
    words = query.casefold().split()
    found = [page for page in pages if all(word in page.markdown.casefold() for word in words)]
    return sorted(
        found,
        key=lambda page: -sum(page.markdown.casefold().count(w) + 50 * (w in page.title.casefold()) for w in words),
    )
