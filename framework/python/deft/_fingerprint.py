"""A number that tells a store whether a function is still the one that made its results."""

import dis
import functools
import hashlib
import numbers
from collections.abc import Iterator
from types import CodeType, FunctionType, MethodType

import numpy

BITS = 53  # it has to fit a double


def fingerprint(name: str, function: object) -> int:
    """It covers the code, and the constants, arrays and functions of its module that it reads.

    It leaves out what may change as the function runs, such as a list of calls, and so also the
    attributes of an object.
    """
    digest = hashlib.sha256(name.encode())
    for fact in _facts(function, getattr(function, "__module__", None), set()):
        digest.update(repr(fact).encode())
    return int.from_bytes(digest.digest(), "little") % (1 << BITS)


def _facts(value: object, module: str | None, seen: set[int]) -> Iterator[object]:
    if value is None or isinstance(value, (numbers.Number, str, bytes)):
        yield value
    elif isinstance(value, numpy.ndarray) and not value.dtype.hasobject:
        yield value.shape, hashlib.sha256(value.tobytes()).digest()
    elif isinstance(value, tuple):
        for item in value:
            yield from _facts(item, module, seen)
    elif isinstance(value, CodeType):
        yield value.co_code, value.co_names
        yield from _facts(value.co_consts, module, seen)
    elif callable(value) and id(value) not in seen:
        seen.add(id(value))
        yield from _facts_of_callable(value, module, seen)


def _facts_of_callable(value: object, module: str | None, seen: set[int]) -> Iterator[object]:
    if isinstance(value, functools.partial):
        parts = (value.func, value.args, tuple(sorted(value.keywords.items())))
        yield from _facts(parts, getattr(value.func, "__module__", None), seen)
    elif isinstance(value, MethodType):
        yield from _facts(value.__func__, module, seen)
    elif isinstance(value, FunctionType) and value.__module__ == module:
        defaults = (value.__defaults__, tuple((value.__kwdefaults__ or {}).values()))
        yield from _facts((value.__code__, defaults, tuple(_read_by(value))), module, seen)
    elif isinstance(method := type(value).__call__, FunctionType):
        yield from _facts(method, module, seen)
    else:
        yield getattr(value, "__name__", type(value).__name__)


def _read_by(function: FunctionType) -> Iterator[object]:
    """The values of the globals and of the closure that it reads and never assigns."""
    scope = dict(function.__globals__)
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        scope[name] = cell.cell_contents
    steps = list(_instructions(function.__code__))
    assigned = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
    for step in steps:
        is_free = step.opname == "LOAD_DEREF" and step.argval in function.__code__.co_freevars
        if (is_free or step.opname == "LOAD_GLOBAL") and step.argval not in assigned:
            yield scope.get(step.argval)


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)
