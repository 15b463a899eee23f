"""Inputs that more than one calculator has."""

from collections.abc import Mapping, Sequence
from typing import Any

from pinjoint_tui.catalog.series import DEFAULT_SERIES, all_series, find_series, plate_stock
from pinjoint_tui.catalog.threads import bolt_size
from pinjoint_tui.model.inputs import Choices, Input, Option, Size
from pinjoint_tui.model.sheet import Step
from pinjoint_tui.units.kinds import COUNT, FORCE, LENGTH, NUMBER, ROTATION, STRESS, System


def length(name: str, label: str, symbol: str, help: str) -> Input:
    return Input(name, label, symbol, LENGTH, help, usual=(0.5, 2000))


def play(name: str, label: str, symbol: str, help: str) -> Input:
    """A small length that may be zero."""
    return Input(name, label, symbol, LENGTH, help, sign="zero", usual=(0, 200))


def stress(name: str, label: str, symbol: str, help: str, filled_by: str = "") -> Input:
    suppliers = tuple(filled_by.split())
    return Input(name, label, symbol, STRESS, help, usual=(5, 2500), filled_by=suppliers)


def allowable(name: str, label: str, symbol: str, help: str, filled_by: str) -> Input:
    return stress(name, label, symbol, help, filled_by).but(is_criterion=True)


def _stock_sizes(values: Mapping[str, Any], system: System) -> Sequence[Size]:
    if "pin_type" in values:
        return [size for size, _ in values["pin_type"].ratings]
    if "thread" in values:
        return list(values["thread"].sizes())
    return (values.get("series") or find_series(DEFAULT_SERIES[system])).sizes


def plate_sizes(_: Mapping[str, Any], system: System) -> Sequence[Size]:
    return plate_stock(system).sizes


def _planes_in_words(text: str) -> tuple[float, str] | None:
    count = {"single": 1.0, "double": 2.0}.get(text.casefold().strip().removesuffix(" shear"))
    return None if count is None else (count, "")


def _from_hardness(text: str) -> tuple[float, str] | None:
    from pinjoint_tui.units.hardness import tensile_from_hardness

    return tensile_from_hardness(text)


# Every way of giving a strength.
STRENGTHS = (
    *(f"allowable_{mode}" for mode in ("shear", "bearing", "bending", "tension", "tearout")),
    *(f"{part}_{kind}" for part in ("pin", "plate") for kind in ("material", "yield", "tensile")),
)

