"""The estimate sheet's inputs."""

from engine.analyses.common.inputs import seed
from engine.analyses.estimate.pages import animal
from engine.analyses.estimate.pages.records import links_table, methods_table, records_table, timings
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Field, Flag, Number, Share, checks
from engine.text.language import _


def pages(actions: tuple[Action, ...]) -> tuple[Page, ...]:
    timing = Choice(
        "timing",
        _("The survey is made"),
        _(
            "This means the cull in the same row: a January count usually belongs in the row of the year before. "
            "A wrong choice here gives a wrong trend, so there is no default."
        ),
        options=timings(),
        required=True,
    )
    known = (
        animal.another_species(),
        _detection(),
        _start(),
        _growth(),
        animal.males(),
        _crowding(),
        animal.own_rates(),
    )
    surveys = (
        Section(_("Linked field surveys"), (links_table(),), folded=True),
        _unreported(),
        Section("", (_per_effort(), *_samples(), methods_table())),
    )
    return (
        Page(_("Records"), (Section("", (animal.species(), timing), actions=actions), Section("", (records_table(),)))),
        Page(_("What you know"), known),
        Page(_("Surveys and kill"), surveys),
        Page(_("Specialist"), (Section("", (_model(), checks())), _specialist(), Section("", (seed(),)))),
    )


def _model() -> Choice:
    return Choice(
        "model",
        _("Model"),
        _("By sex and age is the surer. It needs the cull by sex, or animals seen, aged, examined or collared."),
        options={
            "auto": _("by sex and age, if the records allow"),
            "sex-age": _("by sex and age"),
            "total": _("one total"),
        },
        default="total",
    )


def _samples() -> tuple[Field, ...]:
    return (
        Choice(
            "seen_timing",
            _("Animals are told apart"),
            _("For the young, females and males seen. If blank, at the survey."),
            options=timings(any_season=True),
        ),
        Flag(
            "yearling_males_unseen",
            _("Yearling males are counted as females"),
            _("Tick this if the two cannot be told apart in the field."),
        ),
        Choice(
            "collar_deaths",
            _("Collared animals that died"),
            _("Only if there is no column for those that were shot."),
            options={"natural": _("leave out those shot"), "all": _("include those shot")},
        ),
    )


def _growth() -> Section:
    meaning = _(
        "Its yearly increase with no cull, from studies of similar herds. There is 1 chance in 20 that it lies beyond "
        "this. If blank, the species sets it; with no species, 10 to 30%."
    )
    return Section(
        _("Yearly growth with no cull"),
        (
            Share("growth_low", _("At least"), meaning, low=-0.5, high=3),
            Share("growth_high", _("At most"), meaning, low=-0.5, high=3),
        ),
    )


def _start() -> Section:
    meaning = _("Be generous: the records will narrow it. If blank, 1 to 26 times the usual cull.")
    return Section(
        _("The herd in the first year"),
        (
            Number("start_low", _("At least"), meaning, unit=_("animals"), low=1),
            Number("start_high", _("At most"), meaning, unit=_("animals"), low=1),
        ),
    )


def _detection() -> Section:
    meaning = _(
        "Only if the first survey is a count or an estimate of the whole herd: the share of the herd that it finds by "
        "its present method, such as 70% to 95%. Leave both blank for an index."
    )
    unknown = _("not known")
    return Section(
        "",
        (
            Share("detection_low", _("Survey finds at least"), meaning, if_blank=unknown, low=1e-6, high=3),
            Share("detection_high", _("Survey finds at most"), meaning, if_blank=unknown, low=1e-6, high=3),
        ),
        switch=Flag(
            "detection",
            _("The survey counts a known share of the herd"),
            _("This gives the herd's size directly, even with no cull."),
        ),
    )


def _crowding() -> Section:
    meaning = _("The size at which an unhunted herd would stop growing.")
    return Section(
        "",
        (
            Number("capacity_low", _("Capacity at least"), meaning, unit=_("animals"), low=1, required=True),
            Number("capacity_high", _("Capacity at most"), meaning, unit=_("animals"), low=1, required=True),
        ),
        switch=Flag("crowding", _("Crowding slows growth"), _("Growth falls to nothing as the herd nears a capacity.")),
    )


def _unreported() -> Section:
    meaning = _("Wounded and lost, or never reported, as a share of the reported cull.")
    unsure = _("If you are unsure of that share, give a range in its place.")
    return Section(
        "",
        (
            Share("unreported", _("Unreported kill on top"), meaning, high=2, usual=(0, 0.5), default=0.0),
            Share("unreported_low", _("Or at least"), unsure, high=2),
            Share("unreported_high", _("And at most"), unsure, high=2),
        ),
    )


def _per_effort() -> Choice:
    return Choice(
        "per_effort",
        _("Use the hunting effort"),
        _("For records with both a survey and the effort. Sightings by hunters must be divided; a count must not."),
        options={
            "cull": _("for the kill per hunter, as another survey"),
            "survey": _("for sightings per hunter"),
            "nothing": _("not as a survey"),
        },
    )


def _specialist() -> Section:
    instead = _("If given, it replaces the range under “What you know”.")
    return Section(
        _("The priors as the equations have them"),
        (
            Number("start_median", _("Median of the first N"), instead, low=1),
            Number("start_log_sd", _("Its sd, on the log scale"), instead, low=0.001, high=5),
            Number("growth_mean", _("Mean of r"), instead, low=-1, high=2),
            Number("growth_sd", _("Its sd"), instead, low=0.0001, high=2),
            Number("detection_median", _("Median of the first survey's q"), instead, low=1e-9, high=1e6),
            Number("detection_log_sd", _("Its sd, on the log scale"), instead, low=0.001, high=10),
            Number(
                "process_scale",
                _("Scale of σ for good and bad years"),
                _("Of a half-normal prior, for one total only. 0.1 suits deer; use 0.25 for a less steady animal."),
                low=0.005,
                high=2,
                default=0.1,
            ),
            Number(
                "observation_scale",
                _("Scale of σ for each survey"),
                _("Of a half-normal prior on a survey's error, on the log scale."),
                low=0.005,
                high=3,
                default=0.5,
            ),
        ),
    )
