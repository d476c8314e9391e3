"""What can be wrong with a user's input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum


@dataclass(frozen=True)
class Place:
    """An input, or one row, column or cell of a table. Rows count from 0."""

    key: str
    row: int | None = None
    column: str | None = None


class Rank(IntEnum):
    """How much a warning matters. The gravest come first."""

    DANGER = 0  # it could change the decision
    CAUTION = 1  # something to check
    NOTE = 2  # what was assumed, or a hint


@dataclass(frozen=True)
class Problem:
    """A cause and its cure in plain words. It is an error or a warning according to where it is put."""

    text: str
    place: Place | None = None
    stands_alone: bool = False  # it reads better without the name of its place in front
    rank: Rank = Rank.CAUTION


class UserError(Exception):
    """Something that the user can mend. Its message is shown as it is, with no traceback."""


class InputError(UserError):
    """Impossible inputs, which block the run."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(problem.text for problem in self.problems))


def refuse(text: str, place: Place | None = None) -> InputError:
    return InputError([Problem(text, place)])
