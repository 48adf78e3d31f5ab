"""Keeping numba's machine code on disk, so that a damaged or unwritable cache costs only time."""

import hashlib
import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

from stowgui.computer.folders import cache_folder

_Dispatcher = TypeVar("_Dispatcher", bound=Callable[..., Any])
_DIGEST_BYTES = hashlib.sha256().digest_size
_choosing_folder = threading.Lock()


def cached(dispatcher: _Dispatcher) -> _Dispatcher:
    """Use above `@numba.njit`, in place of `cache=True`. What it calls must be in the same folder."""
    jitted: Any = dispatcher
    with _choosing_folder:
        usual = numba.config.CACHE_DIR
        try:
            # With nowhere to write, it is compiled in every run instead.
            with suppress(OSError, RuntimeError):
                numba.config.CACHE_DIR = os.fspath(_folder_for(jitted.py_func))
                jitted._cache = _ForgivingCache(jitted.py_func)
        finally:
            numba.config.CACHE_DIR = usual
    return dispatcher


def _folder_for(function: Callable[..., Any]) -> Path:
    """Named after all the source in the function's folder, because numba notices edits to one file only."""
    package = Path(str(sys.modules[function.__module__].__file__)).parent
    source = b"".join(path.read_bytes() for path in sorted(package.glob("*.py")))
    return cache_folder() / f"{package.name}-{hashlib.sha256(source).hexdigest()[:16]}"


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Each file ends in a checksum, since damaged machine code would crash the process."""

    def _dump(self, content: object) -> bytes:
        data: bytes = super()._dump(content)
        return data + hashlib.sha256(data).digest()

    def _load_data(self, name: str) -> Any:
        data = Path(self._data_path(name)).read_bytes()
        is_whole = hashlib.sha256(data[:-_DIGEST_BYTES]).digest() == data[-_DIGEST_BYTES:]
        return pickle.loads(data) if is_whole else None

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:
            # Unpickling damaged data can raise anything. The next save writes a new index.
            return {}


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: object, context: object) -> Any:
        with suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)
