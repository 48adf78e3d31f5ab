"""How the kernel is compiled and cached."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from stowgui.numba_cache import cached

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
    return cast(_Function, cached(numba.njit(nogil=True, **_OPTIONS)(function)))
