"""A browser with no script: it can only follow the links and send the fields that a page holds."""

from urllib.parse import urldefrag, urljoin

import lxml.html
from django.core.files.uploadedfile import SimpleUploadedFile


def words(element):
    return " ".join(element.text_content().split())


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client = client
        query = response.request.get("QUERY_STRING")
        self.url = response.request["PATH_INFO"] + (f"?{query}" if query else "")
        self.main = lxml.html.fromstring(response.content.decode()).get_element_by_id("main")
        self.text = words(self.main)

    @classmethod
    def at(cls, client, url):
        return cls(client, client.get(url, follow=True))

    def part(self, id):
        return words(self.main.get_element_by_id(id))

    def href(self, label):
        return next(a.get("href") for a in self.main.iter("a") if words(a) == label)

    def follow(self, label):
        return Page.at(self.client, self.href(label))

    @property
    def buttons(self):
        return [words(button) for button in self.main.iter("button")]

    def fields(self, name):
        return self.main.xpath("(.//input|.//select|.//textarea)[@name=$name]", name=name)

    def value(self, name):
        (field,) = self.fields(name)
        if field.tag == "textarea":
            return field.value.removeprefix("\n")
        return field.checked if field.get("type") == "checkbox" else field.value or ""

    def options(self, name):
        return [words(option) for option in self.fields(name)[0].iter("option")]

    @property
    def errors(self):
        """By the name of the field that each is shown at."""
        lists = self.main.xpath(".//ul[contains(@class, 'errorlist')]")
        return {ul.get("id").removeprefix("id_").removesuffix("_error"): words(ul) for ul in lists}

    def fill(self, values):
        """A menu takes the label of an option, and a group of boxes a list of labels."""
        for name, value in values.items():
            fields = self.fields(name)
            assert fields, f"The page has no field {name}."
            field = fields[0]
            if isinstance(value, list):
                labels = [words(box.getparent()) for box in fields]
                assert all(any(label.startswith(each) for label in labels) for each in value)
                for box, label in zip(fields, labels, strict=True):
                    box.checked = label.startswith(tuple(value))
            elif isinstance(value, bool):
                field.checked = value
            elif field.tag == "select":
                field.value = field.value_options[self.options(name).index(value)]
            else:
                field.value = f"\n{value}" if field.tag == "textarea" else value
        return self

    def press(self, label, **files):
        """An empty label is the Enter key, which presses the form's first button."""
        button = list(self.main.iter("button"))[self.buttons.index(label) if label else 0]
        form = next(button.iterancestors("form"))
        data = {name: SimpleUploadedFile(*file) for name, file in files.items()}
        for name, value in form.form_values():
            if form.inputs[name].__class__ is lxml.html.TextareaElement:
                value = value.removeprefix("\n").replace("\n", "\r\n")
            data.setdefault(name, []).append(value or "")
        if button.get("name"):
            data[button.get("name")] = button.get("value")
        url = urldefrag(urljoin(self.url, button.get("formaction") or form.get("action", ""))).url
        send = self.client.post if form.method == "POST" else self.client.get
        return Page(self.client, send(url, data, follow=True))
