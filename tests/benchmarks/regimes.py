"""Prints the share of targets that an algorithm reaches with few evaluations, noise or choices.

The targets are the 51 errors from 1e2 down to 1e-8. Each problem and instance has one run.
"""

import json
import sys
from collections.abc import Callable, Iterable
from multiprocessing import Pool
from typing import Any

import cocoex
import deft
import numpy

TARGETS = 10.0 ** numpy.linspace(2, -8, 51)
NOT_SEPARABLE = range(6, 25)
UNDER_NOISE = [1, 6, 7, 8, 10, 14, 17, 21]
WITH_CHOICES = ["additive", "coupled", "catalogue", "chain"]
BOX = (-5.0, 5.0)

# It takes the real variables, and the position of each choice among its options.
MixedFunction = Callable[[Any, Any], float]


def bbob_error(function: int, dimension: int, instance: int) -> Callable[[Any], float]:
    problem = cocoex.BareProblem("bbob", function, dimension, instance)
    least = problem.best_value()
    return lambda x: float(problem(x) - least)


def scarce(
    algorithm: str, function: int, instance: int, dimension: int, budget: int, workers: int
) -> float:
    error = bbob_error(function, dimension, instance)
    seed = 1000 * instance + function
    box = [BOX] * dimension
    result = deft.minimize(error, box, algorithm, budget, seed, parallel=workers, workers=1)
    return float(result.fun)


def noisy(
    algorithm: str, function: int, instance: int, kind: str, budget: int, is_told: bool
) -> float:
    """The true error at the point that is returned, at D = 5."""
    error = bbob_error(function, 5, instance)
    seed = 1000 * instance + function
    normal = numpy.random.default_rng(seed + 7).standard_normal

    def draw(x: Any) -> float:
        return error(x) + normal() if kind == "additive" else error(x) * (1 + 0.2 * normal())

    return error(deft.minimize(draw, [BOX] * 5, algorithm, budget, seed, noise=is_told).x)


def mixed_problem(name: str, instance: int) -> tuple[MixedFunction, int, list[int]]:
    """A function whose least value is 0, its number of reals, and the size of each choice."""
    random = numpy.random.default_rng(instance)
    if name == "additive":  # A bowl, and a cost for each option.
        centre = random.uniform(-4, 4, 4)
        cost = numpy.array([random.permutation(5) for _ in range(4)])
        return lambda x, c: ((x - centre) ** 2).sum() + cost[range(4), c].sum(), 4, [5] * 4
    if name == "coupled":  # Each option also moves the bowl.
        centre = random.uniform(-3, 3, 4)
        cost = numpy.array([random.permutation(5) for _ in range(3)])
        shift = random.uniform(-0.6, 0.6, (3, 5, 4))

        def coupled(x: Any, c: Any) -> float:
            offset = x - centre - shift[range(3), c].sum(0)
            return float(offset @ offset + cost[range(3), c].sum())

        return coupled, 4, [5] * 3
    if name == "catalogue":  # Two coordinates of f14 come from shuffled lists.
        error = bbob_error(14, 5, instance)
        best = cocoex.BareProblem("bbob", 14, 5, instance).best_parameter()
        lists = numpy.array(
            [random.permutation([best[j], *random.uniform(*BOX, 19)]) for j in range(2)]
        )
        return lambda x, c: error(numpy.r_[lists[range(2), c], x]), 3, [20, 20]
    # A bowl, and a cost for each pair of neighbouring choices.
    centre = random.uniform(-4, 4, 2)
    pairs = random.uniform(0, 2, (9, 4, 4))
    least = numpy.zeros(4)
    for pair in pairs:
        least = (least[:, None] + pair).min(0)

    def chain(x: Any, c: Any) -> float:
        return float(((x - centre) ** 2).sum() + pairs[range(9), c[:-1], c[1:]].sum() - least.min())

    return chain, 2, [4] * 10


def choices(algorithm: str, name: str, instance: int, budget: int) -> float:
    function, reals, sizes = mixed_problem(name, instance)
    variables: dict[str, Any] = {f"x{j}": BOX for j in range(reals)}
    variables |= {f"c{j}": {"choices": list(range(size))} for j, size in enumerate(sizes)}

    def by_name(point: dict[str, Any]) -> float:
        numbers = numpy.array(list(point.values()), float)
        return function(numbers[:reals], numbers[reals:].astype(int))

    return float(deft.minimize(by_name, variables, algorithm, budget, instance).fun)


def shares(
    run: Callable[..., float],
    algorithm: str,
    problems: Iterable[Any],
    instances: range,
    *setting: Any,
) -> Any:
    """The share of the targets, with a row for each problem and a column for each instance."""
    runs = [(algorithm, each, instance, *setting) for each in problems for instance in instances]
    with Pool() as pool:
        errors = numpy.array(pool.starmap(run, runs, 1))
    return (errors[:, None] <= TARGETS).mean(1).reshape(-1, len(instances))


def main() -> None:
    regimes: dict[str, tuple[Callable[..., float], Iterable[Any]]] = {
        "scarce": (scarce, NOT_SEPARABLE),
        "noisy": (noisy, UNDER_NOISE),
        "choices": (choices, WITH_CHOICES),
    }
    regime, instances, *setting = json.loads(sys.argv[1])
    run, problems = regimes[regime]
    print(shares(run, "auto", problems, range(1, instances + 1), *setting).mean())


if __name__ == "__main__":
    main()
