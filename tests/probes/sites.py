BASE = {}
CHANGES = {
    "habitat_at": 70,
    "sites.hunting": lambda rows: [
        {**row, "hunting": "heavy" if row["harvest_rate"] > 0.1 else "light"} for row in rows
    ],
}
EXPLAINED = {}
