import gc
import os
from pathlib import Path

import pytest

from tests import services


def pytest_configure():
    from django.test.testcases import QuietWSGIRequestHandler

    # The tests' server writes a reply in pieces, and the second would wait 40 ms for an ACK.
    QuietWSGIRequestHandler.disable_nagle_algorithm = True


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as failed")


@pytest.hookimpl(tryfirst=True)
def pytest_xdist_auto_num_workers(config):
    """One file runs in this process, since each worker would have to start and migrate."""
    files = {argument.partition("::")[0] for argument in config.args}
    return 0 if len(files) == 1 and Path(*files).is_file() else None


def pytest_itemcollected(item):
    """Commits, locks and the cache differ between SQLite alone and PostgreSQL with Redis."""
    database = item.get_closest_marker("django_db")
    fixtures = set(getattr(item, "fixturenames", ()))
    commits = "transactional_db" in fixtures or (database and database.kwargs.get("transaction"))
    if (commits or "rate_limits" in fixtures) and "live_server" not in fixtures:
        item.add_marker("each_database")


def pytest_collection_finish():
    # What is loaded by now lasts for the whole run, so the collector need not search it again.
    gc.collect()
    gc.freeze()


def _refuse_skip(report, config):
    if report.skipped and config.getoption("no_skips") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"With --no-skips: {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(item):
    return _refuse_skip((yield), item.config)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report(collector):
    return _refuse_skip((yield), collector.config)


@pytest.fixture(autouse=True, scope="session")
def _on_redis():
    """With Redis, `start_worker` still gives a test its worker, which Redis then feeds."""
    url, prefix = os.environ["REDIS_URL"], os.environ["KEELMARK_QUEUE_PREFIX"]
    if not url:
        yield
        return
    from compliance.jobs import embedded

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(embedded, "has_separate_workers", lambda: False)
        yield
    services.forget(url, prefix)


@pytest.fixture(autouse=True, scope="session")
def _flush_by_deleting():
    """On PostgreSQL, TRUNCATE makes new files for each table and index, which is slow."""
    if not os.environ["DATABASE_URL"]:
        yield
        return
    from django.db.backends.postgresql.operations import DatabaseOperations

    truncate = DatabaseOperations.sql_flush

    def delete(self, style, tables, *, reset_sequences=False, **options):
        if reset_sequences or not tables:
            return truncate(self, style, tables, reset_sequences=reset_sequences, **options)
        names = list(map(self.quote_name, tables))
        # As TRUNCATE does, the lock waits for any request that a test's server is still answering.
        return [f"LOCK {', '.join(names)}", *(f"DELETE FROM {name}" for name in names)]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "sql_flush", delete)
        yield


@pytest.fixture(autouse=True)
def _leaves_nothing_behind(monkeypatch):
    """This fixture starts before those that the test asks for, so it ends after their undoing."""
    from tests.leaks import SharedState

    state = SharedState()
    yield
    # pytest-django starts `monkeypatch` before this fixture, so it would be undone too late.
    monkeypatch.undo()
    if changed := state.put_back():
        pytest.fail(
            f"This test left changed: {', '.join(changed)}. Make such changes through the "
            "`settings`, `monkeypatch` and `own_data_folder` fixtures.",
            pytrace=False,
        )


@pytest.fixture
def own_data_folder(settings, tmp_path):
    """A test that restores a backup needs this, since a restore writes the secret's file."""
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path / "data", tmp_path / "data/files"
    settings.DATA_DIR.mkdir()


@pytest.fixture
def postgresql_url():
    """Of a new, empty database."""
    with services.new_database() as url:
        yield url


@pytest.fixture
def own_redis(tmp_path):
    server = services.OwnRedis(tmp_path)
    server.start()
    yield server
    server.stop()


@pytest.fixture(scope="module")
def module_db(django_db_setup, django_db_blocker):
    """Lets a module's fixture make rows once for all its tests, which must each use `db`.

    A test's own changes are rolled back when it ends, and these rows when the module ends.
    """
    from django.db import transaction

    with django_db_blocker.unblock(), transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture
def cast(db):
    from tests.cast import Cast

    return Cast()


@pytest.fixture
def client_of():
    """A browser signed in as this user, or as no one."""
    from django.test import Client

    def sign_in(user):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def rate_limits(settings, monkeypatch):
    """Turns them on, with a clock that the test moves: `rate_limits.now += 60`."""
    from types import SimpleNamespace

    from django.core.cache import cache

    from compliance.accounts.config import ALLAUTH_SETTINGS
    from compliance.site.rate_limits import rates

    settings.RATE_LIMITED = True
    settings.ACCOUNT_RATE_LIMITS = ALLAUTH_SETTINGS["ACCOUNT_RATE_LIMITS"]
    # The start of an hour.
    clock = SimpleNamespace(now=1_800_000_000, time=lambda: clock.now)
    monkeypatch.setattr(rates, "time", clock)
    cache.clear()
    yield clock
    cache.clear()


@pytest.fixture
def run_here(transactional_db, capsys, monkeypatch):
    """Runs `keelmark` in this process, on the tests' database. Gives its status and its words."""
    from compliance.cli import site
    from compliance.cli.main import main

    monkeypatch.setattr(site, "load_settings", lambda: None)

    def run(*arguments):
        status = main(list(map(str, arguments)))
        return status, "".join(capsys.readouterr())

    return run
