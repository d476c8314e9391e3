"""Which of a table's columns a heading names."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import permutations

from engine.declare import parse
from engine.declare.fields import Field
from engine.text.language import in_every_language

_BRACKETS = re.compile(r"[(\[【〔].*?[)\]】〕]")
_FILLER = re.compile(
    r"\b(?:of|the|in|no|nos|n|num|numbers?|head|animals|counts?|counted|annual|rate|percent|per cent|pct|thousands?)\b"
    r"|の|(?<!捕獲)(?:生息数|個体数|頭数)"
)
_UNITS = (
    ("percent", re.compile(r"%|\bper ?cent|\bpct\b")),
    ("ten-thousands", re.compile(r"万[頭羽匹尾]|[(\[]万")),
    (
        "thousands",
        re.compile(
            r"千[頭羽匹尾トt]|[(\[]千|\bthousands?\b|(?:[(\[]|in )[x×]? ?(?:1[,. ]?|['’])000s?(?:[)\]]|$| head)"
        ),
    ),
)
_AMOUNT = re.compile(
    r"(?<![a-z])(?:k?g|k?t|mt|lbs?|kilos?|kilograms?|(?:metric )?ton(?:ne)?s?)\b|トン|キロ|[頭羽匹尾](?!数)"
)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|[♀♂]", parse.tidy(text[:200]))


@lru_cache(maxsize=4096)
def _forms(heading: str) -> tuple[str, ...]:
    """The heading with no case or spacing: whole, then less its filler words, then less its brackets too."""
    whole, bare = " ".join(_words(heading)), " ".join(_words(_BRACKETS.sub(" ", parse.tidy(heading[:200]))))
    return tuple(form.replace(" ", "") for form in (whole, _FILLER.sub("", whole), bare, _FILLER.sub("", bare)))


def unit_in(heading: str) -> str | None:
    words = parse.tidy(heading[:200])
    return next((unit for unit, pattern in _UNITS if pattern.search(words)), None)


def amount_in(heading: str, *, is_scaled: bool) -> str | None:
    """The unit of a heading such as "Catch ('000 t)". Its thousands are dropped if the figures were scaled by them."""
    words = unicodedata.normalize("NFKC", heading[:200]).lower().replace("_", " ")  # tidy takes "(t)" for a footnote
    found = _AMOUNT.search(words)
    if not found or re.search(r"/|\bper\b", words):
        return None
    if is_scaled:
        return found[0]
    bracket = next((text[1:-1].strip() for text in _BRACKETS.findall(words) if found[0] in text), None)
    return bracket or (None if re.search(r"\d|[千万百]|thousand|million", words) else found[0])


class Vocabulary:
    """Every spelling of the columns' keys, labels and synonyms."""

    def __init__(self, columns: Iterable[Field]) -> None:
        self._spellings: dict[str, str] = {}
        columns = list(columns)
        names = [(c.key, c.key) for c in columns] + [
            (name, c.key) for c in columns for name in (c.heading, *in_every_language(c.label))
        ]
        self._own = {"".join(_words(name)) for name, _key in names}
        for name, key in names + [(synonym, c.key) for c in columns for synonym in c.synonyms]:
            words = _words(name)
            for order in permutations(words) if len(words) <= 3 else [tuple(words)]:
                self._spellings.setdefault("".join(order), key)

    def match(self, parts: Sequence[str]) -> tuple[str, int] | None:
        """The column that a heading of one or more rows names, and how far a stretch that is (0 is none)."""
        readings = [" ".join(parts), *reversed(parts)] if len(parts) > 1 else parts
        for step, form in enumerate(form for reading in readings for form in _forms(reading)):
            if form and form in self._spellings:
                return self._spellings[form], 2 * step + (form not in self._own)
        return None

    def mentioned(self, heading: str) -> set[str]:
        """The columns that any one word of the heading would name, as "count" does in "Spring count"."""
        return {self._spellings[word] for word in _words(heading) if word in self._spellings}

    def suggests(self, parts: Sequence[str], key: str) -> bool:
        """Whether a heading names this column, or names no other and has a word for it."""
        found = self.match(parts)
        return found[0] == key if found else key in self.mentioned(" ".join(parts))

    def near_miss(self, heading: str) -> str | None:
        close = difflib.get_close_matches(_forms(heading)[-1], self._spellings, n=1, cutoff=0.85)
        return self._spellings[close[0]] if close else None
