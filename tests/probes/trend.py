BASE = {"runs": 500, "bootstraps": 100}
CHANGES = {
    "last_take": 70,
    "floor": 10,
    "counts.method": lambda rows: [{**row, "method": None} for row in rows],
    "counts.weather": lambda rows: [{**row, "weather": row["year"] % 7} for row in rows],
    "counts.catch_per_effort": 2,
}
EXPLAINED = {}
