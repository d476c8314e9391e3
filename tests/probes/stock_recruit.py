EXAMPLE = "groundfish-total-yield"
_PAIRS = ((10, 9), (20, 17), (30, 18), (45, 24), (60, 21), (75, 23), (90, 19), (100, 22), (80, 20))
BASE = {
    "cohort": None,
    "bootstraps": 100,
    "lag": 1,
    "records": [
        {"year": 2000 + row, "stock": 1000 * stock, "recruits": 1000 * _PAIRS[row - 1][1]}
        for row, (stock, _recruits) in enumerate(_PAIRS)
    ],
}
CHANGES = {"cohort": "Groundfish catches", "bootstraps": 300}
EXPLAINED = {}
