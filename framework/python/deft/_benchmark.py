"""The suites' functions, for trying an optimiser of one's own."""

from functools import partial
from typing import Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Array


class Benchmark:
    """One function of a suite. Each method takes a point, or a point in each row.

    Parameters
    ----------
    suite, function
        A name from `deft list`, and a number from 1.
    dimension
        It may be left out if the function has only one.
    instance
        As in an experiment. Without it, the official data is used; `deft data` installs that.
    noise, seed
        Whether a noisy function has its noise, and the seed of that. None draws one.

    Attributes
    ----------
    bounds
        A (min, max) row for each variable. For a function without bounds it is where to start.
    optimum
        The least value.

    Examples
    --------
    >>> f = Benchmark("cec2017", 5, dimension=10, instance=1)
    >>> f(numpy.zeros((100, 10))).shape, f.optimum
    ((100,), 500.0)
    """

    def __init__(
        self,
        suite: str,
        function: int,
        dimension: int | None = None,
        instance: int | None = None,
        *,
        noise: bool = True,
        seed: int | None = 1,
    ) -> None:
        if not isinstance(suite, str):
            raise TypeError(check.expected("suite", "a name", suite))
        self._core = _core.Benchmark(
            suite,
            check.whole("function", function, 1, 2**53),
            None if dimension is None else check.whole("dimension", dimension, 1, 2**53),
            None if instance is None else check.whole("instance", instance, 0, 2**53),
            check.seed_from(seed),
        )
        self._which = (suite, function, dimension, instance)
        self._noise, self._seed = bool(noise), seed
        self.bounds = self._core.bounds()
        self.dimension = len(self.bounds)
        self.optimum = self._core.optimum()

    def __call__(self, x: ArrayLike) -> Any:
        """The value: a float for a point, and an array for rows."""
        return self.error(x) + self.optimum

    def error(self, x: ArrayLike) -> Any:
        """The value less the optimum, without the rounding that adding the optimum brings."""
        return self._column(x, 0, self._noise)

    def violation(self, x: ArrayLike) -> Any:
        """By how much the constraints are broken in all; 0 for a feasible point."""
        return self._column(x, 1, False)

    def constraints(self, x: ArrayLike) -> tuple[Array, Array]:
        """The values of the inequalities g <= 0, and those of the equalities h = 0."""
        points = check.points("x", x, self.dimension)
        values, inequalities = self._core.constraints(numpy.atleast_2d(points))
        if points.ndim == 1:
            values = values[0]
        return values[..., :inequalities], values[..., inequalities:]

    def _column(self, x: ArrayLike, column: int, noise: bool) -> Any:
        points = check.points("x", x, self.dimension)
        values = self._core.evaluate(points.reshape(-1, self.dimension), noise)[column]
        return values.item() if points.ndim == 1 else values

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Benchmark, noise=self._noise, seed=self._seed), self._which

    def __repr__(self) -> str:
        return f"Benchmark{self._which}"
