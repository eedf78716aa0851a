"""Uses an installed wheel. wheel.sh runs this outside the checkout, on each version of Python."""

import functools
import http.server
import re
import subprocess
import sys
import tarfile
import threading
from pathlib import Path

import numpy
import openpyxl
import pytest
from scipy.optimize import LinearConstraint, NonlinearConstraint

import deft

PACKAGE = Path(deft.__path__[0])
BOX = [(-5, 5)] * 3


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DEFT_DATA", str(tmp_path / "data"))


def output_of(*words, status=0):
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


def test_it_is_the_installed_package_with_its_types():
    assert PACKAGE.is_relative_to(sys.prefix)
    assert (PACKAGE / "py.typed").exists() and (PACKAGE / "_core.pyi").exists()


def test_it_takes_from_the_system_only_what_every_linux_has():
    binaries = [PACKAGE / "bin/deft", *PACKAGE.rglob("*.so")]
    found = re.findall(r"(\S+) => (\S+)", output_of("ldd", *binaries))
    from_the_system = {name for name, path in found if not path.startswith(sys.prefix)}
    names = {name.partition(".")[0] for name in from_the_system}
    assert names <= {"libc", "libm", "libdl", "librt", "libpthread", "libgcc_s"}
    assert not [name for name, _ in found if re.match("lib(mpi|ssl|crypto|curl|icu)", name)]


def test_each_bundled_library_has_its_notices():
    listed = (PACKAGE / "notices/README.txt").read_text()
    packages = {"boost_context": "boost", "sqlite3": "sqlite", "stdc++": "stdcxx", "gcc_s": "gcc",
                "pcre2-8": "pcre2", "z": "zlib"}
    libraries = list(PACKAGE.parent.glob("deft_de.libs/*"))
    assert len(libraries) > 5
    for library in libraries:
        name = library.name.removeprefix("lib").partition("-deft")[0]
        assert re.search(rf"^(lib)?{packages.get(name, name)}:", listed, re.MULTILINE)
    for name in ("eigen", "libstdcxx", "nlopt", "pcre2"):
        assert max(file.stat().st_size for file in PACKAGE.glob(f"notices/{name}/*")) > 1000


def test_the_functions():
    assert deft.minimize(lambda x: x @ x, BOX, budget=5000).fun < 1e-8
    assert deft.minimize(lambda x: x @ x, BOX, budget=600, workers=2).nfev == 600
    limits = [LinearConstraint([[1, 1, 1]], 1, 9), NonlinearConstraint(lambda x: x @ x, 0, 9)]
    result = deft.differential_evolution(lambda x: x @ x, BOX, rng=1, constraints=limits)
    assert result.fun == pytest.approx(1 / 3, rel=1e-2)
    assert deft.differential_evolution(lambda x: x @ x + 1, BOX, rng=1).success
    fitted = deft.least_squares(lambda x: numpy.arange(5) * (x[0] - 2) + x[1] - 1, BOX[:2])
    assert fitted.x == pytest.approx([2, 1])
    with pytest.raises(ValueError, match="did you mean 'jade'"):
        deft.minimize(lambda x: x @ x, BOX, algorithm="jaed")


def test_an_experiment_and_the_command():
    own = {"objective": lambda x: x @ x, "bounds": BOX}
    problems = [own, {"suite": "classic", "dimensions": [5]}]
    study = {"algorithms": ["de", "jade"], "problems": problems, "runs": 2, "budget": 500}
    runs = deft.run(study, out="results")
    assert len(output_of("deft", "export", "results").splitlines()) == len(runs) + 1
    output_of("deft", "report", "results")
    output_of("deft", "minimize", PACKAGE / "share/deft/problems/curve-fit.yaml", "--budget", "100")


def test_python_unpacks_a_workbook():
    book = openpyxl.Workbook()
    for row in [("t", "y"), (1, 3), (2, 6), (4, 12)]:
        book.active.append(row)
    book.save("my data.xlsx")
    Path("fit.yaml").write_text(
        "variables: [{name: a, lower: 0, upper: 9}]\n"
        "objective: {model: a*t, response: y, data: my data.xlsx}"
    )
    assert re.search(r"a = (3|2\.99999)", output_of("deft", "minimize", "fit.yaml"))
    Path("my data.xlsx").write_bytes(Path("my data.xlsx").read_bytes()[:300])
    assert "my data.xlsx" in output_of("deft", "minimize", "fit.yaml", status=2)


def test_python_unpacks_an_archive_of_data():
    Path("shift_data_1.txt").write_text("1 2 3\n")
    with tarfile.open("suite.tar.gz", "w:gz") as archive:
        archive.add("shift_data_1.txt", "input_data/shift_data_1.txt")
    said = output_of("deft", "data", "import", "suite.tar.gz", status=2)
    assert "skipped the 1 data files in" in said and "input_data" in said


def test_python_downloads(tmp_path, monkeypatch):
    asked = []

    class Mirror(http.server.SimpleHTTPRequestHandler):
        def log_request(self, code="-", size="-"):
            asked.append(self.path)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = functools.partial(Mirror, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        mirror = f"http://127.0.0.1:{server.server_port}"
        fetch = ["deft", "data", "fetch", "cec2017", "--mirror", mirror]
        assert "404" in output_of(*fetch, status=1)
        Path(asked[0][1:]).write_text("not the official archive")
        assert "SHA-256" in output_of(*fetch, status=1)
        server.shutdown()
