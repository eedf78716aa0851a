"""Prints the nanoseconds an evaluation of ModularCMAES on the sphere, less the cost of Python."""

import sys
import time
from typing import Any

import numpy
from modcma import c_maes


def sphere(x: Any) -> Any:
    return x.dot(x)


def nanoseconds(form: str, dimension: int, samples: int, budget: int) -> float:
    modules = c_maes.parameters.Modules()
    if form == "IPOP":
        modules.restart_strategy = c_maes.options.RestartStrategy.IPOP
    else:
        modules.matrix_adaptation = c_maes.options.MatrixAdaptationType.__members__[form]
    start = numpy.full(dimension, 50.0)
    settings = c_maes.parameters.Settings(
        dimension, modules, budget=budget, sigma0=40, lambda0=samples, x0=start
    )
    optimiser = c_maes.ModularCMAES(c_maes.Parameters(settings))
    began = time.perf_counter()
    optimiser.run(sphere)
    return 1e9 * (time.perf_counter() - began) / int(optimiser.p.stats.evaluations)


def main() -> None:
    form = sys.argv[1]
    dimension, samples, budget = map(int, sys.argv[2:])
    c_maes.utils.set_seed(1)
    own = min(nanoseconds(form, dimension, samples, budget) for _ in range(3))
    # With two variables and no matrix, the calls into Python are nearly all of the work.
    calls = min(nanoseconds("NONE", 2, 50, 2000) for _ in range(9))
    print(own - calls)


if __name__ == "__main__":
    main()
