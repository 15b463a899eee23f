"""Refusing a column that would be passed through, but could be mistaken for an input."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from pinjoint_tui.batch.cases import BlockRunner, Options
from pinjoint_tui.batch.cells import Cells, Rows
from pinjoint_tui.batch.columns import Column, column_at
from pinjoint_tui.batch.headings import NO_UNIT, Match, split_brackets, split_unit, words_of
from pinjoint_tui.batch.output import own_headings
from pinjoint_tui.batch.roles import Reading
from pinjoint_tui.batch.table import Section, Table
from pinjoint_tui.batch.values import NoLoadError, Reader, resultant_reader
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import FORCE, LENGTH
from pinjoint_tui.units.spellings import spells_unit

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
_NO_VALUE = {*NO_UNIT, "n/a", "na", "tbd", "tbc", "?"}
_AGREES = 0.01  # the part by which rounding may make a resultant differ


def check_lookalikes(table: Table, runners: Sequence[BlockRunner], options: Options) -> None:
    """Raise a PinjointError that gives the --map for each way of reading the column."""
    cases = table.rows(Reading.CASE)
    needs_rows = any(section.head.components for section in table.sections)
    for runner in runners:
        section, suspects = runner.section, list(unexplained(table, runner.section))
        forces = [at for at in suspects if _second_load(runner, at)]
        rows = islice(cases, section.count if needs_rows else 0)
        agreeing = _check_components(table, runner, forces, rows, options)
        for at in (at for at in suspects if at not in agreeing):
            _check_column(table, runner, at)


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
        if names[at] and names[at] not in ours and not section.head.headings[at].by_hand:
            yield at


def _check_column(table: Table, runner: BlockRunner, at: int) -> None:
    section = runner.section
    title = section.titles[at]
    passing = f'pass it through with --map "{title}="'
    if load := _second_load(runner, at):
        read = [column.heading for column in section.columns if column.input is load]
        if not any(h.by_hand and h.match and h.match.input is load for h in section.head.headings):
            other = "'" + "', '".join(read) + "'" if read else f"the {load.name} that was given"
            raise PinjointError(
                f"column '{title}' is headed as {load.kind.noun}, but {other} would be checked "
                f'instead. To check this column, add --map "{title}={load.name}". '
                f"Otherwise {passing}."
            )
    elif field := _chosen_by(runner, at):
        raise PinjointError(
            f"column '{title}' has values of {field.name}, which would be "
            f'{_otherwise(field, runner)}. Read it with --map "{title}={field.name}", or {passing}.'
        )
    elif section.contents[at].has_number and not _names_cases(title):
        near = resembled(title, table, runner)
        if near and not near.choices:
            raise PinjointError(
                f"column '{title}' looks like {near.name}, which would be "
                f'{_otherwise(near, runner)}. Read it with --map "{title}={near.name}", '
                f"or {passing}."
            )


def _names_cases(title: str) -> bool:
    return words_of(title)[-1:] in (["case"], ["id"], ["no"])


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
        is_close = runner.names.resembles(section.titles[at], [field], hints=bool(field.choices))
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


def _check_components(
    table: Table, runner: BlockRunner, forces: list[int], rows: Rows, options: Options
) -> set[int]:
    """Return the passed-through forces that only restate the load, as its parts or its resultant.

    Raise a PinjointError if the components come to more than the column that is read.
    """
    section, system, decimal = runner.section, options.system, table.decimal
    headings, load = section.head.headings, runner.calculator.by_name.get("load")
    read = [column for column in section.columns if column.input is load]
    spare = [at for at in section.head.components if at in forces]
    wholes = [at for at in forces if at not in spare] if len(read) > 1 else []
    if not load or not read or not (spare or wholes):
        for _ in rows:
            pass
        return set()

    def as_load(at: int) -> Column:
        match = table.names.component(headings[at].title)
        match = match or Match(load, tuple(split_unit(headings[at].title)[1]), False)
        column = column_at(at, headings[at]._replace(match=match))
        return column if column.unit else read[0]._replace(position=at)

    parts = [as_load(at) for at in spare] + [
        c for c in read if c.position in section.head.components
    ]
    checked = resultant_reader(read, system, decimal, True)
    whole = resultant_reader(parts, system, decimal, True)
    others = {at: resultant_reader([as_load(at)], system, decimal, True) for at in wholes}
    agreeing = {*spare, *wholes}
    for line, cells in rows:
        used, resultant = _force(checked, cells), _force(whole, cells)
        if resultant > used * (1 + _AGREES):
            titles = [section.titles[at] for at in spare]
            maps = " ".join(f'--map "{title}="' for title in titles)
            undo = (
                "Leave out its --map"
                if len(parts) > len(spare)
                else f'Add --map "{read[0].heading}="'
            )
            raise PinjointError(
                f"column '{read[0].heading}' would be checked, but on {table.place_of(line)} the "
                f"resultant with '{', '.join(titles)}' is greater. {undo} to check the resultant, "
                f"or pass the components through with {maps}."
            )
        agreeing -= {at for at in others if _force(others[at], cells) > used * (1 + _AGREES)}
    return agreeing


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
