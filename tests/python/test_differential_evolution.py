import inspect
import itertools

import lmfit
import numpy
import pytest
import scipy.optimize
from functions import BOX, Recorded, columns, sphere
from scipy.optimize import LinearConstraint, NonlinearConstraint, OptimizeResult, rosen
from scipy.stats import mannwhitneyu

from deft import differential_evolution, minimize

MUTANTS = {
    "best1": (2, lambda x, best, F, r: best + F * (r[0] - r[1])),
    "best2": (4, lambda x, best, F, r: best + F * (r[0] + r[1] - r[2] - r[3])),
    "rand1": (3, lambda x, best, F, r: r[0] + F * (r[1] - r[2])),
    "rand2": (5, lambda x, best, F, r: r[0] + F * (r[1] + r[2] - r[3] - r[4])),
    "randtobest1": (3, lambda x, best, F, r: r[0] + F * (best - r[0] + r[1] - r[2])),
    "currenttobest1": (2, lambda x, best, F, r: x + F * (best - x + r[0] - r[1])),
}
WIDE = [(-1000, 1000)] * 8
START = numpy.random.default_rng(1).uniform(-1, 1, (6, 8))
SLOPES = numpy.arange(1.0, 9)
BARE = {"polish": False, "tol": 0, "rng": 1}


def replayed(f, updating):
    """Each trial with its target's row and the population that it was made from."""
    population, made_from = START.copy(), START.copy()
    for k, trial in enumerate(f.seen[len(START):]):
        row = k % len(START)
        if row == 0 or updating == "immediate":
            made_from = population.copy()
        yield trial, row, made_from
        if sphere(trial) <= sphere(population[row]):
            population[row] = trial


def test_the_parameters_are_scipys():
    def described(function):
        parameters = inspect.signature(function).parameters.values()
        return [(each.name, each.kind, each.default) for each in parameters]

    assert described(differential_evolution)[:-1] == described(
        scipy.optimize.differential_evolution
    )


@pytest.mark.parametrize("updating", ["immediate", "deferred"])
@pytest.mark.parametrize("crossover", ["bin", "exp"])
@pytest.mark.parametrize("mutation", MUTANTS)
def test_every_trial_follows_its_formula(mutation, crossover, updating):
    f = Recorded()
    settings = {"mutation": 0.6, "recombination": 0.6, "updating": updating, "init": START}
    differential_evolution(f, WIDE, (), mutation + crossover, 3, **settings, **BARE)
    assert len(f.seen) == 24
    donors, formula = MUTANTS[mutation]
    runs = []
    for trial, row, population in replayed(f, updating):
        x, best = population[row], min(population, key=sphere)
        changed = trial != x
        drawn = numpy.array(list(itertools.permutations(numpy.delete(population, row, 0), donors)))
        mutants = formula(x, best, 0.6, drawn.swapaxes(0, 1))
        assert numpy.isclose(mutants, trial, 0, 1e-12)[:, changed].all(axis=1).any()
        runs.append(numpy.sum(changed & ~numpy.roll(changed, 1)))
    assert (max(runs) == 1) == (crossover == "exp")


@pytest.mark.parametrize("updating", ["immediate", "deferred"])
def test_dither_draws_once_a_generation(updating):
    f = Recorded()
    settings = {"mutation": (0.9, 0.6), "recombination": 1, "updating": updating, "init": START}
    differential_evolution(f, WIDE, maxiter=4, **settings, **BARE)
    fitting = []
    for trial, _, population in replayed(f, updating):
        step = trial - min(population, key=sphere)
        ratios = [step / (a - b) for a, b in itertools.permutations(population, 2)]
        fitting.append({round(each[0], 8) for each in ratios if numpy.ptp(each) < 1e-9})
    common = [set.intersection(*fitting[k:k + 6]) for k in range(0, 24, 6)]
    scales = {F for each in common for F in each if 0.6 <= F < 0.9}
    assert len(scales) == 4


