import multiprocessing
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from functions import BOX, broken, dies, shifted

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
