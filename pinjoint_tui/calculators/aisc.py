"""A pin-connected member to AISC 360-22, D5 and J7."""

from pinjoint_tui.calculators.common import fields, modes, plates, sketches, strengths
from pinjoint_tui.model.calculator import Calculator, Note
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.inputs import Input, one_of
from pinjoint_tui.model.messages import Require
from pinjoint_tui.model.sheet import Case, Line, Step, cases
from pinjoint_tui.model.totals import Carries, no_factor_under_one
from pinjoint_tui.units.kinds import FORCE, LENGTH, NUMBER, STRESS

_CODE = "AISC 360-22"
_LRFD = "method == 'lrfd'"

METHOD = Input(
    "method",
    "AISC method",
    "method",
    help="LRFD factors the load; ASD takes the service load.",
    choices=one_of({"lrfd": "factored load", "asd": "service load"}),
    is_criterion=True,
)


def _capacity(
    symbol: str, nominal: str, name: str, clause: str, phi: str = "0.75", omega: str = "2"
) -> list[Line]:
    label, source = name.capitalize(), f"{_CODE}, {clause}"
    return [
        Step(f"R_{symbol}", nominal, FORCE, f"{label}, nominal strength", source=source),
        *cases(
            f"P_{symbol}",
            FORCE,
            f"{label} capacity",
            Case(f"{phi} * R_{symbol}", when=_LRFD, source=f"{source}, LRFD"),
            Case(f"R_{symbol} / {omega}", source=f"{source}, ASD"),
            name=f"{name}_capacity",
            rounding="down",
        ),
    ]


# fmt: off
CALCULATOR = Calculator(
    name="aisc",
    title="AISC 360",
    about="A pin-connected plate by AISC 360-22, sections D5 and J7.",
    known_as=["pin plate", "lrfd", "asd"],
    source=f"{_CODE}, D5",
    form={
        "Load": [
            fields.LOAD, fields.SHOCK_FACTOR, METHOD,
            fields.LOAD_FACTOR.but(optional=True, help="For LRFD: factored over service load.",
                                   applies=_LRFD),
        ],
        "Geometry": plates.GEOMETRY,
        "Strength": [
            strengths.PLATE_MATERIAL, fields.PLATE_YIELD, fields.PLATE_TENSILE,
            strengths.PIN_MATERIAL.but(help="Limits bearing, if the pin is the softer."),
            fields.SOFTER_PIN_YIELD,
        ],
    },
    sheet=[
        *modes.has("pin plate"),
        *plates.CODE_PLATE,
        Require("load_factor", _LRFD, "LRFD needs one: type it, or choose the asd method."),
        strengths.PIN_YIELD_FROM_MATERIAL,
        *cases("P_r", FORCE, "Service load",
               Case("gamma_F * F", when=_LRFD, source=f"{_CODE}, LRFD", label="Factored load"),
               Case("F", source=f"{_CODE}, ASD"),
               name="required_strength", rounding="up"),
        Step("b_eff", "min(2 * t + 16 * mm, b_e)", LENGTH, "Effective width",
             name="effective_width"),
        Step("c_d", "max(0 * mm, D_h - d)", LENGTH, "Pin clearance", source="Geometry"),
        *cases("C_r", NUMBER, "Clearance factor",
               Case("1", when="c_d <= 1 * mm"),
               Case("0.95", when="c_d <= 2 * mm"),
               name="clearance_factor"),

        *cases("Fy_b", STRESS, "Yield in bearing",
               Case("min(Fy, Fy_pin)",
                    source="The lower of pin and plate, since both are surfaces in contact"),
               Case("Fy", source="The plate's yield")),

        *_capacity("t", "N * Fu * 2 * t * b_eff", "tension", "D5"),
        *_capacity("v", "N * 0.6 * C_r * Fu * 2 * t * (a_e + d / 2)", "shear", "D5"),
        *_capacity("p", "N * 1.8 * Fy_b * d * t", "bearing", "J7"),
        *_capacity("y", "N * Fy * w * t", "yield", "D5", phi="0.9", omega="1.67"),

        Check("tension", "Tension", "P_r", "P_t", FORCE, judges="plate.net_section plate.dishing"),
        Check("shear", "Shear", "P_r", "P_v", FORCE,
              otherwise="the standard gives no Cr past 2 mm of clearance", judges="plate.tearout"),
        Check("bearing", "Bearing", "P_r", "P_p", FORCE, source=f"{_CODE}, J7",
              judges="plate.bearing"),
        Check("gross_yield", "Gross yield", "P_r", "P_y", FORCE, judges="plate"),
        Check("end_distance", "End distance", "1.33 * b_eff", "a_e", LENGTH, rule=True,
              judges="plate"),
        Check("width", "Width", "2 * b_eff + d", "w", LENGTH, rule=True, quiet=True,
              judges="plate"),
        Check("clearance", "Clearance", "c_d", "2 * mm", LENGTH, rule=True, judges="plate"),
        *no_factor_under_one("K", gamma_F=f"known(method) and {_LRFD}"),
        Carries(),
    ],
    example={
        "load": "16 kip", "method": "lrfd", "load_factor": "1.5", "diameter": "1 in",
        "hole_diameter": "1.03 in", "thickness": "0.5 in", "width": "4.25 in",
        "end_distance": "2.25 in", "plate_yield": "36 ksi", "plate_tensile": "58 ksi",
    },
    notes=[
        Note("Basis",
             "Type the service load. LRFD multiplies it by the load factor and compares it with "
             "φ Rn; ASD compares it with Rn / Ω. The equations hold for steel."),
        plates.AXIAL_ONLY,
        Note("Metric limits",
             "The standard's metric figures (16 mm, 1 mm and 2 mm) are used in both unit systems, "
             "so that a joint has one answer. Its inch clearances are a little tighter."),
        Note("Width",
             "The effective width is never more than the metal beside the hole, so the rule on "
             "the plate's width is always met, and has no bar."),
        Note("Holes and moving pins",
             "The bearing strength is for a drilled, reamed or bored hole. A pin under 75 mm that "
             "moves under full load may have only 1 mm of clearance, which is not checked here."),
        Note("Checked against", "AISC Design Example D.7, under both LRFD and ASD."),
    ],
    onward=plates.onward_from_plate("aisc"),
    sketch=[sketches.SQUARE_LUG_FACE, sketches.LUG_EDGE],
)
