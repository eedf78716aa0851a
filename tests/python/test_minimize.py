import doctest
import importlib

import numpy
import pytest
from functions import BOX, Recorded, shifted, sphere
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import deft


def test_the_result_is_the_best_point_evaluated():
    f = Recorded()
    result = deft.minimize(f, BOX, budget=3000)
    assert result.success and result.message == "The budget is spent."
    assert result.nfev == len(f.seen) == 3000
    assert result.fun == sphere(result.x) == min(map(sphere, f.seen)) < 1e-8


def test_all_ways_to_evaluate_give_the_same_search():
    plain = deft.minimize(lambda x: (x * x).sum(), BOX, "jade", 1000, 7)
    batched = deft.minimize(lambda x: (x * x).sum(axis=1), BOX, "jade", 1000, 7, vectorized=True)
    optimizer = deft.Optimizer(Bounds([-5] * 3, 5), "jade", 1000, 7)
    while not optimizer.done:
        optimizer.tell((optimizer.ask() ** 2).sum(axis=1))
    assert plain.x.tolist() == batched.x.tolist() == optimizer.result.x.tolist()
    assert deft.minimize(sphere, BOX, "jade", 1000, 8).x.tolist() != plain.x.tolist()
    assert optimizer.ask().shape == (0, 3)


def test_an_algorithm_is_a_name_a_path_or_a_dict(tmp_path):
    file = tmp_path / "größe: 12.yaml"
    file.write_text("use: de\npopulation: 12\n")
    for algorithm in (file, str(file), {"use": "de", "population": numpy.int64(12)}):
        assert deft.Optimizer(BOX, algorithm).ask().shape == (12, 3)


def test_variables_keep_to_their_kinds():
    f = Recorded(lambda x: (x[0] - 2.4) ** 2 + numpy.log10(x[1] / 1e-6) ** 2)
    result = deft.minimize(
        f,
        [(0.5, 7), (1e-9, 1), (4, 4)],
        budget=2000,
        integrality=[True, False, False],
        log_scale=[False, True, False],
        x0=[7, 0.5, 4],
    )
    assert f.seen[0].tolist() == [7, 0.5, 4]
    assert set(f.points[:, 0]) <= set(range(1, 8))
    assert result.x == pytest.approx([2, 1e-6, 4], rel=1e-3)


@pytest.mark.parametrize(
    "constraints, least",
    [
        (lambda x: 1 - x[0], 1),
        ([lambda x: 1 - x[:2], Bounds([-5, -5, 1], 5)], 3),
        (LinearConstraint([1, 1, 1], 3, 3), 3),
        (NonlinearConstraint(lambda x: x[0] * x[1], 1, numpy.inf), 2),
    ],
)
def test_constraints(constraints, least):
    result = deft.minimize(sphere, BOX, "l-shade", 5000, constraints=constraints)
    assert result.success and result.fun == pytest.approx(least, abs=1e-2)


def test_no_success_without_a_feasible_finite_point():
    infeasible = deft.minimize(sphere, BOX, budget=500, constraints=lambda x: 6 - x[0])
    assert not infeasible.success and "feasible" in infeasible.message
    assert infeasible.violation == pytest.approx(1, abs=0.1)
    failed = deft.minimize(lambda x: numpy.nan, BOX, budget=200)
    assert not failed.success and failed.failures == 200 and numpy.isnan(failed.x).all()


def test_reasons_to_stop():
    assert deft.minimize(sphere, BOX, target=1e-3).stopped_by == "target"
    assert deft.minimize(lambda x: 1, BOX, stall=200).stopped_by == "stall"
    assert deft.minimize(sphere, BOX, "de", 10**9, seconds=0.01).stopped_by == "time"
    stopped = deft.minimize(sphere, BOX, "de", callback=lambda result: result.nfev >= 300)
    assert (stopped.stopped_by, stopped.nfev) == ("callback", 300)


def test_maximize_and_args():
    result = deft.minimize(
        lambda x, c: 4 - shifted(x, c), BOX, budget=2000, args=[1], maximize=True
    )
    assert result.fun == pytest.approx(4) and result.x == pytest.approx([1, 1, 1], abs=1e-3)


def test_a_wrong_tell_loses_nothing():
    optimizer = deft.Optimizer(BOX, {"use": "de", "population": 10}, budget=10)
    with pytest.raises(RuntimeError, match="follow ask"):
        optimizer.tell([1] * 10)
    points = optimizer.ask()
    with pytest.raises(ValueError, match=r"values must have the shape \(10,\)"):
        optimizer.tell([1] * 9)
    with pytest.raises(TypeError, match="violations"):
        optimizer.tell([1] * 10, [None] * 10)
    assert (optimizer.ask() == points).all()
    optimizer.tell(range(10), violations=[1] * 4 + [0] * 6)
    assert optimizer.done and (optimizer.result.x == points[4]).all()
    with pytest.raises(RuntimeError, match="over"):
        optimizer.tell([])


def test_progress_shows_on_long_work(capsys, monkeypatch):
    deft.minimize(sphere, BOX, budget=500, progress=True)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr("deft._progress.DELAY", 0)
    deft.minimize(sphere, BOX, budget=500)
    assert capsys.readouterr().err == ""
    deft.minimize(sphere, BOX, budget=500, progress=True)
    assert "/500" in capsys.readouterr().err


@pytest.mark.parametrize(
    "module", ["_benchmark", "_experiment", "_least_squares", "_minimize", "_optimizer", "_scipy"]
)
def test_the_docstrings_examples(module):
    outcome = doctest.testmod(importlib.import_module(f"deft.{module}"))
    assert outcome.attempted > 0 and outcome.failed == 0
