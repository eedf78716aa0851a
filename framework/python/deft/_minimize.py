"""`minimize`: any of deft's algorithms on a function or a problem file."""

import os
import queue
import time
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Array, Bounds, Document, Path
from ._compiled import compiled, is_compiled, source_of
from ._constraints import measure, side_by_side
from ._fingerprint import Depth, fingerprint
from ._names import ByName
from ._objective import (
    Objective, spread_over, to_number, to_residuals, vectorised, with_arguments,
)
from ._problem import Problem, from_bounds, from_document, refuse_flags
from ._progress import Progress
from ._result import Result, result_of
from ._workers import Workers, count_of, is_borrowed, started

if TYPE_CHECKING:
    from scipy import LowLevelCallable

REPORT_SECONDS = 0.1


class _UsualSeed(int):
    """Unlike a seed that the caller gives, it yields to that of a problem file."""


def minimize(
    func: "Callable[..., Any] | LowLevelCallable | Document",
    bounds: Bounds | None = None,
    algorithm: Document | None = None,
    budget: int | None = None,
    seed: int | None = _UsualSeed(1),
    *,
    args: Iterable[Any] = (),
    constraints: Any = (),
    tolerance: float | None = None,
    vectorized: bool = False,
    workers: Workers | None = None,
    callback: Callable[[Result], Any] | None = None,
    progress: bool | None = None,
    x0: Any = None,
    integrality: ArrayLike | None = None,
    log_scale: ArrayLike | None = None,
    maximize: bool | None = None,
    target: float | None = None,
    stall: int | None = None,
    seconds: float | None = None,
    epsilon: float | None = None,
    noise: bool | None = None,
    parallel: int | None = None,
    asynchronous: bool | None = None,
    out: Path | None = None,
) -> Result:
    """Finds the least value of `func(x, *args)` within the bounds, or solves a problem file.

    NaN or infinity fails a point. An exception passes through, as does Ctrl-C; the best point so
    far is then shown, and is the exception's attribute `deft_result`. `Optimizer` describes the
    parameters that are not listed here.

    Parameters
    ----------
    func
        A function; or, without `bounds`, the path of a problem file or a dict with the keys of
        one. The other arguments then replace its keys, or add to its constraints. A compiled
        `double f(int n, double *x)`, as a `scipy.LowLevelCallable` or a Numba `cfunc`, runs without
        the interpreter.
    constraints
        Formulas, functions g with g(x) <= 0, and SciPy's constraint objects, in any mix. They get
        one point.
    vectorized
        Whether `func` takes a point in each row, and returns a value for each. With named
        variables it gets an array for each name.
    workers
        A number of processes, -1 for one a core, a `map`, or an executor. By default it is
        `parallel`. The result does not depend on it, unless the search is asynchronous. For a
        compiled function it is a number of threads.
    asynchronous
        Whether a worker that would have to wait gets a spare point.
    out
        A folder in which each evaluation is stored. The same call continues from there, and
        `deft report` reads it.
    callback
        Gets the result so far after each batch. A true value or StopIteration ends the search.
    progress
        Whether to show a bar after a second. By default, in a terminal or a notebook.

    Examples
    --------
    >>> minimize(lambda x: x @ x, [(-5, 5)] * 3, budget=5000).fun < 1e-6
    True
    >>> density = {"steel": 7.8, "brass": 8.5}
    >>> variables = {"gap": (1, 2), "metal": {"choices": ["brass", "steel"]}}
    >>> minimize(lambda x: x["gap"] * density[x["metal"]], variables, budget=500).x["metal"]
    'steel'
    """
    problem, own = _problem_and_function(func, bounds, algorithm, integrality, log_scale, noise)
    if vectorized and (workers not in (None, 1) or asynchronous):
        other = "asynchronous" if asynchronous else "workers"
        raise ValueError(f"vectorized and {other} exclude each other")
    problem.seed = None if isinstance(seed, _UsualSeed) else check.seed_from(seed)
    problem.set_options(
        budget=budget, maximize=maximize, target=target, stall=stall, seconds=seconds,
        tolerance=tolerance, epsilon=epsilon, noise=noise, parallel=parallel,
        asynchronous=asynchronous,
    )
    if x0 is not None:
        problem.set_starts(x0)
    problem.set_constraints(constraints)
    return solve(problem, own, args, vectorized, workers, callback, progress, out)


def solve(
    problem: Problem,
    own: Callable[..., Any] | None,
    args: Iterable[Any],
    vectorized: bool,
    workers: Workers | None,
    callback: Callable[[Result], Any] | None,
    progress: bool | None,
    out: Path | None,
) -> Result:
    """Searches to the end. `own` is the user's function, unless the problem has an objective."""
    function: Callable[[Array], Any] | None = None
    if is_compiled(own):
        function = compiled(own, args, vectorized)
    elif own is not None:
        function = problem.on_arrays(with_arguments(own, args))
    if callback is not None:
        check.check_callable("callback", callback)
    if function is None:
        _refuse_for_file(
            args=args is not None and tuple(args), vectorized=vectorized,
            constraints=problem.functions, workers=is_borrowed(workers),
        )
    folder = None if out is None else check.path("out", out, "a path")
    if own is not None and folder is not None:
        problem.function = _fingerprint_of(own, args, problem)
    count = 1 if vectorized else None if workers is None else count_of(workers)
    search = _core.Search(problem, count)
    if search.is_asynchronous() and is_borrowed(workers) and not count and search.workers() == 1:
        raise ValueError("asynchronous needs a number or an executor as workers, or else parallel")

    with Progress(progress, " evaluations") as bar:
        run = _Run(problem, search, folder, callback, bar)
        try:
            workers = search.workers() if workers is None else workers
            if function is None:
                run.on_file()
            elif isinstance(function, _core.CompiledFunction):
                run.on_compiled(function, workers)
            else:
                run.on_function(function, vectorized, workers)
        except BaseException as error:
            search.interrupt()
            hand_over(result_of(search, problem.names), error)
            raise
        finally:
            search.close()
    return result_of(search, problem.names)


