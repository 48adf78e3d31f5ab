"""The decorators that compile a kernel with numba.

Inner functions are `register_jitable` rather than `njit`, which would compile one again for each constant argument.
"""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from stowgui.system.kernel_cache import KernelCache

_Function = TypeVar("_Function", bound=Callable[..., Any])
# numpy's error model does not check each division for zero.
_OPTIONS = {"nogil": True, "error_model": "numpy"}


def compiled(function: _Function) -> _Function:
    """For a function that only other compiled functions call."""
    return cast(_Function, register_jitable(forceinline=False, **_OPTIONS)(function))


def inlined(function: _Function) -> _Function:
    """Like `compiled`, for a small function in a hot loop. It saves the call, but makes compiling slower."""
    return cast(_Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def entry_point(function: _Function) -> _Function:
    """For a function that Python calls. It releases the GIL, and is cached on disk if that can be written."""
    cache, jit = KernelCache(function), partial(numba.njit, function, **_OPTIONS)
    cache.discard_if_damaged()
    with KernelCache.selected():
        dispatcher = jit(cache=True)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal dispatcher
        # Not `signatures`, which hashes every type at each call.
        known = len(dispatcher.overloads)
        try:
            result = dispatcher(*arguments)
        except OSError:
            # A kernel opens no files, so this is the cache, and the kernel has not run.
            dispatcher = jit(cache=False)
            return dispatcher(*arguments)
        if len(dispatcher.overloads) > known:
            cache.write_checksum()
        return result

    return cast(_Function, call)


@numba.njit(locals={"data": numba.types.voidptr}, **_OPTIONS)  # type: ignore[untyped-decorator]
def borrow(array: Any) -> Any:
    """A view of a contiguous array that has no reference count. It must not outlive the entry point's call.

    numba counts references to each array in a tuple at each call, which would halve the speed of the layout.
    """
    assert array.flags.c_contiguous
    # Not `ctypes` itself, whose cast to a pointer never releases the array.
    data = array.ctypes.data
    return numba.carray(data, array.shape, array.dtype)
