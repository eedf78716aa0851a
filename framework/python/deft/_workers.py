"""The argument `workers`: a number of processes or threads, a `map`, or an executor."""

import os
import pickle
import zlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeAlias

import numpy

from . import _core
from ._arguments import MOST_THREADS, Array, expected, whole
from ._processes import processes

Map: TypeAlias = Callable[..., Iterable[Any]]
Spread: TypeAlias = Callable[[list[Array]], Iterable[Any]]


class Executor(Protocol):
    def map(self, function: Any, points: Any, /) -> Iterable[Any]: ...


Workers: TypeAlias = int | Map | Executor

_checked_states: set[int] = set()  # in a process of the caller's own pool


@dataclass(frozen=True)
class Pool:
    spread: Spread
    """Evaluates a list of points."""
    submit: Callable[[Array], "Future[Any]"] | None = None
    """Begins to evaluate one point. A plain `map` cannot do that."""


@dataclass(frozen=True)
class _WithOwnNoise:
    """The processes of a forked pool all start with the caller's `np.random`."""

    function: Callable[[Array], Any]
    caller: int
    callers_state: int

    def __call__(self, x: Array) -> Any:
        if os.getpid() != self.caller and self.callers_state not in _checked_states:
            _checked_states.add(self.callers_state)
            if _numpy_state() == self.callers_state:
                numpy.random.seed()
        return self.function(x)


def _numpy_state() -> int:
    return zlib.crc32(pickle.dumps(numpy.random.get_state(legacy=False)))


def _is_local_pool(workers: Any) -> bool:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing.pool import Pool as ProcessPool

    return isinstance(getattr(workers, "__self__", workers), (ProcessPool, ProcessPoolExecutor))


def _settled(value: Any) -> Any:
    """Dask's `Client.map` returns futures."""
    return value.result() if hasattr(value, "add_done_callback") else value


def _submit_to_pool(pool: Any, function: Callable[[Array], Any], x: Array) -> "Future[Any]":
    future: Future[Any] = Future()
    future.set_running_or_notify_cancel()
    pool.apply_async(
        function, (x,), callback=future.set_result, error_callback=future.set_exception
    )
    return future


def _borrowed(workers: Any, function: Callable[[Array], Any]) -> Pool:
    if hasattr(workers, "get_executor"):
        workers = workers.get_executor(pure=False)  # or Dask would answer a point from its cache
    if _is_local_pool(workers):
        function = _WithOwnNoise(function, os.getpid(), _numpy_state())
    apply = getattr(workers, "map", workers)

    def spread(points: list[Array]) -> Iterable[Any]:
        return [_settled(value) for value in list(apply(function, points))]

    if hasattr(workers, "submit"):
        return Pool(spread, partial(workers.submit, function))
    if hasattr(workers, "apply_async"):
        return Pool(spread, partial(_submit_to_pool, workers, function))
    return Pool(spread)


def is_borrowed(workers: Workers | None) -> bool:
    """Whether they are the caller's own."""
    return callable(getattr(workers, "map", workers))


def count_of(workers: Any) -> int | None:
    """None if the caller's own workers do not tell."""
    if hasattr(workers, "nthreads"):
        return sum(workers.nthreads().values()) or None
    if is_borrowed(workers):
        counts = (getattr(workers, name, None) for name in ("_max_workers", "_processes"))
        return next((count for count in counts if isinstance(count, int)), None)
    try:
        count = whole("workers", workers)
    except TypeError:
        raise TypeError(expected("workers", "a count, a map or an executor", workers)) from None
    if count < 1 and count != -1:
        raise ValueError(expected("workers", "positive, or -1 for all cores", workers))
    return count if count > 0 else _core.allowed_cores()


@contextmanager
def started(workers: Workers, function: Callable[[Array], Any]) -> Iterator[Pool | None]:
    """Yields None if the evaluations are left to the calling thread, or to a compiled function."""
    if isinstance(function, _core.CompiledFunction):
        if is_borrowed(workers):
            raise ValueError("a compiled function runs on deft's threads; give workers as a number")
        function.use_threads(min(count_of(workers) or 1, MOST_THREADS))
        try:
            yield None
        finally:
            function.use_threads(1)
    elif is_borrowed(workers):
        yield _borrowed(workers, function)
    elif (count := count_of(workers) or 1) == 1 and workers != -1:
        yield None
    else:
        with processes(count, function) as own:
            yield Pool(own.spread, own.submit)
