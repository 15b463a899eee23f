"""The results of a table as rows, and writing those as CSV or JSON Lines."""

import json
import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from pinjoint_tui.batch.cases import NO_LOAD, Case, Options
from pinjoint_tui.display.charset import printable, to_ascii
from pinjoint_tui.engine.result import result_of
from pinjoint_tui.engine.run import Run
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.saving import Writable
from pinjoint_tui.units.kinds import System

Write = Callable[[Case], None]

_SIGNED_NUMBER = re.compile(r"[-+][0-9.,]+(?:[eE][-+]?[0-9]+)?").fullmatch
_NEEDS_QUOTES = re.compile('[",\n]').search
_PLAIN = re.compile(r"[A-Za-z0-9 ._/]*").fullmatch
_LEANINGS = {"up": 1, "nearest": 0, "down": -1}
_FORMULA_STARTS = frozenset("=+-@＝＋－＠")


def own_headings(calculator: Calculator, system: System) -> list[str]:
    headings = ["verdict", "utilization", "governing"]
    for name, step in calculator.results.items():
        unit = to_ascii(step.kind.bare.of(system).symbol.replace("·", "*"))
        headings.append(f"{name} [{unit}]" if unit else name)
    headings += [f"{name}_utilization" for name in calculator.check_names]
    return [*headings, "not_checked", "depends_on", "warnings", "error"]


class ResultColumns:
    """The columns that follow the table's own."""

    def __init__(self, calculator: Calculator, theirs: Sequence[str], options: Options) -> None:
        system = options.system
        results = calculator.results.values()
        self.symbols = [(step.symbol, step.kind.bare.of(system).factor) for step in results]
        # +1 for a result that must not be rounded down, and -1 for one that must not be rounded up.
        self.leanings = [_LEANINGS[step.rounding] for step in results]
        names = calculator.check_names
        self.places = {check: names.index(check.name) for check in calculator.checks}
        self.checks = len(names)
        self._options = options
        ours = own_headings(calculator, system)
        self._blanks = [None] * (len(ours) - 3)
        self.extras = ["from_example"] if options.example else []
        self.extras += ["missing"] if options.partial else []
        ours += self.extras
        # A table that was run before has old verdicts in it, which must not pass for new ones.
        taken = {heading.casefold() for heading in ("row", *ours)}
        renamed = [f"input_{title}" if title.casefold() in taken else title for title in theirs]
        self.headings = ["row", *renamed, *ours]
        self.theirs = len(theirs)

    def cells(self, case: Case) -> list[str | float | None]:
        run = case.run
        if run is None:
            warning = "" if case.error else NO_LOAD
            return [case.verdict, *self._blanks, warning, case.error, *[""] * len(self.extras)]
        verdict, utilization, governing = run.outcome()
        ratios: list[float | None] = [None] * self.checks
        for check, ratio in run.ratios.items():
            ratios[self.places[check]] = ratio
        results = [(value := run.scope.get(s)) and value / factor for s, factor in self.symbols]
        name = governing.name if governing else ""
        return [verdict, utilization, name, *results, *ratios, *self.remarks(run)]

    def remarks(self, run: Run) -> list[str]:
        unchecked = " ".join([check.name for check in run.unchecked])
        guessed = " ".join([dependence.name for dependence in run.depends_on])
        remarks = [unchecked, guessed, " ".join(run.warnings), ""]
        if self._options.example:
            remarks.append(" ".join(n for n in run.calculator.by_name if n in run.from_example))
        if self._options.partial:
            remarks.append(" ".join(run.missing.names if run.missing else ()))
        return remarks


def as_text(cell: object) -> str:
    """With nothing that could drive a terminal or split a row, and with an apostrophe before
    anything that a spreadsheet would run as a formula."""
    text = cell if type(cell) is str else _spelt(cell)
    if not text.isprintable():
        text = "\n".join(map(printable, text.replace("\r\n", "\n").split("\n")))
    return "'" + text if text.lstrip()[:1] in _FORMULA_STARTS and not _SIGNED_NUMBER(text) else text


def _spelt(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g} {getattr(cell, 'words', '').strip('%Øø⌀∅ ')}".strip()
    return str(cell)


def _field(cell: object) -> str:
    text = "" if cell is None else as_text(cell)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES(text) else text


def _towards(value: float, leaning: int) -> str:
    """Return nine figures, rounded to the safe side, so that a capacity passes if typed back in."""
    text = f"{value:.9g}"
    if (value - float(text)) * leaning > 1e-13 * value:
        return f"{value * (1 + 5e-9 * leaning):.9g}"
    return text


def csv_writer(sink: Writable, columns: ResultColumns) -> Write:
    """Rows are joined here, since the csv module takes as long over one as its calculation does."""
    write, width, places = sink.write, columns.theirs, columns.places
    results = [(*pair, lean) for pair, lean in zip(columns.symbols, columns.leanings, strict=True)]
    write(",".join(map(_field, columns.headings)) + "\n")
    no_ratios = [""] * columns.checks

    def write_case(case: Case) -> None:
        cells: Sequence[Any] = case.cells
        try:
            is_plain = _PLAIN("".join(cells))
        except TypeError:  # a workbook's numbers
            is_plain = None
        row = [str(case.row), *(cells if is_plain else map(_field, cells))]
        row += [""] * (width - len(cells))
        run = case.run
        if run is None:
            write(",".join([*row, *map(_field, columns.cells(case))]) + "\n")
            return
        verdict, utilization, governing = run.outcome()
        row += (verdict, "" if utilization is None else repr(utilization))
        row.append(governing.name if governing else "")
        scope, ratios = run.scope, no_ratios.copy()
        row += [
            ""
            if (v := scope.get(s)) is None
            else _towards(v / f, lean)
            if lean
            else "%.9g" % (v / f)
            for s, f, lean in results
        ]
        for check, ratio in run.ratios.items():
            ratios[places[check]] = repr(ratio)
        row += ratios
        remarked = run.unchecked or run.warnings or columns.extras
        row += map(_field, columns.remarks(run)) if remarked else ("", "", "", "")
        write(",".join(row) + "\n")

    return write_case


def json_writer(sink: Writable, headings: Sequence[str], used: set[int]) -> Write:
    others, seen = [], Counter[str]()
    for at, heading in enumerate(headings):
        if heading and at not in used:
            seen[heading] += 1
            others.append((at, heading + f" ({seen[heading]})" * (seen[heading] > 1)))

    def write_case(case: Case) -> None:
        found: dict[str, object] = {"verdict": "unchecked", "warnings": [NO_LOAD]}
        if case.run or case.error:
            found = result_of(case.run).to_dict() if case.run else {"error": case.error}
        if others:
            found["columns"] = {name: case.cells[at] for at, name in others if at < len(case.cells)}
        sink.write(json.dumps({"row": case.row} | found, default=str) + "\n")

    return write_case
