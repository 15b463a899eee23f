"""The sheets of an OpenDocument spreadsheet, read with the standard library's XML parser.

odfpy holds the whole document, and cannot load 100,000 rows in 1 GB. calamine gives no formats and
no hidden rows. All the sheets are in one part, so it is parsed once and they are all spooled.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from pinjoint_tui.batch.workbooks.formats import NumberFormat
from pinjoint_tui.batch.workbooks.ods_styles import STYLE_TAGS, Styles
from pinjoint_tui.batch.workbooks.parts import is_true, walk
from pinjoint_tui.batch.workbooks.sheet import (
    UNCALCULATED,
    Layout,
    Raw,
    Row,
    Sheet,
    Span,
    Stored,
    date_cell,
    error_cell,
    password_refusal,
    truth_cell,
)
from pinjoint_tui.batch.workbooks.spool import Spool
from pinjoint_tui.errors import PinjointError

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_NOT_CELLS = ("shapes", "dde-links", "tracked-changes")  # these may hold tables of their own
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_CELL = _TABLE + "table-cell"  # a covered one may keep a value from before the merge
_FORMULA = _TABLE + "formula"
_CONTENT = {_OFFICE + "value-type", _FORMULA}
_MOST_COLUMNS = 16_384
_MOST_LINES = 16_777_216
_MOST_CELLS = 50_000_000  # about what the 2 GB of an xlsx workbook can hold

# Cells that are alike: the first column, the one after the last, the value, and the size merged.
_Stretch = tuple[int, int, Raw, int, int]
# Rows that are alike: the first line, how many there are, whether they are hidden, and their cells.
_Run = tuple[int, int, bool, list[_Stretch]]


def sheets(archive: ZipFile) -> list[Sheet]:
    names = archive.namelist()
    manifest = walk(archive, "META-INF/manifest.xml") if "META-INF/manifest.xml" in names else ()
    if any(tag == "encryption-data" for tag, _ in manifest):
        raise password_refusal()
    styles = Styles()
    for tag, element in walk(archive, "styles.xml", STYLE_TAGS) if "styles.xml" in names else ():
        if tag in STYLE_TAGS:
            styles.add(element)
    spool: Spool[_Run] = Spool()
    found: list[Sheet] = []
    table = None
    is_spreadsheet = False
    for tag, element in walk(archive, "content.xml", {"table-row", *STYLE_TAGS}, _NOT_CELLS):
        if tag == "table-row" and table:
            table.add_row(element)
        elif tag == "table-column" and table:
            table.add_column(element)
        elif tag == "table" and is_spreadsheet:
            table = _Table(styles, spool)
            visible = ("table", element.get(_TABLE + "style-name")) not in styles.hidden
            name = element.get(_TABLE + "name", f"Sheet{len(found) + 1}")
            found.append(Sheet(name, visible, table.rows))
        elif tag == "spreadsheet":
            is_spreadsheet = True
        elif tag in STYLE_TAGS:
            styles.add(element)
    return found


class _Table:
    """Repeats stay as counts until the rows are asked for, and empty ones are never kept."""

    def __init__(self, styles: Styles, spool: Spool[_Run]) -> None:
        self._styles = styles
        self._spool = spool
        self._start = self._end = spool.end
        self._layout = Layout()
        self._column_styles: list[tuple[range, str | None]] = []
        self._line = 1
        self._width = 0

    def add_column(self, column: Element) -> None:
        columns = range(self._width, self._width + _count(column, "columns-repeated"))
        self._width = columns.stop
        if self._is_hidden(column, "table-column"):
            self._layout.hidden_columns.append(columns)
        self._column_styles.append((columns, column.get(_TABLE + "default-cell-style-name")))

    def add_row(self, row: Element) -> None:
        lines = _count(row, "rows-repeated")
        row_style = row.get(_TABLE + "default-cell-style-name")
        cells = []
        column = 0
        for cell in row:
            count = _count(cell, "columns-repeated")
            if cell.tag == _CELL and (len(cell) or not _CONTENT.isdisjoint(cell.attrib)):
                size = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                own = cell.get(_TABLE + "style-name", row_style)
                for start, stop, style in self._stretches(column, column + count, own):
                    if (value := _value(cell, self._styles.format(style))) != "":
                        raw = self._layout.result(value) if _FORMULA in cell.attrib else value
                        cells.append((start, stop, raw, *size))
            column += count
        if cells:
            self._spool.append((self._line, lines, self._is_hidden(row, "table-row"), cells))
            self._end = self._spool.end
        self._line += lines

    def rows(self, layout: Layout) -> Iterator[Row]:
        layout.hidden_columns += self._layout.hidden_columns
        layout.has_zero_result = self._layout.has_zero_result
        layout.has_other_result = self._layout.has_other_result
        total = 0
        for first, lines, hidden, cells in self._spool.read(self._start, self._end):
            if cells[-1][1] > _MOST_COLUMNS:
                raise ValueError(f"row {first} has too many columns")
            row = {at: raw for start, stop, raw, _, _ in cells for at in range(start, stop)}
            merges = [(at, down, across) for at, _, _, down, across in cells if down * across > 1]
            for line in range(first, first + lines):
                total += len(row)
                if total > _MOST_CELLS or line > _MOST_LINES:
                    raise PinjointError("it has too many cells. Split it into smaller tables.")
                for column, down, across in merges:
                    layout.spans.append(Span(line, column, line + down - 1, column + across - 1))
                if hidden:
                    layout.hidden_lines.add(line)
                yield line, row

    def _stretches(
        self, start: int, stop: int, style: str | None
    ) -> Iterator[tuple[int, int, str | None]]:
        """Cells with no style take their column's, so a repeated cell may have several."""
        if style is None:
            index = bisect_right(self._column_styles, start, key=lambda each: each[0].stop)
            while start < stop and index < len(self._column_styles):
                columns, default = self._column_styles[index]
                yield start, min(stop, columns.stop), default
                start, index = columns.stop, index + 1
        if start < stop:
            yield start, stop, style

    def _is_hidden(self, element: Element, family: str) -> bool:
        return (
            element.get(_TABLE + "visibility", "visible") != "visible"
            or (family, element.get(_TABLE + "style-name")) in self._styles.hidden
        )


