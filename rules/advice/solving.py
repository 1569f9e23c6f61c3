"""Find the least whole number of steps that does the job.

An answer has itself been tried, and one step fewer has been tried and does not work.
"""

from collections.abc import Callable

SCAN_POINTS = 8
Works = Callable[[int], bool]


def _bisected(works: Works, low: int, high: int) -> int:
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if works(middle) else (middle, high)
    return high


def least_steps(works: Works, most: int) -> int | None:
    """Scan upwards before bisecting, since more is not always better: a bulb costs freeboard."""
    low = 0
    for high in sorted({max(1, most * n // SCAN_POINTS) for n in range(1, SCAN_POINTS + 1)}):
        if works(high):
            return _bisected(works, low, high)
        low = high
    return None


def least_steps_near(works: Works, most: int, guess: int) -> int | None:
    """Search in few trials, by striding away from a good guess, twice as far each time."""
    at, stride = guess, 1
    if works(at):
        while at > stride and works(at - stride):
            at, stride = at - stride, 2 * stride
        return _bisected(works, max(0, at - stride), at)
    while at < most:
        if works(further := min(most, at + stride)):
            return _bisected(works, at, further)
        at, stride = further, 2 * stride
    return None
