"""Files that several planners reach: noticing that one is open elsewhere, or has changed on disk."""

import ctypes
import getpass
import hashlib
import json
import os
import platform
import sys
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from stowgui.formats.files import folder_time, real_path
from stowgui.model.errors import InputError

_RENEW_SECONDS = 30.0
STALE_SECONDS = 300
"""A lock that was not renewed for this long is from a program that crashed."""
_SYNCHRONIZE, _NO_SUCH_PROCESS = 0x100000, 87
"""Windows' right to wait for a process, and its ERROR_INVALID_PARAMETER."""


class Holder(NamedTuple):
    """Who has a file open, as its lock file says."""

    user: str
    host: str
    process: int
    token: str

    def __str__(self) -> str:
        return f"{self.user} on {self.host}"


class SharedFile:
    """A file and what it held when last seen. Make this before reading the file, so that no change is missed.

    The lock only warns. It is `has_changed` that keeps one planner from saving over another's work.
    """

    def __init__(self, path: Path) -> None:
        self.path = real_path(path)
        self.digest = _digest(self.path)
        self._lock = self.path.parent / f".{self.path.name}.lock"
        self._me = Holder(_user(), platform.node(), os.getpid(), uuid.uuid4().hex)
        self._released = threading.Event()
        self._renewer: threading.Thread | None = None

    def has_changed(self) -> bool:
        """A file that is gone has nothing to lose."""
        return _digest(self.path) not in ("", self.digest)

    def mark_saved(self) -> None:
        self.digest = _digest(self.path)

    def holder(self) -> Holder | None:
        """Whoever else has it open."""
        holder = self._named_in_lock()
        if holder is None or holder == self._me or self._is_stale():
            return None
        return None if holder.host == self._me.host and _has_ended(holder.process) else holder

    def claim(self) -> None:
        """Hold the lock until `release`: from now, or from when its present holder lets go."""
        if self._renewer is None:
            self._released.clear()
            self._renew()
            self._renewer = threading.Thread(target=self._keep_renewing, daemon=True)
            self._renewer.start()

    def release(self) -> None:
        if self._renewer:
            self._released.set()
            self._renewer.join()
            self._renewer = None
            if self._named_in_lock() == self._me:
                with suppress(OSError):
                    self._lock.unlink()

    def _is_stale(self) -> bool:
        """By the folder's own clock, since those of the planners' computers may differ."""
        with suppress(OSError):
            return folder_time(self._lock.parent) - self._lock.stat().st_mtime > STALE_SECONDS
        return False

    def _keep_renewing(self) -> None:
        while not self._released.wait(_RENEW_SECONDS):
            self._renew()

    def _renew(self) -> None:
        # In a folder that cannot be written, nobody can save either.
        with suppress(OSError):
            if self._named_in_lock() == self._me:
                # A write is dated by the server, where setting the time may take this computer's.
                with self._lock.open("r+", encoding="utf-8") as lock:
                    json.dump(self._me._asdict(), lock)
            elif self.holder() is None:
                self._lock.unlink(missing_ok=True)
                with self._lock.open("x", encoding="utf-8") as lock:
                    json.dump(self._me._asdict(), lock)

    def _named_in_lock(self) -> Holder | None:
        with suppress(OSError, ValueError, TypeError, KeyError), self._lock.open("rb") as lock:
            table = json.loads(lock.read(1000))
            return Holder(str(table["user"]), str(table["host"]), int(table["process"]), str(table["token"]))
        return None


@contextmanager
def lock_for_writing(path: Path) -> Iterator[SharedFile]:
    """For a command that will write the file, and has nobody to ask."""
    file = SharedFile(path)
    if holder := file.holder():
        raise InputError(f"{path}: is open in stowgui ({holder}). Close it there, or work on a copy.")
    file.claim()
    try:
        yield file
    finally:
        file.release()


def copy_path(path: Path) -> Path:
    """An unused name beside the file."""
    endings = (" (copy)" if number == 1 else f" (copy {number})" for number in count(1))
    return next(copy for ending in endings if not (copy := path.with_stem(path.stem + ending)).exists())


def _digest(path: Path) -> str:
    """Of the content, because network drives keep coarse times. Empty if there is no such file."""
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return "unreadable"


def _has_ended(process: int) -> bool:
    if sys.platform == "win32":
        # Windows has no signal that only asks.
        windows = ctypes.WinDLL("kernel32", use_last_error=True)
        if not (handle := windows.OpenProcess(_SYNCHRONIZE, False, ctypes.c_ulong(process))):
            return ctypes.get_last_error() == _NO_SUCH_PROCESS
        is_running = windows.WaitForSingleObject(handle, 0)
        windows.CloseHandle(handle)
        return not is_running
    try:
        os.kill(process, 0)
    except (ProcessLookupError, OverflowError):
        return True
    except PermissionError:
        return False
    return False


def _user() -> str:
    with suppress(KeyError, OSError, ImportError):
        return getpass.getuser()
    return "someone"
