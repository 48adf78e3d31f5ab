"""A damaged or unwritable cache of machine code costs a compilation, and nothing else."""

import errno
import importlib
import os
import sys

import pytest

from stowgui.computer import numba_cache

SOURCE = """
import numba
from stowgui.computer.numba_cache import cached

@cached
@numba.njit
def double(number):
    return 2 * number
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    (tmp_path / "source").mkdir()
    (tmp_path / "source" / "doubling.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path / "source")
    monkeypatch.setattr(numba_cache, "cache_folder", lambda: tmp_path / "cache")
    yield tmp_path / "cache"
    sys.modules.pop("doubling", None)


def runs_from_the_cache():
    sys.modules.pop("doubling", None)
    double = importlib.import_module("doubling").double
    assert double(21) == 42
    return bool(double.stats.cache_hits)


@pytest.mark.parametrize(
    ("ending", "damage"),
    [
        ("nbi", lambda data: data[: len(data) // 2]),
        ("nbi", lambda data: b""),
        ("nbc", lambda data: data[: len(data) // 2]),
        ("nbc", lambda data: data.replace(b"double", b"dooble")),
    ],
)
def test_a_damaged_cache_is_rebuilt(cache, ending, damage):
    assert not runs_from_the_cache()
    (file,) = cache.rglob(f"*.{ending}")
    file.write_bytes(damage(file.read_bytes()))
    assert not runs_from_the_cache()
    assert runs_from_the_cache()


def test_a_cache_on_a_full_disk_is_done_without(cache, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, "replace", fail)
    assert not runs_from_the_cache()
    assert not list(cache.rglob("*.nb*"))


def test_a_cache_folder_that_cannot_be_made_is_done_without(cache, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, "read-only")

    monkeypatch.setattr(os, "makedirs", refuse)
    assert not runs_from_the_cache()


def test_an_edit_to_a_neighbouring_file_is_noticed(cache, tmp_path):
    runs_from_the_cache()
    (tmp_path / "source" / "helper.py").write_text("LIMIT = 1")
    assert not runs_from_the_cache()
