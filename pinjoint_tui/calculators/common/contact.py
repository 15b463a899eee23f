"""The contact model's place in a sheet: what goes in, what comes out, and when it does not hold."""

import math
from collections.abc import Callable
from typing import Any

from pinjoint_tui.calculators.common import bending, fields
from pinjoint_tui.catalog.bands import Material
from pinjoint_tui.errors import BadValueError
from pinjoint_tui.model.calculator import Note
from pinjoint_tui.model.disclosures import Assumes
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.model.messages import Refuse, Require, Warn
from pinjoint_tui.model.sheet import AS_TYPED, Case, Found, Line, Lookup, ProfileOf, Step, cases
from pinjoint_tui.units.kinds import (
    FINE_LENGTH,
    LENGTH,
    NUMBER,
    STIFFNESS,
    STRESS,
    TORQUE,
    Kind,
    at_most,
)

CHOSEN = "model == 'contact'"
SYMBOLS = "L_f E_p E_l"  # to feed to another calculator
_SOURCE = "A beam on springs, fitted to our own finite-element cases"
_JOINT = "d b a c_c e_c R_c L_f d_c E_p E_l"


# fmt: off
def _modulus(part: str, symbol: str) -> Input:
    return Input(f"{part}_modulus", f"{part.capitalize()} modulus", symbol, STRESS,
                 "Of elasticity, such as 210 GPa. Blank takes the material's, or steel's.",
                 optional=True, usual=(4e4, 4.2e5), applies=CHOSEN,
                 filled_by=(f"{part}_material",))


FORK_LENGTH = fields.length(
    "fork_length", "Fork length", "L_f",
    "From the hole's centre to where the ears are held. Blank is 3 d.",
).but(optional=True, applies=CHOSEN)
PIN_MODULUS, PLATE_MODULUS = _modulus("pin", "E_p"), _modulus("plate", "E_l")
INPUTS = [FORK_LENGTH, PIN_MODULUS, PLATE_MODULUS]


def _modulus_of(material: Material) -> Found:
    if material.modulus is None:
        raise BadValueError(f"there is no modulus for {material}. Type it.")
    return Found(material.modulus, f"{material}: typical of its family")


def modulus_from(material: str, symbol: str, label: str, when: str = CHOSEN) -> Lookup:
    return Lookup(symbol, _modulus_of, STRESS, label, using=material, when=when, blame=material)


def properties(when: str = CHOSEN) -> list[Line]:
    lines: list[Line] = [Step("L_f", "3 * d", LENGTH, "Fork length", when=when, source="Usual")]
    lines.append(Assumes("L_f", "Fork length taken as 3 d", "known(L_f) and not given(L_f)"))
    for part, symbol in (("pin", "E_p"), ("plate", "E_l")):
        label = f"{part.capitalize()} modulus"
        lines += [
            modulus_from(f"{part}_material", symbol, label, when),
            Step(symbol, "210000 * MPa", STRESS, label, when=when, source="Steel's"),
            Refuse(f"{part}_modulus", f"{symbol} < 20000 * MPa",
                   f"{{{symbol}}} is far below any metal. Write it like 210 GPa."),
        ]
    return lines


def _outside(*lengths: float) -> Found | None:
    d, b, a, c, e, radius, bore, section = lengths
    limits = {
        "the eye is under 0.4 d thick": (0.4 * d, b),
        "the eye is over 3 d thick": (b, 3 * d),
        "an ear is under 0.35 of the eye": (0.35 * b, a),
        "an ear is over 1.2 times the eye": (a, 1.2 * b),
        "the gap is over 0.6 d": (c, 0.6 * d),
        "the clearance is over 0.03 d": (d + e, 1.03 * d),
        "the width is under 1.8 d": (0.9 * d, radius),
        "the bore is over 0.6 d": (bore, 0.6 * d),
        "the span is under 0.7 d and the bore": (0.7 * d + bore, b + 2 * c + a),
        "the threads are in the joint": (d, section),
    }
    broken = " and ".join(why for why, (less, more) in limits.items() if not at_most(less, more))
    warning = f"The contact model does not hold, since {broken}. "
    warning += "The larger of it and uniform is used."
    return Found(1.0, broken, "outside it", warning) if broken else None


def gap(when: str = "True") -> Step:
    """Return the first line of the model, for a joint that it suits while `when` holds."""
    return Step("c_c", "max(0 * mm, (s - a - b) / 2)", LENGTH, "Contact: gap each side",
                when=f"{CHOSEN} and {when}", source="Geometry")


