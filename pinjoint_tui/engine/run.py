"""What one pass down a calculator's sheet found. Kept lean: tables and the solver make many."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

from pinjoint_tui.errors import InputError
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.formula import GIVEN
from pinjoint_tui.model.parts import Part
from pinjoint_tui.model.rounding import rounding_of
from pinjoint_tui.model.sheet import Check, Doubt, Line, Lookup, Sides, Step, Value
from pinjoint_tui.units.kinds import ROUNDING_NOISE, System
from pinjoint_tui.units.showing import show

Verdict = Literal["pass", "fail", "unchecked"]
PASS_LIMIT = 1 + ROUNDING_NOISE


class RefusalError(InputError):
    """`cause` is the same for the same fault, whatever the numbers in the message."""

    def __init__(self, name: str, reason: str, cause: object = None) -> None:
        super().__init__(name, reason)
        self.cause = cause


class Run:
    __slots__ = (
        "_outcome",
        "at_best",
        "calculator",
        "doubts",
        "from_example",
        "given",
        "notes",
        "parts",
        "ratios",
        "remarks",
        "required",
        "rerun",
        "scope",
        "steps",
        "system",
        "texts",
        "unchecked",
        "warnings",
    )

    def __init__(
        self,
        calculator: Calculator,
        given: Mapping[str, Any],
        system: System,
        rerun: Callable[[Mapping[str, Any], System], "Run"],
    ) -> None:
        self.calculator = calculator
        self.rerun = rerun  # the same checks, on other values
        self.system = system
        self.given = given  # by symbol
        self.scope: dict[str, Any] = {}  # every symbol, with None for one that has no value
        self.from_example: frozenset[str] = frozenset()  # the names of such inputs
        self.steps: list[Line] = []  # those that gave a value, and the parts that ran
        self.ratios: dict[Check, float] = {}
        self.unchecked: list[Check] = []
        self.at_best: dict[Check, tuple[Sides, float]] = {}  # for checks that lack inputs
        self.doubts: dict[Check, Doubt] = {}  # why a check that passed is not checked
        self.notes: dict[str, str] = {}  # where a looked-up value came from
        self.texts: dict[str, str] = {}  # values with a name of their own, such as 3/4 in
        self.remarks: dict[str, str] = {}  # what lies behind a value that sums up checks
        self.parts: dict[Part, Run] = {}
        self.required: tuple[
            tuple[str, str], ...
        ] = ()  # blank inputs that a case needs, with cures
        self.warnings: list[str] = []
        self._outcome: tuple[Verdict, float | None, Check | None] | None = None

    @property
    def values(self) -> dict[str, Any]:
        """The symbols that have a value."""
        known = {s: value for s, value in self.scope.items() if value is not None and s[0] != "_"}
        return known | {GIVEN: self.given}

    @property
    def value_steps(self) -> list[Value]:
        return [step for step in self.steps if isinstance(step, Value)]

    def __getitem__(self, symbol: str) -> str:
        """A value as text, so that messages can hold `{d}`."""
        value = self.scope[symbol]
        if not isinstance(value, float | int):
            return str(value)
        name = next((step.name for step in self.value_steps if step.symbol == symbol), None)
        kind, rounding = self.calculator.kinds[symbol], rounding_of(name or "")
        return self.texts.get(symbol) or show(
            value, kind, self.system, trim=True, rounding=rounding
        )

    def origin(self, check: Check) -> tuple["Run", Check]:
        """Where a check was worked out: here, or in the calculator it was adopted from."""
        for part, inner in self.parts.items():
            for theirs, ours in part.checks.items():
                if ours is check:
                    return inner, theirs
        return self, check

    def sides(self, check: Check) -> Sides:
        """The demand and capacity that gave this check its ratio."""
        return self.at_best[check][0] if check in self.at_best else check.sides

    def loading(self) -> float:
        """The highest ratio that more load would raise, counting what unfinished checks are sure
        to reach."""
        highest = 0.0
        for check, ratio in self.ratios.items():
            if ratio > highest and check.with_load:
                highest = ratio
        for check in self.at_best:
            if check.with_load:
                highest = max(highest, self.at_best[check][1])
        return highest

    def known_ratios(self) -> dict[Check, float]:
        """Return the ratio of each check that could be worked out, even if a pass is in doubt."""
        if not self.doubts:
            return self.ratios
        return {check: self.at_best[check][1] for check in self.doubts} | self.ratios

    def outcome(self) -> tuple[Verdict, float | None, Check | None]:
        """The verdict, the highest strength ratio and the governing check, of a finished run."""
        if self._outcome:
            return self._outcome
        strongest = worst = None
        highest = overall = -1.0
        for check, ratio in self.ratios.items():
            if ratio > overall:
                worst, overall = check, ratio
            if ratio > highest and not check.rule:
                strongest, highest = check, ratio
        utilization = highest if strongest else None
        verdict: Verdict = "fail" if overall > PASS_LIMIT else "pass" if worst else "unchecked"
        self._outcome = outcome = verdict, utilization, worst if verdict == "fail" else strongest
        return outcome

    def waits_for(self, check: Check) -> list[str]:
        """The names of the blank inputs that keep a check from running."""
        inner, theirs = self.origin(check)
        if inner is self:
            return [check.asks_for] if check.asks_for else self._blank_behind(check.needs)
        feed = next(part.feed for part, each in self.parts.items() if each is inner)
        symbols = [inner.calculator.by_name[name].symbol for name in inner.waits_for(theirs)]
        return self._blank_behind(s for each in symbols if each in feed for s in feed[each].needs)

    def _blank_behind(self, symbols: Iterable[str]) -> list[str]:
        values, calculator = self.values, self.calculator
        # Of several ways to a symbol, the last is the one that asks least.
        ways = {
            step.symbol: step.needs
            for step in calculator.steps
            if isinstance(step, Step | Lookup) and (not step.when or step.when(values))
        }
        blank, pending, seen = set(), list(symbols), set(values)
        while pending:
            symbol = pending.pop()
            if symbol not in seen:
                seen.add(symbol)
                if symbol in calculator.by_symbol:
                    blank.add(symbol)
                else:
                    pending.extend(ways.get(symbol, ()))
        return calculator.names_of(blank)

    def stand_ins(self, name: str) -> list[float]:
        """The distinct values that steps supplied for a blank input."""
        symbol = self.calculator.by_name[name].symbol
        found = (s.symbol for s in self.value_steps if s.symbol == symbol or s.fills == name)
        return sorted({self.scope[symbol] for symbol in found})
