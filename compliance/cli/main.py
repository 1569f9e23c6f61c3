"""The `keelmark` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version

from compliance.cli import check, curve, gz, manage, serve, verify, worker
from compliance.cli.errors import BAD_INPUT, CommandError

COMMANDS = (serve, worker, check, curve, gz, verify, manage)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if arguments[:1] == ["manage"]:
        # Django parses its own options, which argparse would take for ours.
        return manage.run_django(arguments[1:])
    parser = argparse.ArgumentParser(prog="keelmark", description="Yacht race-entry compliance.")
    parser.add_argument("--version", action="version", version=f"keelmark {version('keelmark')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in COMMANDS:
        command.register(commands.add_parser)
    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
    except CommandError as error:
        print(f"keelmark: {error}", file=sys.stderr)
        return BAD_INPUT
    return status
