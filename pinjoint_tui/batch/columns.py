"""The columns that are read as inputs, each with its unit."""

from collections.abc import Sequence
from typing import NamedTuple

from pinjoint_tui.batch.cells import Cells, is_numeric, text_at
from pinjoint_tui.batch.head import Head, Heading
from pinjoint_tui.batch.headings import NO_UNIT, SCALE
from pinjoint_tui.batch.settings import Setting
from pinjoint_tui.errors import BadValueError, PinjointError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import Unit
from pinjoint_tui.units.spellings import find_unit, spells_unit


class Column(NamedTuple):
    position: int
    heading: str
    input: Input
    unit: Unit | None
    axis: str = ""  # if it is one component of a force
    unit_at: int = -1  # the position of a column that gives each row's unit, if there is one
    unit_needed: bool = False  # since other rows have one there


def column_at(position: int, heading: Heading) -> Column:
    assert heading.match
    match = heading.match
    unit = _unit_from((*match.brackets, *heading.units), match.input, heading.title)
    return Column(position, heading.title, match.input, unit, match.axis)


def column_for(setting: Setting) -> Column:
    """Return a setting as a column of one cell."""
    unit = _unit_from(setting.units, setting.input, setting.label)
    return Column(0, setting.label, setting.input, unit)


def columns_of(head: Head, sample: Sequence[Cells]) -> list[Column]:
    """Return the columns to read. Several give one input only if they are components of a force."""
    columns: list[Column] = []
    for at in head.inputs:
        column = column_at(at, head.headings[at])
        column = column if at in head.components else column._replace(axis="")
        for other in (other for other in columns if other.input is column.input):
            is_one_force = other.axis and column.axis and other.axis[:-1] == column.axis[:-1]
            if not is_one_force or other.axis == column.axis:
                raise PinjointError(
                    f"Columns '{other.heading}' and '{column.heading}' both give "
                    f"{column.input.name}. Pass one through, with "
                    f'--map "{head.key(other.position)}=" or --map "{head.key(at)}=".'
                )
        columns.append(column)
    # One unit often stands over all the components.
    units = {column.unit for column in columns if column.axis and column.unit}
    if len(units) == 1:
        columns = [c._replace(unit=min(units)) if c.axis else c for c in columns]
    elif units and any(column.axis and not column.unit for column in columns):
        raise PinjointError("a component of the force has no unit. Put one in each heading.")
    return _with_unit_columns(columns, [heading.title for heading in head.headings], sample)


def _unit_from(brackets: Sequence[str], field: Input, heading: str) -> Unit | None:
    """Beside a unit, a word such as ULS is a remark. Alone, it may be an unknown unit."""
    texts = [text for text in brackets if text not in (*NO_UNIT, "1")]
    # "Shear planes (single/double)" lists its own values.
    texts = [t for t in texts if not (field.also and all(map(field.also, t.split("/"))))]
    if field.choices or not texts:
        return None
    cure = f'give the unit with --map "{heading}={field.name} [unit]"'
    for text in filter(SCALE.search, texts):
        raise PinjointError(
            f"Column '{heading}' is scaled by '{text}'. Write its numbers in full, or {cure}."
        )
    if any(spells_unit(text, field.kind) for text in texts):
        texts = [t for t in texts if spells_unit(t) or any(char.isdigit() for char in t)]
    try:
        units = [find_unit(text, field.kind) for text in texts]
    except BadValueError as error:
        raise PinjointError(f"Column '{heading}': {error} Or {cure}.") from None
    if len({(unit.factor, unit.zero) for unit in units}) > 1:
        raise PinjointError(f"Column '{heading}' has two units, {' and '.join(texts)}. Keep one.")
    return units[0]


def _with_unit_columns(
    columns: list[Column], titles: list[str], rows: Sequence[Cells]
) -> list[Column]:
    """Find the columns that give other columns' units, by what their first rows contain."""
    numbers = {c.position: c for c in columns if not c.input.choices}
    cases = [row for row in rows if any(is_numeric(text_at(row, at)) for at in numbers)]
    used = {column.position for column in columns}
    for at in range(max(map(len, [titles, *cases]))):
        texts = {text_at(row, at).strip("[]()") for row in cases} - {*NO_UNIT}
        title, beside = text_at(titles, at), numbers.get(at - 1)
        if at in used or not (texts or (beside and not title and at < len(titles))):
            continue
        says_so = any(word in title.casefold() for word in ("unit", "uom"))
        owners = [c for c in numbers.values() if any(spells_unit(t, c.input.kind) for t in texts)]
        is_beside = beside and (says_so or not title) and (beside in owners or not texts)
        if not (is_beside or says_so or all(len(t) > 1 and spells_unit(t) for t in texts)):
            continue
        if beside and (is_beside or beside in owners):
            owners = [c for c in numbers.values() if c.input is beside.input]
        for owner in owners:
            numbers[owner.position] = owner._replace(unit_at=at, unit_needed=bool(texts))
    return [numbers.get(column.position, column) for column in columns]
