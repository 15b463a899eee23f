"""Which symbols each value and each check of a finished run depended on.

A value depends on the symbols in its formula, and on whatever decided which of its cases was used.
So `pin_rotates=no` counts as used, because it alone keeps another case from applying. But
`design_category=C` on the yield basis does not, because its lines fail on the basis as well.
"""

import ast
from collections.abc import Collection, Iterable

from pinjoint_tui.engine.run import Run
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.formula import Formula
from pinjoint_tui.model.sheet import Copy, Line, Step

Symbols = frozenset[str]
# Is among the symbols of anything that a missing input would change.
MISSING = "(missing)"


def _any_of(groups: Iterable[Symbols]) -> Symbols:
    return frozenset().union(*groups)


def _all_of(obstacles: list[Symbols]) -> Symbols:
    """Return the symbols that could remove every one of these obstacles."""
    return frozenset.intersection(*obstacles) if obstacles else frozenset()


class Trace:
    def __init__(self, run: Run, missing: Collection[str] = ()) -> None:
        """`missing` has the symbols of the required inputs that are blank."""
        self._run = run
        self._ran = {*run.steps, *run.ratios, *run.unlisted}
        self._lines: dict[str, list[Line]] = {}
        for line in run.lines:
            for symbol in line.gives:
                self._lines.setdefault(symbol, []).append(line)
        self._missing = set(missing)
        self._behind = {symbol: frozenset([symbol]) for symbol in run.given}
        self._behind |= {symbol: frozenset([symbol, MISSING]) for symbol in missing}

    def of_symbol(self, symbol: str) -> Symbols:
        """Return the symbol and all that is behind its value, or behind its having none."""
        if symbol not in self._behind:
            found = self._behind[symbol] = frozenset([symbol])  # two inputs may fill each other
            for line in self._lines.get(symbol, ()):
                found |= self.of_line(line)
                if line in self._ran and not isinstance(line, Check):
                    break
            self._behind[symbol] = found
        return self._behind[symbol]

    def of_line(self, line: Line) -> Symbols:
        """Return what the line's work depended on, or else what kept it from running."""
        if line not in self._ran and not line.is_traced:
            return frozenset()
        if line not in self._ran and (obstacles := self._obstacles(line)):
            return _all_of(obstacles)
        decided = self.of_symbol(line.place.guard) if line.place.guard else frozenset()
        decided |= self.of_condition(line.when, True) if line.when else frozenset()
        if isinstance(line, Check):
            return decided | self._of_sides(line)
        if isinstance(line, Copy) and isinstance(line.formula.tree, ast.IfExp):
            return decided | self._of_choice(line)
        return decided | _any_of(map(self.of_symbol, line.uses))

    def _obstacles(self, line: Line) -> list[Symbols]:
        scope, when, guard = self._run.scope, line.when, line.place.guard
        needs = line.needs.union(when.needs if when else (), [guard] if guard else ())
        obstacles = [self.of_symbol(symbol) for symbol in needs if scope.get(symbol) is None]
        holds = when(scope) if when else True
        if when and holds is not None and not holds:
            obstacles.append(self.of_condition(when, False))
        return obstacles

    def _of_sides(self, check: Check) -> Symbols:
        run = self._run
        if check not in run.at_best and check not in self._ran:
            ways = [self._lacking(sides.ratio) for sides in (check.sides, *check.at_best)]
            return _any_of(map(_all_of, ways)) | (_any_of(ways[0]) & {MISSING})
        found = _any_of(map(self.of_symbol, run.sides(check).ratio.needs))
        for condition in (doubt.when for doubt in check.doubts):
            holds = condition(run.scope)
            if holds is None:
                found |= _all_of(self._lacking(condition)) & {MISSING}
            else:
                found |= self.of_condition(condition, holds)
        return found

    def _lacking(self, formula: Formula) -> list[Symbols]:
        """Return what is behind each symbol that the formula needs and that has no value."""
        return [self.of_symbol(s) for s in formula.needs if self._run.scope.get(s) is None]

    def _of_choice(self, line: Step) -> Symbols:
        formula, tree = line.formula, line.formula.tree
        assert isinstance(tree, ast.IfExp)
        test = formula.piece(tree.test)
        holds = bool(test(self._run.scope))
        chosen = formula.piece(tree.body if holds else tree.orelse)
        return self.of_condition(test, holds) | _any_of(map(self.of_symbol, chosen.needs))

    def of_condition(self, condition: Formula, holds: bool) -> Symbols:
        """Return the symbols that could reverse the condition, each by itself."""
        match condition.tree:
            case ast.UnaryOp(ast.Not(), operand):
                return self.of_condition(condition.piece(operand), not holds)
            case ast.BoolOp(operator, operands):
                pieces = [condition.piece(operand) for operand in operands]
                if isinstance(operator, ast.And) == holds:
                    return _any_of(self.of_condition(piece, holds) for piece in pieces)
                deciding = [piece for piece in pieces if piece(self._run.scope) == holds]
                return _all_of([self.of_condition(piece, holds) for piece in deciding])
            case ast.Call(ast.Name("given")) if not condition.space:
                return condition.mentions | (
                    {MISSING} if condition.mentions & self._missing else set()
                )
        return _any_of(map(self.of_symbol, condition.mentions))
