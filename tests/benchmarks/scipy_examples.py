"""Prints, as JSON, the best value that SciPy finds on an example problem with each seed.

It has its default settings, but for `tol=0`, so that it does not stop early. Its final polishing
comes on top of the budget.
"""

import json
import sys
import warnings
from typing import Any

import numpy
from numpy import pi
from numpy.typing import NDArray
from scipy.optimize import NonlinearConstraint, differential_evolution
from scipy.spatial.distance import pdist

Vector = NDArray[numpy.float64]

INDIVIDUALS_PER_VARIABLE = 15
INFEASIBLE = sys.float_info.max
TIMES = numpy.arange(60) / 10
SAMPLES = 2.5 * numpy.exp(-0.3 * TIMES) * numpy.cos(7 * TIMES + 0.8)


def vessel_cost(x: Vector) -> float:
    shell, head, radius, length = x[0] / 16, x[1] / 16, x[2], x[3]
    return float(
        0.6224 * shell * radius * length
        + 1.7781 * head * radius**2
        + 3.1661 * shell**2 * length
        + 19.84 * shell**2 * radius
    )


def vessel_margins(x: Vector) -> list[float]:
    shell, head, radius, length = x[0] / 16, x[1] / 16, x[2], x[3]
    volume = pi * radius**2 * length + 4 / 3 * pi * radius**3
    return [shell - 0.0193 * radius, head - 0.00954 * radius, volume / 1296000 - 1]


def squared_error(x: Vector) -> float:
    amplitude, decay, frequency, phase = x[0], 10 ** x[1], x[2], x[3]
    errors = amplitude * numpy.exp(-decay * TIMES) * numpy.cos(frequency * TIMES + phase) - SAMPLES
    return float(errors @ errors)


def cluster_energy(x: Vector) -> float:
    attraction = pdist(x.reshape(-1, 3), "sqeuclidean") ** -3
    return float(4 * attraction @ (attraction - 1))


PROBLEMS: dict[str, dict[str, Any]] = {
    "pressure-vessel": {
        "func": vessel_cost,
        "bounds": [(1, 99), (1, 99), (10, 200), (10, 200)],
        "integrality": [True, True, False, False],
        "constraints": NonlinearConstraint(vessel_margins, 0, numpy.inf),
    },
    "curve-fit": {"func": squared_error, "bounds": [(0, 10), (-3, 1), (0.1, 20), (-pi, pi)]},
    "lennard-jones": {"func": cluster_energy, "bounds": [(-1.5, 1.5)] * 21},
}


def best(problem: dict[str, Any], budget: int, seed: int) -> float:
    generations = budget // (INDIVIDUALS_PER_VARIABLE * len(problem["bounds"])) - 1
    result = differential_evolution(**problem, maxiter=generations, tol=0, seed=seed)
    return INFEASIBLE if result.get("maxcv", 0) > 0 else float(result.fun)


def main(name: str, budget: str, seeds: str) -> None:
    warnings.simplefilter("ignore")
    print(json.dumps([best(PROBLEMS[name], int(budget), seed + 1) for seed in range(int(seeds))]))


if __name__ == "__main__":
    main(*sys.argv[1:])
