"""A program that was written for a release keeps working."""

import subprocess
import sys
from pathlib import Path

import pytest

PROGRAMS = ["6040601/program.py"]


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_released_program_keeps_working(name):
    program = Path(__file__).resolve().parents[1] / "released" / name
    done = subprocess.run([sys.executable, program], capture_output=True, text=True, timeout=600)
    assert (done.returncode, done.stdout) == (0, "every promise holds\n"), done.stderr
