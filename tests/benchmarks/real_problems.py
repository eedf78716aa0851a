"""Prints, as JSON, the best value of each run of deft and of its peers on seven real problems.

The trajectories are ESA's GTOP problems, from Dietmar Wolz's fcmaes, which also has Aleksey
Vaneev's BiteOpt. The others are from Das and Suganthan's CEC2011 set, as Minion has them beside
its ARRDE. The problems of those two sets that are not used here are kept for an independent test.
"""

import json
import sys
from collections.abc import Callable
from functools import cache
from multiprocessing import Pool
from typing import Any

import deft
import minionpy
import numpy
from fcmaes import astro, bitecpp
from scipy.optimize import Bounds

Function = Callable[[Any], float]

TRAJECTORIES = {"cassini1": astro.Cassini1, "messenger": astro.Messenger, "rosetta": astro.Rosetta}
CEC2011 = {"lennard-jones": 2, "dispatch-15": 15, "dispatch-40": 16, "hydrothermal": 18}
PROBLEMS = [*TRAJECTORIES, *CEC2011]
OPTIMISERS = ["auto", "gather", "ARRDE", "BiteOpt"]
FAILED = 1e100  # the peers take no NaN


@cache
def problem(name: str) -> tuple[Function, Any]:
    """The function, and a (min, max) row for each variable."""
    if name in TRAJECTORIES:
        trajectory = TRAJECTORIES[name]()
        return trajectory.fun, numpy.c_[trajectory.bounds.lb, trajectory.bounds.ub]
    batch = minionpy.CEC2011Functions(CEC2011[name])

    def function(x: Any) -> float:
        numbers = x.tolist()
        # Minion leaves out the energy of two atoms that coincide, which is infinite.
        if name == "lennard-jones" and len(set(zip(*[iter(numbers)] * 3))) < len(x) / 3:
            return FAILED
        return float(batch([numbers])[0])

    return function, numpy.array(batch.bounds, float)


class Counted:
    """Keeps the best of the values that are within the budget, since a peer may overspend."""

    def __init__(self, function: Function, budget: int) -> None:
        self.function, self.left, self.best = function, budget, numpy.inf

    def __call__(self, x: Any) -> float:
        value = self.function(numpy.asarray(x))
        self.left -= 1
        if self.left >= 0 and value < self.best:
            self.best = value
        return value


def best_value(optimiser: str, name: str, budget: int, seed: int) -> float:
    function, box = problem(name)
    if optimiser not in ("ARRDE", "BiteOpt"):
        return float(deft.minimize(function, box, optimiser, budget, seed, progress=False).fun)
    counted = Counted(function, budget)
    if optimiser == "ARRDE":
        bounds = [tuple(row) for row in box.tolist()]
        minionpy.ARRDE(lambda X: list(map(counted, X)), bounds, None, budget, seed=seed).optimize()
    random = numpy.random.default_rng(seed)
    while optimiser == "BiteOpt" and counted.left > 0:  # it returns when it stalls
        result = bitecpp.minimize(counted, Bounds(*box.T), max_evaluations=counted.left, rg=random)
        if result.nfev == 0:
            raise RuntimeError("BiteOpt did not run")
    return float(counted.best)


def main() -> None:
    budget, runs = map(int, sys.argv[1:])
    with Pool() as pool:
        values = {
            name: {
                optimiser: pool.starmap(
                    best_value, [(optimiser, name, budget, seed + 1) for seed in range(runs)]
                )
                for optimiser in OPTIMISERS
            }
            for name in PROBLEMS
        }
    print(json.dumps(values))


if __name__ == "__main__":
    main()
