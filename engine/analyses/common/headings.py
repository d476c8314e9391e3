"""The headings under which officers keep their columns, in English, Japanese and a few other languages."""

FEMALE_WORDS = (
    "female",
    "females",
    "hind",
    "hinds",
    "doe",
    "does",
    "cow",
    "cows",
    "sow",
    "sows",
    "♀",
    "メス",
    "雌",
    "めす",
)
MALE_WORDS = ("male", "males", "stag", "stags", "buck", "bucks", "bull", "bulls", "♂", "オス", "雄", "おす")
YOUNG_WORDS = ("calf", "calves", "fawn", "fawns", "kid", "kids", "young", "juveniles", "幼獣", "当歳", "子", "仔")
CULL_WORDS = (
    "cull",
    "culled",
    "bag",
    "harvest",
    "harvested",
    "kill",
    "killed",
    "shot",
    "taken",
    "捕獲数",
    "捕獲頭数",
    "捕獲",
)
AGE_WORDS = ("age class", "ages", "年齢", "齢", "年齢区分", "年齢クラス")
YEAR_WORDS = ("years", "season", "fiscal year", "date", "年", "年度", "西暦", "猟期", "år", "jahr", "année")
COUNT_WORDS = (
    "count",
    "counts",
    "population",
    "abundance",
    "estimate",
    "index",
    "number",
    "生息数",
    "個体数",
    "推定生息数",
    "確認数",
    "カウント",
)
HABITAT_WORDS = ("habitat index", "habitat quality", "cover", "生息環境", "環境指数")
RATE_WORDS = ("hunting rate", "exploitation rate", "share taken", "捕獲率", "狩猟率")


QUOTA_WORDS = ("quota", "捕獲枠", "捕獲目標")
SHARE_WORDS = (
    *("rate", "share", "harvest rate", "cull rate", "kill rate", "hunting rate", "捕獲率"),
    *(f"{share} {taken}" for share in ("proportion", "share") for taken in ("culled", "shot", "taken")),
)


def joined(first: tuple[str, ...], second: tuple[str, ...]) -> tuple[str, ...]:
    """Every pairing, such as "hind survival". Headings are matched whatever the order of their words."""
    return tuple(f"{one} {other}" for one in first for other in second)
