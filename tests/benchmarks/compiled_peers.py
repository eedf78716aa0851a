"""Prints the nanoseconds an evaluation on a compiled 30-D sphere, the least of several runs.

Usage: compiled_peers.py CONTENDER BUDGET. The contender is one of deft's algorithms, "SciPy" or
"differential_evolution". SciPy takes no LowLevelCallable here, so it calls the same code, compiled
by Numba, from Python.
"""

import sys
import time
from typing import Any

import numba
import scipy.optimize

import deft

BOUNDS = [(-100.0, 100.0)] * 30


def sphere(n: int, x: Any) -> float:
    total = 0.0
    for j in range(n):
        total += x[j] * x[j]
    return total


def nanoseconds(contender: str, budget: int) -> float:
    compiled = numba.cfunc("float64(intc, CPointer(float64))")(sphere)
    inner = numba.njit(sphere)
    from_python = numba.njit(lambda x: inner(len(x), x))
    settings: dict[str, Any] = {"maxiter": 100, "tol": 0, "polish": False, "rng": 1}
    times = []
    for _ in range(2 if contender == "SciPy" else 5):
        began = time.perf_counter()
        if contender == "SciPy":
            result = scipy.optimize.differential_evolution(from_python, BOUNDS, **settings)
        elif contender == "differential_evolution":
            result = deft.differential_evolution(compiled, BOUNDS, **settings)
        else:
            result = deft.minimize(compiled, BOUNDS, contender, budget)
        times.append(1e9 * (time.perf_counter() - began) / int(result.nfev))
    return min(times)


if __name__ == "__main__":
    print(nanoseconds(sys.argv[1], int(sys.argv[2])))
