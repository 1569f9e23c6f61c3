"""How much a table may hold once it is opened, whatever the size of its file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    text_cells: int = 15_000_000
    workbook_cells: int = 2_000_000
    unpacked_megabytes: int = 50
    # XML elements that are not cells, such as styles. Each costs ten times what a cell does.
    formatting: int = 400_000


USUAL = Limits()
# As wide as a spreadsheet goes.
MAX_COLUMNS = 16_384