@pytest.mark.parametrize("updating", ["immediate", "deferred"])
def test_a_callable_strategy_sees_just_what_scipy_shows_it(updating):
    def shown_by(solve):
        shown = []

        def strategy(candidate, population, rng):
            shown.append([candidate, *population.ravel()])
            return population[0] + 0.7 * (population[candidate - 1] - population[candidate - 3])

        settings = {"init": START, "maxiter": 4, "updating": updating}
        result = solve(sphere, WIDE, strategy=strategy, **settings, **BARE)
        return numpy.append(shown, result.population)

    theirs = shown_by(scipy.optimize.differential_evolution)
    assert shown_by(differential_evolution) == pytest.approx(theirs, abs=1e-9)


@pytest.mark.parametrize("updating", ["immediate", "deferred"])
def test_constraints_select_as_in_scipy(updating):
    def result_of(solve):
        def strategy(candidate, population, rng):
            return population[candidate] + next(steps)

        steps = iter(numpy.random.default_rng(2).normal(0.2, 0.5, (1000, 8)))
        constraint = NonlinearConstraint(lambda x: x[:3], 1.5, numpy.inf)
        settings = {"init": START, "maxiter": 20, "updating": updating, "constraints": constraint}
        return solve(sphere, WIDE, strategy=strategy, **settings, **BARE)

    ours, theirs = map(result_of, (differential_evolution, scipy.optimize.differential_evolution))
    assert ours.keys() == theirs.keys() and 0 < ours.nfev == theirs.nfev < 126
    assert ours.population == pytest.approx(theirs.population, abs=1e-9)
    assert ours.population_energies == pytest.approx(theirs.population_energies)


def test_it_takes_as_many_iterations_as_scipy():
    def iterations(solve):
        settings = {"popsize": 6, "tol": 1e-4, "polish": False}
        return [solve(lambda x: x @ x + 1, BOX, rng=seed, **settings).nit for seed in range(40)]

    theirs = iterations(scipy.optimize.differential_evolution)
    assert mannwhitneyu(iterations(differential_evolution), theirs).pvalue > 0.001


@pytest.mark.parametrize(
    "init, size", [("latinhypercube", 30), ("random", 30), ("halton", 30), ("sobol", 32)]
)
def test_the_first_population(init, size):
    result = differential_evolution(sphere, [(0, 1), (2, 2), (0, 1)], init=init, maxiter=0, **BARE)
    assert (result.nit, result.nfev, result.population.shape) == (0, size, (size, 3))
    one_in_each_slice = len(set((result.population[:, 0] * size).astype(int))) == size
    assert one_in_each_slice == (init in ("latinhypercube", "sobol"))


def test_x0_replaces_the_first_of_a_clipped_init():
    f = Recorded()
    init = numpy.arange(15).reshape(5, 3)
    differential_evolution(f, BOX, init=init, x0=[0.1, 0.2, 0.3], maxiter=0, **BARE)
    assert f.points.tolist() == [[0.1, 0.2, 0.3], [3, 4, 5]] + [[5, 5, 5]] * 3


def test_integers_stay_whole_while_it_polishes():
    f = Recorded(lambda x: sphere(x - 1.3) + 1)
    result = differential_evolution(f, BOX, integrality=[1, 0, 0], rng=1)
    assert not (f.points[:, 0] % 1).any() and result.nfev == len(f.seen)
    assert result.x == pytest.approx([1, 1.3, 1.3], abs=1e-5) and "jac" in result


def test_both_callbacks_and_disp(capsys):
    old, new = [], []
    differential_evolution(rosen, BOX, maxiter=3, callback=lambda x, c: old.append((*x, c)), rng=1)
    differential_evolution(
        rosen,
        BOX,
        maxiter=3,
        callback=lambda intermediate_result: new.append(intermediate_result),
        rng=1,
        disp=True,
    )
    assert old == [(*each.x, each.convergence) for each in new] and len(old) == 3
    energies = new[0].population_energies
    assert new[0].convergence == pytest.approx(0.01 * energies.mean() / energies.std())
    assert f"step 3: f(x)= {new[2].fun}\n" in capsys.readouterr().out


def test_every_kind_of_seed_repeats():
    def best(**seed):
        numpy.random.seed(4)
        return differential_evolution(rosen, BOX, maxiter=2, polish=False, **seed).fun

    for make in (int, numpy.random.default_rng, numpy.random.RandomState):
        for name in ("rng", "seed"):
            assert best(**{name: make(1)}) == best(**{name: make(1)}) != best(**{name: make(2)})
    assert best() == best()


