import os
import subprocess
import sys
import textwrap

import pytest

# The pools below are small, and NumPy's idle threads would slow them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture
def script(tmp_path):
    """Starts a program in an interpreter of its own, in a process group of its own."""
    started = []

    def start(text):
        file = tmp_path / f"script{len(started)}.py"
        file.write_text(textwrap.dedent(text))
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        started.append(
            subprocess.Popen([sys.executable, file], cwd=tmp_path, start_new_session=True, **pipes)
        )
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
