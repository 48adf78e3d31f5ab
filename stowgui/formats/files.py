"""Reading and writing whole files without ever losing one."""

import os
import stat
import sys
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from charset_normalizer import from_bytes

from stowgui.model.errors import InputError

MAX_BYTES = 50_000_000
_UNICODE = ("utf_8", "utf_16", "utf_32")
WESTERN = "cp1252"
LIST_ENCODINGS = (*_UNICODE, WESTERN, "utf_16_le", "utf_16_be")
"""What other people's programs write. The last two have no byte order mark."""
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
    """For files in a format of ours, which are Unicode, so that no encoding is ever assumed."""
    return decode(read_bytes(path), str(path), _UNICODE)[0]


def decode(data: bytes, source: str, encodings: Sequence[str], advice: str = "") -> tuple[str, str]:
    """The text, and the first of the `encodings` in which it is plausible."""
    matches = from_bytes(data, cp_isolation=list(encodings))
    # Not the library's `best()`, which takes some valid UTF-8 for cp1252 and so garbles its names.
    match = min(matches, key=lambda match: encodings.index(match.encoding), default=None)
    if match is None:
        raise UnknownEncoding(f"{source}: is not UTF-8 text. Save it as UTF-8{advice}.")
    return str(match), match.encoding


class UnknownEncoding(InputError):
    pass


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
    temporary = _temporary_in(target.parent)
    try:
        with temporary.open("xb") as file:
            _remove_abandoned(temporary)
            if target.exists():
                _copy_access(target, temporary)
            yield file
            sync(file)
        _rename(temporary, target)
    except OSError as error:
        raise Unwritable(path, error.strerror) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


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
    probe = _temporary_in(folder)
    try:
        probe.write_bytes(b"now")
        return probe.stat().st_mtime
    finally:
        with suppress(OSError):
            probe.unlink()


def _temporary_in(folder: Path) -> Path:
    return folder / f".stowgui-{uuid.uuid4().hex[:12]}.tmp"


def _rename(temporary: Path, target: Path) -> None:
    """Windows refuses while a virus scanner or an indexer has either file open."""
    for seconds in _RETRY_SECONDS:
        try:
            temporary.replace(target)
            return
        except PermissionError:
            time.sleep(seconds)
    temporary.replace(target)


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


def _remove_abandoned(temporary: Path) -> None:
    with suppress(OSError):
        # As in `folder_time`.
        now = temporary.stat().st_mtime
        for other in temporary.parent.glob(".stowgui-*.tmp"):
            with suppress(OSError):
                if now - other.stat().st_mtime > _ABANDONED_SECONDS:
                    other.unlink()
