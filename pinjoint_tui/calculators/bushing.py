"""A plain bushing against its limits of pressure, speed and PV."""

from pinjoint_tui.calculators.common import fields, modes, sketches, wear
from pinjoint_tui.calculators.common.bushing_field import BUSHING_MATERIAL
from pinjoint_tui.model.calculator import Calculator, Note, Onward
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.model.messages import Refuse, Require, Warn
from pinjoint_tui.model.sheet import Step
from pinjoint_tui.model.totals import Carries
from pinjoint_tui.units.kinds import ANGLE, PV, RATE, STRESS, VELOCITY

METHOD = "The PV method for plain bearings"
_FILLED = ("bushing_material",)
_MOVING = f"not {wear.STILL}"
_NO_MATERIAL = "not given(bushing_material)"

# fmt: off
CALCULATOR = Calculator(
    name="bushing",
    title="Bushing",
    about="A plain bushing: pressure, sliding speed and PV.",
    known_as=["bush", "bearing", "bronze", "wear"],
    source=METHOD,
    form={
        "Load and size": [
            fields.LOAD.but(help="Working load on this bushing. Wear takes no shock factor."),
            fields.DIAMETER,
            fields.length("length", "Length", "L", "Of the bushing, along the pin."),
        ],
        "Motion": [
            Input("swing_angle", "Swing angle", "beta", ANGLE,
                  "From one end of the swing to the other. Type 0 if the pin does not move.",
                  optional=True, sign="zero", usual=(0, 360), goes_with=("speed",)),
            Input("cycle_rate", "Cycle rate", "f", RATE, "Full cycles, there and back, a minute.",
                  optional=True, usual=(1e-4, 50), goes_with=("speed",)),
            fields.SPEED.but(help="For steady rotation, in place of swing and cycle rate."),
        ],
        "Limits": [
            BUSHING_MATERIAL,
            Input("pressure_limit", "Pressure limit", "p_max", STRESS,
                  "The bushing's limit while it moves.", usual=(1, 500), filled_by=_FILLED,
                  needed_when=_MOVING, is_criterion=True),
            Input("speed_limit", "Speed limit", "v_max", VELOCITY, "Its greatest sliding speed.",
                  optional=True, usual=(10, 3e4), filled_by=_FILLED, is_criterion=True),
            Input("pv_limit", "PV limit", "pv_max", PV, "Its greatest pressure × speed.",
                  usual=(10, 3e4), filled_by=_FILLED, needed_when=_MOVING, is_criterion=True),
            Input("static_limit", "Static limit", "p_stat", STRESS,
                  "The greatest pressure that the bushing can carry while it is not moving.",
                  optional=True, usual=(1, 1000), filled_by=_FILLED, exact_heading=True,
                  is_criterion=True),
        ],
    },
    sheet=[
        *modes.has("bushing"),
        Refuse("speed", "given(n_r) and (given(beta) or given(f))",
               "cannot be given as well as a swing. Clear it, or the swing angle and cycle rate."),
        Require("swing_angle", "not given(n_r)", "Type it and a cycle rate, or give a speed."),
        Require("cycle_rate", f"not given(n_r) and {_MOVING}",
                "Type it and a swing angle, or give a speed."),
        Require("static_limit", f"{wear.STILL} and {_NO_MATERIAL}",
                "Type a stress, or give bushing_material."),
        wear.bushing_limit("p_max", "pressure", STRESS, "Pressure limit", _MOVING),
        wear.bushing_limit("v_max", "speed", VELOCITY, "Speed limit", _MOVING),
        wear.bushing_limit("pv_max", "pv", PV, "PV limit", _MOVING),
        wear.bushing_limit("p_stat", "static", STRESS, "Static limit", None),

        Step("p", "P / (d * L)", STRESS, "Bearing stress", name="bearing_stress"),
        *wear.sliding_speed(_MOVING, may_be_both=False, name="sliding_speed"),
        Step("pv", "p * v", PV, "PV", name="pv"),

        Check("bearing", "Bearing", "p", "p_max", STRESS, when=_MOVING, judges="bushing.wear"),
        Check("sliding_speed", "Sliding speed", "v", "v_max", VELOCITY, with_load=False,
              when=_MOVING, judges="bushing.speed"),
        Check("pv", "PV", "pv", "pv_max", PV, when=_MOVING, judges="bushing.heat"),
        Check("static", "Static", "p", "p_stat", STRESS, when=f"known(p_stat) or {wear.STILL}",
              judges="bushing.crushing"),
        Carries(),

        Warn("L > 2 * d", "The bushing is over 2 d long, so its edges will carry more than this."),
        Warn(f"{_MOVING} and given(bushing_material) and not known(v_max)",
             "No speed limit was found for {bushing_material}. Type the vendor's figure."),
    ],
    example={
        "load": "20000", "diameter": "30", "length": "40", "swing_angle": "60",
        "cycle_rate": "10", "bushing_material": "c93200",
    },
    notes=[
        Note("Method",
             "Pressure is load over projected area, and speed is the mean over a cycle. Their "
             "product measures the heat made. All three limits must hold at once. With a swing "
             "angle of 0, only the static limit is checked."),
        Note("Limits",
             "They are vendors' figures for running service, second-hand, and assume the "
             "lubrication that the vendor names. Type over any of them."),
        Note("Checked against",
             "The sliding speed agrees with the GLYCODUR catalogue's formula, second-hand. There "
             "is no published example of the whole check."),
    ],
    onward=[Onward("Fit and clearance", "fit")],
    sketch=[sketches.PIN_IN_BORE],
)
