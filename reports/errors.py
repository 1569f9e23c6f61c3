"""Refusals. Each message is written for the user."""


class IssueError(Exception):
    """A certificate cannot be issued or revoked."""


class KeyImportError(Exception):
    """A PKCS#12 file holds no key that can sign certificates."""


class RecordError(Exception):
    """A certificate's signature or data is unsound, or the data does not support its verdict."""


class ImmutableError(TypeError):
    """An attempt to edit or delete a row of an `ImmutableModel`."""
