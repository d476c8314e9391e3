BASE = {
    "ages": [
        {"age": age, "weight": age, "maturity": min(age / 5, 1), "selectivity": min(age / 3, 1)}
        | ({"mortality": 0.5} if age == 1 else {})
        for age in range(1, 11)
    ]
}


def _ages_reversed(rows):
    return [{**row, "age": 11 - row["age"]} for row in rows]


CHANGES = {"catch.age": _ages_reversed, "ages.age": _ages_reversed}
EXPLAINED = {}
