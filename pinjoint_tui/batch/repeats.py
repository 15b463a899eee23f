"""Writing CSV quickly, for the rows that go through the sheet just as an earlier row did.

Every other row is run whole. The tests hold the two ways equal, byte for byte.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

from pinjoint_tui.batch.cases import BlockRunner, Case
from pinjoint_tui.batch.output import CsvWriter, ResultColumns, csv_field, towards
from pinjoint_tui.batch.roles import Reading
from pinjoint_tui.batch.table import Table
from pinjoint_tui.batch.tally import Tally
from pinjoint_tui.engine.cautions import ALMOST_UNLOADED, is_almost_unloaded
from pinjoint_tui.engine.run import PASS_LIMIT, Run
from pinjoint_tui.engine.shortcut import Shortcut, shortcut

WORTH_REPEATING = 25  # rows that must go the same way, since writing a shortcut takes as long
_MOST_SHORTCUTS = 48  # in one section
_MOST_COUNTED = 2000  # different ways


# From a row's values and the start of its output, to its line of CSV and its rank among the cases.
_RowFunction = Callable[[dict[str, Any], str], tuple[str, tuple[bool, bool, float]] | None]


class _Pattern:
    """The rows that are like one run."""

    def __init__(self, run: Run, quick: Shortcut, columns: ResultColumns) -> None:
        self.run = run
        self.counts = [0, 0]  # of passes and of failures
        remarks = ",".join(map(csv_field, columns.remarks(run)))
        ending, fields = _verdict(quick), ["_start", "_verdict", "_utilization", "_name"]
        for (symbol, factor), leaning in zip(columns.symbols, columns.leanings, strict=True):
            fields.append(f"_field{len(fields)}")
            if symbol not in quick.varying:
                value = run.scope.get(symbol)
                text = "" if value is None else towards(value / factor, leaning)
                ending.append(f"{fields[-1]} = {text!r}")
            elif leaning:
                ending.append(f"{fields[-1]} = _towards({symbol} / {factor!r}, {leaning})")
            else:
                fields[-1] = f"{symbol} / {factor!r}:.9g"
        texts = {columns.places[check]: f"{{_text{at}}}" for at, check in enumerate(quick.ratios)}
        gaps = [f"{{{field}}}" for field in fields] + [
            texts.get(n, "") for n in range(columns.checks)
        ]
        ending.append(f'return f"{",".join(gaps)},{{_remarks}}", (_fails, False, _governing)')
        title = f"{run.calculator.name} shortcut"
        self.function: _RowFunction = quick.function(
            title, "_start", ending, _towards=towards, _remarks=remarks + "\n", _repr=repr
        )


def _verdict(quick: Shortcut) -> list[str]:
    """Return the statements that do the work of `Run.outcome` for these checks."""
    checks = [
        (f"_text{at}", check, ratio) for at, (check, ratio) in enumerate(quick.ratios.items())
    ]
    statements = [
        f"if 0 < {quick.loading} < {ALMOST_UNLOADED!r}: return None",
        *(f"{text} = _repr({ratio})" for text, _, ratio in checks),
        "_governing, _name, _utilization = -1.0, '', ''",
    ]
    statements += [
        f"if {ratio} > _governing: "
        f"_governing, _name, _utilization = {ratio}, {check.name!r}, {text}"
        for text, check, ratio in checks
        if not check.rule
    ]
    statements += [
        f"_worst = max(0.0, {', '.join(quick.ratios.values())})",
        f"_fails = _worst > {PASS_LIMIT!r}",
        "_verdict = 'fail' if _fails else 'pass'",
        "if not _fails: _governing = max(_governing, 0)",
        *(
            f"elif {ratio} == _worst: _governing, _name = _worst, {check.name!r}"
            for _, check, ratio in checks
        ),
    ]
    return statements


class _Repeater:
    """Learns the shortcuts of one section as it goes."""

    def __init__(self, runner: BlockRunner, columns: ResultColumns) -> None:
        self._runner, self._columns = runner, columns
        fields = [column.input for column in runner.section.columns]
        self._numbers = {field.symbol for field in fields if not field.choices}
        self._choices = [field.symbol for field in fields if field.choices]
        self._seen: Counter[object] = Counter()
        self.patterns: dict[object, list[_Pattern]] = {}

    def key(self, values: dict[str, Any], warnings: list[str]) -> object:
        """Return what must be the same in the rows of one shortcut, apart from the path."""
        return (*values, *map(str, map(values.get, self._choices)), *warnings)

    def learn(self, key: object, run: Run) -> None:
        is_full = sum(map(len, self.patterns.values())) >= _MOST_SHORTCUTS
        if is_full or is_almost_unloaded(run) or self._columns.has_resultant:
            return
        if len(self._seen) > _MOST_COUNTED:
            self._seen.clear()
        way = (key, run.outcome()[0] if run.guesses else "", *run.steps, *run.ratios, *run.warnings)
        self._seen[way] += 1
        varying = sorted(self._numbers & run.given.keys())
        if self._seen[way] != WORTH_REPEATING or self._overrides(run, varying):
            return
        if quick := shortcut(run, varying):
            self.patterns.setdefault(key, []).append(_Pattern(run, quick, self._columns))

    def _overrides(self, run: Run, varying: list[str]) -> bool:
        """Return whether a warning about an overridden value would quote a number that varies."""
        pairs = ({field.symbol, supplier.symbol} for field, supplier in run.calculator.supplied)
        return any(pair <= run.given.keys() and not pair.isdisjoint(varying) for pair in pairs)


def write_rows(
    table: Table, runners: Sequence[BlockRunner], writer: CsvWriter, tally: Tally
) -> Iterator[Case | None]:
    """Write and count each row that a shortcut answers, and yield None for it.

    Yield every other row as a case, for the caller to write and count.
    """
    rows = enumerate(table.rows(Reading.CASE), 1)
    for runner in runners:
        repeater = _Repeater(runner, writer.columns)
        for row, (line, cells) in islice(rows, runner.section.count):
            if isinstance(read := runner.read(row, line, cells), Case):
                yield read
                continue
            key = repeater.key(*read)
            for pattern in repeater.patterns.get(key, ()):
                if answer := pattern.function(read[0], writer.start(row, runner.shown(cells))):
                    text, rank = answer
                    writer.write(text)
                    pattern.counts[rank[0]] += 1
                    if rank > tally.worst_rank:
                        tally.set_worst(rank, partial(runner.case, row, line, cells))
                    yield None
                    break
            else:
                case = runner.run(row, line, cells, *read)
                if case.run:
                    repeater.learn(key, case.run)
                yield case
        for pattern in (p for patterns in repeater.patterns.values() for p in patterns):
            tally.add_repeats(pattern.run, *pattern.counts)
