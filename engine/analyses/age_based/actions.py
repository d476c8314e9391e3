"""Buttons that add the next sheet in the chain, already linked: cohort → yield per recruit → stock and recruits."""

from engine.declare.analysis import Action, Done, Request
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Project, Sheet
from engine.text.language import _

_SHARED_SETTINGS = ("natural_mortality", "mortality_doubt", "plus_group", "f_before_spawning", "m_before_spawning")
_SHARED_COLUMNS = ("weight", "maturity", "mortality")


def cohort_actions() -> tuple[Action, ...]:
    return (
        Action(
            "make_yield_per_recruit",
            _("Find the best rate"),
            _("Adds a yield-per-recruit sheet that takes its selectivity and present F from this one."),
            _yield_per_recruit_from_cohort,
            needs_result=True,
        ),
        Action(
            "make_stock_recruit",
            _("Fit stock and recruits"),
            _("Adds a stock-recruit sheet that takes its breeding stock and recruits from this one."),
            _stock_recruit_from_cohort,
            needs_result=True,
        ),
    )


def total_yield_action() -> Action:
    return Action(
        "make_stock_recruit",
        _("Add stock and recruits"),
        _("Joins this sheet to a stock-recruit sheet, which gives the total yield and the F of collapse."),
        _stock_recruit_from_yield,
    )


def _linked_to(project: Project, analysis: str, cohort: object) -> list[Sheet]:
    return [s for s in project.sheets if s.analysis == analysis and cohort and s.values.get("cohort") == cohort]


def _turn_to(request: Request, sheet: Sheet, message: str = "") -> Done:
    return Done(request.project.with_sheet(sheet), message, view=sheet.name)


def _yield_per_recruit_from_cohort(request: Request) -> Done:
    cohort = request.sheet
    known = {row.get("age"): row for row in cohort.rows("ages")}
    ages = sorted(age for row in cohort.rows("catch") if isinstance(age := row.get("age"), float))
    rows = tuple({"age": age} | {key: known.get(age, {}).get(key) for key in _SHARED_COLUMNS} for age in ages)
    settings = {key: cohort.values[key] for key in _SHARED_SETTINGS if key in cohort.values}
    name = request.project.free_name(_("{sheet}: yield").format(sheet=cohort.name))
    sheet = Sheet(name, "yield-per-recruit", {**settings, "cohort": cohort.name}).with_value("ages", rows)
    for path in (*settings, *(f"ages.{key}" for key in _SHARED_COLUMNS)):  # an example's figures stay marked as such
        key, _dot, column = path.partition(".")
        if source := cohort.lender(Place(key, 0, column) if column else Place(key)):
            sheet = sheet.on_loan(source, [path])
    has_weights = any("weight" in row for row in sheet.rows("ages"))
    return _turn_to(request, sheet, "" if has_weights else _("Now enter the weight or value of each age."))


def _new_stock_recruit(request: Request, links: dict[str, str]) -> Sheet:
    name = _("{sheet}: recruits").format(sheet=links.get("cohort", request.sheet.name))
    return Sheet(request.project.free_name(name), "stock-recruit", links)


def _stock_recruit_from_cohort(request: Request) -> Done:
    if not any(row.get("maturity") for row in request.sheet.rows("ages")):
        raise refuse(_("Enter the maturity of each age first: it tells which animals breed."), Place("ages"))
    links = {"cohort": request.sheet.name}
    for sheet in _linked_to(request.project, "yield-per-recruit", request.sheet.name)[:1]:
        links["per_recruit"] = sheet.name
    return _turn_to(request, _new_stock_recruit(request, links))


def _stock_recruit_from_yield(request: Request) -> Done:
    cohort, links = request.sheet.values.get("cohort"), {"per_recruit": request.sheet.name}
    for sheet in _linked_to(request.project, "stock-recruit", cohort):
        if sheet.values.get("per_recruit") in (None, request.sheet.name):
            return _turn_to(request, sheet.with_value("per_recruit", request.sheet.name))
    if isinstance(cohort, str):
        return _turn_to(request, _new_stock_recruit(request, links | {"cohort": cohort}))
    return _turn_to(request, _new_stock_recruit(request, links), _("Now enter each year's stock and recruits."))
