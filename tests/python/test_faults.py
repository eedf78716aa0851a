import os
import signal
import sys
import threading
import time
import traceback
from decimal import Decimal

import numpy
import pytest
from functions import BOX, Recorded, broken, sphere
from scipy.optimize import LinearConstraint, NonlinearConstraint

import deft


def by_minimize(f, **keywords):
    return deft.minimize(f, keywords.pop("bounds", BOX), **{"budget": 300, **keywords})


def by_scipy(f, **keywords):
    settings = {"maxiter": 5, "polish": False, "rng": 1, "updating": "deferred", **keywords}
    return deft.differential_evolution(f, settings.pop("bounds", BOX), **settings)


def by_run(f, threads=None):
    problem = {"name": "mine", "objective": f, "bounds": BOX}
    study = {"algorithms": ["de"], "problems": [problem], "runs": 2, "budget": 200}
    return deft.run(study, threads=threads)


def by_threads(f):
    return by_run(f, threads=2)


every_way = pytest.mark.parametrize("solve", [by_minimize, by_scipy, by_run, by_threads])


@every_way
def test_an_exception_passes_with_its_traceback(solve):
    with pytest.raises(LookupError, match="no such alloy") as raised:
        solve(broken)
    assert traceback.extract_tb(raised.tb)[-1].name == "broken"
    assert solve(sphere)


@every_way
def test_arrays_belong_to_the_function(solve):
    kept = []

    def keeps(x):
        kept.append((x, x.tolist()))
        return sphere(x)

    solve(keeps)
    assert all(x.tolist() == copy for x, copy in kept)


@pytest.mark.parametrize("solve", [by_minimize, by_scipy])
def test_a_function_may_overwrite_its_point(solve):
    def overwrites(x):
        value = sphere(x)
        x[:] = 99
        return value

    assert solve(overwrites).x.tolist() == solve(sphere).x.tolist()


@every_way
@pytest.mark.parametrize("value", [None, "1.5", 1j, [1, 2], [], {}])
def test_a_result_that_is_no_number_is_refused(solve, value):
    with pytest.raises(TypeError, match="func"):
        solve(lambda x: value)


@pytest.mark.parametrize("value", [2, numpy.float32(2), Decimal(2), numpy.array([[2.0]]), [2]])
def test_any_single_number_will_do(value):
    assert by_minimize(lambda x: value).fun == by_scipy(lambda x: value).fun == 2


SHARED = [
    ("bounds", [(0, 1, 2)]),
    ("bounds", [(0, None)]),
    ("bounds", [(0, numpy.inf)]),
    ("bounds", []),
    ("bounds", (0, 1)),
    ("x0", [1, 2]),
    ("x0", [9, 0, 0]),
    ("x0", [numpy.nan, 0, 0]),
    ("x0", "abc"),
    ("integrality", [True, False]),
    ("args", 3),
    ("seed", "one"),
    ("seed", -1),
    ("workers", 0),
    ("workers", "all"),
    ("callback", 3),
    ("algorithm", 3),
    ("algorithm", "jaed"),
    ("algorithm", {"population": object()}),
    ("constraints", {"type": "ineq"}),
    ("constraints", LinearConstraint([1, 1], 0, 1)),
    ("constraints", NonlinearConstraint(lambda x: x, [0, 0], 1)),
]
OF_MINIMIZE = [("budget", 0), ("budget", 1.5), ("target", "0"), ("stall", 0), ("seconds", 0)]
OF_SCIPY = [
    ("strategy", "best3bin"),
    ("maxiter", "9"),
    ("popsize", 1.5),
    ("tol", None),
    ("mutation", (0.5, 2)),
    ("recombination", "high"),
    ("init", "grid"),
    ("init", numpy.zeros((9, 2))),
    ("updating", "later"),
]


@pytest.mark.parametrize(
    "solve, name, value",
    [(by_minimize, *each) for each in SHARED + OF_MINIMIZE]
    + [(by_scipy, *each) for each in SHARED + OF_SCIPY],
)
def test_a_wrong_argument_is_named_before_any_evaluation(solve, name, value):
    f = Recorded()
    keywords = {name: value, **({"rng": None} if solve is by_scipy else {})}
    with pytest.raises((TypeError, ValueError), match=name):
        solve(f, **keywords)
    assert not f.seen


@pytest.mark.parametrize("solve", [by_minimize, by_scipy])
def test_a_vectorized_function_of_the_wrong_shape(solve):
    with pytest.raises(RuntimeError, match="func must return the shape"):
        solve(lambda x: x.sum(), vectorized=True)


def test_a_function_may_run_a_search_of_its_own():
    def outer(x):
        inner = by_scipy(sphere, maxiter=0, constraints=LinearConstraint([1, 0, 0], 0, 5))
        return sphere(x) + 0 * inner.fun

    assert by_scipy(outer, maxiter=0).fun == by_scipy(sphere, maxiter=0).fun
    with pytest.raises(RuntimeError, match="deft.run is in use"):
        by_run(lambda x: by_run(sphere))


def test_experiments_leave_tiny_numbers_alone():
    tiny = 1e-310
    assert by_run(lambda x: float(tiny * abs(x[0]) * 1e300 > 0))[0]["error"] == 1


