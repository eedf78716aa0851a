"""Prints, as JSON, the microseconds an evaluation of each Python DE on the 30-D sphere.

deft and SciPy have SciPy's defaults, but for a fixed number of generations and no polishing. The
others get the same population, budget and function, and as near to DE/best/1/bin as they offer.
Each figure is the least of several rounds, in which all take turns.
"""

import json
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import minionpy
import numpy
import pygmo
import scipy.optimize
from fcmaes import decpp

import deft

DIMENSION = 30
POPULATION = 15 * DIMENSION
GENERATIONS = 100
BUDGET = POPULATION * (GENERATIONS + 1)
BOUNDS = [(-100.0, 100.0)] * DIMENSION
F, CR = 0.75, 0.7  # the mean of SciPy's dither, and its rate
ROUNDS = 3


def sphere(x: Any) -> Any:
    return x @ x


def sphere_of_columns(points: Any) -> Any:
    return (points * points).sum(axis=0)


# Each contender returns how many points it evaluated.


def like_scipy(solve: Callable[..., Any], function: Callable[..., Any], **settings: Any) -> int:
    result = solve(function, BOUNDS, maxiter=GENERATIONS, tol=0, polish=False, rng=1, **settings)
    return POPULATION * (int(result.nit) + 1)


class PygmoSphere:
    def fitness(self, x: Any) -> list[float]:
        return [x @ x]

    def get_bounds(self) -> tuple[Any, ...]:
        return tuple(zip(*BOUNDS))


def by_pygmo() -> int:
    best_1_bin = 6
    algorithm = pygmo.de(GENERATIONS, F, CR, best_1_bin, ftol=0, xtol=0, seed=1)
    population = pygmo.population(PygmoSphere(), POPULATION, seed=1)
    return int(pygmo.algorithm(algorithm).evolve(population).problem.get_fevals())


def by_minionpy(function: Callable[[list[list[float]]], list[float]]) -> int:
    options = {
        "population_size": POPULATION,
        "mutation_strategy": "best1bin",
        "mutation_rate": F,
        "crossover_rate": CR,
        "x_tol": 0.0,
    }
    solver = minionpy.Differential_Evolution(
        function, BOUNDS, maxevals=BUDGET, seed=1, options=options
    )
    return int(solver.optimize().nfev)


def by_fcmaes() -> int:
    bounds = scipy.optimize.Bounds(*zip(*BOUNDS))
    random = numpy.random.default_rng(1)
    return int(
        decpp.minimize(sphere, DIMENSION, bounds, POPULATION, BUDGET, f=F, cr=CR, rg=random).nfev
    )


def function_alone() -> int:
    x = numpy.ones(DIMENSION)
    for _ in range(BUDGET):
        sphere(x)
    return BUDGET


def contenders() -> dict[str, Callable[[], int]]:
    all_of_them: dict[str, Callable[[], int]] = {
        "function": function_alone,
        "pygmo": by_pygmo,
        "fcmaes": by_fcmaes,
        "minionpy": partial(by_minionpy, lambda rows: [sphere(x) for x in numpy.array(rows)]),
        "minionpy, vectorised": partial(
            by_minionpy, lambda rows: sphere_of_columns(numpy.array(rows).T).tolist()
        ),
    }
    for name, module in {"deft": deft, "SciPy": scipy.optimize}.items():
        solve = partial(like_scipy, module.differential_evolution)
        all_of_them[name] = partial(solve, sphere)
        all_of_them[f"{name}, vectorised"] = partial(
            solve, sphere_of_columns, vectorized=True, updating="deferred"
        )
    return all_of_them


def microseconds(contender: Callable[[], int]) -> float:
    began = time.perf_counter()
    evaluations = contender()
    return 1e6 * (time.perf_counter() - began) / evaluations


if __name__ == "__main__":
    rounds = [
        {name: microseconds(each) for name, each in contenders().items()} for _ in range(ROUNDS)
    ]
    least = {name: min(times[name] for times in rounds) for name in rounds[0]}
    print(json.dumps({"version": scipy.__version__, "microseconds": least}))
