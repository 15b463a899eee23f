"""Refusing a column that would be passed through, but could be mistaken for an input."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from pinjoint_tui.batch.cases import BlockRunner
from pinjoint_tui.batch.cells import Cells
from pinjoint_tui.batch.columns import Column
from pinjoint_tui.batch.headings import NO_UNIT, split_brackets, split_unit, words_of
from pinjoint_tui.batch.output import own_headings
from pinjoint_tui.batch.roles import Reading
from pinjoint_tui.batch.table import Section, Table
from pinjoint_tui.batch.values import NoLoadError, Reader, resultant_reader
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import FORCE, LENGTH
from pinjoint_tui.units.spellings import find_unit, spells_unit

_FORCE_WORDS = {"load", "reaction", "reactions", "resultant", "loading"}
# With a unit of force, these are forces too.
_FORCE_SYMBOLS = re.compile(
    r"[fprvq](?:[xyzhvrd]|max|ed|tot|res)?|shear|tension|thrust|pull"
).fullmatch
# After "Load", these words make it something other than a force.
_ABOUT_A_LOAD = re.compile(
    r"(?:case|step|id|no|nr|number|num|index|name|type|comb\w*|set|point|cell|factor|angle|radius|"
    r"direction|cycle|path|class|group|category|position|ratio|ref\w*|time|duration|offset|arm|"
    r"height|distance|centre|center|share|spectrum|description)s?"
).fullmatch
_CAPACITIES = {"capacity", "rating", "allowable", "permissible", "breaking", "resistance"}
# Forces that may well be greater than the load, and are not meant to be checked.
_BYSTANDERS = {*_CAPACITIES, "swl", "wll", "mbl", "limit", "strength", "proof", "weight", "mass"}
_NO_VALUE = {*NO_UNIT, "n/a", "na", "tbd", "tbc", "?"}
_AGREES = 0.01  # the part by which rounding may make a resultant differ


def check_lookalikes(table: Table, runners: Sequence[BlockRunner]) -> None:
    """Raise a PinjointError that gives the --map for each way of reading the column."""
    suspects = [list(unexplained(table, runner.section)) for runner in runners]
    comparisons = [_Comparison(table, *pair) for pair in zip(runners, suspects, strict=True)]
    if any(comparison.is_needed for comparison in comparisons):
        cases = table.rows(Reading.CASE)
        for runner, comparison in zip(runners, comparisons, strict=True):
            for line, cells in islice(cases, runner.section.count):
                comparison.add(line, cells)
    for runner, positions, comparison in zip(runners, suspects, comparisons, strict=True):
        for at in (at for at in positions if at not in comparison.restating):
            _check_column(table, runner, at, at in comparison.greater)


def unexplained(table: Table, section: Section) -> Iterator[int]:
    """Yield the passed-through columns, except those of --map and of an earlier run's output."""
    names = [re.sub("^(?:input_)+", "", split_brackets(title)[0]) for title in section.titles]
    calculator = table.names.calculator
    ours = {
        split_brackets(title)[0]
        for title in ("row", "resultant", *own_headings(calculator, "metric"))
    }
    # Another calculator or another release writes other results, between the same two columns.
    if "governing" in names and "error" in names:
        ours.update(names[names.index("governing") : len(names) - names[::-1].index("error")])
    for at in section.passed:
        if section.titles[at] and names[at] not in ours and not section.head.headings[at].by_hand:
            yield at


