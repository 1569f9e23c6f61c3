import re

import pytest
from django.test import Client
from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor
from tests.cast import PASSWORD
from tests.shared import chromium_path

# No test sees the address bar or the toolbar, which Chromium would load as pages in every window.
# The last two features start a new frame for each page, and a spare process for each visitor.
UNUSED_FEATURES = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,"
    "RenderDocument,SpareRendererForSitePerProcess"
)


def _lean_options(playwright, path):
    """Chromium obeys only its last list of features, so ours has to repeat Playwright's."""
    with playwright.chromium.launch(executable_path=path) as browser:
        command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    features = ",".join([*re.findall(r"--disable-features=(\S+)", command), UNUSED_FEATURES])
    # Without a graphics card, Chromium would emulate one.
    return [f"--disable-features={features}", "--disable-gpu", "--disable-software-rasterizer"]


@pytest.fixture(scope="package")
def chromium():
    path = chromium_path()
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django mistakes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(
            executable_path=path, args=_lean_options(playwright, path)
        )
        yield browser
        browser.close()


def _session_cookie(user, settings, url):
    """Django's client sends the sign-in form, which is quicker than a browser typing into it."""
    client = Client()
    client.post("/accounts/login/", {"login": user.email, "password": PASSWORD})
    name = settings.SESSION_COOKIE_NAME
    return {"name": name, "value": client.cookies[name].value, "url": url, "httpOnly": True}


@pytest.fixture
def visit(chromium, live_server, settings):
    """Opens a new browser, signed in as this user or as no one."""
    settings.BASE_URL = live_server.url
    visitors = []

    def open_browser(user=None):
        visitor = Visitor(chromium.new_context(base_url=live_server.url))
        visitors.append(visitor)
        if user:
            visitor.page.context.add_cookies([_session_cookie(user, settings, live_server.url)])
        visitor.page.goto("/")
        return visitor

    yield open_browser
    for visitor in visitors:
        visitor.page.context.close()
    assert [complaint for visitor in visitors for complaint in visitor.complaints] == []
