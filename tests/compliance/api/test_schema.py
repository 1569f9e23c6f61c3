"""The OpenAPI schema, and the page that shows it. `Caller` holds responses to the schema."""

import json
import re

import pytest
from django.core.management import call_command
from drf_spectacular.drainage import reset_generator_stats
from jsonschema import Draft202012Validator
from playwright.sync_api import expect, sync_playwright

from compliance.api.openapi import complete
from tests.compliance.api.caller import ROOT, schema
from tests.shared import chromium_path


def operations():
    return [operation for path in schema()["paths"].values() for operation in path.values()]


def test_the_schema_is_valid_and_generated_with_no_warning(tmp_path):
    file = tmp_path / "schema.json"
    reset_generator_stats()

    call_command("spectacular", validate=True, fail_on_warn=True, format="openapi-json", file=file)

    assert json.loads(file.read_text()) == schema()


def test_every_component_is_a_json_schema_and_every_reference_has_one():
    components = schema()["components"]["schemas"]

    for component in components.values():
        Draft202012Validator.check_schema(component)
    referred = set(re.findall(r'"\$ref": "([^"]*)"', json.dumps(schema())))
    assert referred <= {f"#/components/schemas/{name}" for name in components}
    assert "nullable" not in json.dumps(schema())


def test_the_rules_own_types_do_not_overwrite_a_serializers():
    with pytest.raises(AssertionError, match="Route"):
        complete({"components": {"schemas": {"Route": {}}}, "paths": {}})


def test_the_schema_says_which_calls_need_no_token():
    open_to_all = {each["operationId"] for each in operations() if {} in each["security"]}

    assert open_to_all == {
        *("rules_assess", "rules_list", "rules_boat_schema"),
        *("events_list", "events_read", "events_accepted", "events_divisions", "events_division"),
    }


def test_the_docs_run_a_call_under_the_self_only_policy(live_server, transactional_db):
    complaints, requested, count = [], [], len(operations())
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium_path()).new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: requested.append(request.url))

        policy = page.goto(f"{live_server.url}{ROOT}docs/").headers["content-security-policy"]
        expect(page.locator(".opblock")).to_have_count(count, timeout=30_000)
        page.get_by_text("Assess a boat document").click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        expect(page.locator(".live-responses-table")).to_contain_text(
            '"verdict": "eligible"', timeout=30_000
        )

    assert "default-src 'self'" in policy
    assert "unsafe" not in policy
    assert complaints == []
    assert all(url.startswith((live_server.url, "data:", "blob:")) for url in requested)