def _check_column(table: Table, runner: BlockRunner, at: int, is_greater: bool) -> None:
    section = runner.section
    title, key = section.titles[at], section.head.key(at)
    passing = f'pass it through with --map "{key}="'
    if load := _second_load(runner, at) or (is_greater and runner.calculator.by_name["load"]):
        read = [column.heading for column in section.columns if column.input is load]
        if is_greater and not _second_load(runner, at):
            what = "has a greater force"
        elif any(h.by_hand and h.match and h.match.input is load for h in section.head.headings):
            return  # --map has chosen between them
        else:
            what = f"is headed as {load.kind.noun}"
        other = "'" + "', '".join(read) + "'" if read else f"the {load.name} that was given"
        raise PinjointError(
            f"column '{title}' {what}, but {other} would be checked instead. To check this "
            f'column, add --map "{key}={load.name}". Otherwise {passing}.'
        )
    field, what = _chosen_by(runner, at), "has values of"
    if not field and section.contents[at].has_number:
        near, what = resembled(title, table, runner), "looks like"
        field = near if near and not near.choices else None
    if field:
        raise PinjointError(
            f"column '{title}' {what} {field.name}, which would be {_otherwise(field, runner)}. "
            f'Read it with --map "{key}={field.name}", or {passing}.'
        )


def _second_load(runner: BlockRunner, at: int) -> Input | None:
    """Return the load that is in use, if this column of numbers is headed as another such."""
    section = runner.section
    name, units = split_unit(section.titles[at])
    units, words = [*units, *section.head.headings[at].units], words_of(name)
    if not section.contents[at].has_number or not _CAPACITIES.isdisjoint(words):
        return None
    for load in (f for f in runner.calculator.inputs if f.is_load and f not in runner.lacking):
        has_its_unit = any(spells_unit(unit, load.kind) for unit in units)
        if (units and not has_its_unit) or "%" in name:
            continue
        own = _FORCE_WORDS if load.kind is FORCE else {load.name}
        for word, after in zip(words, [*words[1:], ""], strict=False):
            if word in own and (has_its_unit or not _ABOUT_A_LOAD(after)):
                return load
        is_symbol = has_its_unit and any(map(_FORCE_SYMBOLS, words))
        if load.kind is FORCE and (is_symbol or at in section.head.components):
            return load
    return None


def _chosen_by(runner: BlockRunner, at: int) -> Input | None:
    """Return the input that the heading resembles, if the column has unused choices of it."""
    section, system = runner.section, runner.options.system
    words = set(words_of(split_brackets(section.titles[at])[0]))
    texts = [text for text in section.contents[at].values if text.casefold() not in _NO_VALUE]
    read = {column.input for column in section.columns}
    found: list[tuple[int, Input]] = []
    for field in runner.calculator.inputs:
        if not field.takes_words or field.exact_heading:
            continue
        is_close = runner.names.resembles(section.titles[at], [field])
        shared = len(words & {*words_of(field.name), *words_of(field.label)})
        # One word such as "pin" is enough, unless the answer to any question would be a choice.
        is_like = is_close or (shared and not field.accepts("yes"))
        chosen = [text for text in texts if is_like and _is_choice(text, field)]
        if chosen and (is_close or chosen == texts):
            found.append((shared, field))
    closest = [field for shared, field in found if shared == max(n for n, _ in found)]
    for field in closest:
        values = [field.read(text, system)[0] for text in texts if _is_choice(text, field)]
        if all(runner.uses(field, value) for value in values):
            return None
    return next((field for field in closest if field not in read), None)


def _is_choice(text: str, field: Input) -> bool:
    is_grade = bool(field.choices and field.choices.graded)
    is_word = text[0].isalpha() if not field.choices else is_grade or not text.isdigit()
    return is_word and field.accepts(text)


