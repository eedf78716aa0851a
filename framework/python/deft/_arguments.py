"""Checks that turn a user's arguments into what the C++ takes. Each error names its argument."""

import json
import math
import numbers
import os
import reprlib
import secrets
import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Protocol, TypeAlias

import numpy
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[numpy.float64]
Flags: TypeAlias = NDArray[numpy.bool_]
Path: TypeAlias = str | os.PathLike[str]
Document: TypeAlias = Path | Mapping[str, Any]

LARGEST_BUDGET = 10**15
MOST_THREADS = 1024


class Limits(Protocol):
    """Such as `scipy.optimize.Bounds`."""

    lb: Any
    ub: Any


Bounds: TypeAlias = ArrayLike | Limits | Mapping[str, Any]


def expected(name: str, what: str, value: object) -> str:
    return f"{name} must be {what}, not {reprlib.repr(value)}"


def check_callable(name: str, value: object) -> None:
    if not callable(value):
        raise TypeError(expected(name, "callable", value))


def real(name: str, value: Any) -> float:
    if isinstance(value, numpy.ndarray) and value.size == 1:
        value = value.item()
    if not isinstance(value, numbers.Real):
        raise TypeError(expected(name, "a number", value))
    if math.isnan(value):
        raise ValueError(f"{name} is NaN")
    return float(value)


def number(name: str, value: Any) -> float:
    """For a key of a problem file, of which none takes infinity or a count beyond the budget's."""
    most = LARGEST_BUDGET if name == "stall" else sys.float_info.max
    clipped = min(max(real(name, value), -most), most)
    return int(clipped) if isinstance(value, numbers.Integral) else clipped


def whole(name: str, value: Any, least: float = -math.inf, most: float = math.inf) -> int:
    """A float such as 1e5 will do."""
    if not isinstance(value, numbers.Integral) and not real(name, value).is_integer():
        raise TypeError(expected(name, "a whole number", value))
    if not least <= value <= most:
        span = f"at least {least}" if most == math.inf else f"from {least} to {most}"
        raise ValueError(expected(name, span, value))
    return int(value)


def flag(name: str, value: Any) -> Any:
    """Text is left for the C++ to read, since any but the empty one would count as true."""
    return value if isinstance(value, str) else bool(value)


def path(name: str, value: object, what: str) -> bytes:
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(expected(name, what, value))
    encoded = os.fsencode(value)
    if not encoded or b"\0" in encoded:
        raise ValueError(expected(name, what, value))
    return encoded


def seed_from(seed: int | None) -> int:
    return secrets.randbits(64) if seed is None else whole("seed", seed, 0, 2**64 - 1)


def reals(name: str, value: Any) -> Array:
    """NumPy alone would take None for NaN, parse text, and drop an imaginary part."""
    try:
        array = numpy.asanyarray(value)
    except ValueError as error:
        raise ValueError(expected(name, "numbers in rows of one length", value)) from error
    kind = array.dtype.kind
    if kind not in "biuf" and (kind != "O" or not all(hasattr(x, "__float__") for x in array.flat)):
        raise TypeError(expected(name, "real numbers", value))
    if hasattr(array, "mask"):
        array = numpy.ma.filled(array.astype(float), numpy.nan)
    return numpy.asarray(array, dtype=float)


def points(name: str, value: ArrayLike, dimension: int) -> Array:
    """One point, or one in each row."""
    array = reals(name, value)
    if array.ndim not in (1, 2) or array.shape[-1] != dimension:
        raise ValueError(
            f"{name} must have the shape ({dimension},) or (S, {dimension}), not {array.shape}"
        )
    return array


def flags(name: str, value: ArrayLike | None, dimension: int) -> Flags:
    array = reals(name, False if value is None else value)
    if array.shape not in ((), (1,), (dimension,)):
        raise ValueError(f"{name} must have the shape ({dimension},), not {array.shape}")
    return numpy.broadcast_to(array.astype(bool), dimension)


def box(bounds: Bounds) -> Array:
    """A row of lower and upper bound for each variable."""
    pairs: Any = bounds
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        pairs = numpy.column_stack(numpy.broadcast_arrays(bounds.lb, bounds.ub))
    with suppress(TypeError, ValueError):
        array = reals("bounds", pairs)
        if array.shape[1:] == (2,) and array.size > 0 and numpy.isfinite(array).all():
            return array
    wanted = "a (min, max) pair of finite numbers for each variable"
    raise ValueError(expected("bounds", wanted, bounds))


def variable_table(limits: Array, integers: Flags, logarithmic: Flags | bool = False) -> Array:
    return numpy.column_stack(numpy.broadcast_arrays(*limits.T, integers, logarithmic))


def yaml_text(name: str, document: Mapping[str, Any]) -> bytes:
    """As JSON, which is YAML."""

    def plain(value: object) -> object:
        if isinstance(value, (numpy.ndarray, numpy.generic)):
            return value.tolist()
        if isinstance(value, os.PathLike):
            return os.path.abspath(value)
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, range):
            return list(value)
        raise TypeError(f"YAML cannot hold {reprlib.repr(value)}")

    try:
        text = json.dumps(document, default=plain, ensure_ascii=False)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name}: {error}") from None
    return text.encode(errors="surrogateescape")


def yaml_keys(keys: Mapping[str, Any], arguments: Mapping[str, str]) -> bytes:
    """An error names the key that YAML cannot hold, or the argument that it came from."""
    texts = [yaml_text(arguments.get(key, key), {key: value})[1:-1] for key, value in keys.items()]
    return b"{" + b", ".join(texts) + b"}"


def algorithm_keys(algorithm: Document) -> Mapping[str, Any]:
    if isinstance(algorithm, (str, os.PathLike)):
        algorithm = {"use": algorithm}
    if not isinstance(algorithm, Mapping) or not algorithm:
        raise TypeError(expected("algorithm", "a name, a path or a dict of settings", algorithm))
    return algorithm
