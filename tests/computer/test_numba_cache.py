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
    "damage",
    [lambda data: data[: len(data) // 2], lambda data: b"", lambda data: data.replace(b"double", b"dooble")],
)
def test_a_damaged_cache_is_rebuilt(cache, damage):
    assert not runs_from_the_cache()
    (file,) = cache.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert not runs_from_the_cache()
    assert runs_from_the_cache()


def test_a_cache_on_a_full_disk_is_done_without(cache, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, "replace", fail)
    assert not runs_from_the_cache()
    assert not list(cache.glob("*/*"))


def test_a_cache_folder_that_cannot_be_made_is_done_without(cache):
    cache.write_text("a file is in the way")
    assert not runs_from_the_cache()


@pytest.mark.parametrize("name", ["serialize.dumps", "compiler.CompileResult._rebuild"])
def test_a_change_in_the_internals_that_the_cache_uses_costs_only_the_cache(cache, monkeypatch, name):
    monkeypatch.delattr(f"numba.core.{name}")
    assert [runs_from_the_cache(), runs_from_the_cache()] == [False, False]


def test_the_two_programs_of_a_bundle_share_their_kernels(cache, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    hits = []
    for name in ("stowgui.exe", "stowgui-cli.exe", "stowgui.exe"):
        (tmp_path / name).write_text(name)
        monkeypatch.setattr(sys, "executable", str(tmp_path / name))
        hits.append(runs_from_the_cache())
    assert hits == [False, True, True]


def test_an_edit_to_a_neighbouring_file_is_noticed(cache, tmp_path):
    runs_from_the_cache()
    (tmp_path / "source" / "helper.py").write_text("LIMIT = 1")
    assert not runs_from_the_cache()
