"""The test client, made to submit a page's own forms with their hidden fields."""

from urllib.parse import urljoin

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from lxml import html


def url(name, *args):
    return reverse(f"events:{name}", args=[getattr(arg, "pk", arg) for arg in args])


def upload(name, data):
    return SimpleUploadedFile(name, data)


class Page:
    def __init__(self, client, response):
        self.client, self.response = client, response
        self.status, self.context = response.status_code, response.context
        self.address = response.wsgi_request.get_full_path()
        self.root = html.fromstring(response.content.decode())
        self.text = " ".join(" ".join(self.root.itertext()).split())

    def __contains__(self, words):
        return words in self.text

    def __repr__(self):
        return f"<{self.address}: {self.text[:1500]}>"

    def values(self, name):
        return self.root.xpath("//*[@name=$name]/@value", name=name)

    def offers(self, action):
        return bool(self._holding("action", action))

    @property
    def links_to_copy(self):
        return self.root.xpath("//input[@readonly]/@value")

    def _holding(self, name, value):
        query = "//form[.//*[@name=$name and @value=$value and not(@disabled)]]"
        return self.root.xpath(query, name=name, value=str(value))

    def press(self, action, button="action", **fields):
        """Submit the form that has this button."""
        forms = self._holding(button, action)
        assert forms, f"No {action} button on {self}"
        return self._send(forms[0], {button: action} | fields)

    def submit(self, **fields):
        """Submit the page's main form: the first that has one of these fields."""
        forms = self.root.xpath("//main//form[@method='post']")
        fitting = [form for form in forms if fields.keys() & set(form.inputs.keys())]
        return self._send((fitting or forms)[0], fields)

    def _send(self, form, fields):
        data = {}
        for name, value in form.form_values():
            data.setdefault(name, []).append(value)
        data = {name: value for name, value in (data | fields).items() if value is not None}
        address = urljoin(self.address, form.get("action", ""))
        return Page(self.client, self.client.post(address, data, follow=True))


class Browser:
    def __init__(self, user=None):
        self.client = Client()
        if user:
            self.client.force_login(user)

    def open(self, address, **query):
        return Page(self.client, self.client.get(address, query, follow=True))

    def post(self, address, **data):
        """For a button that the page does not offer."""
        return Page(self.client, self.client.post(address, data, follow=True))

    def review(self, entry):
        return self.open(url("review", entry))

    def download(self, address, **query):
        response = self.client.get(address, query)
        assert response.status_code == 200
        return response.getvalue()
