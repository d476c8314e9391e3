"""The survey sheet's buttons."""

from engine.analyses.survey.form import form_bytes
from engine.analyses.survey.handover import ESTIMATES_LINKS, Surveyed
from engine.analyses.survey.pages import method_names
from engine.declare.analysis import Action, Done, FileKind, Request
from engine.declare.fields import Choice, Field, Year
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Row, Sheet
from engine.files.disk import write_bytes
from engine.project.catalog import analysis_named
from engine.text.language import _


def buttons() -> tuple[Action, ...]:
    return (
        Action(
            "form",
            _("Field form…"),
            _("Saves a form that the staff can print, or fill in with Excel. Drop the returned files on this window."),
            _save_form,
            _ask_of_form,
            file=FileKind(_("Excel workbook"), (".xlsx",), is_written=True),
        ),
        Action(
            "feed",
            _("Use in an estimate…"),
            _("Links this survey to an estimate, which then follows the field sheets as they come in."),
            _feed,
            needs_result=True,
            asks_of_result=_ask_of_feed,
        ),
    )


def truncate() -> Action:
    meaning = _("Truncates at the distance that leaves out the farthest 5% of the groups.")
    return Action("truncate", _("Use the suggested truncation"), meaning, _truncate, needs_result=True)


def _truncate(request: Request) -> Sheet:
    assert request.result
    if (suggested := request.result.summary["suggested_truncation"]) is None:
        raise UserError(_("A truncation is suggested only for line transects whose distances are not in bands."))
    return request.sheet.with_value("truncation", suggested)


def _ask_of_form(sheet: Sheet) -> tuple[Field, ...]:
    method = sheet.cell(Place("method"))
    return (
        Choice("method", _("What the staff will do"), options=method_names(), default=method, required=True),
        Year("year", _("Year"), _("The season, to be written on the form. If blank, the dates will give it.")),
    )


def _save_form(request: Request) -> Done:
    assert request.path
    write_bytes(request.path, form_bytes(request.sheet, request.answers["method"], request.answers["year"]))
    return Done()


def _ask_of_feed(request: Request) -> tuple[Field, ...]:
    """A name is offered under a key of its own, so that no sheet or unit is taken for "new" or "whole"."""
    handover = request.result.handover if request.result else None
    estimates = {f"={sheet.name}": sheet.name for sheet in request.project.sheets if sheet.analysis == "estimate"}
    options = {**estimates, "new": _("A new estimate")}
    fields: list[Field] = [Choice("estimate", _("Link it to"), options=options, default=next(iter(options)))]
    if isinstance(handover, Surveyed) and handover.units:
        units = {"whole": _("The whole area"), **{f"={unit}": unit for unit in handover.units}}
        fields.append(Choice("unit", _("Stratum or unit"), options=units, default="whole"))
    return tuple(fields)


def _feed(request: Request) -> Done:
    assert request.result
    handover, project, name = request.result.handover, request.project, request.sheet.name
    assert isinstance(handover, Surveyed)
    unit = request.answers.get("unit", "whole").partition("=")[2]
    if not (years := sorted((handover.units[unit] if unit else handover.whole).figures)):
        raise UserError(_("An estimate needs this survey's figures by year. Enter each row's year or date."))
    link: Row = {"survey": name, **({"unit": unit} if unit else {})}
    if estimate := project.sheet(request.answers["estimate"].partition("=")[2]):
        others = tuple(row for row in estimate.rows(ESTIMATES_LINKS) if row != link)
        return Done(estimate.with_value(ESTIMATES_LINKS, (*others, link)), view=estimate.name)
    records = tuple({"year": float(year)} for year in range(years[0], years[-1] + 1))
    estimate = analysis_named("estimate").new_sheet(
        project.free_name(_("Estimate for {name}").format(name=unit or name))
    )
    message = _("The survey is linked. Now drop the file of culls on this window, or type them into the records.")
    return Done(estimate.with_value(ESTIMATES_LINKS, (link,)).with_value("records", records), message, estimate.name)
