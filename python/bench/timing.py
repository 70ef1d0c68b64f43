"""Times pieces of work against each other."""

import statistics
import time
from collections.abc import Callable

ROUNDS = 9


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def compared(
    own: Callable[[], object], other: Callable[[], object], rounds: int = ROUNDS
) -> tuple[float, float]:
    """The seconds that `own` takes, and how many times as fast as `other` it is.

    Both are medians of interleaved rounds, after one round that is not counted.
    """
    pairs = [(seconds(own), seconds(other)) for _ in range(1 + rounds)][1:]
    ratios = [theirs / ours for ours, theirs in pairs]
    return statistics.median(ours for ours, _ in pairs), statistics.median(ratios)
