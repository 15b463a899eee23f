"""Reading one input from each row, quickly where its cell is a plain number."""

from collections.abc import Sequence
from typing import Any, Literal

from pinjoint_tui.batch.columns import Column
from pinjoint_tui.batch.values import reader, resultant_reader
from pinjoint_tui.units.kinds import System
from pinjoint_tui.units.numerals import Decimal
from pinjoint_tui.units.reading import SMALLEST
from pinjoint_tui.units.spellings import point_warning, unit_warning

Form = Literal["text", "float", "blank", "doubtful", "other"]  # the first two are plain numbers


class InputReader:
    """Reads one column, or the columns that are the components of one force."""

    def __init__(
        self, columns: Sequence[Column], system: System, decimal: Decimal, magnitudes: bool
    ) -> None:
        first = columns[0]
        field = self.input = first.input
        self.position = first.position
        if first.axis:
            self.in_full = resultant_reader(columns, system, decimal, magnitudes)
        else:
            self.in_full = reader(first, system, decimal, magnitudes)
        unit = first.unit or field.unit(system)
        is_special = first.axis or first.unit_at >= 0 or field.kind.whole or unit.zero
        is_special = is_special or unit_warning(unit) or decimal in ("comma", "unsure")
        # Inside this range a plain number needs no more thought. It is empty where none is plain.
        usual = field.usual if field.usual and not is_special else (1.0, 0.0)
        self._low, self._high, self._factor = max(usual[0], SMALLEST), usual[1], unit.factor
        # In a small unit, 1.250 may be meant as thousands.
        self._may_be_grouped = bool(point_warning("", 0, unit, field.kind))

    def read(self, cells: Sequence[Any]) -> tuple[Any, str]:
        """Return the value, or None for a blank cell, and a warning about it."""
        value = self._plain(cells)
        return self.in_full(cells) if value is None else (value, "")

    def _plain(self, cells: Sequence[Any]) -> float | None:
        try:
            cell = cells[self.position]
            if type(cell) is str:  # Python would read 1_0 as a number
                if "_" in cell or (self._may_be_grouped and cell.strip()[-4:-3] == "."):
                    return None
            elif type(cell) is not float:
                return None
            value = float(cell) * self._factor
        except (IndexError, ValueError):
            return None
        return value if self._low <= value <= self._high else None

    def form(self, cells: Sequence[Any]) -> Form:
        """Return how the number is written in a row that has been read."""
        if self._plain(cells) is not None:
            return "text" if type(cells[self.position]) is str else "float"
        value, warning = self.in_full(cells)
        return "blank" if value is None else "doubtful" if warning else "other"

    def statements(self, form: Form, this: str) -> list[str]:
        """Return Python that reads the number from `_cells`. `this` is the reader's name in it.

        It returns None from its function for a cell that earns a warning or has another form.
        """
        symbol = self.input.symbol
        if form == "blank":
            return [f"if {this}.in_full(_cells)[0] is not None: return None"]
        if form == "float":
            is_other = "_type(_cell) is not _float"
        elif form == "text":
            is_other = "'_' in _cell"  # this raises a TypeError if the cell is not text
            is_other += " or _cell.strip()[-4:-3] == '.'" if self._may_be_grouped else ""
        else:
            test = f"_warning or {symbol} is None"
            return [f"{symbol}, _warning = {this}.read(_cells)", f"if {test}: return None"]
        return [
            f"_cell = _cells[{self.position}]",
            f"{symbol} = _float(_cell) * {self._factor!r}",
            f"if {is_other} or not {self._low!r} <= {symbol} <= {self._high!r}: return None",
        ]
