"""Many boats, quickly: a few entries are made as users make them, and the rest are copies."""

from copy import copy
from typing import Any

from django.db import connection, transaction
from django.db.models import Model, OuterRef, Subquery

from boats.importers.matching import name_key, sail_key
from boats.models import Boat, ListedBoat, Revision
from compliance.accounts.models import User
from compliance.events.models import Entry, Verification
from tests.cast import KESTREL, Cast, orc_row

WORDS = ("Tern", "Skua", "Petrel", "Gannet", "Fulmar", "Prion", "Noddy")


def copied(row: Any, **fields: Any) -> Any:
    twin = copy(row)
    twin.pk = None
    for name, value in fields.items():
        setattr(twin, name, value)
    return twin


def saved(model: type[Model], rows: Any) -> list[Any]:
    return model._default_manager.bulk_create(rows, batch_size=500)


def identity(number: int) -> dict[str, str]:
    """The names are out of order, so that the board has sorting to do."""
    name = f"{WORDS[number % len(WORDS)]} {number}"
    return {"name": name, "sail_number": f"AUS {1000 + number}"}


class Fleet:
    """Each boat has an owner and a listed certificate. The entries are at four stages, in turn."""

    def __init__(self) -> None:
        self.cast = cast = Cast()

        def boat(number: int, **more: Any) -> dict[str, Any]:
            return KESTREL | identity(number) | more

        self.models = [
            cast.entered(boat(0), evidence=False),
            cast.entered(boat(1, ims={"stability_index": 104.0}), evidence=False),
            cast.verify(cast.entered(boat(2), evidence=False)),
            cast.accepted(boat(3), evidence=False),
        ]
        self.listed = cast.upload(orc_row("Albatross", "NZL 7")).boats.get()

    @transaction.atomic
    def grow_to(self, boats: int, entries: int) -> None:
        numbers = range(Boat.objects.count(), boats)
        owners = saved(
            User, [User(email=f"owner{n}@example.org", name=f"Owner {n}") for n in numbers]
        )
        made = saved(Boat, [Boat(owner=owner) for owner in owners])
        models = [self.models[n % len(self.models)] for n in numbers]
        revisions = saved(
            Revision,
            [
                Revision(
                    boat=boat,
                    number=1,
                    document=model.revision.document | identity(n),
                    created_by=boat.owner,
                )
                for n, boat, model in zip(numbers, made, models, strict=True)
            ],
        )
        first = Revision.objects.filter(boat=OuterRef("pk")).values("pk")[:1]
        Boat.objects.filter(latest=None).update(latest=Subquery(first))
        saved(ListedBoat, [self._listed(n) for n in numbers])

        wanted = list(zip(models, revisions, strict=True))[: entries - Entry.objects.count()]
        entered = saved(Entry, [self._entry(*pair) for pair in wanted])
        verifications = {model: list(model.verifications.all()) for model in self.models}
        saved(
            Verification,
            [
                copied(verification, entry=entry, value=revision.facts[verification.key])
                for entry, (model, revision) in zip(entered, wanted, strict=True)
                for verification in verifications[model]
            ],
        )
        if connection.vendor == "postgresql":
            # Autovacuum would have done so, had the rows come at a human pace.
            connection.cursor().execute("ANALYZE")

    def _listed(self, number: int) -> ListedBoat:
        told = identity(number)
        return copied(
            self.listed,
            **told,
            reference=f"REF-{number}",
            design=f"Tern {number // 20}",
            name_key=name_key(told["name"]),
            sail_key=sail_key(told["sail_number"]),
            document=self.listed.document | told | {"design": f"Tern {number // 20}"},
        )

    def _entry(self, model: Entry, revision: Revision) -> Entry:
        name, sail, design = (revision.document[key] for key in ("name", "sail_number", "design"))
        owner = revision.created_by
        words = (name, sail, design, owner.name, owner.email, name_key(name), sail_key(sail))
        return copied(
            model,
            boat=revision.boat,
            revision=revision,
            name=name,
            sail_number=sail,
            search_text=" ".join(words).casefold(),
        )
