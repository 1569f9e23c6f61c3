"""Uses a page as a browser without scripts does: it sends only what the page really holds."""

from urllib.parse import urljoin

from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html


def upload(name, data):
    return SimpleUploadedFile(name, data.encode() if isinstance(data, str) else data)


def _words(element):
    return " ".join(" ".join(element.itertext()).split())


def visit(client, address, **query):
    return Page(client, client.get(address, query or None, follow=True))


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client = client
        self.path = response.wsgi_request.path
        self.address = response.wsgi_request.get_full_path()
        self.root = html.fromstring(response.content.decode())
        self.main = self.root.find(".//main")
        self.text = _words(self.main)

    def has_field(self, name):
        return bool(self.main.xpath(".//*[@name=$name]", name=name))

    def field(self, name):
        return self.main.xpath(".//*[@name=$name]", name=name)[0]

    def value(self, name):
        return _values(self._form_with(name)).get(name, [""])[0]

    def beside(self, name):
        """The label, help, error and query of one field."""
        holder = "ancestor::*[contains(concat(' ', @class, ' '), ' field ')][1]"
        return _words(self.field(name).xpath(holder)[0])

    def is_folded_away(self, name):
        return bool(self.field(name).xpath("ancestor::details[not(@open)]"))

    def follow(self, words):
        link = self.root.xpath(".//a[contains(., $words)]", words=words)[0]
        return visit(self.client, urljoin(self.address, link.get("href")))

    def submit(self, typed):
        """Type into the form that has these fields, and press its first button."""
        return self._send(self._form_with(next(iter(typed))), typed)

    def save(self, typed=None):
        """The same, for the boat form."""
        return self._send(self._form_with("units"), typed or {})

    def confirm(self):
        return self.save({"confirmed": self.field("confirmed").get("value")})

    def press(self, words):
        button = self.main.xpath(".//button[contains(., $words)]", words=words)[0]
        pressed = {button.get("name"): button.get("value")} if button.get("name") else {}
        return self._send(button.xpath("ancestor::form")[0], pressed)

    def _form_with(self, name):
        return self.field(name).xpath("ancestor::form")[0]

    def _send(self, form, typed):
        assert set(typed) <= set(form.xpath(".//@name")), "The page has no such field."
        send = self.client.post if form.method == "POST" else self.client.get
        address = urljoin(self.address, form.get("action", ""))
        return Page(self.client, send(address, _values(form) | typed, follow=True))


def _values(form):
    values = {}
    for control in form.inputs:
        if control.tag == "textarea":
            value = control.value.removeprefix("\n").replace("\n", "\r\n")
        elif control.tag == "select":
            value = control.value
        elif control.type == "file" or (control.checkable and not control.checked):
            continue
        else:
            value = control.get("value", "")
        values.setdefault(control.name, []).append(value)
    return values
