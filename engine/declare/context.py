"""A run's line to whoever started it: progress and early results go out, and a wish to cancel comes in."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from engine.declare.result import Result


class CancelledError(Exception):
    """Raised inside a run that is no longer wanted."""


@dataclass(frozen=True)
class Context:
    on_progress: Callable[[float, str], None] | None = None
    on_partial: Callable[[Result], None] | None = None  # None: nobody is watching, so make no early results
    cancelled: threading.Event = field(default_factory=threading.Event)

    def check(self) -> None:
        if self.cancelled.is_set():
            raise CancelledError

    def progress(self, done: float, doing: str) -> None:
        self.check()
        if self.on_progress:
            self.on_progress(done, doing)

    def partial(self, make: Callable[[], Result]) -> None:
        """Offer an early result. It is made only if someone will see it."""
        self.check()
        if self.on_partial:
            self.on_partial(make())

    def quiet(self) -> "Context":
        """For a part of the work: it can be cancelled, and reports nothing."""
        return Context(cancelled=self.cancelled)
