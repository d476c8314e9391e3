"""Kernels: plain Python that numba compiles when speed is first needed.

A kernel's modules do not import numba, so the same code also runs as it stands. That is how a plot
appears while the compiler is still at work.
"""

import contextlib
import logging
import os
import sys
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from types import ModuleType
from typing import Any, TypeVar

from engine.declare.context import Context
from engine.numerics.uncompiled import as_plain_code
from engine.text.language import _

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_COMPILER = threading.Lock()
_THREAD_NAME = "compiler"
_POOL_NAME = "kernel"
_WINDOW_IS_OPEN = threading.Event()
_refusals: list[str] = []  # what the system said, if it forbade compiled code


class Kernel:
    """`entry`, with every function of `modules` that it may call. `sample` makes arguments of the right types."""

    def __init__(
        self, entry: Callable[..., Any], modules: tuple[ModuleType, ...], sample: Callable[[], tuple[Any, ...]]
    ) -> None:
        self.plain = entry
        self._modules = modules
        self._sample = sample
        self._future: Future[Callable[..., Any]] = Future()
        self._started = threading.Lock()

    @property
    def is_ready(self) -> bool:
        return self._future.done()

    def compiled(self, context: Context) -> Callable[..., Any]:
        """Wait for the compiled kernel. Cancelling ends the wait, and the compiler carries on."""
        if self._started.acquire(blocking=False):
            threading.Thread(target=self._compile, name=_THREAD_NAME, daemon=True).start()
        while not self.is_ready:
            context.progress(0, _("Getting ready. The first time takes some seconds."))
            wait([self._future], timeout=0.01)
        return self._future.result()

    def _compile(self) -> None:
        try:
            with _COMPILER:
                self._future.set_result(self._build())
        except Exception as error:  # noqa: BLE001 - raised again in each thread that waits
            self._future.set_exception(error)

    def _build(self) -> Callable[..., Any]:
        if not _refusals:
            try:
                from engine.numerics import machine_code  # noqa: PLC0415 - numba takes half a second to load

                machine_code.require_executable_memory()
            except (OSError, ImportError) as error:
                _refusals.append(str(error).strip().partition("\n")[0])
                logging.getLogger("wildyield").warning(why_uncompiled())
            else:
                return machine_code.compile_kernel(self.plain, self._modules, self._sample())
        return as_plain_code(self.plain, self._modules)


def why_uncompiled() -> str:
    """A message for the user and their IT staff, once the PC has refused to run compiled code. Otherwise blank."""
    text = _(
        "This PC does not let WildYield run compiled code, so it uses its plain code. The methods are the same, but "
        "a run of seconds can take many minutes.\n\n"
        "For IT staff: WildYield must be allowed to load llvmlite and to make memory executable. On Windows, exempt "
        "it from Arbitrary Code Guard and from dynamic code rules; under SELinux, allow execmem. "
        "The system said: {reason}"
    )
    return text.format(reason=_refusals[0]) if _refusals else ""


def is_compiling() -> bool:
    return any(thread.name == _THREAD_NAME for thread in threading.enumerate())


def favour_window() -> None:
    """From now on the workers let the window's thread go first. With no window they take their full share."""
    _WINDOW_IS_OPEN.set()
    # Each call from Qt into Python waits this long for a busy worker to let go. The default is 5 ms.
    # Windows waits in whole milliseconds, and less than one would become no wait at all.
    sys.setswitchinterval(0.001 if sys.platform == "win32" else 0.0001)


def _give_way() -> None:
    """Windows and macOS favour the window in front by themselves."""
    if sys.platform == "linux" and _WINDOW_IS_OPEN.is_set():
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)


@cache
def _pool(threads: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(threads, thread_name_prefix=_POOL_NAME, initializer=_give_way)


def in_parallel(
    work: Callable[[Item], Outcome], items: Iterable[Item], context: Context, doing: str = ""
) -> list[Outcome]:
    """`work` on each item, on all cores. The outcomes come in the items' order, however the threads ran."""

    def unless_cancelled(item: Item) -> Outcome:
        context.check()
        return work(item)

    if threading.current_thread().name.startswith(_POOL_NAME):  # waiting for the pool from inside it would never end
        return [unless_cancelled(item) for item in items]
    threads = 1 if _refusals else min(os.cpu_count() or 1, 16)  # plain code runs on one core, whatever is asked
    futures = [_pool(threads).submit(unless_cancelled, item) for item in items]
    try:
        outcomes = []
        for future in futures:
            outcomes.append(future.result())
            context.progress(len(outcomes) / len(futures), doing)
        return outcomes
    finally:
        wait([future for future in futures if not future.cancel()])
