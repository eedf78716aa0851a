"""The iterations of `differential_evolution`, and the polishing after them."""

import importlib
import inspect
import math
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy
from scipy.optimize import Bounds, OptimizeResult, minimize

from . import _core
from ._arguments import Array
from ._constraints import Constraint
from ._minimize import asks_to_stop, hand_over
from ._objective import Objective
from ._scipy_settings import Box

EPSILON = sys.float_info.epsilon

# Callers compare these with SciPy's.
CONVERGED = "Optimization terminated successfully."
EXHAUSTED = "Maximum number of iterations has been exceeded."
STOPPED = "callback function requested stop early"
INTERRUPTED = "The search was interrupted."


def taking_result(callback: Callable[..., Any]) -> Callable[[Any], Any]:
    """The names of its parameters tell which of the two forms a callback has."""
    options: dict[str, Any] = {}
    if sys.version_info >= (3, 14):  # it would work the annotations out, which may name nothing
        options["annotation_format"] = importlib.import_module("annotationlib").Format.FORWARDREF
    try:
        names = set(inspect.signature(callback, **options).parameters)
    except ValueError:
        names = set()
    if names == {"intermediate_result"}:
        return lambda result: callback(intermediate_result=result)
    return lambda result: callback(result.x.copy(), result.convergence)


@dataclass
class Solver:
    evolution: _core.Evolution
    objective: Objective
    constraints: list[Constraint]
    rounding: float
    """A constraint that is broken by no more than this counts as met."""
    size: int
    """The trials of one iteration."""
    nfev: Callable[[], int]
    disp: bool
    nit: int = 0

    def solve(self, tol: float, atol: float, callback: Callable[..., Any] | None) -> Any:
        try:
            return self._iterate(tol, atol, callback)
        except BaseException as error:
            self.evolution.show_best()
            hand_over(self._result(INTERRUPTED, False, judged=False), error)
            raise

    def _iterate(self, tol: float, atol: float, callback: Callable[..., Any] | None) -> Any:
        notify = None if callback is None else taking_result(callback)
        self.evolution.advance(self.objective, self.size)
        while not self.evolution.spent():
            self.evolution.advance(self.objective, self.size)
            self.nit += 1
            mean, deviation = self.evolution.moments()
            if self.disp:
                energies = self.evolution.population()[1]
                print(f"differential_evolution step {self.nit}: f(x)= {energies[0]}")
            if notify is not None:
                result = self._result("in progress", True)
                result.success = not result.get("maxcv", 0)
                spread = deviation / (abs(mean) + EPSILON) if math.isfinite(mean) else math.inf
                result.convergence = tol / (spread + EPSILON)
                if asks_to_stop(notify, result):
                    return self._result(STOPPED, False)
            if math.isfinite(mean) and deviation <= atol + tol * abs(mean):
                return self._result(CONVERGED, True)
        return self._result(EXHAUSTED, False)

    def polish(
        self, result: Any, box: Box, constraints: Any, own: Callable[..., Any] | None, func: Any
    ) -> None:
        """As in SciPy, the user's `own` polisher gets `func` as it is, without `args`."""
        if result.get("maxcv", 0) > 0:
            warnings.warn(
                "differential evolution didn't find a solution satisfying the constraints,"
                " so polishing starts from the least infeasible one",
                stacklevel=3,
            )
        if own is None:
            method = "trust-constr" if self.constraints else "L-BFGS-B"
            own, func = partial(minimize, method=method), self.objective
            if self.disp:
                print(f"Polishing solution with '{method}'")
        lower, upper = (numpy.where(box.integers, result.x, end) for end in (box.lower, box.upper))
        polished = own(func, result.x.copy(), bounds=Bounds(lower, upper), constraints=constraints)
        if not isinstance(polished, OptimizeResult):
            raise ValueError(
                "The result from a user defined polishing function must be an OptimizeResult"
            )
        result.nfev += polished.get("nfev", 0)
        inside = numpy.all((lower <= polished["x"]) & (polished["x"] <= upper))
        if polished["fun"] < result.fun and polished["success"] and inside:
            result.update(x=polished["x"], fun=polished["fun"], jac=polished.get("jac"))
            result.population[0], result.population_energies[0] = result.x, result.fun
            self._note_violations(result)

    def _result(self, message: str, success: bool, judged: bool = True) -> Any:
        population, energies = self.evolution.population()
        result = OptimizeResult(
            x=population[0].copy(),
            fun=energies[0],
            nfev=self.nfev(),
            nit=self.nit,
            message=message,
            success=success,
            population=population,
            population_energies=energies,
        )
        if judged:
            self._note_violations(result)
        return result

    def _note_violations(self, result: Any) -> None:
        if self.constraints:
            excesses = [rule.excess(rule.at(result.x)) for rule in self.constraints]
            result.constr = [numpy.where(each > self.rounding, each, 0) for each in excesses]
            result.maxcv = result.constr_violation = numpy.concatenate(result.constr).max(initial=0)


class Counted:
    """For a vectorised function, SciPy's `nfev` is the number of calls."""

    def __init__(self, function: Callable[[Array], Array]) -> None:
        self._function = function
        self._calls = 0

    def __call__(self, points: Array) -> Array:
        self._calls += 1
        return self._function(points)

    def calls(self) -> int:
        return self._calls


def judge_feasibility(result: Any) -> None:
    if result.get("maxcv", 0) > 0:
        result.success = False
        result.message = f"The solution does not satisfy the constraints, MAXCV = {result.maxcv}"