def beside_a_thread(work):
    """Whether another thread gets to run, though this one never yields between bytecodes."""
    ticks, stop = [], threading.Event()

    def tick():
        while not stop.wait(0.0002):
            ticks.append(None)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    thread = threading.Thread(target=tick)
    thread.start()
    try:
        before = len(ticks)
        return any((work(), len(ticks) > before)[1] for _ in range(200))
    finally:
        stop.set()
        thread.join()
        sys.setswitchinterval(interval)


def test_the_lock_is_released_where_no_python_runs():
    f = deft.Benchmark("cec2017", 30, 50, instance=1)
    points = numpy.zeros((500, 50))
    assert beside_a_thread(lambda: f._core.evaluate(points, False))
    optimizer = deft.Optimizer([(0, 1)] * 500, {"use": "de", "population": 400})
    assert beside_a_thread(lambda: optimizer.tell([0.0] * len(optimizer.ask())))
    assert not beside_a_thread(lambda: sum(range(10_000)))


def test_two_threads_cannot_corrupt_an_optimizer():
    optimizer = deft.Optimizer([(0, 1)] * 50, "de", budget=30_000)

    def drive():
        while True:
            try:
                if optimizer.done:
                    return
                optimizer.tell(optimizer.ask().sum(axis=1))
            except (RuntimeError, ValueError):
                time.sleep(0)

    threads = [threading.Thread(target=drive) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert optimizer.result.nfev == 30_000


def test_ctrl_c(script):
    # Each of these would take a quarter of an hour or more.
    process = script("""
        import signal, time
        import scipy.optimize
        import deft

        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
        box = [(-5, 5)] * 30
        def sleeps(x):
            time.sleep(1000)
        def study(problem):
            return {"algorithms": ["de"], "problems": [problem], "budget": 1e12, "target": "none"}

        for work in [
            lambda: deft.minimize(max, box, "de", 10**12),
            lambda: deft.minimize(sleeps, box, {"population": 5000}, workers=2),
            lambda: deft.differential_evolution(sleeps, box),
            lambda: deft.run(study({"suite": "classic", "dimensions": [30]})),
            lambda: deft.run(study({"objective": sleeps, "bounds": box})),
        ]:
            try:
                print("working", flush=True)
                work()
            except KeyboardInterrupt:
                print("interrupted", flush=True)
    """)
    watchdog = threading.Timer(60, process.kill)
    watchdog.start()
    try:
        for _ in range(5):
            assert process.stdout.readline() == "working\n"
            time.sleep(0.4)
            os.killpg(process.pid, signal.SIGINT)
            assert process.stdout.readline() == "interrupted\n"
        assert process.wait() == 0
    finally:
        watchdog.cancel()


def test_fork_after_use(script):
    process = script("""
        import os, sys
        import deft

        def errors():
            problems = [{"suite": "classic", "functions": [1, 2], "dimensions": [5]}]
            study = {"algorithms": ["jade"], "problems": problems, "runs": 8, "budget": 999}
            rows = deft.run(study, threads=3)
            return [row["error"] for row in rows] + [deft.minimize(max, [(0, 1)], budget=99).fun]

        threads = os.listdir("/proc/self/task")
        expected = errors()
        assert os.listdir("/proc/self/task") == threads
        child = os.fork()
        if child == 0:
            sys.exit(errors() != expected)
        print(os.waitpid(child, 0)[1], errors() == expected)
    """)
    assert process.communicate(timeout=60) == ("0 True\n", "")


def test_exit_while_daemon_threads_search(script):
    process = script("""
        import threading, time
        import deft

        box = [(-5, 5)] * 30
        study = {"algorithms": ["de"], "budget": 1e12, "target": "none",
                 "problems": [{"suite": "classic", "dimensions": [30]}]}
        for work in [
            lambda: deft.minimize(lambda x: x @ x, box, "de", 10**12),
            lambda: deft.minimize(lambda x: x[:, 0], box, "de", 10**12, vectorized=True),
            lambda: deft.run(study),
        ]:
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.3)
    """)
    assert process.communicate(timeout=60) == ("", "") and process.returncode == 0


@pytest.mark.parametrize(
    "rule", [lambda x: x.sum() <= 1, lambda x: x <= 1, lambda x: [x[0] - 1, bool(x[1] <= 1)]]
)
def test_a_comparison_is_no_constraint(rule):
    with pytest.raises(TypeError, match=r"x.sum\(\) - 1"):
        deft.minimize(sphere, BOX, constraints=rule)
    optimizer = deft.Optimizer(BOX)
    points = optimizer.ask()
    with pytest.raises(TypeError, match="True or False"):
        optimizer.tell(points[:, 0], constraints=[rule(x) for x in points])


def test_a_comparison_with_limits_of_its_own_means_what_they_say():
    holds = NonlinearConstraint(lambda x: x[0] >= 1, 0.5, 1)
    assert deft.minimize(sphere, BOX, "de", 500, constraints=holds).x[0] >= 1
    with pytest.warns(UserWarning, match="True would count as broken"):
        turned = NonlinearConstraint(lambda x: x[0] >= 1, -numpy.inf, 0)
        deft.differential_evolution(sphere, BOX, maxiter=1, polish=False, constraints=turned)


def test_a_callbacks_annotation_may_name_what_is_not_imported():
    scope = {"seen": []}
    hint = "Missing" if sys.version_info >= (3, 14) else "'Missing'"
    exec(f"def report(intermediate_result: {hint}): seen.append(intermediate_result.fun)", scope)
    deft.differential_evolution(sphere, BOX, maxiter=2, polish=False, callback=scope["report"])
    assert len(scope["seen"]) == 2
