"""The lightest plates and outline that pass, for one pin.

Every stack of thicknesses that could be lighter is tried, since a thicker plate can be the
weaker: its steel yields sooner, and it bends the pin more. An outline only helps as it grows,
so it is found by halving. Most trials fail, so each is screened before it is judged in full.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from pinjoint_tui.engine.run import PASS_LIMIT, RefusalError, Run
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.graph import symbols_behind
from pinjoint_tui.model.inputs import Input, Size
from pinjoint_tui.solving.trials import Evaluate, other_runs, shares_of
from pinjoint_tui.units.kinds import LENGTH, ROUNDING_NOISE, System
from pinjoint_tui.units.showing import inch_fraction

Chosen = dict[Input, Size]
_AMPLE = 40  # times the least that can be built
_NEAR_THE_LIMIT = 0.99


class Steps:
    """Whole millimetres or sixteenths of an inch, from a least length up to an ample one."""

    def __init__(self, least: float, system: System) -> None:
        self._metric = system == "metric"
        self._step = 1.0 if self._metric else LENGTH.bare.imperial.factor / 16
        self._first = math.ceil(least / self._step * (1 - ROUNDING_NOISE))
        self.count = self._first * _AMPLE

    def __getitem__(self, index: int) -> Size:
        steps = self._first + index % self.count
        name = f"{steps} mm" if self._metric else f"{inch_fraction(steps / 16)} in"
        return Size(name, steps * self._step, steps * self._step)

    def up_to(self, most: float) -> list[Size]:
        return [self[index] for index in range(math.floor(most / self._step) - self._first + 1)]


class _Trial(NamedTuple):
    failing: list[Check] | None  # None if the joint is refused
    is_hopeful: bool = False


class _Stacks:
    """Every combination of the plates' thicknesses, thinnest first, less those ruled out."""

    def __init__(self, plates: Mapping[Input, Sequence[Size]]) -> None:
        self._plates = plates
        self._current: tuple[int, ...] = ()  # the place of each plate in its list of sizes
        self._ruled_out: set[tuple[int, ...]] = set()

    def __iter__(self) -> Iterator[Chosen]:
        for places in product(*(range(len(sizes)) for sizes in self._plates.values())):
            if places not in self._ruled_out:
                self._current = places
                yield {field: sizes[at] for field, sizes, at in self._each_plate()}

    def _each_plate(self) -> Iterator[tuple[Input, Sequence[Size], int]]:
        return zip(self._plates, self._plates.values(), self._current, strict=True)

    def rule_out_alike(self, symbols: Collection[str]) -> None:
        """Rule out the stacks that have the same thicknesses as this one for these symbols."""
        places = (
            [at] if field.symbol in symbols else range(len(sizes))
            for field, sizes, at in self._each_plate()
        )
        self._ruled_out.update(product(*places))

    def rule_out_thicker(self) -> None:
        """Rule out the stacks in which no plate is thinner than in this one."""
        places = (range(at, len(sizes)) for _, sizes, at in self._each_plate())
        self._ruled_out.update(product(*places))


