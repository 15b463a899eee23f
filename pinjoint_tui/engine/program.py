"""Running a calculator. Each sheet is compiled once, when it is first used."""

import math
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any, cast

from pinjoint_tui.engine import pruning, support, totals
from pinjoint_tui.engine.run import Run
from pinjoint_tui.engine.source import write_feed, write_sheet
from pinjoint_tui.engine.support import Program
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.formula import FUNCTIONS
from pinjoint_tui.model.parts import Part
from pinjoint_tui.units.kinds import System

_SUPPORT: dict[str, Any] = {
    "_INFINITY": math.inf,
    **{
        f"_{each.__name__}": each
        for each in (
            *(PinjointError, ArithmeticError, ValueError, TypeError, locals),
            *(support.look_up, support.unfinished, support.refuse, support.warn),
            *(support.incalculable, support.doubted),
            *(totals.carries, totals.unfactored, totals.weakest, totals.least_carried),
        )
    },
}


@cache
def whole(calculator: Calculator) -> Program:
    """Runs every line, on values that are already read."""
    return _compiled(calculator, pruning.whole(calculator))


@cache
def deciding(calculator: Calculator) -> Program:
    """Runs only the lines that can change a check or refuse an input."""
    return _compiled(calculator, pruning.deciding(calculator))


@cache
def only(
    calculator: Calculator, checks: frozenset[str], symbols: frozenset[str], warns: bool = False
) -> Program:
    """Runs only what these checks and symbols need."""
    return _compiled(calculator, pruning.only(calculator, checks, symbols, warns=warns))


@cache
def measuring(calculator: Calculator, symbols: frozenset[str]) -> Program:
    """Works out what it can of these symbols, and neither refuses nor misses an input."""
    lines = pruning.only(calculator, (), symbols, warns=False).lines
    return _compiled(calculator, pruning.Plan([line for line in lines if line.gives], [], False))


class _PartRunner:
    """Compiles a part when it first applies: most of a whole joint's never do."""

    def __init__(self, part: Part, warns: bool) -> None:
        self._part = part
        self._warns = warns and part.warns

    @cached_property
    def _feed(self) -> Callable[[Mapping[str, Any]], dict[str, Any]]:
        scope = dict(FUNCTIONS)
        exec(compile(write_feed(self._part), f"<{self._part.title}>", "exec"), scope)
        return cast(Callable[[Mapping[str, Any]], dict[str, Any]], scope["feed"])

    @cached_property
    def _program(self) -> Program:
        part = self._part
        checks, symbols = frozenset(part.check_names), frozenset(part.result_symbols)
        if checks or symbols:
            return only(part.calculator, checks, symbols, self._warns)
        return deciding(part.calculator)

    def __call__(self, run: Run, scope: Mapping[str, Any]) -> dict[str, Any]:
        return support.run_part(run, self._part, self._program, self._feed(scope))


def _compiled(calculator: Calculator, plan: pruning.Plan) -> Program:
    scope = FUNCTIONS | _SUPPORT
    for number, line in enumerate(plan.lines):
        scope[f"_line{number}"] = line
        if isinstance(line, Part):
            scope[f"_part{number}"] = _PartRunner(line, plan.warns)
    exec(compile(write_sheet(calculator, plan), f"<{calculator.name}>", "exec"), scope)
    sheet, defaults = scope["sheet"], calculator.defaults
    required = [each.name for each in plan.required]

    def rerun(given: Mapping[str, Any], system: System) -> Run:
        return deciding(calculator)(given, system)

    def program(given: Mapping[str, Any], system: System) -> Run:
        run = Run(calculator, given, system, rerun)
        try:
            answered = sheet(run, given, defaults(system))
        except InputError:
            if not run.required:  # or else the blank came first, and may be the cause
                raise
            answered = False
        if not answered:
            raise support.missing(run, required)
        return run

    return program
