"""A program that uses each public function and keyword of this release's Python package."""

import pickle
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint, OptimizeResult

import deft

SQUARE = [(-5, 5), (-5, 5)]
SMALL_DE = {"use": "de", "population": 20}
ON_DISC = 1 + (5**0.5 - 1) ** 2
HERE = Path(__file__).parent


def bowl(x, least=1):
    return least + (x[0] - 1) ** 2 + (x[1] - 2) ** 2


def outside_disc(x):
    return x @ x - 1


def raises(kind, text, function, *args, **keywords):
    try:
        function(*args, **keywords)
    except kind as error:
        return text in str(error)
    return False


def minimizing():
    result = deft.minimize(func=bowl, bounds=SQUARE, budget=1000, seed=3, args=(4,), progress=False)
    assert isinstance(result, deft.Result) and isinstance(result.x, np.ndarray)
    assert abs(result.fun - 4) < 1e-6 and result.fun == bowl(result.x, 4)
    assert (result.nfev, result.failures, result.violation) == (1000, 0, 0)
    assert result.success and result.stopped_by == "budget" and result.message
    assert deft.minimize(bowl, Bounds([-5, -5], [5, 5]), "jade", 100, None, x0=[1, 2]).fun == 1
    assert deft.minimize(bowl, SQUARE, HERE / "algorithms/formulas.yaml", 2000).fun < 1.01

    hill = deft.minimize(
        lambda x: 3 - (x[0] - 2.3) ** 2 - (np.log10(x[1]) + 4) ** 2,
        [(-9, 9), (1e-8, 1)],
        algorithm=SMALL_DE,
        budget=3000,
        integrality=[True, False],
        log_scale=[False, True],
        maximize=True,
    )
    assert hill.x[0] == 2 and abs(hill.x[1] / 1e-4 - 1) < 1e-3 and abs(hill.fun - 2.91) < 1e-6


def stopping():
    assert deft.minimize(bowl, SQUARE, target=1.5).stopped_by == "target"
    assert deft.minimize(lambda x: 1, SQUARE, stall=300).stopped_by == "stall"
    assert deft.minimize(bowl, SQUARE, budget=10**9, seconds=0.01).stopped_by == "time"
    asked = deft.minimize(bowl, SQUARE, SMALL_DE, callback=lambda so_far: so_far.nfev >= 60)
    assert (asked.stopped_by, asked.nfev) == ("callback", 60)


def constraints():
    for disc in (outside_disc, [NonlinearConstraint(outside_disc, -np.inf, 0)]):
        inside = deft.minimize(bowl, SQUARE, budget=3000, constraints=disc)
        assert inside.success and abs(inside.fun - ON_DISC) < 1e-3
    diagonal = LinearConstraint([[1, -1]], 0, 0)
    along = deft.minimize(
        bowl, SQUARE, budget=3000, constraints=diagonal, tolerance=0.01, epsilon=0.2
    )
    assert along.success and abs(along.x[0] - along.x[1]) < 0.011 and abs(along.fun - 1.5) < 0.02
    hopeless = deft.minimize(bowl, SQUARE, budget=100, constraints=lambda x: 1)
    assert not hopeless.success and hopeless.violation == 1


def one_search_by_every_way():
    alone = deft.minimize(bowl, SQUARE, SMALL_DE, 200)
    with ThreadPoolExecutor(2) as executor:
        for workers in (2, map, executor):
            assert np.all(deft.minimize(bowl, SQUARE, SMALL_DE, 200, workers=workers).x == alone.x)
    rows = deft.minimize(lambda points: bowl(points.T), SQUARE, SMALL_DE, 200, vectorized=True)
    assert np.all(rows.x == alone.x)
    optimizer = deft.Optimizer(SQUARE, SMALL_DE, 200)
    while not optimizer.done:
        optimizer.tell([bowl(x) for x in optimizer.ask()])
    assert np.all(optimizer.result.x == alone.x) and len(optimizer.ask()) == 0


def asking_and_telling():
    optimizer = deft.Optimizer(
        bounds=SQUARE,
        algorithm=SMALL_DE,
        budget=4000,
        seed=2,
        x0=[[0, 0], [0.5, 0.5]],
        integrality=False,
        log_scale=False,
        maximize=True,
        target=-ON_DISC - 1e-3,
        stall=3000,
        seconds=600,
        epsilon=0.01,
    )
    while not optimizer.done:
        points = optimizer.ask()
        optimizer.tell(values=-bowl(points.T), violations=[outside_disc(x) for x in points])
    assert optimizer.result.stopped_by == "target" and outside_disc(optimizer.result.x) <= 0


