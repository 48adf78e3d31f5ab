"""Saving keeps who may use a file, and a shared file tells who has it and whether it changed."""

import json
import os
import subprocess
import sys
import time
from contextlib import nullcontext

import pytest
import tiny

from stowgui import api
from stowgui.formats import sharing
from stowgui.formats.files import write_bytes
from stowgui.formats.sharing import STALE_SECONDS, SharedFile, copy_path, lock_for_writing
from stowgui.formats.ship_file import write_design
from stowgui.model.errors import InputError

PLAN = tiny.plan(tiny.ship("@.."), tiny.lot("a", 0, 1), a="1-A3")
posix = pytest.mark.skipif(os.name != "posix", reason="modes, groups and signals are POSIX's")
each_writer = pytest.mark.parametrize(
    ("name", "write"),
    [
        ("p.stow", lambda path: api.save_plan(PLAN, path)),
        ("p.csv", lambda path: api.export(PLAN, path)),
        ("s.toml", lambda path: write_design(path, PLAN.ship.design)),
    ],
)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "p.stow").write_text("earlier")
    return tmp_path / "p.stow"


def age(path, seconds):
    os.utime(path, (time.time() - seconds,) * 2)


@each_writer
def test_a_read_only_file_is_not_replaced(tmp_path, name, write):
    (tmp_path / name).write_text("earlier")
    (tmp_path / name).chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write(tmp_path / name)
    assert (tmp_path / name).read_text() == "earlier"


@posix
@each_writer
def test_a_saved_file_keeps_its_mode(tmp_path, name, write):
    (tmp_path / name).touch()
    (tmp_path / name).chmod(0o660)
    write(tmp_path / name)
    assert (tmp_path / name).stat().st_mode & 0o777 == 0o660


@posix
def test_a_saved_file_keeps_its_group(path):
    groups = set(os.getgroups() if os.geteuid() else [4321]) - {path.stat().st_gid}
    if not groups:
        pytest.skip("this user has one group")
    os.chown(path, -1, team := groups.pop())
    write_bytes(path, b"new")
    assert path.stat().st_gid == team


def test_a_save_clears_what_killed_saves_left_but_not_one_under_way(path):
    names = ".stowgui-old.tmp", ".stowgui-busy.tmp", "notes.tmp"
    for name, seconds in zip(names, (7200, 60, 7200), strict=True):
        path.with_name(name).touch()
        age(path.with_name(name), seconds)
    write_bytes(path, b"new")
    assert [path.with_name(name).exists() for name in names] == [False, True, True]


def test_a_change_is_noticed_by_content_and_not_by_time(path):
    file, before = SharedFile(path), path.stat()
    age(path, 100)
    assert not file.has_changed()
    path.write_text("Earlier")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert file.has_changed()


def test_a_lock_is_seen_through_a_link_and_is_gone_afterwards(path, make_link):
    make_link(path.with_name("link.stow"), path)
    with lock_for_writing(path) as file:
        assert file.holder() is None
        assert SharedFile(path.with_name("link.stow")).holder().process == os.getpid()
    assert not list(path.parent.glob(".*"))


def test_a_lock_from_another_machine_holds_until_it_goes_stale(path):
    lock = path.with_name(".p.stow.lock")
    lock.write_text(json.dumps({"user": "ana", "host": "quay-2", "process": 2**22 + 1, "token": "t"}))
    with pytest.raises(InputError, match="ana on quay-2"), lock_for_writing(path):
        pass
    age(lock, STALE_SECONDS + 1)
    with lock_for_writing(path):
        assert "quay-2" not in lock.read_text()


@pytest.mark.parametrize("ahead", [3600, -3600])
def test_a_lock_is_judged_and_renewed_whatever_this_computer_s_clock_says(path, monkeypatch, ahead):
    lock, true_time, set_times = path.with_name(".p.stow.lock"), time.time, os.utime
    monkeypatch.setattr(time, "time", lambda: true_time() + ahead)
    # As on a Windows share, where touching a file gives it the time of the computer that asks.
    monkeypatch.setattr(os, "utime", lambda file: set_times(file, (time.time(),) * 2))
    with lock_for_writing(path) as mine:
        assert SharedFile(path).holder()
        set_times(lock, (true_time() - STALE_SECONDS - 1,) * 2)
        assert SharedFile(path).holder() is None
        mine._renew()
        assert lock.stat().st_mtime == pytest.approx(true_time(), abs=60)


@pytest.mark.parametrize(("refusals", "content"), [(3, "new"), (100, "earlier")])
def test_a_rename_that_a_scanner_holds_up_is_tried_again_for_a_while(path, monkeypatch, refusals, content):
    rename, waits = os.replace, []

    def held_up(old, new):
        if len(waits) < refusals:
            raise PermissionError(13, "The file is being used by another process")
        rename(old, new)

    monkeypatch.setattr(os, "replace", held_up)
    monkeypatch.setattr(time, "sleep", waits.append)
    with pytest.raises(InputError, match="another process") if content == "earlier" else nullcontext():
        write_bytes(path, b"new")
    assert [file.read_text() for file in path.parent.iterdir()] == [content]
    assert sum(waits) < 3


def test_the_lock_of_a_crashed_process_is_stale_at_once(path):
    script = "import os, sys, stowgui.formats.sharing as s; s.SharedFile(sys.argv[1]).claim(); os._exit(1)"
    subprocess.run([sys.executable, "-c", script, path])
    assert path.with_name(".p.stow.lock").exists()
    assert SharedFile(path).holder() is None


@pytest.mark.parametrize("text", ["", "[]", '{"user": 1}'])
def test_a_damaged_lock_is_taken_over(path, text):
    path.with_name(".p.stow.lock").write_text(text)
    with lock_for_writing(path):
        assert SharedFile(path).holder()


def test_a_living_holder_renews_its_lock(path, monkeypatch):
    monkeypatch.setattr(sharing, "_RENEW_SECONDS", 0.01)
    with lock_for_writing(path):
        age(path.with_name(".p.stow.lock"), STALE_SECONDS + 1)
        assert any(time.sleep(0.01) or SharedFile(path).holder() for _ in range(500))


def test_the_api_warns_when_it_saves_a_file_that_is_open(path, caplog):
    with lock_for_writing(path):
        api.save_plan(PLAN, path)
    assert "is open in stowgui" in caplog.text


def test_a_copy_takes_an_unused_name(tmp_path):
    (tmp_path / "V12.3 (copy).stow").touch()
    assert copy_path(tmp_path / "V12.3.stow").name == "V12.3 (copy 2).stow"
