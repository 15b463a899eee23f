"""The joint's inputs. Most are the other calculators' own, so a name means what it does there."""

from typing import Any

from pinjoint_tui.calculators import aisc, bth1, bushing, en1993, fatigue, fit, half_yoke
from pinjoint_tui.calculators.common import (
    bending,
    clearance,
    contact,
    cylinder,
    fields,
    section,
    strengths,
    wear,
)
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.inputs import Input, one_of

BUSHED = "(given(bushing_material) or given(D_b))"
SLIDING = f"((given(beta) or given(f) or given(n_r)) and not {wear.STILL})"
MOVING = (
    "((given(beta) or given(f) or given(n_r) or given(bushing_material) or given(lubrication) "
    f"or given(p_lim)) and not {wear.STILL})"
)
ROTATES = "(known(rotates) and rotates == 'yes')"
CYCLED = "(given(n_c) or given(P_min))"
PIN_CYCLED = f"({CYCLED} or {ROTATES})"
PUSHED = "(given(D) or (known(P_min) and P_min < 0 * newton))"
_NEEDS_STIFFNESS = f"{contact.CHOSEN} or {PUSHED}"
_NO_STIFFNESS = "it is needed only for the contact model, or for ears that a load pushes"
_EUROCODE = "basis == 'en1993'"
FACTORED = f"({_EUROCODE} or (basis == 'aisc' and known(method) and method == 'lrfd'))"


def _from(calculator: Calculator, name: str, applies: str | None = None, **changes: Any) -> Input:
    each = calculator.by_name[name]
    return each.but(optional=not each.default, applies=applies, **changes)


def _forks_own(each: Input, symbol: str) -> Input:
    return each.but(
        name=f"fork_{each.name.removeprefix('plate_')}",
        label=f"Fork {each.label.lower().removeprefix('plate ')}",
        symbol=symbol,
        help="Leave it blank for the eye's.",
        optional=True,
    )


# fmt: off
FORM = {
    "Load": [
        cylinder.LOAD, cylinder.BORE, cylinder.PRESSURE_IN_USE, cylinder.RELIEF_PRESSURE,
        cylinder.ROD_DIAMETER, fields.SHOCK_FACTOR.but(help="For strength only. 1 is steady."),
    ],
    "Pin": [fields.DIAMETER, strengths.PIN_MATERIAL],
    "Eye": [
        fields.EYE_THICKNESS.but(stock=fields.plate_sizes), fields.WIDTH,
        fields.END_DISTANCE.but(help="From the hole's edge, or a bushing's outside, to the end."),
        strengths.PLATE_MATERIAL,
        fields.HOLE_DIAMETER.but(optional=True, help="Leave it blank for the pin's diameter."),
    ],
    "Fork": [fields.FORK_THICKNESS.but(stock=fields.plate_sizes), fields.GAP],
    "Movement and bushing": [
        _from(bushing.CALCULATOR, "swing_angle", "not given(n_r)"),
        _from(bushing.CALCULATOR, "cycle_rate", "not given(n_r)"),
        _from(bushing.CALCULATOR, "speed", "not (given(beta) or given(f))"),
        _from(bushing.CALCULATOR, "bushing_material", help="In the eye. Blank is steel on steel."),
        fields.length("bushing_diameter", "Bushing outside", "D_b",
                      "Its outside diameter, which becomes the eye's hole.",
                      ).but(optional=True, least_over_pin=0.1),
        _from(half_yoke.CALCULATOR, "lubrication", f"not {BUSHED}").but(
            default=None, optional=True,
            help="Sets the limit for wear, steel on steel. Blank is greased, if it moves."),
        _from(fit.CALCULATOR, "fit").but(default=None, optional=True,
                                         help="Such as H8/f7. It adds the rules on clearance."),
        clearance.LIMIT.but(applies="given(fit)"),
    ],
    "Fatigue life": [
        _from(fatigue.CALCULATOR, "cycles", help="Load cycles in the joint's life."),
        _from(fatigue.CALCULATOR, "min_load").but(
            default=None, optional=True,
            help="Negative if the load reverses. Blank is 0, or minus a ram's pull."),
        _from(fatigue.CALCULATOR, "pin_rotates"),
        _from(fatigue.CALCULATOR, "finish", PIN_CYCLED),
        _from(fatigue.CALCULATOR, "reliability", PIN_CYCLED),
    ],
    "Basis and factors": [
        Input("basis", "Basis", "basis", default="yield", help="What the strength is judged by.",
              choices=one_of({"yield": "nominal stresses, over the safety factor",
                              "bth1": "ASME BTH-1", "en1993": "Eurocode 3", "aisc": "AISC 360"})),
        fields.SAFETY_FACTOR.but(help="On yield, and on the pin's endurance. A code has its own."),
        bending.MODEL.but(applies="basis != 'en1993'"),
        contact.FORK_LENGTH.but(applies=_NEEDS_STIFFNESS, unused_because=_NO_STIFFNESS),
        contact.PIN_MODULUS,
        contact.PLATE_MODULUS.but(applies=_NEEDS_STIFFNESS, unused_because=_NO_STIFFNESS),
        _from(bth1.CALCULATOR, "design_category", "basis == 'bth1'"),
        _from(bth1.CALCULATOR, "end_radius", "basis == 'bth1'"),
        _from(bth1.CALCULATOR, "clearance_waiver", "basis == 'bth1'"),
        _from(aisc.CALCULATOR, "method", "basis == 'aisc'"),
        fields.LOAD_FACTOR.but(optional=True, applies=FACTORED),
        _from(en1993.CALCULATOR, "replaceable", _EUROCODE),
        _from(en1993.CALCULATOR, "gamma_m0", _EUROCODE),
        _from(en1993.CALCULATOR, "gamma_m2", _EUROCODE),
        _from(en1993.CALCULATOR, "gamma_m6", f"{_EUROCODE} and replaceable == 'yes'"),
        fields.SERIES,
    ],
    section.HEADING: section.INPUTS,
    "A fork unlike the eye": [
        _forks_own(fields.WIDTH, "w_fork"), _forks_own(fields.END_DISTANCE, "a_fork"),
        _forks_own(strengths.PLATE_MATERIAL, "fork_material"),
    ],
    "Typed strengths": [
        *(each.but(optional=True) for each in (
            fields.PIN_YIELD, fields.PIN_TENSILE, fields.PLATE_YIELD, fields.PLATE_TENSILE,
            fields.ALLOWABLE_SHEAR, fields.ALLOWABLE_BENDING, fields.ALLOWABLE_BEARING,
            fields.ALLOWABLE_TENSION.but(symbol="sigma_t"), fields.ALLOWABLE_TEAROUT)),
        _from(half_yoke.CALCULATOR, "bearing_limit", f"not {BUSHED}"),
        _from(bushing.CALCULATOR, "pressure_limit", BUSHED),
        _from(bushing.CALCULATOR, "speed_limit", f"{BUSHED} or {SLIDING}"),
        _from(bushing.CALCULATOR, "pv_limit", f"{BUSHED} or {SLIDING}"),
        _from(bushing.CALCULATOR, "static_limit", BUSHED),
    ],
}
FOLDED = list(FORM)[4:]
