"""Differential evolution, with its loop in C++.

`differential_evolution` stands in for SciPy's. `minimize` and `Optimizer` search with any of
deft's algorithms, and `least_squares` fits. `run` compares algorithms, and `Benchmark` is a
function of a suite.
"""

import os as _os
import sys as _sys

from . import _core
from ._benchmark import Benchmark
from ._experiment import run
from ._least_squares import least_squares
from ._minimize import minimize
from ._optimizer import Optimizer
from ._result import Result
from ._scipy import differential_evolution

__all__ = [
    "Benchmark", "Optimizer", "Result", "differential_evolution", "least_squares", "minimize", "run"
]
__version__ = _core.version

_core.set_interpreter(_os.fsencode(_sys.executable or "python3"))
