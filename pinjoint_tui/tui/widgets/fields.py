"""Fields as rows. Like a spreadsheet, a column of them has one editor, which moves."""

from collections.abc import Sequence
from typing import NamedTuple

from pinjoint_tui.display.charset import width_of
from pinjoint_tui.display.page import Page, Row

_SHORTEST_LABEL = 5
# In a field that is chosen from a list, these keys clear it.
CLEARING_KEYS = "backspace,delete,ctrl+u,ctrl+w,ctrl+k,ctrl+x,ctrl+v"


class Field(NamedTuple):
    name: str
    label: str
    text: str
    unit: str = ""
    blank: str = ""  # shown dimmed while there is no text
    state: str = ""  # "needed" or "error"
    heading: str = ""  # of the group that starts here
    picked: bool = False  # chosen from a list rather than typed
    has_own_unit: bool = False  # so `unit` is only what a bare number would mean
    from_example: bool = False
    folded: bool = False  # the row stands for a shut group, of which this field is the first


def label_width(fields: Sequence[Field], page: Page) -> int:
    longest = max(width_of(page.clean(field.label)) for field in fields if not field.folded)
    return min(longest + 1, page.width - 11)


def field_row(
    field: Field, labels: int, page: Page, is_current: bool, *, in_form: bool = False
) -> tuple[Row, int, int]:
    """Return the row, and the first column and the width of its value."""
    if field.folded:
        role = "title" if is_current else "heading"
        return [(page.fit(f"► {field.label}", page.width), role)], 0, 0
    text = page.clean(field.text or field.blank)
    if field.picked:
        tail = (page.clean("▼"), "field-dim")
    else:
        unit = f"({field.unit})" if field.has_own_unit else field.unit and f" {field.unit}"
        tail = (page.clean(unit).ljust(4 if in_form else 0), "dim")
    room = page.width - width_of(tail[0])
    # A long value takes room from its label: with digits missing it would read as another.
    needed = width_of(text) + is_current if in_form else 0
    width = min(max(room - labels, needed), room - _SHORTEST_LABEL)
    role = f"field-{field.state}" if field.state else "field" if field.text else "field-dim"
    label_role = "fail" if field.state == "error" else "title" if is_current else ""
    if field.from_example and not field.state:
        role = "field-example"
    row = [
        (page.fit(field.label, room - width - 1), label_role),
        ("?", "strong-warn") if field.from_example else (" ", label_role),
        (page.fit("" if is_current else text, width), role),
        tail,
    ]
    return row, room - width, width
