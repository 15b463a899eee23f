"""A pin connection to EN 1993-1-8:2005, 3.13."""

from pinjoint_tui.calculators.common import fields, modes, plates, section, sketches, strengths
from pinjoint_tui.model.calculator import Calculator, Note, Onward
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.inputs import Input, yes_or_no
from pinjoint_tui.model.messages import Warn
from pinjoint_tui.model.sheet import AS_TYPED, Case, ProfileOf, Source, Step, cases
from pinjoint_tui.model.totals import Carries, no_factor_under_one
from pinjoint_tui.units.kinds import FORCE, LENGTH, MODULUS, NUMBER, STRESS, TORQUE

_CODE = "EN 1993-1-8:2005"
_GEOMETRY = f"{_CODE}, 3.13, type A geometry"
_OWN_MOMENT = "A moment of your own"
_LOWER = f"{_CODE}, 3.13: the lower of pin and plate"
_FROM_THE_GAP = "not given(M_in)"
_REPLACEABLE = "replaceable == 'yes'"


def _partial_factor(suffix: str, default: str, help: str) -> Input:
    name, symbol = f"gamma_{suffix.lower()}", f"gamma_{suffix}"
    return Input(
        name,
        f"Factor {suffix}",
        symbol,
        NUMBER,
        help,
        default=default,
        usual=(1, 2),
        is_criterion=True,
    )


