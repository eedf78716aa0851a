import multiprocessing
import random
import subprocess
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import numpy
import pytest
from functions import BOX, broken, dies, shifted, slow_noise

import deft


def searches(workers):
    common = {"args": (1,), "workers": workers}
    first = deft.minimize(shifted, BOX, {"use": "de", "population": 6}, 18, **common)
    second = deft.differential_evolution(
        shifted, BOX, popsize=2, maxiter=2, updating="deferred", rng=1, **common
    )
    return [*first.x, first.nfev, *second.x, second.nfev]


@pytest.mark.parametrize("workers", [2, -1, map])
def test_a_count_or_a_map(workers):
    assert searches(workers) == searches(1)
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("kind", [ProcessPoolExecutor, ThreadPoolExecutor, multiprocessing.Pool])
def test_a_pool_or_its_map(kind):
    with kind(2) as pool:
        assert searches(pool) == searches(pool.map) == searches(1)


def test_an_exception_comes_back_with_the_workers_traceback():
    with pytest.raises(LookupError, match="no such alloy") as raised:
        deft.minimize(broken, BOX, workers=2)
    assert "in broken" in str(raised.value.__cause__)
    assert not multiprocessing.active_children()


def test_a_worker_that_dies_is_an_error():
    with pytest.raises(BrokenExecutor):
        deft.minimize(dies, BOX, {"population": 20_000}, workers=2)  # more than a pipe holds


def test_a_map_that_drops_values_is_refused():
    with pytest.raises(RuntimeError, match="workers returned 1 values"):
        deft.minimize(sum, BOX, "de", workers=lambda f, points: [0.0])


def test_a_dask_cluster_on_loopback(script):
    process = script("""
        import deft
        from distributed import Client, LocalCluster

        def best(workers):
            f, box, algorithm = lambda x: x @ x, [(-5, 5)] * 3, {"use": "de", "population": 6}
            settings = dict(popsize=2, maxiter=1, updating="deferred", rng=1, polish=False)
            return (deft.minimize(f, box, algorithm, 12, workers=workers).fun,
                    deft.differential_evolution(f, box, workers=workers, **settings).fun)

        if __name__ == "__main__":
            with LocalCluster(host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=2,
                              threads_per_worker=1) as cluster, Client(cluster) as client:
                print([best(w) == best(1) for w in (client, client.map, client.get_executor())])
    """)
    out, err = process.communicate(timeout=120)
    assert out == "[True, True, True]\n", err


def draws_with(workers, function, tmp_path):
    log = tmp_path / f"draws-{len(list(tmp_path.iterdir()))}"

    def noisy(x):
        with log.open("a") as file:
            print(function(), file=file)
        return 0.0

    numpy.random.seed(3)
    deft.minimize(noisy, BOX, {"population": 40}, 40, workers=workers)
    return sorted(log.read_text().split())


def test_evaluations_never_share_their_noise(tmp_path):
    def from_globals():
        return numpy.random.normal() + random.random()

    two = draws_with(2, from_globals, tmp_path)
    assert len(set(two)) == 40 and two == draws_with(3, from_globals, tmp_path)
    own = numpy.random.default_rng(1)
    assert len(set(draws_with(2, lambda: time.sleep(0.02) or own.normal(), tmp_path))) == 40


def test_a_forked_pool_of_the_callers_does_not_either():
    with multiprocessing.get_context("fork").Pool(2) as pool:
        workers = deft._workers._borrowed(pool, slow_noise)
        assert len(set(workers.spread([numpy.zeros(1)] * 16))) == 16


def test_a_worker_sees_the_function_as_it_is_now_under_any_start_method(script, tmp_path):
    (tmp_path / "model.py").write_text("offset = 0\ndef cost(x): return offset\n")
    process = script("""
        import multiprocessing, threading
        import deft, model

        multiprocessing.set_start_method("forkserver")
        model.offset, lock = 7, threading.Lock()
        for f in (model.cost, lambda x: model.cost(x), lambda x: lock.locked() + model.cost(x)):
            print(deft.minimize(f, [(0, 1)], budget=10, workers=2).fun)
    """)
    assert process.communicate(timeout=120)[0] == "7.0\n" * 3


@pytest.mark.parametrize("keeps_library", [True, False])
def test_workers_do_not_hang_after_openmp(script, tmp_path, keeps_library):
    source = """double model(double x) {
        double sum = 0;
        _Pragma("omp parallel for reduction(+ : sum) num_threads(2)")
        for (int i = 0; i < 4; ++i) sum += 1 + 0 * x;
        return sum;
    }"""
    build = ["gcc", "-xc", "-", "-fopenmp", "-shared", "-fPIC", "-o", tmp_path / "model.so"]
    subprocess.run(build, input=source, text=True, check=True)
    process = script(f"""
        import ctypes
        import deft

        def load():
            model = ctypes.CDLL("./model.so").model
            model.restype, model.argtypes = ctypes.c_double, [ctypes.c_double]
            return model

        kept = load() if {keeps_library} else None  # it cannot be pickled

        def misfit(x):
            return (kept or load())(x[0])

        if __name__ == "__main__":
            print(misfit([0]), deft.minimize(misfit, [(0, 1)], budget=10, workers=2).fun)
    """)
    out, err = process.communicate(timeout=120)
    assert out == "4.0 4.0\n", err


def test_a_crash_brings_one_traceback(script):
    process = script("""
        import os
        import deft

        deft.minimize(lambda x: os._exit(3), [(0, 1)], workers=2)
    """)
    assert process.communicate(timeout=120)[1].count("Traceback") == 1
