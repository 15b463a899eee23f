"""Running a calculator over each row of a table."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from pinjoint_tui.batch.cells import Cells, Rows, filled, text_at
from pinjoint_tui.batch.layout import Block
from pinjoint_tui.batch.table import Table
from pinjoint_tui.batch.values import NoLoadError, Reader, own_unit, plain_range, reader
from pinjoint_tui.engine.cautions import almost_unloaded, is_almost_unloaded, overrides
from pinjoint_tui.engine.example import borrow
from pinjoint_tui.engine.findings import conclude
from pinjoint_tui.engine.program import whole
from pinjoint_tui.engine.run import Run
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import System, Unit

_Reading = tuple[str, int, float, float, float, Reader]
NO_LOAD = "There is no load, so nothing was checked."


class Case(NamedTuple):
    """`row` counts load cases from 1, and `line` is the place in the file. A case with neither a
    run nor an error has no load."""

    row: int
    line: int
    cells: Cells
    run: Run | None
    error: str = ""

    @property
    def verdict(self) -> str:
        return self.run.outcome()[0] if self.run else "error" if self.error else "unchecked"

    @property
    def word(self) -> str:
        """The verdict as a person reads it, in lower case."""
        if not self.run:
            return self.verdict
        verdict = self.run.outcome()[0]
        if verdict != "fail" and self.run.missing:
            return "incomplete"
        return "depends" if self.run.depends_on else verdict


class Options(NamedTuple):
    shared: Mapping[str, str]  # fills the inputs that have no column, or a blank cell
    system: System
    example: bool = False
    magnitudes: bool = False
    partial: bool = False


class BlockRunner:
    """Whatever holds for the whole block is read, and checked, at once."""

    def __init__(self, table: Table, block: Block, options: Options) -> None:
        self.block = block
        self._table = table
        self._options = options
        self.calculator = calculator = table.names.calculator
        self._columns = {column.input: column for column in block.head.columns}
        self.settings = {setting.column.input: setting for setting in block.settings}
        given = {each.name: "from the table" for each in (*self._columns, *self.settings)}
        # The example fills missing columns only: in a blank cell it would pass for a real case.
        given = dict(options.shared) | given
        self.borrowed = borrow(calculator, given, options.system) if options.example else {}
        self.lacking = [each for each in calculator.inputs if each.name not in given]
        self._base, self._warnings = calculator.read(
            self.borrowed | dict(options.shared), options.system
        )
        self.values = self._read_settings()
        self._base |= self.values

    def _read_settings(self) -> dict[str, Any]:
        values = {}
        for each, (line, column, cells, _) in self.settings.items():
            try:
                value, warning = reader(column, self._options.system, self._table.decimal, False)(
                    cells
                )
            except InputError as error:
                raise PinjointError(f"line {line}: {error}") from None
            if value is None:
                continue
            if self._base.get(each.symbol, value) != value:
                raise PinjointError(
                    f"line {line} gives another {each.name} than the command does. Keep one."
                )
            values[each.symbol] = value
            self._warnings += [warning] * bool(warning)
        return values

    def cases(self, rows: Rows, first_row: int) -> Iterator[Case]:
        options, table = self._options, self._table
        system, decimal = options.system, table.decimal
        readers = [
            (
                each.symbol,
                column.position,
                *plain_range(column, system, decimal),
                reader(column, system, decimal, options.magnitudes),
            )
            for each, column in self._columns.items()
        ]
        from_example, width = frozenset(self.borrowed), len(self.block.head.titles)
        program, base = whole(self.calculator, options.partial), self._base
        given = {*base, *(each.symbol for each in self._columns)}
        may_override = any(supplier.symbol in given for _, supplier in self.calculator.supplied)
        unused_by_path: dict[object, Sequence[Input]] = {}
        places = table.places(self.block)
        in_place = places == list(range(width))
        for row, (line, cells) in enumerate(rows, first_row):
            shown = cells if in_place else _moved(cells, places, len(table.headings))
            if len(cells) > width:
                shown = shown[:width] if in_place else shown
                if extra := filled(cells[width:]):
                    letter = table.source.letter(width + extra[0][0])
                    cure = "Look for a comma inside a number, or add the missing heading."
                    yield Case(row, line, shown, None, f"column {letter} has no heading. {cure}")
                    continue
            values, warnings = base.copy(), self._warnings.copy()
            try:
                _read_row(cells, readers, values, warnings)
                run = program(values, system)
            except NoLoadError:
                yield Case(row, line, shown, None)
            except InputError as error:
                yield Case(row, line, shown, None, self._explained(error))
            else:
                run.from_example = from_example
                if may_override:
                    warnings += overrides(run)
                if is_almost_unloaded(run):
                    warnings[:0] = almost_unloaded(run, partial(self._assumed_unit, cells))
                run.warnings[:0] = warnings
                # Rows that took the same steps use the same inputs, so only the first is traced.
                path = (*values, *run.steps, *run.ratios, *run.at_best)
                conclude(run, unused_by_path.get(path))
                unused_by_path[path] = run.unused
                yield Case(row, line, shown, run)

    def _explained(self, error: InputError) -> str:
        column = self._columns.get(self.calculator.by_name[error.name])
        if not column:
            return str(error)
        return (
            f"column {error}"
            if column.heading == error.name
            else f"column '{column.heading}', {error}"
        )

    def _assumed_unit(self, cells: Cells, each: Input) -> Unit | None:
        column = self._columns.get(each)
        if each in self.settings and not (column and text_at(cells, column.position)):
            _, column, cells, _ = self.settings[each]
        if column and text_at(cells, column.position):
            bare = each.is_bare(cells[column.position]) and not own_unit(column, cells)
        else:
            bare = each.is_bare(self._options.shared.get(each.name, ""))
        return each.unit(self._options.system) if bare else None


def _read_row(
    cells: Sequence[Any], readers: list[_Reading], values: dict[str, Any], warnings: list[str]
) -> None:
    for symbol, position, factor, low, high, read in readers:
        try:
            cell = cells[position]
            # Python would read 1_0, and 1.250 may be thousands: those are for the full reader.
            if type(cell) is float or (
                type(cell) is str and "_" not in cell and cell.strip()[-4:-3] != "."
            ):
                value = float(cell) * factor
                if low <= value <= high:
                    values[symbol] = value
                    continue
        except (IndexError, ValueError):
            pass  # it is no plain number
        value, warning = read(cells)
        if value is not None:
            values[symbol] = value
        if warning:
            warnings.append(warning)


def _moved(cells: Cells, places: list[int], width: int) -> Cells:
    moved: list[object] = [""] * width
    for place, cell in zip(places, cells, strict=False):
        moved[place] = cell
    return moved


def run_cases(table: Table, runners: list[BlockRunner]) -> Iterator[Case]:
    first_row = 1
    for runner, (block, rows) in zip(runners, table.rows(), strict=True):
        yield from runner.cases(rows, first_row)
        first_row += block.count
