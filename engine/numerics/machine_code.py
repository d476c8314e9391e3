"""numba, set up to keep what it compiles in our own cache."""

import contextlib
import hashlib
import inspect
import os
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from llvmlite import binding

from engine.installed.folders import cache_folder
from engine.numerics import kernel_cache

# Code for "any PC since about 2013" runs as fast as code for this very processor, and can be made in advance.
with contextlib.suppress(RuntimeError):
    if all(
        binding.get_host_cpu_features().get(feature) for feature in ("avx2", "bmi2", "fma", "lzcnt", "movbe", "f16c")
    ):
        os.environ.setdefault("NUMBA_CPU_NAME", "x86-64-v3")
        os.environ.setdefault("NUMBA_CPU_FEATURES", "")
os.environ["NUMBA_CACHE_LOCATOR_CLASSES"] = f"{__name__}.Locator"

import numba
from numba.extending import register_jitable

_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
_registered: set[Callable[..., Any]] = set()
_digests: dict[Callable[..., Any], str] = {}


class Locator:
    """Tells numba where a kernel is kept. Its own locators watch just one file, and by its date."""

    def __init__(self, digest: str, file: str) -> None:
        self._digest, self._py_file = digest, file

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "Locator":
        return cls(_digests.get(function, "other"), file)

    def get_cache_path(self) -> str:
        return str(cache_folder() / self._digest)

    def ensure_cache_path(self) -> None:
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return self._digest

    def get_disambiguator(self) -> str:
        return "0"


def require_executable_memory() -> None:
    """Raises OSError where the system's policy forbids it. LLVM itself would end the process."""
    binding.check_jit_execution()


def compile_kernel(
    entry: Callable[..., Any], modules: tuple[ModuleType, ...], sample: tuple[Any, ...]
) -> Callable[..., Any]:
    for module in modules:
        for _name, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__ and function not in _registered:
                register_jitable(error_model="numpy")(function)
                _registered.add(function)
    sources = b"".join(Path(inspect.getfile(module)).with_suffix(".py").read_bytes() for module in modules)
    digest = _digests[entry] = hashlib.sha256(sources + entry.__name__.encode()).hexdigest()[:16]
    signature = tuple(numba.typeof(argument) for argument in sample)  # type: ignore[no-untyped-call]
    compiled: Callable[..., Any]
    if kernel_cache.make_ready(digest):
        try:
            compiled = numba.njit(signature, cache=True, **_OPTIONS)(entry)
        except Exception:  # noqa: BLE001 - an unwritable cache fails in many ways; a real fault comes again below
            kernel_cache.discard(digest)
        else:
            kernel_cache.seal(digest)
            return compiled
    compiled = numba.njit(signature, **_OPTIONS)(entry)
    return compiled
