"""Stand-ins for the built-in functions that the kernel calls most, each a single instruction.

numba's own are general, and choosing among their overloads takes much of the time of compiling.
"""

from typing import Any

from numba import types
from numba.extending import intrinsic


def _conversion(target: Any) -> Any:
    def convert(typing: Any, value: Any) -> Any:
        return target(target), lambda context, builder, signature, arguments: arguments[0]

    return intrinsic(convert)


def _choice(comparison: str) -> Any:
    def choose(typing: Any, one: Any, two: Any) -> Any:
        is_real = isinstance(one, types.Float) or isinstance(two, types.Float)
        common = types.float64 if is_real else types.int64

        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            compare = builder.fcmp_ordered if is_real else builder.icmp_signed
            return builder.select(compare(comparison, *arguments), *arguments)

        return common(common, common), emit

    return intrinsic(choose)


QUICK_BUILTINS = {
    "int": _conversion(types.int64),
    "float": _conversion(types.float64),
    "bool": _conversion(types.boolean),
    "min": _choice("<"),
    "max": _choice(">"),
}
