"""`least_squares`: a fit within bounds that needs no starting guess."""

from collections.abc import Callable, Iterable
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments as check
from ._arguments import Bounds, Document, Path
from ._minimize import solve
from ._problem import from_bounds
from ._result import Result
from ._workers import Workers


def least_squares(
    func: Callable[..., ArrayLike],
    bounds: Bounds,
    algorithm: Document | None = None,
    budget: int | None = None,
    seed: int | None = 1,
    *,
    args: Iterable[Any] = (),
    absolute_sigma: bool = False,
    constraints: Any = (),
    tolerance: float | None = None,
    workers: Workers | None = None,
    callback: Callable[[Result], Any] | None = None,
    progress: bool | None = None,
    x0: Any = None,
    integrality: ArrayLike | None = None,
    log_scale: ArrayLike | None = None,
    target: float | None = None,
    stall: int | None = None,
    seconds: float | None = None,
    parallel: int | None = None,
    asynchronous: bool | None = None,
    out: Path | None = None,
) -> Result:
    """Finds the least sum of squares of the residuals `func(x, *args)` within the bounds.

    The result's `fun` is the sum of squares, and it has `stderr` and `covariance`. Every call of
    `func` counts towards the budget. Without a budget, the search ends once independent starts keep
    finding the same optimum. `minimize` describes the parameters that are not listed here.

    Parameters
    ----------
    func
        Returns an array of residuals, as many at every point.
    absolute_sigma
        Whether `func` has divided each residual by its known standard deviation. If not, the
        standard errors are scaled by the scatter of the residuals.

    Examples
    --------
    >>> import numpy
    >>> t, y = numpy.array([0, 1, 2, 3]), numpy.array([3.02, 1.47, 0.75, 0.36])
    >>> fit = least_squares(lambda x: x[0] * numpy.exp(-x[1] * t) - y, [(0, 10), (0, 10)])
    >>> print(f"{fit.x[1]:.3f} ± {fit.stderr[1]:.3f}")
    0.708 ± 0.008
    """
    check.check_callable("func", func)
    problem = from_bounds(bounds, algorithm, integrality, log_scale, noise=False)
    problem.has_sigma = check.flag("absolute_sigma", absolute_sigma)
    problem.seed = check.seed_from(seed)
    problem.set_options(
        budget=budget, target=target, stall=stall, seconds=seconds, tolerance=tolerance,
        parallel=parallel, asynchronous=asynchronous,
    )
    if x0 is not None:
        problem.set_starts(x0)
    problem.set_constraints(constraints)
    return solve(problem, func, args, False, workers, callback, progress, out)
