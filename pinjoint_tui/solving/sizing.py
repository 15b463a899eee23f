"""Choosing a joint's blank dimensions from stock: the lightest design for each of a few pins."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pinjoint_tui.engine.program import checks_only, measuring, screening
from pinjoint_tui.engine.result import run_typed
from pinjoint_tui.engine.run import RefusalError
from pinjoint_tui.errors import InputError, MissingInputError
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.formula import Formula
from pinjoint_tui.model.inputs import Input, Size, in_sentence, is_blank
from pinjoint_tui.solving.designs import Design, Designs
from pinjoint_tui.solving.lightest import Chosen, Lightest, Steps
from pinjoint_tui.solving.trials import IsCancelled, evaluator
from pinjoint_tui.units.kinds import LENGTH, System, at_most
from pinjoint_tui.units.showing import significant, with_unit

STEEL = 7.85e-6  # kg/mm³
_OFFERED = 5
_SPARE = 1.001
_HEAVIER_BEFORE_STOPPING = 2


def searched_inputs(calculator: Calculator) -> list[str]:
    """The names of the dimensions that sizing searches for."""
    sizing = calculator.sizing
    if sizing is None:
        cure = "Size a joint or a padeye."
        raise InputError("calculator", f"{calculator.name} cannot be sized whole. {cure}")
    return list(filter(None, [sizing.pin, *sizing.plates, *sizing.outline, *sizing.between]))


def sized_inputs(calculator: Calculator) -> list[str]:
    """Those, and the ones that it fills with a usual value."""
    usual = [each.name for each in calculator.sizing.usual] if calculator.sizing else []
    return list(dict.fromkeys(searched_inputs(calculator) + usual))


def size(
    calculator: Calculator,
    given: Mapping[str, object],
    system: System,
    target: float,
    from_example: Collection[str] = (),
    is_cancelled: IsCancelled | None = None,
) -> Designs:
    blank = [name for name in sized_inputs(calculator) if is_blank(given.get(name))]
    sizer = _Sizer(calculator, given, blank, system, target, is_cancelled)
    designs = sorted(sizer.designs(), key=lambda design: design.mass)[:_OFFERED]
    blocking, message = ([], "") if designs else sizer.obstacle()
    borrowed = [name for name in calculator.by_name if name in from_example]
    return Designs(bool(designs), message, calculator, target, designs, blocking, borrowed)


class _Sizer:
    def __init__(
        self,
        calculator: Calculator,
        given: Mapping[str, object],
        blank: list[str],
        system: System,
        target: float,
        is_cancelled: IsCancelled | None,
    ) -> None:
        assert calculator.sizing
        self._calculator = calculator
        self._sizing = sizing = calculator.sizing
        self._given = given
        self._blank = blank
        self._system = system
        self._values = calculator.read(given, system)[0]
        self._volume, self._suits = Formula(sizing.volume), Formula(sizing.suits)
        self._least = {calculator.by_name[n]: Formula(text) for n, text in sizing.outline.items()}
        self._bounds = {
            each: [Formula(text) for text in sizing.between[each.name]]
            for each in self._free(sizing.between)
        }
        usual = [Formula(each.value) for each in sizing.usual if isinstance(each.value, str)]
        usual += [Formula(each.when) for each in sizing.usual]
        self._worsening = {name: Formula(when) for name, when in sizing.worse_when_thicker.items()}
        formulas = [self._volume, self._suits, *self._least.values(), *usual]
        formulas += self._worsening.values()
        symbols = frozenset().union(*(formula.mentions for formula in formulas))
        self._measure = measuring(calculator, symbols)
        spare = {calculator.by_name[name].symbol for name in sizing.spare} - self._values.keys()
        raised = {symbol: calculator.defaults(system)[symbol] * _SPARE for symbol in spare}
        evaluate = evaluator(checks_only(calculator), system, is_cancelled)
        screen = evaluator(screening(calculator), system, is_cancelled)
        self._search = Lightest(evaluate, screen, self._values, raised, target, self._volume_of)
        self._plates = {each: self._stock(each) for each in self._free(sizing.plates)}
        self._unbuildable: Input | None = None

    def _free(self, names: Collection[str]) -> list[Input]:
        return [self._calculator.by_name[name] for name in names if name in self._blank]

    def _stock(self, each: Input) -> Sequence[Size]:
        assert each.stock
        return [as_made(size) for size in each.stock(self._values, self._system)]

    def _scope(self, chosen: Chosen) -> dict[str, Any]:
        sizes = {each.symbol: size.least for each, size in chosen.items()}
        return self._measure(self._values | sizes, self._system).scope

    def _volume_of(self, chosen: Chosen) -> float:
        volume: float = self._volume(self._scope(chosen))
        return volume

    def designs(self) -> list[Design]:
        pins = [{pin: each} for pin in self._free([self._sizing.pin]) for each in self._stock(pin)]
        if not pins:
            self._require_the_rest()
        found: list[Design] = []
        for pin in pins or [{}]:
            start = self._with_usual(pin)
            if pin and not self._is_buildable(start):
                continue
            scope = self._scope(start)
            outline = {
                each: Steps(self._least[each](scope), self._system)
                for each in self._free(self._sizing.outline)
            }
            stepped = {
                each: Steps(least(scope), self._system).up_to(most(scope))
                for each, (least, most) in self._bounds.items()
            }
            worsening = [name for name, holds in self._worsening.items() if holds(scope)]
            plates = {**self._plates, **stepped}
            if chosen := self._search.lightest(start, plates, outline, worsening):
                found.append(self._design(chosen))
                lightest = min(range(len(found)), key=lambda index: found[index].mass)
                if len(found) >= max(_OFFERED, lightest + 1 + _HEAVIER_BEFORE_STOPPING):
                    break
        return found

    def _require_the_rest(self) -> None:
        """Raises for a blank input that sizing does not choose, such as the pin itself."""
        stand_ins = {self._calculator.by_name[name].symbol: 1.0 for name in self._blank}
        try:
            checks_only(self._calculator)(stand_ins | self._values, self._system)
        except MissingInputError as missing:
            if missing.name not in self._blank:
                raise
        except RefusalError:
            pass  # the stand-ins are no real sizes: the search reports a refusal that lasts

    def _with_usual(self, chosen: Chosen) -> Chosen:
        for name, value, when, fine, is_limit in self._sizing.usual:
            each, scope = self._calculator.by_name[name], self._scope(chosen)
            if name not in self._blank or each in chosen or not Formula(when)(scope):
                continue
            if isinstance(value, str) and (fine or is_limit):
                unit, places = each.unit(self._system), 2 if self._system == "metric" else 3
                places += is_limit
                exact = unit.from_internal(Formula(value)(scope)) * 10**places
                number = math.floor(exact + 1e-9) if is_limit else math.ceil(exact - 1e-9)
                text = with_unit(f"{number / 10**places:.9g}", unit)
                size = Size(text, *[unit.to_internal(number / 10**places)] * 2)
            elif isinstance(value, str):
                size = Steps(Formula(value)(scope), self._system)[0]
            else:
                length = each.read(value[self._system], self._system)[0]
                size = Size(value[self._system], length, length)
            chosen = chosen | {each: size}
        return chosen

    def _is_buildable(self, chosen: Chosen) -> bool:
        """Whether a pin leaves enough of the dimensions that were typed."""
        scope = self._scope(chosen)
        if not self._suits(scope):
            return False
        for each, least in self._least.items():
            if each.name not in self._blank and not at_most(least(scope), scope[each.symbol]):
                self._unbuildable = self._unbuildable or each
                return False
        return True

    def _design(self, chosen: Chosen) -> Design:
        sizes = {each.name: chosen[each] for each in self._calculator.inputs if each in chosen}
        typed = {**self._given, **{name: size.name for name, size in sizes.items()}}
        run = run_typed(self._calculator, typed, self._system)
        _, utilization, governing = run.outcome()
        warnings = [f"{check.label} is not checked." for check in run.unchecked] + run.warnings
        return Design(sizes, utilization, governing, STEEL * self._volume_of(chosen), warnings)

    def obstacle(self) -> tuple[list[str], str]:
        checks, refusal = self._search.in_the_way, self._search.refusal
        too_tight = ""
        if self._unbuildable:
            label = in_sentence(self._unbuildable.label)
            too_tight = f" A larger pin would leave too little wall in the typed {label}."
        if checks:
            labels = " and ".join(in_sentence(check.label) for check in checks)
            message = f"No stock size passes: the nearest fails on {labels}.{too_tight}"
            cure = " Clear a typed dimension, or choose a stronger material."
            return [check.name for check in checks], message + cure
        if refusal:
            raise refusal
        return [], f"No stock pin suits the typed dimensions.{too_tight} Clear one of them."


def as_made(size: Size) -> Size:
    """A pin that is made undersize is typed, and checked, at its least shank."""
    if math.isclose(size.least, size.nominal):
        return size
    unit = LENGTH.bare.of("imperial" if "in" in size.name else "metric")
    return size._replace(
        name=with_unit(significant(unit.from_internal(size.least), 9, trim=True), unit)
    )