def _problem_and_function(
    func: Any, bounds: Any, algorithm: Document | None, integrality: Any, log_scale: Any, noise: Any
) -> tuple[Problem, Callable[..., Any] | None]:
    if bounds is not None or not isinstance(func, (str, os.PathLike, Mapping)):
        if not is_compiled(func):
            check.check_callable("func", func)
        return from_bounds(bounds, algorithm, integrality, log_scale, noise), func
    refuse_flags(integrality, log_scale)
    problem, function = from_document(func)
    if algorithm is not None:
        problem.set("algorithm", check.algorithm_keys(algorithm))
    return problem, function


def _refuse_for_file(**given: Any) -> None:
    for name, is_given in given.items():
        if is_given:
            kind = {"constraints": " that are functions", "workers": " other than a number"}
            raise ValueError(f"{name}{kind.get(name, '')} need an objective that is a function")


def _fingerprint_of(function: Callable[..., Any], args: Any, problem: Problem) -> str:
    adapted = [source_of(function), *(rule.function for rule in problem.functions)]
    own = [each.function if isinstance(each, ByName) else each for each in adapted]
    parts = (tuple(args or ()), *(fingerprint("", each, Depth.DATA) for each in own))
    return f"{fingerprint('', parts, Depth.DATA):014x}"


@dataclass
class _Run:
    """Has the points of a search evaluated, and reports how that goes."""

    problem: Problem
    search: _core.Search
    folder: bytes | None
    callback: Callable[[Result], Any] | None
    bar: Progress
    batches: int = 0  # that the callback has seen

    def on_file(self) -> None:
        self._begin(None)
        self.search.run_apart(None, self.search.workers(), self._report, self._interval())

    def on_compiled(self, function: _core.CompiledFunction, workers: Workers) -> None:
        objective = Objective(function, constraints=self._constraints())
        with started(workers, function):
            self._begin(objective)
            by_point = self.search.is_asynchronous() or self.folder is not None
            threads = self.search.workers() if by_point else 1
            self.search.run_apart(objective, threads, self._report, self._interval())

    def on_function(
        self, function: Callable[[Array], Any], vectorized: bool, workers: Workers
    ) -> None:
        constraints = self._constraints()
        is_fit = self.problem.has_sigma is not None
        convert = to_residuals if is_fit else to_number
        with started(workers, function) as pool:
            if vectorized:
                function = vectorised(function, in_columns=False)
            elif pool:
                function = spread_over(pool.spread, convert)
            elif is_fit:
                function = partial(_converted, function, convert)
            objective = Objective(function, bool(vectorized or pool), constraints, is_fit)
            is_asynchronous = self.search.is_asynchronous()
            if is_asynchronous and pool and not pool.submit:
                raise ValueError("asynchronous needs a number or an executor as workers, not a map")
            self._begin(objective)
            if pool and pool.submit and (is_asynchronous or self.folder is not None):
                self._hand_out(pool.submit, convert, constraints, count_of(workers) or numpy.inf)
            while not self.search.done():
                self.search.run(objective, self._interval())
                self._report()

    def _hand_out(
        self,
        submit: Callable[[Array], "Future[Any]"],
        convert: Callable[[object], Any],
        constraints: Callable[[Array], Array] | None,
        count: float,
    ) -> None:
        """Gives each free worker a point, and stores each result as it comes."""
        running: dict[Future[Any], tuple[int, Array, float]] = {}
        finished: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()

        def finish(future: "Future[Any]") -> None:
            number, x, began = running.pop(future)
            seconds, value = time.monotonic() - began, convert(future.result())
            row = numpy.empty(0) if constraints is None else constraints(x[None])[0]
            self.search.finish(number, x, value, row, seconds)

        try:
            while True:
                while len(running) < count and (job := self.search.assign()):
                    future = submit(job[1].copy())
                    running[future] = (*job, time.monotonic())
                    future.add_done_callback(finished.put)
                if not running:
                    return
                finish(finished.get())
                self._report()
        finally:
            for future in list(running):
                if not future.cancel() and future.done() and future.exception() is None:
                    finish(future)

    def _constraints(self) -> Callable[[Array], Array] | None:
        measure(self.problem.functions, self.search)
        return side_by_side([rule.at_rows for rule in self.problem.functions])

    def _begin(self, objective: Objective | None) -> None:
        if self.folder is not None:
            self.search.open(self.folder, objective)
        self.batches = self.search.batches()
        self.bar.show(result_of(self.search, None).nfev, self.search.budget())

    def _interval(self) -> float:
        return REPORT_SECONDS if self.callback is None else 0

    def _report(self) -> None:
        calls_back = self.callback is not None and self.batches < self.search.batches()
        if not calls_back and not self.bar.is_shown:
            return
        self.batches = self.search.batches()
        result = result_of(self.search, self.problem.names)
        self.bar.show(result.nfev, self.search.budget(), f"best {result.fun:.6g}")
        if self.callback is not None and calls_back and asks_to_stop(self.callback, result):
            self.search.stop()


def _converted(function: Callable[[Array], Any], convert: Callable[[object], Any], x: Array) -> Any:
    return convert(function(x))


def asks_to_stop(callback: Callable[[Any], Any], result: object) -> bool:
    try:
        return bool(callback(result))
    except StopIteration:
        return True


def hand_over(result: object, error: BaseException) -> None:
    with suppress(AttributeError):
        error.deft_result = result  # type: ignore[attr-defined]
