"""Runs the installed SciPy's own tests of differential_evolution against deft's.

Usage: scipy_suite.py [PYTEST'S ARGUMENTS]. Many of those tests make SciPy's private solver, only to
solve with it; they get a stand-in that calls deft. A test that looks inside is skipped.
"""

import sys

import pytest

import deft

MODULE = "scipy.optimize.tests.test__differential_evolution"


class Solver:
    def __init__(self, *arguments, **keywords):
        if keywords.pop("maxfun", None) is not None:
            pytest.skip("private: maxfun")
        self.solve = lambda: deft.differential_evolution(*arguments, **keywords)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        pass

    def __getattr__(self, name):
        pytest.skip("private: the solver's insides")

    def __next__(self):
        pytest.skip("private: the solver's insides")


class Substitution:
    # These expect the private constructor to raise, or to be collected.
    OF_THE_CONSTRUCTOR = ("test_invalid_mutation_values", "test_population_init", "test_reference")

    @pytest.fixture(autouse=True)
    def substitute(self, request, monkeypatch):
        if request.node.name.startswith(self.OF_THE_CONSTRUCTOR):
            pytest.skip("private: the solver's constructor")
        for name, value in {
            "differential_evolution": deft.differential_evolution,
            "DifferentialEvolutionSolver": Solver,
            "_ConstraintWrapper": lambda *arguments: pytest.skip("private: _ConstraintWrapper"),
        }.items():
            monkeypatch.setattr(request.module, name, value)


if __name__ == "__main__":
    arguments = ["--pyargs", MODULE, "-p", "no:cacheprovider", *sys.argv[1:]]
    sys.exit(pytest.main(arguments, plugins=[Substitution()]))
