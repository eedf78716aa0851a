"""Functions in machine code: a `scipy.LowLevelCallable`, or a Numba `cfunc`."""

import re
import sys
from typing import Any

from . import _core

WIDE = ("long", "long long", "int64_t", "intptr_t", "npy_intp", "size_t", "unsigned long")
SIGNATURE = re.compile(
    rf"double \((?P<size>int|int32_t|{'|'.join(WIDE)}), double( const)? \*(?P<data>, void \*)?\)"
)


def _is_instance(value: object, module: str, name: str) -> bool:
    """Whoever has made such a value has imported its module, so this need not."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _is_cfunc(value: object) -> bool:
    return _is_instance(value, "numba.core.ccallback", "CFunc")


def is_compiled(value: object) -> bool:
    return _is_cfunc(value) or _is_instance(value, "scipy._lib._ccallback", "LowLevelCallable")


def compiled(func: Any, args: Any = (), vectorized: bool = False) -> _core.CompiledFunction:
    from scipy import LowLevelCallable

    if args is not None and tuple(args):
        raise ValueError("a compiled function takes no args; give LowLevelCallable its user_data")
    if vectorized:
        raise ValueError("a compiled function takes one point, so it cannot be vectorized")
    low_level = LowLevelCallable(func.ctypes) if _is_cfunc(func) else func
    form = SIGNATURE.fullmatch(low_level.signature)
    if form is None:
        raise ValueError(
            "a compiled function must be 'double (int, double *)' or"
            f" 'double (int, double *, void *)', not {low_level.signature!r}"
        )
    if low_level.user_data is not None and not form["data"]:
        raise ValueError("the function has user_data, but no third parameter to take it")
    capsule = tuple.__getitem__(low_level, 0)  # where SciPy's own C code looks for it
    owner = (func, low_level)
    return _core.CompiledFunction(capsule, owner, form["size"] in WIDE, bool(form["data"]))


def source_of(func: Any) -> object:
    """What tells a compiled function from another in a later process: its Python, or its name."""
    if _is_cfunc(func):
        return func.__wrapped__
    return getattr(func.function, "__name__", func.signature) if is_compiled(func) else func
