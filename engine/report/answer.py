"""The answer at a glance. The window, the report and the workbook all show this same one."""

import re

from engine.declare.analysis import Analysis
from engine.declare.check import problem_text
from engine.declare.problems import Problem, Rank
from engine.declare.result import Result
from engine.text.wording import closed_up

_SENTENCE_END = re.compile(r"(?<=[.?!]) (?=[^a-z0-9])|(?<=。)|\n")
_DIGITS = re.compile(r"([-+−±]?[0-9](?:[0-9,.]*[0-9])?%?)")


def sentences(text: str) -> list[str]:
    return [part.strip() for part in _SENTENCE_END.split(text) if part.strip()]


def headline(result: Result) -> str:
    return result.headline or next(iter(sentences(result.conclusion)), "")


def explanation(result: Result) -> list[str]:
    """The conclusion's paragraphs, less a first sentence that the headline has said."""
    text = result.conclusion
    if (first := next(iter(sentences(text)), "")).rstrip(".。") == headline(result).rstrip(".。"):
        text = text.strip().removeprefix(first)
    return [paragraph.strip() for paragraph in text.splitlines() if paragraph.strip()]


def figure_parts(value: str) -> list[tuple[str, bool]]:
    """A key figure in pieces, each with whether it is set large: in "about 75%", only the 75% is."""
    pieces = _DIGITS.split(value)
    return [(piece, bool(at % 2) or len(pieces) == 1) for at, piece in enumerate(pieces) if piece]


def main_danger(result: Result) -> Problem | None:
    return next((problem for problem in result.warnings if problem.rank is Rank.DANGER), None)


def warning_text(analysis: Analysis, problem: Problem) -> str:
    """A warning about a whole table or column reads as it is. One about a cell or a setting needs its place."""
    place = problem.place
    is_general = place is not None and place.row is None and place.key in analysis.tables
    return problem.text if is_general and problem.rank is Rank.DANGER else problem_text(analysis, problem)


def for_readers(text: str, *analyses: Analysis) -> str:
    """Without the sentences that name a button or a tab, which one who has never seen the program cannot use."""
    controls = [action.label.rstrip("…") for analysis in analyses for action in analysis.actions.values()]
    controls += [page.label for analysis in analyses for page in analysis.pages]
    named = re.compile("|".join([*(f"[“「]{re.escape(label)}…?[”」](?![:：])" for label in controls), r"\bF9\b"]))
    if not named.search(text):
        return text
    return closed_up(" ".join(sentence for sentence in sentences(text) if not named.search(sentence)))
