"""Processor time for advice and firmness, over the demo's boats."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

from compliance.demo.class_boats import EXAMPLES
from compliance.demo.fleet import ENTERED_BY_OWNERS
from compliance.demo.iso_boats import ISO_BOATS
from rules import concerning
from rules.advice import Case, advise, firmness_of


def seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def main() -> None:
    documents = [boat.document for boat in (*ENTERED_BY_OWNERS, *EXAMPLES, *ISO_BOATS)]
    cases = [
        Case.of(document, rulebook, category)
        for document in documents
        for rulebook, categories in concerning(document).items()
        for category in categories
    ]
    failing = [case for case in cases if case.assessment.verdict == "ineligible"]
    passing = [case for case in cases if case.assessment.verdict == "eligible"]
    for name, work, among in (
        ("Advice", advise, failing),
        ("Firmness", firmness_of, failing + passing),
    ):
        times = [seconds(partial(work, case)) for case in among]
        print(f"{name}: {len(times)} cases, median {median(times):.3f} s, most {max(times):.2f} s")


if __name__ == "__main__":
    main()
