"""A table as lines of JSON, which read the same from either database.

The models are those of the migrations. They match the tables of any release, and have none of the
guards, defaults and signals that would refuse or change a row.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from typing import IO, Any

from django.db import DataError, connection, models, transaction
from django.db.migrations.state import ProjectState
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from compliance.operations.backup.archive import BackupError

Model = type[models.Model]

_BATCH_BYTES = 2**20


def models_of(state: ProjectState) -> dict[str, Model]:
    """List each model that has a table, those behind many-to-many fields included."""
    return {
        model._meta.label_lower: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def columns_of(model: Model) -> dict[str, Any]:
    fields: Any = model._meta.local_concrete_fields
    return {field.attname: field for field in fields if not field.generated}


def file_names(model: Model) -> Iterator[str]:
    for name, field in columns_of(model).items():
        if isinstance(field, models.FileField):
            yield from filter(None, model._base_manager.values_list(name, flat=True).order_by())


def _plain(value: Any) -> str:
    """Encode a value as `to_python` reads it. Django's own encoder drops microseconds."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def dump(model: Model, target: IO[bytes]) -> int:
    """Write each row as a list in the order of `columns_of`, and give their number."""
    # JSON is read as text, which keeps JSON's null apart from the database's.
    selected = [
        Cast(name, models.TextField()) if isinstance(field, models.JSONField) else name
        for name, field in columns_of(model).items()
    ]
    count = 0
    for row in model._base_manager.order_by("pk").values_list(*selected).iterator(100):
        target.write(json.dumps(row, default=_plain).encode() + b"\n")
        count += 1
    return count


def _stored(field: Any, value: Any) -> Any:
    if value is None:
        return None
    if isinstance(field, models.JSONField):
        return connection.ops.adapt_json_value(json.loads(value), None)
    return field.get_db_prep_save(field.to_python(value), connection)


def _batches(lines: Iterable[bytes]) -> Iterator[list[Any]]:
    batch, size = [], 0
    for line in lines:
        batch.append(json.loads(line))
        size += len(line)
        if size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    yield batch


def load(model: Model, columns: list[str], lines: Iterable[bytes]) -> None:
    """Fill the model's table, in place of any rows that a migration put there."""
    fields = [columns_of(model)[name] for name in columns]
    quote = connection.ops.quote_name
    table, names = quote(model._meta.db_table), ", ".join(quote(field.column) for field in fields)
    statement = f"INSERT INTO {table} ({names}) VALUES ({', '.join(['%s'] * len(fields))})"

    def insert(rows: list[Any]) -> None:
        values = [[_stored(*pair) for pair in zip(fields, row, strict=True)] for row in rows]
        try:
            with transaction.atomic(), connection.cursor() as cursor:
                cursor.executemany(statement, values)
        except (DataError, UnicodeError) as error:
            # SQLite holds things that PostgreSQL does not. Trying each row finds which.
            if len(rows) == 1:
                row = f"{model._meta.db_table}, {columns[0]} {rows[0][0]}"
                cause = str(error).splitlines()[0]
                raise BackupError(f"This database cannot hold a row ({row}): {cause}.") from None
            for one in rows:
                insert([one])

    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")
    for batch in _batches(lines):
        insert(batch)
