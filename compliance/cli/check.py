from argparse import ArgumentParser
from collections.abc import Callable


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    add_parser("check")
