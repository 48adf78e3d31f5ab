"""Reading and writing whole files without ever losing one."""

import os
import stat
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from stowgui.model.errors import InputError

MAX_BYTES = 50_000_000
_ACCESS_LIST = "system.posix_acl_access"
_ABANDONED_SECONDS = 3600
"""A temporary file untouched for this long was left by a save that was killed."""
_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            is_large = os.fstat(file.fileno()).st_size > MAX_BYTES
            data = b"" if is_large else file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    if is_large or len(data) > MAX_BYTES:
        raise InputError(f"{path}: is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    return data


def read_text(path: Path) -> str:
    data = read_bytes(path)
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: is not UTF-8 text") from error


def real_path(path: Path) -> Path:
    """One name for a file, whatever the current folder and the links to it."""
    return Path(os.path.realpath(path))


def check_writable(path: Path) -> None:
    """A rename would replace even a read-only file, so that is checked here."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return
    except OSError as error:
        raise Unwritable(path, error.strerror) from error
    if not stat.S_ISREG(mode):
        raise Unwritable(path, "it is not a file")
    if not mode & 0o222 or not os.access(path, os.W_OK):
        raise Unwritable(path, "it is read-only, so choose another name")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write beside the file, sync, then rename, so that a failure leaves an earlier file whole."""
    check_writable(path)
    target = real_path(path)
    draft = _draft_in(target.parent)
    try:
        with draft.open("xb") as file:
            _remove_abandoned(draft)
            if target.exists():
                _copy_access(target, draft)
            yield file
            sync(file)
        _rename(draft, target)
    except OSError as error:
        raise Unwritable(path, error.strerror) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)


def sync(file: BinaryIO) -> None:
    """A full disk may show only now."""
    file.flush()
    os.fsync(file.fileno())


class Unwritable(InputError):
    """A file that is still as it was."""

    def __init__(self, path: Path, cause: str | None) -> None:
        self.problem = f"{path}: cannot be written: {cause}"
        super().__init__(f"{self.problem}. Nothing was changed.")


def folder_time(folder: Path) -> float:
    """The time by the clock of the machine that holds the folder, which is the one that dates its files."""
    probe = _draft_in(folder)
    try:
        probe.write_bytes(b"now")
        return probe.stat().st_mtime
    finally:
        with suppress(OSError):
            probe.unlink()


def _draft_in(folder: Path) -> Path:
    return folder / f".stowgui-{uuid.uuid4().hex[:12]}.tmp"


def _rename(draft: Path, target: Path) -> None:
    """Windows refuses while a virus scanner or an indexer has either file open."""
    for seconds in _RETRY_SECONDS:
        try:
            draft.replace(target)
            return
        except PermissionError:
            time.sleep(seconds)
    draft.replace(target)


def _copy_access(old: Path, new: Path) -> None:
    """Whoever could use a team's file still can. Some network drives refuse each of these."""
    status = old.stat()
    if sys.platform != "win32":
        # Apart, because anyone may choose among their groups, but only root may give a file away.
        for user, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, user, group)
    with suppress(OSError):
        new.chmod(stat.S_IMODE(status.st_mode))
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(new, _ACCESS_LIST, os.getxattr(old, _ACCESS_LIST))


def _remove_abandoned(draft: Path) -> None:
    with suppress(OSError):
        # As in `folder_time`.
        now = draft.stat().st_mtime
        for other in draft.parent.glob(".stowgui-*.tmp"):
            with suppress(OSError):
                if now - other.stat().st_mtime > _ABANDONED_SECONDS:
                    other.unlink()
