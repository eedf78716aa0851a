import json
import pickle
import sqlite3
import subprocess
import sys
import threading
from functools import cache, partial

import numpy
import pandas
import pytest
from functions import BOX, Recorded, shifted, sphere

import deft
from deft._fingerprint import Depth, fingerprint

SUITE = {"suite": "classic", "functions": [1, 9], "dimensions": [5]}


def command(*words, text=""):
    words = [sys.executable, "-m", "deft", *map(str, words)]
    return subprocess.run(words, input=text, capture_output=True, text=True, check=True).stdout


def study(*problems, runs=2):
    return {"algorithms": ["de", "jade"], "problems": problems, "runs": runs, "budget": 300}


def own(function):
    return {"name": "Mine", "objective": function, "bounds": BOX}


def errors(rows):
    return [row["error"] for row in rows]


def test_the_rows_are_those_that_the_command_exports(tmp_path):
    rows = deft.run(study(SUITE, own(sphere)), out=tmp_path)
    assert rows == json.loads(command("export", tmp_path, "--format", "json"))
    assert pandas.DataFrame(rows).groupby(["algorithm", "suite"]).size().tolist() == [4, 2, 4, 2]
    command("report", tmp_path)


def test_a_file_and_a_dict_agree(tmp_path):
    file = tmp_path / "study.yaml"
    file.write_text(json.dumps(study(SUITE)))
    assert errors(deft.run(file)) == errors(deft.run(str(file))) == errors(deft.run(study(SUITE)))


def test_a_function_and_a_formula_agree():
    variables = [{"name": "a", "lower": -5, "upper": 5}, {"name": "b", "lower": 1, "upper": 3}]
    problem = {"name": "p", "variables": variables, "constraints": ["a >= 1"], "optimum": 2}
    written = deft.run(study({**problem, "objective": {"formula": "a + b"}}))
    for threads in (None, 3):
        called = deft.run(study({**problem, "objective": sum}), threads=threads)
        assert errors(called) == errors(written)


def test_a_function_runs_on_the_calling_thread():
    threads = set()
    deft.run(study(SUITE, own(lambda x: threads.add(threading.current_thread()) or x[0])))
    assert threads == {threading.current_thread()}


def test_finished_runs_outlast_an_exception(tmp_path):
    def fails_once(x):
        if len(f.seen) == 700:
            raise OSError("the licence server is down")
        return sphere(x)

    f = Recorded(fails_once)
    with pytest.raises(OSError):
        deft.run(study(own(f)), tmp_path)
    assert errors(deft.run(study(own(f)), tmp_path)) == errors(deft.run(study(own(sphere))))
    assert len(f.seen) == 700 + 2 + 2 * 300  # two stored points are evaluated again


def test_a_store_resumes_under_another_build_of_the_package(tmp_path):
    rows = deft.run(study(own(sphere)), tmp_path)
    with sqlite3.connect(tmp_path / "results.sqlite") as store:
        assert store.execute("UPDATE builds SET digest = 'earlier'").rowcount == 1
    assert deft.run(study(own(sphere)), tmp_path) == rows


def calling(helper):
    """Only far from any stored point does the helper matter."""
    return lambda x: sphere(x) + (x[0] == 5) * helper()


def closure(centre):
    return lambda x: sphere(x - centre)


@pytest.mark.parametrize(
    "first, second",
    [
        (lambda x: sphere(x) + 1, lambda x: sphere(x) + 2),
        (lambda x: x.min(), lambda x: x.max()),
        (closure(1), closure(2)),
        (closure(numpy.zeros(3)), closure(numpy.ones(3))),
        (partial(shifted, centre=1), partial(shifted, centre=2)),
        (lambda x: sphere(x) + (x[0] in {1, 2}), lambda x: sphere(x) + (x[0] in {2, 3})),
        (lambda x: sphere(x[:2]), lambda x: sphere(x[:1])),
        (calling(cache(lambda: 1)), calling(cache(lambda: 2))),
    ],
)
def test_a_store_refuses_another_function_of_the_same_name(tmp_path, first, second):
    assert deft.run(study(own(first)), tmp_path) == deft.run(study(own(first)), tmp_path)
    with pytest.raises(ValueError, match="mine"):
        deft.run(study(own(second)), tmp_path)
    redone = deft.run(study(own(second)), tmp_path, redo="mine")
    assert errors(redone) == errors(deft.run(study(own(second))))


@pytest.mark.parametrize("keys", [{}, {"maximize": True, "optimum": 1e6}])
def test_a_store_notices_data_that_the_fingerprint_cannot_see(tmp_path, keys):
    file = tmp_path / "centre"
    file.write_text("1")
    problem = {**own(lambda x: sphere(x - int(file.read_text()))), **keys}
    rows = deft.run(study(problem, runs=1), tmp_path)
    assert deft.run(study(problem, runs=1), tmp_path) == rows
    file.write_text("2")
    with pytest.raises(ValueError, match="'mine' no longer gives the value"):
        deft.run(study(problem, runs=1), tmp_path)
    assert deft.run(study(problem, runs=1), tmp_path, accept="mine") == rows
    assert errors(deft.run(study(problem, runs=1), tmp_path, redo="mine")) != errors(rows)


