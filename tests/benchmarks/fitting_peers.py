"""Prints, as JSON, how deft and its peers do on fits.

Usage: fitting_peers.py nist FOLDER | fitting_peers.py time MODEL CSV
"""

import csv
import itertools
import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import deft
import lmfit
import numpy
from numpy.typing import NDArray
from scipy.optimize import least_squares

Vector = NDArray[numpy.float64]

SEEDS = (1, 2, 3)
# These models have terms that can trade places. Either order is the certified optimum.
ALIKE_TERMS = {
    "ENSO": [[3, 4, 5], [6, 7, 8]],
    "Gauss": [[2, 3, 4], [5, 6, 7]],
    "Lanczos": [[0, 1], [2, 3], [4, 5]],
}
MODELS: dict[str, tuple[str, dict[str, tuple[float, float]]]] = {
    "wave": ("a*exp(-k*t)*cos(w*t + p)", {"a": (0, 10), "k": (0, 5), "w": (0, 20), "p": (-3, 3)}),
    "peak": ("h*exp(-((t - m)/s)^2) + c", {"h": (0, 9), "m": (0, 6), "s": (0.01, 5), "c": (-5, 5)}),
    "drift": ("a*exp(-k*t) + b*t + c", {"a": (0, 20), "k": (0, 10), "b": (-1, 1), "c": (-9, 9)}),
}


def in_numpy(formula: str, columns: dict[str, Vector]) -> Callable[[dict[str, Any]], Any]:
    code = compile(formula.replace("^", "**"), "formula", "eval")
    known = {**vars(numpy), "ln": numpy.log, "atan": numpy.arctan, **columns}
    return lambda values: eval(code, known, values)


def columns_of(path: Path) -> dict[str, Vector]:
    table = numpy.genfromtxt(path, delimiter=",", names=True)
    return {name: table[name].copy() for name in table.dtype.names or ()}


class Certified:
    """A row of NIST's index.csv."""

    def __init__(self, folder: Path, row: dict[str, str]) -> None:
        self.name, self.formula, self.names = row["name"], row["formula"], row["parameters"].split()
        self.data = folder / f"{self.name}.csv"
        self.lower, self.upper, self.values, self.errors = (
            numpy.array(row[key].split(), dtype=float)
            for key in ("lower", "upper", "certified", "certified_sd")
        )

    def order_with_six_digits(self, x: Vector) -> list[int] | None:
        terms = next((each for name, each in ALIKE_TERMS.items() if name in self.name), [])
        for traded in itertools.permutations(terms):
            places = dict(zip(itertools.chain(*terms), itertools.chain(*traded)))
            order = [places.get(i, i) for i in range(len(x))]
            if numpy.all(abs(x[order] / self.values - 1) <= 1e-6):
                return order
        return None

    def by_deft(self, budget: int | None, seed: int) -> Any:
        bounds = dict(zip(self.names, zip(self.lower, self.upper)))
        objective = {"formula": self.formula, "data": self.data}
        return deft.minimize({"bounds": bounds, "objective": objective}, budget=budget, seed=seed)

    def by_scipy(self, budget: int, seed: int) -> Vector:
        """least_squares, restarted from uniform points. Its differences count."""
        formula = in_numpy(self.formula.removesuffix("^2"), columns_of(self.data))
        random, calls, best = numpy.random.default_rng(seed), 0, (numpy.inf, self.lower)

        def residuals(x: Vector) -> Any:
            nonlocal calls, best
            if (calls := calls + 1) > budget:
                raise StopIteration
            found = formula(dict(zip(self.names, x)))
            best = min(best, (found @ found, x.copy()), key=lambda each: each[0])
            return found

        while calls < budget:
            try:
                least_squares(
                    residuals, random.uniform(self.lower, self.upper), x_scale="jac",
                    bounds=(self.lower, self.upper), xtol=1e-15, ftol=1e-15, gtol=1e-15,
                )
            except (StopIteration, RuntimeError, ValueError):
                pass  # The budget is spent, or the start has no value.
        return best[1]


def nist(folder: Path) -> dict[str, Any]:
    with open(folder / "index.csv") as index:
        problems = [Certified(folder, row) for row in csv.DictReader(index)]
    hits = {"short": 0, "long": 0, "unbounded": 0, "scipy": 0}
    errors, spent = [], []
    for problem, seed in itertools.product(problems, SEEDS):
        hits["scipy"] += problem.order_with_six_digits(problem.by_scipy(2000, seed)) is not None
        budgets = {"short": 2000, "long": 10_000 * len(problem.names), "unbounded": None}
        for key, budget in budgets.items():
            result = problem.by_deft(budget, seed)
            order = problem.order_with_six_digits(numpy.array(list(result.x.values())))
            hits[key] += order is not None
            if budget is None:
                spent.append(result.nfev)
            if order is not None and problem.name != "Lanczos1":
                found = numpy.array(list(result.stderr.values()))[order]
                errors.extend(numpy.nan_to_num(abs(found / problem.errors - 1), nan=1))
    return {**hits, "error": max(errors), "evaluations": statistics.median(spent)}


def times(model: str, path: Path) -> dict[str, float]:
    """Medians over seeds. deft's call includes reading the file, and the starts that confirm."""
    formula, bounds = MODELS[model]
    misfit = in_numpy(f"{formula} - y", columns_of(path))
    parameters = lmfit.Parameters()
    for name, (lower, upper) in bounds.items():
        parameters.add(name, (lower + upper) / 2, min=lower, max=upper)
    problem = {"bounds": bounds, "objective": {"model": formula, "response": "y", "data": path}}
    ours, theirs, excess = [], [], []
    for seed in range(1, 10):
        began = time.perf_counter()
        least = deft.minimize(problem, seed=seed).fun
        between = time.perf_counter()
        peer = lmfit.minimize(
            lambda given: misfit(given.valuesdict()), parameters, "differential_evolution",
            seed=seed,
        )
        ours.append(between - began)
        theirs.append(time.perf_counter() - between)
        excess.append(least / peer.chisqr - 1)
    if max(excess) > 1e-9:
        raise RuntimeError(f"deft has ended above lmfit on the {model}")
    return {"deft": statistics.median(ours), "lmfit": statistics.median(theirs)}


if __name__ == "__main__":
    with numpy.errstate(all="ignore"):
        file = Path(sys.argv[-1])
        print(json.dumps(nist(file) if sys.argv[1] == "nist" else times(sys.argv[2], file)))
