"""SciPy's arguments as one of deft's algorithms, and the points that it starts from."""

import numbers
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from ._arguments import Array, Bounds
from ._constraints import Constraint
from ._objective import BadReturn, returned

Generator: TypeAlias = numpy.random.Generator | numpy.random.RandomState

MUTATIONS = {
    "best1": "best/1",
    "best2": "best/2",
    "rand1": "rand/1",
    "rand2": "rand/2",
    "randtobest1": "rand-to-best/1",
    "currenttobest1": "current-to-best/1",
}
CROSSOVERS = {"bin": "binomial", "exp": "exponential"}
STRATEGIES = [mutation + crossover for mutation in MUTATIONS for crossover in CROSSOVERS]
INITIALISATIONS = {"latinhypercube": "latin-hypercube", "random": "uniform"}
SEQUENCES = ("sobol", "halton")
LEAST_POPULATION = 5


class Box:
    """The bounds, and which variables are whole."""

    def __init__(self, bounds: Bounds, integrality: ArrayLike | None) -> None:
        limits = numpy.sort(check.box(bounds))
        self.dimension = len(limits)
        self.integers = check.flags("integrality", integrality, self.dimension)
        self.lower = numpy.where(self.integers, numpy.ceil(limits[:, 0]), limits[:, 0])
        self.upper = numpy.where(self.integers, numpy.floor(limits[:, 1]), limits[:, 1])
        if numpy.any(self.lower > self.upper):
            raise ValueError("One of the integrality constraints has no integer within its bounds")
        # These hold all that rounds to a valid point.
        self.low, self.high = self.lower - self.integers / 2, self.upper + self.integers / 2

    def table(self) -> Array:
        return check.variable_table(numpy.column_stack([self.lower, self.upper]), self.integers)

    def across(self, shares: Array) -> Array:
        return self.low + shares * (self.high - self.low)

    def holds(self, points: Array) -> check.Flags:
        """For each coordinate."""
        return (self.low <= points) & (points <= self.high)

    def nearest(self, points: Array) -> Array:
        return numpy.where(self.integers, points.round(), points).clip(self.lower, self.upper)


def generator(rng: Any, seed: Any) -> Generator:
    """Without either, `numpy.random.seed` decides, as it does for SciPy."""
    if rng is not None and seed is not None:
        raise TypeError("differential_evolution() got multiple values for rng: seed is the same")
    given = seed if rng is None else rng
    if given is None or given is numpy.random:
        return numpy.random.mtrand._rand
    if isinstance(given, (numpy.random.Generator, numpy.random.RandomState)):
        return given
    try:
        if rng is None and isinstance(seed, numbers.Integral):
            return numpy.random.RandomState(int(seed))
        return numpy.random.default_rng(given)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{'seed' if rng is None else 'rng'}: {error}") from None


def whole_seed(rng: Any, seed: Any) -> int | None:
    """A named algorithm takes a number as its seed, as it does under `minimize`."""
    given = seed if rng is None else rng
    return int(given) if isinstance(given, numbers.Integral) and int(given) < 2**64 else None


def rounding(constraints: list[Constraint], box: Box) -> float:
    """By how much a point that was moved onto the linear constraints can miss them."""
    reach = numpy.maximum(-box.lower, box.upper)
    matrices = [rule.matrix for rule in constraints if rule.matrix is not None]
    sizes = [float(numpy.max(abs(matrix).dot(reach), initial=0)) for matrix in matrices]
    return 1e-14 * max(sizes, default=0)


def first_population(
    box: Box, popsize: int, init: str | ArrayLike, x0: ArrayLike | None, random: Generator
) -> tuple[int, Array]:
    """Its size, and those of its points that deft's initialisation does not place."""
    free = max(1, int(numpy.sum(box.low < box.high)))
    size = max(LEAST_POPULATION, check.whole("popsize", popsize) * free)
    if not isinstance(init, str):
        points = check.reals("init", init)
        if points.shape[1:] != (box.dimension,) or len(points) < LEAST_POPULATION:
            raise ValueError(
                f"init must have the shape (S > 4, {box.dimension}), not {points.shape}"
            )
        if numpy.isnan(points).any():
            raise ValueError("init holds NaN")
        size = len(points)
    elif init in SEQUENCES:
        from scipy.stats import qmc

        size = 1 << (size - 1).bit_length() if init == "sobol" else size
        sequence: Any = qmc.Sobol if init == "sobol" else qmc.Halton
        points = box.across(sequence(box.dimension, seed=random).random(size))
    elif init in INITIALISATIONS:
        points = numpy.empty((0, box.dimension))
    else:
        names = [*INITIALISATIONS, *SEQUENCES]
        raise ValueError(check.expected("init", f"an array or one of {names}", init))
    if x0 is not None:
        points = numpy.vstack([_guess(box, x0), points[1:]])
    return size, box.nearest(points)


def _guess(box: Box, x0: ArrayLike) -> Array:
    x = check.reals("x0", x0).reshape(-1)
    if x.size not in (1, box.dimension):
        raise ValueError(f"x0 must have the shape ({box.dimension},), not {numpy.shape(x0)}")
    if not numpy.all(box.holds(x) | (box.low == box.high) & ~numpy.isnan(x)):
        raise ValueError("Some entries in x0 lay outside the specified bounds")
    return numpy.broadcast_to(x, box.dimension)


def initialisation(init: str | ArrayLike) -> str:
    return INITIALISATIONS.get(init, "uniform") if isinstance(init, str) else "uniform"


def adaptation(mutation: ArrayLike, recombination: float) -> dict[str, Any]:
    scale = check.reals("mutation", mutation).reshape(-1)
    if scale.size not in (1, 2) or not numpy.all((0 <= scale) & (scale < 2)):
        raise ValueError(check.expected("mutation", "a number in [0, 2), or two", mutation))
    rate = min(max(check.real("recombination", recombination), 0), 1)
    least, most = float(scale.min()), float(scale.max())
    if least == most:
        return {"type": "fixed", "F": least, "CR": rate}
    return {"type": "formula", "F": f"uniform_g({least}, {most})", "CR": rate}


def named_strategy(name: str, controls: dict[str, Any], size: int) -> dict[str, Any]:
    if not isinstance(name, str) or name not in STRATEGIES:
        raise ValueError(check.expected("strategy", f"callable or one of {STRATEGIES}", name))
    if name.startswith("rand2") and size == LEAST_POPULATION:
        raise ValueError(f"the strategy {name} needs 6 individuals; raise popsize")
    return {
        "type": "de",
        "mutation": MUTATIONS[name[:-3]],
        "crossover": CROSSOVERS[name[-3:]],
        "adaptation": controls,
        "repair": "random",
    }


def trial_maker(
    strategy: Callable[..., Any], box: Box, random: Generator
) -> Callable[[list[int], Array], Array]:
    """A user's strategy, as binding/scipy_parts.hpp calls it."""

    def trial(candidate: int, population: Array) -> Array:
        x = returned("strategy", strategy(candidate, population, rng=random))
        if x.shape != (box.dimension,):
            raise BadReturn(f"strategy must return the shape ({box.dimension},), not {x.shape}")
        return x.copy()

    def trials(candidates: list[int], population: Array) -> Array:
        points = numpy.array([trial(candidate, population) for candidate in candidates])
        inside = box.holds(points)
        if not inside.all():
            points = numpy.where(inside, points, box.across(random.uniform(size=points.shape)))
        return box.nearest(points)

    return trials
