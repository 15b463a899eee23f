"""Writing the results of a table as a workbook."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import IO, Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError, FileSizeError

from pinjoint_tui.batch.cases import Case
from pinjoint_tui.batch.cells import Formatted
from pinjoint_tui.batch.output import ResultColumns, Write
from pinjoint_tui.errors import BadValueError, PinjointError
from pinjoint_tui.saving import scratch_folder
from pinjoint_tui.units.numerals import Decimal, split_number

_FILLS = {"fail": "#FFC7CE"} | dict.fromkeys(
    ("error", "unchecked", "depends", "incomplete"), "#FFEB9C"
)
_MOST_COLUMNS, _LONGEST_TEXT = 16_384, 32_767
_ONE_NUMBER = re.compile(r"([^0-9(]*)([0-9]+)(\.[0-9]+)?([^0-9]*)").fullmatch
# A leading zero, or more digits than a spreadsheet keeps, marks a part number.
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:[.,][0-9]+)*(?:[eE][-+]?[0-9]{1,2})?").fullmatch


@contextmanager
def workbook_writer(file: IO[bytes], columns: ResultColumns, decimal: Decimal) -> Iterator[Write]:
    """Yield a function that writes one case as a row, and complete the workbook afterwards."""
    inputs = {at for at, column in columns.read.items() if not column.input.choices}
    if len(columns.headings) > _MOST_COLUMNS:
        raise PinjointError("The results have too many columns for a workbook. Write CSV instead.")
    with _workbook(file) as (book, sheet):
        last_row = 0

        @cache
        def style(verdict: str, code: str = "General") -> Any:
            fill = {"bg_color": _FILLS[verdict]} if verdict in _FILLS else {}
            return book.add_format({"num_format": code, **fill})

        # A person sees DEPENDS, and a program that reads the cell still gets the verdict.
        depends = book.add_format({"num_format": ';;;"DEPENDS"', "bg_color": _FILLS["depends"]})

        def write_case(case: Case) -> None:
            nonlocal last_row
            last_row, verdict = case.row, case.word
            theirs = [_typed(cell, at in inputs, decimal) for at, cell in enumerate(case.cells)]
            theirs += [""] * (columns.theirs - len(theirs))
            with _scratch_errors_explained():
                for at, cell in enumerate([float(case.row), *theirs, *columns.cells(case)]):
                    if isinstance(cell, Formatted) and (code := _format_of(cell)):
                        sheet.write_number(case.row, at, cell, style(verdict, code))
                    elif isinstance(cell, Formatted):
                        sheet.write_string(case.row, at, cell.shown, style(verdict))
                    elif isinstance(cell, float | int):
                        sheet.write_number(case.row, at, cell, style(verdict))
                    elif verdict == "depends" and at == 1 + columns.theirs:
                        sheet.write_string(case.row, at, cell, depends)
                    elif cell:
                        sheet.write_string(case.row, at, _whole(str(cell), case), style(verdict))
                    elif verdict in _FILLS:
                        sheet.write_blank(case.row, at, None, style(verdict))

        heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEEEEE"})
        for at, title in enumerate(columns.headings):
            sheet.set_column(at, at, min(40, max(9, len(title) + 4)))
            sheet.write_string(0, at, title[:_LONGEST_TEXT], heading)
        sheet.freeze_panes(1, 0)
        yield write_case
        sheet.autofilter(0, 0, last_row, len(columns.headings) - 1)


@contextmanager
def _workbook(file: IO[bytes]) -> Iterator[tuple[Any, Any]]:
    """Yield a workbook and its one sheet. Write it to `file` only if the block succeeds."""
    output = _DetachableOutput(file)
    with ExitStack() as cleanup:
        with _scratch_errors_explained():
            scratch = cleanup.enter_context(scratch_folder())
            book = xlsxwriter.Workbook(output, {"constant_memory": True, "tmpdir": str(scratch)})
            sheet = book.add_worksheet("Results")
        cleanup.callback(_close_scratch_files, sheet)
        cleanup.callback(output.detach)
        yield book, sheet
        try:
            book.close()
        except FileSizeError:
            raise PinjointError(
                "The results are too large for a workbook. Write CSV instead."
            ) from None
        except FileCreateError as error:
            # The caller explains a failure of the output file, because it knows the file's name.
            raise output.failure or _scratch_error(error.args[0]) from None


class _DetachableOutput:
    """The output file as XlsxWriter sees it. After `detach`, whatever is written is discarded.

    After a failure, XlsxWriter leaves its zip archive open. The archive then tries to complete
    itself when it is garbage-collected, and would print a traceback because the file is closed.
    """

    def __init__(self, file: IO[bytes]) -> None:
        self._file: IO[bytes] | None = file
        self._position = 0
        self.failure: OSError | None = None

    def detach(self) -> None:
        self._file = None

    def write(self, data: bytes) -> int:
        if self._file is not None:
            try:
                self._file.seek(self._position)
                self._file.write(data)
                self._file.flush()
            except OSError as error:
                self.failure = error
                raise
        self._position += len(data)
        return len(data)

    def seek(self, position: int) -> None:
        self._position = position

    def tell(self) -> int:
        return self._position

    def flush(self) -> None:
        """Do nothing, because every write is flushed."""


def _close_scratch_files(sheet: Any) -> None:
    """Close the files that XlsxWriter leaves open if the workbook is not completed."""
    for file in (sheet.row_data_fh, sheet.fh):
        with suppress(OSError):
            file.close()


@contextmanager
def _scratch_errors_explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _scratch_error(error) from error


def _scratch_error(error: OSError) -> PinjointError:
    folder = tempfile.tempdir or "any folder"  # It is None if no usable folder was found.
    return PinjointError(
        f"The workbook's temporary files cannot be written in {folder}: {error.strerror}. "
        "Free some space, set TMPDIR to another folder, or write CSV instead."
    )


def _typed(cell: object, is_input: bool, decimal: Decimal) -> object:
    """A text table's number as a number. In a column that was not read, only a plain one."""
    if not isinstance(cell, str) or not _NUMBER(text := cell.strip()):
        return cell
    try:
        number = split_number(text, False, decimal)[0]
    except BadValueError:
        return cell
    return number if is_input or f"{number:.15g}" == text else cell


def _format_of(cell: Formatted) -> str:
    """Return a number format that shows the cell as it was shown, or "" if no simple one does."""
    found = _ONE_NUMBER(cell.shown.removeprefix("-"))
    if not found or cell.is_scaled:
        return ""
    before, whole, fraction, after = found.groups("")
    is_percentage = "%" in before + after
    digits = "0" * (len(whole) if whole.startswith("0") else 1) + re.sub("[0-9]", "0", fraction)
    if not is_percentage and (whole == "0" or not whole.startswith("0")):
        digits = "General"
    before, after = (re.sub("([^%])", r"\\\1", text) for text in (before, after))
    return before + digits + after


def _whole(text: str, case: Case) -> str:
    if len(text) > _LONGEST_TEXT:
        raise PinjointError(
            f"Row {case.row} has a text too long for a workbook. Write CSV instead."
        )
    return text
