"""A sheet as a source of rows: empty rows and columns left out, and merged ranges filled in."""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence

from pinjoint_tui.batch.cells import Rows, Spanned, column_letter, holds_something
from pinjoint_tui.batch.workbooks.sheet import Layout, Row, Sheet, Span, cell_of
from pinjoint_tui.batch.workbooks.spool import Spool


class Grid:
    delimiter = ""

    def __init__(self, sheet: Sheet, others: Sequence[Sheet], notices: list[str]) -> None:
        self._spool: Spool[Row] = Spool()
        layout = Layout()
        used: set[int] = set()
        last = 0
        for line, row in sheet.read(layout):
            if line <= last:
                raise ValueError(f"row {line} is out of order")
            last = line
            used.update(row)
            self._spool.append((line, row))
        # A script stores 0 for every formula, and a spreadsheet may save that again unchanged.
        only_zeros = layout.has_zero_result and not layout.has_other_result
        self._trusts_zeros = not only_zeros or any(map(_has_other_result, others))
        self._columns = sorted(used)
        self._spans = sorted(layout.spans)
        self.notices = notices
        self.hidden_lines = layout.hidden_lines
        self.hidden_positions = {
            position
            for hidden in layout.hidden_columns
            for position in self._positions(hidden.start, hidden.stop)
        }

    def letter(self, position: int) -> str:
        return column_letter(self._columns[position])

    def rows(self) -> Rows:
        positions = {column: position for position, column in enumerate(self._columns)}
        waiting = deque(self._spans)
        covering: list[tuple[Span, range, object]] = []
        for line, row in self._spool.read(0, self._spool.end):
            cells: list[object] = [""] * len(positions)
            for column, raw in row.items():
                cells[positions[column]] = cell_of(raw, self._trusts_zeros)
            while waiting and waiting[0].top <= line:
                span = waiting.popleft()
                corner = row.get(span.left, "") if span.top == line else ""
                value = cell_of(corner, self._trusts_zeros)
                if value and isinstance(value, str):
                    value = Spanned(value)
                covering.append((span, self._positions(span.left, span.right + 1), value))
            covering = [each for each in covering if each[0].bottom >= line]
            for span, covered, value in covering:
                for position in covered:
                    if line != span.top or self._columns[position] != span.left:
                        cells[position] = value
            if holds_something(cells):
                yield line, cells

    def _positions(self, start: int, stop: int) -> range:
        """Those of the columns in use from `start` up to `stop`."""
        return range(bisect_left(self._columns, start), bisect_left(self._columns, stop))


def _has_other_result(sheet: Sheet) -> bool:
    layout = Layout()
    return any(layout.has_other_result for _ in sheet.read(layout))
