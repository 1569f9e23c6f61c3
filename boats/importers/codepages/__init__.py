"""Text that is not Unicode: which code page it is in, going by how its words are spelt."""

from .choosing import read_legacy

__all__ = ["read_legacy"]
