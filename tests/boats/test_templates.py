"""The templates of `boats` keep to the layers that import-linter enforces on its code."""

import re

import pytest
from django.template.backends.django import get_installed_libraries

from tests.shared import ROOT

TEMPLATES = ROOT / "templates"
LIBRARIES_ABOVE = {
    name for name, module in get_installed_libraries().items() if module.startswith("compliance.")
}
BLOCK = re.compile(r"{% block (\w+)")


def reaches_upwards(source):
    """The tag libraries, URL namespaces and template folders of higher layers that it names."""
    loaded = {word for words in re.findall(r"{%\s*load (.*?)%}", source) for word in words.split()}
    spaces = re.findall(r"""{%\s*url ["'](\w+):""", source)
    folders = re.findall(r"""{%\s*(?:include|extends) ["'](\w+)/""", source)
    return loaded & LIBRARIES_ABOVE | {*spaces, *folders} - {"boats", "parts"}


def test_no_template_of_boats_names_a_layer_above_it():
    paths = list((TEMPLATES / "boats").rglob("*.html"))
    assert paths
    for path in paths:
        named = reaches_upwards(path.read_text("utf-8"))
        assert not named, f"Give {path.name} a block, and fill it from templates/overrides/."


@pytest.mark.parametrize(
    ("source", "named"),
    [
        ("{% load assessment entries %}", "entries"),
        ("{% url 'leaving:remove_boat' boat.pk %}", "leaving"),
        ('{% include "advice/parts/invitation.html" %}', "advice"),
    ],
)
def test_each_way_of_reaching_upwards_is_seen(source, named):
    assert reaches_upwards(source) == {named}


def test_an_override_fills_only_blocks_that_its_original_has():
    """Django drops any other block without a word."""
    for path in (TEMPLATES / "overrides").rglob("*.html"):
        original = TEMPLATES / path.relative_to(TEMPLATES / "overrides")
        filled, offered = (set(BLOCK.findall(each.read_text("utf-8"))) for each in (path, original))
        assert filled <= offered, path
