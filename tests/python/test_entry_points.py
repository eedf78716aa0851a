"""The contract of the one core: every entry point evaluates the same points for the same seed."""

import json
import os
import subprocess
from dataclasses import dataclass, field

import numpy
import pytest
from scipy.optimize import LinearConstraint, NonlinearConstraint

import deft

BUDGET, SEED = 600, 7
PROGRAMS = os.path.join(os.fsdecode(deft._core.installation()), "bin")
REAL = {"lower": -2, "upper": 3}
SHARE = {"lower": 0, "upper": 1}
WHOLE = {"lower": -3, "upper": 4, "type": "integer"}
METALS = ["steel", "brass", "zinc"]


@dataclass
class Problem:
    """The objective is the sum of i*(v[i] - 0.9)^2, in which a choice counts as its place."""

    variables: list
    total: str | None = None
    """How the sum of all variables compares with 1."""
    curve: str | None = None
    """How the product of the first two compares with 0.5."""
    keys: dict = field(default_factory=dict)

    @property
    def names(self):
        return [f"v{i}" for i in range(len(self.variables))]

    @property
    def is_box(self):
        return all(set(each) <= {"lower", "upper", "type", "scale"} for each in self.variables)

    def flags(self, key):
        return [key in each for each in self.variables]

    def pairs(self):
        return [(each["lower"], each["upper"]) for each in self.variables]

    def linear(self):
        return [f"{' + '.join(self.names)} {self.total} 1"] if self.total else []

    def document(self, algorithm):
        terms = (f"{i + 1}*({name} - 0.9)^2" for i, name in enumerate(self.names))
        return {
            "variables": [{"name": n, **each} for n, each in zip(self.names, self.variables)],
            "objective": {"formula": " + ".join(terms)},
            "constraints": self.linear() + ([f"v0*v1 - 0.5 {self.curve} 0"] if self.curve else []),
            "algorithm": algorithm,
            "budget": BUDGET,
            "seed": SEED,
            **self.keys,
        }

    def scipys(self, numbers=lambda x: x):
        def curve(x):
            return numbers(x)[0] * numbers(x)[1] - 0.5

        lowest = {"==": 0, "<=": -numpy.inf}
        ones = numpy.ones(len(self.variables))
        return ([LinearConstraint(ones, 1 + lowest[self.total], 1)] if self.total else []) + (
            [NonlinearConstraint(curve, lowest[self.curve], 0)] if self.curve else []
        )

    def options(self):
        options = dict(self.keys)
        if "starts" in options:
            options["x0"] = options.pop("starts")
        return options


PROBLEMS = {
    "box": Problem([REAL] * 4),
    "mixed box": Problem([REAL, WHOLE, {"lower": 1e-3, "upper": 10, "scale": "log"}, REAL]),
    "integers and reals": Problem([REAL, WHOLE, REAL, WHOLE]),
    "weights": Problem([SHARE] * 8, total="=="),
    "curved inequality": Problem([REAL] * 3, curve="<="),
    "curved equality": Problem([REAL] * 3, curve="=="),
    "both kinds": Problem([REAL, REAL, WHOLE, REAL], total="<=", curve="=="),
    "levels": Problem(
        [{**REAL, "step": 0.25}, {"values": [0.5, 1, 2.2]}, {"choices": METALS}, REAL]
    ),
    "small space": Problem([WHOLE, WHOLE, {"choices": METALS}]),
    "starts": Problem([REAL] * 2, keys={"starts": [{"v0": 1, "v1": 2}, {"v0": -1, "v1": 0.5}]}),
    "maximum": Problem([REAL] * 3, keys={"maximize": True}),
    "noise": Problem([REAL] * 3, total="<=", keys={"noise": True}),
    "parallel": Problem([REAL, WHOLE, REAL], keys={"parallel": 7}),
}


class Objective:
    def __init__(self):
        self.points = []

    def __call__(self, x):
        self.points.append(numbers_in(x))
        value = 0.0
        for i, number in enumerate(self.points[-1]):
            value += (i + 1) * ((number - 0.9) * (number - 0.9))
        return value


def numbers_in(x):
    values = x.values() if isinstance(x, dict) else x
    return [METALS.index(each) + 1.0 if isinstance(each, str) else float(each) for each in values]


def output_of(program, *words):
    words = [os.path.join(PROGRAMS, program), *map(str, words)]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def stored_points(folder):
    lines = [json.loads(line) for line in (folder / "history.jsonl").read_text().splitlines()[1:]]
    return [line["x"] for line in sorted(lines, key=lambda line: line["n"])]


def printed_points(*words):
    return [list(map(float, row.split())) for row in output_of("entry_points", *words).splitlines()]


def written(document, folder):
    (folder / "file.yaml").write_text(json.dumps(document))
    return folder / "file.yaml"


# Each entry point returns its points, or None if it has no way to say the problem.


def python_on_the_file(problem, algorithm, folder):
    deft.minimize(written(problem.document(algorithm), folder), out=folder / "out")
    return stored_points(folder / "out")


def python_on_a_dict(problem, algorithm, folder):
    deft.minimize({**problem.document(algorithm), "objective": (f := Objective())}, workers=1)
    return f.points


