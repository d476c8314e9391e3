BASE = {"bootstraps": 101, "peels": 1, "model": "pella-tomlinson", "shape": 0.8, "future_catch": 200}
CHANGES = {
    "unit": "kg",
    "records.index": lambda rows: [{**row, "index": row["catch"] / row["effort"] * 7} for row in rows],
}
EXPLAINED = {}