# fmt: off
CALCULATOR = Calculator(
    name="en1993",
    title="Eurocode 3",
    about="Pin, eye and fork by EN 1993-1-8:2005, clause 3.13.",
    known_as=["ec3", "eurocode"],
    source=Source(f"{_CODE}, 3.13"),
    form={
        "Load": [fields.LOAD, fields.SHOCK_FACTOR, fields.LOAD_FACTOR],
        "Geometry": [
            fields.DIAMETER, fields.HOLE_DIAMETER, fields.EYE_THICKNESS, fields.FORK_THICKNESS,
            fields.GAP.but(needed_when=_FROM_THE_GAP, applies=_FROM_THE_GAP),
            fields.END_DISTANCE.but(optional=True), fields.WIDTH.but(optional=True),
        ],
        "Strength": [
            strengths.PLATE_MATERIAL, strengths.PIN_MATERIAL,
            fields.PLATE_YIELD, fields.PIN_YIELD, fields.PIN_TENSILE,
        ],
        "Options": [
            Input("replaceable", "Replaceable pin", "replaceable", default="no", is_criterion=True,
                  help="Adds the checks at service load that keep the pin removable.",
                  choices=yes_or_no("add the service checks", "ultimate checks only")),
            _partial_factor("M0", "1", "Partial factor on yield. See your national annex."),
            _partial_factor("M2", "1.25", "Partial factor on fracture. See your national annex."),
            _partial_factor("M6", "1", "Partial factor in service. See your national annex.",
                            ).but(applies=_REPLACEABLE),
        ],
        _OWN_MOMENT: [
            Input("design_moment", "Design moment", "M_in", TORQUE,
                  "The factored moment on the pin, in place of the one from the fork and gap.",
                  optional=True, usual=(1e3, 1e10), is_load=True, exact_heading=True),
        ],
        section.HEADING: section.INPUTS,
    },
    folded=[_OWN_MOMENT, section.HEADING],
    sheet=[
        *modes.has("pin eye fork"),
        *section.solid_only("Eurocode 3"),
        *plates.HOLE_FITS,
        *strengths.steel_only("pin_material", "plate_material"),
        *strengths.possible_pin(has_tensile=True),
        *strengths.possible_plate("b", has_tensile=False),
        *strengths.possible_plate("a", has_tensile=False),
        strengths.PIN_YIELD_FROM_MATERIAL,
        strengths.PIN_TENSILE_FROM_MATERIAL,
        *strengths.eye_and_fork_strength("Fy", "yield"),
        Step("f_eye", "min(Fy_eye, Fy_pin)", STRESS, "Yield in bearing, eye", source=_LOWER),
        Step("f_fork", "min(Fy_fork, Fy_pin)", STRESS, "Yield in bearing, fork", source=_LOWER),
        fields.SHOCK_LOAD,
        Step("F_Ed", "gamma_F * F", FORCE, "Design load", name="design_load"),

        Step("V_Ed", "F_Ed / 2", FORCE, "Load a plane, or an ear"),
        Step("V_Rd", "0.6 * (pi * d**2 / 4) * Fu_pin / gamma_M2", FORCE, "Shear resistance",
             name="shear_resistance", rounding="down"),
        Step("W_el", "pi * d**3 / 32", MODULUS, "Section modulus", source="Geometry"),
        *cases("M_Ed", TORQUE, "Bending moment",
               Case("M_in", source=AS_TYPED), Case("F_Ed * (b + 4 * c + 2 * a) / 8"),
               name="bending_moment"),
        ProfileOf("beam", "'uniform', F_Ed, d, b, a, a + b + 2 * c", _FROM_THE_GAP),
        Step("M_Rd", "1.5 * W_el * Fy_pin / gamma_M0", TORQUE, "Moment resistance",
             name="moment_resistance", rounding="down"),
        Step("I", "(M_Ed / M_Rd)**2 + (V_Ed / V_Rd)**2", NUMBER, "Interaction", name="interaction"),
        Step("B_eye", "1.5 * b * d * f_eye / gamma_M0", FORCE, "Eye resistance",
             name="eye_bearing_resistance", rounding="down"),
        Step("B_fork", "1.5 * a * d * f_fork / gamma_M0", FORCE, "Resistance of an ear",
             name="fork_bearing_resistance", rounding="down"),
        Step("e", "max(F_Ed / (b * Fy_eye), V_Ed / (a * Fy_fork)) * gamma_M0 / 2", LENGTH,
             "Load term, the worse of eye and ear", source=_GEOMETRY),
        Step("a_req", "e + 2 * D_h / 3", LENGTH, "Needed end distance",
             name="required_end_distance", source=_GEOMETRY, rounding="up"),
        Step("c_req", "e + D_h / 3", LENGTH, "Needed side distance", name="required_side_distance",
             source=_GEOMETRY, rounding="up"),

        *cases("M_ser", TORQUE, "Service moment",
               Case("M_in / gamma_F", when=_REPLACEABLE),
               Case("F * (b + 4 * c + 2 * a) / 8", when=_REPLACEABLE), name="service_moment"),
        Step("M_Rser", "0.8 * W_el * Fy_pin / gamma_M6", TORQUE, "Service moment limit",
             name="service_moment_resistance", when=_REPLACEABLE, rounding="down"),
        Step("B_ser", "0.6 * d * min(b * f_eye, 2 * a * f_fork) / gamma_M6", FORCE,
             "Service bearing limit", name="service_bearing_resistance", when=_REPLACEABLE,
             rounding="down"),
        Step("E", "210000 * MPa", STRESS, "Modulus of elasticity", when=_REPLACEABLE),
        # The worse plate is the one nearer its limit: stress goes as 1 / sqrt(thickness).
        Step("t_h", "b", LENGTH, "Thickness in contact: the eye governs",
             when=f"{_REPLACEABLE} and b * f_eye**2 <= 2 * a * f_fork**2"),
        Step("f_h", "f_eye", STRESS, "Yield in contact", when="known(t_h)"),
        Step("t_h", "2 * a", LENGTH, "Thickness in contact: the fork governs", when=_REPLACEABLE),
        Step("f_h", "f_fork", STRESS, "Yield in contact", when=_REPLACEABLE),
        Step("sigma_h", "0.591 * sqrt(E * F * max(0 * mm, D_h - d) / (d**2 * t_h))", STRESS,
             "Contact stress", name="contact_stress"),

        Check("pin_shear", "Pin shear", "V_Ed", "V_Rd", FORCE, judges="pin.shear"),
        Check("pin_bending", "Pin bending", "M_Ed", "M_Rd", TORQUE, judges="pin.bending"),
        Check("combined", "Combined", "sqrt(I)", "1", NUMBER, judges="pin"),
        Check("eye_bearing", "Eye bearing", "F_Ed", "B_eye", FORCE, judges="eye.bearing"),
        Check("fork_bearing", "Fork bearing", "V_Ed", "B_fork", FORCE, judges="fork.bearing"),
        Check("service_bearing", "Service bearing", "F", "B_ser", FORCE, when=_REPLACEABLE,
              judges="pin"),
        Check("service_bending", "Service bending", "M_ser", "M_Rser", TORQUE, when=_REPLACEABLE,
              judges="pin"),
        Check("contact", "Contact", "sigma_h", "2.5 * f_h / gamma_M6", STRESS, when=_REPLACEABLE,
              judges="pin"),
        Check("end_distance", "End distance", "a_req", "a_e", LENGTH, rule=True, with_load=True,
              source=_GEOMETRY, judges="eye.tearout fork.tearout"),
        Check("side_distance", "Side distance", "c_req", "(w - D_h) / 2", LENGTH, rule=True,
              with_load=True, source=_GEOMETRY, judges="eye.net_section fork.net_section"),
        *no_factor_under_one("K gamma_F gamma_M0 gamma_M2", gamma_M6=_REPLACEABLE),
        Carries(scaled="P M_in", uneven="True"),

        Warn(f"{_REPLACEABLE} and D_h <= d",
             "With no clearance the contact stress comes out as zero. Give the real hole."),
        Warn("D_h > 1.1 * d",
             "The hole is over 10% larger than the pin, and these equations take no account of a "
             "loose pin's effect on the plates."),
    ],
    example={
        "load": "20000", "load_factor": "1.5", "diameter": "16", "hole_diameter": "17",
        "eye_thickness": "12", "fork_thickness": "8", "gap": "5", "end_distance": "25",
        "width": "50", "plate_yield": "355", "pin_yield": "355", "pin_tensile": "510",
    },
    notes=[
        Note("Loads",
             "Type the service load: the load factor makes it the design load. The checks for a "
             "replaceable pin use the service load. Each plane and each ear takes half. A typed "
             "design moment already has the shock and load factors in it. For the greatest load, "
             "it grows in proportion to the load."),
        Note("Combined",
             "The clause limits the sum of two squares. The bar shows its square root, which "
             "passes and fails alike, and grows in step with the load."),
        Note("Geometry",
             "End and side distances follow type A, from the hole's edge. One end distance and "
             "one width stand for both eye and fork, so give the smaller."),
        Note("Checked against",
             "Conde and others, J. Constr. Steel Res. 201 (2023); Brandenburg LBV Tipp 22/05; and "
             "a bridge-pin sheet, all second-hand. The standard itself was not read: the "
             "equations come from worked examples that cite it. They hold for steel."),
    ],
    onward=[
        Onward("The eye as a lug", "lug", {"thickness": "b"}),
        Onward("The fork as a lug", "lug", {"thickness": "a", "plates": "2"}),
        Onward("Compare all methods", "compare"),
        Onward("Fatigue", "fatigue",
               {"thickness": "b", "bending_model": "'uniform'", "shock_factor": ""}),
    ],
    sketch=[sketches.CLEVIS_SECTION, sketches.LUG_FACE],
)
