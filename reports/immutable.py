"""The base of every model whose rows are written once, in any app."""

from typing import Any, NoReturn, TypeVar

from django.db import models

from reports.errors import ImmutableError

Row = TypeVar("Row", bound=models.Model)


def _refuse(model: type[models.Model]) -> NoReturn:
    raise ImmutableError(f"A {model._meta.verbose_name} is never edited or deleted.")


class ImmutableQuerySet(models.QuerySet[Row]):
    def update(self, **kwargs: Any) -> NoReturn:
        _refuse(self.model)

    def delete(self) -> NoReturn:
        _refuse(self.model)

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Row]:
        if kwargs.get("update_conflicts"):
            _refuse(self.model)
        return super().bulk_create(*args, **kwargs)


class ImmutableModel(models.Model):
    objects = ImmutableQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _refuse(type(self))
        # Without this, a new object given an old primary key would overwrite that row.
        kwargs["force_insert"] = True
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _refuse(type(self))
