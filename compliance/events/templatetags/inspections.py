from typing import Any

from django import template

from compliance.events.actions.inspecting import Visit
from compliance.events.models import Entry

register = template.Library()


@register.inclusion_tag("events/parts/inspection.html")
def inspection_of(entry: Entry, may_record: bool = False) -> dict[str, Any]:
    return {"visit": Visit.of(entry), "may_record": may_record}
