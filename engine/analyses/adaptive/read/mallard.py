"""The US mid-continent mallard model of 2012, which a sheet with no rivals of its own uses. N and ponds in millions."""

from engine.analyses.adaptive.model.policy import Regulation
from engine.analyses.adaptive.model.rivals import Habitat, Rival, Species

SPECIES = Species(0.5246, 0.897, 0.7191, 1.5407, 1.1175, crippling=0.2, correction=0.9407, young_correction=0.8647)
RIVALS = (
    Rival("additive_weak", False, 0.6886, 0.7896, 0.7166, 0.0373, 0.1083),
    Rival("additive_strong", False, 0.6886, 0.7896, 1.1390, 0.1131, 0.1376),
    Rival("compensatory_weak", True, 0.5965, 0.6467, 0.7166, 0.0373, 0.1083),
    Rival("compensatory_strong", True, 0.5965, 0.6467, 1.1390, 0.1131, 0.1376),
)
PONDS = Habitat(2.2127, 0.3420, 1.2567)
REGULATIONS = (
    Regulation("closed", 0.0088, only_below=4.75),
    Regulation("restrictive", 0.0552),
    Regulation("moderate", 0.1011),
    Regulation("liberal", 0.1169),
)
VARIANCE = 0.028
GOAL = 8.5
