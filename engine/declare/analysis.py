"""An analysis, declared once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path

from engine.declare.context import Context
from engine.declare.fields import Field, Flag, Input, Number, Table, checks
from engine.declare.inputs import Inputs
from engine.declare.problems import Place
from engine.declare.result import Result
from engine.declare.sheet import Cell, Project, Sheet


@dataclass(frozen=True)
class Request:
    """What an action has to work with."""

    project: Project
    sheet: Sheet
    answers: Inputs
    result: Result | None = None  # if the action `needs_result`
    path: Path | None = None  # if it asks for a `file`


@dataclass(frozen=True)
class Done:
    """What an action gives back when there is more to it than an edit."""

    change: Sheet | Project | None = None
    message: str = ""  # shown to the user, such as what an import left out
    view: str | None = None  # the sheet to turn to


@dataclass(frozen=True)
class FileKind:
    label: str
    suffixes: tuple[str, ...]
    is_written: bool = False  # otherwise it is read, and `wildyield run --from` takes it too


@dataclass(frozen=True)
class Action:
    """A button. It asks its questions, then makes one undoable edit to the sheet or to the whole project."""

    key: str
    label: str
    help: str
    apply: Callable[[Request], Sheet | Project | Done]
    asks: Callable[[Sheet], tuple[Field, ...]] = lambda _sheet: ()
    needs_result: bool = False
    asks_of_result: Callable[[Request], tuple[Field, ...]] = lambda _request: ()  # questions that depend on it
    file: FileKind | None = None
    fills: str = ""  # with a `file`: the sheet's table that it reads, so that a dropped file and --table come to it

    def questions(self, request: Request) -> tuple[Field, ...]:
        return self.asks(request.sheet) + self.asks_of_result(request)

    def carry_out(self, request: Request) -> Done:
        done = self.apply(request)
        return done if isinstance(done, Done) else Done(done)


@dataclass(frozen=True)
class Slider:
    place: Place
    field: Number
    high: float  # it runs from 0 to this


@dataclass(frozen=True)
class SliderGroup:
    """Sliders that are shown together. The user picks one group by its label."""

    label: str
    sliders: tuple[Slider, ...]


@dataclass(frozen=True)
class Section:
    label: str
    inputs: tuple[Input, ...]
    _: KW_ONLY
    switch: Flag | None = None  # while it is off, the inputs are kept but neither checked nor used
    overruled_by: str = ""  # a link: while it is set, that sheet supplies what these inputs would
    folded: bool = False
    actions: tuple[Action, ...] = ()

    def is_on(self, sheet: Sheet) -> bool:
        """A switch that was never touched is on if the section has been given a value, as by a script."""
        if self.switch is None:
            return True
        if self.switch.key in sheet.values:
            return sheet.values[self.switch.key] is True
        return bool(self.switch.default) or any(item.key in sheet.values for item in self.inputs)

    @property
    def all_inputs(self) -> tuple[Input, ...]:
        return (self.switch, *self.inputs) if self.switch else self.inputs


@dataclass(frozen=True)
class Page:
    label: str
    sections: tuple[Section, ...]


@dataclass(frozen=True)
class Example:
    title: str
    source: str  # where its figures come from; it marks them until the user replaces them


class OnlyIf(str):
    """A paragraph of the method that a report has only if the sheet makes use of it."""

    applies: Callable[[Sheet], object]

    def __new__(cls, applies: Callable[[Sheet], object], text: str) -> "OnlyIf":
        paragraph = super().__new__(cls, text)
        paragraph.applies = applies
        return paragraph


@dataclass(frozen=True, kw_only=True)
class Analysis:
    key: str
    label: str
    question: str  # by which a new sheet is chosen
    description: str
    needs: tuple[str, ...]  # keys of `data_kinds`: what the user must have for it
    caution: str  # where the method misleads, in a sentence or two
    pages: tuple[Page, ...]
    run: Callable[[Inputs, Context], Result]
    method: tuple[str, ...]  # paragraphs for the report
    # The inputs, or columns as "table.column", that only some sheets use, each with whether this one does.
    uses: Callable[[Sheet], Mapping[str, object]] = lambda _sheet: {}
    examples: Mapping[str, Example] = field(default_factory=dict)  # by file name in resources/examples/<key>
    sliders: Callable[[Sheet], Sequence[SliderGroup]] = lambda _sheet: ()
    first_page: Callable[[Sheet], int] = lambda _sheet: 0  # that the window shows
    live: bool = True  # it reruns on every edit; a slow one waits for Run
    fresh: Mapping[str, Cell] = field(default_factory=dict)  # what the window sets in a new sheet; scripts get defaults
    first_questions: tuple[
        str, ...
    ] = ()  # the settings that are asked as soon as a file has been read into a new sheet
    leads_on: str = ""  # the action that then follows, such as finding the quota
    amends: Callable[[Sheet, Sheet], Sheet] | None = None  # the sheet before and after an edit → the sheet to keep
    # For a sheet that manages others: given the project after an edit, and the sheet before and after it, the project
    # in which that edit has reached them.
    reaches: Callable[[Project, Sheet, Sheet], Project] | None = None

    def new_sheet(self, name: str) -> Sheet:
        return Sheet(name, self.key, dict(self.fresh))

    def unused(self, sheet: Sheet) -> set[str]:
        return {key for key, is_used in self.uses(sheet).items() if not is_used}

    @property
    def actions(self) -> dict[str, Action]:
        return {action.key: action for section in self.sections() for action in section.actions}

    def action_reading(self, path: Path) -> Action | None:
        """The action that reads this kind of file, if there is one."""
        for action in self.actions.values():
            if action.file and not action.file.is_written and path.suffix.lower() in action.file.suffixes:
                return action
        return None

    def action_filling(self, table: str, path: Path) -> Action | None:
        action = self.action_reading(path)
        return action if action and action.fills == table else None

    @property
    def has_checks(self) -> bool:
        return any(item.key == "checks" for page in self.pages for section in page.sections for item in section.inputs)

    def sections(self) -> Iterator[Section]:
        """Scripts may set `checks` on any analysis, so one that has none to skip takes it unseen."""
        yield from (section for page in self.pages for section in page.sections)
        if not self.has_checks:
            yield Section("", (checks(),))

    @property
    def inputs(self) -> dict[str, Input]:
        return {item.key: item for section in self.sections() for item in section.all_inputs}

    @property
    def tables(self) -> dict[str, Table]:
        return {key: item for key, item in self.inputs.items() if isinstance(item, Table)}

    @property
    def settings(self) -> dict[str, Field]:
        return {key: item for key, item in self.inputs.items() if isinstance(item, Field)}