LOAD = Input(
    "load",
    "Load",
    "P",
    FORCE,
    "Service load on the whole joint, unfactored.",
    usual=(1, 5e7),
    is_load=True,
)
SHOCK_FACTOR = Input(
    "shock_factor",
    "Shock factor",
    "K",
    NUMBER,
    "Multiplies the load for impact. 1 is a steady load.",
    default="1",
    usual=(1, 10),
    is_criterion=True,
)
SAFETY_FACTOR = Input(
    "safety_factor",
    "Safety factor",
    "SF",
    NUMBER,
    "Divides each allowable. Use 1 if the allowables are already derated.",
    default="2",
    usual=(1, 20),
    goes_with=STRENGTHS,
    is_criterion=True,
)
LOAD_FACTOR = Input(
    "load_factor",
    "Load factor",
    "gamma_F",
    NUMBER,
    "Turns the service load into the design load, from your load combination.",
    usual=(1, 3),
    is_criterion=True,
)
DIAMETER = length(
    "diameter", "Pin diameter", "d", "Of the plain shank. Or a bolt: M12, 5/16-18."
).but(stock=_stock_sizes, also=bolt_size)
SHEAR_PLANES = Input(
    "shear_planes",
    "Shear planes",
    "n",
    COUNT,
    "1 for a lap joint, 2 for an eye in a fork.",
    also=_planes_in_words,
    usual=(1, 12),
)
EYE_THICKNESS = length(
    "eye_thickness", "Eye thickness", "b", "The middle plate, along the pin."
).but(is_plate_thickness=True)
FORK_THICKNESS = length(
    "fork_thickness", "Fork thickness", "a", "One ear of the fork, not both."
).but(is_plate_thickness=True)
GAP = play("gap", "Gap each side", "c", "Between the eye and one ear of the fork.")
SPAN = length("span", "Span", "s", "Between the centres of the fork's ears: not the gap.")
HOLE_DIAMETER = length(
    "hole_diameter", "Hole diameter", "D_h", "The hole, clearance included."
).but(least_over_pin=0.002)
THICKNESS = length("thickness", "Thickness", "t", "One plate, along the pin.").but(
    is_plate_thickness=True
)
WIDTH = length("width", "Width", "w", "The whole plate, measured across the hole.")
END_DISTANCE = length(
    "end_distance",
    "End distance",
    "a_e",
    "From the hole's edge, not its centre, to the end of the plate.",
)
END_RADIUS = length(
    "end_radius", "End radius", "r", "Of a rounded end. Leave it blank only for a square end."
).but(optional=True)
PLATES = Input(
    "plates",
    "Plates",
    "N",
    COUNT,
    "How many plates share the load: 1 for an eye, 2 for a fork.",
    default="1",
    usual=(1, 12),
)
SPEED = Input(
    "speed", "Speed", "n_r", ROTATION, "Turns a minute.", optional=True, usual=(0.01, 500)
)
SERIES = Input(
    "series",
    "Pin series",
    "series",
    help="The stock sizes to choose a standard pin from.",
    choices=Choices(lambda: [Option(s.name, s.source) for s in all_series()], find_series),
    default=DEFAULT_SERIES,
    unused_because="it only lists the sizes for a standard pin, and for solving and sizing",
)

ALLOWABLE_SHEAR = allowable(
    "allowable_shear",
    "Allowable shear",
    "tau_a",
    "The pin's shear strength, before the safety factor. Not its tensile yield.",
    "pin_material pin_yield",
)
ALLOWABLE_BEARING = allowable(
    "allowable_bearing",
    "Allowable bearing",
    "p_a",
    "Of the weaker of pin and plate, before the safety factor.",
    "plate_material plate_yield",
)
ALLOWABLE_BENDING = allowable(
    "allowable_bending",
    "Allowable bending",
    "sigma_a",
    "The pin's strength in bending, before the safety factor.",
    "pin_material pin_yield",
)
ALLOWABLE_TENSION = allowable(
    "allowable_tension",
    "Allowable tension",
    "sigma_a",
    "The plate's strength in tension, before the safety factor.",
    "plate_material plate_yield",
)
ALLOWABLE_TEAROUT = allowable(
    "allowable_tearout",
    "Allowable tearout",
    "tau_t",
    "The plate's strength in shear, before the safety factor.",
    "plate_material plate_yield",
)
PIN_YIELD = stress("pin_yield", "Pin yield", "Fy_pin", "Least yield strength.", "pin_material").but(
    usual=(5, 2000)
)
PIN_TENSILE = stress(
    "pin_tensile",
    "Pin tensile",
    "Fu_pin",
    "Least tensile strength, or a hardness: 32 HRC.",
    "pin_material",
).but(also=_from_hardness)
PLATE_YIELD = stress(
    "plate_yield", "Plate yield", "Fy", "Least yield strength at this thickness.", "plate_material"
).but(usual=(5, 1400))
PLATE_TENSILE = stress(
    "plate_tensile", "Plate tensile", "Fu", "Least tensile strength.", "plate_material"
).but(also=_from_hardness)

# Where allowables are typed, a yield can stand in for a material.
SPARE_PIN_YIELD = PIN_YIELD.but(optional=True, help="Fills the pin's allowables, as a grade does.")
SPARE_PLATE_YIELD = PLATE_YIELD.but(
    optional=True, help="Fills the plates' allowables, as a grade does."
)
SOFTER_PIN_YIELD = PIN_YIELD.but(optional=True, help="Limits bearing, if the pin is the softer.")

SHOCK_LOAD = Step("F", "P * K", FORCE, "Load with shock", source="Service load × shock factor")
