"""Years as Japanese offices write them: 令和7年度."""

import re

ERAS = ((2019, "令和", "R"), (1989, "平成", "H"), (1927, "昭和", "S"))  # by the first fiscal year named after each
FIRST_YEARS = {"R": 2019, "H": 1989, "S": 1926}
LAST_YEAR = 2199
_YEAR_FIELD = re.compile(r"\{(\w+)(?::[dg])?\}(?:年度?(?!間)|(?=[～〜–]\{\w+(?::[dg])?\}年))")


def era_year(year: int, *, short: bool = False) -> str:
    """`short` is R7, for an axis. A number that is no year of these eras stays as it is."""
    for start, name, letter in ERAS:
        if start <= year <= LAST_YEAR:
            count = year - FIRST_YEARS[letter] + 1
            return f"{letter}{count}" if short else f"{name}{'元' if count == 1 else count}年度"
    return str(year)


class InEras(str):
    """A translated text. What fills a field before 年 is written in its era, and the user's own words never are."""

    __slots__ = ()

    def format(self, *arguments: object, **fields: object) -> str:
        def written(found: re.Match[str]) -> str:
            year = re.fullmatch(r"(\d{4})(?:\.0|/\d\d)?", str(fields.get(found[1])))
            return era_year(int(year[1])) if year and era_year(int(year[1])) != year[1] else found[0]

        return _YEAR_FIELD.sub(written, self).format(*arguments, **fields)
