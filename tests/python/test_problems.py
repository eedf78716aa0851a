"""What `minimize` and `Optimizer` share with a problem file: names, noise and the file itself."""

import json
import math

import numpy
import pytest
from functions import BOX, Recorded, sphere
from scipy.optimize import LinearConstraint

import deft

METALS = {"steel": 7.8, "brass": 8.5}
PARTS = {
    "gap": (0, 2),
    "metal": {"choices": list(METALS)},
    "r": {"values": [1, 2.2]},
    "teeth": {"lower": 12, "upper": 60, "type": "integer"},
    "w": {"size": 2, "lower": 0, "upper": [1, 2], "step": 0.1},
}


def cost(x):
    weights = sum((x["w"] - 0.7) ** 2)
    return METALS[x["metal"]] - x["gap"] - x["r"] + abs(x["teeth"] - 31.4) + weights


def test_named_variables_reach_the_function_and_the_result_as_they_were_declared():
    seen = []
    result = deft.minimize(lambda x: seen.append(x) or cost(x), PARTS, constraints="gap + r <= 3.5")
    assert all(x["gap"] + x["r"] <= 3.5 for x in seen)
    assert [type(value) for value in seen[0].values()] == [float, str, float, int, numpy.ndarray]
    assert (result.x["metal"], result.x["teeth"]) == ("steel", 31)
    assert result.x["w"].tolist() == [0.7, 0.7]
    assert result.fun == pytest.approx(7.8 - 3.5 + 0.4)
    assert result.details["constraints"][0]["status"] == "active"


def test_a_choice_may_be_any_object():
    bounds = {
        "f": {"choices": [math.exp, math.cos, abs]}, "n": {"choices": [None, (1, 2), 3, True]}
    }
    start = {"f": abs, "n": None}
    result = deft.minimize(lambda x: x["f"](3) + (x["n"] != (1, 2)), bounds, x0=start)
    assert result.x == {"f": math.cos, "n": (1, 2)}
    assert (result.nfev, result.stopped_by) == (12, "exhausted")


def test_a_vectorized_function_gets_an_array_for_each_name():
    def costs(x):
        metal = numpy.where(x["metal"] == "steel", 7.8, 8.5)
        weights = ((x["w"] - 0.7) ** 2).sum(axis=1)
        return metal - x["gap"] - x["r"] + abs(x["teeth"] - 31.4) + weights

    together = deft.minimize(costs, PARTS, "jade", 900, vectorized=True)
    assert together.details == deft.minimize(cost, PARTS, "jade", 900).details


def test_an_array_of_integers_is_evaluated_again_unless_it_is_said_to_have_no_noise():
    settings = {"bounds": [(0, 2)] * 2, "budget": 400, "integrality": True}
    assert deft.minimize(sphere, **settings).nfev == 400
    assert deft.minimize(sphere, noise=False, **settings).nfev == 9


def test_a_large_linear_constraint_is_still_a_constraint():
    rows = LinearConstraint(numpy.ones((1, 3000)), -numpy.inf, 1600)
    result = deft.minimize(lambda x: -x.sum(), [(0, 1)] * 3000, "de", 500, constraints=rows)
    assert result.success and -1600 <= result.fun < -1500


def test_noise_gives_an_estimate_without_bias():
    random = numpy.random.default_rng(1)
    result = deft.minimize(lambda x: sphere(x) + random.normal(), BOX, "l-shade", 5000, noise=True)
    assert result.samples == 500 and result.standard_error == pytest.approx(500**-0.5, rel=0.15)
    assert abs(result.fun - sphere(result.x)) < 4 * result.standard_error


def test_workers_draw_noise_of_their_own(tmp_path):
    settings = {"noise": True, "workers": 2, "out": tmp_path}
    deft.minimize(lambda x: numpy.random.normal(), BOX, "de", 200, **settings)
    lines = (tmp_path / "history.jsonl").read_text().splitlines()[1:]
    assert len({json.loads(line)["value"] for line in lines}) == 200


