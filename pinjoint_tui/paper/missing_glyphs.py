"""Warnings that say where a PDF has characters that no font can print."""

import unicodedata
from collections.abc import Collection, Iterator

from pinjoint_tui.paper.content import Sheet
from pinjoint_tui.paper.pack import Pack

_MOST_LISTED = 8
_ADVICE = (
    "No font on this machine has these characters. Install one that does, such as a Noto font, "
    "and export again. You can also write HTML, or change the text: 'pinjoint history label' "
    "changes an entry's name, job or note."
)


def special_characters(value: object) -> list[str]:
    """Return each distinct non-ASCII character in a text, or in nested collections of texts.

    A letter and its combining marks count as one character, since one font must print them all.
    """
    return list(dict.fromkeys(found for found in _characters(value) if not found.isascii()))


def _characters(value: object) -> Iterator[str]:
    if isinstance(value, str):
        start = 0
        for index in range(1, len(value) + 1):
            if index == len(value) or not unicodedata.category(value[index]).startswith("M"):
                yield value[start:index]
                start = index
    elif isinstance(value, dict):
        yield from _characters(list(value.values()))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _characters(item)


def glyph_warnings(pack: Pack, missing: Collection[str]) -> list[str]:
    """Return a warning for each field that has a missing character, followed by what to do."""
    if not missing:
        return []
    warnings = []
    unlocated = set(missing)
    for place, content in _places(pack):
        if found := [char for char in special_characters(content) if char in missing]:
            warnings.append(_warning(place, found))
            unlocated.difference_update(found)
    if unlocated:
        warnings.append(_warning("its other text", sorted(unlocated)))
    return [*warnings, _ADVICE]


def _places(pack: Pack) -> Iterator[tuple[str, object]]:
    """Yield a description and the content of each place where a user's text is printed."""
    yield "the shop's name", pack.shop
    for sheet in pack.sheets():
        owner = f"entry {sheet.entry.id}" if sheet.entry.id else "the unrecorded calculation"
        for field, content in _fields(sheet):
            yield f"the {field} of {owner}", content


def _fields(sheet: Sheet) -> Iterator[tuple[str, object]]:
    for label, text in sheet.head.fields:
        yield f"{label} field", text
    yield "Note field", sheet.entry.labels.note
    yield "Checked by field", sheet.checked
    for label, symbol, text in sheet.inputs:
        yield f"input '{label}'", (label, symbol, text)
    yield "checks", (sheet.checks, sheet.not_checked)
    yield "unused inputs", sheet.not_used
    yield "warnings", sheet.result.warnings
    yield "working", sheet.result.working(sheet.system)


def _warning(place: str, characters: list[str]) -> str:
    listed = ", ".join(map(_with_code_points, characters[:_MOST_LISTED]))
    if len(characters) > _MOST_LISTED:
        listed += f" and {len(characters) - _MOST_LISTED} more"
    return f"The PDF shows a box in place of {listed} in {place}."


def _with_code_points(character: str) -> str:
    """Return, for example, "é (U+00E9)". The user's terminal may not have the character either."""
    return f"{character} ({' '.join(f'U+{ord(part):04X}' for part in character)})"
