import re
import secrets
import subprocess
import sys

import pytest
from django.core import checks
from django.core.exceptions import ImproperlyConfigured

from compliance.site import environment
from tests.compliance.cli import running
from tests.compliance.cli.running import keelmark
from tests.services import free_port, new_database
from tests.shared import ROOT

PASSWORD = "hunter2"
READ = re.compile(
    r"(?:environ(?:\.get|\.setdefault)?|getenv|variable|_service|whole_number)[(\[]\s*[\"'](\w+)"
)
READERS = {
    "DATABASE_URL": lambda: environment.database(ROOT),
    "REDIS_URL": environment.redis_url,
    "KEELMARK_BASE_URL": environment.base_url,
    "KEELMARK_PROXIES": lambda: environment.whole_number("KEELMARK_PROXIES", default=0, least=0),
    "KEELMARK_S3_ENDPOINT_URL": environment.file_storage,
    "KEELMARK_S3_ACCESS_KEY": environment.file_storage,
}


def test_the_docs_list_every_variable_that_is_read_and_no_other():
    packages = (ROOT / name for name in ("rules", "boats", "reports", "compliance"))
    source = "".join(path.read_text() for package in packages for path in package.rglob("*.py"))
    read = set(READ.findall(source)) - {"DJANGO_SETTINGS_MODULE"}
    documented = re.findall(
        r"^\| `([A-Z0-9_]+)` \|", (ROOT / "docs/running/settings.md").read_text(), re.M
    )
    assert read == set(environment.VARIABLES) == set(documented)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", f"mysql://me:{PASSWORD}@127.0.0.1/keelmark"),
        ("DATABASE_URL", f"postgresql://me:{PASSWORD}@127.0.0.1"),
        ("DATABASE_URL", f"postgresql://me:{PASSWORD}/x@127.0.0.1/keelmark"),
        ("DATABASE_URL", f"postgresql://me:12/{PASSWORD}@127.0.0.1/keelmark"),
        ("DATABASE_URL", f"postgresql://me:{PASSWORD}[@127.0.0.1/keelmark"),
        ("REDIS_URL", f"redis://:{PASSWORD}/x@127.0.0.1/0"),
        ("REDIS_URL", f"redis://:{PASSWORD}@127.0.0.1/first"),
        ("KEELMARK_BASE_URL", "entries.example.org"),
        ("KEELMARK_BASE_URL", "https://example.org/entries/"),
        ("KEELMARK_BASE_URL", "https://example.org:port"),
        ("KEELMARK_PROXIES", "yes"),
        ("KEELMARK_PROXIES", "-1"),
        ("KEELMARK_S3_ENDPOINT_URL", "127.0.0.1:9000"),
        ("KEELMARK_S3_ACCESS_KEY", PASSWORD),
    ],
)
def test_a_bad_value_is_named_without_its_password(monkeypatch, name, value):
    monkeypatch.setenv("KEELMARK_S3_BUCKET", "files")
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        READERS[name]()
    assert PASSWORD not in str(refusal.value)


def test_a_database_url_gives_its_parts(monkeypatch):
    monkeypatch.setenv("DATABASE_URL", " postgres://me:p%40ss@db:6432/club?sslmode=require\n")
    config = environment.database(ROOT)
    parts = [config[key] for key in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert parts == ["me", "p@ss", "db", 6432, "club"]
    assert config["OPTIONS"]["sslmode"] == "require"


def test_the_public_address_is_written_as_a_browser_sends_it(monkeypatch):
    monkeypatch.setenv("KEELMARK_BASE_URL", "HTTPS://Entries.Example.org:443/")
    assert environment.base_url() == "https://entries.example.org"


def test_the_demo_keeps_away_from_a_real_sites_services(monkeypatch):
    monkeypatch.setenv("KEELMARK_DEMO", "1")
    monkeypatch.setenv("DATABASE_URL", "postgresql://127.0.0.1/real")
    monkeypatch.setenv("REDIS_URL", "redis://127.0.0.1/0")
    monkeypatch.setenv("KEELMARK_S3_BUCKET", "real")
    assert environment.database(ROOT)["ENGINE"].endswith("sqlite3")
    assert environment.cache()["BACKEND"].endswith("LocMemCache")
    assert environment.file_storage()["BACKEND"].endswith("Disk")


def test_a_site_on_https_passes_djangos_deployment_checks(tmp_path):
    variables = {"KEELMARK_DATA_DIR": tmp_path, "KEELMARK_BASE_URL": "https://entries.example.org"}
    ended = subprocess.run(
        [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level", "DEBUG"],
        env=running.environment(**variables),
        capture_output=True,
        text=True,
    )
    assert (ended.returncode, ended.stderr) == (0, "")
    assert "no issues" in ended.stdout


def hints(**options):
    found = checks.run_checks(tags=["keelmark", "database"], **options)
    return {message.id: message.hint for message in found}


@pytest.mark.parametrize(
    ("variables", "id", "hint"),
    [
        ({"KEELMARK_TIMEZONE": "UTC"}, "W001", "KEELMARK_TIME_ZONE"),
        ({"KEELMARK_S3_REGION": "south"}, "E001", "KEELMARK_S3_BUCKET"),
        ({"KEELMARK_S3_BUCKET": "files"}, "W004", "KEELMARK_SECRET_KEY"),
    ],
)
def test_a_doubtful_variable_gets_a_hint(monkeypatch, variables, id, hint):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert hint in hints()[f"keelmark.{id}"]


def test_plain_http_in_public_and_a_weak_secret_get_hints(settings):
    assert hints() == {}
    settings.BASE_URL, settings.SECRET_KEY = "http://entries.example.org", "changeme"
    assert sorted(hints()) == ["keelmark.W002", "keelmark.W003"]


def test_a_changed_secret_and_another_file_store_get_hints(cast, settings, tmp_path):
    cast.certified()
    assert hints(databases=["default"]) == {}
    settings.SECRET_KEY, settings.MEDIA_ROOT = secrets.token_urlsafe(50), tmp_path
    found = hints(databases=["default"])
    assert "KEELMARK_OLD_SECRET_KEYS" in found["keelmark.W006"]
    assert "keelmark restore" in found["keelmark.W008"]


def test_a_database_that_does_not_answer_is_named(tmp_path):
    url = f"postgresql://me:{PASSWORD}@127.0.0.1:{free_port()}/club"
    ended = keelmark("migrate", KEELMARK_DATA_DIR=tmp_path, DATABASE_URL=url)
    assert ended.returncode == 2
    assert ended.stderr.startswith("keelmark: PostgreSQL database club: connection failed")
    assert PASSWORD not in ended.stderr


@pytest.mark.services
def test_a_database_that_cannot_hold_every_name_is_refused(tmp_path):
    with new_database("ENCODING LATIN1 LOCALE 'C' TEMPLATE template0") as url:
        ended = keelmark("migrate", KEELMARK_DATA_DIR=tmp_path, DATABASE_URL=url)
    assert (ended.returncode, "--encoding=UTF8" in ended.stderr) == (2, True)


@pytest.mark.services
def test_data_left_behind_in_sqlite_gets_a_hint(tmp_path, postgresql_url):
    (tmp_path / "keelmark.sqlite3").touch()
    ended = keelmark("migrate", KEELMARK_DATA_DIR=tmp_path, DATABASE_URL=postgresql_url)
    assert (ended.returncode, "keelmark.W005" in ended.stderr) == (0, True)
