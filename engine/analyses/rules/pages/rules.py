"""The table of rules."""

from engine.analyses.rules.pages.limits import MOST_AREAS, MOST_RULES, MOST_STOCK
from engine.declare.fields import Choice, Number, Share, Table, Text
from engine.text.language import _


def rules_table() -> Table:
    kinds = {
        "quota": _("Fixed quota"),
        "rate": _("Fixed rate"),
        "ramp": _("Ramp"),
        "threshold": _("Threshold"),
        "trend": _("Trend rule"),
        "rotation": _("Rotation"),
        "reserve": _("Reserve"),
    }
    return Table(
        "rules",
        _("Harvest rules"),
        _(
            "One row for each rule. The level is a catch for a quota or a trend rule, "
            "and otherwise a share such as 0.1."
        ),
        (
            Text(
                "rule",
                _("Rule"),
                _("Any name, as it will stand in the charts and the report."),
                required=True,
                synonyms=("name", "rule name", "plan", "scenario", "ルール", "規則", "名前", "シナリオ"),
            ),
            Choice(
                "kind",
                _("Kind"),
                _(
                    "A quota takes the same catch each year, and a rate the same share. A ramp lowers the rate as the "
                    "count falls. A threshold takes a share of what is counted above a level. A trend rule raises or "
                    "cuts last year's aim. A rotation opens areas in turn, and a reserve closes part of the range."
                ),
                options=kinds,
                required=True,
                synonyms=("type", "method", "種類", "方式"),
            ),
            Number(
                "level",
                _("Level"),
                _(
                    "For a quota, the catch; for a trend rule, its first catch. For the others, the share taken, such "
                    "as 0.1: of the stock, of the count above the threshold, or of the animals in the open area."
                ),
                high=MOST_STOCK,
                required=True,
                synonyms=("value", "水準", "レベル"),
            ),
            Number(
                "lower",
                _("Lower stock"),
                _("For a ramp or a threshold: the count at or under which nothing is taken."),
                high=MOST_STOCK,
                synonyms=("threshold", "limit", "禁漁水準", "閾値"),
            ),
            Number(
                "upper",
                _("Upper stock"),
                _("For a ramp: the count from which the full rate is taken."),
                high=MOST_STOCK,
                synonyms=("trigger", "限界管理基準値"),
            ),
            *_further_columns(),
        ),
        unique=("rule",),
        most_rows=MOST_RULES,
    )


def _further_columns() -> tuple[Number | Choice, ...]:
    """They declare no defaults, which the table would show on the rows of every other kind too."""
    return (
        Share(
            "margin",
            _("Own margin"),
            _("A safety margin for this rule alone, in place of the sheet's."),
            advanced=True,
            synonyms=("safety margin", "安全率"),
        ),
        Share(
            "max_cut",
            _("Own largest cut"),
            _("The largest cut in a year for this rule alone, in place of the one on the “In practice” tab."),
            advanced=True,
            synonyms=("largest cut", "最大削減率"),
        ),
        Choice(
            "signal",
            _("Trend of"),
            _("For a trend rule: what it watches. If blank, the counts. Catch per effort also rises with efficiency."),
            options={"counts": _("Counts"), "cpue": _("Catch per effort")},
            advanced=True,
            synonyms=("指標",),
        ),
        Number(
            "window",
            _("Trend years"),
            _("For a trend rule: over how many years the trend is measured. If blank, 5."),
            low=2,
            high=30,
            whole=True,
            advanced=True,
            synonyms=("傾向の年数",),
        ),
        Number(
            "response",
            _("Response"),
            _("For a trend rule: at 2, a fall of 5% a year cuts the aim by about 10% a year. If blank, 2."),
            high=10,
            advanced=True,
            synonyms=("gain", "反応の強さ"),
        ),
        Number(
            "areas",
            _("Areas"),
            _("For a rotation: the number of equal areas, of which one is open each year. If blank, 3."),
            low=1,
            high=MOST_AREAS,
            whole=True,
            advanced=True,
            synonyms=("区域数",),
        ),
        Share(
            "closed",
            _("Share closed"),
            _("For a reserve: the share of the range in which nothing is taken. If blank, 30%."),
            high=0.99,
            advanced=True,
            synonyms=("保護区の割合",),
        ),
        Share(
            "mixing",
            _("Animals that move"),
            _(
                "For a rotation or a reserve: the share of the animals that resettle anywhere in the range each "
                "year, as tagging would show. If blank, 10%."
            ),
            advanced=True,
            synonyms=("movement", "移動率"),
        ),
    )
