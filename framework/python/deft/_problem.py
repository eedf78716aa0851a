"""Arguments as the keys of a problem file, so that the C++ has the defaults and the checks."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy

from . import _arguments as check
from . import _core
from ._arguments import Array, Bounds, Document
from ._compiled import is_compiled
from ._constraints import Constraint, sorted_out
from ._names import ByName, Declaration, Names, choices_in, entries_for, start_for

KEYS_OF_ARGUMENTS = {"seconds": "time", "bounds": "variables", "x0": "starts"}
FLAGS = ("maximize", "noise", "asynchronous")


@dataclass
class Problem:
    """binding/problem.cpp reads the attributes down to `constraints`."""

    file: bytes | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    """Keys of a problem file. They replace those of `file`."""
    arguments: dict[str, str] = field(default_factory=dict)
    """For a key that came from an argument of another name, that name."""
    variables: Array | None = None
    """A row for each element of x: its bounds, and whether it is whole or logarithmic."""
    starts: Array | None = None
    function: str | None = ""
    """The fingerprint of the user's function. With None, the objective is among the keys."""
    has_sigma: bool | None = None
    """None unless that function returns residuals; then, whether they are in units of sigma."""
    algorithm: bytes | None = None
    """With None, the algorithm is among the keys. If it is empty, it is the default."""
    seed: int | None = None
    may_cache: bool = True
    rules: list[str | Constraint] = field(default_factory=list)
    names: Names | None = None
    """None for an array of bounds."""
    takes_dicts: bool = False
    """Whether the user's functions get a point by name."""

    @property
    def keys(self) -> bytes:
        return check.yaml_keys(self.settings, self.arguments)

    @property
    def constraints(self) -> list[str | Array]:
        return [rule if isinstance(rule, str) else rule.limits() for rule in self.rules]

    @property
    def functions(self) -> list[Constraint]:
        return [rule for rule in self.rules if not isinstance(rule, str)]

    def set(self, argument: str, value: Any) -> None:
        key = KEYS_OF_ARGUMENTS.get(argument, argument)
        self.settings[key] = value
        if key != argument:
            self.arguments[key] = argument

    def set_options(self, **options: Any) -> None:
        for name, value in options.items():
            if value is not None:
                checked = check.flag if name in FLAGS else check.number
                self.set(name, checked(name, value))

    def set_bounds(self, bounds: Bounds, integrality: Any = None, log_scale: Any = None) -> None:
        if not isinstance(bounds, Mapping):
            limits = check.box(bounds)
            integers = check.flags("integrality", integrality, len(limits))
            logarithmic = check.flags("log_scale", log_scale, len(limits))
            self.variables = check.variable_table(limits, integers, logarithmic)
            return
        refuse_flags(integrality, log_scale)
        self.set("bounds", entries_for(bounds))
        self.read_names(choices_in(bounds))
        self.takes_dicts = True

    def read_names(self, choices: Mapping[str, list[Any]]) -> None:
        """`choices` has the user's own objects, where there are any."""
        declared = [Declaration(*each) for each in _core.declarations(self)]
        self.names = Names(
            [each._replace(choices=choices.get(each.name, each.choices)) for each in declared]
        )

    def elements(self) -> list[str]:
        if self.names is not None:
            return self.names.elements()
        return [f"x[{i + 1}]" for i in range(0 if self.variables is None else len(self.variables))]

    def set_starts(self, x0: Any) -> None:
        if self.names is not None:
            several = x0 if isinstance(x0, (list, tuple)) else [x0]
            self.set("x0", [start_for(point, self.names) for point in several])
        elif isinstance(x0, (str, os.PathLike)):
            self.set("x0", x0)
        else:
            self.starts = numpy.atleast_2d(check.points("x0", x0, len(self.elements())))

    def set_constraints(self, constraints: Any) -> None:
        self.rules += sorted_out(constraints, self.elements(), self.on_arrays)

    def on_arrays(self, function: Callable[[Any], Any]) -> Callable[[Array], Any]:
        return ByName(function, self.names) if self.takes_dicts and self.names else function


def refuse_flags(integrality: Any, log_scale: Any) -> None:
    flags = (("integrality", integrality, "type"), ("log_scale", log_scale, "scale"))
    for name, value, key in flags:
        if value is not None:
            raise ValueError(
                f"{name} is for an array of bounds; a named variable has the key {key!r}"
            )


def from_bounds(
    bounds: Bounds, algorithm: Document | None, integrality: Any, log_scale: Any, noise: Any
) -> Problem:
    keys = None if algorithm is None else check.algorithm_keys(algorithm)
    problem = Problem(algorithm=b"" if keys is None else check.yaml_text("algorithm", keys))
    problem.set_bounds(bounds, integrality, log_scale)
    # A call in this form may be older than the argument `noise`, and still have a noisy function.
    problem.may_cache = problem.takes_dicts or noise is not None
    return problem


def from_document(document: Document) -> tuple[Problem, Callable[[Any], Any] | None]:
    """Also returns the objective, if a dict has a function for that."""
    problem, function, constraints = Problem(), None, ()
    if isinstance(document, Mapping):
        problem.settings = dict(document)
        if callable(document.get("objective")) or is_compiled(document.get("objective")):
            function = problem.settings.pop("objective")
        constraints = problem.settings.pop("constraints", ())
        if "bounds" in document and "variables" not in document:
            problem.set_bounds(problem.settings.pop("bounds"))
    else:
        problem.file = check.path("func", document, "callable, a problem file's path or a dict")
    if problem.names is None and problem.variables is None:
        problem.read_names({})
    problem.set_constraints(constraints)
    problem.function = None if function is None else ""
    return problem, function
