"""A plain pin: one that is not a rated shackle's own."""

from pinjoint_tui.calculators.common import modes
from pinjoint_tui.calculators.padeye.shackle import ANOTHER_PIN
from pinjoint_tui.model.calculator import Note
from pinjoint_tui.model.checks import Check, Sides
from pinjoint_tui.model.messages import Refuse, Warn
from pinjoint_tui.model.sheet import Line, Step
from pinjoint_tui.units.kinds import NUMBER, STRESS, TORQUE

_PLAIN = f"(not given(shackle) or {ANOTHER_PIN})"
_BEAM = "Simple beam theory: even bearing along the plate"
_STRONGEST = "1400 * MPa"
_ANY_STEEL = "Even for a pin with a yield of 1,400 MPa"

# fmt: off
LINES: list[Line] = [
    *modes.has("pin", _PLAIN),
    Refuse("pin_span", "s < T",
           "{s} leaves no room for {T} of plate. Measure between the centres of the pin's "
           "supports."),
    Step("N_p", "Fy / sigma_a", NUMBER, "Margin on the pin", when=_PLAIN,
         source="The same as the plate's"),
    Step("tau_p", "2 * F / (pi * d**2)", STRESS, "Pin shear stress", when=_PLAIN,
         source="Double shear"),
    Step("M_p", "F * (2 * s - T) / 8", TORQUE, "Bending moment on the pin", when=_PLAIN,
         source=_BEAM),
    Step("sigma_pb", "32 * M_p / (pi * d**3)", STRESS, "Pin bending stress", source=_BEAM),
    Step("sigma_p0", "4 * F * T / (pi * d**3)", STRESS, "Pin bending stress, at the shortest span",
         when=f"{_PLAIN} and not given(s)", source=_BEAM),
    Check("pin_shear", "Pin shear", "tau_p", "Fy_pin / (N_p * sqrt(3))", STRESS, when=_PLAIN,
          source="Shear yield, with the plate's margin",
          at_best=[Sides("tau_p", f"{_STRONGEST} / (N_p * sqrt(3))", _ANY_STEEL)],
          judges="pin.shear"),
    Check("pin_bending", "Pin bending", "sigma_pb", "Fy_pin / N_p", STRESS, when=_PLAIN,
          source="Yield, with the plate's margin",
          at_best=[Sides("sigma_p0", "Fy_pin / N_p", "Even at the shortest span"),
                   Sides("sigma_pb", f"{_STRONGEST} / N_p", _ANY_STEEL),
                   Sides("sigma_p0", f"{_STRONGEST} / N_p",
                         f"{_ANY_STEEL}, at the shortest span")], judges="pin.bending"),
    Warn(f"{_PLAIN} and pin_material.is_bolt",
         "The bolt's plain shank is taken to be in both shear planes. If its thread is in one, "
         "type the thread's minor diameter as the pin diameter."),
]

NOTE = Note(
    "A plain pin",
    "With no shackle, or with a pin under 98% of the shackle's own, the pin is checked in shear "
    "and bending, with the same margin as the plate. Shear needs the pin's grade, and bending also "
    "needs its span.")
