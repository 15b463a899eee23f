"""What the reader of each format gives: sheets, as the cells that hold something."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pinjoint_tui.batch.cells import Formatted, Unreadable
from pinjoint_tui.errors import PinjointError

# Built-in types only, because they spool quickly. The tuples become Formatted and Unreadable.
Stored = str | float | tuple[float, str, str, bool] | tuple[str, str]
# A formula's result of zero is wrapped in a list, because it may be only a placeholder.
Raw = Stored | list[Stored]
Row = tuple[int, dict[int, Raw]]  # a line from 1, and its cells by column from 0

_RECALCULATE = (
    "Open the workbook, recalculate all of it (Ctrl+Shift+F9 in LibreOffice, Ctrl+Alt+F9 in "
    "Excel), and save it. Saving alone may not recalculate it."
)
UNCALCULATED = (
    "#UNCALCULATED",
    f"the cell has a formula with no calculated result. {_RECALCULATE}",
)
_PLACEHOLDER = (
    "0",
    "every formula in this workbook has the stored result 0, so it was probably never calculated. "
    f"{_RECALCULATE} If the result really is 0, type 0 in the cell.",
)


class Span(NamedTuple):
    """Lines and columns, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Layout:
    spans: list[Span] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    has_zero_result: bool = False  # whether a formula gave 0
    has_other_result: bool = False  # whether one gave anything else, apart from empty text

    def result(self, value: Stored) -> Raw:
        """Note the stored result of a formula, and return it as a cell."""
        if (value[0] if isinstance(value, tuple) else value) in (0, "0"):
            self.has_zero_result = True
            return [value]
        self.has_other_result |= value not in ("", UNCALCULATED)
        return value


class Sheet(NamedTuple):
    name: str
    visible: bool
    # Gives the rows that hold something, in order. The layout is complete after the last.
    read: Callable[[Layout], Iterator[Row]]


def cell_of(raw: Raw, trusts_zeros: bool = True) -> object:
    if isinstance(raw, list):
        raw = raw[0] if trusts_zeros else _PLACEHOLDER
    if not isinstance(raw, tuple):
        return raw
    return Unreadable(*raw) if len(raw) == 2 else Formatted(*raw)


def date_cell(shown: str) -> Stored:
    # A spreadsheet makes a date of 3/4 unasked, and a new format alone would leave 46085.
    cure = "Format it as text and retype it."
    return shown, f"the cell holds the date or time {shown}, not a number. {cure}"


def truth_cell(truth: bool) -> Stored:
    shown = "TRUE" if truth else "FALSE"
    return shown, f"the cell holds {shown}, not a number. Format it as text and retype it."


def error_cell(shown: str) -> Stored:
    shown = shown or "#ERROR"
    return shown, f"the cell holds the error {shown}. Mend its formula, or type the value."


def refusal(what: str) -> PinjointError:
    return PinjointError(f"it is not {what}. Save it again as xlsx or CSV.")


def password_refusal() -> PinjointError:
    return refusal("readable until its password is removed")
