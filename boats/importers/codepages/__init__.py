"""Text that is not Unicode: which code page it is in, going by how its words are spelt."""

from boats.importers.codepages.choosing import read_legacy
from boats.importers.codepages.pages import WESTERN

__all__ = ["WESTERN", "read_legacy"]
