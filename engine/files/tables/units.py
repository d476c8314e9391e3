"""The unit that a heading gives its figures."""

import re
import unicodedata

from engine.declare.fields import Field
from engine.text.language import _

BRACKETS = re.compile(r"[(\[【〔].*?[)\]】〕]")
UNIT_SCALES = {"plain": 1.0, "percent": 0.01, "hundreds": 1e2, "thousands": 1e3, "ten-thousands": 1e4, "millions": 1e6}
UNIT_SCALES |= {"months": 1 / 12, "weeks": 7 / 365.25, "days": 1 / 365.25}  # to years

KM2 = 1e6  # m²
_ANIMALS = "[頭羽匹尾]"
_SCALES = {
    "percent": r"%|\bper ?cent|\bpct\b",
    "millions": rf"百万{_ANIMALS}|(?<=[(\[])百万(?=[)\]])|\bmillions?\b(?! ?(?:k?g|t|lbs?|ton(?:ne)?s?|pounds)\b)",
    "ten-thousands": rf"万{_ANIMALS}|(?<=[(\[])万",
    "thousands": r"千(?:[頭羽匹尾]|(?=[トt]))|(?<=[(\[])千|\bthousands?\b"
    rf"|(?:(?<=[(\[])|in )[x×]? ?(?:1[,. ]?|['’])000s?(?=[)\]]|$| head| t\b|{_ANIMALS})",
    "hundreds": rf"百{_ANIMALS}|\bhundreds?\b|(?:(?<=[(\[])|in )[x×]? ?100s?(?=[)\]]|$| head|{_ANIMALS})",
}
SCALE_WORDS = re.compile("|".join(_SCALES.values()))
_AMOUNT = re.compile(
    r"(?<![a-z])(?:k?g|k?t|mt|lbs?|kilos?|kilograms?|(?:metric )?ton(?:ne)?s?)\b|トン|キロ|[頭羽匹尾](?!数)"
)
# Each measure: how it is written, what it measures, and its size.
_MEASURES = (
    (r"\bmonths?\b|\bmos?\b|[かヶカケ箇]?月齢?", "time", UNIT_SCALES["months"]),
    (r"\bweeks?\b|\bwks?\b|週齢?", "time", UNIT_SCALES["weeks"]),
    (r"\bdays?\b|日齢?", "time", UNIT_SCALES["days"]),
    (r"\byears?\b|\byrs?\b|[年歳才](?!齢)", "time", 1.0),
    (r"\b(?:km\^?2|sq(?:\.|uare)? ?(?:km|kilomet(?:re|er)s?)|100 ?ha)\b", "area", KM2),
    (r"\b(?:mi\^?2|sq(?:\.|uare)? ?mi(?:les?)?)\b", "area", 1609.344**2),
    (r"\b(?:ha|hectares?)\b", "area", 1e4),
    (r"\bacres?\b", "area", 4046.8564224),
    (r"\bm\^?2\b", "area", 1.0),
    (r"\b(?:km|kilomet(?:re|er)s?)\b", "length", 1e3),
    (r"\b(?:m|met(?:re|er)s?)\b", "length", 1.0),
    (r"\bcm\b", "length", 0.01),
    (r"\bmiles?\b", "length", 1609.344),
)
MEASURE_WORDS = re.compile("|".join(pattern for pattern, _kind, _size in _MEASURES))
_PER = re.compile(r"(?:/|\bper\b(?! ?cent)) ?([^)\]]+)|([^(\[ ]+)[あ当]たり")


def plainly(heading: str) -> str:
    """Unlike `tidy`, which would take the "(t)" of a catch for a footnote."""
    return " ".join(unicodedata.normalize("NFKC", heading[:200]).lower().replace("_", " ").split())


def unit_in(heading: str) -> str | None:
    words = plainly(heading)
    return next((unit for unit, pattern in _SCALES.items() if re.search(pattern, words)), None)


def says_a_thousand(title: str) -> bool:
    """The figure itself, among words of any language, unless it is that of an area or a length."""
    found = re.search(r"(?<![\d.,/-])(?<!\d )(?<!per )(?:1[,. ]?|1?['’])000(?![.,]?\d)(.{0,10})", plainly(title))
    return bool(found) and not (found and measure_in(found[1]))


def amount_in(heading: str, *, is_scaled: bool) -> str | None:
    """The unit of a heading such as "Catch ('000 t)". Its thousands are dropped if the figures were scaled by them."""
    words = plainly(heading)
    found = _AMOUNT.search(words)
    if not found or per_what(heading):
        return None
    if is_scaled:
        return found[0]
    bracket = next((text[1:-1].strip() for text in BRACKETS.findall(words) if found[0] in text), None)
    return bracket or (None if re.search(r"\d|[千万百]|thousand|million", words) else found[0])


def measure_in(text: str) -> tuple[str, float] | None:
    words = plainly(text)
    return next(((kind, size) for pattern, kind, size in _MEASURES if re.search(pattern, words)), None)


def own_measure(column: Field) -> tuple[str, float] | None:
    """What the column must be given in, if it has a fixed unit of time, length or area."""
    return measure_in(column.unit) if MEASURE_WORDS.fullmatch(plainly(column.unit)) else None


def conversion(heading: str, column: Field) -> float | None:
    """From the heading's unit to the column's own, as from months to years."""
    given, own = measure_in(heading), own_measure(column)
    return given[1] / own[1] if given and own and given[0] == own[0] else None


def per_what(heading: str) -> str | None:
    """The "ha" of "Deer per ha". A year does not count, since nearly everything here is yearly."""
    found = _PER.search(plainly(heading))
    under = (found[1] or found[2]).strip() if found else None
    return None if under in ("year", "yr", "annum", "season", "年") else under


def looks_like_a_unit(text: str) -> bool:
    rest = MEASURE_WORDS.sub("", _AMOUNT.sub("", plainly(text)))
    return bool(_PER.search(plainly(text))) or not re.sub(r"millions?|[百千万]|mm|°[cf]|hours?|\bh\b|[\W\d]", "", rest)


def unit_labels() -> dict[str, str]:
    return {
        "plain": _("as written"),
        "percent": _("per cent"),
        "hundreds": _("hundreds"),
        "thousands": _("thousands"),
        "ten-thousands": _("ten thousands"),
        "millions": _("millions"),
        "months": _("months, as years"),
        "weeks": _("weeks, as years"),
        "days": _("days, as years"),
    }
