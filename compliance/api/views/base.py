"""What the API's views share."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.cache import patch_cache_control
from drf_spectacular.utils import extend_schema
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from compliance.accounts.models import User, signed_in
from compliance.api.serializers.actions import OpenedSerializer
from compliance.api.serializers.base import LARGEST_ID, Input, Output
from compliance.api.serializers.entries import EntrySerializer
from compliance.events import roles
from compliance.events.models import Entry

Handler = TypeVar("Handler", bound=Callable[..., Any])


def operation(
    id: str, summary: str, responses: Any, *, body: Any = None, query: Any = None, **more: Any
) -> Callable[[Handler], Handler]:
    """Describe a handler in the schema. `id` starts with its group, as in `boats_list`.

    `query` is all that its query string may hold, which it then finds in `Endpoint.asked`.
    `body` is what `Endpoint.body` reads, so that the schema and the check cannot differ.
    """
    describe = extend_schema(
        operation_id=id,
        tags=[id.partition("_")[0]],
        summary=summary,
        request=body,
        parameters=[query] if query else None,
        responses=responses,
        **more,
    )

    def decorate(handler: Handler) -> Handler:
        vars(handler).update(query=query or Input, body=body)
        return describe(handler)

    return decorate


# An action that gives the entry back, and is refused if the entry has changed since `?opened=`.
entry_action = partial(operation, responses={200: EntrySerializer}, query=OpenedSerializer)


def _valid(given: Input) -> dict[str, Any]:
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 250

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        """Describe a page. DRF's schema says `nullable`, which means nothing in OpenAPI 3.1."""
        link = {"type": ["string", "null"], "format": "uri"}
        keys = {"count": {"type": "integer"}, "next": link, "previous": link, "results": schema}
        return {"type": "object", "properties": keys, "required": list(keys)}


class Endpoint(APIView):
    pagination_class = Pages
    asked: dict[str, Any]

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        # A database refuses these outright, where it should find nothing.
        for part in kwargs.values():
            if (isinstance(part, int) and part > LARGEST_ID) or "\x00" in str(part):
                raise Http404
        # Checked for every call: `?preview=true` where there is no preview must not go ahead.
        if shape := self._declared("query"):
            given = request.query_params.copy()
            for key in (Pages.page_query_param, Pages.page_size_query_param):
                given.pop(key, None)
            self.asked = _valid(shape(data=given))

    def _declared(self, part: str) -> Any:
        """Give the serializer that this call's `operation` names for its query or its body."""
        return getattr(getattr(self, str(self.request.method).lower(), None), part, None)

    @property
    def user(self) -> User:
        return signed_in(self.request)

    @cached_property
    def staffed_clubs(self) -> set[int]:
        return set(self.user.memberships.values_list("club", flat=True))

    def body(
        self, shape: type[Input] | None = None, *, changing: Any = None, **context: Any
    ) -> dict[str, Any]:
        shape, data = shape or self._declared("body"), self.request.data
        return _valid(shape(changing, data=data, partial=bool(changing), context=context))

    def page(
        self, rows: QuerySet[Any] | list[Any], shape: type[Output], **context: Any
    ) -> Response:
        pages = Pages()
        shown = pages.paginate_queryset(rows, self.request)  # type: ignore[arg-type]
        return pages.get_paginated_response(shape(shown, many=True, context=context).data)

    def visible_entry(self, pk: int) -> Entry:
        return get_object_or_404(roles.visible_entries(self.user), pk=pk)

    def entry_response(self, pk: int, status: int = 200) -> Response:
        context = {"staffed_clubs": self.staffed_clubs}
        return Response(EntrySerializer(self.visible_entry(pk), context=context).data, status)

    def finalize_response(
        self, request: Request, response: Response, *args: Any, **kwargs: Any
    ) -> Response:
        patch_cache_control(response, private=True, no_store=True)
        return super().finalize_response(request, response, *args, **kwargs)