class _Comparison:
    """Compares the passed-through forces of a section with the load that is checked, row by row."""

    def __init__(self, table: Table, runner: BlockRunner, suspects: list[int]) -> None:
        self._table, self._section = table, runner.section
        section, load = runner.section, runner.calculator.by_name.get("load")
        self._read = [column for column in section.columns if column.input is load]
        self._fixed = runner.fixed_value(load) if load else None
        self.restating: set[int] = set()  # those that are only its components or its resultant
        self.greater: set[int] = set()
        self._others: dict[int, Reader] = {}
        self._spare: list[int] = []
        self.is_needed = False
        if not load or not (self._read or self._fixed):
            return

        def reading(columns: list[Column]) -> Reader:
            return resultant_reader(columns, runner.options.system, table.decimal, True)

        numbers = [at for at in suspects if section.contents[at].has_number]
        self._spare = [at for at in numbers if at in section.head.components and self._read]
        for at in (at for at in numbers if at not in self._spare):
            words = words_of(section.titles[at])
            is_resultant = len(self._read) > 1 and _second_load(runner, at)
            if is_resultant or (self._units(at, load) and _BYSTANDERS.isdisjoint(words)):
                self._others[at] = reading([self._as_load(at, load)])
                self.restating.update([at] if is_resultant else [])
        self.restating.update(self._spare)
        self._own_parts = [c for c in self._read if c.position in section.head.components]
        parts = self._own_parts + [self._as_load(at, load) for at in self._spare]
        self._checked = reading(self._read) if self._read else None
        self._whole = reading(parts) if self._spare else None
        self.is_needed = bool(self._spare or self._others)

    def _units(self, at: int, load: Input) -> list[str]:
        heading = self._section.head.headings[at]
        units = [*split_unit(heading.title)[1], *heading.units]
        return [unit for unit in units if load.accepts(f"1 {unit}")]

    def _as_load(self, at: int, load: Input) -> Column:
        """With no unit of its own, a force is taken to be in the unit of the load's column."""
        if units := self._units(at, load):
            return Column(at, self._section.titles[at], load, find_unit(units[0], load.kind))
        return self._read[0]._replace(position=at)

    def add(self, line: int, cells: Cells) -> None:
        if not self.is_needed:
            return
        most = (_force(self._checked, cells) if self._checked else self._fixed or 0) * (1 + _AGREES)
        for at, read in self._others.items():
            if _force(read, cells) > most:
                self.greater.add(at)
                self.restating.discard(at)
        if self._whole and _force(self._whole, cells) > most:
            head, read_at = self._section.head, self._read[0].position
            titles = ", ".join(self._section.titles[at] for at in self._spare)
            maps = " ".join(f'--map "{head.key(at)}="' for at in self._spare)
            undo = "Leave out its --map" if self._own_parts else f'Add --map "{head.key(read_at)}="'
            raise PinjointError(
                f"column '{self._read[0].heading}' would be checked, but on "
                f"{self._table.place_of(line)} the resultant with '{titles}' is greater. {undo} to "
                f"check the resultant, or pass the components through with {maps}."
            )


def _force(read: Reader, cells: Cells) -> float:
    """Return a row's force, or NaN if it has none. A cell that is read is reported with its row."""
    try:
        return float(read(cells)[0] or math.nan)
    except NoLoadError:
        return 0.0
    except InputError:
        return math.nan


def resembled(title: str, table: Table, runner: BlockRunner) -> Input | None:
    """Return the blank input that a heading resembles: by its words, or else by its unit."""
    calculator = table.names.calculator
    if words_of(title)[-1:] in (["case"], ["id"], ["no"]):  # it names the cases
        return None
    # An input is not wanted if it could only fill one that is given, as a gap does a span.
    wanted = runner.lacking
    spare = {s for field, s in calculator.supplied if field not in wanted and field.kind is LENGTH}
    lacking = [field for field in wanted if field not in spare and not field.exact_heading]
    if named := [unit for unit in split_brackets(title)[1] if spells_unit(unit)]:
        lacking = [f for f in lacking if any(spells_unit(unit, f.kind) for unit in named)]
    made_up = [f for f in lacking if f.name in (*runner.borrowed, *calculator.needed_to_solve)]
    name, brackets = split_brackets(title)
    units = [*brackets, *re.split(r"[\s_,/]+", name)[1:][-1:]]
    by_unit = (f for f in made_up if not f.choices and any(spells_unit(u, f.kind) for u in units))
    return table.names.resembles(title, lacking) or next(by_unit, None)


def _otherwise(field: Input, runner: BlockRunner) -> str:
    if field.name in runner.borrowed:
        return "taken from the example"
    if field not in runner.lacking:
        return "given another value"
    return "left at its default" if field.default else "left blank"
