"""Arguments as the keys of a problem file, so that the C++ has the defaults and the checks."""

from dataclasses import dataclass, field
from typing import Any

import numpy
from numpy.typing import ArrayLike

from . import _arguments as check
from ._arguments import Array, Bounds, Document
from ._constraints import Constraint, sorted_out

KEYS_OF_ARGUMENTS = {"seconds": "time"}


@dataclass
class Problem:
    """binding/problem.cpp reads the attributes."""

    settings: dict[str, Any] = field(default_factory=dict)
    variables: Array | None = None
    """A row for each element of the vector x: its bounds, and whether it is whole or logarithmic."""
    starts: Array | None = None
    rules: list[str | Constraint] = field(default_factory=list)
    function: str | None = ""
    algorithm: bytes | None = None
    """Without it, the algorithm is among the keys, and may name the parts of this process."""
    seed: int | None = None
    may_cache: bool = False
    arguments = {key: argument for argument, key in KEYS_OF_ARGUMENTS.items()}

    @property
    def keys(self) -> bytes:
        return check.yaml_text("algorithm", self.settings)

    @property
    def constraints(self) -> list[str | Array]:
        return [rule if isinstance(rule, str) else rule.limits() for rule in self.rules]

    @property
    def functions(self) -> list[Constraint]:
        return [rule for rule in self.rules if not isinstance(rule, str)]

    def set_numbers(self, **numbers: float | None) -> None:
        for name, value in numbers.items():
            if value is not None:
                self.settings[KEYS_OF_ARGUMENTS.get(name, name)] = check.number(name, value)


def names_in_vector(size: int) -> list[str]:
    return [f"x[{i + 1}]" for i in range(size)]


def described(
    bounds: Bounds,
    algorithm: Document,
    seed: int | None,
    constraints: Any,
    x0: ArrayLike | None,
    integrality: ArrayLike | None,
    log_scale: ArrayLike | None,
    maximize: bool,
    **numbers: float | None,
) -> Problem:
    limits = check.box(bounds)
    size = len(limits)
    kinds = check.flags("integrality", integrality, size), check.flags("log_scale", log_scale, size)
    problem = Problem(
        settings={"maximize": bool(maximize)},
        variables=check.variable_table(limits, *kinds),
        starts=None if x0 is None else numpy.atleast_2d(check.points("x0", x0, size)),
        rules=sorted_out(constraints, names_in_vector(size)),
        algorithm=check.yaml_text("algorithm", check.algorithm_keys(algorithm)),
        seed=check.seed_from(seed),
    )
    problem.set_numbers(**numbers)
    return problem
