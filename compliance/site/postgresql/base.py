"""Django's PostgreSQL backend, with transactions that take turns as SQLite's do.

A decision reads a boat, its entry, its division and its listings, and each of those has other
writers. Row locks alone would let an acceptance commit on grounds that had just changed, and would
deadlock, since a boat's change reaches its entries and an entry's its boat. Reads never wait.
"""

from contextlib import suppress

from django.db import Error
from django.db.backends.postgresql import base

from compliance.site.postgresql import WRITERS_LOCK

_TAKE_TURN = (
    "SET LOCAL lock_timeout = '2min';"
    # A machine that vanishes in mid-transaction must not keep the turn.
    "SET LOCAL idle_in_transaction_session_timeout = '5min';"
    f"SELECT pg_advisory_xact_lock({WRITERS_LOCK})"
)


class DatabaseWrapper(base.DatabaseWrapper):
    def set_autocommit(
        self, autocommit: bool, force_begin_transaction_with_broken_autocommit: bool = False
    ) -> None:
        """Take the writers' lock as autocommit goes off, which begins the outermost `atomic`."""
        super().set_autocommit(autocommit, force_begin_transaction_with_broken_autocommit)
        if autocommit:
            return
        try:
            with self.wrap_database_errors:
                self.connection.execute(_TAKE_TURN)
        except BaseException:
            # The block is never entered, so nothing else would end the transaction.
            with suppress(Error):
                self.close()
            raise
