"""`differential_evolution`, with SciPy's arguments and result."""

import itertools
import warnings
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from . import _scipy_settings as settings
from ._arguments import Bounds, Document
from ._compiled import compiled, is_compiled
from ._constraints import Excess, from_scipy, measure, side_by_side
from ._objective import Objective, spread_over, vectorised, with_arguments
from ._problem import Problem
from ._workers import Workers, started

if TYPE_CHECKING:
    from scipy import LowLevelCallable
    from scipy.optimize import OptimizeResult

_keys = itertools.count(step=2)  # for the two parts that an Evolution registers


def differential_evolution(
    func: "Callable[..., Any] | LowLevelCallable",
    bounds: Bounds,
    args: Iterable[Any] = (),
    strategy: str | Callable[..., Any] = "best1bin",
    maxiter: int | None = 1000,
    popsize: int = 15,
    tol: float = 0.01,
    mutation: float | tuple[float, float] = (0.5, 1),
    recombination: float = 0.7,
    rng: Any = None,
    callback: Callable[..., Any] | None = None,
    disp: bool = False,
    polish: bool | Callable[..., Any] = True,
    init: str | ArrayLike = "latinhypercube",
    atol: float = 0,
    updating: str = "immediate",
    workers: Workers = 1,
    constraints: Any = (),
    x0: ArrayLike | None = None,
    *,
    integrality: ArrayLike | None = None,
    vectorized: bool = False,
    seed: Any = None,
    algorithm: Document | None = None,
) -> "OptimizeResult":
    """Finds the global minimum of `func(x, *args)`, as `scipy.optimize.differential_evolution`.

    The parameters and the result are SciPy's, with the same meaning and defaults. The random
    numbers differ, and docs/reference/python.md lists what else does. There are three additions.

    Parameters
    ----------
    func
        May also be compiled, as for `minimize`. `workers` is then a number of threads.
    algorithm
        Runs in place of SciPy's: a name from `deft list` such as "auto", the path of a YAML file,
        or a dict with the keys of one. It brings its own population, strategy, controls and
        updating. An iteration is still as many trials as SciPy's population would have.
    workers
        May also be an executor, or anything else with a method `map`.

    Examples
    --------
    >>> result = differential_evolution(lambda x: (x[0] - 1) ** 2 + 3, [(-5, 5)], rng=1)
    >>> round(float(result.x[0]), 4), result.success
    (1.0, True)
    """
    # SciPy takes half a second to import, and the rest of the package does without it.
    from ._scipy_solver import Counted, Solver, judge_feasibility

    function = compiled(func, args, vectorized) if is_compiled(func) else with_arguments(func, args)
    if callback is not None:
        check.check_callable("callback", callback)
    tol, atol = check.real("tol", tol), check.real("atol", atol)
    iterations = 1000 if maxiter is None else max(0, check.whole("maxiter", maxiter))
    updating, vectorized = _reconciled(updating, workers, vectorized, algorithm is None)
    box = settings.Box(bounds, integrality)
    rules = from_scipy(constraints, box.dimension)
    random = settings.generator(rng, seed)
    size, starts = settings.first_population(box, popsize, init, x0, random)
    controls = settings.adaptation(mutation, recombination)

    key = next(_keys)
    is_named = algorithm is not None
    if algorithm is None:
        algorithm = {
            "population": size,
            "initialisation": settings.initialisation(init),
            "updating": updating,
            "strategy": (
                _registered(key)
                if callable(strategy)
                else settings.named_strategy(strategy, controls, size)
            ),
            "selection": _registered(key + 1) if rules else "greedy",
        }
    elif strategy != "best1bin" or controls != settings.adaptation((0.5, 1), 0.7):
        warnings.warn("algorithm overrides strategy, mutation and recombination", stacklevel=2)
    # SciPy's own strategies see by how much each limit is broken, and nothing is met for them.
    rounding = settings.rounding(rules, box) if is_named else 0
    problem = Problem(
        settings={"tolerance": rounding, "epsilon": 0},
        variables=box.table(),
        starts=starts,
        may_cache=False,
        seed=settings.whole_seed(rng, seed) if is_named else None,
    )
    keys = check.algorithm_keys(algorithm)
    if not is_named and (callable(strategy) or rules):
        problem.set("algorithm", keys)  # it has parts that last only for this call
    else:
        problem.algorithm = check.yaml_text("algorithm", keys)
    problem.set_constraints(rules if is_named else [Excess(rule) for rule in rules])
    problem.set_options(budget=min((iterations + 1) * size, check.LARGEST_BUDGET))
    drawn_seed = int.from_bytes(random.bytes(8), "little")
    evolution = _core.Evolution(
        problem,
        engine_seed=drawn_seed if problem.seed is None else None,
        strategy=settings.trial_maker(strategy, box, random) if callable(strategy) else None,
        key=key,
    )

    with started(workers, function) as pool:
        nfev: Callable[[], int] = evolution.evaluations
        if vectorized:
            function = counted = Counted(vectorised(function, in_columns=True))
            nfev = counted.calls
        elif pool:
            function = spread_over(pool.spread)
        measure(problem.functions, evolution)
        values = [
            rule.at_rows_at_once if vectorized else rule.at_rows for rule in problem.functions
        ]
        objective = Objective(function, bool(vectorized or pool), side_by_side(values))
        solver = Solver(evolution, objective, rules, rounding, size, nfev, disp)
        result: "OptimizeResult" = solver.solve(tol, atol, callback)
        if polish and not box.integers.all():
            own = polish if callable(polish) else None
            solver.polish(result, box, constraints, own, objective if is_compiled(func) else func)
    judge_feasibility(result)
    return result


def _registered(key: int) -> dict[str, Any]:
    return {"type": "python", "fingerprint": key}


def _reconciled(
    updating: str, workers: Workers, vectorized: bool, updating_counts: bool
) -> tuple[str, bool]:
    """`workers` overrides `vectorized`, and both need whole generations."""

    def warn(keyword: str, effect: str) -> None:
        warnings.warn(f"differential_evolution: the '{keyword}' keyword {effect}", stacklevel=4)

    if updating not in ("immediate", "deferred"):
        raise ValueError(check.expected("updating", "'immediate' or 'deferred'", updating))
    parallel = workers != 1
    if (parallel or vectorized) and updating == "immediate" and updating_counts:
        effect = "has overridden updating='immediate' to updating='deferred'"
        warn("workers" if parallel else "vectorized", effect)
    if parallel and vectorized:
        warn("workers", "overrides the 'vectorized' keyword")
    return "deferred" if parallel or vectorized else updating, bool(vectorized) and not parallel
