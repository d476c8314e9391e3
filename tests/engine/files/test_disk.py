"""Saving in a folder that others share."""

import errno
import os
import shutil
import subprocess
import sys
import time

import pytest

from engine.files.disk import ChangedError, WriteError, fingerprint_of, write_bytes
from engine.files.whereabouts import Whereabouts, find_again

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows swaps by ReplaceFileW")
as_root = pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root can give a file away")


@pytest.fixture
def path(tmp_path):
    (file := tmp_path / "plan.wildyield").write_bytes(b"the old one")
    return file


def access(path):
    return path.stat().st_uid, path.stat().st_gid, path.stat().st_mode


def forbid(*_arguments):
    raise PermissionError(errno.EPERM, "not permitted")


def test_only_the_version_that_was_read_is_replaced(path):
    with pytest.raises(ChangedError):
        write_bytes(path, b"ours", fingerprint_of(b"an older one"))
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"the old one", [path])
    write_bytes(path, b"ours", fingerprint_of(b"the old one"))
    path.unlink()
    write_bytes(path, b"ours again", fingerprint_of(b"ours"))
    assert path.read_bytes() == b"ours again"


@as_root
@pytest.mark.parametrize("is_colleague", [False, True])
def test_the_owner_group_and_mode_are_kept_and_the_date_is_not(path, monkeypatch, is_colleague):
    os.chown(path, 1234, 2345)
    path.chmod(0o660)
    os.utime(path, (0, 0))
    before = access(path)
    if is_colleague:
        monkeypatch.setattr(os, "chown", forbid)
    write_bytes(path, b"new")
    assert (path.read_bytes(), access(path), list(path.parent.iterdir())) == (b"new", before, [path])
    assert path.stat().st_mtime > 1e9


@as_root
def test_a_colleagues_file_is_put_back_if_the_disk_fills(path, monkeypatch):
    def fsync(_file):
        if path.read_bytes() == b"new":
            assert [file.read_bytes() for file in path.parent.glob("*while saving*")] == [b"new"]
            raise OSError(errno.ENOSPC, "full")

    os.chown(path, 1234, 2345)
    monkeypatch.setattr(os, "chown", forbid)
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(WriteError, match="disk is full"):
        write_bytes(path, b"new")
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"the old one", [path])


@pytest.mark.skipif(not shutil.which("setfacl"), reason="the acl package is not installed")
def test_the_access_list_is_kept(path):
    if subprocess.call(["setfacl", "-m", "u:1234:rw", path]):
        pytest.skip("this file system has no access lists")
    write_bytes(path, b"new")
    assert b"user:1234:rw-" in subprocess.check_output(["getfacl", "-np", path])


@on_posix
def test_a_file_that_is_held_for_a_moment_is_waited_for(path, monkeypatch):
    tries = [os.replace, forbid, forbid]

    def replace(*paths):
        tries.pop()(*paths)

    monkeypatch.setattr(os, "replace", replace)
    write_bytes(path, b"new")
    assert path.read_bytes() == b"new"


def test_old_drafts_are_cleared_away_and_nothing_else_is(path):
    old, live, users = (path.with_name(f".wildyield-{part}.tmp") for part in ("0123abcd", "4567abcd", "my-notes"))
    for file, age in ((old, 100), (live, 5), (users, 100)):
        file.touch()
        os.utime(file, (time.time() - age,) * 2)
    write_bytes(path, b"new")
    assert set(path.parent.iterdir()) == {path, live, users}


@pytest.mark.parametrize(
    ("recorded", "project", "others", "expected"),
    [
        ("2025/cull.csv", "2026", ["2026/cull.csv"], "2026/cull.csv"),
        ("2025/north/cull.csv", "2026", ["2026/cull.csv", "2026/north/cull.csv"], "2026/north/cull.csv"),
        ("2025/data/cull.csv", "2026/plans", ["2026/data/cull.csv"], "2026/data/cull.csv"),
        ("2025/cull.csv", "2026/plans", ["2025/plans/plan.wildyield", "2026/cull.csv"], "2026/cull.csv"),
        ("2025/data/cull.csv", "2026/a/b", ["2025/a/b/plan.wildyield", "2026/data/cull.csv"], "2026/data/cull.csv"),
        ("central/cull.csv", "2026", ["cull.csv"], "central/cull.csv"),
    ],
)
def test_a_file_is_looked_for_with_the_project_first(tmp_path, recorded, project, others, expected):
    for name in (recorded, *others):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    found = find_again(str(tmp_path / recorded), tmp_path / project / "plan.wildyield")
    assert found == Whereabouts(tmp_path / expected)


def test_a_closed_folder_or_another_pcs_path_is_no_error(path, monkeypatch):
    (beside := path.with_name("cull.csv")).touch()
    stat = os.stat
    monkeypatch.setattr(os, "stat", lambda file, **more: forbid() if "2025" in str(file) else stat(file, **more))
    assert find_again(r"S:\Deer\2025\cull.csv", path) == Whereabouts(beside)
    assert find_again("/deer/2025/counts.csv", path) == Whereabouts(None)
