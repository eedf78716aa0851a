"""A user's function, in the form that the C++ calls."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy

from ._arguments import Array, check_callable, expected, reals
from ._workers import Spread


class BadReturn(RuntimeError, TypeError, ValueError):
    """A user's function returned the wrong thing. SciPy's callers expect a RuntimeError."""


def returned(name: str, value: object) -> Array:
    try:
        return reals(f"the result of {name}", value)
    except (TypeError, ValueError) as error:
        raise BadReturn(*error.args) from None


def to_number(value: object) -> float:
    if isinstance(value, (float, int)):
        return float(value)
    array = returned("func", value)
    if array.size != 1:
        raise BadReturn(f"func(x, *args) must return a scalar value, not the shape {array.shape}")
    return array.item()


def to_residuals(value: object) -> Array:
    array = returned("func", value).reshape(-1)
    if array.size == 0:
        raise BadReturn("func(x, *args) must return at least one residual")
    return array


@dataclass(frozen=True)
class Objective:
    """binding/evaluator.cpp reads the attributes."""

    function: Callable[[Array], Any]
    takes_batches: bool = False
    """If so, the function takes a point in each row, and returns a flat array."""
    constraints: Callable[[Array], Array] | None = None
    """Takes a point in each row, and returns a row for each, with the values of all functions."""
    gives_residuals: bool = False
    """If so, the function returns a flat array for a point, or a list of those for a batch."""

    to_number = staticmethod(to_number)

    def __call__(self, x: Array) -> float:
        return to_number(self.function(numpy.array(x, ndmin=2 if self.takes_batches else 1)))


@dataclass(frozen=True)
class WithArguments:
    """Unlike a closure, it can be pickled for a worker."""

    func: Callable[..., Any]
    args: tuple[Any, ...]

    def __call__(self, x: Array) -> Any:
        return self.func(x, *self.args)


def with_arguments(func: Callable[..., Any], args: Iterable[Any] | None) -> Callable[[Array], Any]:
    check_callable("func", func)
    if args is not None and not isinstance(args, Iterable):
        raise TypeError(expected("args", "a tuple", args))
    extra = () if args is None else tuple(args)
    return WithArguments(func, extra) if extra else func


def spread_over(
    spread: Spread, convert: Callable[[object], Any] = to_number
) -> Callable[[Array], Any]:
    def values(points: Array) -> list[Any]:
        results = [convert(value) for value in spread(list(points))]
        if len(results) != len(points):
            raise BadReturn(f"workers returned {len(results)} values for {len(points)} points")
        return results

    return values


def vectorised(function: Callable[[Array], Any], in_columns: bool) -> Callable[[Array], Array]:
    def values(points: Array) -> Array:
        given = points.T if in_columns else points
        results = returned("func", function(given))
        if results.size != len(points) or results.squeeze().ndim > 1:
            raise BadReturn(
                f"The vectorized function func must return the shape ({len(points)},) when given"
                f" the shape {given.shape}, not {results.shape}"
            )
        return results.reshape(-1)

    return values
