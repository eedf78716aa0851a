"""A number that tells a store whether a function is still the one that made its results."""

import dis
import functools
import hashlib
import numbers
from collections.abc import Iterator, Mapping
from enum import IntEnum
from itertools import groupby
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy

BITS = 53  # it has to fit a double
MOST_ITEMS = 100_000
CHANGING_STEPS = {"STORE_SUBSCR", "STORE_ATTR", "DELETE_SUBSCR"}
CHANGING_METHODS = {"add", "append", "extend", "insert", "pop", "setdefault", "update"}


class Depth(IntEnum):
    RELEASED = 0
    """As deft 0.1.0 made it, which missed some constants and the functions inside wrappers."""
    CODE = 1
    """The code, and the constants, arrays and functions of its module that it reads."""
    DATA = 2
    """Also what is in the lists, dicts, tables and objects that it reads and does not change."""


def fingerprint(name: str, function: object, depth: Depth = Depth.CODE) -> int:
    digest = hashlib.sha256(name.encode())
    for fact in _Facts(depth).of(function, getattr(function, "__module__", None)):
        digest.update(repr(fact).encode())
    return int.from_bytes(digest.digest(), "little") % (1 << BITS)


class _Facts:
    """Stores keep digests of these, so what a depth yields must never change."""

    def __init__(self, depth: Depth) -> None:
        self.depth = depth
        self.seen: dict[int, object] = {}
        self.changed: set[object] = set()  # the names on lines that change a container or object

    def of(self, value: object, module: str | None, levels: int = 6) -> Iterator[object]:
        if value is None or isinstance(value, (numbers.Number, str, bytes)):
            yield value
        elif isinstance(value, numpy.ndarray) and not value.dtype.hasobject:
            yield value.shape, hashlib.sha256(value.tobytes()).digest()
        elif isinstance(value, tuple):
            for item in value:
                yield from self.of(item, module, levels)
        elif isinstance(value, CodeType):
            yield value.co_code, value.co_names
            yield from self.of(value.co_consts, module)
        elif isinstance(value, frozenset) and self.depth >= Depth.CODE:
            yield sorted(repr(list(self.of(item, module))) for item in value)
        elif (isinstance(value, (slice, range)) or value is ...) and self.depth >= Depth.CODE:
            yield value
        elif id(value) not in self.seen:
            self.seen[id(value)] = value
            if callable(value):
                yield from self._of_callable(value, module)
            if self.depth == Depth.DATA and levels > 0 and len(self.seen) < MOST_ITEMS:
                yield from self.of(self._contents(value), module, levels - 1)

    def _of_callable(self, value: object, module: str | None) -> Iterator[object]:
        if isinstance(value, functools.partial):
            parts = (value.func, value.args, tuple(sorted(value.keywords.items())))
            yield from self.of(parts, getattr(value.func, "__module__", None))
        elif isinstance(value, MethodType):
            yield from self.of(value.__func__, module)
        elif isinstance(value, FunctionType) and value.__module__ == module:
            defaults = (value.__defaults__, tuple((value.__kwdefaults__ or {}).values()))
            yield from self.of((value.__code__, defaults, tuple(self._read_by(value))), module)
        elif isinstance(method := type(value).__call__, FunctionType):
            yield from self.of(method, module)
        else:
            yield getattr(value, "__name__", type(value).__name__)
        inner = getattr(value, "__wrapped__", None) or getattr(value, "pyfunc", None)
        if self.depth >= Depth.CODE and isinstance(inner, FunctionType):
            yield from self.of(inner, module)

    def _contents(self, value: Any) -> tuple[object, ...]:
        if isinstance(value, Mapping):
            return tuple(item for item in value.items() if item[0] not in self.changed)
        if isinstance(value, list):
            return tuple(value)
        if isinstance(value, MethodType):
            return (value.__self__,)
        if isinstance(value, (type, FunctionType, ModuleType)):
            return ()
        if hasattr(type(value), "to_numpy"):
            table = numpy.asarray(value)
            return (table.tolist() if table.dtype.hasobject else table,)
        attributes = getattr(value, "__dict__", {}).items()
        return tuple(
            item for name, item in attributes
            if name not in self.changed and not name.startswith("__")
        )

    def _read_by(self, function: FunctionType) -> Iterator[object]:
        """The values of the globals and of the closure that it reads and never assigns."""
        code = function.__code__
        scope = dict(function.__globals__)
        for name, cell in zip(code.co_freevars, function.__closure__ or ()):
            scope[name] = cell.cell_contents
        steps = list(_instructions(code))
        left_out = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
        if self.depth == Depth.DATA:
            self.changed.update(_changed_in(code))
        for step in steps:
            is_free = step.opname == "LOAD_DEREF" and step.argval in code.co_freevars
            if (is_free or step.opname == "LOAD_GLOBAL") and step.argval not in left_out:
                value = scope.get(step.argval)
                is_record = step.argval in self.changed and not callable(value)
                yield None if is_record and not isinstance(value, numbers.Number) else value


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)


def _changed_in(code: CodeType) -> Iterator[str]:
    """The names in statements such as `calls.append(x)` and `self.count += 1`."""
    lines = {at: line for start, end, line in code.co_lines() for at in range(start, end)}
    for _, line in groupby(dis.get_instructions(code), lambda step: lines.get(step.offset)):
        steps = list(line)
        names = [step.argval for step in steps if isinstance(step.argval, str)]
        if CHANGING_METHODS.intersection(names) or any(s.opname in CHANGING_STEPS for s in steps):
            yield from names
