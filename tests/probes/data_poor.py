EXAMPLE = "coastal-wildlife"
BASE = {"area": 2}
CHANGES = {}
EXPLAINED = {}
