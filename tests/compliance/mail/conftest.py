import pytest


@pytest.fixture(autouse=True)
def configured(settings, monkeypatch):
    monkeypatch.delenv("REDIS_URL", raising=False)
    settings.MAIL_CONFIGURED = True
