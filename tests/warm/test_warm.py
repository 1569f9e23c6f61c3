"""A forked process must not differ from a new one in any way that a test relies on."""

import os
import subprocess
import sys
from subprocess import PIPE

import pytest

from tests.warm import warmed


def start(code, *arguments, cwd=None, **variables):
    environment = os.environ | variables
    command = warmed([sys.executable, "-c", code, *arguments], environment)
    return subprocess.Popen(
        command, cwd=cwd, env=environment, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True
    )


def test_it_has_its_own_arguments_variables_folder_streams_and_status(tmp_path):
    code = """if True:
        import os, sys
        print(*sys.argv[1:], os.environ["BOAT"], os.getcwd(), input())
        print("aground", file=sys.stderr)
        sys.exit(3)
    """
    process = start(code, "one", cwd=tmp_path, BOAT="Tern")
    assert process.communicate("typed") == (f"one Tern {tmp_path} typed\n", "aground\n")
    assert process.returncode == 3


def test_it_has_read_no_settings():
    code = """if True:
        import sys
        from django.conf import settings
        print(settings.configured, [name for name in sys.modules if name.startswith("compliance")])
    """
    assert start(code).communicate() == ("False []\n", "")


@pytest.mark.parametrize(("stop", "said"), [("terminate", "stopping\n"), ("kill", "")])
def test_a_signal_reaches_it(stop, said):
    code = """if True:
        import signal, sys, time
        signal.signal(signal.SIGTERM, lambda *_: sys.exit("stopping"))
        print("ready", flush=True)
        while True:
            time.sleep(0.01)
    """
    process = start(code)
    assert process.stdout.readline() == "ready\n"
    getattr(process, stop)()
    assert process.communicate(timeout=180) == ("", said)


def test_a_variable_that_python_reads_as_it_starts_is_obeyed(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('another')")
    assert start("import weasyprint", PYTHONPATH=str(tmp_path)).communicate() == ("another\n", "")
