"""The overview's inputs: the units, what they share, their records, their shapes, and who shares each quota."""

from dataclasses import replace

from engine.analyses.common.headings import CULL_WORDS
from engine.analyses.overview.aims import aim_fields, implied_aims
from engine.analyses.overview.places import implied_units
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Input, Link, Number, Outline, Table, Text, Year
from engine.files.maps.shapes import MOST_SHAPES
from engine.project.catalog import analysis_named
from engine.text.language import _

MOST_UNITS = 200
# The estimate's inputs that are one unit's alone. A section goes with its switch.
ONE_UNITS_OWN = ("records", "surveys", "methods", "start_low", "start_high", "start_median", "start_log_sd", "crowding")
UNIT_WORDS = (
    *("wmu", "region", "area", "district", "zone", "management unit"),
    *("地域", "地区", "管理ユニット", "ユニット", "都道府県", "市町村", "メッシュ", "メッシュ番号"),
)
AREA_WORDS = ("km2", "size", "面積")


def pages(actions: dict[str, Action]) -> tuple[Page, ...]:
    def buttons(*keys: str) -> tuple[Action, ...]:
        return tuple(actions[key] for key in keys)

    return (
        Page(
            _("Units"),
            (
                Section(_("The shared aim, for cells left blank"), (*aim_fields(), _aim_from()), folded=True),
                Section("", (), actions=buttons("adopt", "apply")),
                Section("", (_units(),)),
            ),
        ),
        Page(_("Records"), (Section("", (_records(),)), Section(_("Field sheets"), (_surveys(),), folded=True))),
        Page(_("Assumptions"), tuple(shared_sections())),
        Page(_("Map"), (Section("", (), actions=buttons("boundaries", "match")), Section("", (_shapes(),)))),
        Page(_("Sharing out"), (Section("", (_share_by(), _holders()), actions=buttons("permits")),)),
    )


def _unit(*, required: bool = True, synonyms: tuple[str, ...] = ()) -> Text:
    words = synonyms or tuple(word for word in UNIT_WORDS if word != "area")
    return Text("unit", _("Management unit"), _("The name of the management unit."), required=required, synonyms=words)


def _area(help_text: str) -> Number:
    return Number("area", _("Area"), help_text, unit=_("km²"), high=2e7, synonyms=AREA_WORDS)


def _aim_from() -> Year:
    about = _(
        "The year whose herd stands for “today's”, and from which the years are counted. If blank, the next season."
    )
    return Year("base_year", _("Counted from"), about)


def _units() -> Table:
    short = {"target": _("Target"), "density": _("Density"), "most_cull": _("Hunters' limit")}
    aims = [
        replace(item, label=short.get(item.key, item.label), advanced=item.key in ("floor", "female_share"))
        for item in aim_fields()
    ]
    estimate, herd = _("The sheet with this unit's records."), _("The sheet that finds this unit's quota.")
    return Table(
        "units",
        _("Units"),
        _("Each unit's own aim and limit. The units come from the Records tab."),
        (
            _unit(),
            _area(_("It comes from the map. Type over it if only part of the unit is habitat.")),
            *aims,
            Link("estimate", _("Estimate sheet"), estimate, to=("estimate",)),
            Link("herd", _("Herd sheet"), herd, to=("herd",)),
        ),
        unique=("unit",),
        most_rows=MOST_UNITS,
        implied=implied_aims,
    )


def shared_sections() -> list[Section]:
    """The estimate's own. None is required here, since each unit may have its own answer."""

    def is_shared(item: Input) -> bool:
        return item.key not in ONE_UNITS_OWN and not isinstance(item, Link)

    return [
        replace(section, inputs=inputs, actions=(), folded=section.folded or (number > 1 and bool(section.label)))
        for number, page in enumerate(analysis_named("estimate").pages)
        for section in page.sections
        if (inputs := tuple(replace(item, required=False) for item in section.inputs if is_shared(item)))
        and (section.switch is None or is_shared(section.switch))
    ]


def _records() -> Table:
    records = analysis_named("estimate").tables["records"]
    return replace(
        records,
        label=_("Every unit's records"),
        help=_("One row for each unit and year. Each new name becomes a unit, and each change reaches its sheet."),
        columns=(_unit(synonyms=UNIT_WORDS), *records.columns),
        unique=("unit", "year"),
        required=False,
        most_rows=MOST_UNITS * records.most_rows,
    )


def _surveys() -> Table:
    surveys = analysis_named("estimate").tables["surveys"]
    about = _("Survey sheets whose strata are the units. Each unit takes the figures of the stratum of its name.")
    return replace(surveys, help=about, columns=(surveys.column("survey"),), unique=("survey",))


def _shapes() -> Table:
    return Table(
        "shapes",
        _("Shapes"),
        _("A shape belongs to the unit of its name, or to the one that you type. A 5 km mesh code needs no file."),
        (
            Text(
                "name",
                _("Shape"),
                _("Its name in the boundary file, or a code of Japan's 5 km mesh."),
                required=True,
                synonyms=("mesh", "mesh code", "メッシュ", "メッシュ番号", "メッシュコード"),
            ),
            replace(_unit(required=False), help=_("Only where the names differ. Several shapes may have one unit.")),
            _area(_("Worked out from the boundary file, before its outlines were simplified.")),
            Outline(
                "outline", _("Outline"), _("The simplified outline. Do not change it."), advanced=True, unseen=True
            ),
        ),
        unique=("name",),
        most_rows=MOST_SHAPES,
        implied=implied_units,
    )


def share_bases() -> dict[str, str]:
    return {"area": _("area"), "bag": _("past bag"), "weight": _("your own weights")}


def _share_by() -> Choice:
    about = _("Each holder's part of its unit's quota is in proportion to this column.")
    return Choice("share_by", _("Share each quota by"), about, options=share_bases(), default="area")


def _holders() -> Table:
    holders = ("estate", "team", "hunting team", "club", "ground", "猟区", "猟友会", "捕獲隊", "班")
    return Table(
        "holders",
        _("Estates and teams"),
        _("One row for each holder of permits. Only the column that you share by is needed."),
        (
            _unit(),
            Text("holder", _("Estate or team"), _("Who gets the permits."), required=True, synonyms=holders),
            replace(
                _area(_("Its ground in this unit. Any measure will do, if all have the same.")), unit="", high=1e12
            ),
            Number("bag", _("Past bag"), _("What it took, in one season or in several."), synonyms=CULL_WORDS),
            Number("weight", _("Weighting"), _("Any figures: 2 gets twice as many as 1."), synonyms=("share", "重み")),
        ),
        unique=("unit", "holder"),
        most_rows=5000,
    )
