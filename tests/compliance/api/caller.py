"""A client of the API. Whatever it receives is checked against the OpenAPI schema."""

import re
from functools import cache

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from jsonschema import Draft202012Validator

from compliance.api.tokens import create_token
from tests.cast import PDF

ROOT = "/api/v1/"


@cache
def schema():
    return Client().get(f"{ROOT}schema/").json()


def upload(data=PDF, name="certificate.pdf"):
    return SimpleUploadedFile(name, data)


def _check_against_schema(method, path, response):
    (operations,) = (
        operations
        for template, operations in schema()["paths"].items()
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", template), path)
    )
    responses, status = operations[method]["responses"], response.status_code
    described = responses.get(str(status)) or responses[f"{status // 100}XX"]
    if shape := described.get("content", {}).get("application/json"):
        whole = shape["schema"] | {"components": schema()["components"]}
        Draft202012Validator(whole).validate(response.json())
    else:
        assert response.streaming or status == 204


class Caller:
    def __init__(self, user=None):
        self.secret = create_token(user, "Tests") if user else None
        headers = {"Authorization": f"Bearer {self.secret}"} if user else {}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def send(self, method, address, body=None):
        """A body that holds a file goes as a form, and any other as JSON."""
        values = body.values() if isinstance(body, dict) else ()
        has_file = any(isinstance(value, SimpleUploadedFile) for value in values)
        options = {} if has_file or method == "get" else {"content_type": "application/json"}
        data = () if body is None else (body,)
        response = getattr(self.client, method)(ROOT + address, *data, **options)
        _check_against_schema(method, ROOT + address.partition("?")[0], response)
        return response

    def _expecting(self, method, address, body, status):
        response = self.send(method, address, body)
        content = response.getvalue()
        assert response.status_code == status, content[:500]
        return response.json() if content and not response.streaming else content

    def get(self, address, status=200):
        return self._expecting("get", address, None, status)

    def post(self, address, body=None, status=201):
        return self._expecting("post", address, body, status)

    def patch(self, address, body, status=200):
        return self._expecting("patch", address, body, status)

    def delete(self, address, status=200):
        return self._expecting("delete", address, None, status)

    def listed(self, address, key="id"):
        return [row[key] for row in self.get(address)["results"]]
