"""The sheets of an Excel 97-2003 workbook, read with xlrd.

It sees formats, merges and hidden rows, which calamine does not. It holds a whole sheet in memory,
but the format stops at 65,536 rows.
"""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

import xlrd
from xlrd.compdoc import CompDoc

from pinjoint_tui.batch.workbooks import formats
from pinjoint_tui.batch.workbooks.sheet import (
    UNCALCULATED,
    Layout,
    Raw,
    Row,
    Sheet,
    Span,
    Stored,
    error_cell,
    password_refusal,
    truth_cell,
)

_LIBREOFFICE = "Calc"  # the user name that it writes in every file
_FORMULA, _END, _UNCALCULATED_SHEET = 0x06, 0x0A, 0x5E  # types of record


def sheets(file: IO[bytes]) -> list[Sheet]:
    file.seek(0)
    content = file.read()
    try:
        _refuse_loops(CompDoc(content, logfile=io.StringIO()).SSAT)
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except Exception as error:
        # An xlsx workbook with a password is wrapped in the container that xls uses.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise password_refusal() from None
        raise
    # The public way to a sheet's visibility loads all its cells.
    return [
        Sheet(name, not book._sheet_visibility[index], partial(_rows, book, index))
        for index, name in enumerate(book.sheet_names())
    ]


def _refuse_loops(following: list[int]) -> None:
    """xlrd would follow a looped chain of short sectors until memory ran out."""
    reached_from: dict[int, int] = {}
    for first in range(len(following)):
        sector = first
        while 0 <= sector < len(following) and sector not in reached_from:
            reached_from[sector] = first
            sector = following[sector]
        if reached_from.get(sector) == first:
            raise ValueError("its sectors form a loop")


def _rows(book: xlrd.Book, index: int, layout: Layout) -> Iterator[Row]:
    sheet = book.sheet_by_index(index)
    book.unload_sheet(index)  # so that it is freed with this generator
    for top, below, left, beyond in sheet.merged_cells:
        layout.spans.append(Span(top + 1, left, below, beyond - 1))
    for column, about in sheet.colinfo_map.items():
        if about.hidden or not about.width:
            layout.hidden_columns.append(range(column, column + 1))
    formulas, are_calculated = _formulas(book, index)
    styles = {style: _format(book, each.format_key) for style, each in enumerate(book.xf_list)}
    for number in range(sheet.nrows):
        row: dict[int, Raw] = {}
        for column, kind in enumerate(sheet.row_types(number)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            value = sheet.cell_value(number, column)
            shown = styles.get(sheet.cell_xf_index(number, column), formats.PLAIN)
            if (number, column) not in formulas:
                raw: Raw = _value(book, kind, value, shown)
            else:
                raw = layout.result(
                    _value(book, kind, value, shown) if are_calculated else UNCALCULATED
                )
            if raw != "":
                row[column] = raw
        if row:
            about = sheet.rowinfo_map.get(number)
            if about and (about.hidden or (about.height_mismatch and not about.height)):
                layout.hidden_lines.add(number + 1)
            yield number + 1, row


def _value(book: xlrd.Book, kind: int, value: Any, shown: formats.NumberFormat) -> Stored:
    if kind == xlrd.XL_CELL_BOOLEAN:
        return truth_cell(bool(value))
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, ""))
    if kind == xlrd.XL_CELL_TEXT:
        return shown.text(value)
    return shown.number(float(value), bool(book.datemode))


def _format(book: xlrd.Book, key: int) -> formats.NumberFormat:
    code = book.format_map[key].format_str if key in book.format_map else None
    return formats.parse(code or formats.BUILT_IN.get(key, ""))


def _formulas(book: xlrd.Book, index: int) -> tuple[set[tuple[int, int]], bool]:
    """Return where the formulas are, and whether they were calculated. xlrd tells neither.

    A program that cannot calculate stores empty text for every formula. So empty text is believed
    only if LibreOffice saved the file, or if some formula on the sheet has another result.
    """
    formulas = set()
    calculated, disowned = book.user_name == _LIBREOFFICE, False
    at, kind = book._sh_abs_posn[index], 0
    while kind != _END:
        kind, size = struct.unpack_from("<HH", book.mem, at)
        if kind == _FORMULA:
            row, column, result, mark = struct.unpack_from("<HH2xB5xH", book.mem, at + 4)
            formulas.add((row, column))
            calculated |= (result, mark) != (3, 0xFFFF)
        disowned |= kind == _UNCALCULATED_SHEET
        at += 4 + size
    return formulas, calculated and not disowned
