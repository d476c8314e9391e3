"""Sums typed into a cell, such as =110+10. Only the value is kept, and nothing is ever run as code."""

import re
import unicodedata

from engine.declare import parse
from engine.declare.parse import Marks

LONGEST = 200


def worked_out(text: str, marks: Marks) -> float | None:
    """With + - * / and brackets. None if the text is no such sum, or has no value."""
    words = unicodedata.normalize("NFKC", text).translate(str.maketrans("×÷−ー", "*/--")).strip()
    if not words.startswith("=") or len(words) > LONGEST:
        return None
    tokens = [token.strip() for token in reversed(re.split(r"([-+*/()])", words[1:])) if token.strip()]

    def total() -> float:
        value = product()
        while tokens[-1:] in (["+"], ["-"]):
            value = value + product() if tokens.pop() == "+" else value - product()
        return value

    def product() -> float:
        value = factor()
        while tokens[-1:] in (["*"], ["/"]):
            value = value * factor() if tokens.pop() == "*" else value / factor()
        return value

    def factor() -> float:
        token = tokens.pop()
        if token in ("+", "-"):
            return factor() if token == "+" else -factor()
        if token != "(":
            return parse.number(token, marks)[0]
        value = total()
        if tokens.pop() != ")":
            raise ValueError(text)
        return value

    try:
        value = parse.as_excel_keeps(total())
    except (ValueError, IndexError, ZeroDivisionError):
        return None
    return value if not tokens and abs(value) < float("inf") else None
