BASE = {"units": [{"unit": "North", "estimate": "North", "herd": "Quota for North"}]}
CHANGES = {"units.estimate": "Lake"}
EXPLAINED = {}
