"""Sharing NumPy's work between cores. It lets go of the interpreter while it computes."""

import itertools
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
_THREADS = min(os.cpu_count() or 1, 4)  # more would mostly wait for the interpreter


def in_order(work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Like map. Unlike an executor's map it runs only a few items ahead, so it can be stopped."""
    items = iter(items)
    if len(first_two := list(itertools.islice(items, 2))) < 2:  # not worth a thread
        yield from map(work, first_two)
        return
    pending: deque[Future[Result]] = deque()
    with ThreadPoolExecutor(_THREADS) as pool:
        for item in itertools.chain(first_two, items):
            pending.append(pool.submit(work, item))
            if len(pending) > 2 * _THREADS:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
