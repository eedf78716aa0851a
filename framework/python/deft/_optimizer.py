"""`Optimizer`, for a loop of one's own."""

import copy
import json
import threading
import zlib
from array import array
from contextlib import suppress
from typing import Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Array, Bounds, Document
from ._constraints import TRUTH_VALUE, has_truth_value, Constraint
from ._problem import from_bounds
from ._result import Result, result_of

PICKLE_FORMAT = 1
NOTHING = numpy.empty(0)


class _Guard:
    """Refuses a second thread, which would corrupt the search."""

    def __init__(self) -> None:
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        if not self._lock.acquire(False):
            raise RuntimeError("this Optimizer is in use by another thread")

    def __exit__(self, *exception: object) -> None:
        self._lock.release()


class Optimizer:
    """A search whose evaluations are yours: until `done`, `ask` for points and `tell` values.

    It can be pickled or copied at any time, and then goes on as the original would.

    Parameters
    ----------
    bounds
        A (min, max) pair for each variable, or SciPy's `Bounds`. Equal ones fix the variable. Or a
        dict by name, whose entries are pairs or have the keys of a problem file's variable, such as
        {"choices": ["steel", "brass"]}. Points are then dicts too.
    algorithm
        A name from `deft list`, the path of a YAML file, or a dict with the keys of one. By default
        it is "auto".
    budget
        The most evaluations. By default it is 10,000 for each free variable.
    seed
        The same seed gives the same search. None draws one.
    x0
        A point for the first population, several, or the path of a CSV file or of an `out` folder.
    integrality, log_scale
        For all variables or for each: whether it is whole, and whether every decade of it gets
        the same attention.
    maximize
        Whether a greater value is better.
    target, stall, seconds
        It also ends at a feasible value this good, after this many evaluations without a better
        point, or after this long. The first two are tested after each batch.
    constraints
        Formulas such as "x[1] + x[2] <= 1", and SciPy's `LinearConstraint`. Linear ones are met by
        construction. `tell` takes the values of any others.
    tolerance
        By how much an equality may be missed; by default 1e-4.
    epsilon
        The share of the budget during which a falling level of violation is let pass. It is 0.5 if
        `constraints` has an equality. Give that yourself if only `tell` has one.
    noise
        Whether the same point gives different values. The result is then a mean.
    parallel
        Fills each batch up to a multiple of this many points.

    Examples
    --------
    >>> optimizer = Optimizer([(-5, 5)] * 3, budget=5000)
    >>> while not optimizer.done:
    ...     points = optimizer.ask()
    ...     optimizer.tell((points**2).sum(axis=1))
    >>> optimizer.result.fun < 1e-6
    True
    """

    def __init__(
        self,
        bounds: Bounds,
        algorithm: Document | None = None,
        budget: int | None = None,
        seed: int | None = 1,
        *,
        x0: Any = None,
        integrality: ArrayLike | None = None,
        log_scale: ArrayLike | None = None,
        maximize: bool = False,
        target: float | None = None,
        stall: int | None = None,
        seconds: float | None = None,
        constraints: Any = (),
        tolerance: float | None = None,
        epsilon: float | None = None,
        noise: bool | None = None,
        parallel: int | None = None,
    ) -> None:
        arguments = {name: value for name, value in locals().items() if name != "self"}
        problem = from_bounds(bounds, algorithm, integrality, log_scale, noise)
        problem.seed = arguments["seed"] = check.seed_from(seed)
        problem.set_options(
            budget=budget, maximize=maximize, target=target, stall=stall, seconds=seconds,
            tolerance=tolerance, epsilon=epsilon, noise=noise, parallel=parallel,
        )
        if x0 is not None:
            problem.set_starts(x0)
        problem.set_constraints(constraints)
        if problem.functions:
            raise ValueError("constraints must be formulas or linear; give others to `tell`")
        problem.rules += [Constraint(len, [], [])] * 2  # the first `tell` gives their sizes
        self._names = problem.names
        self._core = _core.Search(problem, 1)
        self._core.ask()
        self._guard = _Guard()
        self._asked = 0
        self._widths: tuple[int, int] | None = None  # of the told inequalities and equalities

        # An algorithm's state cannot be saved, so a copy replays what this one was told.
        with suppress(Exception):
            arguments = copy.deepcopy(arguments)
        self._arguments = arguments
        self._log = array("d")
        self._asked_checksum = self._checksum = 0  # of the points

    @property
    def done(self) -> bool:
        """Whether the search is over."""
        with self._guard:
            return self._core.done()

    @property
    def result(self) -> Result:
        """The best so far."""
        with self._guard:
            return result_of(self._core, self._names)

    def ask(self) -> Any:
        """A point in each row, or a list of dicts.

        The points stay the same until `tell`, and there are none once the search is `done`.
        """
        with self._guard:
            points = self._ask()
        return points if self._names is None else [self._names(x) for x in points]

    def tell(
        self,
        values: ArrayLike,
        violations: ArrayLike | None = None,
        *,
        constraints: ArrayLike | None = None,
        equalities: ArrayLike | None = None,
    ) -> None:
        """Takes a value for each point of the last `ask`; NaN or infinity fails the point.

        `constraints` and `equalities` have a row for each point, with the value of each g <= 0 and
        of each h = 0. Every call needs as many. The default algorithm does far more with those than
        with `violations`, which only says by how much each point breaks all constraints together.
        """
        with self._guard:
            if self._asked == 0:
                over = self._core.done()
                raise RuntimeError("the search is over" if over else "tell must follow ask")
            if violations is not None and self._core.is_noisy():
                raise ValueError("with noise, tell needs constraints in place of violations")
            for name, given in (("constraints", constraints), ("equalities", equalities)):
                if given is not None and has_truth_value(given):
                    raise TypeError(f"one of {name} {TRUTH_VALUE}")
            told = self._one_each("values", values)
            broken = NOTHING if violations is None else self._one_each("violations", violations)
            g = self._row_each("constraints", constraints)
            h = self._row_each("equalities", equalities)
            self._set_widths(g.shape[1], h.shape[1])
            self._tell(told, broken, numpy.hstack((g, h)) if h.size else g, None)

    def __getstate__(self) -> dict[str, Any]:
        with self._guard:
            return {
                "format": PICKLE_FORMAT,
                "arguments": {**self._arguments, "algorithm": json.loads(self._core.algorithm())},
                "widths": self._widths,
                "log": self._log.tobytes(),
                "checksum": self._checksum,
                "has_asked": self._asked > 0,
                "best": result_of(self._core, None).x.tolist(),
            }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > PICKLE_FORMAT:
            raise ValueError("this Optimizer was pickled by a newer deft")
        Optimizer.__init__(self, **state["arguments"])
        log = numpy.frombuffer(state["log"])
        if state["widths"] is not None:
            self._set_widths(*state["widths"])
        # Each batch has its time, the sizes of its values and violations, those, and its rows.
        while log.size > 0 and len(self._ask()) == log[1]:
            size, broken = int(log[1]), int(log[2])
            ends = numpy.cumsum([3, size, broken, size * sum(state["widths"])])
            head, values, violations, rows, log = numpy.split(log, ends)
            self._tell(values, violations, rows.reshape(size, -1), head[0])
        if log.size > 0 or self._checksum != state["checksum"]:
            raise ValueError(
                "this Optimizer asks for other points here than where it was pickled, so it cannot"
                f" go on. Its best point was {state['best']}"
            )
        if state["has_asked"]:
            self._ask()

    def _ask(self) -> Array:
        points = self._core.ask()
        self._asked = len(points)
        self._asked_checksum = zlib.crc32(points.data, self._checksum) if len(points) else 0
        return points

    def _tell(self, values: Array, violations: Array, rows: Array, seconds: float | None) -> None:
        seconds = self._core.tell(values, violations, rows, seconds)
        self._log.extend((seconds, len(values), len(violations)))
        self._log.frombytes(values.tobytes() + violations.tobytes() + rows.tobytes())
        self._asked, self._checksum = 0, self._asked_checksum

    def _set_widths(self, inequalities: int, equalities: int) -> None:
        if self._widths is None:
            self._widths = inequalities, equalities
            below = numpy.tile([-numpy.inf, 0], (inequalities, 1))
            self._core.set_limits([below, numpy.zeros((equalities, 2))])
        elif self._widths != (inequalities, equalities):
            raise ValueError(
                f"constraints and equalities must have {self._widths[0]} and {self._widths[1]}"
                f" columns, as in the first tell, not {inequalities} and {equalities}"
            )

    def _one_each(self, name: str, numbers: ArrayLike) -> Array:
        given = check.reals(name, numbers)
        if given.size != self._asked or given.squeeze().ndim > 1:
            hint = "; `constraints` takes a row for each point" if name == "violations" else ""
            wanted = f"the shape ({self._asked},)"
            raise ValueError(f"{name} must have {wanted}, not {given.shape}{hint}")
        return given.reshape(-1)

    def _row_each(self, name: str, rows: ArrayLike | None) -> Array:
        if rows is None:
            return numpy.empty((self._asked, 0))
        given = check.reals(name, rows)
        if given.ndim not in (1, 2) or len(given) != self._asked:
            raise ValueError(f"{name} must have the shape ({self._asked}, M), not {given.shape}")
        return given[:, None] if given.ndim == 1 else given
