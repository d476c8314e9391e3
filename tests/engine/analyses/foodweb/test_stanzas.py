import numpy as np
import pytest

from engine.declare.problems import InputError
from engine.project.running import run_sheet
from tests.support import bay


def end(group, year=30, **values):
    rows = run_sheet(bay.sheet(**values)).table("trajectory").rows
    return next(row["relative"] for row in rows if (row["group"], row["year"]) == (group, year))


def test_linked_stages_stay_still_at_todays_effort():
    three = [*bay.STANZAS, {"juvenile": "Cod", "adult": "1", "adult_from_month": 90}]
    for stanzas in (bay.STANZAS, three):
        rows = run_sheet(bay.sheet(stanzas=stanzas)).table("trajectory").rows
        assert [row["relative"] for row in rows] == pytest.approx([1] * len(rows), abs=1e-8)


def test_fishing_the_adults_thins_the_young_only_when_they_are_linked():
    adults_only = {"fleets": bay.with_efforts(3, 1), "discards": None}
    assert end("Young cod", **adults_only) > 1 > end("Young cod", stanzas=bay.STANZAS, **adults_only)


def test_with_fixed_recruits_and_rations_the_adults_settle_at_biomass_per_recruit():
    """Imported food at a great vulnerability gives every fish its starting ration."""
    groups = [{"group": "Young cod", "pb": 1.6}, {"group": "Cod", "biomass": 1.5, "pb": 0.7, "qb": 3}]
    values = {"groups": groups, "diet": [{"prey": "Import", "Young cod": 1, "Cod": 1}], "discards": None}
    values |= {"landings": bay.WEB["landings"][:1], "fleets": [{"fleet": "Trawl", "effort": 2}], "vulnerability": 1e9}
    months = np.arange(24, 2000)
    before, after = (np.exp(-z * (months - 24) / 12) @ (1 - np.exp(-0.3 * months / 12)) ** 3 for z in (0.7, 1.1))
    stanzas = [{**bay.STANZAS[0], "recruitment_power": 0}]
    assert end("Cod", stanzas=stanzas, **values) == pytest.approx(after / before, rel=1e-3)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"juvenile": "Cod", "adult": "Young cod", "adult_from_month": 30}, "circle"),
        ({"juvenile": "Cod", "adult": "Seals", "adult_from_month": 12}, "later age"),
        ({"juvenile": "Cod", "adult": "Seals", "adult_from_month": 40, "k": 0.5}, "Make them agree"),
        ({"juvenile": "Herring", "adult": "Cod", "adult_from_month": 12}, "only one group"),
        ({"juvenile": "Algae", "adult": "Seals", "adult_from_month": 12}, "Only a consumer"),
    ],
)
def test_impossible_stages_are_refused(more, words):
    with pytest.raises(InputError, match=words):
        run_sheet(bay.sheet(stanzas=[*bay.STANZAS, more]))
