"""The ways in: a wheel, a git URL, and the set-up script. None of these tests needs a network."""

import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.compliance.cli.running import environment, serving
from tests.shared import ROOT, program

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--no-cache-dir"]
PACKAGES = ("rules", "boats", "reports", "compliance", "keelmark_compat")


def run(*command, cwd):
    ended = subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout


@pytest.fixture
def repository(tmp_path):
    """The working tree, as it would be committed."""
    copy, git = tmp_path / "repository", program("git")
    for name in (*PACKAGES, "templates", "static"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    run(git, "init", cwd=copy)
    run(git, "add", ".", cwd=copy)
    run(git, *author, "commit", "--no-gpg-sign", "-m", "Copy", cwd=copy)
    return copy


def wheel(repository):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", repository / "dist", ".", cwd=repository)
    return next((repository / "dist").glob("keelmark-*.whl"))


def git_url(repository):
    return f"git+{repository.as_uri()}"


def install(source, home):
    """Make a new environment with the package in it, and give the package's files there."""
    venv.create(home, symlinks=True)
    packages = next(home.glob("lib/python*/site-packages"))
    # The dependencies are borrowed. Their folder's own .pth, which names the checkout, is not read.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--ignore-installed", "--no-compile", *OFFLINE]
    run(home / "bin/python", *PIP[1:], "install", *options, source, cwd=home)
    files = (path for name in PACKAGES for path in (packages / name).rglob("*") if path.is_file())
    return {path.relative_to(packages): path.read_bytes() for path in files}


def assert_serves_the_demo(home, folder):
    script = (
        f"import {', '.join(PACKAGES)}; from compliance.site.paths import asset_dir; "
        f"print({', '.join(f'{name}.__file__' for name in PACKAGES)}, "
        "asset_dir('templates'), asset_dir('static'), sep='\\n')"
    )
    used = run(home / "bin/python", "-c", script, cwd=folder).splitlines()
    inside = [Path(path).resolve().is_relative_to(home.resolve()) for path in used]
    assert inside == [True] * (len(PACKAGES) + 2)

    data = folder / "data"
    with serving([home / "bin/keelmark"], "--demo", cwd=folder, KEELMARK_DATA_DIR=data) as site:
        landing = site.get("/")
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', landing)
        assert {Path(asset).suffix for asset in assets} >= {".css", ".js", ".svg"}
        served = "".join(site.get(asset) for asset in assets)
        font = re.search(r"url\(\"?[^)]*?(fonts/[^)\"]+)", served)[1]
        assert site.get(f"/static/{font}")
        home_page = site.post("/demo/sign-in/", form_at="/", role="owner")
        boat = site.get(re.search(r'href="(/boats/\d+/)"', home_page)[1])
        assert "Eligible for Categories 1" in boat
    assert [path.name for path in data.iterdir()] == ["demo"]


def test_a_package_installed_from_a_wheel_or_a_git_url_serves_the_demo(tmp_path, repository):
    homes = {source: tmp_path / source.__name__ for source in (wheel, git_url)}
    first, second = (install(source(repository), home) for source, home in homes.items())
    shutil.rmtree(repository)
    # With the same files, the second would seed the same demo, so it serves that of the first.
    assert [name for name in first | second if first.get(name) != second.get(name)] == []
    for home in homes.values():
        assert_serves_the_demo(home, tmp_path)


class Machine:
    """A checkout whose Python and package manager are stand-ins that note what they are asked."""

    def __init__(self, folder):
        self.folder, self.log = folder, folder / "log"
        shutil.copytree(ROOT / "scripts", folder / "scripts")
        shutil.copytree(ROOT / "requirements", folder / "requirements")
        shutil.copy(ROOT / "pyproject.toml", folder)
        (folder / "bin").mkdir()
        for name in ("bash", "cat", "cksum", "dirname"):
            (folder / "bin" / name).symlink_to(program(name))
        self.stand_in(".venv/bin/python")
        self.stand_in(".venv/bin/keelmark", 'echo "$KEELMARK_DATA_DIR"')
        self.stand_in("bin/id", "echo 1000")
        self.stand_in("bin/apt-get")

    def stand_in(self, name, body=""):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'#!/bin/sh\necho "{path.name} $*" >>"{self.log}"\n{body}\n')
        path.chmod(0o755)

    def lose_pango(self):
        self.stand_in(".venv/bin/python", '[ "$2" != "import weasyprint" ]')

    def run(self, script, *arguments):
        self.log.write_text("")
        command = [self.folder / "scripts" / script, *arguments]
        env = {"PATH": str(self.folder / "bin")}
        ended = subprocess.run(command, cwd="/", env=env, capture_output=True, text=True)
        return ended, self.log.read_text()


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path / "a checkout")


def test_start_installs_the_pins_only_when_they_have_changed(machine):
    ended, asked = machine.run("start", "--demo", "--port", "8123")
    assert "--require-hashes -r requirements/run.txt" in asked
    assert asked.endswith("keelmark serve --demo --port 8123\n")
    assert ended.stdout.endswith(f"{machine.folder}/data\n")
    assert "pip install" not in machine.run("start")[1]
    (machine.folder / "requirements/run.txt").write_text("django")
    assert "pip install" in machine.run("start")[1]


def test_a_failed_install_is_tried_again(machine):
    machine.stand_in(".venv/bin/python", '[ "$3" != install ]')
    for _ in range(2):
        ended, asked = machine.run("start")
        assert (ended.returncode, "pip install" in asked, "serve" in asked) == (1, True, False)


def test_pango_is_installed_where_the_user_may(machine):
    machine.lose_pango()
    machine.stand_in("bin/id", "echo 0")
    ended, asked = machine.run("start")
    assert "apt-get install -y libpango-1.0-0" in asked
    assert ended.returncode == 0


def test_otherwise_the_exact_command_is_printed(machine):
    machine.lose_pango()
    ended, asked = machine.run("start")
    assert "sudo apt-get update && sudo apt-get install -y libpango-1.0-0" in ended.stderr
    assert (ended.returncode, "apt-get" in asked, "serve" in asked) == (1, False, False)


@pytest.mark.skipif(Path("/Applications/Chromium.app").exists(), reason="Chromium is always found")
def test_without_chromium_the_command_is_printed_and_the_tests_still_run(machine):
    ended, asked = machine.run("test", "-q")
    assert "sudo apt-get install -y chromium" in ended.stderr
    assert "requirements/dev.txt" in asked
    assert asked.endswith("python -m pytest --numprocesses auto --dist worksteal -q\n")


def test_an_old_python_is_named(machine):
    shutil.rmtree(machine.folder / ".venv")
    machine.stand_in("bin/python3", "exit 1")
    ended, _ = machine.run("start")
    assert (ended.returncode, "Python 3.11 or later" in ended.stderr) == (1, True)
