"""Folding the rows of a file into blocks of load cases, each under its own headings."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from pinjoint_tui.batch.cells import HEADER_WITHIN, Cells, Items, Line, Rows, Source, filled
from pinjoint_tui.batch.head import Head, Heading, continued, read_head
from pinjoint_tui.batch.headings import Headings
from pinjoint_tui.batch.roles import Reading, Surroundings, classify, is_plain_case, load_in
from pinjoint_tui.batch.settings import Setting, settings_in
from pinjoint_tui.errors import PinjointError

MAX_ROWS = 1_000_000
_MOST_KEPT = 10_000  # rows of headings, units and settings
_ROWS_ABOVE = 3  # that can add to the headings
READINGS = list(Reading)
_CODES = {reading.name: code for code, reading in enumerate(READINGS)}
_CASE = _CODES[Reading.CASE.name]


@dataclass(eq=False)
class Block:
    """The load cases under one set of headings."""

    line: int
    start: int  # the number of rows that come before its headings
    head: Head
    above: list[Line]  # the skipped rows that may add to its headings
    rows: list[Line]  # its headings, and the rows of units under them
    readings: list[Reading]  # of those rows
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
        self._block: Block | None = None  # under the last row of headings
        self._cases = 0
        self._subtotal = self._total = 0.0  # of the loads
        self._fold(source, skips_totals)

    def _fold(self, source: Source, skips_totals: bool) -> None:
        rows, names = _Rows(source.rows()), self._names
        skipped: deque[Line] = deque(maxlen=_ROWS_ABOVE)
        reading: Reading | None = None
        previous, case = 0, Reading.CASE  # looking up a member of an enum is slow
        while row := rows.take():
            (line, cells), block = row, self._block
            above = reading if line == previous + 1 else None
            if block and above is case and is_plain_case(cells, block.head, names):
                self._add_case(block, row)
            else:
                if not (above and above.role in ("title", "note")):
                    skipped.clear()
                around = Surroundings(
                    block.head if block else None,
                    has_cases=bool(block and block.count),
                    is_under_head=bool(block and block.rows[-1][0] == previous),
                    above=above,
                    below=rows.below(line),
                    sums=(self._subtotal, self._total) if skips_totals else (),
                )
                reading = classify(cells, around, names, source.letter)
                if not block and len(self.codes) - len(self._pending) >= HEADER_WITHIN:
                    return  # there are no headings near the top
                self._add(reading, row, skipped, source)
            previous = line

    def _add(self, reading: Reading, row: Line, skipped: deque[Line], source: Source) -> None:
        """A row of headings or settings is recorded as idle until a load case bears it out."""
        block = self._block
        if block and reading is Reading.CASE:
            if not block.count:
                self._confirm(block)
            self._pending = []
            self._add_case(block, row)
            return
        if reading.role == "heading":
            head = read_head(skipped, row, self._names, source.letter)
            self._block = Block(row[0], len(self.codes), head, list(skipped), [row], [reading])
            self._subtotal, reading = 0.0, Reading.NO_CASES
        elif block and reading is Reading.UNITS:
            block.head = continued(block.head, row, self._names) or block.head
            block.rows.append(row)
            block.readings.append(reading)
            reading = Reading.NO_CASES
        elif reading is Reading.SETTING:
            self._pending.append((len(self.codes), row))
            reading = Reading.MISPLACED
        elif reading is Reading.TOTAL:
            self._subtotal = 0.0
        else:
            skipped.append(row)
        self.codes.append(_CODES[reading.name])
        if len(self.leftovers) + len(self._pending) + len(block.rows if block else ()) > _MOST_KEPT:
            raise PinjointError(
                f"it has over {_MOST_KEPT:,} rows of headings and settings. Keep the first of them."
            )

    def _add_case(self, block: Block, row: Line) -> None:
        block.count += 1
        self._cases += 1
        self.codes.append(_CASE)
        if block.count <= HEADER_WITHIN:
            block.sample.append(row)
        if not math.isnan(load := load_in(row[1], block.head)):
            self._subtotal += load
            self._total += load
        if self._cases > MAX_ROWS:
            raise PinjointError(f"it has over {MAX_ROWS:,} rows. Split it into smaller tables.")

    def _confirm(self, block: Block) -> None:
        """Take the block's headings as such, and the settings above them."""
        block.settings = self._inherited(block)
        for index, reading in enumerate(block.readings, block.start):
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
        for index in (*own, self.codes.rindex(_CASE)):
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


class _Rows:
    """The rows of a file, with a way to look ahead."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._ahead: deque[Line] = deque()

    def take(self) -> Line | None:
        return self._ahead.popleft() if self._ahead else next(self._rows, None)

    def below(self, line: int) -> list[Cells]:
        """Return the next two rows, as far as a blank line."""
        self._ahead += islice(self._rows, 2 - len(self._ahead))
        return [cells for at, (found, cells) in enumerate(self._ahead, line + 1) if found == at]
