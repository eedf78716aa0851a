"""The argument `workers`: a number of processes, a `map`, or an executor."""

import math
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeAlias

import numpy

from ._arguments import Array, expected, whole

Map: TypeAlias = Callable[..., Iterable[Any]]
Spread: TypeAlias = Callable[[list[Array]], Iterable[Any]]


class Executor(Protocol):
    def map(self, function: Any, points: Any, /) -> Iterable[Any]: ...


Workers: TypeAlias = int | Map | Executor

CHUNKS_A_WORKER = 4

_function: Any = None  # in a worker process, the one that it evaluates


@dataclass(frozen=True)
class Pool:
    spread: Spread
    """Evaluates a list of points."""
    submit: Callable[[Array], "Future[Any]"] | None = None
    """Begins to evaluate one point. A plain `map` cannot do that."""


def _start_worker(function: Callable[[Array], Any]) -> None:
    global _function
    _function = function
    signal.signal(signal.SIGINT, lambda number, frame: None)  # the parent ends its workers
    numpy.random.seed()  # or all would draw the same noise
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """An orphan would wait for ever, and keep the lock on the folder of its search."""
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _evaluate(x: Array) -> Any:
    return _function(x)


def _evaluate_all(points: list[Array]) -> list[Any]:
    return [_function(x) for x in points]


@contextmanager
def _processes(count: int, function: Callable[[Array], Any]) -> Iterator[Pool]:
    """Unlike multiprocessing.Pool, this pool raises when a worker dies, rather than wait."""
    from concurrent.futures import ProcessPoolExecutor

    def spread(points: list[Array]) -> Iterable[Any]:
        size = math.ceil(len(points) / (CHUNKS_A_WORKER * count))
        firsts = range(0, len(points), size)
        chunks = [pool.submit(_evaluate_all, points[k:k + size]) for k in firsts]
        return [value for chunk in chunks for value in chunk.result()]

    with ProcessPoolExecutor(count, initializer=_start_worker, initargs=(function,)) as pool:
        try:
            yield Pool(spread, lambda x: pool.submit(_evaluate, x))
        except BaseException:
            # Leaving would wait for the evaluations. This is kill_workers of Python 3.14.
            for process in list(pool._processes.values()):
                process.kill()
            # In Python 3.11.2, the pool would otherwise wait for ever to write to them.
            pool._call_queue._reader.close()  # type: ignore[attr-defined]
            raise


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
    return count if count > 0 else len(os.sched_getaffinity(0))


@contextmanager
def started(workers: Workers, function: Callable[[Array], Any]) -> Iterator[Pool | None]:
    """Yields None if the evaluations are left to the calling thread."""
    if is_borrowed(workers):
        yield _borrowed(workers, function)
    elif (count := count_of(workers) or 1) == 1 and workers != -1:
        yield None
    else:
        with _processes(count, function) as pool:
            yield pool
