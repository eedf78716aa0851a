"""Searching with any of deft's algorithms: `minimize`, and `Optimizer` for a loop of one's own."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Array, Bounds, Document
from ._constraints import measure, side_by_side
from ._objective import Objective, spread_over, vectorised, with_arguments
from ._problem import described
from ._progress import Progress
from ._workers import Workers, spreading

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
        epsilon: float | None = None,
    ) -> None:
        problem = described(
            bounds, algorithm, seed, (), x0, integrality, log_scale, maximize,
            budget=budget, target=target, stall=stall, seconds=seconds, epsilon=epsilon,
        )
        self._asked = 0
        self._core = _core.Search(problem)

    @property
    def done(self) -> bool:
        """Whether the search is over."""
        return self._core.done()

    @property
    def result(self) -> Result:
        """The best so far."""
        return _result_of(self._core)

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


def _result_of(search: _core.Search) -> Result:
    return Result(*search.result())


def minimize(
    func: Callable[..., Any],
    bounds: Bounds,
    algorithm: Document = "auto",
    budget: int | None = None,
    seed: int | None = 1,
    *,
    args: Iterable[Any] = (),
    constraints: Any = (),
    tolerance: float | None = None,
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
    problem = described(
        bounds, algorithm, seed, constraints, x0, integrality, log_scale, maximize, budget=budget,
        target=target, stall=stall, seconds=seconds, epsilon=epsilon, tolerance=tolerance,
    )
    search = _core.Search(problem)
    with spreading(workers, function) as spread, Progress(progress, " evaluations") as bar:
        if vectorized:
            function = vectorised(function, in_columns=False)
        elif spread:
            function = spread_over(spread)
        measure(problem.functions, search)
        values = side_by_side([rule.at_rows for rule in problem.functions])
        objective = Objective(function, bool(vectorized or spread), values)
        bar.show(0, search.budget())
        while not search.done():
            search.run(objective, REPORT_SECONDS if callback is None else 0)
            result = _result_of(search)
            bar.show(result.nfev, search.budget(), f"best {result.fun:.6g}")
            if callback is not None and asks_to_stop(callback, result):
                search.stop()
    return _result_of(search)


def asks_to_stop(callback: Callable[[Any], Any], result: object) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True
