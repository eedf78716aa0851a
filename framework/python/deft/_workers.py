"""The argument `workers`: a number of processes, a `map`, or an executor."""

import math
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol, TypeAlias

from ._arguments import Array, expected, whole

Map: TypeAlias = Callable[..., Iterable[Any]]
Spread: TypeAlias = Callable[[list[Array]], Iterable[Any]]


class Executor(Protocol):
    def map(self, function: Any, points: Any, /) -> Iterable[Any]: ...


Workers: TypeAlias = int | Map | Executor

CHUNKS_A_WORKER = 4

_function: Any = None  # in a worker process, the one that it evaluates


def _start_worker(function: Callable[[Array], Any]) -> None:
    global _function
    _function = function
    signal.signal(signal.SIGINT, lambda number, frame: None)  # the parent ends its workers


def _evaluate(points: list[Array]) -> list[Any]:
    return [_function(x) for x in points]


@contextmanager
def _processes(count: int, function: Callable[[Array], Any]) -> Iterator[Spread]:
    """Unlike multiprocessing.Pool, this pool raises when a worker dies, rather than wait."""
    from concurrent.futures import ProcessPoolExecutor

    def spread(points: list[Array]) -> Iterable[Any]:
        size = math.ceil(len(points) / (CHUNKS_A_WORKER * count))
        chunks = [pool.submit(_evaluate, points[k:k + size]) for k in range(0, len(points), size)]
        return [value for chunk in chunks for value in chunk.result()]

    with ProcessPoolExecutor(count, initializer=_start_worker, initargs=(function,)) as pool:
        try:
            yield spread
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


@contextmanager
def spreading(workers: Workers, function: Callable[[Array], Any]) -> Iterator[Spread | None]:
    """Yields what evaluates a list of points, or None if that is left to the calling thread."""
    apply = getattr(workers, "map", workers)
    if callable(apply):
        yield lambda points: [_settled(value) for value in list(apply(function, points))]
        return
    try:
        count = whole("workers", workers)
    except TypeError:
        raise TypeError(expected("workers", "a count, a map or an executor", workers)) from None
    if count == 1:
        yield None
    elif count > 1 or count == -1:
        with _processes(count if count > 1 else len(os.sched_getaffinity(0)), function) as spread:
            yield spread
    else:
        raise ValueError(expected("workers", "positive, or -1 for all cores", workers))
