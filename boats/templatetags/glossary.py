"""Explains the terms of a block of a page, just below it."""

import re

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from boats.glossary import terms_in

register = template.Library()

_NAMED = 4
# Markup, and the explanations of a block inside this one.
_NOT_ITS_WORDS = re.compile(r'<details class="terms">.*?</details>|<[^>]*>', re.DOTALL)


@register.simple_block_tag
def explained(content: SafeString) -> str:
    terms = terms_in(_NOT_ITS_WORDS.sub(" ", content))
    if not terms:
        return content
    names = list(terms)
    *first, last = names if len(names) <= _NAMED + 1 else [*names[:_NAMED], "the other terms"]
    question = f"do {', '.join(first)} and {last}" if first else f"does {last}"
    context = {"terms": terms, "question": f"What {question} mean?"}
    return content + render_to_string("boats/parts/terms.html", context)
