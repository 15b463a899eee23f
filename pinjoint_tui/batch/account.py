"""An account of how a table was read. Every cell that could bear on the answer is used, or is
named here, or the table is refused."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pinjoint_tui.batch.cases import BlockRunner, Options
from pinjoint_tui.batch.cells import Cells, Formatted, filled, is_numeric, text_at
from pinjoint_tui.batch.columns import Column
from pinjoint_tui.batch.headings import split_brackets
from pinjoint_tui.batch.layout import misplaced
from pinjoint_tui.batch.output import own_headings
from pinjoint_tui.batch.settings import settings_in
from pinjoint_tui.batch.table import Table
from pinjoint_tui.errors import BadValueError, PinjointError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import LENGTH, System
from pinjoint_tui.units.showing import show
from pinjoint_tui.units.spellings import find_unit, spells_unit

_MOST_NAMED = 10
# A word that follows no number, and so may speak for a whole column.
_LONE_WORDS = re.compile(r"(?<![0-9] )(?<![\w/-])[^\W\d_]{2,}(?![\w/])").findall
_ALSO_WORDS = {"in", "bar", "bars", "pa", "te", "foot", "thou", "ins", "dan", "mn", "cv", "ps"}


def account(table: Table, runners: list[BlockRunner], options: Options) -> list[str]:
    """Raises a PinjointError where a notice would not be enough."""
    notices = list(table.source.notices)
    said: set[str] = set()
    for runner in runners:
        _refuse_stray_inputs(table, runner)
        _refuse_stray_units(table, runner, options.system)
        lines = [
            *_columns(table, runner, options),
            *_others(table, runner),
            *_fillers(runner, options),
        ]
        if not said.issuperset(lines):
            where = f"Under the headings on {table.place_of(runner.block.line)}:"
            notices += [where] * (len(runners) > 1) + list(dict.fromkeys(lines))
            said.update(lines)
    return notices + list(_rows(table))


def _columns(table: Table, runner: BlockRunner, options: Options) -> Iterator[str]:
    block = runner.block
    for column in block.head.columns:
        hidden = ", which is hidden," * (column.position in table.source.hidden_positions)
        unit = _unit_of(column, block.sample[1:], table, options.system)
        yield f"Column '{column.heading}'{hidden} is {column.input.name}{unit}."
        if (count := block.blanks[column]) > 0 and (
            filler := _filler(column.input, runner, options)
        ):
            yield f"Column '{column.heading}' is blank in {count:,} of the rows: {filler}."
    for each, setting in runner.settings.items():
        if (value := runner.values.get(each.symbol)) is not None:
            text = value if each.choices else show(value, each.kind, options.system, trim=True)
            yield f"From {table.place_of(setting.line)}, above the table: {each.name}={text}."


def _unit_of(column: Column, sample: list[Cells], table: Table, system: System) -> str:
    each = column.input
    if each.choices or not each.unit(system).symbol:
        return ""
    if column.unit:
        return f" [{column.unit.symbol}]"
    if column.unit_at and column.unit_needed:
        return f", in the unit that column {table.source.letter(column.unit_at)} gives"
    cells = [row[column.position] for row in sample if text_at(row, column.position)]
    words = dict.fromkeys(cell.words for cell in cells if isinstance(cell, Formatted))
    formats = f", in {' or '.join(words)} where its number format says so" * bool(words)
    return f"{formats}. A bare number is assumed to be in {each.unit(system).symbol}"


def _filler(each: Input, runner: BlockRunner, options: Options) -> str:
    if each in runner.settings:
        return "the value above the table is used there"
    if text := options.shared.get(each.name) or each.default_text(options.system):
        return f"{text} is used there, not the value above"
    return "it is left blank there, not taken from the row above" if each.optional else ""


def _others(table: Table, runner: BlockRunner) -> Iterator[str]:
    """The columns that are not inputs."""
    block, calculator = runner.block, table.names.calculator
    used = {at for column in block.head.columns for at in (column.position, column.unit_at)}
    ours = {split_brackets(title)[0] for title in ("row", *own_headings(calculator, "metric"))}
    cases = [
        row for row in block.sample[1:] if any(text_at(row, at) for at in used if at is not None)
    ]
    for at, title in enumerate(block.head.titles):
        if at in block.unheaded:
            yield f"Column {table.source.letter(at)} has no heading, and is passed through."
        if at in used or not title:
            continue
        meant = at in block.head.passed_by_hand or split_brackets(title)[0] in ours
        near = None if meant else _resembled(title, table, runner)
        if near and not near.choices and any(is_numeric(text_at(row, at)) for row in cases):
            raise PinjointError(
                f"column '{title}' looks like {near.name}, which would be "
                f'{_otherwise(near, runner)}. Read it with --map "{title}={near.name}", '
                f'or pass it through with --map "{title}=".'
            )
        hint = f" Did you mean {near.name}?" if near else ""
        newer = [field for field in runner.lacking if field.exact_heading]
        if not meant and (alike := table.names.resembles(title, newer)):
            hint += f' To read it as {alike.name}, add --map "{title}={alike.name}".'
        yield f"Column '{title}' is not an input, and is passed through.{hint}"


def _resembled(title: str, table: Table, runner: BlockRunner) -> Input | None:
    """By its words, or by its unit where the input would be made up."""
    calculator = table.names.calculator
    # An input is not wanted if it could only fill one that is given, as a gap does a span.
    wanted = runner.lacking
    spare = {s for each, s in calculator.supplied if each not in wanted and each.kind is LENGTH}
    lacking = [each for each in wanted if each not in spare and not each.exact_heading]
    made_up = [e for e in lacking if e.name in (*runner.borrowed, *calculator.needed_to_solve)]
    name, brackets = split_brackets(title)
    units = [*brackets, *re.split(r"[\s_,/]+", name)[1:][-1:]]
    by_unit = (e for e in made_up if not e.choices and any(spells_unit(u, e.kind) for u in units))
    return table.names.resembles(title, lacking) or next(by_unit, None)


def _otherwise(each: Input, runner: BlockRunner) -> str:
    if each.name in runner.borrowed:
        return "taken from the example"
    return "left at its default" if each.default else "left blank"


def _fillers(runner: BlockRunner, options: Options) -> Iterator[str]:
    if runner.borrowed:
        pairs = ", ".join(f"{name}={text}" for name, text in runner.borrowed.items())
        yield f"Not in the table, so taken from the example: {pairs}."
    lacking = [each for each in runner.lacking if each.name not in runner.borrowed]
    if defaults := [f"{e.name}={e.default_text(options.system)}" for e in lacking if e.default]:
        yield f"Defaults used: {', '.join(defaults)}."
    for each in lacking:
        if each.name in runner.calculator.needed_to_solve:
            yield f"No {each.name} is given, so each row is checked at the next standard size."


def _refuse_stray_inputs(table: Table, runner: BlockRunner) -> None:
    """A label and a number beside the table, or above it, that would not be used."""
    block, names = runner.block, table.names
    used = {column.position for column in block.head.columns}
    last = max(used, default=0)
    for offset, row in enumerate(block.sample):
        beside = row if offset == 0 else [c for at, c in enumerate(row) if at > last]
        for setting in settings_in(block.line + offset, beside, names, exact=offset > 0):
            if offset == 0 or setting.column.input in runner.lacking:
                raise misplaced(setting)
    for line, cells in table.layout.skipped.items():
        items = [cell for _, cell in filled(cells)]
        numbers = [at for at in used if is_numeric(text_at(cells, at))]
        if line < block.line and len(numbers) > 1 and line not in table.layout.totals:
            raise PinjointError(
                f"{table.place_of(line)} looks like a load case, but has no headings that name "
                "inputs. Give it the same headings as the rest, or remove it."
            )
        for label, value in pairwise(items):
            named = not is_numeric(label) and is_numeric(value) and len(str(label)) < 30
            lacking = [each for each in runner.lacking if not (each.choices or each.exact_heading)]
            if named and (near := names.resembles(str(label), lacking, hints=False)):
                raise PinjointError(
                    f"'{label}' on {table.place_of(line)} looks like {near.name}. Call it that, "
                    f"or add {near.name}=... to the command."
                )


def _refuse_stray_units(table: Table, runner: BlockRunner, system: System) -> None:
    """A title or a note such as "All loads in kN", where the loads would be taken in N."""
    block = runner.block
    for column in block.head.columns:
        each = column.input
        cells = [row[column.position] for row in block.sample[1:] if text_at(row, column.position)]
        bare = any(not isinstance(cell, Formatted) and each.is_bare(cell) for cell in cells)
        if each.choices or column.unit or column.unit_needed or not bare:
            continue
        for line, row in table.layout.skipped.items():
            for word in _LONE_WORDS(" ".join(str(cell) for _, cell in filled(row))):
                if word.casefold() not in _ALSO_WORDS and _is_another_unit(word, each, system):
                    raise PinjointError(
                        f"{table.place_of(line)} speaks of {word}, but column '{column.heading}' "
                        f"has no unit. Put one in its heading, or add "
                        f'--map "{column.heading}={each.name} [{word}]".'
                    )


def _is_another_unit(word: str, each: Input, system: System) -> bool:
    if not spells_unit(word, each.kind):
        return False
    try:
        return find_unit(word, each.kind).factor != each.unit(system).factor
    except BadValueError:
        return True  # an ambiguous one, such as tons


def _rows(table: Table) -> Iterator[str]:
    layout = table.layout
    notes = sorted(layout.skipped.keys() - {*layout.totals})
    for line in notes[:_MOST_NAMED]:
        text = ", ".join(str(cell).strip() for _, cell in filled(layout.skipped[line]))
        yield f"Not a load case, so skipped: {table.place_of(line)}, '{text[:50]}'."
    if notes[_MOST_NAMED:]:
        yield f"Also skipped: {_listed(table, notes[_MOST_NAMED:])}."
    if layout.totals:
        yield f"Skipped as the total of the rows above it: {_listed(table, layout.totals)}."
    if hidden := sorted(table.source.hidden_lines - layout.skipped.keys()):
        yield f"Hidden, and read all the same: {_listed(table, hidden)}."


def _listed(table: Table, lines: list[int]) -> str:
    more = len(lines) - _MOST_NAMED
    return ", ".join(map(table.place_of, lines[:_MOST_NAMED])) + f" and {more:,} more" * (more > 0)
