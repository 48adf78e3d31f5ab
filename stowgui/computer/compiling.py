"""How the kernel is compiled and cached.

numba would optimise each function and make machine code for it, again inside each caller, and once more for
each mix of integer types. Here the inner functions take their types from their annotations and are lowered
once, straight into the entry point's library. That compiles several times faster.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any, TypeVar, cast, get_args, get_type_hints
from weakref import WeakKeyDictionary

import numba
from numba import types
from numba.core import compiler, typed_passes, untyped_passes
from numba.core.compiler_machinery import PassManager
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from stowgui.computer.numba_cache import cached
from stowgui.computer.quick_builtins import QUICK_BUILTINS

_Function = TypeVar("_Function", bound=Callable[..., Any])

_TYPES = {int: types.int64, float: types.float64, bool: types.boolean, type(None): types.none}
_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.IRProcessing,
    untyped_passes.ReconstructSSA,
    typed_passes.NopythonTypeInference,
    typed_passes.PreLowerStripPhis,
    typed_passes.IRLegalization,
    typed_passes.NativeLowering,
    typed_passes.NoPythonBackend,
)


def compiled(function: _Function) -> _Function:
    """For functions that only other compiled functions call."""
    return _inner(function, is_inline=True)


def outlined(function: _Function) -> _Function:
    """Like `compiled`, for large functions with several callers, which would be slow to compile inline."""
    return _inner(function, is_inline=False)


def entry_point(function: _Function) -> _Function:
    """For the function that Python calls. It releases the GIL and is cached on disk."""
    # The kernel allocates nothing, so numba's reference counting is pure cost.
    jit = numba.njit(nogil=True, _nrt=False, error_model="numpy", no_cfunc_wrapper=True)
    return cast(_Function, cached(jit(function)))


def _inner(function: _Function, is_inline: bool) -> _Function:
    *parameters, result = get_type_hints(function).values()
    result_type = _TYPES.get(result) or types.Tuple([_TYPES[part] for part in get_args(result)])
    lowered: WeakKeyDictionary[Any, dict[Any, Any]] = WeakKeyDictionary()

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = staticmethod(function)

        def generic(self, given: tuple[Any, ...], keywords: object) -> Any:
            return result_type(*(_TYPES.get(hint, its) for hint, its in zip(parameters, given, strict=True)))

    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        in_library = lowered.setdefault(context.active_code_library, {})
        if signature not in in_library:
            with _without_collecting():
                in_library[signature] = _lowered(function, context, signature, is_inline)
        return context.call_internal(builder, in_library[signature], signature, arguments)

    infer_global(function, types.Function(Typing))
    lower_builtin(function, types.VarArg(types.Any))(call)
    return function


@contextmanager
def _without_collecting() -> Iterator[None]:
    """The compiler makes millions of objects that live on, and looking among them for garbage takes seconds."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


class _Flags(compiler.Flags):  # type: ignore[misc]
    """numba compares flags, option by option, for each operator that it meets. Ours differ only in inlining."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Flags)

    def __hash__(self) -> int:
        return 0


class _PlainCompiler(compiler.CompilerBase):  # type: ignore[misc]
    """Without the passes for closures, literals, arrays and the like, which the inner functions do not use."""

    def define_pipelines(self) -> list[Any]:
        manager = PassManager("plain")
        for step in _PASSES:
            manager.add_pass(step)
        manager.finalize()
        return [manager]


def _lowered(function: Callable[..., Any], context: Any, signature: Any, is_inline: bool) -> Any:
    flags, library = _Flags(), context.active_code_library
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.no_rewrites = True
    flags.forceinline, flags.error_model, flags.nrt = is_inline, "numpy", False
    quick = FunctionType(function.__code__, function.__globals__ | QUICK_BUILTINS)
    pipeline = _PlainCompiler(
        context.typing_context, context, library, signature.args, signature.return_type, flags, {}
    )
    description = pipeline.compile_extra(quick).fndesc
    # So that it is dropped once it has been inlined everywhere.
    library.get_function(description.llvm_func_name).linkage = "linkonce_odr"
    return description
