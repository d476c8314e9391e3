EXAMPLE = "good-and-bad-years"
BASE = {
    "peels": 1,
    "model": "pella-tomlinson",
    "shape": 0.8,
    "future_catch": 200,
    "economics": True,
    "price": 5,
    "cost": 0.2,
}
CHANGES = {
    "unit": "kg",
    "records.effort": lambda rows: [{**row, "effort": row["year"] - 1000} for row in rows],
    "records.index3": lambda rows: [{**row, "index3": row["index"]} for row in rows],
    "records.index_cv": 0.3,
}
EXPLAINED = {
    "bootstraps": "Only least squares has them, and test_sheet.py sets them there.",
    "records.index3_cv": "The example has no third index; the second one's errors are read by the same line.",
}
