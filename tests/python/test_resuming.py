"""A search from Python is never lost: folders, pickles, exceptions and workers that do not wait."""

import copy
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from functions import BOX, Recorded, shifted, sphere
from scipy.optimize import LinearConstraint, NonlinearConstraint

import deft

CONSTRAINTS = [
    NonlinearConstraint(lambda x: x[:2] ** 2, 1, numpy.inf), LinearConstraint([1, 1, 1], 1, 1)
]


class Failing(Recorded):
    """Raises in place of one evaluation."""

    def __init__(self, number, error=KeyboardInterrupt):
        super().__init__()
        self.number, self.error = number, error

    def __call__(self, x):
        if len(self.seen) + 1 == self.number:
            raise self.error("the licence server is down")
        return super().__call__(x)


def entries_in(folder):
    return [json.loads(line) for line in (folder / "history.jsonl").read_text().splitlines()[1:]]


@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("algorithm", ["auto", "de"])
def test_an_exception_brings_the_best_point_so_far(error, algorithm, capfd):
    searches = [
        lambda f: deft.minimize(f, BOX, algorithm),
        lambda f: deft.differential_evolution(f, BOX, algorithm=algorithm, tol=0, atol=-1),
    ]
    for search in searches:
        with pytest.raises(error) as raised:
            search(f := Failing(150, error))
        result = raised.value.deft_result
        assert result.nfev == 149 and result.fun == sphere(result.x) == min(map(sphere, f.seen))
        assert "stopped after 149 evaluations. The best so far is" in capfd.readouterr().err


@pytest.mark.parametrize("settings", [{}, {"constraints": CONSTRAINTS}, {"noise": True}])
def test_a_folder_continues_as_the_unbroken_search(settings, tmp_path):
    whole = Failing(0)
    expected = deft.minimize(whole, BOX, budget=500, **settings)
    with pytest.raises(KeyboardInterrupt):
        deft.minimize(Failing(230), BOX, budget=500, out=tmp_path, **settings)
    result = deft.minimize(rest := Failing(0), BOX, budget=500, out=tmp_path, **settings)
    assert result.details == expected.details
    # The object has another attribute, so two stored points come first.
    assert rest.points[2:].tolist() == whole.points[229:].tolist()


def test_the_command_reports_on_the_folder_and_starts_from_it(tmp_path):
    kinds = {"integrality": [True, False, False], "log_scale": [False, False, True]}
    box = [(-5, 5), (-5, 5), (0.1, 9)]
    best = deft.minimize(sphere, box, budget=300, out=tmp_path, constraints=CONSTRAINTS, **kinds)
    for command in ("report", "export"):
        words = [sys.executable, "-m", "deft", command, tmp_path]
        printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    assert len(printed.splitlines()) == 301
    assert f"The best value is {best.fun}" in (tmp_path / "report.html").read_text()
    assert deft.minimize(sphere, box, budget=1, x0=tmp_path, **kinds).x.tolist() == best.x.tolist()


@pytest.mark.parametrize(
    "change",
    [
        {"func": lambda x, centre: shifted(x, centre) + 1},
        {"args": ([2, 2, 2],)},
        {"constraints": lambda x: x[0] - 1},
        {"constraints": "x[1] <= 0"},
        {"maximize": True},
    ],
)
def test_a_folder_refuses_another_problem(change, tmp_path):
    first = {"func": shifted, "args": ([1, 1, 1],), "constraints": lambda x: x[0]}
    settings = {"bounds": BOX, "budget": 50, "out": tmp_path}
    deft.minimize(**first, **settings)
    with pytest.raises(ValueError, match="the folder holds results"):
        deft.minimize(**{**first, **change}, **settings)
    assert len(entries_in(tmp_path)) == 50


@pytest.mark.parametrize("deviation", [0, 1])
def test_a_folder_takes_other_code_that_gives_the_same_values(deviation, tmp_path):
    random = numpy.random.default_rng(1)
    deft.minimize(lambda x: x @ x + random.normal(0, deviation), BOX, budget=50, out=tmp_path)
    deft.minimize(lambda y: random.normal(y @ y, deviation), BOX, budget=80, out=tmp_path)
    assert sum("n" in entry for entry in entries_in(tmp_path)) == 80


def test_after_kill_9_the_workers_end_and_the_folder_continues(script, tmp_path):
    text = """
        import os, time
        import deft

        def f(x):
            while not os.path.exists("go") and os.path.getsize("out/history.jsonl") > 5000:
                open("stuck", "w").close()
                time.sleep(0.01)
            return x["a"] ** 2 + x["b"]

        bounds = {"a": (-1, 1), "b": {"values": [1, 2]}}
        print(deft.minimize(f, bounds, budget=200, parallel=3, asynchronous=True, out="out").nfev)
    """
    process = script(text)
    deadline = time.monotonic() + 60
    while not (tmp_path / "stuck").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    process.kill()
    process.communicate(timeout=60)  # it returns once no worker holds the pipes
    (tmp_path / "go").touch()
    out, err = script(text).communicate(timeout=60)
    assert out == "200\n" and "were stored already.\n" in err
    assert sorted(entry["n"] for entry in entries_in(tmp_path / "out")) == list(range(1, 201))


