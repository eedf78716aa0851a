"""Searching with any of deft's algorithms: `minimize`, and `Optimizer` for a loop of one's own."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Array, Bounds, Document
from ._constraints import Constraint, from_scipy, side_by_side
from ._objective import Objective, spread_over, vectorised, with_arguments
from ._progress import Progress
from ._workers import Workers, spreading

EVALUATIONS_A_VARIABLE = 10_000
EPSILON_FOR_EQUALITIES = 0.5
REPORT_SECONDS = 0.1

MESSAGES = {
    "": "The search goes on.",
    "budget": "The budget is spent.",
    "time": "The time is up.",
    "target": "The target is reached.",
    "stall": "The search has stalled.",
    "callback": "The callback asked to stop.",
}


@dataclass(frozen=True, eq=False)
class Result:
    """The best feasible point so far, or else the least infeasible."""

    x: Array
    """All NaN while every evaluation has failed."""
    fun: float
    nfev: int
    failures: int
    """The evaluations that gave NaN or infinity."""
    violation: float
    """The sum over the constraints; 0 if x is feasible."""
    stopped_by: str
    """"budget", "time", "target", "stall" or "callback"; empty while the search goes on."""

    @property
    def success(self) -> bool:
        """Whether x is a feasible point with a finite value."""
        return self.failures < self.nfev and self.violation == 0

    @property
    def message(self) -> str:
        """Why the search ended, and what is wrong if it has no success."""
        message = MESSAGES[self.stopped_by]
        if 0 < self.nfev == self.failures:
            return f"{message} All {self.nfev} evaluations gave NaN or infinity."
        return f"{message} No point was feasible." if self.violation > 0 else message


class Optimizer:
    """A search whose evaluations are yours: until `done`, `ask` for points and `tell` values.

    >>> optimizer = Optimizer([(-5, 5)] * 3, budget=5000)
    >>> while not optimizer.done:
    ...     points = optimizer.ask()
    ...     optimizer.tell((points**2).sum(axis=1))
    >>> optimizer.result.fun < 1e-6
    True

    Parameters
    ----------
    bounds
        A (min, max) pair for each variable, or SciPy's `Bounds`. Equal ones fix the variable.
    algorithm
        A name from `deft list`, the path of a YAML file, or a dict with the keys of one.
    budget
        The most evaluations. By default it is 10,000 for each free variable.
    seed
        The same seed gives the same search. None draws one.
    x0
        A point for the first population, or one in each row.
    integrality, log_scale
        For all variables or for each: whether it is whole, and whether every decade of it gets
        the same attention.
    maximize
        Whether a greater value is better.
    target, stall, seconds
        It also ends at a feasible value this good, after this many evaluations without a better
        point, or after this long. They are tested after each batch.
    epsilon
        The share of the budget during which a falling level of violation is let pass. Equalities
        need about 0.5.
    """

    def __init__(
        self,
        bounds: Bounds,
        algorithm: Document = "auto",
        budget: int | None = None,
        seed: int | None = 1,
        *,
        x0: ArrayLike | None = None,
        integrality: ArrayLike | None = None,
        log_scale: ArrayLike | None = None,
        maximize: bool = False,
        target: float | None = None,
        stall: int | None = None,
        seconds: float | None = None,
        epsilon: float = 0,
    ) -> None:
        limits = check.box(bounds)
        self._dimension = size = len(limits)
        integers = check.flags("integrality", integrality, size)
        if budget is None:
            budget = EVALUATIONS_A_VARIABLE * max(1, _free_variables(limits, integers))
        self._budget = check.whole("budget", budget, 1, check.LARGEST_BUDGET)
        if seconds is not None and check.real("seconds", seconds) <= 0:
            raise ValueError(check.expected("seconds", "positive", seconds))
        self._asked = 0
        self._core = _core.Optimizer(
            check.variable_table(limits, integers, check.flags("log_scale", log_scale, size)),
            {
                "algorithm": check.algorithm_text(algorithm),
                "budget": self._budget,
                "seed": check.seed_from(seed),
                "starts": _starts(x0, limits, integers),
                "maximize": bool(maximize),
                "target": None if target is None else check.real("target", target),
                "stall": None if stall is None else check.whole("stall", stall, 1, 2**63),
                "seconds": None if seconds is None else check.real("seconds", seconds),
                "epsilon": check.real("epsilon", epsilon),
            },
        )

    @property
    def done(self) -> bool:
        """Whether the search is over."""
        return self._core.done()

    @property
    def result(self) -> Result:
        """The best so far."""
        x, value, violation, evaluations, failures, stopped_by = self._core.result()
        if x.size == 0:
            x = numpy.full(self._dimension, numpy.nan)
        return Result(x, value, evaluations, failures, violation, stopped_by)

    def ask(self) -> Array:
        """A point in each row. They stay the same until `tell`, and there are none once `done`."""
        points = self._core.ask()
        self._asked = len(points)
        return points

    def tell(self, values: ArrayLike, violations: ArrayLike | None = None) -> None:
        """Takes a value for each point of the last `ask`; NaN or infinity fails the point.

        `violations` says by how much each breaks your constraints: 0 or less if it is feasible.
        """
        if self._asked == 0:
            raise RuntimeError("the search is over" if self.done else "tell must follow ask")
        self._core.tell(
            self._one_each("values", values),
            numpy.empty(0) if violations is None else self._one_each("violations", violations),
        )
        self._asked = 0

    def _one_each(self, name: str, numbers: ArrayLike) -> Array:
        array = check.reals(name, numbers)
        if array.size != self._asked or array.squeeze().ndim > 1:
            raise ValueError(f"{name} must have the shape ({self._asked},), not {array.shape}")
        return array.reshape(-1)


def _free_variables(limits: Array, integers: check.Flags) -> int:
    lower, upper = limits.T
    return int(numpy.where(integers, numpy.ceil(lower) < numpy.floor(upper), lower < upper).sum())


def _starts(x0: ArrayLike | None, limits: Array, integers: check.Flags) -> Array:
    if x0 is None:
        return numpy.empty((0, len(limits)))
    starts = numpy.atleast_2d(check.points("x0", x0, len(limits)))
    if not numpy.all((limits[:, 0] <= starts) & (starts <= limits[:, 1])):
        raise ValueError(check.expected("x0", "within the bounds", x0))
    if numpy.any(starts[:, integers] % 1):
        raise ValueError(check.expected("x0", "whole where integrality says so", x0))
    return starts


def minimize(
    func: Callable[..., Any],
    bounds: Bounds,
    algorithm: Document = "auto",
    budget: int | None = None,
    seed: int | None = 1,
    *,
    args: Iterable[Any] = (),
    constraints: Any = (),
    tolerance: float = 1e-4,
    vectorized: bool = False,
    workers: Workers = 1,
    callback: Callable[[Result], Any] | None = None,
    progress: bool | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    log_scale: ArrayLike | None = None,
    maximize: bool = False,
    target: float | None = None,
    stall: int | None = None,
    seconds: float | None = None,
    epsilon: float | None = None,
) -> Result:
    """Finds the least value of `func(x, *args)` within the bounds.

    >>> minimize(lambda x: x @ x, [(-5, 5)] * 3, budget=5000).fun < 1e-6
    True

    NaN or infinity fails a point, and an exception passes through. `Optimizer` describes the
    parameters that are not listed here.

    Parameters
    ----------
    constraints
        Functions g with g(x) <= 0, and SciPy's constraint objects, in any mix. They get one point.
    tolerance
        By how much an equality may be missed. With one, `epsilon` is 0.5 by default.
    vectorized
        Whether `func` takes a point in each row, and returns a value for each.
    workers
        A number of processes, -1 for one a core, a `map`, or an executor. The result does not
        depend on it.
    callback
        Gets the result so far after each batch. A true value or StopIteration ends the search.
    progress
        Whether to show a bar after a second. By default, in a terminal or a notebook.
    """
    function = with_arguments(func, args)
    if callback is not None:
        check.check_callable("callback", callback)
    if vectorized and workers != 1:
        raise ValueError("vectorized and workers exclude each other")
    rules = _constraints(constraints, len(check.box(bounds)))
    if epsilon is None:
        epsilon = EPSILON_FOR_EQUALITIES if any(rule.has_equality() for rule in rules) else 0
    if check.real("tolerance", tolerance) < 0:
        raise ValueError(check.expected("tolerance", "at least 0", tolerance))
    for rule in rules:
        rule.tolerate(tolerance)
    optimizer = Optimizer(
        bounds,
        algorithm,
        budget,
        seed,
        x0=x0,
        integrality=integrality,
        log_scale=log_scale,
        maximize=maximize,
        target=target,
        stall=stall,
        seconds=seconds,
        epsilon=epsilon,
    )
    with spreading(workers, function) as spread, Progress(progress, " evaluations") as bar:
        if vectorized:
            function = vectorised(function, in_columns=False)
        elif spread:
            function = spread_over(spread)
        sides = side_by_side([rule.sides_of_rows for rule in rules])
        objective = Objective(function, bool(vectorized or spread), sides)
        return _search(optimizer, objective, callback, bar)


def _constraints(given: Any, dimension: int) -> list[Constraint]:
    rules = []
    for each in given if isinstance(given, (list, tuple)) else [given]:
        rules += (
            [Constraint(each, -numpy.inf, 0)] if callable(each) else from_scipy(each, dimension)
        )
    return rules


def _search(
    optimizer: Optimizer,
    objective: Objective,
    callback: Callable[[Result], Any] | None,
    bar: Progress,
) -> Result:
    bar.show(0, optimizer._budget)
    while True:
        optimizer._core.run(objective, REPORT_SECONDS if callback is None else 0)
        result = optimizer.result
        bar.show(result.nfev, optimizer._budget, f"best {result.fun:.6g}")
        if (callback is not None and asks_to_stop(callback, result)) or optimizer.done:
            return replace(result, stopped_by=result.stopped_by or "callback")


def asks_to_stop(callback: Callable[[Any], Any], result: object) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True
