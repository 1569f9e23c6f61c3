import re
import secrets
import subprocess
import sys
import tomllib
from io import BytesIO
from zipfile import ZipFile

import psycopg
import pytest
import redis
import requests
from celery import Celery
from django.db import connection

from compliance.api.tokens import create_token
from compliance.site.environment import VARIABLES
from reports.certificates.verification import verify
from tests.cast import KESTREL, PASSWORD
from tests.compliance.mail.smtp_server import SmtpServer
from tests.hosting.compose import COMPOSE, DOCKERFILE, SERVICES, Container
from tests.services import database_url, eventually, new_queues
from tests.shared import ROOT, program

HOST = "entries.example.org"
DOT_ENV = {
    "KEELMARK_BASE_URL": f"https://{HOST}",
    "KEELMARK_SECRET_KEY": secrets.token_urlsafe(50),
    "POSTGRES_PASSWORD": secrets.token_urlsafe(),
}


def test_the_file_follows_the_compose_specification():
    schema = ["--builtin-schema", "vendor.compose-spec"]
    command = [sys.executable, "-m", "check_jsonschema", *schema, ROOT / "docker-compose.yml"]
    ended = subprocess.run(command, capture_output=True, text=True)
    assert ended.returncode == 0, ended.stdout


def test_no_secret_has_a_default_and_only_the_web_is_published():
    for name, service in SERVICES.items():
        for variable, value in service.get("environment", {}).items():
            if re.search("SECRET|PASSWORD|_KEY", variable):
                assert re.fullmatch(r"\$\{\w+:(-|\?.+)\}", value), variable
        assert service.get("ports", []) == (["127.0.0.1:8000:8000"] if name == "web" else [])
        assert name == "migrate" or service["healthcheck"]["test"]
        assert {mount.split(":")[0] for mount in service.get("volumes", [])} <= {
            *COMPOSE["volumes"]
        }
    assert ":?" in SERVICES["web"]["environment"]["KEELMARK_SECRET_KEY"]


def test_every_setting_reaches_the_containers():
    passed = {*SERVICES["web"]["environment"], *re.findall(r"(\w+)=", DOCKERFILE)}
    assert set(VARIABLES) - passed == {"KEELMARK_DEMO", "KEELMARK_QUEUE_PREFIX"}


def test_the_image_runs_as_no_root_and_gets_all_that_the_package_needs():
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.M) == ["10001"]
    build = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    let_in = set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    needed = {"pyproject.toml", "README.md", "requirements/run.txt"}
    assert let_in == needed | set(build["targets"]["wheel"]["only-include"])


@pytest.fixture
def up(tmp_path):
    """Starts a service. All that one test starts share a data folder, as they share a volume."""
    program("curl")
    started = []

    def start(service, **local):
        local = {"KEELMARK_DATA_DIR": tmp_path / "data"} | local
        started.append(Container(service, tmp_path / f"{service}-{len(started)}", DOT_ENV, local))
        return started[-1].start()

    yield start
    for container in started:
        container.stop()
        print(container.folder.name, container.log)


@pytest.fixture
def queues():
    with new_queues() as variables:
        yield variables


class Proxied:
    """A browser whose requests an HTTPS proxy hands to each web service in turn."""

    def __init__(self, webs, address="192.0.2.1", **headers):
        self.webs, self.cookies = list(webs), {}
        self.headers = {"Host": HOST, "Origin": f"https://{HOST}", "X-Forwarded-For": address}
        self.headers |= {"X-Forwarded-Proto": "https"} | headers

    def send(self, method, path, **body):
        self.webs.append(self.webs.pop(0))
        with requests.Session() as session:
            session.trust_env = False
            response = session.request(
                method,
                f"http://127.0.0.1:{self.webs[0].port}{path}",
                headers=self.headers,
                cookies=self.cookies,
                allow_redirects=False,
                timeout=120,
                **body,
            )
        self.cookies |= {cookie.name: cookie.value for cookie in response.cookies}
        return response

    def submit(self, path, **fields):
        page = self.send("GET", path).text
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[1]
        return self.send("POST", path, data=fields | {"csrfmiddlewaretoken": token})


