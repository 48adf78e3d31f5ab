"""Keeping numba's machine code on disk, so that whatever is wrong with the cache costs only time.

numba's own cache misses edits to a kernel's other files, crashes on damaged code, and in a bundle belongs to one
of its programs.
"""

import hashlib
import pickle
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba

from stowgui import __version__
from stowgui.computer.folders import cache_folder

_Dispatcher = TypeVar("_Dispatcher", bound=Callable[..., Any])
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cached(dispatcher: _Dispatcher) -> _Dispatcher:
    """Use above `@numba.njit`, in place of `cache=True`. What it calls must be in the same folder."""
    jitted: Any = dispatcher
    with suppress(Exception):
        jitted._cache = _KernelCache(jitted.py_func)
    return dispatcher


class _KernelCache:
    """One file for each function, signature and processor. numba's internals and damaged data can raise anything."""

    def __init__(self, function: Callable[..., Any]) -> None:
        package = Path(str(sys.modules[function.__module__].__file__)).parent
        source = [path.read_bytes() for path in sorted(package.glob("*.py"))]
        self._name = f"{function.__module__}.{function.__qualname__}"
        self.cache_path = cache_folder() / _digest(source, __version__, numba.__version__, sys.version)

    def load_overload(self, signature: object, context: Any) -> Any:
        with suppress(Exception):
            from numba.core.compiler import CompileResult

            context.refresh()
            data = self._file(signature, context.codegen()).read_bytes()
            checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
            if hashlib.sha256(code).digest() == checksum:
                return CompileResult._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: object, compiled: Any) -> None:
        draft = self.cache_path / f"{uuid.uuid4().hex[:12]}.tmp"
        with suppress(Exception):
            from numba.core.serialize import dumps

            # Code that holds addresses is good for this process only.
            if not compiled.library.has_dynamic_globals:
                code = dumps(compiled._reduce())
                self.cache_path.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(hashlib.sha256(code).digest() + code)
                draft.replace(self._file(signature, compiled.codegen))
        with suppress(OSError):
            draft.unlink()

    def _file(self, signature: object, codegen: Any) -> Path:
        return self.cache_path / f"{_digest(self._name, signature, codegen.magic_tuple())}.kernel"


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]
