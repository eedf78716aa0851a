"""Constraints of the form lower <= f(x) <= upper, as the C++ takes them."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy

from ._arguments import Array, expected, reals
from ._objective import BadReturn, returned

Adapter: TypeAlias = Callable[[Callable[[Any], Any]], Callable[[Array], Any]]
"""Makes a user's function one that takes an array."""

# A larger matrix is more than a problem file may have, and is treated like any other function.
MOST_COEFFICIENTS = 1_000_000
MOST_TERMS = 2500

TRUTH_VALUE = (
    "gave True or False, but is met where it is at most 0, so True would count as broken. Give the"
    " difference of the sides, such as x.sum() - 1 for x.sum() <= 1"
)


def has_truth_value(given: Any) -> bool:
    if isinstance(given, (list, tuple)):
        return any(has_truth_value(each) for each in given)
    return isinstance(given, bool) or getattr(getattr(given, "dtype", None), "kind", "") == "b"


class Constraint:
    """`matrix` is the function's own, if it is linear."""

    def __init__(
        self, function: Callable[[Any], Any], lower: Any, upper: Any, matrix: Any = None
    ) -> None:
        self.function, self.matrix = function, matrix
        self.lower = reals("the lb of constraints", lower).reshape(-1)
        self.upper = reals("the ub of constraints", upper).reshape(-1)
        self.size: int | None = None  # until the first call
        self.has_users_limits = False
        if matrix is not None:
            self._set_size(numpy.empty(matrix.shape[0]))

    def limits(self) -> Array:
        """A row of lower and upper limit for each value, as far as their number is known."""
        size = max(len(self.lower), len(self.upper)) if self.size is None else self.size
        return numpy.column_stack([numpy.resize(end, size) for end in (self.lower, self.upper)])

    def formulas(self, names: Sequence[str]) -> list[str] | None:
        """One for each row that limits anything, if the constraint is linear."""
        if self.matrix is None or numpy.prod(self.matrix.shape) > MOST_COEFFICIENTS:
            return None
        rows = self.matrix.toarray() if hasattr(self.matrix, "toarray") else self.matrix
        if not numpy.isfinite(rows).all() or numpy.any((rows != 0).sum(axis=1) > MOST_TERMS):
            return None
        formulas = []
        for row, (lower, upper) in zip(rows.astype(float).tolist(), self.limits().tolist()):
            terms = " + ".join(f"{a!r}*{name}" for a, name in zip(row, names) if a) or "0"
            below = f"{lower!r} <= " if lower > -numpy.inf else ""
            above = f" <= {upper!r}" if upper < numpy.inf else ""
            if below or above:
                equality = f"{terms} == {upper!r}"
                formulas.append(equality if lower == upper else below + terms + above)
        return formulas

    def at(self, x: Any) -> Array:
        values = self._numbers(self.function(x.copy()))
        if self.size is None:
            self._set_size(values)
        if values.size != self.size:
            raise self._wrong_shape(values, f"({self.size},) as before")
        return values.flatten()

    def at_rows(self, points: Array) -> Array:
        return numpy.array([self.at(x) for x in points])

    def at_rows_at_once(self, points: Array) -> Array:
        """The function gets the points as columns."""
        values = self._numbers(self.function(points.copy().T))
        shape = (self.size or 0, len(points))
        if values.shape != shape and (1 not in shape or values.size != shape[0] * shape[1]):
            raise self._wrong_shape(values, f"{shape} for {len(points)} points")
        return values.reshape(shape).T

    def excess(self, values: Array) -> Array:
        """By how much each value breaks its limits. It is infinite for NaN."""
        excess = numpy.where(numpy.isnan(values), numpy.inf, 0.0)
        numpy.subtract(self.lower, values, out=excess, where=values < self.lower)
        numpy.subtract(values, self.upper, out=excess, where=values > self.upper)
        return excess

    def _numbers(self, given: Any) -> Array:
        if has_truth_value(given) and numpy.all((self.lower <= 0) & (self.upper < 1)):
            if not self.has_users_limits:
                raise TypeError(f"a constraint {TRUTH_VALUE}")
            warnings.warn(f"a constraint {TRUTH_VALUE}", stacklevel=2)
        return returned("a constraint", given)

    def _set_size(self, values: Array) -> None:
        if not {len(self.lower), len(self.upper)} <= {1, values.size}:
            raise self._wrong_shape(values, "as many values as its lb and ub have")
        self.size = values.size

    @staticmethod
    def _wrong_shape(values: Array, wanted: str) -> BadReturn:
        return BadReturn(
            f"An array returned from a Constraint has the wrong shape: one of constraints gave"
            f" {values.shape}, and must give {wanted}"
        )


