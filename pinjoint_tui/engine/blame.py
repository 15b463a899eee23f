"""Naming the user's input that lies behind an error or an unfinished check, even inside a part."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from pinjoint_tui.engine.run import RefusalError, Run
from pinjoint_tui.engine.trace import MISSING, Trace
from pinjoint_tui.errors import InputError, MissingInputError
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.formula import SPACE_MARK
from pinjoint_tui.model.graph import symbols_behind
from pinjoint_tui.model.messages import Require
from pinjoint_tui.model.sheet import Copy, Line, Lookup, Step


def _feeds(lines: Sequence[Line], symbol: str) -> list[Copy]:
    return [n for n in lines if isinstance(n, Copy) and n.is_input and n.symbol == symbol]


def fed_from(lines: Sequence[Line], symbols: Iterable[str]) -> set[str]:
    """Return the outermost symbols that these inputs of a part are fed from."""
    found = set()
    for symbol in symbols:
        sources = {source for feed in _feeds(lines, symbol) for source in feed.uses}
        found |= fed_from(lines, sources) if sources else {symbol}
    return found


@lru_cache(maxsize=256)
def _origins(lines: tuple[Line, ...], symbol: str) -> tuple[Collection[str], Collection[str]]:
    """Return what feeds a part's input, and all that is behind that. A search asks many times."""
    sources = fed_from(lines, [symbol])
    return sources, symbols_behind(lines, sources, conditions=False)


def input_at_fault(run: Run, name: str, line: Line, *, is_blank: bool = False) -> str:
    """Return our name for an input that a line names: the input that fed it, if it is a part's."""
    if not line.place.space:
        return name
    calculator = run.calculator
    sources, symbols = _origins(tuple(run.lines), calculator.symbol_of(name, line))
    behind = calculator.names_of(symbols)
    if is_blank and name in behind:
        return name
    given = [other for other in behind if calculator.by_name[other].symbol in run.given]
    return [*calculator.names_of(sources), *given[::-1], *behind, calculator.inputs[0].name][0]


def explained(refusal: RefusalError, run: Run, partial: bool = False) -> InputError:
    """Return the error to report for a run that stopped at a refusal."""
    line = refusal.line
    if run.required or line.place.space:
        # The run stopped before it could ask for the form's required inputs, which come first.
        values, calculator = run.scope, run.calculator
        run.required += [
            other
            for other in calculator.requirements
            if values.get(calculator.symbol_of(other.name, other)) is None
            if other.when and other.when(values)
        ]
    # The blank came first, and may be the cause. A partial run accepts blanks unless they are.
    if run.required and not (partial and _is_sure(line, run)):
        return missing(run)
    if isinstance(line, Step | Check):  # it could not be calculated, and names our input already
        return refusal
    return RefusalError(input_at_fault(run, refusal.name, line), refusal.reason, line)


def trace_with_missing(run: Run) -> Trace:
    """Return a trace that marks whatever the missing inputs would change."""
    return Trace(run, [run.calculator.symbol_of(n.name, n) for n in run.required if not n.waits])


def _is_sure(line: Line, run: Run) -> bool:
    trace = trace_with_missing(run)
    return not any(MISSING in trace.of_symbol(symbol) for symbol in line.mentions)


def missing(run: Run) -> MissingInputError:
    """Return the error for the blank inputs. A part's are named only if the sheet has none."""

    def rank(line: Require) -> tuple[int, bool]:
        return line.place.space.count(SPACE_MARK), line.waits

    first_rank = min(map(rank, run.required))
    cures: dict[str, str] = {}
    for line in (line for line in run.required if rank(line) == first_rank):
        cures.setdefault(input_at_fault(run, line.name, line, is_blank=True), line.cure)
    first, *others = cures
    return MissingInputError(first, f"is missing. {cures[first]}", tuple(others))


def blank_inputs_of(run: Run, check: Check) -> list[str]:
    """Return the names of the blank inputs that keep a check from running."""
    calculator, values = run.calculator, run.scope
    if check.asks_for and not check.place.space:
        return [check.asks_for]
    # Of several ways to a symbol, the last is the one that asks least. A part's input has one way.
    ways = {
        line.symbol: line.needs
        for line in run.lines
        if isinstance(line, Step | Lookup) and (not line.when or line.when(values))
    }
    places = {line.place.space: line.place.inputs for line in run.lines if line.place.space}
    for space, inputs in places.items():
        ways |= {space + field.symbol: frozenset() for field in inputs.values()}
    ways |= {n.symbol: n.needs for n in run.lines if isinstance(n, Copy) and n.is_input}
    asked = [calculator.symbol_of(check.asks_for, check)] if check.asks_for else []
    blank, pending = set(), asked or list(check.sides.ratio.needs)
    while pending:
        symbol = pending.pop()
        if symbol not in blank and values.get(symbol) is None:
            blank.add(symbol)
            pending.extend(() if symbol in calculator.by_symbol else ways.get(symbol, ()))
    return calculator.names_of(blank)
