"""How a function gets to a worker process, with the state that it has now.

A fresh process is safe whatever threads the program has started, but needs a pickle. A forked one
needs none, but hangs in OpenMP once that has been used. The choice is the same in every version of
Python.
"""

import ast
import inspect
import pickle
import site
import sys
import sysconfig
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from . import _core

OPENMP_LIBRARIES = ("/libgomp", "/libomp", "/libiomp")


@dataclass(frozen=True)
class Shipment:
    start_method: str
    function: bytes | Callable[..., Any]
    is_imported: bool = False
    """Whether the pickle only names the user's functions, whose modules a worker then imports."""


def shipments(function: Callable[..., Any]) -> Iterator[Shipment]:
    """The ways to try, in order. The last cannot fail."""
    import cloudpickle

    if whole := _pickled(_dumps_with_modules, function):
        yield Shipment("loky", whole)
    loaded = _core.loaded_libraries().decode(errors="replace")
    if any(name in loaded for name in OPENMP_LIBRARIES):
        if named := _pickled(cloudpickle.dumps, function):
            yield Shipment("loky", named, is_imported=True)
        if _is_under_main_guard() and (named := _pickled(pickle.dumps, function)):
            yield Shipment("loky_init_main", named, is_imported=True)
    yield Shipment("fork", function)


def _pickled(dumps: Callable[[Any], bytes], function: Callable[..., Any]) -> bytes | None:
    with suppress(Exception):
        return dumps(function)
    return None


def _dumps_with_modules(function: Callable[..., Any]) -> bytes:
    """With the globals of the user's own modules, and not only those of the main one."""
    import cloudpickle

    with ExitStack() as stack:
        for module in _users_modules():
            if module.__name__ not in cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        return bytes(cloudpickle.dumps(function))


def _users_modules() -> Iterator[ModuleType]:
    """Those in Python that are not installed."""
    folders = (sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages())
    for name, module in list(sys.modules.items()):
        own = vars(module) if type(module) is ModuleType else {}
        file = own.get("__file__") or ""
        is_users = file.endswith(".py") and not file.startswith(folders)
        if is_users and own.get("__name__") == name and name.split(".")[0] != __package__:
            yield module


def _is_under_main_guard() -> bool:
    """Whether the call comes from within `if __name__ == ...`, which an import does not run."""
    main = sys.modules["__main__"]
    frame, line = inspect.currentframe(), 0
    while frame is not None:
        line = frame.f_lineno if frame.f_globals is vars(main) else line
        frame = frame.f_back
    with suppress(OSError, TypeError, SyntaxError):
        return any(
            isinstance(node, ast.If) and "__name__" in ast.unparse(node.test)
            and node.lineno <= line <= (node.end_lineno or 0)
            for node in ast.parse(inspect.getsource(main)).body
        )
    return False
