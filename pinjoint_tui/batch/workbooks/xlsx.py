"""The sheets of an xlsx or xlsm workbook, read with the standard library's XML parser.

No library sees enough in bounded memory. calamine gives no formats, blanks errors and allocates the
whole rectangle up to the farthest cell. openpyxl sees merges and hidden rows only when it holds
every cell (a merged range is made cell by cell), and never a formula together with its result.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache, partial
from urllib.parse import unquote
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from pinjoint_tui.batch.workbooks import formats
from pinjoint_tui.batch.workbooks.parts import is_true, local, walk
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
    refusal,
    truth_cell,
)

_DIGITS = "0123456789"
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def sheets(archive: ZipFile) -> list[Sheet]:
    return _Book(archive).sheets


class _Book:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        main = dict(self._links("").values()).get("officeDocument")
        if main is None:
            raise ValueError("it is a zip file with no workbook in it")
        if main.endswith(".bin"):
            raise refusal("an xlsx workbook but an xlsb one")
        links = self._links(main)
        self.sheets: list[Sheet] = []
        self._stale = self._from_1904 = False
        for tag, element in self._walk(main):
            if tag == "sheet":
                key = next(value for name, value in element.items() if name.endswith("}id"))
                kind, part = links.get(key, ("", ""))
                if kind == "worksheet":
                    visible = element.get("state", "visible") == "visible"
                    read = partial(self._rows, part)
                    self.sheets.append(Sheet(element.attrib["name"], visible, read))
            elif tag == "calcPr":
                self._stale = _is_stale(element)
            elif tag == "workbookPr":
                self._from_1904 |= is_true(element.get("date1904"))
        parts = dict(links.values())
        self._formats = self._read_formats(parts["styles"]) if "styles" in parts else {}
        strings = self._walk(parts["sharedStrings"], "si") if "sharedStrings" in parts else ()
        self._strings = [_text(element) for tag, element in strings if tag == "si"]

    def _walk(self, part: str, *whole: str) -> Iterator[tuple[str, Element]]:
        if part.lower() not in self._names:
            raise ValueError(f"{part} is missing")
        return walk(self._archive, self._names[part.lower()], whole)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by id."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        links = {}
        for tag, link in self._walk(listing) if listing.lower() in self._names else ():
            if tag == "Relationship":
                path = posixpath.normpath(posixpath.join(folder, unquote(link.attrib["Target"])))
                kind = posixpath.basename(link.attrib["Type"])
                links[link.attrib["Id"]] = kind, path.lstrip("/")
        return links

    def _read_formats(self, part: str) -> dict[int, formats.NumberFormat]:
        codes = dict(formats.BUILT_IN)
        used = []
        for tag, element in self._walk(part, "numFmts", "cellXfs"):
            if tag == "numFmts":
                codes |= {int(e.attrib["numFmtId"]): e.get("formatCode", "") for e in element}
            elif tag == "cellXfs":
                used = [int(style.get("numFmtId", 0)) for style in element]
        return {style: formats.parse(codes[key]) for style, key in enumerate(used) if key in codes}

    def _rows(self, part: str, layout: Layout) -> Iterator[Row]:
        line = 0
        for tag, element in self._walk(part, "row"):
            if tag == "row":
                line = int(element.get("r", line + 1))
                if row := self._cells(element, layout):
                    if _is_hidden(element, "ht"):
                        layout.hidden_lines.add(line)
                    yield line, row
            elif tag == "mergeCell":
                layout.spans.append(_span(element.attrib["ref"]))
            elif tag == "col" and _is_hidden(element, "width"):
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                layout.hidden_columns.append(range(first - 1, last))

    def _cells(self, row: Element, layout: Layout) -> dict[int, Raw]:
        space = row.tag.removesuffix("row")
        cell_tag, value_tag, formula_tag = space + "c", space + "v", space + "f"
        cells: dict[int, Raw] = {}
        column = -1
        for cell in row.findall(cell_tag):
            reference = cell.get("r")
            column = _column(reference.rstrip(_DIGITS)) if reference else column + 1
            if not len(cell):
                continue
            kind, value, formula = cell.get("t"), cell.findtext(value_tag), cell.find(formula_tag)
            if kind == "inlineStr" and (inline := cell.find(space + "is")) is not None:
                kind, value = "str", _text(inline)
            elif kind == "str" and value:
                value = _unescape(value)
            # Only a text result may be empty, as that of =IF(A1, 2, "") is.
            missing = value is None or (not value and kind != "str")
            if formula is not None and (missing or self._stale):
                cells[column] = UNCALCULATED
                # The other cells of an array formula look like typed numbers.
                if formula.get("t") in ("array", "dataTable") and (area := formula.get("ref")):
                    layout.spans.append(_span(area))
            elif kind == "e":
                cells[column] = error_cell(value or "")
            elif value and (raw := self._value(kind, value, int(cell.get("s", 0)))) != "":
                cells[column] = raw if formula is None else layout.result(raw)
        return cells

    def _value(self, kind: str | None, value: str, style: int) -> Stored:
        shown = self._formats.get(style, formats.PLAIN)
        if kind is None or kind == "n":
            return shown.number(float(value), self._from_1904)
        if kind == "b":
            return truth_cell(is_true(value))
        if kind == "d":
            return date_cell(value)
        return shown.text(self._strings[int(value)] if kind == "s" else value)


def _is_stale(calculation: Element) -> bool:
    """Whether the workbook disowns the results stored in it.

    Then none is trusted. A zero is the usual placeholder, but a script that changes the inputs of
    a template sets the same flag and leaves the old results, which look like any others.
    """
    return (
        is_true(calculation.get("fullCalcOnLoad"))
        or not is_true(calculation.get("calcCompleted", "1"))
        or (
            calculation.get("calcMode") == "manual"
            and not is_true(calculation.get("calcOnSave", "1"))
        )
    )


def _is_hidden(element: Element, size: str) -> bool:
    return is_true(element.get("hidden")) or float(element.get(size) or 1) == 0


def _text(string: Element) -> str:
    """Plain, or in runs of several fonts. Phonetic guides are left out."""
    pieces = (each for run in string for each in (run if local(run.tag) == "r" else (run,)))
    return _unescape("".join(each.text or "" for each in pieces if local(each.tag) == "t"))


def _unescape(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"there is no column '{letters}'")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _span(reference: str) -> Span:
    lines, columns = [], []
    for corner in reference.replace("$", "").split(":"):
        letters = corner.rstrip(_DIGITS)
        columns.append(_column(letters))
        lines.append(int(corner.removeprefix(letters)))
    return Span(min(lines), min(columns), max(lines), max(columns))
