"""The seasonal sheet's inputs."""

from engine.analyses.common.inputs import quota_margin, seed
from engine.declare.analysis import Page, Section, Slider, SliderGroup
from engine.declare.fields import Choice, Flag, Number, Share, Table, Text
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _

MOST_STAGES = 20
MOST_OPTIONS = 8
STAGE_WORDS = ("season", "step", "段階", "ステージ", "時期")


def pages() -> tuple[Page, ...]:
    shoot = (
        _share(),
        Share(
            "crippling",
            _("Killed but not retrieved"),
            _("As a share of all that are killed, from hunters' reports. If blank, none."),
            default=0,
            high=0.9,
        ),
        quota_margin(),
    )
    ahead = (
        Number(
            "start",
            _("Breeding stock now"),
            _(
                "From the spring count, in the unit of your densities. "
                "If blank, the largest at which any option settles."
            ),
            low=1e-6,
        ),
        Number("years", _("Years ahead"), _("How far to look."), default=25, low=1, high=200, whole=True),
    )
    draws = Number(
        "draws",
        _("Draws"),
        _("How many times the doubted rates are drawn. More give steadier ranges."),
        default=400,
        low=50,
        high=2000,
        whole=True,
    )
    return (
        Page(_("Year"), (Section("", (_stages(),)),)),
        Page(_("Options"), (Section("", (_options(),)),)),
        Page(
            _("Shoot"),
            (
                Section(_("The shoot"), shoot),
                Section(_("Years ahead"), ahead),
                Section(_("Simulation"), (draws, seed()), folded=True),
            ),
        ),
    )


def _share() -> Share:
    return Share(
        "share_shot",
        _("Share shot"),
        _("The bag, as a share of the animals there when the shoot opens. From the bag and the autumn count."),
        default=0,
    )


def sliders(sheet: Sheet) -> list[SliderGroup]:
    if not isinstance(sheet.cell(Place("share_shot")), float):
        return []
    return [SliderGroup(_("The shoot"), (Slider(Place("share_shot"), _share(), 0.8),))]


def _half(help_text: str) -> Number:
    return Number("half_density", _("Halved at"), help_text, low=1e-6, gaps=True, synonyms=("half density", "半減密度"))


def _stages() -> Table:
    kinds = {"survival": _("Survival"), "breeding": _("Breeding"), "shoot": _("Shoot")}
    groups = {"all": _("All"), "adults": _("Adults"), "young": _("Young")}
    return Table(
        "stages",
        _("Stages of the year"),
        _("In order, starting from the breeding stock. At the end, the young join the adults."),
        (
            Text("stage", _("Stage"), _("Any name."), required=True, synonyms=STAGE_WORDS),
            Choice(
                "kind",
                _("Kind"),
                _("Whether the stage adds young, lets a share live, or is a shoot."),
                options=kinds,
                default="survival",
                synonyms=("type", "種類"),
            ),
            Choice(
                "acts_on",
                _("Acts on"),
                _("Who dies in this stage. Breeding is always by the adults."),
                options=groups,
                default="all",
                synonyms=("group", "対象"),
            ),
            Number(
                "rate",
                _("Rate"),
                _(
                    "With no crowding, from field studies. For breeding: young for each adult of either sex. "
                    "For survival: the share that lives. For a shoot: a multiple of the share shot, or blank for 1."
                ),
                high=1e6,
                gaps=True,
                synonyms=("率", "値"),
            ),
            _half(
                _(
                    "The density at which crowding halves the rate, from studies at several densities. "
                    "If blank, crowding has no effect."
                )
            ),
            Share(
                "doubt",
                _("Doubt"),
                _(
                    "The standard error of the rate, as a share of the rate. "
                    "The density that halves it is given the same doubt."
                ),
                default=0,
                gaps=True,
                synonyms=("cv", "変動係数"),
            ),
            Number(
                "steepness",
                _("Steepness"),
                _("At 1, the number that come through levels off with crowding. Above 1, it falls again."),
                default=1,
                low=0.5,
                high=10,
                gaps=True,
                advanced=True,
                synonyms=("shape", "急峻さ"),
            ),
            Choice(
                "crowded_by",
                _("Crowded by"),
                _("Whose density counts, at the start of the stage."),
                options=groups,
                default="all",
                advanced=True,
                synonyms=("密度の対象",),
            ),
        ),
        unique=("stage",),
        required=True,
        most_rows=MOST_STAGES,
    )


def _options() -> Table:
    same = _("In place of the stage's own. If blank, it is unchanged.")
    return Table(
        "options",
        _("Management options"),
        _("Each row changes one stage. Rows with one name make one option."),
        (
            Text(
                "option", _("Option"), _("Any name."), required=True, synonyms=("scenario", "plan", "対策", "シナリオ")
            ),
            Text("stage", _("Stage"), _("Its name in the table of stages."), required=True, synonyms=STAGE_WORDS),
            Number("rate", _("Rate"), same, high=1e6, gaps=True, synonyms=("率", "値")),
            Flag(
                "uncrowded",
                _("No crowding"),
                _("Yes: this stage no longer depends on density, as nesting does not once predators are controlled."),
                synonyms=("密度効果なし",),
            ),
            _half(same),
        ),
        unique=("option", "stage"),
        most_rows=MOST_STAGES * MOST_OPTIONS,
    )
