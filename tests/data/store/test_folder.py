"""A failure at every write, sync, rename and removal of a change that spans files."""

import errno
import os
import sys
from contextlib import suppress
from itertools import count

import pytest

from data.errors import StoreError
from data.store.folder import Folder

OLD = {"ward": b"old ward", "2027-01": b"old january"}
NEW = {"ward": b"new ward", "2027-01": b"new january", "2027-02": b"new february"}


class Killed(BaseException):
    pass


def fail_at(patch, step, error, lasting):
    """From system call number `step`, raise `error` once, or for good. Gives the calls made."""
    calls = []

    def wrap(name):
        real = getattr(os, name)

        def call(*arguments, **options):
            calls.append(name)
            if len(calls) == step or (lasting and len(calls) > step):
                if name == "fsync" and os.fstat(arguments[0]).st_mode & 0o100000:
                    os.ftruncate(arguments[0], 0)  # What was never synced may be gone.
                raise error
            return real(*arguments, **options)

        patch.setattr(os, name, call)

    for name in ("open", "fsync", "replace", "unlink"):
        wrap(name)
    return calls


def interrupted_commits(tmp_path, monkeypatch, error, lasting):
    for step in count(1):
        (path := tmp_path / str(step)).mkdir()
        folder = Folder(path)
        folder.commit(OLD)
        with monkeypatch.context() as patch:
            calls = fail_at(patch, step, error, lasting)
            try:
                folder.commit(NEW)
                raised = None
            except (Killed, StoreError) as caught:
                raised = caught
        if len(calls) < step:
            assert step > 12
            return
        yield folder, raised


def test_a_kill_at_any_step_leaves_all_old_or_all_new(tmp_path, monkeypatch):
    outcomes = []
    for folder, _ in interrupted_commits(tmp_path, monkeypatch, Killed(), lasting=True):
        seen_by_a_reader = Folder(folder.path).snapshot().contents
        Folder(folder.path).recover()
        outcomes.append({path.stem: path.read_bytes() for path in folder.path.iterdir()})
        assert outcomes[-1] == seen_by_a_reader
    turn = outcomes.index(NEW)
    assert turn > 0
    assert outcomes == [OLD] * turn + [NEW] * (len(outcomes) - turn)


def test_a_kill_during_recovery_loses_nothing(tmp_path, monkeypatch):
    for folder, _ in interrupted_commits(tmp_path, monkeypatch, Killed(), lasting=True):
        expected = Folder(folder.path).snapshot().contents
        for step in range(1, 8):
            with monkeypatch.context() as patch:
                fail_at(patch, step, Killed(), lasting=True)
                with suppress(Killed):
                    Folder(folder.path).recover()
            assert Folder(folder.path).snapshot().contents == expected


@pytest.mark.parametrize(
    ("number", "words"), [(errno.ENOSPC, "is full"), (errno.EROFS, "read-only")]
)
def test_a_refused_write_says_why_and_tells_the_truth(tmp_path, monkeypatch, number, words):
    error = OSError(number, os.strerror(number))
    for folder, raised in interrupted_commits(tmp_path, monkeypatch, error, lasting=False):
        expected = OLD if raised else NEW
        assert not raised or words in str(raised)
        assert {name: folder.read(name) for name in folder.names()} == expected
        folder.commit({"undo": b"later"})
        stored = {path.stem: path.read_bytes() for path in folder.path.iterdir()}
        assert stored == expected | {"undo": b"later"}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps a profile private by ACL")
def test_files_are_private_to_the_account(tmp_path):
    Folder(tmp_path).commit(NEW)
    assert {path.stat().st_mode & 0o777 for path in tmp_path.glob("*.json")} == {0o600}