def python_by_name(problem, algorithm, folder):
    bounds, f = dict(zip(problem.names, problem.variables)), Objective()
    options = {"constraints": problem.scipys(numbers_in), "workers": 1, **problem.options()}
    deft.minimize(f, bounds, algorithm, BUDGET, SEED, **options)
    return f.points


def python_on_processes_with_a_folder(problem, algorithm, folder):
    bounds = dict(zip(problem.names, problem.variables))
    options = {"constraints": problem.scipys(numbers_in), "workers": 2, **problem.options()}
    deft.minimize(Objective(), bounds, algorithm, BUDGET, SEED, out=folder / "out", **options)
    return stored_points(folder / "out")


def python_on_arrays(problem, algorithm, folder):
    if not problem.is_box:
        return None
    options, f = {"constraints": problem.scipys(), "workers": 1, **problem.options()}, Objective()
    if "x0" in options:
        options["x0"] = [numbers_in(point) for point in options["x0"]]
    kinds = {"integrality": problem.flags("type"), "log_scale": problem.flags("scale")}
    deft.minimize(f, problem.pairs(), algorithm, BUDGET, SEED, **kinds, **options)
    return f.points


def python_by_ask_and_tell(problem, algorithm, folder):
    options = {"constraints": problem.linear(), **problem.options()}
    if problem.curve == "==":
        options["epsilon"] = 0.5
    bounds, f = dict(zip(problem.names, problem.variables)), Objective()
    optimizer = deft.Optimizer(bounds, algorithm, BUDGET, SEED, **options)
    while not optimizer.done:
        points = optimizer.ask()
        kind = {"<=": "constraints", "==": "equalities"}.get(problem.curve)
        told = {kind: [x["v0"] * x["v1"] - 0.5 for x in points]} if kind else {}
        optimizer.tell([f(x) for x in points], **told)
    return f.points


def differential_evolution(problem, algorithm, folder):
    if not problem.is_box or problem.keys or any(problem.flags("scale")):
        return None
    # SciPy's rules evaluate no infeasible point, and give SLSQP no tolerance around an equality.
    if problem.curve or (problem.total == "==" and algorithm == "auto"):
        return None
    size, f = 5 * len(problem.variables), Objective()
    deft.differential_evolution(
        f, problem.pairs(), maxiter=BUDGET // size - 1, popsize=5, tol=0, atol=-1, rng=SEED,
        polish=False, constraints=problem.scipys(), integrality=problem.flags("type"),
        algorithm=algorithm,
    )
    return f.points


def experiment(problem, algorithm, folder):
    entry = {**problem.document("de"), "name": "p", "objective": (f := Objective())}
    settings = {"runs": 1, "budget": BUDGET, "seed": SEED}
    deft.run({"algorithms": [algorithm], "problems": [entry], **settings})
    return f.points


def cpp_minimizer(problem, algorithm, folder):
    document = {**problem.document(algorithm), "constraints": problem.linear()}
    del document["objective"]
    return printed_points("minimizer", json.dumps(document), problem.curve or "none")


def cpp_minimize(problem, algorithm, folder):
    if not problem.is_box or problem.total or problem.keys:
        return None
    rows = zip(problem.pairs(), problem.flags("type"), problem.flags("scale"))
    words = [word for pair, whole, log in rows for word in (*pair, int(whole), int(log))]
    return printed_points("minimize", algorithm, problem.curve or "none", BUDGET, SEED, *words)


ENTRY_POINTS = [
    python_on_the_file, python_on_a_dict, python_by_name, python_on_processes_with_a_folder,
    python_on_arrays, python_by_ask_and_tell, differential_evolution, experiment, cpp_minimizer,
    cpp_minimize,
]


@pytest.mark.parametrize("algorithm", ["auto", "l-shade"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_every_entry_point_evaluates_the_commands_points(name, algorithm, tmp_path):
    problem = PROBLEMS[name]
    file = written(problem.document(algorithm), tmp_path)
    output_of("deft", "minimize", file, "--out", tmp_path / "out")
    expected = stored_points(tmp_path / "out")
    assert len(expected) == (8 * 8 * 3 if name == "small space" else BUDGET)
    found = {}
    for entry_point in ENTRY_POINTS:
        (folder := tmp_path / entry_point.__name__).mkdir()
        if (points := entry_point(problem, algorithm, folder)) is not None:
            found[entry_point.__name__] = points == expected
    assert len(found) >= (len(ENTRY_POINTS) if name == "box" else 7)
    assert [name for name, is_same in found.items() if not is_same] == []


@pytest.mark.parametrize("name", ["weights", "noise", "small space", "maximum"])
def test_each_run_of_an_experiment_is_the_commands_search_with_its_seed(name, tmp_path):
    file = written(PROBLEMS[name].document("auto"), tmp_path)
    study = {"algorithms": ["auto"], "problems": [file], "runs": 3, "budget": BUDGET}
    rows = deft.run(study)
    assert len({row["seed"] for row in rows}) == 3
    for row in rows:
        result = json.loads(output_of("deft", "minimize", file, "--seed", row["seed"], "--json"))
        assert abs(row["error"]) == result["best"] and row["evaluations"] == result["evaluations"]
        assert deft.minimize(file, seed=int(row["seed"])).details == result
