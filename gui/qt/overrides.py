"""Keep an error in a method that Qt calls from ending the process.

Python 3.11 builds the object of an error such as an IndexError only when something catches it. PySide6 6.12 reads
that object unbuilt, and crashes, if Qt called the method while Python was calling Qt. Caught once on its way out,
the error is whole, and reaches the crash dialog with the user's work still open.
"""

from collections.abc import Callable
from functools import wraps
from inspect import isfunction
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def overrides_of(kind: type) -> list[str]:
    from_qt = [base for base in kind.__mro__ if base.__module__.startswith("PySide6")]
    return [
        name
        for name, method in vars(kind).items()
        if isfunction(method) and not name.startswith("_") and any(hasattr(base, name) for base in from_qt)
    ]


def guarded(kind: Class) -> Class:
    """For every class that overrides a method of Qt's."""
    for name in overrides_of(kind):
        setattr(kind, name, _catching(vars(kind)[name]))
    return kind


def _catching(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            return method(*arguments, **keywords)
        except Exception:
            raise

    return call