class Lightest:
    def __init__(
        self,
        evaluate: Evaluate,
        screen: Evaluate,
        values: Mapping[str, Any],
        raised: Mapping[str, float],
        target: float,
        volume: Callable[[Chosen], float],
    ) -> None:
        """`screen` is a quicker `evaluate`, whose failures are trusted and whose passes are not.
        A design that is near its limit must also pass with the `raised` values."""
        self._evaluate = evaluate
        self._screen = screen
        self._values = values
        self._raised = raised
        self._target = target
        self._volume = volume
        self._behind: dict[Check, set[str]] = {}  # the symbols that can change each failed check
        self._trials: dict[object, _Trial] = {}
        self._last_found: dict[Input, int] = {}
        self._nearest = math.inf
        self.in_the_way: list[Check] = []  # of the design that came nearest to passing
        self.refusal: RefusalError | None = None

    def _may_pass(self, chosen: Chosen) -> bool:
        return self._tried(chosen, self._screen).failing == []

    def _failing(self, chosen: Chosen) -> list[Check] | None:
        """Return the checks that fail, or None if the joint is refused."""
        failing, is_hopeful = self._tried(chosen, self._screen)
        if failing == [] and is_hopeful:
            return self._tried(chosen, self._evaluate).failing
        return failing

    def _tried(self, chosen: Chosen, evaluate: Evaluate) -> _Trial:
        sizes = {field.symbol: size.least for field, size in chosen.items()}
        key = evaluate, frozenset(sizes.items())
        if key not in self._trials:
            try:
                self._trials[key] = self._try({**self._values, **sizes}, evaluate)
            except RefusalError as refusal:
                self.refusal = self.refusal or refusal
                self._trials[key] = _Trial(None)
        return self._trials[key]

    def _try(self, values: Mapping[str, Any], evaluate: Evaluate) -> _Trial:
        run = evaluate(values)
        failing = self._over_the_limit(run, self._target)
        if not failing and self._raised and run.loading() > _NEAR_THE_LIMIT:
            failing = self._over_the_limit(evaluate({**values, **self._raised}), 1)
        for _, other in () if failing else other_runs(run):
            if failing := self._over_the_limit(other, 1):
                break
        return _Trial(failing, run.is_hopeful)

    def _over_the_limit(self, run: Run, target: float) -> list[Check]:
        shares = shares_of(run, target)
        failing = [check for check, share in shares.items() if share > PASS_LIMIT]
        for check in failing:
            if check not in self._behind:
                self._behind[check] = symbols_behind(run.lines, check.mentions)
        if failing and max(shares.values()) < self._nearest:
            self._nearest, self.in_the_way = max(shares.values()), failing
        return failing

    def lightest(
        self,
        start: Chosen,
        plates: Mapping[Input, Sequence[Size]],
        outline: Mapping[Input, Steps],
        worse_when_thicker: Collection[str],
    ) -> Chosen | None:
        least = {each: steps[0] for each, steps in outline.items()}
        ample = {each: steps[-1] for each, steps in outline.items()}
        stacks = _Stacks(plates)
        best, ceiling = None, math.inf
        for stack in stacks:
            if best and self._volume(start | stack | least) >= ceiling:
                stacks.rule_out_thicker()
                continue
            failing = self._failing(start | stack | ample)
            for check in failing or ():
                stacks.rule_out_alike(self._behind[check])
            if failing and all(check.name in worse_when_thicker for check in failing):
                stacks.rule_out_thicker()
            if failing == [] and (found := self._outlined(start | stack, outline, ceiling)):
                best, ceiling = found, self._volume(found)
        return best

    def _outlined(
        self, chosen: Chosen, outline: Mapping[Input, Steps], ceiling: float
    ) -> Chosen | None:
        """The lightest outline under the ceiling, for a joint that passes with an ample one."""
        if not outline:
            return chosen if self._volume(chosen) < ceiling else None
        (each, steps), *others = outline.items()
        rest, best = dict(others), None
        ample = {other: sizes[-1] for other, sizes in others}
        floor = {other: sizes[0] for other, sizes in others}
        if ceiling < math.inf:
            # Most stacks cannot beat the best so far, which one trial at its weight shows.
            most = self._first_too_heavy(chosen | floor, each, steps, ceiling) - 1
            if most < 0 or not self._may_pass(chosen | ample | {each: steps[most]}):
                return None
        first = self._first_passing(chosen | ample, each, steps)
        for index in range(first, steps.count):
            here = chosen | {each: steps[index]}
            if self._volume(here | floor) >= ceiling:
                break
            if self._failing(here | ample) == [] and (found := self._outlined(here, rest, ceiling)):
                best, ceiling = found, self._volume(found)
            if index == first:
                # More of this may let the others shrink, but no further than all of it would.
                widest = chosen | ample | {each: steps[-1]}
                floor = {o: sizes[self._first_hopeful(widest, o, sizes)] for o, sizes in others}
        return best

    def _first_too_heavy(self, chosen: Chosen, each: Input, steps: Steps, ceiling: float) -> int:
        def is_too_heavy(index: int) -> bool:
            return self._volume(chosen | {each: steps[index]}) >= ceiling

        return _first_true(is_too_heavy, 0, steps.count, self._last_found.get(each, 0))

    def _first_hopeful(self, chosen: Chosen, each: Input, steps: Steps) -> int:
        """Return the first step that passes the screen. It is usually near the last one found."""

        def may_pass(index: int) -> bool:
            return self._may_pass(chosen | {each: steps[index]})

        near = self._last_found.get(each, 0)
        self._last_found[each] = _first_true(may_pass, 0, steps.count, near)
        return self._last_found[each]

    def _first_passing(self, chosen: Chosen, each: Input, steps: Steps) -> int:
        def passes(index: int) -> bool:
            return self._failing(chosen | {each: steps[index]}) == []

        first = self._first_hopeful(chosen, each, steps)
        return _first_true(passes, first, steps.count, first)


def _first_true(test: Callable[[int], bool], start: int, stop: int, near: int) -> int:
    """Return the first number from `start` that passes the test, or `stop` if none before it does.

    The steps away from `near` grow until they cross the answer, and then the gap is halved.
    """
    low, high, step = start, stop, 1
    while low <= near < high:
        if test(near):
            high, near = near, near - step
        else:
            low, near = near + 1, near + step
        step *= 3
    return bisect_left(range(stop), True, low, high, key=test)
