"""A hydraulic cylinder's single-eared rod end, pinned in a two-eared bracket."""

from pinjoint_tui.calculators.common import (
    clearance,
    cylinder,
    fields,
    modes,
    ovalling,
    section,
    sketches,
    strengths,
    wear,
)
from pinjoint_tui.model.calculator import Calculator, Note, Onward
from pinjoint_tui.model.checks import Check, Sides
from pinjoint_tui.model.inputs import Input, one_of
from pinjoint_tui.model.messages import Refuse, Require, Warn
from pinjoint_tui.model.sheet import Case, ProfileOf, Step, cases
from pinjoint_tui.model.totals import Carries, no_factor_under_one
from pinjoint_tui.units.kinds import ANGLE, FORCE, LENGTH, NUMBER, PRESSURE, STRESS, TORQUE

_GREATEST = "The greatest of those given"
_BEAM = "Simple beam theory: even bearing"
_AT_PEAK = {"load": "F_peak", "shock_factor": ""}
# With no rod given, the pull may be nearly as great as the thrust.
_PULL = "(F_pull if known(F_pull) else F)"
_OUTLINE = {"end_distance": "e_w", "width": "d + 2 * e_w"}
_EAR = _AT_PEAK | _OUTLINE | {"thickness": "b"}
_AS_BUILT = {"gap": "c", "hole_diameter": "d + 2 * c_r", "bending_model": "'uniform'"}

# With a dimension of the ear blank, the least that b + 4c + 2a can be. The eye fills the gap.
_AT_ITS_LEAST = "Even with the blank dimensions at their least"
_LEAST_LEVERS = ("b + 4 * c", "b + 2 * a", "g + 2 * a", "b", "g", "2 * a")
_LEAST_BENDING = [
    Sides(f"F_peak * ({lever}) / (8 * W_pin)", "Fy_pin", _AT_ITS_LEAST) for lever in _LEAST_LEVERS
]
_NOT_STEEL = [wear.not_steel("pin_material", "p_lim", "bearing_limit")]
_FILLS_GAP = "Even with an eye that fills the bracket"


# fmt: off
def _optional_length(name: str, label: str, symbol: str, help: str) -> Input:
    return fields.length(name, label, symbol, help).but(optional=True)


