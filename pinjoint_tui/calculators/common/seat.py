"""A cantilevered pin's bending moment, which peaks inside the plate that holds the pin."""

import math

from pinjoint_tui.model.checks import Check, Sides
from pinjoint_tui.model.formula import Formula
from pinjoint_tui.model.sheet import Found, Line, Lookup, Step
from pinjoint_tui.units.kinds import LENGTH, LINE_LOAD, STRESS, TORQUE

_CANTILEVER = "n == 1 and support == 'cantilever'"
_RIGID_PIN = "A rigid pin in its seat, with a load that varies in a straight line"

# fmt: off
_MOMENT = [
    Step("a_s", "min(a, 2 * d)", LENGTH, "Length of the seat that counts", when=_CANTILEVER,
         source="Our choice: a longer seat does not stay in contact"),
    Step("p_s", "F * (4 * a_s + 6 * L) / a_s**2", LINE_LOAD, "Load per length, at the seat's face",
         source=_RIGID_PIN),
    Step("k_s", "F * (6 * a_s + 12 * L) / a_s**3", STRESS, "Decrease of that load along the seat",
         source=_RIGID_PIN),
    Step("x_s", "a_s**2 / (3 * a_s + 6 * L)", LENGTH, "Depth of the greatest moment",
         source="The shear force is zero there"),
    Step("M_s", "F * (L + x_s) - p_s * x_s**2 / 2 + k_s * x_s**3 / 6", TORQUE,
         "Bending moment inside the seat", source=_RIGID_PIN),
]

LINES: list[Line] = [
    *_MOMENT,
    Step("sigma_s", "M_s / W_pin", STRESS, "Bending stress inside the seat",
         source="Simple beam theory"),
]
CHECK = Check("seat_bending", "Seat bending", "sigma_s", "Fy_pin", STRESS, when=_CANTILEVER,
              source="Our choice: the pin's yield, with no safety factor",
              at_best=[Sides("sigma_s", "2000 * MPa", "Even for the strongest pin")], judges="pin")
# fmt: on


def _needed_diameter(force: float, arm: float, seat: float, pin_yield: float) -> Found:
    """Approach the answer from above, because the seat that counts grows with the diameter."""
    values = {"F": force, "L": arm, "a": seat, "d": math.inf}
    for _ in range(30):
        for step in _MOMENT:
            values[step.symbol] = step.formula(values)
        values["d"] = _DIAMETER(values | {"Fy_pin": pin_yield})
    return Found(values["d"], "The stress formula, solved for d by trial")


_DIAMETER = Formula("cbrt(32 * M_s / (pi * Fy_pin))")
NEEDED_DIAMETER = Lookup(
    "d_seat", _needed_diameter, LENGTH, "Needed d, seat", using="F L a Fy_pin", when="known(M_s)"
)