GEOMETRY: list[Line] = [
    Require("hole_diameter", CHOSEN, "The contact model needs the real hole: type a length."),
    Require("width", CHOSEN, "The contact model needs it: type a length."),
    *properties(),
    Step("e_c", "max(D_h - d, 0.001 * d)", FINE_LENGTH, "Contact: clearance", when=CHOSEN,
         source="No tighter than the references"),
    Step("R_c", "min(w / 2, 1.6 * d)", LENGTH, "Contact: radius of the lugs", when=CHOSEN,
         source="No wider than the references"),
    *cases("d_c", LENGTH, "Contact: bore",
           Case("d_i", when=CHOSEN, source=AS_TYPED),
           Case("0 * mm", when=CHOSEN, source="A solid pin")),
    *cases("d_k", LENGTH, "Contact: diameter in bending",
           Case("d_m", when=CHOSEN, source="The threads are in the plane"),
           Case("d", when=CHOSEN, source="The shank")),
    Lookup("outside", _outside, NUMBER, "Contact: range", using="d b a c_c e_c R_c d_c d_k"),
    # At 1.10, one hollow reference is 0.2% above the design stress.
    *cases("k_c", NUMBER, "Contact: margin",
           Case("1.105", when=f"{CHOSEN} and given(d_i)"),
           Case("1.10", when=CHOSEN),
           source="Covers the model's scatter against the references"),
    Warn(f"{CHOSEN} and (E_p < 190000 * MPa or E_p > 220000 * MPa)",
         "The contact model's references all have a steel pin."),
    Warn(f"{CHOSEN} and F / (d * min(b, 2 * a)) > 300 * MPa",
         "Mean bearing is over 300 MPa (44 ksi), which the contact model's references do not "
         "reach."),
]


def _figure(
    symbol: str, pick: Callable[[Any], float], kind: Kind, label: str, force: str,
    name: str | None = None,
) -> Lookup:
    def find(load: float, *joint: float) -> Found:
        from pinjoint_tui.mechanics.contact import Joint, solve_contact

        try:
            # Nothing is in proportion to the load, but everything turns round with it.
            value = pick(solve_contact(Joint(*joint), abs(load))) if load else 0.0
        except ArithmeticError:
            raise BadValueError(
                "contact finds no balance for these values. Check them, or choose uniform."
            ) from None
        if not math.isfinite(value):
            raise BadValueError("the contact model overflows on these values. Check them.")
        return Found(value if load >= 0 else -value, _SOURCE)

    return Lookup(symbol, find, kind, label, using=f"{force} {_JOINT}", name=name,
                  blame="bending_model", at_best=0.0)


def under(force: str, tag: str = "", name: str | None = None) -> list[Line]:
    """Gives the moment `M{tag}` and the stress `sigma{tag}` under this force, if the model is
    chosen. Put them before the other models' lines for those symbols."""
    contact, uniform, local = (f"{stem}{tag.lstrip('_')}" for stem in ("M_c", "M_u", "sigma_l"))
    design = f"k_c * ({contact} / W_pin + {local})"
    label = "Contact, at the least load" if tag else "Contact"

    def larger(first: str, second: str) -> list[Case]:
        why = "Outside its range: the larger of contact and uniform"
        return [Case(f"{pick}({first}, {second})", when=f"known(outside) and {force} {sign} 0 * F",
                     source=why)
                for pick, sign in (("max", ">="), ("min", "<"))[: 1 + bool(tag)]]

    return [
        _figure(contact, lambda found: found.moment, TORQUE, f"{label}: moment", force),
        _figure(local, lambda found: found.local_stress, STRESS,
                f"{label}: stress beyond M/W in a stubby pin", force),
        Step(uniform, f"{force} * (b + 4 * c_c + 2 * a) / 8", TORQUE,
             f"{label}: the uniform model's moment, to compare",
             source=f"{bending.BEAM}: even bearing"),
        *cases(f"M{tag}", TORQUE, "Least moment" if tag else "Bending moment",
               *larger(contact, uniform), Case(contact, source=_SOURCE), name=name),
        *cases(f"sigma{tag}", STRESS, "Least stress" if tag else "Bending stress",
               *larger(design, f"{uniform} / W_pin"), Case(design, source=_SOURCE),
               name=None if tag else "bending_stress"),
    ]


def profiles(when: str) -> list[Line]:
    """Return the lines that say how to draw the pressure and moment, by the model that gave `M`."""
    return [
        ProfileOf("contact", f"F, {', '.join(_JOINT.split())}", f"{when} and M == M_c"),
        ProfileOf("beam", f"'uniform' if {CHOSEN} else model, F, d, b, a, s",
                  f"{when} and known(M)"),
    ]


FINDINGS: list[Line] = [
    _figure("k_eye", lambda found: found.eye_peak, NUMBER, "Eye peak factor", "F",
            name="eye_peak_factor"),
    _figure("k_fork", lambda found: found.ear_peak, NUMBER, "Fork peak factor", "F",
            name="fork_peak_factor"),
    _figure("delta", lambda found: found.sag, FINE_LENGTH, "Pin deflection", "F",
            name="pin_deflection"),
    _figure("u_j", lambda found: found.travel, FINE_LENGTH, "Travel, less the clearance", "F"),
    Step("k_j", "F / u_j", STIFFNESS, "Joint stiffness", name="joint_stiffness",
         source="Load over travel"),
]

NOTE = Note(
    "The contact model",
    "Bearing crowds towards the shear planes, so a slender pin bends far less than the handbook "
    "models say, and a stubby one is stressed more. This model is fitted to 3-D finite-element "
    "cases "
    "of our own, not to tests, and its stress has a margin of 1.10. With every proportion at an "
    "extreme at once it has read up to 19% low. The peak factors and the stiffness only inform.")
