"""Reading one cell of a column, with the unit that its format or its neighbour gives it."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from pinjoint_tui.batch.cells import Cells, Formatted, text_at
from pinjoint_tui.batch.columns import Column
from pinjoint_tui.batch.headings import NO_UNIT
from pinjoint_tui.errors import BadValueError, InputError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import FORCE, NUMBER, System, Unit
from pinjoint_tui.units.numerals import Decimal
from pinjoint_tui.units.spellings import find_unit

# A value and a warning about it, from a row. The value is None for a blank cell.
Reader = Callable[[Cells], tuple[Any, str]]

_SIGNS = re.compile(r"[-−]\s*(.+)|\((.+)\)|(.+)-").fullmatch
# As Fortran and Nastran write 1.25e1.
_EXPONENTS = re.compile(r"([0-9]*\.[0-9]*)(?:[dD]([-+]?[0-9]+)|([-+][0-9]+))").fullmatch
_ZERO = re.compile(r"[0.,]*0[0.,]*(?:e[-+]?[0-9]+)?(?:\s*[^\W\d]+)?", re.IGNORECASE).fullmatch
_TWO_NUMBERS = re.compile(r"[-+−]?([0-9]+) ?/ ?([0-9]+)\s*([^0-9.,/]*)").fullmatch
_TENSION = re.compile(r".*[0-9)] ?T").fullmatch


class NoLoadError(Exception):
    """A load of zero, among magnitudes: there is nothing to check."""


def own_unit(column: Column, cells: Cells) -> Unit | None:
    """The unit that the table gives this row's bare number, if it gives one."""
    cell, each = cells[column.position], column.input
    spellings = [text_at(cells, column.unit_at).strip("[]()")] if column.unit_at >= 0 else []
    if isinstance(cell, Formatted) and not (cell.words == "%" and each.kind is NUMBER):
        spellings.append(cell.words.strip("Øø⌀∅ ()-+"))
    try:
        units = [find_unit(text, each.kind) for text in spellings if text not in NO_UNIT]
    except BadValueError as error:
        raise InputError(each.name, f"in its number format or unit column, {error}") from None
    if not units and not column.unit and column.unit_needed and each.is_bare(cell):
        raise InputError(each.name, "has no unit beside it, as other rows have. Fill that in.")
    units += [column.unit] if column.unit else []
    if len({(unit.factor, unit.zero) for unit in units}) > 1:
        both = " and ".join(dict.fromkeys(unit.symbol for unit in units))
        raise InputError(each.name, f"is marked as both {both}. Keep one.")
    return units[0] if units else None


def reader(column: Column, system: System, decimal: Decimal, magnitudes: bool) -> Reader:
    each, position = column.input, column.position
    # Finding a material opens the shop's file: once for each name is enough.
    choice = lru_cache(maxsize=64)(lambda cell: each.read(cell, system))

    def read(cells: Cells) -> tuple[Any, str]:
        if not text_at(cells, position):
            return None, ""
        cell = cells[position]
        if each.choices:
            return choice(cell)
        unit = own_unit(column, cells)
        _refuse_doubtful(cell, each, unit)
        if not each.is_load:
            return each.read(cell, system, unit, decimal)
        size = _magnitude(cell)
        if magnitudes and _ZERO(str(size)):
            raise NoLoadError
        try:
            return each.read(size if magnitudes else cell, system, unit, decimal)
        except InputError as error:
            if magnitudes or (size == cell and not _ZERO(str(size))):
                raise
            cure = "For signed results, add --magnitudes."
            raise InputError(each.name, f"{error.reason} {cure}") from None

    return read


def resultant_reader(
    components: Sequence[Column], system: System, decimal: Decimal, magnitudes: bool
) -> Reader:
    """Return the reader of a force from its components, which may have any sign."""
    load = components[0].input
    # Only the resultant must be positive and of a usual size.
    any_size = load.but(usual=None)
    readers = [reader(c._replace(input=any_size), system, decimal, True) for c in components]

    def read(cells: Cells) -> tuple[Any, str]:
        sizes, doubt = [], ""
        for column, read_one in zip(components, readers, strict=True):
            try:
                size, warning = read_one(cells)
            except NoLoadError:
                size, warning = 0.0, ""
            except InputError as error:
                raise InputError(load.name, f"in '{column.heading}', {error.reason}") from None
            sizes.append(size)
            doubt = doubt or warning
        if None in sizes:
            if sizes.count(None) == len(sizes):
                return None, ""
            blank = components[sizes.index(None)].heading
            raise InputError(load.name, f"its component '{blank}' is blank. Type 0 if it is zero.")
        if not any(sizes):
            if magnitudes:
                raise NoLoadError
            raise InputError(load.name, "every component is zero. To allow that, add --magnitudes.")
        value, warning = load.read(math.hypot(*sizes), system, FORCE.coherent.metric)
        return value, doubt or warning

    return read


def _refuse_doubtful(cell: object, field: Input, unit: Unit | None) -> None:
    """Refuse what reads as one number in a form, but may mean something else in a table."""
    if isinstance(cell, Formatted) and cell.is_scaled:
        raise InputError(
            field.name,
            f"the cell holds {cell:.15g}, but its number format shows it as {cell.shown}. "
            "Give it a plain format, and put the unit of the stored number in the heading.",
        )
    if not isinstance(cell, str) or not (field.is_load or field.kind is FORCE):
        return
    text = cell.strip()
    if (pair := _TWO_NUMBERS(text)) and (
        not pair[3] or int(pair[1]) > int(pair[2]) or int(pair[2]) > 16
    ):
        raise InputError(
            field.name,
            f"'{text}' could be a fraction, or a maximum and a minimum. Write one number, such as "
            f"{max(pair[1], pair[2], key=int)}, or start a fraction with =.",
        )
    if (
        unit
        and field.kind is FORCE
        and _TENSION(text)
        and unit.factor != find_unit("t", FORCE).factor
    ):
        raise InputError(
            field.name,
            f"the T in '{text}' could mean tonnes or tension. For {unit.symbol} leave it out, and "
            "for tonnes write t.",
        )


def _magnitude(cell: object) -> object:
    if not isinstance(cell, str):
        return abs(cell) if isinstance(cell, float) else cell
    text = cell.strip()
    if signed := _SIGNS(text):
        text = next(filter(None, signed.groups()))
    if exponent := _EXPONENTS(text):
        return f"{exponent[1]}e{exponent[2] or exponent[3]}"
    return text if signed else cell
