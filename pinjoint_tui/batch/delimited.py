"""Reading CSV and TSV as people save them."""

import codecs
import csv
import io
from itertools import islice
from typing import IO

from pinjoint_tui.batch.cells import (
    HEADER_WITHIN,
    Rows,
    Score,
    column_letter,
    holds_something,
    is_numeric,
)
from pinjoint_tui.decoding import marked_encoding
from pinjoint_tui.errors import PinjointError

# A table of one column has no delimiter, and its commas belong to its numbers.
ONE_COLUMN = "\x1f"
_DELIMITERS = (ONE_COLUMN, ",", ";", "\t", "|")


class Delimited:
    def __init__(self, file: IO[bytes], encoding: str | None, score: Score) -> None:
        self.notices: list[str] = []
        self.hidden_lines: set[int] = set()
        self.hidden_positions: set[int] = set()
        self._text = io.TextIOWrapper(file, self._encoding(file, encoding), newline="")

        def best_row(delimiter: str) -> tuple[int, int]:
            self._text.seek(0)
            lines = (line[:20_000] for line in islice(self._text, HEADER_WITHIN))
            rows = csv.reader(lines, delimiter=delimiter)
            try:
                return max(((score(row), len(row)) for row in rows if score(row)), default=(0, 0))
            except csv.Error:
                return 0, 0

        self.delimiter = max(_DELIMITERS, key=best_row)
        if not best_row(self.delimiter)[0]:  # no heading is known, but one may be mapped by letter
            self._text.seek(0)
            self.delimiter = max(_DELIMITERS, key=self._text.readline(20_000).count)

    def letter(self, position: int) -> str:
        return column_letter(position)

    def _encoding(self, file: IO[bytes], chosen: str | None) -> str:
        start = file.read(512)
        marked = marked_encoding(start)
        if not marked and b"\0" in start:
            raise PinjointError("it is not a text table. Save it as CSV, TSV or xlsx.")
        encoding = marked or chosen or "utf-8"
        if _decodes(file, encoding):
            return encoding
        if not marked and not chosen and _decodes(file, "cp1252"):
            self.notices.append(
                "The file is not UTF-8, so it was read as Windows-1252. "
                "If names look wrong, add --encoding, such as --encoding cp1251."
            )
            return "cp1252"
        raise PinjointError(f"it is not valid {encoding}. Save it as UTF-8, or give --encoding.")

    def rows(self) -> Rows:
        self._text.seek(0)
        # Strict, because a quote that is never closed would swallow the rows after it.
        reader = csv.reader(self._text, delimiter=self.delimiter, strict=True)
        line = 1
        try:
            for cells in reader:
                if reader.line_num > line:
                    self._check_for_ditto(line, cells)
                if cells and (cells[0].strip() or holds_something(cells)):
                    yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise PinjointError(
                f"line {line} cannot be read ({error}). Look for a stray quotation mark."
            ) from None

    def _check_for_ditto(self, line: int, cells: list[str]) -> None:
        """A note may run over several lines, but not over what looks like the next load case."""
        for cell in cells:
            for later in cell.splitlines()[1:]:
                parts = later.split(self.delimiter)
                if len(parts) >= max(2, len(cells) - 1) and any(map(is_numeric, parts)):
                    raise PinjointError(
                        f"a quotation mark on line {line} swallows the next row. If it is a ditto "
                        "mark, write the value out."
                    )


def _decodes(file: IO[bytes], encoding: str) -> bool:
    try:
        "".encode(encoding)
    except LookupError:
        raise PinjointError(f"'{encoding}' is not an encoding. Try utf-8 or cp1252.") from None
    decoder = codecs.getincrementaldecoder(encoding)()
    file.seek(0)
    try:
        while chunk := file.read(1 << 16):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True
