from tests.browser.visitor import Visitor

FAULTY = """<html lang="en"><title>Faults</title><main>
<h3>A skipped level is only a moderate fault</h3>
<input>
<p style="color: #ddd; width: 600px">Faint</p>
"""


def test_the_check_of_a_page_finds_its_serious_faults(chromium, monkeypatch):
    monkeypatch.delenv("SCREENSHOTS", raising=False)
    with chromium.new_context() as context:
        visitor = Visitor(context)
        visitor.page.set_content(FAULTY)
        found = [fault.split(": ")[1] for fault in visitor.faults("page")]
    assert found == ["scrolls sideways on a phone", "color-contrast", "label"]
