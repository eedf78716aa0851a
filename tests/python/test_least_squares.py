"""`least_squares`, beside SciPy's fits and the command's."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from scipy.optimize import curve_fit

import deft

T = numpy.linspace(0, 10, 50)
BOX = [(0, 10), (0, 5), (-1, 1)]


def model(t, a, k, c):
    return a * numpy.exp(-k * t) + c


Y = model(T, 3, 0.7, 0.1) + 0.02 * numpy.random.default_rng(1).normal(size=T.size)


def residuals(x, sigma=1):
    return (model(T, *x) - Y) / sigma


class Counted:
    def __init__(self, function):
        self.function, self.calls = function, 0

    def __call__(self, x):
        self.calls += 1
        return self.function(x)


@pytest.mark.parametrize("absolute", [False, True])
def test_it_agrees_with_curve_fit(absolute):
    sigma = 0.01 + 0.01 * T
    x, covariance = curve_fit(model, T, Y, [3, 1, 0], sigma, absolute_sigma=absolute, xtol=1e-14)
    fit = deft.least_squares(residuals, BOX, args=(sigma,), absolute_sigma=absolute)
    assert fit.stopped_by == "converged"
    assert fit.x == pytest.approx(x, rel=1e-5)
    assert fit.covariance == pytest.approx(covariance, rel=1e-3)
    assert fit.stderr == pytest.approx(numpy.sqrt(numpy.diag(covariance)), rel=1e-3)
    assert fit.fun == pytest.approx(numpy.sum(residuals(fit.x, sigma) ** 2))


@pytest.mark.parametrize("algorithm", ["auto", "de"])
def test_every_call_counts_towards_the_budget(algorithm):
    counted = Counted(residuals)
    fit = deft.least_squares(counted, BOX, algorithm, budget=300)
    assert counted.calls == fit.nfev <= 300
    assert numpy.isfinite(fit.stderr).all()


def test_names_and_a_problem_file_give_the_same_fit(tmp_path):
    plain = deft.least_squares(residuals, BOX)
    bounds = dict(zip("akc", BOX))
    named = deft.least_squares(lambda x: model(T, **x) - Y, bounds)
    assert list(named.stderr.values()) == list(plain.stderr)
    numpy.savetxt(tmp_path / "d.txt", numpy.c_[T, Y], header="t y")
    objective = {"model": "a*exp(-k*t) + c", "response": "y", "data": tmp_path / "d.txt"}
    from_file = deft.minimize({"bounds": bounds, "objective": objective})
    assert from_file.covariance == pytest.approx(plain.covariance, rel=1e-5)
    assert deft.minimize(lambda x: x @ x, BOX, budget=10).stderr is None


def test_what_has_no_error_has_nan():
    def redundant(x):
        return residuals([x[0] * x[3], x[1], x[2]])

    fit = deft.least_squares(redundant, [(0.1, 10), (0, 5), (-1, 0), (0.1, 10)])
    assert fit.details["undetermined"] == ["x[1]", "x[4]"]
    assert fit.details["at_bound"] == ["x[3]"]
    assert numpy.isnan(fit.stderr).tolist() == [True, False, True, True]
    assert fit.covariance[1, 1] == pytest.approx(fit.stderr[1] ** 2)


def test_rounded_residuals_are_fitted_too():
    exact = deft.least_squares(residuals, BOX)
    fit = deft.least_squares(lambda x: model(T, *x).astype(numpy.float32) - Y, BOX)
    assert fit.stopped_by == "converged"
    assert fit.x == pytest.approx(exact.x, rel=1e-3)
    assert fit.stderr == pytest.approx(exact.stderr, rel=1e-2)


def test_workers_change_nothing(tmp_path):
    alone = deft.least_squares(residuals, BOX, budget=200)
    with ThreadPoolExecutor(2) as pool:
        for number, workers in enumerate([2, pool, map]):
            for out in (None, tmp_path / str(number)):
                fit = deft.least_squares(residuals, BOX, budget=200, workers=workers, out=out)
                assert fit.details == alone.details


@pytest.mark.parametrize("repeats", [1, 300])
def test_it_resumes_with_few_or_many_residuals(tmp_path, repeats):
    def many(x):
        return numpy.tile(residuals(x), repeats)

    whole = deft.least_squares(many, BOX, out=tmp_path)
    history = tmp_path / "history.jsonl"
    lines = history.read_text().splitlines(keepends=True)
    assert ("residuals" in json.loads(lines[1])) == (repeats == 1)
    history.write_text("".join(lines[:60]))
    assert deft.least_squares(many, BOX, out=tmp_path).details == whole.details
    assert history.read_text().count("\n") == len(lines)
    assert json.loads((tmp_path / "summary.json").read_text())["result"] == whole.details


def test_wrong_residuals_are_told():
    with pytest.raises(ValueError, match="fewer residuals than variables to fit, 2 for 3"):
        deft.least_squares(lambda x: x[:2], BOX)
    with pytest.raises(ValueError, match="residuals at first, and now"):
        deft.least_squares(lambda x: residuals(x)[: 40 if x[0] < 5 else 50], BOX)
    with pytest.raises(TypeError, match="the result of func"):
        deft.least_squares(lambda x: None, BOX)
    with pytest.raises(ValueError, match="at least one residual"):
        deft.least_squares(lambda x: [], BOX)
    assert not deft.least_squares(lambda x: T * numpy.nan, BOX, budget=50).success


def test_a_short_search_says_what_it_lacks():
    fit = deft.least_squares(residuals, BOX, budget=12)
    assert numpy.isnan(fit.stderr).all()
    assert "need a budget of at least 30" in fit.message
