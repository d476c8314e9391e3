"""Numbers, years and ages as people write them. Typing, pasting and files all come through here."""

import re
import unicodedata
from datetime import date
from enum import Enum
from functools import lru_cache
from math import isfinite

from engine.text.language import _
from engine.text.wording import quoted


class Marks(Enum):
    """How to read 1,234 and 1.234, the only spellings that do not explain themselves."""

    POINT = "point"  # 1,234 is a thousand and more
    COMMA = "comma"  # 1.234 is
    PLAIN = "plain"  # 1.234 is one and a bit; 1,234 is in doubt
    UNKNOWN = "unknown"  # both are in doubt


class UnreadableError(ValueError):
    """The text is not what its place needs. The message gives the cause and the cure."""


class AmbiguousError(UnreadableError):
    """The text can be read in two ways."""


LONGEST_NUMBER = 80
MISSING = frozenset({"", "na", "n/a", "n.a.", "nd", "n.d.", "nan", "null", "-", "--", ".", "..", "...", "欠測", "不明"})
ERAS = {"m": 1867, "明治": 1867, "t": 1911, "大正": 1911, "s": 1925, "昭和": 1925}
ERAS |= {"h": 1988, "平成": 1988, "r": 2018, "令和": 2018}
AGE_WORDS = {"calf": 0, "calves": 0, "fawn": 0, "fawns": 0, "kid": 0, "kids": 0, "piglet": 0, "piglets": 0}
AGE_WORDS |= {"young": 0, "<1": 0, "当歳": 0, "当才": 0, "1歳未満": 0, "yearling": 1, "yearlings": 1}
AGE_WORDS |= {"juvenile": 0, "juveniles": 0, "lamb": 0, "lambs": 0, "cub": 0, "cubs": 0, "幼獣": 0, "亜成獣": 1}
ADULT_WORDS = frozenset({"adult", "adults", "成獣", "成体"})  # whose age depends on the classes before them
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

# NFKC would turn a raised footnote figure into a digit, and 400¹ into 4001, so those go first.
_RAISED = re.compile("⁽?[⁰¹²³⁴-⁹ªºᵃ-ᵛ①-⑳]+(?:⁾|\\)(?<=\\d.\\)))?")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")
_DASHES = re.compile("[‐‑‒–—―−]|^ー$")
_FOOTNOTE = re.compile(r"(?<=\S)\s*(?:[*†‡]+\d?|※\d*|\(?注\d*\)?|[(\[](?:[a-z]|\d|\*+)[)\]]|\s[a-z\d]\))$")
_SIMPLE = re.compile(r"-?(?:\d+|0\.\d+|\d+\.\d{1,2})", re.ASCII)
_NUMBER = re.compile(
    r"(?P<sign>[-+▲△]?)\s*[$€£¥]?\s*(?P<digits>[\d.,][\d.,'’ ]*?)(?P<exponent>e[-+]?\d{1,3})?\s*(?P<myriad>[千万]?)"
    r"\s*(?:(?P<percent>%)|頭|匹|羽|尾|個体|人|件|円|[$€£]|head|animals?|deer)?",
    re.ASCII,
)
_DOUBTFUL = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_ERA_YEAR = re.compile(rf"({'|'.join(ERAS)})\.?\s*(\d{{1,2}}|元)\s*(?:年度?)?(?:\s*\(.*\))?")
_ERA_DATE = re.compile(rf"({'|'.join(ERAS)})\s*(\d{{1,2}}|元)[./年](\d{{1,2}})[./月]\d{{1,2}}日?")
_YEAR = re.compile(r"(?:fy\s*)?(\d{4})(?:\.0+)?(?:\s*[-/~〜]\s*(\d{2}|\d{4}))?\s*(?:年度?)?(?:\s*\(.*\))?")
_CLOCK = r"(?:[ t]\d{1,2}:\d{2}.*)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/.年](\d{1,2})(?:[-/.月]\d{1,2}日?|月)" + _CLOCK)
_YEAR_LAST = re.compile(r"(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})" + _CLOCK)
_NAMED_MONTH = re.compile(rf"(?:\d{{1,2}}[-. ]+)?({'|'.join(MONTHS)})[a-z]*[-., ]+(?:\d{{1,2}},? )?(\d{{4}})")
_AGE = re.compile(
    r"(?:ages?\s*|>=\s*|≥\s*)?(\d{1,3})(?:[.,]0+)?\s*\+?\s*(?:歳|才|years?|yrs?|y)?(?: old)?"
    r"\s*(?:\+|以上|~|〜|plus|(?:and|or|&) (?:over|older|more|up))?"
)
_DATE_LIKE = re.compile(rf"\d{{1,2}}[-. ]+(?:{'|'.join(MONTHS)}).*|(?:{'|'.join(MONTHS)})[-. ]+\d+|\d+月\d+日")


@lru_cache(maxsize=1 << 15)  # a long log repeats its dates and names
def tidy(text: str) -> str:
    """Lower case, ordinary digits and spaces, and no footnote mark."""
    if not text.isascii():
        text = _DASHES.sub("-", unicodedata.normalize("NFKC", _RAISED.sub("", _INVISIBLE.sub("", text))).strip())
    return _FOOTNOTE.sub("", " ".join(text.lower().split()).removeprefix("'"))


def is_missing(text: str) -> bool:
    return len(text) <= LONGEST_NUMBER and tidy(text) in MISSING


def as_excel_keeps(value: float) -> float:
    """Fifteen significant figures, so that a number comes back from a spreadsheet unchanged."""
    return float(f"{value:.15g}") + 0.0