class Excess(Constraint):
    """By how much the values of another constraint break its limits."""

    def __init__(self, other: Constraint) -> None:
        super().__init__(lambda x: other.excess(other.at(x)), -numpy.inf, 0)
        self._other = other

    def at_rows(self, points: Array) -> Array:
        return self._other.excess(self._other.at_rows(points))

    def at_rows_at_once(self, points: Array) -> Array:
        return self._other.excess(self._other.at_rows_at_once(points))


def _from_scipy(given: Any, dimension: int, adapt: Adapter) -> Constraint:
    if not (hasattr(given, "lb") and hasattr(given, "ub")):
        kinds = "of SciPy's NonlinearConstraint, LinearConstraint or Bounds"
        raise ValueError(expected("constraints", kinds, given))
    if hasattr(given, "fun"):
        constraint = Constraint(adapt(given.fun), given.lb, given.ub)
        constraint.has_users_limits = True
        return constraint
    if not hasattr(given, "A"):
        identity = numpy.eye(dimension) if dimension**2 <= MOST_COEFFICIENTS else None
        return Constraint(lambda x: x, given.lb, given.ub, identity)
    matrix = given.A if hasattr(given.A, "tocsr") else numpy.atleast_2d(numpy.asarray(given.A))
    if matrix.shape[1] != dimension:
        raise ValueError(f"constraints: A has {matrix.shape[1]} columns for {dimension} variables")
    return Constraint(matrix.dot, given.lb, given.ub, matrix)


def from_scipy(constraints: Any, dimension: int, adapt: Adapter = lambda f: f) -> list[Constraint]:
    """Takes one of SciPy's constraint objects, or several."""
    several = isinstance(constraints, Iterable) and not isinstance(constraints, dict)
    listed = constraints if several else [constraints]
    return [_from_scipy(each, dimension, adapt) for each in listed]


def sorted_out(constraints: Any, names: Sequence[str], adapt: Adapter) -> list[str | Constraint]:
    """Takes formulas, functions and SciPy's objects. Whatever is linear becomes formulas."""
    result: list[str | Constraint] = []
    for given in constraints if isinstance(constraints, (list, tuple)) else [constraints]:
        if isinstance(given, (str, Constraint)) or callable(given):
            rules = [Constraint(adapt(given), -numpy.inf, 0) if callable(given) else given]
        else:
            rules = [*from_scipy(given, len(names), adapt)]
        for rule in rules:
            formulas = None if isinstance(rule, str) else rule.formulas(names)
            result += [rule] if formulas is None else formulas
    return result


def measure(functions: Sequence[Constraint], search: Any) -> None:
    """Finds out at the search's first point how many values each function has."""
    for x in search.ask()[:1] if functions else ():
        for function in functions:
            function.at(x)
        search.set_limits([function.limits() for function in functions])


def side_by_side(parts: Sequence[Callable[[Array], Array]]) -> Callable[[Array], Array] | None:
    """What `Objective.constraints` has to be."""
    if not parts:
        return None
    return lambda points: numpy.concatenate([part(points) for part in parts], axis=1)
