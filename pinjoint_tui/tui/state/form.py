"""One calculator's form: what is typed, what it comes to, and the way back."""

import math
import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from pinjoint_tui.engine.example import outlived
from pinjoint_tui.engine.result import Result, result_of, run_typed
from pinjoint_tui.engine.run import Run
from pinjoint_tui.errors import InputError, MissingInputError, PinjointError
from pinjoint_tui.history.drafts import UNDO_DEPTH, Draft, Fields, Settings, Tie, Typed
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import System, Unit
from pinjoint_tui.units.showing import FIGURES, as_typed, with_unit


@dataclass
class Outcome:
    """A result, or the reasons there is none. While inputs are only missing, the result has
    whatever can be worked out."""

    run: Run | None = None  # only if it is complete
    run_so_far: Run | None = None
    result: Result | None = None
    errors: dict[str, str] = field(default_factory=dict)
    missing: dict[str, str] = field(default_factory=dict)
    hidden: set[str] = field(default_factory=set)  # the inputs that do not apply


class Group(NamedTuple):
    heading: str
    inputs: list[Input]
    shut: bool


def as_fields(
    texts: Mapping[str, str], system: System, from_example: Collection[str] = ()
) -> Fields:
    return {n: Typed(text, system, n in from_example) for n, text in texts.items() if text.strip()}


def example_fields(calculator: Calculator) -> Fields:
    return as_fields(calculator.example, "metric", calculator.example)


