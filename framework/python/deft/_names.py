"""Named variables: from a dict of bounds to a problem file's entries, and from points to dicts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy

from ._arguments import Array, expected


class Declaration(NamedTuple):
    """An entry of `variables`, as the C++ has read it."""

    name: str
    first: int
    size: int
    is_vector: bool
    is_whole: bool
    choices: Sequence[Any]
    """A variable with choices has the place of one as its value, from 1."""

    def value_in(self, x: Sequence[float]) -> Any:
        numbers = x[self.first:self.first + self.size]
        if self.choices:
            chosen = [self.choices[int(place) - 1] for place in numbers]
            return chosen if self.is_vector else chosen[0]
        kind = int if self.is_whole else float
        return numpy.array(numbers, dtype=kind) if self.is_vector else kind(numbers[0])

    def column_in(self, points: Array) -> Any:
        numbers = points[:, self.first:self.first + self.size] if self.is_vector else (
            points[:, self.first]
        )
        if not self.choices:
            return numbers.astype(int if self.is_whole else float)
        choices = numpy.fromiter(self.choices, dtype=object, count=len(self.choices))
        return choices[numbers.astype(int) - 1]


@dataclass(frozen=True)
class Names:
    declarations: list[Declaration]

    def elements(self) -> list[str]:
        """The name of each number of a point, as a formula writes it."""
        return [
            f"{each.name}[{i + 1}]" if each.is_vector else each.name
            for each in self.declarations
            for i in range(each.size)
        ]

    def __call__(self, x: Array) -> dict[str, Any]:
        """Takes a point, or one in each row; then each name has an array over the points."""
        if x.ndim == 2:
            return {each.name: each.column_in(x) for each in self.declarations}
        numbers = x.tolist()
        return {each.name: each.value_in(numbers) for each in self.declarations}


@dataclass(frozen=True)
class ByName:
    """A function of a dict as one of an array. Unlike a closure, it can be pickled for a worker."""

    function: Callable[[Any], Any]
    names: Names

    def __call__(self, x: Array) -> Any:
        return self.function(self.names(x))


def text_of(choice: Any) -> str:
    """A choice may be any object. Formulas and stored results know it by this text."""
    return choice if isinstance(choice, str) else str(getattr(choice, "__name__", choice))


def choices_in(bounds: Mapping[str, Any]) -> dict[str, list[Any]]:
    listed = {name: entry.get("choices") for name, entry in bounds.items() if hasattr(entry, "get")}
    return {
        name: list(choices)
        for name, choices in listed.items()
        if isinstance(choices, (list, tuple, range, numpy.ndarray))
    }


def entries_for(bounds: Mapping[str, Any]) -> list[dict[str, Any]]:
    entries, choices = [], choices_in(bounds)
    for name, entry in bounds.items():
        if isinstance(entry, (list, tuple, numpy.ndarray)) and len(entry) == 2:
            entry = {"lower": entry[0], "upper": entry[1]}
        if not isinstance(entry, Mapping) or "name" in entry:
            wanted = "a (min, max) pair, or a dict with the keys of a variable but its name"
            raise ValueError(expected(f"bounds[{name!r}]", wanted, entry))
        entries.append({"name": name, **entry})
        if name in choices:
            entries[-1]["choices"] = [text_of(choice) for choice in choices[name]]
    return entries


def start_for(point: Any, names: Names) -> Any:
    """An entry of `starts`, with the text of each choice."""
    if not isinstance(point, Mapping):
        return point
    start = dict(point)
    for each in names.declarations:
        if each.choices and each.name in start:
            given = start[each.name]
            is_list = each.is_vector and isinstance(given, (list, tuple, numpy.ndarray))
            start[each.name] = [text_of(choice) for choice in given] if is_list else text_of(given)
    return start
