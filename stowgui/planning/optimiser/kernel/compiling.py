"""How the kernel is compiled and cached."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from stowgui.folders import cache_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])

# The kernel allocates nothing, so numba's reference counting is pure cost.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: _Function) -> _Function:
    """For functions that only other compiled functions call."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def outlined(function: _Function) -> _Function:
    """Like `compiled`, for large functions with several callers, which would be slow to compile inline."""
    return cast(_Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def entry_point(function: _Function) -> _Function:
    """For functions that Python calls. They release the GIL and are cached on disk."""
    dispatcher = numba.njit(nogil=True, **_OPTIONS)(function)
    usual = numba.config.CACHE_DIR
    # With nowhere to write, it is compiled in every run instead.
    with suppress(OSError, RuntimeError):
        numba.config.CACHE_DIR = os.fspath(_cache())
        dispatcher.enable_caching()
    numba.config.CACHE_DIR = usual
    return cast(_Function, dispatcher)


def _cache() -> Path:
    """Named after all of the kernel's source, because numba notices edits to one file only."""
    source = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return cache_folder() / f"kernel-{hashlib.sha256(source).hexdigest()[:16]}"
