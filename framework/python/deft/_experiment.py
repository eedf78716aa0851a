"""Experiments: many algorithms on many problems, many times."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from . import _arguments as check
from . import _core
from ._arguments import MOST_THREADS, Document, Path
from ._compiled import compiled, is_compiled, source_of
from ._fingerprint import Depth, fingerprint
from ._objective import Objective
from ._problem import from_document
from ._progress import Progress

Function: TypeAlias = tuple[str, int, int, Objective]
"""A problem's name, its fingerprint, the one that deft 0.1.0 gave it, and its objective."""


def run(
    experiment: Document,
    out: Path | None = None,
    *,
    threads: int | None = None,
    redo: str | Iterable[str] = (),
    accept: str | Iterable[str] = (),
    progress: bool | None = None,
) -> list[dict[str, Any]]:
    """Does what `deft run` does, and returns a row for each run, as `deft export` would print it.

    Parameters
    ----------
    experiment
        The path of a YAML file, or a dict with the keys of one. In a dict, a problem's `objective`
        may be a function of one point, and `bounds` may stand for its `variables`.
    out
        The folder of the store. Finished runs outlast an exception or Ctrl-C there, and the same
        call continues. Without it nothing is kept.
    threads
        By default one for each core, but Python functions run on the calling thread. More than 1
        lets that many threads enter them at once.
    redo, accept
        The names of algorithms or problems whose code has changed since the store was made. Their
        stored runs are dropped, or kept, as with the flags of `deft run`.
    progress
        Whether to show a bar after a second. By default, in a terminal or a notebook.

    Examples
    --------
    >>> bowl = {"name": "bowl", "objective": lambda x: x @ x, "bounds": [(-5, 5)] * 3}
    >>> rows = run({"algorithms": ["de", "jade"], "problems": [bowl], "runs": 2, "budget": 500})
    >>> [(row["algorithm"], row["run"]) for row in rows]
    [('de', 1), ('de', 2), ('jade', 1), ('jade', 2)]
    """
    functions: list[Function] = []
    if isinstance(experiment, Mapping):
        text = check.yaml_text("experiment", _with_plain_problems(experiment, functions))
    else:
        text = check.path("experiment", experiment, "a path or a dict")
    with Progress(progress, " runs") as bar:
        return _core.run(
            experiment=text,
            is_file=not isinstance(experiment, Mapping),
            functions=functions,
            out=None if out is None else check.path("out", out, "a path"),
            threads=None if threads is None else check.whole("threads", threads, 1, MOST_THREADS),
            redo=_names("redo", redo),
            # The store takes this package for a user's plugin, which an upgrade would change.
            accept=_names("accept", accept) + (["python"] if functions else []),
            report=bar.show,
        )


def _names(name: str, names: str | Iterable[str]) -> list[str]:
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not all(isinstance(each, str) for each in listed):
        raise TypeError(check.expected(name, "a name or several", names))
    return listed


def _with_plain_problems(
    experiment: Mapping[str, Any], functions: list[Function]
) -> Mapping[str, Any]:
    """Moves the problems' Python functions into the list."""
    if "problems" not in experiment:
        return experiment
    listed = experiment["problems"]
    problems = []
    for problem in listed if isinstance(listed, (list, tuple)) else [listed]:
        if callable(problem):
            raise TypeError('problems: write a function as {"objective": f, "bounds": [...]}')
        problems.append(
            _plain(dict(problem), functions) if isinstance(problem, Mapping) else problem
        )
    return {**experiment, "problems": problems}


def _plain(given: dict[str, Any], functions: list[Function]) -> dict[str, Any]:
    function = given.get("objective")
    is_function = callable(function) or is_compiled(function)
    if is_function and "variables" not in given and "bounds" not in given:
        raise ValueError("problems: a function needs 'bounds' or 'variables'")
    if "objective" not in given:
        return given
    problem, function = from_document(given)
    if problem.functions:
        raise ValueError("problems: in an experiment, constraints must be formulas or linear")
    keys = {**problem.settings, "constraints": problem.rules}
    if problem.variables is not None:
        lower, upper = problem.variables.T[:2]
        keys["variables"] = [{"name": "x", "size": len(lower), "lower": lower, "upper": upper}]
    if function is not None:
        name = str(keys.setdefault("name", getattr(function, "__name__", "problem").strip("<>")))
        if any(name == other for other, *_ in functions):
            raise ValueError(f"problems: two are called {name!r}; give one another 'name'")
        key = fingerprint(name, source_of(function))
        keys["objective"] = {"type": "python", "fingerprint": key}
        released = fingerprint(name, source_of(function), Depth.RELEASED)
        on_arrays = compiled(function) if is_compiled(function) else problem.on_arrays(function)
        functions.append((name, key, released, Objective(on_arrays)))
    return keys
