"""The lightest plates and outline that pass, for one pin.

Every stack of thicknesses that could be lighter is tried, since a thicker plate can be the
weaker: its steel yields sooner, and it bends the pin more. An outline only helps as it grows,
so it is found by halving.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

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


class Lightest:
    def __init__(
        self,
        evaluate: Evaluate,
        values: Mapping[str, Any],
        raised: Mapping[str, float],
        target: float,
        volume: Callable[[Chosen], float],
    ) -> None:
        """A design that is near its limit must also pass with the `raised` values."""
        self._evaluate = evaluate
        self._values = values
        self._raised = raised
        self._target = target
        self._volume = volume
        self._behind: dict[Check, set[str]] = {}  # the symbols that can change each failed check
        self._nearest = math.inf
        self.in_the_way: list[Check] = []  # of the design that came nearest to passing
        self.refusal: RefusalError | None = None

    def _failing(self, chosen: Chosen) -> list[Check] | None:
        """None if the joint is refused."""
        values = {**self._values, **{field.symbol: size.least for field, size in chosen.items()}}
        try:
            run = self._evaluate(values)
        except RefusalError as refusal:
            self.refusal = self.refusal or refusal
            return None
        failing = self._over_the_limit(run, self._target)
        if not failing and self._raised and run.loading() > _NEAR_THE_LIMIT:
            failing = self._over_the_limit(self._evaluate({**values, **self._raised}), 1)
        for _, other in () if failing else other_runs(run):
            if failing := self._over_the_limit(other, 1):
                break
        return failing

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
        self, start: Chosen, plates: Mapping[Input, Sequence[Size]], outline: Mapping[Input, Steps]
    ) -> Chosen | None:
        least = {each: steps[0] for each, steps in outline.items()}
        ample = {each: steps[-1] for each, steps in outline.items()}
        stacks = [dict(zip(plates, sizes, strict=True)) for sizes in product(*plates.values())]
        # A check that fails rules out every stack that shares the thicknesses it depends on.
        ruled_out: dict[tuple[Input, ...], set[tuple[Size, ...]]] = {}
        best, ceiling = None, math.inf
        for stack in stacks:
            if any(tuple(stack[e] for e in keys) in found for keys, found in ruled_out.items()):
                continue
            if best and self._volume(start | stack | least) >= ceiling:
                continue
            failing = self._failing(start | stack | ample)
            for check in failing or ():
                keys = tuple(e for e in plates if e.symbol in self._behind[check])
                ruled_out.setdefault(keys, set()).add(tuple(stack[each] for each in keys))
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
                floor = {o: sizes[self._first_passing(widest, o, sizes)] for o, sizes in others}
        return best

    def _first_passing(self, chosen: Chosen, each: Input, steps: Steps) -> int:
        def passes(index: int) -> bool:
            return self._failing(chosen | {each: steps[index]}) == []

        low, high = -1, 0
        while high < steps.count and not passes(high):  # most answers are near the least
            low, high = high, 4 * high + 3
        return bisect_left(range(steps.count), True, low + 1, min(high, steps.count), key=passes)