def _count(element: Element, what: str) -> int:
    count = int(element.get(f"{_TABLE}number-{what}", 1))
    if count < 1:
        raise ValueError(f"it has {count} {what}")
    return count


def _value(cell: Element, shown: NumberFormat) -> Stored:
    kind = cell.get(_OFFICE + "value-type")
    is_formula = _FORMULA in cell.attrib
    paragraphs = cell.findall(_TEXT + "p")  # not those of a comment, which are deeper
    text = "\n".join(map(_text, paragraphs))
    if cell.get(_CALC + "value-type") == "error" or (is_formula and _ERROR.fullmatch(text)):
        return error_cell(text)
    if kind in ("date", "time"):
        return date_cell(text or cell.get(f"{_OFFICE}{kind}-value", "#DATE"))
    if kind == "boolean":
        return truth_cell(is_true(cell.get(_OFFICE + "boolean-value")))
    if kind in ("float", "percentage", "currency"):
        if value := cell.get(_OFFICE + "value"):
            raw = shown.number(float(value))
            words = "%" if kind == "percentage" else cell.get(_OFFICE + "currency")
            return (raw, words, text, False) if words and isinstance(raw, float) else raw
        return UNCALCULATED if is_formula else text.strip()
    stored = cell.get(_OFFICE + "string-value")
    # An empty result is written as an empty paragraph. Text with no type is no result at all.
    if is_formula and stored is None and (not paragraphs or (text and kind is None)):
        return UNCALCULATED
    if stored is not None:
        return shown.text(stored)
    return text if text.strip() else ""


def _text(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        if child.tag == _TEXT + "s":
            pieces.append(" " * min(int(child.get(_TEXT + "c", 1)), 100))
        elif child.tag == _TEXT + "tab":
            pieces.append("\t")
        elif child.tag == _TEXT + "line-break":
            pieces.append("\n")
        elif child.tag.startswith(_TEXT):
            pieces.append(_text(child))
        pieces.append(child.tail or "")
    return "".join(pieces)
