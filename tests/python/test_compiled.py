"""Functions in machine code. They search as the same function in Python does."""

import ctypes
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy
import pytest
from scipy import LowLevelCallable

import deft

BOUNDS = [(-100, 100)] * 4
POINTER = ctypes.POINTER(ctypes.c_double)

SOURCE = """
#include <atomic>
#include <unistd.h>
static std::atomic<int> inside, most;
extern "C" {
double bowl(int n, double* x) {
  double sum = 0;
  for (int j = 0; j < n; ++j) sum += (x[j] - 1) * (x[j] - 1);
  return sum;
}
double spoiling(long n, double* x) { double y = bowl(n, x); x[0] = 1e9; return y; }
double raised(int n, double* x, void* by) { return bowl(n, x) + *static_cast<double*>(by); }
double slow(int n, double* x) {
  if (++inside > 1) most = inside.load();
  usleep(2000);
  --inside;
  return bowl(n, x);
}
double first(int, double* x) { return x[0]; }
int overlap() { return most.exchange(0); }
}
"""


def bowl(x):
    total = 0.0
    for each in x:
        total += (each - 1) * (each - 1)
    return total


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("compiled") / "functions.so"
    command = ["c++", "-shared", "-fPIC", "-ffp-contract=off", "-x", "c++", "-", "-o", path]
    subprocess.run(command, input=SOURCE, text=True, check=True)
    return ctypes.CDLL(str(path))


def low_level(library, name, *types, data=None):
    function = library[name]
    function.restype, function.argtypes = ctypes.c_double, types or (ctypes.c_int, POINTER)
    return LowLevelCallable(function, data)


@pytest.fixture(scope="module")
def cfunc():
    @numba.cfunc("float64(intc, CPointer(float64))")
    def compiled_bowl(n, x):
        total = 0.0
        for j in range(n):
            total += (x[j] - 1) * (x[j] - 1)
        return total

    return compiled_bowl


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"algorithm": "l-shade", "workers": 2},
        {"constraints": [lambda x: 3 - x[0], "x[2] + x[3] <= 1"], "workers": 2},
        {"integrality": [True, False, False, False], "maximize": True, "seconds": 1000},
    ],
)
def test_the_search_is_that_of_the_same_function_in_python(library, cfunc, options):
    expected = deft.minimize(bowl, BOUNDS, budget=1500, **{**options, "workers": 1})
    spoiling = low_level(library, "spoiling", ctypes.c_long, POINTER)
    for function in (low_level(library, "bowl"), spoiling, cfunc):
        result = deft.minimize(function, BOUNDS, budget=1500, **options)
        assert (result.fun, list(result.x)) == (expected.fun, list(expected.x))


def test_it_gets_its_user_data_and_named_variables_in_their_order(library):
    data = ctypes.cast(ctypes.pointer(ctypes.c_double(7)), ctypes.c_void_p)
    raised = low_level(library, "raised", ctypes.c_int, POINTER, ctypes.c_void_p, data=data)
    result = deft.minimize(raised, {"a": (2, 3), "b": (-1, 0)}, budget=1000)
    assert result.fun == pytest.approx(9) and result.x == pytest.approx({"a": 2, "b": 0})


@pytest.mark.parametrize("options", [{}, {"polish": False, "updating": "deferred", "workers": 2}])
def test_differential_evolution_takes_it(cfunc, options):
    expected = deft.differential_evolution(bowl, BOUNDS, rng=1, **{**options, "workers": 1})
    result = deft.differential_evolution(cfunc, BOUNDS, rng=1, **options)
    assert (result.nfev, list(result.x)) == (expected.nfev, list(expected.x))


def test_an_experiment_takes_it(library):
    def errors(objective):
        problem = {"name": "bowl", "objective": objective, "bounds": BOUNDS}
        experiment = {"algorithms": ["jade"], "problems": [problem], "runs": 3, "budget": 900}
        return [row["error"] for row in deft.run(experiment, threads=2)]

    assert errors(low_level(library, "bowl")) == errors(bowl)


def test_a_stored_search_continues_only_with_the_same_function(library, cfunc, tmp_path):
    whole = deft.minimize(cfunc, BOUNDS, "de", 600)
    deft.minimize(cfunc, BOUNDS, "de", 600, out=tmp_path, workers=2, callback=lambda _: True)
    assert deft.minimize(cfunc, BOUNDS, "de", 600, out=tmp_path, workers=2).fun == whole.fun
    with pytest.raises(ValueError, match="another function"):
        deft.minimize(low_level(library, "first"), BOUNDS, "de", 600, out=tmp_path)


@pytest.mark.parametrize("options", [{}, {"asynchronous": True}])
def test_workers_are_threads(library, options):
    before = threading.active_count()
    library.overlap()
    deft.minimize(low_level(library, "slow"), BOUNDS, "de", 100, workers=3, **options)
    assert library.overlap() >= 2 and threading.active_count() == before


def test_it_needs_no_interpreter(library):
    slow = low_level(library, "slow")
    with ThreadPoolExecutor(2) as pool:
        for solve in (
            lambda _: deft.minimize(slow, BOUNDS, "de", 100),
            lambda _: deft.differential_evolution(slow, BOUNDS, maxiter=1, polish=False),
        ):
            library.overlap()
            list(pool.map(solve, range(2)))
            assert library.overlap() == 2


def test_ctrl_c_ends_it_with_the_best_point(library, script):
    process = script(f"""
        import ctypes, deft, scipy
        slow = ctypes.CDLL({library._name!r}).slow
        slow.restype = ctypes.c_double
        slow.argtypes = ctypes.c_int, ctypes.POINTER(ctypes.c_double)
        try:
            deft.minimize(scipy.LowLevelCallable(slow), {BOUNDS}, "de", 10**9, workers=2,
                          callback=lambda _: print(flush=True))
        except KeyboardInterrupt as error:
            print("stopped", error.deft_result.fun < 1e6)
    """)
    process.stdout.readline()
    time.sleep(0.05)
    process.send_signal(signal.SIGINT)
    assert "stopped True" in process.communicate(timeout=60)[0]


def test_what_it_cannot_do_is_refused(library):
    function = low_level(library, "bowl")
    for options, message in (
        ({"args": (1,)}, "user_data"),
        ({"vectorized": True}, "takes one point"),
        ({"workers": map}, "as a number"),
    ):
        with pytest.raises(ValueError, match=message):
            deft.minimize(function, BOUNDS, **options)
    with pytest.raises(ValueError, match=r"not 'double \(double\)'"):
        deft.minimize(low_level(library, "bowl", ctypes.c_double), BOUNDS)
    with pytest.raises(TypeError, match="callable"):
        deft.least_squares(function, BOUNDS)
    assert numpy.isfinite(deft.minimize(function, BOUNDS, budget=50).fun)
