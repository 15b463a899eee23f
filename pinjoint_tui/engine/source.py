"""Writing a sheet out as one Python function. Only the package's own formulas come here.

Each symbol is a local variable, which is None while it has no value. The clevis begins:

    def sheet(_run, _given, _default):
        P = _given.get('P')
        K = _given.get('K', _default['K'])
        ...
        if F is None and K is not None and P is not None:
            _at = _line14
            F = P * K
"""

from collections.abc import Iterable, Iterator

from pinjoint_tui.engine.pruning import Plan
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.formula import GIVEN, Formula
from pinjoint_tui.model.parts import LeastCarried, Part, Weakest
from pinjoint_tui.model.sheet import Check, Line, Lookup, Refuse, Require, Step, Unchecked, Warn
from pinjoint_tui.model.totals import Carries, Unfactored

_START = """def sheet(_run, _given, _default):
 _get, _step, _ratios = _given.get, _run.steps.append, _run.ratios"""
_END = """ except _PinjointError:
  raise
 except (_ArithmeticError, _ValueError, _TypeError):
  _incalculable(_run, _at)
 _run.scope = _locals()"""


def write_sheet(calculator: Calculator, plan: Plan) -> str:
    """Line n of the plan must be `_line{n}` among the function's globals, and a part's own
    function `_part{n}`."""
    symbols = {*calculator.by_symbol, *(symbol for line in plan.lines for symbol in line.gives)}
    text = [
        _START,
        *(f" {line}" for line in _starting_values(calculator, sorted(symbols), plan.fed)),
    ]
    text += [" try:", "  pass"]
    answered = answered_here = _answered(calculator, plan)
    supplied = {each for each, _ in calculator.supplied}
    certain = _known(
        each.symbol for each in calculator.inputs if each.default and each not in supplied
    )
    for number, line in enumerate(plan.lines):
        if isinstance(line, Part) and answered_here is answered:
            text.append(f"  _answered = {answered}")  # no line after the first part fills an input
            answered_here = "_answered"
        conditions, body = _statement(line, number, calculator, answered_here)
        needed = [each for each in dict.fromkeys(conditions) if each not in certain]
        text.append(f"  if {' and '.join(needed) or True}:")
        text += (f"   {each}" for each in body)
    return "\n".join([*text, _END, f" return {answered}"])


def _starting_values(calculator: Calculator, symbols: list[str], fed: bool) -> Iterator[str]:
    defaults = {each.symbol for each in calculator.inputs if each.default}
    gettable = symbols if fed else list(calculator.by_symbol)
    yield " = ".join([*(symbol for symbol in symbols if symbol not in gettable), "_at = None"])
    for symbol in gettable:
        yield f"{symbol} = _get({symbol!r}{f', _default[{symbol!r}]' * (symbol in defaults)})"
    for each, supplier in calculator.supplied:
        if each.default:  # a default gives way to a material
            yield f"if {supplier.symbol!r} in _given: {each.symbol} = _get({each.symbol!r})"


def _answered(calculator: Calculator, plan: Plan) -> str:
    """The test of whether every required input has a value, or something that stands in."""
    tests = ["not _run.required"]
    for each in (each for each in plan.required if not each.default or each.filled_by):
        fillers = (s.symbol for s in calculator.steps if s.fills == each.name and s in plan.lines)
        tests.append(f"({' or '.join(_known(dict.fromkeys([each.symbol, *fillers])))})")
    return " and ".join(tests)


def _known(symbols: Iterable[str]) -> list[str]:
    return [f"{symbol} is not None" for symbol in symbols]


def _or_none(formula: Formula) -> str:
    if formula.needs <= {formula.text}:
        return f"({formula.source})"
    return f"(({formula.source}) if {' and '.join(_known(sorted(formula.needs)))} else None)"


def _statement(
    line: Line, number: int, calculator: Calculator, answered: str
) -> tuple[list[str], list[str]]:
    """The conditions under which a line runs, and what it then does."""
    this = f"_line{number}"
    when = [*_known(sorted(line.when.needs)), f"({line.when.source})"] if line.when else []
    if isinstance(line, Part):
        takes = [f"{ours} = _inner[{theirs!r}]" for theirs, ours in line.result_symbols.items()]
        return [answered, *when], [f"_inner = _part{number}(_run, _locals())", *takes]
    ready = _known(sorted(line.needs))
    match line:
        case Step(symbol=symbol):
            return [f"{symbol} is None", *ready, *when], [
                f"_at = {this}",
                f"{symbol} = {line.formula.source}",
                f"if not -_INFINITY < {symbol} < _INFINITY: raise _ValueError",
                "_step(_at)",
            ]
        case Lookup(symbol=symbol):
            arguments = ", ".join(line.using)
            return [f"{symbol} is None", *ready, *when], [
                f"{symbol} = _look_up(_run, {this}, {arguments})"
            ]
        case Check():
            at_best = ", ".join(_or_none(sides.ratio) for sides in line.at_best)
            return when, [
                f"if {' and '.join(ready) or not isinstance(line, Unchecked)}:",
                f" _at = {this}",
                f" _ratio = _ratios[_at] = {line.sides.ratio.source}",
                # A negative ratio comes from a negative capacity, and would read as a pass.
                " if not 0 <= _ratio < _INFINITY: raise _ValueError",
                *(
                    f" elif {_or_none(doubt.when)}: _doubted(_run, _at, _at.doubts[{index}])"
                    for index, doubt in enumerate(line.doubts)
                ),
                f"else: _unfinished(_run, {this}, {at_best})",
            ]
        case Refuse():
            return when, [f"_run.scope = _locals(); _refuse(_run, {this})"]
        case Warn():
            return when, [f"_run.scope = _locals(); _warn(_run, {this})"]
        case Require(name=name):
            blank = f"{calculator.by_name[name].symbol} is None"
            return [blank, *when], [f"_run.required += (({name!r}, {this}.cure),)"]
        case Unfactored(symbol=symbol):
            low = " or ".join(f"({each} is not None and {each} < 1)" for each in line.factors)
            return [f"({low})"], [f"_run.scope = _locals(); {symbol} = _unfactored(_run, {this})"]
        case Carries(symbol=symbol):
            uneven = _or_none(line.uneven)
            arguments = f"{line.load}, {uneven}, {line.floor or None}"
            return [answered, *ready], [f"{symbol} = _carries(_run, {this}, {arguments})"]
        case Weakest():
            return [answered], [
                f"{line.by_strength}, {line.worst_rule} = _weakest(_run, {this}, P)"
            ]
        case LeastCarried(symbol=symbol):
            return [answered], [f"{symbol} = _least_carried(_run, {this})"]
    raise TypeError(f"no way to run {line}")


def write_feed(part: Part) -> str:
    """A function from a sheet's symbols to those that the part's calculator is given."""
    text = ["def feed(_scope):", f" _fed, {GIVEN} = {{}}, _scope[{GIVEN!r}]"]
    text += (f" {symbol} = _scope[{symbol!r}]" for symbol in sorted(part.needs))
    for symbol, formula in part.feed.items():
        text.append(f" if (_value := {_or_none(formula)}) is not None: _fed[{symbol!r}] = _value")
    return "\n".join([*text, " return _fed"])
