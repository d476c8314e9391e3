"""Formulas that know their own value, so that a workbook shows its figures before anything recalculates it."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

_OPERATORS: dict[str, tuple[int, Callable[[Any, Any], Any]]] = {
    "=": (0, operator.eq),
    ">": (0, operator.gt),
    "<=": (0, operator.le),
    "+": (1, operator.add),
    "-": (1, operator.sub),
    "*": (2, operator.mul),
    "/": (2, operator.truediv),
    "^": (3, operator.pow),
}
_ATOM = 4


@dataclass(frozen=True, eq=False)
class Term:
    """A formula's text and its value: a number, or an array for a range."""

    text: str
    value: Any
    binding: int = _ATOM  # how tightly its outermost operator binds, which decides its brackets

    def join(self, sign: str, other: "Term | float") -> "Term":
        right, (binding, work) = term(other), _OPERATORS[sign]
        left_text = self.text if self.binding >= binding else f"({self.text})"
        right_text = right.text if right.binding > binding else f"({right.text})"
        return Term(left_text + sign + right_text, work(self.value, right.value) * 1.0, binding)

    def __add__(self, other: "Term | float") -> "Term":
        return self.join("+", other)

    def __sub__(self, other: "Term | float") -> "Term":
        return self.join("-", other)

    def __rsub__(self, other: float) -> "Term":
        return term(other).join("-", self)

    def __mul__(self, other: "Term | float") -> "Term":
        return self.join("*", other)

    def __truediv__(self, other: "Term | float") -> "Term":
        return self.join("/", other)

    def __pow__(self, other: "Term | float") -> "Term":
        return self.join("^", other)

    def __gt__(self, other: "Term | float") -> "Term":
        return self.join(">", other)

    def __le__(self, other: "Term | float") -> "Term":
        return self.join("<=", other)

    def equals(self, other: "Term | float") -> "Term":
        return self.join("=", other)


def term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Term(f"{value:.15G}", float(value))


def cell(row: int, column: int, value: float, sheet: str = "") -> Term:
    """A cell of another worksheet is an input, and its address is fixed."""
    address = xl_rowcol_to_cell(row, column, bool(sheet), bool(sheet))
    return Term(f"{quote_sheetname(sheet)}!{address}" if sheet else address, value)


def span(cells: Sequence[Term]) -> Term:
    """The range from the first of these neighbouring cells to the last."""
    return Term(f"{cells[0].text}:{cells[-1].text.rpartition('!')[2]}", np.array([one.value for one in cells], float))


def _call(name: str, work: Callable[[list[Any]], Any]) -> Callable[..., Term]:
    def function(*arguments: Term | float) -> Term:
        terms = [term(argument) for argument in arguments]
        return Term(f"{name}({','.join(one.text for one in terms)})", float(work([one.value for one in terms])))

    return function


SUM = _call("SUM", lambda values: sum(map(np.sum, values)))
SUMPRODUCT = _call("SUMPRODUCT", lambda values: np.sum(np.prod(values, axis=0)))
MAX = _call("MAX", lambda values: max(map(np.max, values)))
MIN = _call("MIN", lambda values: min(map(np.min, values)))
IF = _call("IF", lambda values: values[1] if values[0] else values[2])