@pytest.mark.services
def test_a_new_site_is_migrated_once_and_its_web_services_act_as_one(queues, postgresql_url, up):
    site = queues | {"DATABASE_URL": postgresql_url}
    for migration in [up("migrate", **site) for _ in range(3)]:
        assert migration.process.wait(300) == 0, migration.log
        assert "keelmark administrator" in migration.log
    with psycopg.connect(postgresql_url) as database:
        applied = database.execute("SELECT app, name FROM django_migrations").fetchall()
    assert len(applied) == len(set(applied)) > 0
    webs = [up("web", **site), up("web", **site)]
    for web in webs:
        web.await_health()
    checked = webs[0].run("keelmark", "manage", "check", "--deploy", "--database", "default")
    assert "no issues" in checked.stdout, checked.stderr

    plain = Proxied(webs, **{"X-Forwarded-Proto": "http"}).send("GET", "/check/")
    assert (plain.status_code, plain.headers["Location"]) == (301, f"https://{HOST}/check/")
    ada = Proxied(webs)
    assert ada.send("GET", "/setup/").status_code == 404
    landing = ada.send("GET", "/")
    assert "max-age=31536000" in landing.headers["Strict-Transport-Security"]
    assert ada.send("GET", re.search(r'"(/static/[^"]+css)"', landing.text)[1]).status_code == 200

    told = webs[0].run("keelmark", "administrator", "Ada@example.org", "--name", "Ada").stdout
    form = ada.send("GET", re.search(f"https://{HOST}(/\\S+)", told)[1]).headers["Location"]
    ada.submit(form, password1=PASSWORD, password2=PASSWORD)

    ned = Proxied(webs, "192.0.2.66")
    guesses = [
        ned.submit("/accounts/login/", login="ned@example.org", password="a") for _ in range(10)
    ]
    assert not any("Too many" in guess.text for guess in guesses)
    for web in webs:
        again = Proxied([web], "192.0.2.66")
        assert (
            "Too many"
            in again.submit("/accounts/login/", login="ned@example.org", password="a").text
        )

    signed_in = ada.submit("/accounts/login/", login="ada@example.org", password=PASSWORD)
    assert all(cookie.secure for cookie in signed_in.cookies)
    club = ada.submit("/clubs/new/", club_name="Tern Bay", code="TB").headers["Location"]
    assert all("Tern Bay" in ada.send("GET", club).text for _ in webs)
    assert [web.stop() for web in webs] == [0, 0]


@pytest.mark.services
def test_workers_share_the_work_and_outlast_redis(
    transactional_db, own_redis, settings, tmp_path, request, up
):
    settings.SECRET_KEY = DOT_ENV["KEELMARK_SECRET_KEY"]
    settings.MEDIA_ROOT = tmp_path / "data/files"
    cast = request.getfixturevalue("cast")
    entries = [cast.accepted(KESTREL | {"name": name}) for name in ("Petrel", "Skua")]
    token = create_token(cast.secretary, "Tests")
    with SmtpServer() as smtp, redis.Redis.from_url(own_redis.url) as store:
        site = {
            "DATABASE_URL": database_url(connection.settings_dict["NAME"]),
            "REDIS_URL": own_redis.url,
            "KEELMARK_SMTP_URL": smtp.url,
            "KEELMARK_MAIL_FROM": "office@example.org",
        }
        web, *others = [up(name, **site) for name in ("web", "worker", "worker", "beat")]
        for container in (web, *others):
            container.await_health()
        eventually(lambda: store.keys("*periodic-round"), "a worker to take the round")
        secretary = Proxied([web], Authorization=f"Bearer {token}")

        def start_batch(entry):
            body = {"event": cast.event.pk, "entries": [entry.pk]}
            return (
                f"/api/v1/jobs/{secretary.send('POST', '/api/v1/jobs/', json=body).json()['id']}/"
            )

        def printed(job):
            eventually(lambda: secretary.send("GET", job).json()["status"] == "done", "the batch")
            zipped = secretary.send("GET", f"{job}files/island-race-certificates.zip").content
            with ZipFile(BytesIO(zipped)) as archive:
                return verify(archive.read(archive.namelist()[0])).record.content.boat["name"]

        assert printed(start_batch(entries[0])) == "Petrel"
        own_redis.stop()
        assert not web.is_healthy()
        waiting = start_batch(entries[1])
        own_redis.start()
        # The next round sends the lost job again. Calling for one saves waiting up to a minute.
        with Celery(broker=own_redis.url, set_as_current=False) as app:
            app.send_task("keelmark.periodic_round", queue="keelmark.periodic")
        assert printed(waiting) == "Skua"
        eventually(lambda: len(smtp.messages) == 2, "a letter about each certificate")
        web.await_health()
        assert [container.stop() for container in (web, *others)] == [0] * 4
    assert len(smtp.messages) == 2


def test_gunicorn_refuses_to_start_where_no_job_would_run(up):
    web = up("web", DATABASE_URL="", REDIS_URL="")
    assert (web.process.wait(300), "REDIS_URL is not set" in web.log) == (1, True)
