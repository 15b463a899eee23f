"""What the columns of one block contain, gathered in one pass and in flat memory."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from pinjoint_tui.batch.cells import Formatted, Line, is_numeric
from pinjoint_tui.batch.columns import Column
from pinjoint_tui.batch.mentions import SWEEPING
from pinjoint_tui.units.numerals import decimal_mark

_ROWS_AT_ONCE = 500
_MOST_KEPT = 30
_HAS_SWEEPING = re.compile(SWEEPING.pattern, re.IGNORECASE | re.MULTILINE).search


@dataclass
class Contents:
    """Of one column."""

    filled: int = 0  # how many of its cells are not empty
    has_number: bool = False
    has_bare_number: bool = False  # one with no unit of its own, in a column that is read
    values: dict[str, int] = field(default_factory=dict)  # the first few, each with its line
    remarks: dict[str, int] = field(default_factory=dict)  # the same, of texts such as "All in kN"


class Census:
    def __init__(self, rows: Iterable[Line], columns: Sequence[Column], width: int) -> None:
        self.contents = [Contents() for _ in range(width)]
        self.last_line = 0
        self.marks: set[str] = set()  # the decimal marks that cells prove
        read, rows = {column.position: column for column in columns}, iter(rows)
        while chunk := list(islice(rows, _ROWS_AT_ONCE)):
            lines = [line for line, _ in chunk]
            self.last_line = lines[-1]
            by_column = zip_longest(*(cells for _, cells in chunk), fillvalue="")
            for at, cells in enumerate(islice(by_column, width)):
                self._add(self.contents[at], read.get(at), lines, cells)

    def _add(
        self, contents: Contents, column: Column | None, lines: list[int], cells: Sequence[object]
    ) -> None:
        texts = [str(cell).strip() for cell in cells]
        contents.filled += len(texts) - texts.count("")
        contents.has_number = contents.has_number or any(map(is_numeric, texts))
        _keep(contents.values, zip(texts, lines, strict=True))
        joined = "\n".join(texts)
        if column is None:
            if _HAS_SWEEPING(joined):
                pairs = zip(texts, lines, strict=True)
                _keep(contents.remarks, (pair for pair in pairs if _HAS_SWEEPING(pair[0])))
        elif not column.input.choices:
            if "," in joined or ("." in joined and "." not in self.marks):
                self.marks.update(decimal_mark(cell) for cell in cells if isinstance(cell, str))
            if not (contents.has_bare_number or column.unit or column.unit_needed):
                contents.has_bare_number = any(is_bare(cell, column) for cell in cells)


def is_bare(cell: object, column: Column) -> bool:
    """Return whether a cell is a number that takes its unit from somewhere else."""
    has_unit = isinstance(cell, Formatted) and cell.words.strip("Øø⌀∅ ")
    return not has_unit and column.input.is_bare(cell)


def _keep(kept: dict[str, int], found: Iterable[tuple[str, int]]) -> None:
    for text, line in found:
        if len(kept) >= _MOST_KEPT:
            return
        if text and text not in kept:
            kept[text] = line
