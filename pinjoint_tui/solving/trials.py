"""What a search needs of a calculation: a function that tries values, and a way to be stopped."""

from collections.abc import Callable, Mapping
from typing import Any

from pinjoint_tui.engine.program import Runner
from pinjoint_tui.engine.run import Run
from pinjoint_tui.model.checks import Check
from pinjoint_tui.units.kinds import System

# Takes values by symbol. It raises RefusalError for an impossible joint.
Evaluate = Callable[[Mapping[str, Any]], Run]
IsCancelled = Callable[[], bool]


class CancelledError(Exception):
    """Nobody is waiting for this search any more."""


def evaluator(runner: Runner, system: System, is_cancelled: IsCancelled | None) -> Evaluate:
    """Return a function that runs a sheet, or raises CancelledError once the user has given up."""

    def evaluate(values: Mapping[str, Any]) -> Run:
        if is_cancelled and is_cancelled():
            raise CancelledError
        return runner(values, system)

    return evaluate


def shares_of(run: Run, target: float) -> dict[Check, float]:
    """Return each ratio over the most that it may be. A rule need only be met."""
    return {c: ratio if c.rule else ratio / target for c, ratio in run.known_ratios().items()}
