"""The styles of an OpenDocument spreadsheet: number formats, and what is hidden."""

import re
from xml.etree.ElementTree import Element

from pinjoint_tui.batch.workbooks import formats
from pinjoint_tui.batch.workbooks.parts import local

_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_DATES = ("date-style", "time-style")

STYLE_TAGS = ("style", "number-style", "percentage-style", "currency-style", "text-style", *_DATES)


class Styles:
    def __init__(self) -> None:
        self.hidden: set[tuple[str, str | None]] = set()  # by family and name
        self._cells: dict[str | None, Element] = {}
        self._numbers: dict[str | None, Element] = {}
        self._formats: dict[str | None, formats.NumberFormat] = {}

    def add(self, style: Element) -> None:
        name, family = style.get(_STYLE + "name", ""), style.get(_STYLE + "family", "")
        if local(style.tag) != "style":
            self._numbers[name] = style
        elif family == "table-cell":
            self._cells[name] = style
        elif any(_hides(local(key), value) for each in style for key, value in each.items()):
            self.hidden.add((family, name))

    def format(self, cell_style: str | None) -> formats.NumberFormat:
        if cell_style not in self._formats:
            style = self._number_style(cell_style)
            self._formats[cell_style] = formats.PLAIN if style is None else self._parse(style)
        return self._formats[cell_style]

    def _number_style(self, name: str | None) -> Element | None:
        seen = set()
        while name in self._cells and name not in seen:
            seen.add(name)
            if own := self._cells[name].get(_STYLE + "data-style-name"):
                return self._numbers.get(own)
            name = self._cells[name].get(_STYLE + "parent-style-name")
        return None

    def _parse(self, style: Element) -> formats.NumberFormat:
        sections = []
        for rule in style.findall(_STYLE + "map"):
            condition = formats.condition_in(rule.get(_STYLE + "condition", ""))
            applied = self._numbers.get(rule.get(_STYLE + "apply-style-name"))
            if condition and applied is not None:
                sections.append(_section(applied)._replace(condition=condition))
        before, is_for_text, after = _literal(style).partition("\0")
        around = (before.lstrip(), after.rstrip()) if is_for_text else ("", "")
        return formats.NumberFormat([*sections, _section(style)], around)


def _hides(attribute: str, value: str) -> bool:
    if attribute in ("row-height", "column-width"):
        return re.fullmatch(r"[0.]+[a-z]*", value) is not None
    return (attribute, value) == ("display", "false")


def _literal(style: Element) -> str:
    """The text that is shown, with a space for the digits and a null for a cell's own text."""
    shown = []
    for part in style:
        tag = local(part.tag)
        if tag in ("text", "currency-symbol"):
            shown.append(part.text or "")
        elif tag == "text-content":
            shown.append("\0")
        else:
            shown.append(f" {''.join(each.text or '' for each in part)} ")
    return "".join(shown)


def _section(style: Element) -> formats.Section:
    kind = local(style.tag)
    if kind in _DATES:
        return formats.Section(is_date=True)
    factors = (part.get(_NUMBER + "display-factor") for part in style)
    divisor = float(next(filter(None, factors), 1))
    pieces = [piece for part in style for piece in _pieces(part)]
    return formats.section_of(pieces, divisor, percent=kind == "percentage-style")


def _pieces(part: Element) -> list[str | int]:
    tag = local(part.tag)
    if tag in ("text", "currency-symbol"):
        return [part.text or ""]
    if tag not in ("number", "scientific-number", "fraction", "text-content"):
        return []
    # Text among the digits has its position, which is counted leftwards from the point.
    inside = {int(text.get(_NUMBER + "position", 0)): text.text or "" for text in part}
    pieces: list[str | int] = []
    digits = int(part.get(_NUMBER + "min-integer-digits", 0))
    for position in sorted(inside, reverse=True):
        pieces += [max(0, digits - position), inside[position]]
        digits = position
    return [*pieces, digits] if digits > 0 or not inside else pieces
