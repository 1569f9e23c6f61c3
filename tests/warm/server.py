"""Imports the large libraries once, then forks for each relay, until its input is closed."""

import gc
import marshal
import os
import runpy
import select
import signal
import socket
import sys
import warnings
from contextlib import suppress
from importlib import import_module
from threading import Thread

# None of these may read Django's settings or one of Keelmark's variables as it is imported.
PRELOADED = (
    *("weasyprint", "pyhanko.sign.signers", "pyhanko.sign.validation", "pypdf", "segno"),
    *("celery.app.task", "celery.worker", "redis", "psycopg", "waitress", "openpyxl", "yaml"),
    *("requests", "filelock", "fido2.server", "platformdirs"),
    *("django.core.management", "django.db.migrations", "django.forms", "django.test"),
    *("rules.club", "rules.advice", "boats.importers.entries", "boats.hydrostatics.study.run"),
)


def preload():
    gc.disable()
    with warnings.catch_warnings(action="ignore"):
        for name in PRELOADED:
            import_module(name)
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()


def next_relay(listener):
    """Returns only in a new process, one for each relay."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        relay = listener.accept()[0]
        if not os.fork():
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            listener.close()
            return relay
        relay.close()
    os._exit(0)


def watch(pid, relay, signals):
    """Tell the relay how the process ends. A relay that is killed takes the process with it."""

    def pass_on_signals():
        with suppress(OSError):
            while number := signals.read(1):
                os.kill(pid, number[0])
            os.kill(pid, signal.SIGKILL)

    Thread(target=pass_on_signals, daemon=True).start()
    with suppress(OSError):
        relay.sendall(b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
    os._exit(0)


def become_process_of(relay):
    """Returns only in the process that the relay asked for, and gives Python's arguments."""
    streams, received = socket.recv_fds(relay, 1, 3)[1], relay.makefile("rb")
    arguments, environment, folder = marshal.load(received)
    pid = os.fork()
    for number, stream in enumerate(streams):
        if not pid:
            os.dup2(stream, number)
        os.close(stream)
    if pid:
        watch(pid, relay, received)
    received.close()
    relay.close()
    # The old objects remember whether their files could seek.
    sys.stdin, sys.stdout = open(0, closefd=False), open(1, "w", closefd=False)  # noqa: SIM115
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    return arguments


if __name__ == "__main__":
    preload()
    option, target, *rest = become_process_of(next_relay(socket.socket(fileno=int(sys.argv[1]))))
    sys.argv = [option, *rest]
    if option == "-m":
        runpy.run_module(target, run_name="__main__", alter_sys=True)
    else:
        exec(target, {"__name__": "__main__"})