@pytest.mark.parametrize("law", ["normal", "seldom"])
def test_a_noisy_function_resumes(tmp_path, law):
    random = numpy.random.default_rng(1)

    def noisy(x):
        return sphere(x) + (random.normal() if law == "normal" else -9 * (random.random() < 0.1))

    rows = deft.run(study(own(noisy)), tmp_path)
    assert deft.run(study(own(noisy)), tmp_path) == rows


def test_a_store_keeps_the_fingerprint_that_an_earlier_release_gave(tmp_path):
    function = calling(cache(lambda: 1))
    now, released = (fingerprint("Mine", function, d) for d in (Depth.CODE, Depth.RELEASED))
    rows = deft.run(study(own(function)), tmp_path)
    with sqlite3.connect(tmp_path / "results.sqlite") as store:
        stored = json.loads(store.execute("SELECT definition FROM problems").fetchone()[0])
        assert stored["objective"]["fingerprint"] == now != released
        stored["objective"]["fingerprint"] = released
        store.execute("UPDATE problems SET definition = ?", [json.dumps(stored)])
    assert deft.run(study(own(function)), tmp_path) == rows


def test_each_thread_keeps_its_own_state():
    mine, started = threading.local(), []

    def misfit(x):
        if not hasattr(mine, "simulator"):
            mine.simulator = started.append(threading.get_ident())
        return sphere(x)

    deft.run(study(own(misfit)), threads=2)
    assert 1 <= len(started) <= 2


@pytest.mark.parametrize("call", ["deft.run({**study, 'runs': 2}, 'out')",
                                  "deft.Benchmark('cec2017', 5, 6000, 1)"])
def test_ctrl_c_ends_the_wait_for_a_locked_store_or_a_rotation(script, call):
    process = script(f"""
        import os, signal, sqlite3, threading
        import deft

        suite = dict(suite="classic", functions=[1, 2], dimensions=2)
        study = dict(algorithms=["de"], problems=[suite], budget=100, runs=1)
        deft.run(study, "out")
        query = sqlite3.connect("out/results.sqlite").execute("SELECT * FROM runs")
        query.fetchone()
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            print("interrupted")
    """)
    out, err = process.communicate(timeout=60)
    assert out == "interrupted\n", err


def test_a_function_that_counts_its_calls_is_still_the_same(tmp_path):
    calls = 0

    def counts(x):
        nonlocal calls
        calls += 1
        return sphere(x)

    deft.run(study(own(counts), runs=1), tmp_path)
    assert len(deft.run(study(own(counts)), tmp_path)) == 4 and calls == 4 * 300 + 2


@pytest.mark.parametrize(
    "experiment, complaint",
    [
        ("missing.yaml", "missing.yaml"),
        (7, "experiment must be a path or a dict"),
        ({**study(SUITE), "rusn": 3}, "did you mean 'runs'"),
        (study(sphere), "problems"),
        (study({"objective": sphere}), "bounds"),
        (study(own(sphere), own(sum)), "another 'name'"),
    ],
)
def test_a_wrong_experiment(experiment, complaint):
    with pytest.raises((TypeError, ValueError), match=complaint):
        deft.run(experiment)


def test_a_benchmark_gives_the_values_of_the_command():
    f = deft.Benchmark("cec2017", 21, 10, instance=3)
    points = numpy.random.default_rng(1).uniform(*f.bounds.T, (5000, 10))
    text = "\n".join(" ".join(map(str, x)) for x in points[::500])
    printed = command("eval", "cec2017/21", "--dimension", 10, "--instance", 3, text=text)
    values = f(points)
    assert values[::500].tolist() == [float(word) for word in printed.split()]
    assert f(numpy.asfortranarray(points)).tolist() == values.tolist()
    assert pickle.loads(pickle.dumps(f))(list(points[7])) == values[7]
    assert f.error(points[7]) + 2100 == values[7] and f(points[:0]).shape == (0,)


def test_a_benchmark_with_constraints():
    f = deft.Benchmark("cec2006", 11)
    x = numpy.array([[0.5, 0.25], [0.5, 1]])
    g, h = f.constraints(x)
    assert f(x) == pytest.approx([0.8125, 0.25]) and f.dimension == 2
    assert g.shape == (2, 0) and h.tolist() == [[0], [0.75]]
    assert f.violation(x) == pytest.approx([0, 0.7499])


def test_a_benchmarks_noise():
    def values(**keywords):
        f = deft.Benchmark("cec2005", 4, 10, instance=1, **keywords)
        return [f(numpy.zeros(10)) for _ in range(2)]

    assert values() == values() != values(seed=2)
    assert len(set(values())) == 2 and len(set(values(noise=False))) == 1


@pytest.mark.parametrize(
    "make, complaint",
    [
        (lambda: deft.Benchmark("cec2071", 1, 10), "did you mean"),
        (lambda: deft.Benchmark("classic", 99, 10), "function"),
        (lambda: deft.Benchmark("classic", 1, 10**9), "dimension"),
        (lambda: deft.Benchmark("classic", 1, 10)(numpy.zeros((10, 3))), "x must have the shape"),
    ],
)
def test_a_wrong_benchmark(make, complaint):
    with pytest.raises(ValueError, match=complaint):
        make()
