import math
import time
from collections.abc import Callable, Sequence
from statistics import median

Task = Callable[[], object]


def seconds(task: Task) -> float:
    began = time.perf_counter()
    task()
    return time.perf_counter() - began


def interleaved(*tasks: Task, rounds: int) -> list[float]:
    """The median time of each. They take turns, so that a busy spell slows all of them alike."""
    for task in tasks:
        task()  # to warm up
    times = [[seconds(task) for task in tasks] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def p95(times: Sequence[float]) -> float:
    """By nearest rank, so it is a time that was measured."""
    return sorted(times)[math.ceil(0.95 * len(times)) - 1]
