"""The data-poor sheet: its declaration and its run."""

from engine.analyses.data_poor import conclusion, tables
from engine.analyses.data_poor.charts import charts
from engine.analyses.data_poor.doubts import doubts
from engine.analyses.data_poor.findings import Verdict, assess
from engine.analyses.data_poor.pages import pages, sliders
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="data-poor",
        label=_("Almost no data"),
        question=_("We know only density and breeding age. Is this take too high?"),
        description=_("Sets each species' take beside the rough limits that a density and a few facts of life allow."),
        needs=("size", "breeding"),
        caution=_(
            "It can show that a take is too high, but never that it is safe. Each limit holds only near the "
            "density that you entered, and a density borrowed from another site may be far out."
        ),
        pages=pages(),
        run=run,
        method=_method(),
        uses=lambda sheet: {"fraction": sheet.fills("species", "unexploited"), "species.recovery": _has_removal(sheet)},
        examples={
            "forest-game": Example(_("Forest game"), _("Forest example: simulated figures for made-up populations")),
            "coastal-wildlife": Example(
                _("Coastal wildlife"), _("Coastal example: simulated figures for made-up populations")
            ),
        },
        sliders=sliders,
    )


def run(inputs: Inputs, _context: Context) -> Result:
    records = inputs["species"]
    species = [assess(record, inputs) for record in records]
    if inputs["area"] is None:
        basis = _("Animals a year, in the density's unit.")
    else:
        basis = _("Animals a year, over {area:,.15g} km².").format(area=inputs["area"])
    return Result(
        headline=conclusion.headline(species),
        key_figures=conclusion.key_figures(species),
        rests_on=conclusion.rests_on(),
        conclusion=conclusion.conclusion(species),
        summary={"species_too_high": sum(one.verdict is Verdict.TOO_HIGH for one in species)},
        tables=tables.tables(species),
        charts=charts(species, inputs["fraction"]),
        warnings=tuple(doubt for record, one in zip(records, species, strict=True) for doubt in doubts(record, one)),
        basis=basis,
    )


def _has_removal(sheet: Sheet) -> bool:
    return sheet.fills("species", "cv", "r_max") or sheet.fills("species", "cv", "adult_survival", "first_breeding")


def _has_breeding(sheet: Sheet) -> bool:
    """With a take, the first breeding age alone gives the daughters that it would need."""
    return sheet.fills("species", "first_breeding", "take") or sheet.fills(
        "species", "first_breeding", "last_breeding", "female_young"
    )


def _method() -> tuple[str, ...]:
    return (
        OnlyIf(
            _has_breeding,
            _(
                "Robinson and Redford's limit is 0.6 × density × (λ − 1) × f. λ is the fastest growth that the "
                "breeding ages and the daughters a year allow, by Cole's equation. f allows for natural deaths: 0.6 if "
                "breeding ends by age 5, 0.4 if by age 10, and otherwise 0.2. It is generous, so a take under it may "
                "still be too high."
            ),
        ),
        OnlyIf(
            lambda sheet: sheet.fills("species", "recruitment", "mortality"),
            _(
                "The surplus is the population times recruitment less natural mortality. It is a small difference "
                "between two uncertain rates, so their errors are carried into a 90% range."
            ),
        ),
        OnlyIf(
            lambda sheet: sheet.fills("species", "unexploited"),
            _(
                "The fixed fraction compares the population with a share of its unhunted size, "
                "which is seldom well known."
            ),
        ),
        OnlyIf(
            _has_removal,
            _(
                "Potential biological removal (PBR) is a cautious estimate of the population, times half its fastest "
                "growth, times a recovery factor. Where that growth is not given, it comes from adult survival and the "
                "age of first breeding."
            ),
        ),
        _(
            "The verdict goes by the lowest limit, and the figure with a margin is that limit less the safety margin. "
            "Sutherland (2001) reviews such methods."
        ),
    )
