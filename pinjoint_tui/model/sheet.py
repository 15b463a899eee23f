"""The lines of a calculation sheet. They run from top to bottom.

A line whose symbols have no value is passed over, which is how optional inputs work.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pinjoint_tui.model.formula import Formula
from pinjoint_tui.units.kinds import NUMBER, Kind


class Line:
    """`when` is a condition. It counts as false while any symbol in it has no value."""

    def __init__(self, when: str | None) -> None:
        self.when = Formula(when) if when else None

    @property
    def needs(self) -> frozenset[str]:
        """The symbols that must have a value for the line to do its work."""
        return frozenset()

    @property
    def mentions(self) -> frozenset[str]:
        """Every symbol that can change what the line does."""
        return self.needs | (self.when.mentions if self.when else frozenset())

    @property
    def gives(self) -> dict[str, Kind]:
        return {}

    @property
    def adopted(self) -> Sequence["Line"]:
        """The checks and results that it takes over from another calculator."""
        return ()


class Value(Line):
    """A line that gives a symbol its value, unless an input or an earlier line already has.

    So several lines for one symbol are cases, and a line for an input's symbol fills it when it
    is blank. `fills` names an input that the line stands in for under another symbol. A line
    with a `name` is one of the results; the others appear only in the working.
    """

    # Whether the result is shown with its note, because the number alone would mislead.
    noted = False
    # Whether it comes from the checks: it then leads the results, and ends the working.
    sums_up = False

    def __init__(
        self,
        symbol: str,
        kind: Kind,
        label: str,
        *,
        name: str | None = None,
        when: str | None = None,
        source: str = "",
        fills: str = "",
    ) -> None:
        super().__init__(when)
        self.symbol = symbol
        self.kind = kind
        self.label = label
        self.name = name
        self.source = source
        self.fills = fills

    @property
    def gives(self) -> dict[str, Kind]:
        return {self.symbol: self.kind}


class Step(Value):
    def __init__(
        self,
        symbol: str,
        formula: str,
        kind: Kind,
        label: str,
        *,
        name: str | None = None,
        when: str | None = None,
        source: str = "",
        fills: str = "",
    ) -> None:
        super().__init__(symbol, kind, label, name=name, when=when, source=source, fills=fills)
        self.formula = Formula(formula)

    @property
    def needs(self) -> frozenset[str]:
        return self.formula.needs


class Case(NamedTuple):
    """One way to a value. `label` replaces the usual one."""

    formula: str
    when: str | None = None
    source: str = ""
    label: str = ""
    fills: str = ""


def cases(
    symbol: str, kind: Kind, label: str, *ways: Case, name: str | None = None, source: str = ""
) -> list[Step]:
    """The first case that applies, and has its symbols, gives the value."""
    return [
        Step(
            symbol,
            way.formula,
            kind,
            way.label or label,
            name=name,
            when=way.when,
            source=way.source or source,
            fills=way.fills,
        )
        for way in ways
    ]


class Found(NamedTuple):
    value: Any
    note: str
    text: str = ""
    warning: str = ""


class Lookup(Value):
    """A value from a table. `find` takes the symbols in `using`, and gives None if the table has
    nothing to offer. A BadValueError that it raises is laid at the door of the input `blame`."""

    def __init__(
        self,
        symbol: str,
        find: Callable[..., Found | None],
        kind: Kind,
        label: str,
        *,
        using: str,
        name: str | None = None,
        when: str | None = None,
        blame: str = "",
        fills: str = "",
    ) -> None:
        super().__init__(symbol, kind, label, name=name, when=when, fills=fills)
        self.find = find
        self.using = using.split()
        self.blame = blame

    @property
    def needs(self) -> frozenset[str]:
        return frozenset(self.using)


class Sides:
    """A demand and the capacity it is held against."""

    def __init__(self, demand: str, capacity: str, why: str = "") -> None:
        self.demand = Formula(demand)
        self.capacity = Formula(capacity)
        self.ratio = Formula(f"({demand}) / ({capacity})")
        self.why = why


class Doubt:
    """A case in which a check's limit may be too high, so that a pass proves nothing.

    The check is then "not checked", but a failure stays a failure. `asks_for` names the input that
    would settle the doubt.
    """

    def __init__(self, when: str, why: str, asks_for: str = "") -> None:
        self.when = Formula(when)
        self.why = why
        self.asks_for = asks_for


class Check(Line):
    """Passes while demand is no more than capacity. A rule is a proportion or a tolerance.

    If it cannot run it names the blank inputs behind it, or else the one it `asks_for`.
    `otherwise` says why when no blank input is the reason.
    `at_best` are what the check would come to if its blank inputs were as kind as they could be.
    If one that can be worked out fails, the check has failed.
    A `quiet` check has no bar unless it fails. `with_load` is whether more load makes it worse,
    which is so of a strength check and not of a rule, unless it is set.
    """

    def __init__(
        self,
        name: str,
        label: str,
        demand: str,
        capacity: str,
        kind: Kind,
        *,
        group: str = "",
        rule: bool = False,
        when: str | None = None,
        source: str = "",
        otherwise: str = "",
        asks_for: str = "",
        at_best: Sequence[Sides] = (),
        doubts: Sequence[Doubt] = (),
        quiet: bool = False,
        with_load: bool | None = None,
    ) -> None:
        super().__init__(when)
        self.name = name
        self.label = label
        self.sides = Sides(demand, capacity)
        self.kind = kind
        self.group = group  # the part of the joint that it is listed under
        self.rule = rule
        self.source = source
        self.otherwise = otherwise
        self.asks_for = asks_for
        self.at_best = at_best
        self.doubts = doubts
        self.quiet = quiet
        self.with_load = not rule if with_load is None else with_load

    @property
    def needs(self) -> frozenset[str]:
        return self.sides.ratio.needs

    @property
    def mentions(self) -> frozenset[str]:
        return super().mentions.union(
            *(sides.ratio.needs for sides in self.at_best),
            *(doubt.when.mentions for doubt in self.doubts),
        )


class Unchecked(Check):
    """A mode of failure that is known to matter while `when` holds, and has no formula here."""

    def __init__(
        self, name: str, label: str, *, when: str, why: str, at_best: Sequence[Sides] = ()
    ) -> None:
        super().__init__(name, label, "1", "1", NUMBER, when=when, otherwise=why, at_best=at_best)


class _Message(Line):
    """The message may hold symbols in braces."""

    def __init__(self, when: str, message: str) -> None:
        super().__init__(when)
        self.message = message

    @property
    def mentions(self) -> frozenset[str]:
        return super().mentions.union(re.findall(r"\{(\w+)\}", self.message))


class Warn(_Message):
    """A doubt. Whatever proves a failure is a Check."""


class Refuse(_Message):
    """An impossible combination. The message gives the cure."""

    def __init__(self, name: str, when: str, message: str) -> None:
        super().__init__(when, message)
        self.name = name


class Require(Line):
    """An optional input that is needed in some cases."""

    def __init__(self, name: str, when: str, cure: str) -> None:
        super().__init__(when)
        self.name = name
        self.cure = cure
