from django.apps import AppConfig
from django.db.models.signals import post_migrate


class EventsConfig(AppConfig):
    name = "compliance.events"

    def ready(self) -> None:
        from boats.revisions import revisions_added
        from compliance.events.entries.corrections import reassess_after_migration
        from compliance.events.entries.new_revisions import follow_revisions

        revisions_added.connect(follow_revisions)
        post_migrate.connect(reassess_after_migration, sender=self)