class Form:
    """A field keeps the text and unit system it was typed in. Switching units changes only what
    is shown, so nothing is rounded, and switching back restores the text."""

    def __init__(self, calculator: Calculator, draft: Draft, settings: Settings) -> None:
        self.calculator = calculator
        self.draft = draft
        self._settings = settings
        # The fields last sent to the history, which the draft learns of only once they are in it.
        self.baseline = draft.recorded
        self.notice = ""
        self.not_carried = ""  # stands for as long as the joint that was carried here does
        self.on_fold = False  # the cursor is on a shut group, whose first input is the focus
        self._sized: Fields = {}
        self._redo: list[Fields] = []
        self._editing = ""
        self._interrupted = ""  # the field that was being typed when the units were switched
        self._computed: tuple[Fields, System, Outcome] | None = None
        if draft.focus not in calculator.by_name:
            draft.focus = calculator.inputs[0].name

    @property
    def system(self) -> System:
        return self._settings.units

    @property
    def focused(self) -> Input:
        return self.calculator.by_name[self.draft.focus]

    @property
    def is_example(self) -> bool:
        return self.draft.fields == example_fields(self.calculator)

    @property
    def from_example(self) -> list[str]:
        fields = self.draft.fields
        return [n for n in self.calculator.by_name if n in fields and fields[n].from_example]

    @property
    def from_sizing(self) -> list[str]:
        """The fields that still hold what sizing put there."""
        return [name for name, typed in self.draft.fields.items() if typed is self._sized.get(name)]

    def put_design(self, texts: Mapping[str, str]) -> None:
        self.put({name: self.bare(name, text) for name, text in texts.items()})
        self._sized = {n: typed for n, typed in self.draft.fields.items() if n in texts}

    def put_solved(self, name: str, text: str) -> None:
        """Keeps what the old text said besides its number, as M12 says that it has a thread."""
        each, run = self.calculator.by_name[name], self.outcome.run
        implied = getattr(run.given.get(each.symbol), "implies", {}) if run else {}
        if hasattr(each.read(text, self.system)[0], "implies"):
            implied = {}
        kept = {n: str(value) for n, value in implied.items() if n in self.calculator.by_name}
        self.put({name: self.bare(name, text)} | kept)

    def bare(self, name: str, text: str) -> str:
        """Without its unit, if that is the one beside the field."""
        return text.removesuffix(f" {self.calculator.by_name[name].unit(self.system).symbol}")

    @property
    def has_news(self) -> bool:
        return self.draft.fields != self.baseline and not self.is_example

    def inputs(self) -> dict[str, str]:
        """The fields as text to be read in the current unit system."""
        known = self.calculator.by_name
        return {
            name: known[name].restated(text, typed_in, self.system)
            for name, (text, typed_in, _) in self.draft.fields.items()
            if name in known and text.strip()
        }

    def groups(self) -> list[Group]:
        """The form as it shows. No input that has a value, or wants one, is ever out of sight."""
        outcome, focus = self.outcome, "" if self.on_fold else self.draft.focus
        in_use = {*self.inputs(), *outcome.missing, *outcome.errors, focus}
        for value in outcome.run.given.values() if outcome.run else ():
            in_use.update(getattr(value, "implies", ()))
        groups = []
        for heading, inputs in self.calculator.form.items():
            shown = [each for each in inputs if each.name not in outcome.hidden - {focus}]
            unused = in_use.isdisjoint(each.name for each in shown)
            groups.append(Group(heading, shown, unused and heading in self.calculator.folded))
        return [group for group in groups if group.inputs]

    def shown(self, each: Input) -> str:
        text, typed_in, _ = self.draft.fields.get(each.name, Typed("", self.system))
        if each.choices or each.unit(typed_in) == each.unit(self.system):
            return text
        try:
            if each.also and each.also(text):
                return text  # M12 is not the same as 0.4724 in
            return _converted(each.read(text, typed_in)[0], each, self.system)
        except PinjointError:
            return each.restated(text, typed_in, self.system)

    def stand_in(self, each: Input) -> str:
        """What a blank field counts as: its default, or a value from a material."""
        run = self.outcome.run_so_far
        if run and (values := run.stand_ins(each.name)):
            return "/".join(
                str(v) if each.choices else _converted(v, each, self.system) for v in values
            )
        if any(name in self.draft.fields for name in each.filled_by):
            return ""
        default = each.default_text(self.system) or ""
        if default and not each.choices:
            return _converted(each.read(default, self.system)[0], each, self.system)
        return default

    @property
    def outcome(self) -> Outcome:
        fields, known = self.draft.fields, self._computed
        if known is None or known[0] is not fields or known[1] != self.system:
            known = self._computed = fields, self.system, self._compute()
        return known[2]

    def _compute(self) -> Outcome:
        inputs, calculator, outcome = self.inputs(), self.calculator, Outcome()
        try:
            assumed = self._assumed_units()
            run = run_typed(
                calculator, inputs, self.system, self.from_example, assumed, partial=True
            )
            outcome.run_so_far, outcome.result = run, result_of(run)
            if run.missing:
                raise run.missing
            outcome.run = run
        except MissingInputError as error:
            outcome.missing = {name: calculator.by_name[name].how_to_give() for name in error.names}
            outcome.missing[error.name] = error.reason.removeprefix("is missing. ")
        except InputError as error:
            outcome.errors[error.name] = error.reason
        values = outcome.run.given if outcome.run else self._readable(inputs, outcome.errors)
        in_use = {*inputs, *outcome.missing, *outcome.errors}
        outcome.hidden = calculator.hidden(values, self.system, self.from_example) - in_use
        return outcome

    def _readable(self, inputs: Mapping[str, str], errors: dict[str, str]) -> dict[str, object]:
        values = {}
        for name, text in inputs.items():
            each = self.calculator.by_name[name]
            try:
                values[each.symbol] = each.read(text, self.system)[0]
            except InputError as error:
                errors[name] = error.reason
        return values

    def _assumed_units(self) -> dict[str, Unit]:
        known = self.calculator.by_name
        return {
            name: known[name].unit(typed_in)
            for name, (text, typed_in, _) in self.draft.fields.items()
            if name in known and known[name].is_bare(text)
        }

    def units_switched(self) -> None:
        """Call after the switch. A number that was being typed may have been meant for either."""
        each = self.focused
        if self._editing and each.unit("metric") != each.unit("imperial"):
            self._interrupted = each.name

    @property
    def doubt(self) -> str:
        """Stands until that field is typed in again, on a later visit."""
        name = self._interrupted
        if not name or not (unit := self._assumed_units().get(name)):
            return ""
        number = with_unit(self.draft.fields[name].text.strip(), unit)
        return (
            f"{self.calculator.by_name[name].label} is taken as {number}: the units were switched "
            "while you typed it. Type it again if that is not what you meant."
        )

    def explained(self, error: PinjointError) -> str:
        """The message, with the field called by its label."""
        if isinstance(error, InputError) and error.name in self.calculator.by_name:
            return f"{self.calculator.by_name[error.name].label}: {error.reason}"
        return str(error)

    def move_to(self, name: str, *, on_fold: bool = False) -> None:
        self.draft.focus, self.on_fold = name, on_fold
        self._computed = None  # the shop's file may have changed since
        self._editing = ""

    def edit(self, name: str, text: str) -> list[Input]:
        """All the typing of one visit to a field is one step of undo. Gives the inputs whose
        example values went with the old text."""
        if name == self._interrupted and self._editing != name:
            self._interrupted = ""
        fields, gone = self._with(self.draft.fields, {name: text})
        if self._editing == name:
            self._set(fields)
        else:
            self.replace(fields)
        self._editing = name
        return gone

    def put(self, texts: Mapping[str, str]) -> list[Input]:
        """Sets some fields in one step. Gives the others that this has cleared or changed."""
        before = self.draft.fields
        after = self.calculator.over(dict.fromkeys(before, ""), texts)
        kept = {name: typed for name, typed in before.items() if name in after}
        fields, _ = self._with(kept, {name: text.strip() for name, text in texts.items()})
        if self._interrupted in texts:
            self._interrupted = ""
        self.replace(fields)
        others = [each for each in self.calculator.inputs if each.name not in texts]
        return [each for each in others if before.get(each.name) != fields.get(each.name)]

    def _with(self, fields: Fields, texts: Mapping[str, str]) -> tuple[Fields, list[Input]]:
        marked = [name for name, typed in fields.items() if typed.from_example]
        gone = outlived(self.calculator, marked, texts)
        new = fields | {name: Typed(text, self.system, True) for name, text in gone.items()}
        new |= {name: Typed(text, self.system) for name, text in texts.items()}
        changed = [self.calculator.by_name[n] for n in gone if new[n].text != fields[n].text]
        return {name: typed for name, typed in new.items() if typed.text}, changed

    def accept(self, names: Collection[str]) -> None:
        """Makes these example values the user's own."""
        fields = self.draft.fields
        self.replace(fields | {name: fields[name]._replace(from_example=False) for name in names})

    def clear_example(self) -> None:
        self.replace({n: typed for n, typed in self.draft.fields.items() if not typed.from_example})

    def replace(self, fields: Fields) -> None:
        if fields != self.draft.fields:
            self.draft.undo = [*self.draft.undo, self.draft.fields][-UNDO_DEPTH:]
            self._redo.clear()
            self._set(fields)
        self._editing = ""

    def start_with(self, fields: Fields) -> None:
        self._retie(self.draft.fields, Tie(fields, None, ()))
        self.replace(fields)
        self._interrupted = self.not_carried = ""
        self.move_to(self.calculator.inputs[0].name)

    def _retie(self, left: Fields, tie: Tie) -> None:
        """Undoing back to another joint brings its entry and its source back with it."""
        draft = self.draft
        draft.remember(Tie(left, draft.opened, draft.source))
        draft.ties = [each for each in draft.ties if each.fields != tie.fields]
        draft.opened, draft.source = tie.opened, tie.source

    def settle(self) -> None:
        """Counts the form as it stands as already recorded."""
        self.baseline = self.draft.recorded = self.draft.fields

    def undo(self) -> bool:
        return self._step(self.draft.undo, self._redo)

    def redo(self) -> bool:
        return self._step(self._redo, self.draft.undo)

    def _step(self, source: list[Fields], other: list[Fields]) -> bool:
        if not source:
            return False
        other.append(self.draft.fields)
        self._set(source.pop())
        if tie := next((t for t in self.draft.ties if t.fields == self.draft.fields), None):
            self._retie(other[-1], tie)
        self._editing = ""
        return True

    def _set(self, fields: Fields) -> None:
        self.draft.fields = fields
        self.draft.edited_at = time.time()
        self.notice = ""


def _converted(value: float, each: Input, system: System) -> str:
    """Exact if six figures can do that, else to four figures or to the unit."""
    number = each.unit(system).from_internal(value)
    exact = math.isclose(number, float(f"{number:.6g}"), rel_tol=1e-9)
    figures = 6 if exact else min(9, max(FIGURES, len(f"{abs(number):.0f}")))
    return as_typed(value, each.kind, system, figures)
