"""The text outside a table. It is named in a notice, and stops the run if it could matter."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from pinjoint_tui.batch.cases import BlockRunner
from pinjoint_tui.batch.cells import Items, filled, is_numeric, text_at
from pinjoint_tui.batch.census import is_bare
from pinjoint_tui.batch.columns import Column, column_for
from pinjoint_tui.batch.headings import SCALE, as_unit, split_brackets, split_unit, words_of
from pinjoint_tui.batch.lookalikes import unexplained
from pinjoint_tui.batch.mentions import InputFinder, InputMention, UnitMention, units_in
from pinjoint_tui.batch.roles import Reading
from pinjoint_tui.batch.settings import settings_in
from pinjoint_tui.batch.table import Section, Table
from pinjoint_tui.errors import BadValueError, PinjointError
from pinjoint_tui.model.inputs import Input, squashed
from pinjoint_tui.units.kinds import SYSTEMS, System
from pinjoint_tui.units.spellings import find_unit, spells_unit

_NOT_CASES = [reading for reading in Reading if reading is not Reading.CASE]
_LONGEST = 2000  # characters of one cell that are searched
_MULTIPLIED = re.compile(
    r"\b(?:multipl|increas)\w+ (?:\w+ ){0,3}by [0-9][0-9.,%]*|\badd [0-9.,]+ ?%", re.IGNORECASE
).search
_SYSTEM = re.compile(rf"\b({'|'.join(SYSTEMS)})\b(?=.*\bunits\b|\W*$)", re.IGNORECASE).search


class Aside(NamedTuple):
    """The cells of one row that are neither read nor passed through."""

    line: int
    reading: Reading
    items: Items


def asides(table: Table) -> Iterator[Aside]:
    readings = (reading for reading in table.layout.readings() if reading is not Reading.CASE)
    for reading, (line, cells) in zip(readings, table.rows(*_NOT_CASES), strict=True):
        items = table.layout.leftovers.get(line)
        if items := filled(cells) if items is None else items:
            yield Aside(line, reading, items)


def quoted(cell: object, most: int = 60) -> str:
    text = " ".join(str(cell).split())
    return f"'{text}'" if len(text) <= most else f"'{text[: most - 3]}...'"


class NoteGuard:
    """Refuses a table with text that would change the answer if it were obeyed."""

    def __init__(self, table: Table, runners: Sequence[BlockRunner], system: System) -> None:
        self._table, self._runners, self._system = table, runners, system
        self._finder = InputFinder(table.names, system)
        self._starts = [runner.section.line for runner in runners]
        sections = table.sections
        self._bare = list({c.heading: c for s in sections for c in _bare_columns(s)}.values())
        titles = (s.titles[at] for s in sections for at in s.passed if s.contents[at].filled)
        self._passed = {squashed(split_unit(title)[0]) for title in titles}

    def check_columns(self) -> None:
        """Look at the text that is passed through, since a note may stand beside the table."""
        for runner in self._runners:
            section = runner.section
            self._check_beside(runner)
            suspects = set(unexplained(self._table, section))
            for at in section.passed:
                if not section.titles[at] or at in suspects:
                    self._check_column(section, at)
        self._check_unheaded()

    def _check_column(self, section: Section, at: int) -> None:
        contents, title = section.contents[at], section.titles[at]
        # Over an empty column, only such as "Deflection [mm]" is surely a heading.
        if title and not contents.filled and not _is_name_and_unit(title):
            self._check_cell(section.line, at, title)
        elif title:
            self._check_units(section.line, at, title, only_general=True)
        for text, line in contents.remarks.items():
            self._check_units(line, at, text)
        for text, line in contents.values.items():
            if len(as_unit(text)) > 1 and not _is_initials(text):
                self._check_units(line, at, text)
            if at not in section.head.labels:  # a remark, such as "in single shear"
                found = self._finder.inputs_in(text[:_LONGEST])
                others = (m for m in found if not any(field.is_load for field in m.values))
                self._check_inputs(line, at, text, others)

    def _check_beside(self, runner: BlockRunner) -> None:
        section, names = runner.section, self._table.names
        last = max(section.used, default=0)
        for setting in settings_in(*section.heading_rows[0], names):
            text = str(setting.cells[0])
            if setting.input.accepts(text) and not self._is_in_use(
                section.line, setting.input, text
            ):
                raise self._misplaced(
                    section.line, setting.positions[0], setting.label, setting.input
                )
        for line, cells in section.sample:
            beside = [cell if at > last else "" for at, cell in enumerate(cells)]
            for setting in settings_in(line, beside, names, exact=True):
                if setting.input in runner.lacking:
                    raise self._misplaced(line, setting.positions[0], setting.label, setting.input)

    def _check_unheaded(self) -> None:
        """A column with no heading is outside the table, unless it is where the cases are named."""
        unheaded = {
            section: [
                at
                for at in section.passed
                if not section.titles[at] and at not in section.head.labels
                if section.contents[at].filled
            ]
            for section in self._table.sections
        }
        for line, cells in self._table.rows(Reading.CASE) if any(unheaded.values()) else ():
            columns = unheaded[self._runner_at(line).section]
            if items := [(at, cells[at]) for at in columns if text_at(cells, at)]:
                self.check(Aside(line, Reading.CASE, items))

    def check(self, aside: Aside) -> None:
        line, items = aside.line, aside.items
        if aside.reading is Reading.TOTAL:  # its numbers are checked as a load case
            items = [(at, cell) for at, cell in items if not is_numeric(cell)]
        elif len(items) > 1:
            self._check_not_a_case(line, items)
            self._check_pairs(line, items)
        before = ""
        for at, cell in items:
            if isinstance(cell, str):
                self._check_cell(line, at, cell[:_LONGEST], before)
            before = str(cell)[:_LONGEST]

    def _runner_at(self, line: int) -> BlockRunner:
        return self._runners[max(0, bisect_right(self._starts, line) - 1)]

    def _check_not_a_case(self, line: int, items: Items) -> None:
        for runner in self._runners[bisect_right(self._starts, line) :][:1]:
            read = {column.position for column in runner.section.columns}
            numbers = [item for item in items if item[0] in read and _is_number(item[1])]
            if len(numbers) > 1:
                what = (
                    "is in a row that looks like a load case, but has no headings that name inputs"
                )
                raise self._refusal(
                    line, *numbers[0], what, "Give it the same headings as the rest"
                )

    def _check_pairs(self, line: int, items: Items) -> None:
        """Look for a label in one cell and its value in the next."""
        names, runner = self._table.names, self._runner_at(line)
        for setting in settings_in(line, [cell for _, cell in items], names):
            text = " ".join(map(str, [*setting.cells, *setting.units[:1]]))
            if not self._is_in_use(line, setting.input, text):
                at = items[setting.positions[0]][0]
                raise self._misplaced(line, at, setting.label, setting.input)
        lacking = [f for f in runner.lacking if not (f.choices or f.exact_heading)]
        for (at, label), (_, value) in pairwise(items):
            if is_numeric(label) or len(str(label)) >= 30:
                continue
            joined = self._finder.inputs_in(f"{label} = {str(value)[:_LONGEST]}")
            alone = list(self._finder.inputs_in(str(value)[:_LONGEST]))
            mentions = [m for m in joined if " = " in m.words and m not in alone]
            self._check_inputs(line, at, label, mentions)
            near = (
                not mentions
                and _is_number(value)
                and names.resembles(str(label), lacking, hints=False)
            )
            if near and not self._is_in_use(line, near, str(value)):
                cure = f"Call it that, or add {near.name}=... to the command"
                raise self._refusal(line, at, label, f"looks like {near.name}", cure)

    def _check_cell(self, line: int, at: int, text: str, before: str = "") -> None:
        self._check_units(line, at, text, before)
        self._check_inputs(line, at, text, self._finder.inputs_in(text))
        if scale := SCALE.search(text) or _MULTIPLIED(text):
            what = f"may mean that the numbers are scaled ('{scale[0]}')"
            raise self._refusal(line, at, text, what, "Write them in full")
        system = _SYSTEM(text)
        if system and self._bare and system[1].casefold() != self._system:
            what = f"speaks of {system[1]} units, but column '{self._bare[0].heading}' has no unit"
            raise self._refusal(line, at, text, what, f"Add --units {system[1].casefold()}")

    def _check_units(
        self, line: int, at: int, text: str, before: str = "", *, only_general: bool = False
    ) -> None:
        # Among the load cases, a unit may also be meant to replace the one in a heading.
        section = self._runner_at(line).section
        is_among = section.line < line <= section.last_line
        columns = self._bare + [column for column in section.columns if column.unit and is_among]
        for mention in units_in(text, before) if columns else ():
            is_about_another = mention.subject and squashed(mention.subject) in self._passed
            if not mention.is_general and (only_general or is_about_another):
                continue
            for column in columns:
                if column.unit and _would_change(mention, column, self._system):
                    what = f"speaks of {mention.spelling}, under the heading '{column.heading}'"
                    cure = "Give the rows in that unit their own headings, or a unit in each cell"
                    raise self._refusal(line, at, text, what, cure)
                if _would_change(mention, column, self._system):
                    heading, unit = column.heading, mention.spelling
                    what = f"speaks of {unit}, but '{heading}' has no unit"
                    cure = f"Put the unit beside '{heading}'"
                    if any(column in section.columns for section in self._table.sections):
                        cure += f', or add --map "{heading}={column.input.name} [{unit}]"'
                    raise self._refusal(line, at, text, what, cure)

    def _check_inputs(
        self, line: int, at: int, cell: object, found: Iterable[InputMention]
    ) -> None:
        for words, values in found:
            field, value = next(iter(values.items()))
            if len(values) == 1 and field.name == "safety_factor":  # a greater one meets it
                value = max(value, min(r.fixed_value(field) or 0 for r in self._runners))
                values = {field: value}
            if not any(self._is_in_use(line, field, value) for field, value in values.items()):
                names = " or ".join(field.name for field in list(values)[:3])
                what = f"gives a value for {names} ('{words}') that the calculation would not use"
                first = next(iter(values))
                cure = f"To use it, add {first.name}=... to the command"
                if any(c.input is first for c in self._runner_at(line).section.columns):
                    cure = "To use it, put it in a row of the table"
                raise self._refusal(line, at, cell, what, cure)

    def _is_in_use(self, line: int, field: Input, value: Any) -> bool:
        """A note between two blocks could be about either, so both must agree with it."""
        if isinstance(value, str) and not field.accepts(value):
            return False
        value = field.read(value, self._system)[0] if isinstance(value, str) else value
        after = bisect_right(self._starts, line)
        return all(r.uses(field, value) for r in self._runners[max(0, after - 1) : after + 1])

    def _misplaced(self, line: int, at: int, label: str, field: Input) -> PinjointError:
        what = f"gives {field.name}, but is not above the headings"
        cure = f"Move it there, or add {field.name}=... to the command"
        return self._refusal(line, at, label, what, cure)

    def _refusal(self, line: int, at: int, cell: object, what: str, cure: str) -> PinjointError:
        return PinjointError(
            f"cell {self._table.cell_at(line, at)}, {quoted(cell)}, {what}. {cure}. "
            "To go ahead without this text, add --ignore-notes."
        )


def _bare_columns(section: Section) -> Iterator[Column]:
    yield from (c for c in section.columns if section.contents[c.position].has_bare_number)
    for setting in section.settings:
        column = column_for(setting)
        if not (column.unit or column.input.choices) and is_bare(setting.cells[0], column):
            yield column


def _is_number(cell: object) -> bool:
    """A date or a drawing number only begins as a number does."""
    return isinstance(cell, float) or bool(re.fullmatch(r"[-+ 0-9.,/eE]*[0-9] ?\S{0,5}", str(cell)))


def _is_name_and_unit(title: str) -> bool:
    name, brackets = split_brackets(title)
    return len(brackets) == 1 and spells_unit(brackets[0]) and 0 < len(name.split()) <= 3


def _is_initials(text: str) -> bool:
    return len(text) == 2 and text.isupper() and text != "KN"


def _would_change(mention: UnitMention, column: Column, system: System) -> bool:
    field = column.input
    subject = {word.removesuffix("s") for word in words_of(mention.subject)}
    is_about_it = mention.is_general or not subject.isdisjoint(words_of(field.name))
    if not (mention.is_sure or is_about_it) or not spells_unit(mention.spelling, field.kind):
        return False
    try:
        unit, assumed = find_unit(mention.spelling, field.kind), column.unit or field.unit(system)
    except BadValueError:
        return True  # it is an ambiguous one, such as tons
    return (unit.factor, unit.zero) != (assumed.factor, assumed.zero)
