"""Constraints of the form lower <= f(x) <= upper, and by how much points break them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy

from ._arguments import Array, expected, reals
from ._objective import BadReturn, returned


class Constraint:
    def __init__(self, function: Callable[[Array], Any], lower: Any, upper: Any) -> None:
        self.function = function
        self.lower = reals("the lb of constraints", lower).reshape(-1)
        self.upper = reals("the ub of constraints", upper).reshape(-1)
        self.size: int | None = None  # until the first call

    def has_equality(self) -> bool:
        return bool(numpy.any(self.lower == self.upper))

    def tolerate(self, tolerance: float) -> None:
        """Widens the equalities."""
        slack = numpy.where(self.lower == self.upper, tolerance, 0)
        self.lower, self.upper = self.lower - slack, self.upper + slack

    def of_point(self, x: Array) -> Array:
        return self._excess(self._values(x))

    def of_rows(self, points: Array) -> Array:
        return self._excess(numpy.array([self._values(x) for x in points]))

    def sides_of_rows(self, points: Array) -> Array:
        """A column for each finite limit, which is met at 0 or less."""
        values = numpy.array([self._values(x) for x in points])
        lower, upper = numpy.broadcast_arrays(self.lower, self.upper, values[0])[:2]
        below, above = lower > -numpy.inf, upper < numpy.inf
        return numpy.hstack([lower[below] - values[:, below], values[:, above] - upper[above]])

    def of_rows_at_once(self, points: Array) -> Array:
        """The function gets the points as columns."""
        size = len(self._values(points[0])) if self.size is None else self.size
        values = returned("a constraint", self.function(points.copy().T))
        shape = (size, len(points))
        if values.shape != shape and (1 not in shape or values.size != size * len(points)):
            raise self._wrong_shape(values, f"{shape} for {len(points)} points")
        return self._excess(values.reshape(shape).T)

    def _values(self, x: Array) -> Array:
        values = returned("a constraint", self.function(x.copy()))
        if self.size is None:
            if not {len(self.lower), len(self.upper)} <= {1, values.size}:
                raise self._wrong_shape(values, "as many values as its lb and ub have")
            self.size = values.size
        if values.size != self.size:
            raise self._wrong_shape(values, f"({self.size},) as before")
        return values.flatten()

    def _excess(self, values: Array) -> Array:
        """It is infinite for NaN."""
        excess = numpy.where(numpy.isnan(values), numpy.inf, 0.0)
        numpy.subtract(self.lower, values, out=excess, where=values < self.lower)
        numpy.subtract(values, self.upper, out=excess, where=values > self.upper)
        return excess

    @staticmethod
    def _wrong_shape(values: Array, wanted: str) -> BadReturn:
        return BadReturn(
            f"An array returned from a Constraint has the wrong shape: one of constraints gave"
            f" {values.shape}, and must give {wanted}"
        )


def _from_scipy(given: Any, dimension: int) -> Constraint:
    if not (hasattr(given, "lb") and hasattr(given, "ub")):
        kinds = "of SciPy's NonlinearConstraint, LinearConstraint or Bounds"
        raise ValueError(expected("constraints", kinds, given))
    if hasattr(given, "fun"):
        return Constraint(given.fun, given.lb, given.ub)
    if not hasattr(given, "A"):
        return Constraint(lambda x: x, given.lb, given.ub)
    matrix = given.A if hasattr(given.A, "tocsr") else numpy.atleast_2d(numpy.asarray(given.A))
    if matrix.shape[1] != dimension:
        raise ValueError(f"constraints: A has {matrix.shape[1]} columns for {dimension} variables")
    return Constraint(matrix.dot, given.lb, given.ub)


def from_scipy(constraints: Any, dimension: int) -> list[Constraint]:
    """Takes one of SciPy's constraint objects, or several."""
    several = isinstance(constraints, Iterable) and not isinstance(constraints, dict)
    return [_from_scipy(each, dimension) for each in (constraints if several else [constraints])]


def side_by_side(parts: Sequence[Callable[[Array], Array]]) -> Callable[[Array], Array] | None:
    """What `Objective.violations` has to be."""
    if not parts:
        return None
    return lambda points: numpy.concatenate([part(points) for part in parts], axis=1)
