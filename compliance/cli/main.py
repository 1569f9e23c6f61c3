"""The `keelmark` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from io import TextIOWrapper

from compliance.cli import (
    administrator,
    audit,
    backup,
    beat,
    check,
    curve,
    gz,
    manage,
    migrate,
    restore,
    second_factor,
    serve,
    verify,
    worker,
)
from compliance.cli.errors import BAD_INPUT, CommandError

COMMANDS = (serve, check, curve, gz, verify)
COMMANDS_TO_RUN_A_SITE = (
    backup,
    restore,
    audit,
    administrator,
    second_factor,
    migrate,
    worker,
    beat,
    manage,
)
# As a shell reports a command that SIGINT or SIGPIPE ended.
INTERRUPTED, PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except CommandError as error:
        print(f"keelmark: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has had enough, as `head` does. Python would flush, and fail, again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _run(arguments: list[str]) -> int:
    if arguments[:1] == ["manage"]:
        # Django parses its own options, which argparse would take for ours.
        return manage.run_django(arguments[1:])
    parser = argparse.ArgumentParser(prog="keelmark", description="Yacht race-entry compliance.")
    parser.add_argument("--version", action="version", version=f"keelmark {version('keelmark')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (*COMMANDS, *COMMANDS_TO_RUN_A_SITE):
        command.register(commands.add_parser)
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, TextIOWrapper):
        # Not every terminal can show every letter and sign.
        sys.stdout.reconfigure(errors="replace")
    status: int = options.run(options)
    return status
