"""Kernels run whatever has become of their cache, and whatever the PC forbids."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from engine.numerics import compiled, kernel_cache

KERNEL = """
from math import exp, log

def total(x):
    return log(x) + 1 / exp(1000 * x)
"""
RUN = """
import os, sys
{before}
import small
from engine.declare.context import Context
from engine.numerics.compiled import Kernel
run = Kernel(small.total, (small,), lambda: (1.0,)).compiled(Context())
print(run(1.0), run(0.0), sum(run.stats.cache_hits.values()) if hasattr(run, "stats") else "plain")
"""
# PR_SET_MDWE: this process may never make memory executable.
FORBID = "import ctypes; ctypes.CDLL(None).prctl(65, 1, 0, 0, 0) and sys.exit(77)"
PRIORITY = """
import os, threading
from engine.declare.context import Context
from engine.numerics import compiled
{before}
def priority(_item):
    return os.getpriority(os.PRIO_PROCESS, threading.get_native_id())
print(priority(0), *compiled.in_parallel(priority, [0], Context()))
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux's own controls")


def python(code, folder):
    (folder / "small.py").write_text(KERNEL)
    environment = os.environ | {"WILDYIELD_CACHE": str(folder / "cache"), "PYTHONPATH": str(Path(__file__).parents[3])}
    return subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True, check=False
    )


def test_damaged_machine_code_is_made_again_and_then_kept(tmp_path):
    assert python(RUN.format(before=""), tmp_path).stdout == "0.0 -inf 0\n"
    (file,) = tmp_path.glob("cache/*/*.nbc")
    content = bytearray(file.read_bytes())
    content[100:1100] = bytes(1000)
    file.write_bytes(content)
    assert [python(RUN.format(before=""), tmp_path).stdout for _start in range(2)] == ["0.0 -inf 0\n", "0.0 -inf 1\n"]


@pytest.mark.parametrize("shipped", [b"code", b"damaged"])
def test_shipped_code_replaces_a_damaged_copy_if_it_is_sound_itself(tmp_path, monkeypatch, shipped):
    monkeypatch.setattr(kernel_cache, "SHIPPED", tmp_path / "shipped")
    for home in ("shipped", "cache"):
        monkeypatch.setenv("WILDYIELD_CACHE", str(tmp_path / home))
        kernel_cache.make_ready("k")
        (tmp_path / home / "k" / "a.nbc").write_bytes(b"code")
        kernel_cache.seal("k")
    (tmp_path / "shipped" / "k" / "a.nbc").write_bytes(shipped)
    (tmp_path / "cache" / "k" / "a.nbc").write_bytes(b"c0de")
    assert kernel_cache.make_ready("k")
    assert [file.read_bytes() for file in tmp_path.glob("cache/k/*.nbc")] == [b"code"] * (shipped == b"code")


@pytest.mark.parametrize("before", [pytest.param(FORBID, marks=on_linux), "sys.modules['llvmlite'] = None"])
def test_where_compiled_code_is_forbidden_the_plain_code_gives_the_same(tmp_path, before):
    done = python(RUN.format(before=before), tmp_path)
    if done.returncode == 77:
        pytest.skip("Linux before 6.3 cannot forbid executable memory in this way")
    assert done.stdout == "0.0 -inf plain\n"
    assert "For IT staff" in done.stderr
    assert "Traceback" not in done.stderr


@on_linux
def test_workers_give_way_only_to_a_window(tmp_path):
    own, worker = python(PRIORITY.format(before=""), tmp_path).stdout.split()
    assert worker == own
    own, worker = map(int, python(PRIORITY.format(before="compiled.favour_window()"), tmp_path).stdout.split())
    assert worker == max(own, 10)


def test_on_windows_the_switch_interval_is_a_whole_millisecond(monkeypatch):
    intervals = []
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "setswitchinterval", intervals.append)
    monkeypatch.setattr(compiled._WINDOW_IS_OPEN, "set", lambda: None)
    compiled.favour_window()
    assert intervals == [0.001]
