"""One person's browser."""

import os
import re
from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from tests.cast import PASSWORD

WIDTHS = {"phone": 390, "desktop": 1280}
# What a pointer can work, but the Tab key skips or takes out of order.
OUT_OF_REACH = """() => [...document.querySelectorAll("main *")].filter(element => {
    if (element.matches("a[href], button, input, select, textarea, summary"))
        return element.checkVisibility() && element.tabIndex !== 0
            && !element.matches("[aria-hidden=true], [aria-hidden=true] *");
    return getComputedStyle(element).cursor === "pointer"
        && !element.closest("a[href], button, summary, label");
}).map(element => element.outerHTML.slice(0, 120))"""

# A rule's impact is fixed, so the lesser rules need not run. Only the violations come back, since
# the whole report is slow to copy out of the browser.
SERIOUS_VIOLATIONS = """async () => {
    const isSerious = each => !["minor", "moderate"].includes(each.impact);
    const lesser = axe._audit.rules.filter(rule => !isSerious(rule));
    const rules = Object.fromEntries(lesser.map(rule => [rule.id, {enabled: false}]));
    const {violations} = await axe.run(
        {rules, resultTypes: ["violations"], iframes: false, preload: false});
    return violations.filter(isSerious)
        .flatMap(violation => violation.nodes.map(node => `${violation.id}: ${node.html}`));
}"""


class Visitor:
    def __init__(self, context):
        self.page = context.new_page()
        self.complaints = []
        self.page.on("pageerror", lambda error: self.complaints.append(str(error)))
        self.page.on("console", self._note)
        self.page.on("dialog", lambda dialog: dialog.accept())

    def _note(self, message):
        if message.type == "error":
            self.complaints.append(f"{self.page.url}: {message.text}")

    def sign_in(self, user):
        self.page.goto("/accounts/login/")
        self.fill({"Email": user.email, "Password": PASSWORD})
        self.press("Sign in")

    def fill(self, values):
        for label, value in values.items():
            self.field(label).fill(value)

    def field(self, label):
        return self.page.get_by_label(re.compile(rf"^\s*{re.escape(label)}")).first

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()
        self.page.wait_for_load_state()

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()
        self.page.wait_for_load_state()

    def tab_to(self, target):
        for _ in range(80):
            if target.evaluate("element => element === document.activeElement"):
                return
            self.page.keyboard.press("Tab")
        raise AssertionError(f"The Tab key never reaches {target}")

    def upload(self, label, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.field(label).set_input_files(file)

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("link", name=name).click()
        return Path(started.value.path()).read_bytes()

    def sees(self, text, seconds=15):
        expect(self.page.get_by_role("main")).to_contain_text(text, timeout=seconds * 1000)

    def faults(self, name):
        """What is wrong with this page at either width. SCREENSHOTS names a folder for pictures."""
        found = []
        for device, width in WIDTHS.items():
            self.page.set_viewport_size({"width": width, "height": 800})
            if self.page.evaluate("document.documentElement.scrollWidth") > width:
                found.append(f"{name}: scrolls sideways on a {device}")
            if folder := os.environ.get("SCREENSHOTS"):
                path = Path(folder, device, f"{name.replace(':', '-')}.png")
                self.page.screenshot(path=path, full_page=True)
        found += [f"{name}: no key reaches {each}" for each in self.page.evaluate(OUT_OF_REACH)]
        self.page.evaluate(f"{AXE_SCRIPT};null")
        return found + [f"{name}: {each}" for each in self.page.evaluate(SERIOUS_VIOLATIONS)]

    def looks(self, name):
        assert self.faults(name) == []
