"""Erasing a boat or a person, with all that is theirs alone.

A model joins in through its foreign key. With CASCADE its rows and their files go too. With PROTECT
it is someone's record, and what it points at is kept. A record of a boat must hold one of its
revisions too, as an entry does, because a boat is never without one.
"""

from contextlib import suppress
from functools import partial

from django.db import DEFAULT_DB_ALIAS, models, transaction
from django.db.models.deletion import Collector, ProtectedError

from boats.models import Boat, Evidence, Revision


def erase(row: models.Model) -> None:
    """Delete a row past its model's own refusal. On a ProtectedError, nothing is deleted."""
    collector = _FileCollector(DEFAULT_DB_ALIAS)
    collector.collect([row])
    for model, doomed in collector.data.items():
        for field in model._meta.concrete_fields:
            if isinstance(field, models.FileField):
                for file in filter(None, (getattr(each, field.name) for each in doomed)):
                    transaction.on_commit(partial(file.storage.delete, file.name), robust=True)
    collector.delete()


class _FileCollector(Collector):
    def can_fast_delete(self, *args: object, **kwargs: object) -> bool:
        """Never skip reading the rows, since that would leave their files behind."""
        return False


def erase_unless_held(row: models.Model) -> bool:
    """Erase a row unless another protects it, and say whether it is gone."""
    with suppress(ProtectedError):
        erase(row)
        return True
    return False


def erase_dependants(row: models.Model) -> None:
    """Erase what would go with the row, even if the row itself must stay."""
    for relation in row._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.CASCADE:
            field = relation.field
            for dependant in field.model._base_manager.filter(**{field.name: row}):
                erase_unless_held(dependant)


@transaction.atomic
def erase_boat(boat: Boat) -> bool:
    """Erase a boat, and say whether it is gone. If not, it keeps only the revisions others hold."""
    erase_dependants(boat)
    Boat.objects.filter(pk=boat.pk).update(latest=None)
    for revision in Revision.objects.filter(boat=boat):
        erase_unless_held(revision)
    for evidence in Evidence.objects.filter(boat=boat, revisions=None):
        erase_unless_held(evidence)
    newest = Revision.objects.filter(boat=boat).first()
    if newest is None:
        erase(boat)
        return True
    Boat.objects.filter(pk=boat.pk).update(latest=newest)
    return False
