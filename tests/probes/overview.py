BASE = {"units": [{"unit": "North", "estimate": "North", "herd": "North: quota"}]}
CHANGES = {"units.estimate": "Lake"}
EXPLAINED = {}
