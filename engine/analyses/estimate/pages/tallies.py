"""Which animals of a cull log each column of the records counts."""

from collections.abc import Callable

TALLIES: dict[str, Callable[[str, str], bool]] = {
    "harvest": lambda _sex, _age: True,
    "harvest_females": lambda sex, age: sex == "female" and age != "young",
    "harvest_males": lambda sex, age: sex == "male" and age != "young",
    "harvest_young": lambda _sex, age: age == "young",
    "harvest_unsexed": lambda sex, age: sex == "unknown" and age != "young",
    "aged_yearling_females": lambda sex, age: (sex, age) == ("female", "yearling"),
    "aged_adult_females": lambda sex, age: (sex, age) == ("female", "adult"),
    "aged_yearling_males": lambda sex, age: (sex, age) == ("male", "yearling"),
    "aged_adult_males": lambda sex, age: (sex, age) == ("male", "adult"),
}
