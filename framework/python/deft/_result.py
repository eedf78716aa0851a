"""What a search has found."""

import json
from dataclasses import dataclass, field
from typing import Any

import numpy

from . import _core
from ._arguments import Array
from ._names import Names

MESSAGES = {
    "": "The search goes on.",
    "budget": "The budget is spent.",
    "time": "The time is up.",
    "target": "The target is reached.",
    "stall": "The search has stalled.",
    "callback": "The callback asked to stop.",
    "exhausted": "No point is left to evaluate.",
    "failures": "Too many evaluations in a row have failed.",
    "interrupt": "The search was interrupted.",
    "converged": "Independent starts kept finding the same optimum.",
}


@dataclass(frozen=True, eq=False)
class Result:
    """The best feasible point so far, or else the least infeasible."""

    x: Any
    """An array, or a dict if the variables have names. All NaN until an evaluation succeeds."""
    fun: float
    nfev: int
    failures: int
    """The evaluations that gave NaN or infinity."""
    violation: float
    """The sum over the constraints; 0 if x is feasible."""
    stopped_by: str
    """Such as "budget" or "target", as the manual lists. It is empty while the search goes on."""
    samples: int = 1
    """With noise, `fun` is the mean of this many evaluations once the search has ended."""
    standard_error: float | None = None
    """That of the mean, if there are several samples."""
    details: dict[str, Any] = field(default_factory=dict, repr=False)
    """What `deft minimize --json` prints, such as "outputs"; empty while the search goes on."""
    fault: str = field(default="", repr=False)
    """Why evaluations failed, if all did or if that ended the search."""

    @property
    def stderr(self) -> Any:
        """A fit's standard errors, in the form of `x`; None if it is no fit or has not ended.

        A variable that is fixed, discrete, on a bound or not determined by the data has NaN.
        """
        errors = self.details.get("standard_errors")
        if errors is None:
            return None
        named = {name: numpy.array(error, dtype=float)[()] for name, error in errors.items()}
        return named if isinstance(self.x, dict) else named["x"]

    @property
    def covariance(self) -> Array | None:
        """A fit's covariance matrix, with the elements of `x` in order, and NaN as in `stderr`."""
        if "standard_errors" not in self.details:
            return None
        errors = {
            f"{name}[{i + 1}]" if isinstance(entry, list) else name: error
            for name, entry in self.details["standard_errors"].items()
            for i, error in enumerate(entry if isinstance(entry, list) else [entry])
        }
        rows = self.details["correlations"]
        correlations = [[rows.get(one, {}).get(other) for other in errors] for one in errors]
        sizes = numpy.array(list(errors.values()), dtype=float)
        covariance: Array = numpy.array(correlations, dtype=float) * numpy.outer(sizes, sizes)
        return covariance

    @property
    def success(self) -> bool:
        """Whether x is a feasible point with a finite value."""
        return self.failures < self.nfev and self.violation == 0

    @property
    def message(self) -> str:
        """Why the search ended, and what is wrong if it has no success."""
        message = MESSAGES[self.stopped_by]
        if self.fault and not self.fault.endswith("NaN or infinite"):
            return f"{message} {self.fault[0].upper()}{self.fault[1:]}"
        if 0 < self.nfev == self.failures:
            return f"{message} All {self.nfev} evaluations gave NaN or infinity."
        if self.violation > 0:
            return f"{message} No point was feasible."
        warnings = self.details.get("warnings", []) if "rows" in self.details else []
        return " ".join([message, *(f"Warning: {text}." for text in warnings)])


def result_of(search: _core.Search, names: Names | None) -> Result:
    x, fun, nfev, failures, violation, stopped_by, samples, error, fault, details = search.result()
    point: Any = x
    if names is not None:
        point = names(x) if failures < nfev else {each.name: fun for each in names.declarations}
    return Result(
        point, fun, nfev, failures, violation, stopped_by, samples,
        error if samples > 1 else None, json.loads(details) if details else {}, fault,
    )
