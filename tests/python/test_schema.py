"""`deft schema`, judged by a real validator and a parser of YAML 1.2, as editors have."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

import deft

ROOT = Path(__file__).parents[2]
BUILD = Path(os.fsdecode(deft._core.installation()))
AWAY = BUILD / "tests/libraries/good/away.so"
# These two are tables for deft itself, and `deft check` takes neither.
INTERNAL = {"first-keys.yaml", "algorithms-of-0.1.0.yaml"}
BUNDLED = sorted(
    path
    for path in (ROOT / "configs").rglob("*.yaml")
    if path.name not in INTERNAL and path.parent.name != "templates"
)
PROBLEM = "variables: [{name: x, lower: 0, upper: 1}]\n"
SUITE = "problems: [{suite: classic, dimensions: [2]}]\n"


def command(*words, **options):
    return subprocess.run([BUILD / "bin/deft", *words], capture_output=True, text=True, **options)


def validator_for(*plugins, **options):
    return Draft7Validator(json.loads(command("schema", *plugins, check=True, **options).stdout))


@pytest.fixture(scope="module")
def validator():
    return validator_for()


def parsed(text):
    return json.loads(json.dumps(YAML(typ="safe", pure=True).load(text)))


def test_it_is_a_schema(validator):
    Draft7Validator.check_schema(validator.schema)


def test_every_bundled_file_is_valid(validator):
    assert len(BUNDLED) > 150
    assert [path for path in BUNDLED if not validator.is_valid(parsed(path.read_text()))] == []


def test_every_example_of_the_manual_is_valid():
    validator = validator_for(AWAY)
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    blocks = [
        block.partition("\n")[2].partition("```")[0]
        for page in pages
        for block in page.read_text().split("```yaml")[1:]
    ]
    assert len(blocks) > 30
    assert [b for b in blocks if not validator.is_valid(parsed(b))] == []


@pytest.mark.parametrize("text", [
    "use: L-SHADE\nPopulation: 5*D",
    "strategy: {type: DE, adaptation: {type: fixed, cr: 0.5}}",
    "use: auto\nstrategy: {shares: {polish: 40}, when: {adapt: stall > 20*D}}",
    "use: hmjcde\nstrategy: {of: {mjade: {mutation: {limit: 15}}, 3: {use: shade}}}",
    "strategy: {type: stages, of: [de, {type: cma-es, population: 20}, {use: jso, name: last}]}",
    "strategy: {type: islands, of: de, copies: 3}",
    "updating: immediate",
    "type: formula\ndescription: mine\nv: x + F*(r1 - r2)",
    PROBLEM + "objective: {formula: x}\nmaximize: yes\nbudget: 1e3\ntarget: none",
    SUITE + "algorithms: {use: de, sweep: {population: [20, 50]}}",
])
def test_short_forms_are_valid_for_both(validator, text, tmp_path):
    (tmp_path / "file.yaml").write_text(text)
    assert command("check", tmp_path / "file.yaml").returncode == 0
    assert validator.is_valid(parsed(text))


@pytest.mark.parametrize("text", [
    "populaton: 50",
    "population: 0",
    "population: 2.5",
    "population: many",
    "use: l-shadee",
    "updating: later",
    "strategy: {type: de, mutaton: rand/1}",
    "strategy: {mutation: rnad/1}",
    "strategy: {mutation: {type: rnad/1}}",
    "strategy: {mutation: {type: rand/1, p: 0.1}}",
    "strategy: {mutation: {type: current-to-pbest/1, p: 1.5}}",
    "strategy: {crossover: rand/1}",
    "strategy: {type: stages, of: [de, {use: jso, populaton: 20}]}",
    "use: hmjcde\nstrategy: {of: {mjade: {mutation: {limti: 15}}}}",
    "type: binomial\nratio: 1",
    SUITE,
    SUITE + "algorithms: [de, shadow]",
    SUITE + "algorithms: [de]\nrun: 5",
    SUITE + "algorithms: [de]\nrecord: everything",
    "algorithms: [de]\nproblems: [{suite: cec2071, dimensions: [10]}]",
    "algorithms: [de]\nproblems: [{suite: classic, dimension: [10]}]",
    PROBLEM,
    PROBLEM + "objective: {formla: x}",
    PROBLEM + "objective: {formula: x, timeout: 5}",
    PROBLEM + "objective: {command: [a], outputs: [{label: b}]}",
    PROBLEM + "objective: {formula: x}\nnoise: maybe",
    PROBLEM + "objective: {formula: x}\nalgorithm: {use: de, sizing: shrinking}",
    "variables: [{name: x, lower: 1, upper: 2, scale: logarithmic}]\nobjective: {formula: x}",
    "variables: [{lower: 0, upper: 1}]\nobjective: {formula: 1}",
])
def test_slips_are_wrong_for_both(validator, text, tmp_path):
    (tmp_path / "file.yaml").write_text(text)
    assert command("check", tmp_path / "file.yaml").returncode == 2
    assert not validator.is_valid(parsed(text))


def test_a_key_has_the_help_that_its_part_declares(validator):
    help = validator.schema["definitions"]["mutation:current-to-pbest/1"]["properties"]["p"]
    assert help["description"].splitlines()[0] in command("explain", "current-to-pbest/1").stdout
    assert "The default is 0.05" in help["description"]


def test_the_parts_of_a_third_party(validator):
    good = parsed("strategy: {mutation: {type: away-from-worst, push: 0.5}}")
    bad = parsed("strategy: {mutation: {type: away-from-worst, push: 1.5}}")
    assert not validator.is_valid(good)
    on_the_path = os.environ | {"DEFT_PLUGIN_PATH": str(AWAY.parent)}
    for extended in (validator_for(AWAY), validator_for(env=on_the_path)):
        assert extended.is_valid(good) and not extended.is_valid(bad)
