"""Folding the rows of a file into blocks of load cases, each under its own headings."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, tee, zip_longest

from pinjoint_tui.batch.cells import HEADER_WITHIN, Cells, Items, Line, Rows, Source, filled
from pinjoint_tui.batch.head import Head, Heading, continued, read_head
from pinjoint_tui.batch.headings import Headings
from pinjoint_tui.batch.roles import Reading, Surroundings, classify, load_in
from pinjoint_tui.batch.settings import Setting, settings_in
from pinjoint_tui.errors import PinjointError

MAX_ROWS = 1_000_000
_MOST_OF_HEADINGS = 10_000  # rows of headings, units and settings
_ROWS_ABOVE = 3  # that can add to the headings
READINGS = list(Reading)
_CODES = {reading.name: code for code, reading in enumerate(READINGS)}


@dataclass(eq=False)
class Block:
    """The load cases under one set of headings."""

    line: int
    start: int  # the number of rows that come before its headings
    head: Head
    above: list[Line]  # the skipped rows that may add to its headings
    rows: list[Line]  # its headings, and the rows of units under them
    settings: list[Setting] = field(default_factory=list)
    sample: list[Line] = field(default_factory=list)  # its first load cases
    count: int = 0


class Layout:
    """Reads the whole file once. Of a row that is skipped, it keeps only how it was understood."""

    def __init__(self, source: Source, names: Headings, *, skips_totals: bool = True) -> None:
        self.blocks: list[Block] = []
        self.codes = bytearray()  # for each row, its place in READINGS
        self.leftovers: dict[int, Items] = {}  # by line, the unused cells of a row that is used
        self._names = names
        self._pending: list[tuple[int, Line]] = []  # rows of settings, by their place in `codes`
        self._fold(source, skips_totals)

    def _fold(self, source: Source, skips_totals: bool) -> None:
        """A row of headings or settings is taken for a note until a load case bears it out."""
        skipped: deque[Line] = deque(maxlen=_ROWS_ABOVE)
        block: Block | None = None
        above: Reading | None = None
        names, codes, previous, cases = self._names, self.codes, 0, 0
        marks: list[Reading] = []  # of the block's rows of headings
        part = whole = 0.0  # the loads since the last total, and all of them
        for row, below in _with_rows_below(source.rows()):
            line, cells = row
            above = above if line == previous + 1 else None
            sums = (part, whole) if skips_totals else ()
            if block:
                is_under = block.rows[-1][0] == previous
                around = Surroundings(block.head, block.count > 0, is_under, above, below, sums)
            else:
                around = Surroundings(None, False, False, above, below, sums)
            if skipped and not (above and above.role in ("title", "note")):
                skipped.clear()
            above = reading = classify(cells, around, names, source.letter)
            previous = line
            if block and reading is Reading.CASE:
                if not block.count:
                    self._confirm(block, marks)
                block.count, cases, self._pending = block.count + 1, cases + 1, []
                if block.count <= HEADER_WITHIN:
                    block.sample.append(row)
                if not math.isnan(load := load_in(cells, block.head)):
                    part, whole = part + load, whole + load
            elif reading.role == "heading":
                head = read_head(skipped, row, names, source.letter)
                block, part = Block(line, len(codes), head, list(skipped), [row]), 0.0
                marks, reading = [reading], Reading.NO_CASES
            elif block and reading is Reading.UNITS:
                block.head = continued(block.head, row, names) or block.head
                block.rows.append(row)
                marks, reading = [*marks, reading], Reading.NO_CASES
            elif reading is Reading.SETTING:
                self._pending.append((len(codes), row))
                reading = Reading.MISPLACED
            elif reading is Reading.TOTAL:
                part = 0.0
            elif block or len(codes) - len(self._pending) < HEADER_WITHIN - 1:
                skipped.append(row)
            else:
                return  # there are no headings near the top
            codes.append(_CODES[reading._name_])
            if cases > MAX_ROWS:
                raise PinjointError(f"it has over {MAX_ROWS:,} rows. Split it into smaller tables.")
            if len(self.leftovers) + len(self._pending) + len(marks) > _MOST_OF_HEADINGS:
                raise PinjointError(
                    f"it has over {_MOST_OF_HEADINGS:,} rows of headings and settings. "
                    "Keep the first of them."
                )

    def _confirm(self, block: Block, readings: list[Reading]) -> None:
        """Take the block's headings as such, and the settings above them."""
        block.settings = self._inherited(block)
        for index, reading in enumerate(readings, block.start):
            self._relabel(index, reading)
        for index in range(block.start - len(block.above), block.start):
            if READINGS[self.codes[index]] is Reading.BLANK_CASE:
                self._relabel(index, Reading.TITLE)
        taken = {cell for heading in block.head.headings for cell in heading.taken}
        for line, cells in (*block.above, *block.rows):
            unused = (item for item in filled(cells) if (line, str(item[1]).strip()) not in taken)
            self.leftovers[line] = list(unused)
        for index, (line, cells) in (row for row in self._pending if row[0] < block.start):
            self._relabel(index, Reading.SETTING)
            found = settings_in(line, cells, self._names)
            used = {at for setting in found for at in setting.positions}
            self.leftovers[line] = [item for item in filled(cells) if item[0] not in used]
            block.settings += found
        self.blocks.append(block)

    def _inherited(self, block: Block) -> list[Setting]:
        """Settings hold until they are set again. One row under other headings is settings too."""
        if not self.blocks:
            return []
        before = self.blocks[-1]
        inputs, settings = before.head.inputs, list({s.input: s for s in before.settings}.values())
        if before.count > 1 or {*inputs.values()} & {*block.head.inputs.values()}:
            return settings
        if before.head.components:  # one force from its components cannot be a setting
            return settings
        self.blocks.pop()
        own = range(before.start, before.start + len(before.rows))
        for index in (*own, self.codes.rindex(_CODES["CASE"])):
            self._relabel(index, Reading.SETTINGS_TABLE)
        line, cells = before.sample[0]
        unused = self.leftovers[line] = []
        pairs = zip_longest(before.head.headings, cells)
        for at, (heading, cell) in enumerate((h or Heading(""), c) for h, c in pairs):
            value = "" if cell is None else cell
            if at in inputs and heading.match:
                units = (*heading.match.brackets, *heading.units)
                settings.append(Setting(line, heading.title, inputs[at], units, [value]))
            elif text := f"{heading.title}: {value}".strip(": "):
                unused.append((at, text))
        return settings

    def _relabel(self, index: int, reading: Reading) -> None:
        self.codes[index] = _CODES[reading.name]

    def readings(self) -> Iterator[Reading]:
        return map(READINGS.__getitem__, self.codes)

    def has(self, reading: Reading) -> bool:
        return _CODES[reading.name] in self.codes


def _with_rows_below(rows: Rows) -> Iterator[tuple[Line, list[Cells]]]:
    end: Line = (0, ())
    own, first, second = tee(chain(rows, [end, end]), 3)
    next(first), next(second), next(second)
    for row, (line, cells), (later, more) in zip(own, first, second, strict=False):
        yield row, [] if line != row[0] + 1 else [cells, more] if later == line + 1 else [cells]