def number(text: str, marks: Marks = Marks.PLAIN) -> tuple[float, bool]:
    """The number, and whether it carried a per cent sign: "86%" gives (0.86, True)."""
    if len(text) < 16 and _SIMPLE.fullmatch(text):
        return float(text) + 0.0, False
    found = _NUMBER.fullmatch(tidy(text)) if len(text) <= LONGEST_NUMBER else None
    digits = _plain_digits(found["digits"].strip(), marks) if found else None
    if not found or digits is None:
        raise UnreadableError(_("{text} is not a number. Enter a figure such as 400 or 0.5.").format(text=quoted(text)))
    value = float(digits + (found["exponent"] or "")) * {"": 1, "千": 1e3, "万": 1e4}[found["myriad"]]
    value = as_excel_keeps(value * (-1 if found["sign"] in ("-", "▲", "△") else 1) / (100 if found["percent"] else 1))
    if not isfinite(value):
        raise UnreadableError(_("{text} is too large. Check the figure.").format(text=quoted(text)))
    return value, bool(found["percent"])


def _plain_digits(digits: str, marks: Marks) -> str | None:
    if _DOUBTFUL.fullmatch(digits):
        mark = digits[-4]
        if marks is Marks.UNKNOWN or (marks is Marks.PLAIN and mark == ","):
            raise AmbiguousError(
                _("{text} is ambiguous: the mark may be a thousands separator or a decimal mark. "
                  "Write {whole} or {fraction}.").format(
                    text=quoted(digits), whole=digits.replace(mark, ""), fraction=digits + "0"
                )
            )  # fmt: skip
        return digits.replace(mark, "." if (mark == ",") == (marks is Marks.COMMA) else "")
    last = max(digits.rfind("."), digits.rfind(","))
    if last >= 0 and digits.count(digits[last]) == 1:
        whole, fraction = digits[:last], digits[last + 1 :]
    else:
        whole, fraction = digits, ""
    grouped = re.fullmatch(r"[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}", whole)
    if not (grouped or re.fullmatch(r"\d*", whole)) or not re.fullmatch(r"\d*", fraction) or not whole + fraction:
        return None
    return re.sub(r"\D", "", whole) + "." + fraction + "0"


def is_doubtful(text: str) -> bool:
    """Whether it is written as 1,234 or 1.234 are."""
    found = _NUMBER.fullmatch(tidy(text)) if len(text) <= LONGEST_NUMBER else None
    return bool(found and not found["percent"] and _DOUBTFUL.fullmatch(found["digits"].strip()))


def decimal_mark_shown(text: str) -> Marks | None:
    """The convention that this text proves, as "0,7" and "1.234.567" each prove a decimal comma."""
    found = _NUMBER.fullmatch(tidy(text)) if len(text) <= LONGEST_NUMBER else None
    digits = found["digits"].strip() if found else ""
    last = max(digits.rfind("."), digits.rfind(","))
    if last < 0 or _DOUBTFUL.fullmatch(digits) or _plain_digits(digits, Marks.POINT) is None:
        return None
    is_decimal = digits.count(digits[last]) == 1
    return Marks.COMMA if (digits[last] == ",") == is_decimal else Marks.POINT


def year(text: str) -> int:
    """A year, an era year, a date, or a season, which is named by its first year."""
    words = tidy(text) if len(text) <= LONGEST_NUMBER else ""
    if found := _YEAR.fullmatch(words):
        first, second = int(found[1]), found[2]
        if second is None or int(second) == (first + 1) % 10 ** len(second):
            return first
    elif era := era_year(words):
        return sum(era)
    elif dated := year_and_months(words):
        return dated[0]
    raise UnreadableError(_("{text} is not a year. Write it as 2019, 2019/20 or R1.").format(text=quoted(text)))


def era_year(text: str) -> tuple[int, int] | None:
    """The year before the era began, and the year within it."""
    found = _ERA_YEAR.fullmatch(tidy(text[:LONGEST_NUMBER]))
    return (ERAS[found[1]], since) if found and (since := int(found[2].replace("元", "1"))) else None


def year_and_months(text: str) -> tuple[int, int | None, int | None] | None:
    """A date's year, its month if the day comes first, and its month if not. None marks an impossible order."""
    words = tidy(text[:LONGEST_NUMBER])
    if found := _YEAR_FIRST.fullmatch(words):
        when = int(found[1]), int(found[2]), int(found[2])
    elif found := _ERA_DATE.fullmatch(words):
        when = ERAS[found[1]] + int(found[2].replace("元", "1")), int(found[3]), int(found[3])
    elif found := _NAMED_MONTH.fullmatch(words):
        when = int(found[2]), MONTHS.index(found[1]) + 1, MONTHS.index(found[1]) + 1
    elif found := _YEAR_LAST.fullmatch(words):
        when = int(found[3]), int(found[2]), int(found[1])
    else:
        return None
    second, first = (month if 1 <= month <= 12 else None for month in when[1:])
    return (when[0], second, first) if second or first else None


def age(raw: str | date) -> int:
    """An age class: 3, 4+, 4歳以上 or calf."""
    words = tidy(raw)[:LONGEST_NUMBER] if isinstance(raw, str) else raw.isoformat()
    if words in AGE_WORDS:
        return AGE_WORDS[words]
    if found := _AGE.fullmatch(words):
        return int(found[1])
    if _DATE_LIKE.fullmatch(words) or year_and_months(words):
        raise UnreadableError(
            _("{text} is a date. Excel turns an age such as 1-2 into a date. "
              "Give each age its own row, written as one number.").format(text=quoted(raw))
        )  # fmt: skip
    raise UnreadableError(
        _("{text} is not an age. Give each age its own row, written as 0, 1, 2 or 4+.").format(text=quoted(raw))
    )
