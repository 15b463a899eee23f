"""The role of one row of a file, and the reason for it."""

import math
import re
from collections.abc import Callable, Sequence
from enum import Enum
from typing import Literal, NamedTuple

from pinjoint_tui.batch.cells import Cells, Spanned, filled, is_numeric, text_at
from pinjoint_tui.batch.head import Head, continued
from pinjoint_tui.batch.headings import Headings
from pinjoint_tui.batch.settings import settings_in
from pinjoint_tui.errors import BadValueError
from pinjoint_tui.units.numerals import split_number

Role = Literal["title", "heading", "units", "setting", "case", "note", "total"]

_TOTAL = re.compile(r"\s*(?:(?:grand|sub)[- ]?)?(?:totals?|sum|Σ)\b", re.IGNORECASE).match
_NOTE = re.compile(r"notes?\b|#[^A-Z]|\*", re.IGNORECASE).match
_PROSE = re.compile(r":|\bby\b|\b(?:rev|revision|see|end|page|source)\b|\w{4}\.$", re.I).search


class Reading(Enum):
    """Each way in which a row can be understood."""

    TITLE = "title", "it is above the headings, and names no input"
    OVER_HEADINGS = "title", "a row just below it names more inputs"
    NO_CASES = "title", "it names an input, but no load case follows it"
    HEADING = "heading", "it names inputs"
    MAPPED = "heading", "it is the first row of words over a column that --map gives by letter"
    UNITS = "units", "it adds units, symbols or names to the headings"
    SETTING = "setting", "it gives an input and its value"
    SETTINGS_TABLE = "setting", "it is part of a table of one row, above a table of other inputs"
    MISPLACED = "note", "it gives an input and its value, but is not above a row of headings"
    CASE = "case", "it has a value under the heading of an input"
    NO_INPUTS = "note", "it has nothing under the heading of any input"
    REMARK = "note", "it is one cell of text, set apart from the load cases"
    BLANK_CASE = "note", "it has a name, as a load case does, but no value for any input"
    TOTAL = "total", "it is labelled as a total, and its load is the sum of those above it"

    def __init__(self, role: Role, reason: str) -> None:
        self.role = role
        self.reason = reason


_IN_A_TABLE = (Reading.HEADING, Reading.MAPPED, Reading.UNITS, Reading.CASE, Reading.BLANK_CASE)


class Surroundings(NamedTuple):
    head: Head | None  # the headings that are in force
    has_cases: bool  # whether a load case has come since those headings
    is_under_head: bool  # whether nothing at all has
    above: Reading | None  # of the line just above, unless that is blank
    below: Sequence[Cells]  # up to two lines, as far as a blank one
    sums: Sequence[float]  # the loads that a total here could have


def classify(
    cells: Cells, around: Surroundings, names: Headings, letter: Callable[[int], str]
) -> Reading:
    """Return how a row is understood. It depends on nothing but the arguments."""
    head = around.head
    if head and around.is_under_head and continued(head, (0, cells), names):
        return Reading.UNITS
    if head and not _could_be_headings(cells, head, around, names):
        return _under_headings(cells, head, around, names)
    score, settings = names.score(cells), settings_in(0, cells, names)
    if len(settings) >= score and not _is_mapped_by_letter(cells, names, letter):
        return Reading.SETTING if settings else Reading.TITLE
    for later in around.below:
        if any(is_numeric(cell) for _, cell in filled(later)):
            break
        if names.score(later) > score:
            return Reading.OVER_HEADINGS
    return Reading.HEADING if score else Reading.MAPPED


def _could_be_headings(cells: Cells, head: Head, around: Surroundings, names: Headings) -> bool:
    for at in head.numbers:
        if at < len(cells) and is_numeric(cells[at]):
            return False
    is_fresh = around.above in (None, Reading.OVER_HEADINGS) and len(filled(cells)) > 1
    needed = 1 if is_fresh or not around.has_cases else min(2, len(head.inputs))
    score = names.score(cells)
    return score >= needed and score > len(settings_in(0, cells, names))


def _is_mapped_by_letter(cells: Cells, names: Headings, letter: Callable[[int], str]) -> bool:
    items = filled(cells)
    if len(items) < min(2, len(cells)) or any(is_numeric(cell) for _, cell in items):
        return False
    return any(names.by_hand("", letter(at))[1] for at, _ in items)


def _under_headings(cells: Cells, head: Head, around: Surroundings, names: Headings) -> Reading:
    if around.above is None or not _is_full(cells, head, names):
        items = filled(cells)
        values = [text for at in head.inputs if (text := text_at(cells, at))]
        first = str(items[0][1]).strip()
        settings = settings_in(0, cells, names, exact=len(items) > 3)
        leads = settings and first.startswith(settings[0].label)
        is_short = len(values) < max(2, len(head.inputs))
        if leads and is_short and settings[0].input not in head.inputs.values():
            return Reading.SETTING
        is_apart = around.above not in _IN_A_TABLE or Spanned in map(type, cells)
        if not values:
            is_prose = is_apart or _NOTE(first) or _PROSE(first)
            is_named = items[0][0] < len(head.headings) and head.headings[items[0][0]].title
            is_label = is_named and (items[0][0] in head.labels or len(items) > 1)
            return Reading.BLANK_CASE if is_label and not is_prose else Reading.NO_INPUTS
        is_text = len(items) == 1 and not is_numeric(items[0][1])
        if is_text and head.numbers and (is_apart or _NOTE(values[0])):
            return Reading.REMARK
    load = load_in(cells, head)
    adds_up = any(math.isclose(load, total, rel_tol=0.005) for total in around.sums)
    return Reading.TOTAL if adds_up and _is_called_total(cells, head) else Reading.CASE


def is_plain_case(cells: Cells, head: Head, names: Headings) -> bool:
    """Return whether a row just under a load case is another, whatever else is around it.

    Nearly every row is, and this is much quicker than `classify`, which always agrees with it.
    """
    return _is_full(cells, head, names) and not _is_called_total(cells, head)


def _is_called_total(cells: Cells, head: Head) -> bool:
    for label in cells[: len(head.labels)]:  # noqa: SIM110
        if type(label) is str and _TOTAL(label):
            return True
    return False


def _is_full(cells: Cells, head: Head, names: Headings) -> bool:
    """Return whether it has a cell under every heading, and a number in the first input."""
    if "" in cells or len(cells) < len(head.headings) or not head.numbers:
        return False
    # With a single column of numbers, "Safety factor, 5" has the shape of a load case.
    is_setting = len(head.inputs) == 1 and str(cells[0]).strip(" :=").casefold() in names.in_full
    return is_numeric(cells[head.numbers[0]]) and not is_setting


def load_in(cells: Cells, head: Head) -> float:
    """Return the number in a row's load, or NaN. It serves only to recognise a total."""
    text = text_at(cells, head.load_at)
    if text.replace(".", "", 1).isdecimal():
        return float(text)
    try:
        return split_number(text, True, "auto")[0]
    except BadValueError:
        return math.nan
