"""Find the least whole number of steps that does the job."""

from collections.abc import Callable

SCAN_POINTS = 8


def least_steps(works: Callable[[int], bool], most: int, scan: int = SCAN_POINTS) -> int | None:
    """The answer has itself been tried, and one step fewer has been tried and does not work.

    More is not always better, as a bulb costs freeboard, so the range is scanned from the start.
    """
    low = 0
    for high in sorted({max(1, most * n // scan) for n in range(1, scan + 1)}):
        if works(high):
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (low, middle) if works(middle) else (middle, high)
            return high
        low = high
    return None
