"""The worker processes that a number as `workers` starts."""

import gc
import math
import multiprocessing
import os
import pickle
import random
import signal
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from typing import Any

import numpy

from . import _core
from ._arguments import Array
from ._fingerprint import Depth, fingerprint
from ._shipping import Shipment, shipments

CHUNKS_A_WORKER = 4

_function: Any = None  # in a worker process, the one that it evaluates


class Processes:
    """Evaluation n draws from `np.random` and `random` with a seed of its own, whichever worker
    gets it. Those seeds come from the caller's `np.random`."""

    def __init__(self, executor: Any, count: int) -> None:
        self._executor, self._count = executor, count
        self._next_seed = int(numpy.random.randint(2**62))

    def spread(self, points: list[Array]) -> Iterable[Any]:
        size = math.ceil(len(points) / (CHUNKS_A_WORKER * self._count))
        chunks = [
            self._submit(_evaluate_all, points[k:k + size], len(points[k:k + size]))
            for k in range(0, len(points), size)
        ]
        return [value for chunk in chunks for value in chunk.result()]

    def submit(self, x: Array) -> "Future[Any]":
        return self._submit(_evaluate, x, 1)

    def _submit(self, task: Callable[[Any, int], Any], points: Any, count: int) -> "Future[Any]":
        self._next_seed += count
        future: Future[Any] = self._executor.submit(task, points, self._next_seed - count)
        return future


@contextmanager
def processes(count: int, function: Callable[[Array], Any]) -> Iterator[Processes]:
    """Unlike multiprocessing.Pool, these raise when a worker dies, rather than wait."""
    for shipment in shipments(function):
        with _executor(count, shipment) as executor:
            if _has_arrived(executor, shipment, function):
                yield Processes(executor, count)
                return


@contextmanager
def _executor(count: int, shipment: Shipment) -> Iterator[Any]:
    import loky

    is_fork = shipment.start_method == "fork"
    get_context = multiprocessing.get_context if is_fork else loky.backend.get_context
    executor = loky.ProcessPoolExecutor(
        count, context=get_context(shipment.start_method), initializer=_start_worker,
        initargs=(os.getpid(), shipment.function),
    )
    try:
        yield executor
    except BaseException:
        # loky's own way to kill them needs psutil or pgrep. It takes their deaths for crashes.
        for process in list(executor._processes.values()):
            with suppress(ProcessLookupError):
                os.kill(process.pid, signal.SIGKILL)
        raise
    finally:
        executor.shutdown()


def _has_arrived(executor: Any, shipment: Shipment, function: Callable[[Array], Any]) -> bool:
    """A function that a worker imports lacks what the program has set since its own import."""
    if shipment.start_method == "fork":
        return True
    try:
        theirs: int | None = executor.submit(_inspect, shipment.is_imported).result()
    except BrokenExecutor:
        return False
    return theirs == (fingerprint("", function, Depth.DATA) if shipment.is_imported else 0)


def _start_worker(parent: int, function: bytes | Callable[[Array], Any]) -> None:
    global _function
    signal.signal(signal.SIGINT, lambda number, frame: None)  # the parent ends its workers
    # An orphan would wait for ever, and a forked one keeps the lock on the folder of its search.
    _core.die_with_parent()
    if os.getppid() != parent:
        os._exit(1)
    try:
        _function = pickle.loads(function) if isinstance(function, bytes) else function
    except Exception:
        return  # the parent finds out, and starts other workers
    _reseed_generators()


def _reseed_generators() -> None:
    """Each worker has a copy of the user's own generators, so all would draw the same noise."""
    for each in gc.get_objects():
        if type(each) is numpy.random.Generator:
            each.bit_generator.state = type(each.bit_generator)().state
        elif type(each) is numpy.random.RandomState:
            each.set_state(dict(type(each._bit_generator)().state))
        elif type(each) is random.Random:
            each.seed()


def _inspect(is_imported: bool) -> int | None:
    if _function is None:
        return None
    return fingerprint("", _function, Depth.DATA) if is_imported else 0


def _evaluate(x: Array, seed: int) -> Any:
    numpy.random.seed(divmod(seed, 2**32))
    random.seed(seed)
    return _function(x)


def _evaluate_all(points: list[Array], first_seed: int) -> list[Any]:
    return [_evaluate(x, first_seed + k) for k, x in enumerate(points)]