def faults():
    half = deft.minimize(lambda x: np.nan if x[0] < 0 else bowl(x), SQUARE, "de", 500)
    assert half.failures > 0 and half.x[0] >= 0
    assert not deft.minimize(lambda x: np.nan, SQUARE, budget=20).success
    assert raises(KeyError, "mine", deft.minimize, lambda x: {}["mine"], SQUARE)
    assert raises(ValueError, "budget", deft.minimize, bowl, SQUARE, budget=0)
    assert raises(TypeError, "callback", deft.minimize, bowl, SQUARE, callback=3)


def in_place_of_scipy():
    seen = []
    result = deft.differential_evolution(
        func=bowl,
        bounds=SQUARE,
        args=(4,),
        strategy="rand1exp",
        maxiter=30,
        popsize=8,
        tol=0,
        mutation=(0.4, 0.9),
        recombination=0.8,
        rng=1,
        callback=lambda intermediate_result: seen.append(intermediate_result.fun),
        disp=False,
        polish=False,
        init="latinhypercube",
        atol=0,
        updating="deferred",
        workers=map,
        x0=[0, 0],
    )
    assert isinstance(result, OptimizeResult) and abs(result.fun - 4) < 1e-2
    assert (result.nit, result.nfev, len(seen)) == (30, 31 * 16, 30)
    assert result.population.shape == (16, 2) and result.population_energies.min() == result.fun

    whole = deft.differential_evolution(
        bowl, SQUARE, seed=1, integrality=[True, False], updating="deferred", vectorized=True
    )
    assert whole.success and whole.x[0] == 1 and abs(whole.x[1] - 2) < 1e-4
    disc = NonlinearConstraint(outside_disc, -np.inf, 0)
    inside = deft.differential_evolution(
        bowl, SQUARE, maxiter=100, tol=0, rng=1, polish=False, constraints=disc, algorithm="auto"
    )
    assert inside.maxcv == 0 and abs(inside.fun - ON_DISC) < 1e-2


def experiments(folder):
    def study(objective):
        own = {"name": "bowl", "objective": objective, "bounds": SQUARE}
        suite = {"suite": "classic", "functions": [1], "dimensions": [2]}
        return {"algorithms": ["de", "jade"], "problems": [suite, own], "runs": 2, "budget": 300}

    rows = deft.run(experiment=study(bowl), out=folder, threads=2, progress=False)
    assert len(rows) == 8 and {row["suite"] for row in rows} == {"classic", "bowl"}
    assert set(rows[0]) >= set(
        "algorithm suite function dimension run evaluations error seconds instance seed version "
        "vector_target".split()
    )
    assert all(row["version"] == deft.__version__ for row in rows)
    assert deft.run(study(bowl), folder, accept="bowl") == rows

    higher = study(lambda x: bowl(x, 100))
    assert raises(ValueError, "bowl", deft.run, higher, folder)
    redone = deft.run(higher, folder, redo="bowl")
    assert all((row["error"] >= 100) == (row["suite"] == "bowl") for row in redone)
    assert len(deft.run(HERE / "sweeps.yaml")) == 12


def benchmarks():
    f = deft.Benchmark(suite="cec2017", function=5, dimension=10, instance=1, noise=False, seed=2)
    points = np.random.default_rng(1).uniform(*f.bounds.T, size=(5, f.dimension))
    assert f.optimum == 500 and np.allclose(f(points), f.error(points) + 500)
    assert pickle.loads(pickle.dumps(f))(points[0]) == f(points)[0]
    g06 = deft.Benchmark("cec2006", 6)
    inequalities, equalities = g06.constraints([13, 0])
    assert np.allclose(inequalities, [11, -8.81]) and equalities.size == 0
    assert np.isclose(g06.violation([13, 0]), 11)


if __name__ == "__main__":
    minimizing()
    stopping()
    constraints()
    one_search_by_every_way()
    asking_and_telling()
    faults()
    in_place_of_scipy()
    with tempfile.TemporaryDirectory() as scratch:
        experiments(scratch)
    benchmarks()
    print("every promise holds")
