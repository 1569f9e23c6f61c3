import pytest

from compliance.jobs import broker
from compliance.mail.models import Letter
from tests.compliance.events.browser import Browser


@pytest.fixture
def administrator(cast):
    return Browser(cast.administrator)


@pytest.fixture
def official(cast):
    return Browser(cast.official)


@pytest.fixture
def secretary(cast):
    return Browser(cast.secretary)


@pytest.fixture
def owner(cast):
    return Browser(cast.owner)


@pytest.fixture
def emails(db, settings, monkeypatch):
    """Turns mail on. Call it for the emails queued since the last call."""
    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr(broker, "notify", lambda *message: None)
    seen = set()

    def new():
        fresh = list(Letter.objects.exclude(pk__in=seen))
        seen.update(email.pk for email in fresh)
        return fresh

    return new