def simulator(folder, script, keys=""):
    (folder / "model.sh").write_text(script)
    (folder / "p.yaml").write_text(
        "variables: [{name: a, lower: 0, upper: 9, type: integer}, {name: c, choices: [x, y]}]\n"
        "objective: {command: [sh, model.sh], outputs: [twice]}\nseed: 5\n" + keys
    )
    return folder / "p.yaml"


def test_a_problem_file_may_run_a_program(tmp_path):
    file = simulator(tmp_path, "read a c; echo $((9 - a)) $((2 * a))", "constraints: twice <= 9")
    seen = []
    result = deft.minimize(file, workers=2, callback=seen.append, constraints="c == y")
    assert (result.x, result.fun) == ({"a": 4, "c": "y"}, 5)
    assert result.details["outputs"] == {"twice": 8}
    assert result.nfev == seen[-1].nfev == 20


def test_a_program_that_always_fails_says_why(tmp_path):
    result = deft.minimize(simulator(tmp_path, "echo no licence >&2; exit 1"))
    assert not result.success and "no licence" in result.message


def test_an_argument_replaces_the_files_key(tmp_path):
    keys = {"variables": {"name": "x", "lower": 0, "upper": 9}, "objective": {"formula": "cos(x)"}}
    own = deft.minimize({**keys, "seed": 2, "budget": 50, "algorithm": "de"})
    assert own.details == deft.minimize({**keys, "budget": 9}, None, "de", 50, 2).details
    assert own.x != deft.minimize({**keys, "seed": 2}, algorithm="de", budget=50, seed=1).x


@pytest.mark.parametrize(
    "argument, value, keys",
    [
        ("budget", 0, {"budget": 0}),
        ("seconds", -1, {"time": -1}),
        ("epsilon", 2, {"epsilon": 2}),
        ("tolerance", -1, {"tolerance": -1}),
        ("parallel", 0, {"parallel": 0}),
        ("noise", "loud", {"noise": "loud"}),
        ("constraints", "a + b <= 1", {"constraints": "a + b <= 1"}),
        ("constraints", "a", {"constraints": "a"}),
        ("x0", {"b": 1}, {"starts": {"b": 1}}),
        ("x0", {"a": 7}, {"starts": {"a": 7}}),
        ("bounds", {"a": (1, 0)}, {"variables": {"name": "a", "lower": 1, "upper": 0}}),
        ("bounds", {"a": {"choises": [1]}}, {"variables": {"name": "a", "choises": [1]}}),
        ("bounds", {"a b": (0, 1)}, {"variables": {"name": "a b", "lower": 0, "upper": 1}}),
    ],
)
def test_a_wrong_argument_gets_the_message_of_a_problem_file(argument, value, keys, tmp_path):
    variables = {"name": "a", "lower": 0, "upper": 1}
    file = tmp_path / "p.yaml"
    file.write_text(json.dumps({"variables": variables, "objective": {"formula": "1"}, **keys}))
    with pytest.raises(ValueError) as of_file:
        deft.minimize(file)
    f = Recorded()
    with pytest.raises(ValueError, match=f"^{argument}: ") as of_argument:
        deft.minimize(f, **{"bounds": {"a": (0, 1)}, argument: value})
    assert str(of_argument.value).endswith(str(of_file.value).removeprefix(f"{file}:1: "))
    assert not f.seen


@pytest.mark.parametrize(
    "keywords",
    [
        {"args": (1,)}, {"vectorized": True}, {"workers": map}, {"constraints": sum},
        {"log_scale": 1},
    ],
)
def test_an_argument_that_a_file_cannot_use_is_refused(keywords, tmp_path):
    with pytest.raises(ValueError, match=next(iter(keywords))):
        deft.minimize(simulator(tmp_path, "echo 1 1"), **keywords)


def test_an_experiment_takes_the_same_bounds_and_linear_constraints():
    total = LinearConstraint([1, 0, 1, 0, 0, 0], 0, 3)
    entry = {"objective": cost, "bounds": PARTS, "constraints": total}
    row, = deft.run({"algorithms": ["jade"], "problems": [entry], "runs": 1, "budget": 900})
    assert row["error"] == deft.minimize(entry, algorithm="jade", budget=900).fun