def test_ctrl_c_ends_the_program_of_a_problem_file(script, tmp_path):
    model = "read a; [ -e done ] && touch stuck && sleep 999; touch done; echo $a"
    (tmp_path / "model.sh").write_text(model)
    process = script("""
        import signal
        import deft

        signal.signal(signal.SIGINT, signal.default_int_handler)
        variables = {"name": "a", "lower": 0, "upper": 1}
        try:
            deft.minimize({"variables": variables, "objective": {"command": ["sh", "model.sh"]}})
        except KeyboardInterrupt as error:
            print(error.deft_result.nfev, error.deft_result.stopped_by)
        print(deft.minimize({"variables": variables, "objective": {"formula": "a"}}).stopped_by)
    """)
    deadline = time.monotonic() + 60
    while not (tmp_path / "stuck").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    os.kill(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60)[0] == "1 interrupt\nbudget\n"


def test_asynchronous_workers_go_on_around_a_slow_point():
    released, calls = threading.Event(), []

    def first_is_slow(x):
        calls.append(None)
        if len(calls) == 200:
            released.set()
        assert threading.current_thread().name != "w_0" or released.wait(60)
        return sphere(x)

    with ThreadPoolExecutor(4, "w") as pool:
        result = deft.minimize(first_is_slow, BOX, budget=300, workers=pool, asynchronous=True)
    assert result.nfev == len(calls) == 300 and result.fun < 1


def test_asynchronous_workers_may_be_processes_or_a_pool_but_no_map():
    with multiprocessing.Pool(2) as pool:
        for workers in (2, pool):
            result = deft.minimize(sphere, BOX, budget=150, workers=workers, asynchronous=True)
            assert result.nfev == 150 and result.fun == sphere(result.x) < 1
    with pytest.raises(ValueError, match="asynchronous"):
        deft.minimize(sphere, BOX, workers=map, asynchronous=True, parallel=2)


def finished(optimizer):
    asked = []
    while not optimizer.done:
        asked += (points := optimizer.ask())
        x = numpy.array([[point["a"], point["b"]] for point in points])
        optimizer.tell((x**2).sum(axis=1), constraints=1 - x, equalities=x[:, 0] - x[:, 1] ** 2)
        yield asked


@pytest.mark.parametrize("settings", [{}, {"noise": True}, {"seed": None, "parallel": 4}])
def test_a_pickled_optimizer_goes_on_as_the_original(settings):
    bounds = {"a": (-5, 5), "b": (-5, 5), "c": {"choices": ["x", "y"]}}
    optimizer = deft.Optimizer(bounds, budget=400, constraints="a + b <= 4", **settings)
    pickles = [(0, pickle.dumps(optimizer))]
    for asked in finished(optimizer):
        if len(pickles) % 2:
            optimizer.ask()
        pickles.append((len(asked), pickle.dumps(optimizer)))
    for count, pickled in pickles[::len(pickles) // 4] + pickles[-1:]:
        again = pickle.loads(pickled)
        assert ([[], *finished(again)])[-1] == asked[count:]
        assert again.result.details == optimizer.result.details


def test_a_copy_can_be_told_what_the_original_was_asked(tmp_path):
    (file := tmp_path / "mine.yaml").write_text("population: 5*D")
    optimizer = deft.Optimizer(BOX, file, seconds=1e-9)
    values = optimizer.ask().sum(axis=1)
    file.unlink()
    again = copy.deepcopy(optimizer)
    again.tell(values, violations=-values)
    assert copy.deepcopy(again).result.stopped_by == "time" and not optimizer.done
    assert again.result.fun == min(values[values >= 0])


def test_a_pickle_that_cannot_be_replayed_says_so():
    optimizer = deft.Optimizer(BOX, "de")
    optimizer.tell(optimizer.ask().sum(axis=1))
    state = optimizer.__getstate__()
    state["arguments"]["seed"] = 2
    with pytest.raises(ValueError, match="asks for other points"):
        deft.Optimizer(BOX).__setstate__(state)


def test_every_tell_has_as_many_constraints():
    optimizer = deft.Optimizer(BOX, "de")
    optimizer.tell(numpy.zeros(100) * len(optimizer.ask()), constraints=numpy.ones((100, 2)))
    optimizer.ask()
    with pytest.raises(ValueError, match="2 and 0 columns"):
        optimizer.tell(numpy.zeros(100))
    assert optimizer.result.violation == 2


def test_a_folder_notices_data_in_a_container_but_not_a_record_of_calls(tmp_path):
    class Model:
        def __init__(self):
            self.data, self.count, self.calls = {"y": [1.0, -1.0]}, 0, []

        def __call__(self, x):
            self.count += 1
            self.calls.append(x)
            return sum((y - x[0]) ** 2 for y in self.data["y"])

    model = Model()
    for _ in range(2):
        deft.minimize(model, BOX, budget=50, out=tmp_path)
    assert model.count == 50
    model.data["y"][0] = 3.0
    with pytest.raises(ValueError, match="another function"):
        deft.minimize(model, BOX, budget=50, out=tmp_path)
