"""The estimate by sex and age on real herds, beside the published answers. Each of those is another model's."""

from pathlib import Path

import pandas as pd

from engine.numerics.draws import Z95
from engine.project.running import run_sheet
from tests.bench.measure import report
from tests.support.estimates import by_sex_and_age

FOLDER = Path(__file__).parents[3] / "shared" / "data" / "herds"
MINIMUM_COUNT = {"detection_low": 0.82, "detection_high": 0.95}  # as NINA's model finds it


def read(name):
    return pd.read_csv(FOLDER / f"{name}.csv")


def fitted(table, columns, **values):
    rows = pd.DataFrame({"year": table["year"]} | columns).astype(float).to_dict("records")
    return run_sheet(by_sex_and_age([{k: v for k, v in row.items() if pd.notna(v)} for row in rows], **values))


def compare(name, result, published, table="population", keys=("median", "q05", "q95")):
    for row in result.table(table).rows:
        if row["year"] in published:
            figures = "{:,.0f} ({:,.0f} to {:,.0f})".format(*(row[key] for key in keys))
            report(f"{name}, {row['year']}", figures, f"{published[row['year']]:,.0f}")
    for warning in result.warnings:
        print(f"      {warning.text}")


def cull_by_class(table):
    columns = {"harvest_young": table["cull_female_0"] + table["cull_male_0"]}
    for sex in ("female", "male"):
        yearlings, older = table[f"cull_{sex}_1"], table.filter(regex=f"^cull_{sex}_[2-9]").sum(axis=1)
        columns |= {
            f"harvest_{sex}s": yearlings + older,
            f"aged_yearling_{sex}s": yearlings,
            f"aged_adult_{sex}s": older,
        }
    return columns


def reindeer(area, years):
    table, published = read(f"reindeer-{area.lower()}"), read("reindeer.published").query("area == @area")
    columns = {"index": table["winter_count_after_cull"], "seen_young": table["autumn_calves"]}
    columns |= {"seen_females": table["autumn_females"], "seen_males": table["autumn_males"]}
    result = fitted(table, cull_by_class(table) | columns, species="reindeer", timing="after", **MINIMUM_COUNT)
    compare(area, result, published.set_index("year")["postcull_mean"][years])


def chicago():
    table, published = read("whitetail-chicago"), read("whitetail-chicago.published").query("group == 'all'")
    columns = cull_by_class(table) | {"index": table["aerial_count_after_cull"]}
    fetuses = (0, *table.filter(like="fetuses").mean())
    own = [
        {
            "age": age,
            "survival_female": alive,
            "survival_male": alive,
            "pregnancy": min(young, 1),
            "litter": max(young, 1),
        }
        for age, (alive, young) in enumerate(zip((0.85, 0.82, 0.83, 0.83), fetuses, strict=True))
    ]
    for name, classes in (("Chicago", None), ("Chicago, from its own fetuses and collars", own)):
        result = fitted(table, columns, species="white-tailed", timing="after", classes=classes)
        compare(name, result, published.set_index("year")["postcull_mean"][[1992, 2008]])


def elk():
    """Cows only. Each year's cull is corrected by that year's reporting rate."""
    table = read("elk-idaho")
    reported = table.filter(like="reported_cull").sum(axis=1)
    columns = {
        "harvest_females": reported * table["kills_found_by_survey"] / table["of_those_reported"],
        "harvest_young": 0,
        "aged_yearling_females": table["reported_cull_female_1"],
        "aged_adult_females": reported - table["reported_cull_female_1"],
        "collared_females": table.filter(like="collars").sum(axis=1),
        "collared_females_shot": table["collars_shot"],
        "collared_females_died": table["collars_died_naturally"],
    }
    published = read("elk-idaho.published").query("quantity == 'precull_cows'").groupby("year")["mean"].first()
    keys = ("females", "females_q05", "females_q95")
    compare("Idaho elk cows", fitted(table, columns, species="elk"), published[[1988, 1993]], "groups", keys)


def moose():
    table = read("moose-minnesota")
    kinds = {"young": "calves", "females": "cows", "males": "bulls"}
    columns = {f"harvest_{key}": table[f"state_{kind}"] + table[f"tribal_{kind}"] for key, kind in kinds.items()}
    for key in ("females", "males"):
        columns |= {f"collared_{key}{fate}": table[f"collared_{kinds[key]}{fate}"] for fate in ("", "_died")}
    columns |= {
        "index": table["january_estimate"],
        "index_se": (table["january_high90"] - table["january_low90"]) / (2 * Z95),
        "young_per_female": table["calves_per_cow"],
        "males_per_female": table["bulls_per_cow"],
    }
    values = {"timing": "after", "collar_deaths": "all", "detection_low": 0.9, "detection_high": 1.1}
    published = read("moose-minnesota.published").set_index("year")["estimate"]
    compare("Minnesota moose", fitted(table, columns, species="moose", **values), published)


def tennessee():
    for unit, table in read("whitetail-tennessee").groupby("unit"):
        columns = {"harvest_antlerless": table["reported_antlerless"], "harvest_males": table["reported_antlered"]}
        for sex in ("female", "male"):
            columns |= {
                f"aged_yearling_{sex}s": table[f"aged_{sex}_1"],
                f"aged_adult_{sex}s": table[f"aged_{sex}_2plus"],
            }
        report(f"Tennessee, {unit}", fitted(table, columns, species="white-tailed").headline, "no size")


def main():
    if not FOLDER.is_dir():
        print("  ../shared is absent, and its data may not be copied into the project")
        return
    reindeer("Knutsho", [1995, 2005, 2014])
    reindeer("Snohetta", [1995, 2005, 2014])
    reindeer("Hardangervidda", [1995, 2005, 2021])
    for herd in (chicago, elk, moose, tennessee):
        herd()
