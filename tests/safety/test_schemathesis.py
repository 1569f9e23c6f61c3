"""Requests made from the OpenAPI schema, valid and not, sent to our own server on loopback.

Random ids would only ever get 404. So most requests take their address, and some of their body,
from a call that is known to succeed.
"""

import re
from functools import partial
from urllib.parse import parse_qsl

import pytest
import requests
import schemathesis
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse
from hypothesis import Phase, given
from hypothesis import strategies as st
from pytest_django.live_server_helper import LiveServer
from rest_framework.throttling import SimpleRateThrottle

from tests.compliance.api.test_permissions import build_world, calls
from tests.safety.fuzzing import seeded


def rolling_back(respond):
    """Middleware, so that each request meets the same world."""

    def middleware(request):
        with transaction.atomic():
            response = respond(request)
            transaction.set_rollback(True)
        return response

    return middleware


@pytest.fixture
def server(transactional_db, settings, monkeypatch):
    settings.MIDDLEWARE = [f"{__name__}.rolling_back", *settings.MIDDLEWARE]
    monkeypatch.setattr(SimpleRateThrottle, "allow_request", lambda *_: True)
    server = LiveServer("127.0.0.1")
    yield server.url
    server.stop()


def serves(operation, method, path):
    return operation.method == method and re.fullmatch(
        re.sub(r"\{\w+\}", "[^/]+", operation.path), path
    )


def ground(case, call, path, generated):
    """Give the case the known call's address, and its values for all but the `generated` fields."""
    pairs = zip(case.path.split("/"), path.split("/"), strict=True)
    case.path_parameters = {name[1:-1]: part for name, part in pairs if name.startswith("{")}
    if generated is None:
        return
    if call.query:
        case.query = dict(parse_qsl(call.query[1:]))
    if isinstance(case.body, dict):
        for key, value in (call.body or {}).items():
            if key not in generated:
                is_file = isinstance(value, SimpleUploadedFile)
                case.body[key] = value.file.getvalue() if is_file else value


def statuses_from(operation, call, path, send):
    statuses = set()
    modes = [operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode]
    generated = st.sets(st.sampled_from([*(call.body or {}), ""]), max_size=1)

    @seeded(12 if call.body else 5, phases=[Phase.generate])
    @given(st.one_of(modes), st.integers(0, 4), generated | st.none())
    def try_it(case, dice, generated):
        if dice < 4:
            ground(case, call, path, generated)
        status = send(case).status_code
        assert status < 500, case.as_curl_command()
        statuses.add(status)

    try_it()
    return statuses


def test_no_request_gets_a_server_error(server):
    world, succeeded = build_world(), []
    with requests.Session() as session:
        # No proxy from the environment, so nothing leaves this machine.
        session.trust_env = False
        schema = schemathesis.openapi.from_dict(session.get(f"{server}/api/v1/schema/").json())
        operations = [result.ok() for result in schema.get_all_operations()]
        assert len(operations) == len(calls(world))
        for route, call in calls(world).items():
            method, name = route.split()
            path = reverse(f"api:{name}", args=call.args)
            (operation,) = (each for each in operations if serves(each, method, path))
            caller = world.callers["owner" if "owner" in call.allowed else "administrator"]
            send = partial(
                schemathesis.Case.call,
                base_url=server,
                session=session,
                headers={"Authorization": f"Bearer {caller.secret}"},
                allow_redirects=False,
            )
            succeeded.append(min(statuses_from(operation, call, path, send)) < 300)
    # A run that was turned away at the door would prove nothing.
    assert sum(succeeded) > 0.75 * len(operations)