def test_vectorized_gets_columns_and_counts_calls():
    f = Recorded(columns)
    with pytest.warns(UserWarning, match="vectorized"):
        result = differential_evolution(f, BOX, vectorized=True, maxiter=5, **BARE)
    assert f.points.shape == (result.nfev, 3, 45) == (6, 3, 45)
    plain = differential_evolution(columns, BOX, updating="deferred", maxiter=5, **BARE)
    assert (result.population == plain.population).all()


def test_values_that_are_not_finite():
    def f(x):
        return numpy.nan if x[0] < 0 else numpy.inf if x[1] < 0 else sphere(x - 1) + 1

    assert differential_evolution(f, BOX, rng=1).x == pytest.approx([1, 1, 1], abs=1e-4)
    pit = differential_evolution(lambda x: -numpy.inf if x[0] > 4 else 0, BOX, maxiter=2, **BARE)
    assert pit.fun == -numpy.inf and pit.x[0] > 4


@pytest.mark.parametrize(
    "algorithm",
    ["auto", "l-shade", "ipop-cma-es", {"use": "de", "population": 200}]
    + [
        {"strategy": {"type": kind, "of": ["jade", "cma-es"]}}
        for kind in ("stages", "portfolio", "islands")
    ],
)
def test_another_algorithm_keeps_to_the_budget(algorithm):
    f = Recorded()
    result = differential_evolution(f, BOX, maxiter=99, algorithm=algorithm, x0=[1, 2, 3], **BARE)
    assert isinstance(result, OptimizeResult) and f.seen[0].tolist() == [1, 2, 3]
    assert result.nfev == len(f.seen) <= 4500 and result.nit <= 99
    assert result.fun == sphere(result.x) == min(map(sphere, f.seen)) < 0.1


@pytest.mark.parametrize("objective", [lambda x: x @ SLOPES, lambda x: SLOPES @ (x - 1) ** 2])
def test_another_algorithm_uses_each_constraint_and_evaluates_no_infeasible_point(objective):
    ball = NonlinearConstraint(lambda x: x @ x, -numpy.inf, 1)
    box, f = [(-2, 2)] * 8, Recorded(objective)
    least = minimize(objective, box, budget=20_000, constraints=ball).fun
    result = differential_evolution(f, box, maxiter=19, constraints=ball, algorithm="auto", **BARE)
    assert result.fun == pytest.approx(least, abs=1e-9)
    assert max(x @ x for x in f.seen) <= 1 and result.nfev == len(f.seen)


def test_another_algorithm_meets_a_linear_equality_by_construction():
    f = Recorded(lambda x: SLOPES @ x**2)
    settings = {"constraints": LinearConstraint(numpy.ones(8), 1, 1), "maxiter": 19, **BARE}
    result = differential_evolution(f, [(0, 1)] * 8, algorithm="l-shade", **settings)
    assert result.nfev == 2400 and result.maxcv == 0
    assert f.points.sum(axis=1) == pytest.approx(1, abs=1e-13)
    assert result.fun == pytest.approx(1 / (1 / SLOPES).sum(), abs=1e-3)


def test_another_algorithm_says_what_it_overrides():
    with pytest.warns(UserWarning, match="overrides strategy"):
        differential_evolution(sphere, BOX, strategy="rand1bin", algorithm="jade", maxiter=1)


def test_under_lmfit(monkeypatch):
    calls = []

    def counted(*arguments, **keywords):
        calls.append(differential_evolution(*arguments, **keywords))
        return calls[-1]

    monkeypatch.setattr("lmfit.minimizer.differential_evolution", counted)
    t = numpy.linspace(0, 5, 40)
    y = 2.5 * numpy.exp(-0.7 * t) + numpy.random.default_rng(1).normal(0, 0.01, t.size)
    start = lmfit.create_params(
        a={"value": 1, "min": 0, "max": 9}, k={"value": 3, "min": 0, "max": 9}
    )

    def residual(p):
        return p["a"] * numpy.exp(-p["k"] * t) - y

    fit = lmfit.minimize(residual, start, "differential_evolution", seed=1)
    assert len(calls) == 1 and fit.success
    assert fit.chisqr == pytest.approx(lmfit.minimize(residual, start).chisqr)
    assert lmfit.minimize(residual, start, "differential_evolution", max_nfev=50).aborted