CALCULATOR = Calculator(
    name="half-yoke",
    title="Half-yoke",
    about="A hydraulic rod end in its bracket, at standby, working and peak thrust.",
    known_as=["rod end", "rod eye", "cylinder", "trunnion"],
    source=wear.SOURCE,
    form={
        "Cylinder": [
            cylinder.BORE, cylinder.PRESSURE_IN_USE, cylinder.RELIEF_PRESSURE,
            cylinder.pressure("standby_pressure", "Standby pressure", "p_s",
                              "While holding. Above relief, it sets the peak."),
            cylinder.ROD_DIAMETER, cylinder.LOAD, fields.SHOCK_FACTOR,
        ],
        "Pin": [
            fields.DIAMETER,
            strengths.PIN_MATERIAL,
            fields.ALLOWABLE_SHEAR.but(
                optional=True, filled_by=("pin_material",), goes_with=("pin_yield",),
                help="Used as it is, with no further factor. Blank takes 0.4 × pin yield."),
            fields.PIN_YIELD.but(optional=True,
                                 help="The limit for bending. Blank takes allowable / 0.4."),
        ],
        "Ear and bracket": [
            fields.EYE_THICKNESS.but(optional=True, help="The rod end's ear, along the pin."),
            fields.FORK_THICKNESS.but(optional=True, help="One ear of the bracket, not both."),
            _optional_length("bracket_gap", "Bracket gap", "g",
                             "Between the inner faces of the bracket's ears."),
            _optional_length("eye_wall", "Eye wall", "e_w",
                             "From the hole's edge to the outside of the ear."),
            Input("lubrication", "Lubrication", "lubrication", default="greased",
                  help="Sets the bearing limit for steel on steel.",
                  choices=one_of({"greased": "80 MPa, steel on steel",
                                  "dry": "25 MPa, steel on steel"})),
            fields.stress("bearing_limit", "Steel/steel limit", "p_lim",
                          "Bearing limit for wear, steel on steel. Bronze takes far less.",
                          ).but(optional=True, is_criterion=True),
        ],
        section.HEADING: section.INPUTS,
        "Alignment": [
            fields.play("radial_clearance", "Radial clearance", "c_r",
                        "Half of hole less pin, at running temperature.").but(optional=True),
            clearance.LIMIT,
            fields.play("ear_offset", "Ear offset", "e_o",
                        "How far the bracket's two holes are out of line.").but(optional=True),
            Input("misalignment", "Misalignment", "theta", ANGLE,
                  "The rod's angle out of the plane of the pivot.",
                  optional=True, sign="zero", usual=(0, 20)),
        ],
    },
    folded=[section.HEADING, "Alignment"],
    sheet=[
        *modes.has("pin eye fork rod"),
        *cylinder.load_or_cylinder("p p_r p_s d_r"),
        Refuse("bracket_gap", "g < b", "{g} will not take a {b} eye. Widen the gap."),
        *section.THREAD,
        *section.lines(),
        *section.MODULUS_LINES,

        *strengths.possible_pin(has_tensile=False),
        strengths.PIN_YIELD_FROM_MATERIAL,
        Step("tau_a", "0.4 * Fy_pin", STRESS, "Allowable shear"),
        Step("Fy_pin", "tau_a / 0.4", STRESS, "Pin yield, inferred"),
        Require("allowable_shear", "not known(Fy_pin) and not given(pin_material)",
                "Type a stress, or give pin_yield or pin_material."),
        *cases("tau_c", STRESS, "Shear capacity",
               Case("Fy_pin / sqrt(3)", when="tau_a > Fy_pin / sqrt(3)",
                    source="Shear yield, by von Mises",
                    label="Shear capacity, held to the pin's yield"),
               Case("tau_a", source="The allowable shear")),
        *wear.steel_bearing_limit(),

        *cylinder.working_thrust("Working thrust"),
        *cases("p_max", PRESSURE, "Greatest pressure",
               Case("max(p_r, p_s)"),
               Case("max(p, p_s)"),
               Case("p_r"),
               source=_GREATEST),
        *cases("F_peak", FORCE, "Peak thrust",
               Case("K * p_max * pi * D**2 / 4", source=f"{cylinder.PISTON}, with shock"),
               Case("K * F", source="Thrust with shock"),
               name="peak_thrust"),
        Step("F_s", "p_s * pi * D**2 / 4", FORCE, "Standby thrust", name="standby_thrust",
             source=cylinder.PISTON),
        cylinder.PULL,

        Step("tau", "F / (2 * A_pin)", STRESS, "Working shear", name="shear_stress",
             source="Double shear"),
        Step("tau_peak", "F_peak / (2 * A_pin)", STRESS, "Peak shear",
             name="peak_shear_stress",
             source="Double shear"),
        Step("tau_s", "F_s / (2 * A_pin)", STRESS, "Standby shear",
             name="standby_shear_stress",
             source="Double shear"),
        Step("SF_s", "tau_c / tau", NUMBER, "Shear safety factor", name="shear_safety_factor",
             rounding="down"),
        Step("d_req", "sqrt(2 * F_peak / (pi * tau_c))", LENGTH, "Needed d, peak shear",
             name="required_diameter", when=section.PLAIN, rounding="up"),
        Step("sigma_eye", "F / (d * b)", STRESS, "Eye bearing stress", name="eye_bearing_stress",
             source="Bearing on the projected area"),
        Step("sigma_fork", "F / (2 * d * a)", STRESS, "Fork bearing stress",
             name="fork_bearing_stress",
             source="Bearing on the projected area"),
        Step("b_req", "F / (d * p_lim)", LENGTH, "Needed eye thickness",
             name="required_eye_thickness", rounding="up"),
        Step("c", "(g - b) / 2", LENGTH, "Gap each side", source="Geometry"),
        Step("M", "F_peak * (b + 4 * c + 2 * a) / 8", TORQUE, "Bending moment",
             name="bending_moment", source=_BEAM),
        ProfileOf("beam", "'uniform', F_peak, d, b, a, a + g"),
        Step("sigma", "M / W_pin", STRESS, "Bending stress", name="bending_stress",
             source=_BEAM),
        *ovalling.stress("F_peak", "b", "c", "2 * c_r"),
        *clearance.LIMIT_STEPS,

        Check("shear_working", "Working shear", "tau", "tau_c", STRESS, judges="pin.shear"),
        Check("shear_peak", "Peak shear", "tau_peak", "tau_c", STRESS, judges="pin.shear"),
        Check("shear_standby", "Standby shear", "tau_s", "tau_c", STRESS, judges="pin.shear"),
        Check("eye_bearing", "Eye bearing", "sigma_eye", "p_lim", STRESS, doubts=_NOT_STEEL,
              at_best=[Sides("F / (d * g)", "p_lim", _FILLS_GAP)], judges="eye.wear"),
        Check("fork_bearing", "Fork bearing", "sigma_fork", "p_lim", STRESS, doubts=_NOT_STEEL,
              judges="fork.wear"),
        Check("pin_bending", "Pin bending", "sigma", "Fy_pin", STRESS, at_best=_LEAST_BENDING,
              judges="pin.bending"),
        *ovalling.checks("Fy_pin"),
        Check("eye_thickness", "Eye thickness", "0.5 * d", "b", LENGTH, rule=True,
              at_best=[Sides("0.5 * d", "g", _FILLS_GAP)], judges="eye"),
        Check("eye_wall", "Eye wall", "0.4 * d", "e_w", LENGTH, rule=True, judges="eye"),
        Check("clearance", "Clearance", "c_r", "c_lim", LENGTH, rule=True, judges="pin.fit"),
        Check("ear_offset", "Ear offset", "e_o", "0.1 * mm", LENGTH, rule=True, judges="fork"),
        Check("misalignment", "Misalignment", "theta", "1 * deg", ANGLE, rule=True, judges="pin"),
        *no_factor_under_one("K"),
        Carries("F", scaled="P p p_r p_s", uneven=ovalling.IS_UNEVEN,
                remark=cylinder.IN_PROPORTION),
        cylinder.CARRIED_AT_PEAK,

        section.BOLT_WARNING,
        Warn("b_req > 1.2 * d and not given(b)",
             "The pin is too small for its bearing: the eye must be {b_req} thick to stay within "
             "{p_lim}, which is over 1.2 d."),
        Warn("tau > 80 * MPa", "Working shear of {tau} is above 80 MPa (11.6 ksi): expect wear."),
        Warn("tau > tau_c / 2", "Working shear of {tau} is over half the allowable."),
        Warn("tau_peak > 0.9 * tau_c", "Peak shear of {tau_peak} is over 90% of the allowable."),
        Warn("g > 1.2 * d", "The bracket gap of {g} is over 1.2 d, so bending matters."),
        Warn("g > b + 0.2 * mm", "Side play is over 0.2 mm (0.008 in). Shim the eye."),
        Warn("c_r > 4 * c_lim", "At {c_r} of clearance the joint will hammer on each reversal."),
        Warn("0.5 * deg < theta and theta <= 1 * deg",
             "Misalignment over 0.5° loads the edge of the bushing."),
        Warn("theta > 1 * deg", "Misalignment is over 1°. Use a spherical rod eye."),
        Warn("known(sigma) and not given(Fy_pin) and not given(pin_material)",
             "Bending is judged against a yield of {Fy_pin}, inferred from the allowable shear. "
             "Give the pin's own yield."),
        Warn("tau_a > Fy_pin / sqrt(3)",
             "The allowable shear, {tau_a}, is more than a pin of {Fy_pin} yield can carry in "
             "shear, so {tau_c} is used. Clear it, to take 0.4 × yield."),
        Warn("p_s > p_r", "Standby pressure is above the relief, so the peak is taken at {p_s}."),
    ],
    example={
        "bore": "80", "pressure": "210", "relief_pressure": "260", "standby_pressure": "80",
        "shock_factor": "1.5", "diameter": "30", "allowable_shear": "240",
    },
    summary=("thrust", "diameter"),
    notes=[
        Note("Duty cases",
             "The pin is in double shear. Standby and working thrust carry no shock; peak thrust "
             "is at the greatest pressure given, with shock. Bending is judged at peak against "
             "yield. Bearing is a wear limit for steel on steel, so it is judged at working "
             "thrust. The load carried is a working thrust too."),
        Note("The 80 MPa figures",
             "They are for long life in constant motion. Catalogue tie-rod cylinders at 3,000 psi "
             "shear their pins at 74 to 115 MPa, and bear at up to 114 MPa (second-hand)."),
        section.NOTE,
        ovalling.NOTE,
        Note("Checked against",
             "The Firgelli half-yoke article, second-hand. Its example passes shear, but an ear "
             "of the usual 0.5 to 0.7 d bears at two to three times the article's own limit."),
        Note("Build",
             "Run an H8/f7 pin, 50 to 55 HRC over a tough core, in renewable bushings of "
             "oil-impregnated bronze or hardened steel, and grease it through a cross-drilling. "
             "Run dry, a bushing good for some 5,000 hours lasts under 200. Leave bushings out "
             "only at a few hundred cycles a year. Give the clearance at running temperature."),
        Note("Retention",
             "Under vibration, use a threaded cap with a tab washer. Snap rings suit clean indoor "
             "duty. Cotters work loose."),
        Note("Choice of rod end",
             "A half-yoke pivots on one axis, tolerates ±0.5°, lasts 5,000 to 15,000 hours and "
             "can be rebuilt. A spherical eye tolerates ±10 to 15°, lasts 3,000 to 8,000 hours "
             "and costs about double. A rigid thread tolerates none, and is for straight-line "
             "rams only."),
        Note("Symptom and cause",
             "Sheared pin: undersized. Bent pin: span or side play. Bright oval bore: clearance, "
             "or no grease. Ear split from the hole: thin wall. Dished ear: bearing stress. Wear "
             "on one side: ears out of line. Knock when hot: unequal expansion."),
    ],
    onward=[
        Onward("The whole joint", "joint",
               _AS_BUILT | _OUTLINE | {"relief_pressure": "p_max", "lubrication": "lubrication"}),
        Onward("The ear as a lug", "lug", _EAR),
        Onward("The bracket as a lug", "lug", _AT_PEAK | {"thickness": "a", "plates": "2"}),
        Onward("Fit and clearance", "fit"),
        Onward("A bushing in the ear", "bushing", {"load": "F", "length": "b"}),
        Onward("Fatigue", "fatigue",
               _AS_BUILT | {"load": "F", "min_load": f"-{_PULL}", "shock_factor": ""}),
    ],
    sketch=[sketches.YOKE_SECTION, sketches.LUG_FACE],
)
