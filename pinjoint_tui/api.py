"""The functions behind the public API."""

from pinjoint_tui.calculators import find_calculator
from pinjoint_tui.engine.result import Result, evaluate
from pinjoint_tui.errors import InputError
from pinjoint_tui.solving import sizing, solver
from pinjoint_tui.solving.designs import Designs
from pinjoint_tui.solving.solution import Solution
from pinjoint_tui.units.kinds import SYSTEMS, System

__all__ = ["Designs", "Result", "Solution", "calculate", "size", "solve"]


def calculate(
    calculator: str, /, *, units: System = "metric", partial: bool = False, **inputs: object
) -> Result:
    """Run a calculator.

    An input is text ("10 kN"), a number in the bare unit of `units`, a pint Quantity, or a
    `{"value": ..., "unit": ...}` object. Raises InputError for one that cannot be used.
    With `partial`, missing inputs are accepted, and the verdict is then never "pass".
    """
    return evaluate(find_calculator(calculator), inputs, _checked(units), partial=partial)


def solve(
    calculator: str,
    input: str,
    /,
    *,
    target: float = 1.0,
    units: System = "metric",
    partial: bool = False,
    **inputs: object,
) -> Solution:
    """Find the range of one input over which every check passes, at a target utilization.

    With `partial`, missing inputs are accepted, and only the checks that can run are used.
    """
    found = find_calculator(calculator)
    return solver.solve(
        found, input, inputs, _checked(units), solver.read_target(target), partial=partial
    )


def size(
    calculator: str, /, *, target: float = 1.0, units: System = "metric", **inputs: object
) -> Designs:
    """Choose the blank dimensions from stock: the lightest design for each of a few pins."""
    found = find_calculator(calculator)
    return sizing.size(found, inputs, _checked(units), solver.read_target(target))


def _checked(units: System) -> System:
    if units not in SYSTEMS:
        raise InputError("units", f"'{units}' is not a unit system. Choose metric or imperial.")
    return units
