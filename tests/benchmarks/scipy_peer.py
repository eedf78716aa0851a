"""Prints the nanoseconds an evaluation of SciPy's vectorised DE/rand/1/bin on the sphere."""

import sys
import time

import numpy
from scipy.optimize import differential_evolution

INDIVIDUALS = 100


def nanoseconds(dimension: int, budget: int) -> float:
    start = numpy.random.default_rng(1).uniform(-100, 100, (INDIVIDUALS, dimension))
    began = time.perf_counter()
    result = differential_evolution(
        lambda points: (points * points).sum(axis=0),
        [(-100, 100)] * dimension,
        strategy="rand1bin",
        mutation=0.5,
        recombination=0.9,
        init=start,
        maxiter=budget // INDIVIDUALS - 1,
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        seed=1,
    )
    return 1e9 * (time.perf_counter() - began) / (INDIVIDUALS * (int(result.nit) + 1))


if __name__ == "__main__":
    print(nanoseconds(int(sys.argv[1]), int(sys.argv[2])))
