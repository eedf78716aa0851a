"""Prints, as JSON, how long SciPy takes to fit a model in NumPy to a CSV file of t and y."""

import json
import sys
import time

import numpy
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

Vector = NDArray[numpy.float64]

INDIVIDUALS_PER_VARIABLE = 15


def main(model: str, path: str, budget: str) -> None:
    t, y = numpy.ascontiguousarray(numpy.loadtxt(path, delimiter=",", skiprows=1, unpack=True))

    def decay(x: Vector) -> float:
        errors = x[0] * numpy.exp(-x[1] * t) - y
        return float(errors @ errors)

    def wave(x: Vector) -> float:
        errors = x[0] * numpy.exp(-x[1] * t) * numpy.cos(x[2] * t + x[3]) - y
        return float(errors @ errors)

    bounds = [(0, 10), (0, 5), (0, 20), (-3, 3)][: 2 if model == "decay" else 4]
    began = time.perf_counter()
    result = differential_evolution(
        decay if model == "decay" else wave,
        bounds,
        maxiter=int(budget) // (INDIVIDUALS_PER_VARIABLE * len(bounds)) - 1,
        tol=0,
        atol=-1,  # so that it spends the whole budget
        polish=False,
        seed=1,
    )
    seconds = time.perf_counter() - began
    print(json.dumps({"seconds": seconds, "evaluations": result.nfev, "best": float(result.fun)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
