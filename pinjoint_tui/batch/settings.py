"""Inputs that stand apart from a table, as a label with a value beside it."""

import re
from typing import NamedTuple

from pinjoint_tui.batch.cells import Cells, Items, filled, is_numeric
from pinjoint_tui.batch.headings import NO_UNIT, Headings
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.spellings import spells_unit

_IN_ONE_CELL = re.compile(r"([^:=]+)[:=]\s*(\S.*)").fullmatch


class Setting(NamedTuple):
    line: int
    label: str
    input: Input
    units: tuple[str, ...]
    cells: Cells  # its value, as a row of one cell
    positions: tuple[int, ...] = ()  # of the cells that it is made from
    has_more: bool = False  # whether further values follow it


def settings_in(line: int, cells: Cells, names: Headings, *, exact: bool = False) -> list[Setting]:
    """Return the settings in a row. With `exact`, a label must be an input's own name or label."""
    items: Items = []
    for at, cell in filled(cells):
        parts = _IN_ONE_CELL(cell.strip()) if isinstance(cell, str) else None
        pieces = parts.groups() if parts and names.match(parts[1]) else [cell]
        items += [(at, piece) for piece in pieces]
    found = []
    for start, (_, label) in enumerate(items[:-1]):
        match = names.match(label) if isinstance(label, str) else None
        if not match or (exact and not match.exact) or names.by_hand(str(label))[0]:
            continue
        field, units, end = match.input, list(match.brackets), start + 1
        # A symbol, an equals sign or a unit may stand before the value.
        while end < len(items) and _stands_between(text := str(items[end][1]).strip(), field):
            if text != field.symbol and spells_unit(text.strip("[]() "), field.kind):
                units.append(text.strip("[]() "))
            end += 1
        if end == len(items) or not _is_value(value := items[end][1], field):
            continue
        after = items[end + 1][1] if end + 1 < len(items) else ""
        if not field.choices and spells_unit(unit := str(after).strip("[]() ")):
            units, end = [*units, unit], end + 1
        positions = tuple(at for at, _ in items[start : end + 1])
        has_more = after != "" and _is_value(after, field)
        found.append(
            Setting(line, str(label).strip(), field, tuple(units), [value], positions, has_more)
        )
    return found


def _stands_between(text: str, field: Input) -> bool:
    is_unit = not is_numeric(text) and spells_unit(text.strip("[]()"), field.kind)
    return not field.choices and (is_unit or text.rstrip(" =:") in (*NO_UNIT, field.symbol))


def _is_value(cell: object, field: Input) -> bool:
    return (not field.choices and is_numeric(cell)) or (field.takes_words and field.accepts(cell))
