"""A program that was written for a release keeps working, and a stored study continues."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import deft

PROGRAMS = ["6040601/program.py"]


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_released_program_keeps_working(name):
    program = Path(__file__).resolve().parents[1] / "released" / name
    done = subprocess.run([sys.executable, program], capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stdout) == (0, "every promise holds\n"), done.stderr


def test_a_stored_study_continues_with_its_stored_definition(tmp_path, capfd):
    def errors(algorithm, runs, out, **keywords):
        sphere = {"suite": "classic", "functions": [1], "dimensions": [2]}
        study = {"algorithms": [algorithm], "problems": [sphere], "runs": runs, "budget": 200}
        return [row["error"] for row in deft.run(study, out, **keywords)]

    # This is the store of a release whose bundled `de` had ten individuals.
    earlier = {"use": "de", "population": 10}
    errors(earlier, 1, tmp_path / "old")
    today = errors("de", 3, tmp_path / "new")
    with closing(sqlite3.connect(tmp_path / "old/results.sqlite")) as store, store:
        store.execute("ATTACH ? AS fresh", [str(tmp_path / "new/results.sqlite")])
        store.execute(
            "UPDATE main.definitions "
            "SET users_digest = (SELECT users_digest FROM fresh.definitions)"
        )
    assert errors("de", 3, tmp_path / "old") == errors(earlier, 3, None) != today
    assert "--redo 'de'" in capfd.readouterr().err
    assert errors("de", 3, tmp_path / "old", redo="de") == today
