import pytest

from compliance.accounts.models import User
from compliance.jobs import broker, embedded, runner
from compliance.jobs.embedded import has_separate_workers
from tests.compliance.jobs.sample_app import tasks  # noqa: F401


@pytest.fixture(autouse=True)
def isolated(monkeypatch, settings, tmp_path):
    """No broker from the environment, and nothing that a test registers outlives it."""
    monkeypatch.delenv("REDIS_URL", raising=False)
    monkeypatch.setattr(embedded, "has_separate_workers", has_separate_workers)
    settings.MEDIA_ROOT = tmp_path / "files"
    runner.load_tasks()
    monkeypatch.setattr(runner, "_handlers", dict(runner._handlers))
    monkeypatch.setattr(runner, "_ticks", list(runner._ticks))
    monkeypatch.setattr(broker, "_paused_until", {})


@pytest.fixture
def user():
    return User.objects.create_user("secretary@example.org", name="Secretary")


@pytest.fixture
def sent(monkeypatch):
    """The ids that the broker is given."""
    ids = []
    monkeypatch.setattr(broker, "notify", lambda lane, task_name, row_id: ids.append(row_id))
    return ids
