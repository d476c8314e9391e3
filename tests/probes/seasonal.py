BASE = {"draws": 50, "options": [{"option": "Margins", "stage": "Nesting", "rate": 5}]}


def with_cell(index, **cells):
    return lambda rows: [{**row, **cells} if at == index else row for at, row in enumerate(rows)]


CHANGES = {
    "draws": 60,
    "stages.stage": with_cell(1, stage="Rearing"),
    "stages.kind": with_cell(2, kind="breeding"),
    "stages.acts_on": with_cell(3, acts_on="young"),
    "stages.crowded_by": with_cell(4, crowded_by="adults"),
    "options.stage": with_cell(0, stage="Shoot"),
    "options.half_density": 60,
}
EXPLAINED = {}
