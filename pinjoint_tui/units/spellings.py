"""Which unit a spelling means in each kind of field.

pint is never asked to guess: on its own it reads "kn" as knots and "Nm" as a yarn count.
"""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from pinjoint_tui.errors import BadValueError
from pinjoint_tui.units.kinds import (
    ANGLE,
    AREA,
    COUNT,
    EXPANSION,
    FORCE,
    KINDS,
    LENGTH,
    NUMBER,
    POWER,
    PRESSURE,
    PV,
    RATE,
    ROTATION,
    STRESS,
    TEMPERATURE,
    TORQUE,
    VELOCITY,
    Kind,
    Unit,
)
from pinjoint_tui.units.lean_pint import import_pint

_TONS_PER_SQUARE_INCH = "tsi ton/in2 tons/in2 tonf/in2 tonsf/in2 ton/sqin tons/sqin"
_STRESSES = {
    "megapascal": "mpa n/mm2 nmm-2 mn/m2 megapascal megapascals",
    "kilopascal": "kpa kn/m2",
    "gigapascal": "gpa kn/mm2",
    "pascal": "pa n/m2",
    "kilonewton / centimeter ** 2": "kn/cm2",
    "decanewton / millimeter ** 2": "dan/mm2",
    "bar": "bar bars barg",
    "atmosphere": "atm",
    "psi": "psi psig lbf/in2 lb/in2 lbs/in2",
    "kip / inch ** 2": "ksi kpsi kip/in2 kips/in2",
    "force_kilogram / millimeter ** 2": "kgf/mm2 kg/mm2 kp/mm2",
    "force_kilogram / centimeter ** 2": "kgf/cm2 kg/cm2 kp/cm2",
    "force_long_ton / inch ** 2": _TONS_PER_SQUARE_INCH,
}
_RATES = {
    "1 / minute": "rpm /min 1/min min-1 r/min rev/min u/min cpm cycles/min permin perminute",
    "1 / second": "hz /s 1/s s-1 rps rev/s cycles/s",
    "1 / hour": "/h 1/h /hr cycles/h perhour",
}

# For each kind: the internal unit, then every unit it takes with the spellings of each.
SPELLINGS: dict[Kind, tuple[str, dict[str, str]]] = {
    FORCE: (
        "newton",
        {
            "newton": "n newton newtons",
            "decanewton": "dan",
            "kilonewton": "kn kilonewton kilonewtons",
            "meganewton": "mn",
            "force_pound": "lbf lb lbs lbm # pound pounds poundforce poundsforce",
            "kip": "kip kips klbf klb",
            "force_kilogram": "kg kgs kgf kp kilogram kilograms",
            "force_metric_ton": "t tf te mt tonne tonnes tonnef tonneforce metricton metrictons",
            "force_ton": "shortton shorttons uston ustons",
            "force_long_ton": "longton longtons ukton uktons",
        },
    ),
    LENGTH: (
        "millimeter",
        {
            "millimeter": "mm millimeter millimeters millimetre millimetres",
            "centimeter": "cm centimeter centimeters centimetre centimetres",
            "meter": "m meter meters metre metres",
            "micrometer": "um micron microns",
            "inch": 'in ins inch inches "',
            "foot": "ft foot feet '",
            "thou": "thou",
        },
    ),
    STRESS: ("megapascal", _STRESSES),
    PRESSURE: ("megapascal", _STRESSES | {"psi": _STRESSES["psi"] + " #"}),
    TORQUE: (
        "newton * millimeter",
        {
            "newton * meter": "nm newtonmeter newtonmeters newtonmetre newtonmetres",
            "newton * millimeter": "nmm",
            "newton * centimeter": "ncm",
            "decanewton * meter": "danm",
            "kilonewton * meter": "knm",
            "kilonewton * millimeter": "knmm",
            "force_kilogram * meter": "kgfm kgm kpm",
            "force_pound * foot": (
                "lbfft ftlbf lbft ftlb ftlbs lbsft footpound footpounds ft/lb ft/lbs ft/lbf"
            ),
            "force_pound * inch": (
                "lbfin inlbf lbin inlb inlbs lbsin inchpound inchpounds in/lb in/lbs in/lbf"
            ),
            "kip * foot": "kipft ftkip ftkips",
            "kip * inch": "kipin inkip inkips",
        },
    ),
    AREA: ("millimeter ** 2", {"millimeter ** 2": "mm2", "inch ** 2": "in2 sqin"}),
    ANGLE: (
        "degree",
        {
            "degree": "deg degree degrees",
            "radian": "rad radian radians",
            "milliradian": "mrad",
            "arcminute": "arcmin",
        },
    ),
    POWER: (
        "newton * millimeter / second",
        {
            "watt": "w watt watts",
            "kilowatt": "kw kilowatt kilowatts",
            "megawatt": "mw",
            "horsepower": "hp bhp horsepower",
            "metric_horsepower": "ps cv",
        },
    ),
    ROTATION: ("1 / second", _RATES),
    RATE: ("1 / second", _RATES),
    VELOCITY: (
        "millimeter / second",
        {
            "meter / second": "m/s",
            "millimeter / second": "mm/s",
            "meter / minute": "m/min",
            "foot / minute": "ft/min fpm sfm sfpm",
            "foot / second": "ft/s fps",
            "inch / second": "in/s",
        },
    ),
    PV: (
        "megapascal * millimeter / second",
        {
            "megapascal * meter / second": "mpam/s n/mm2m/s",
            "megapascal * meter / minute": "mpam/min",
            "psi * foot / minute": "psifpm psift/min psisfm",
        },
    ),
    EXPANSION: (
        "1 / kelvin",
        {
            "1 / kelvin": "/k 1/k k-1 /c /degc 1/degc",
            "1 / delta_degree_Fahrenheit": "/f /degf 1/degf",
            "micrometer / meter / kelvin": "ppm/k ppm/c ppm/degc um/m/k um/mk um/m/degc",
            "microinch / inch / delta_degree_Fahrenheit": "ppm/f ppm/degf uin/in/degf",
        },
    ),
}

# Scales with an offset, and words that change nothing.
_FIXED: dict[Kind, dict[Unit, str]] = {
    TEMPERATURE: {
        TEMPERATURE.bare.metric: "c degc celsius",
        TEMPERATURE.bare.imperial: "f degf fahrenheit",
        Unit("K", 1, 273.15): "k kelvin",
    },
    NUMBER: {Unit(""): "x"},
    COUNT: {Unit(""): "x cycles"},
}

_TONS = "could be a short, long or metric ton: write 'short ton', 'long ton' or 't'"
_MILS = "could be thou or mm: write 'thou' for 0.001 in, or 'mm'"
_AMBIGUOUS = {
    FORCE: {"ton": _TONS, "tons": _TONS, "tonf": _TONS, "k": "could be kN or kip: write which"}
    | dict.fromkeys(("tonnen", "toneladas", "tonnellate", "тс"), "is not read here: write 't'")
    | {"кн": "is not read here: write 'kN'", "кгс": "is not read here: write 'kgf'"},
    LENGTH: {"mil": _MILS, "mils": _MILS},
}

# Spellings that are as likely to be an ordinary word, a name or someone's initials.
_ALSO_WORDS = (
    "in ins bar bars pa te mt tf kp mn cv ps foot feet thou dan kip pound newton meter metre inch "
    "ton tonne mil watt degree kelvin"
)

_LOOKALIKES = str.maketrans(
    {"²": "2", "¹": "1", "⁻": "-", "−": "-", "μ": "u", "°": "deg", "º": "deg", "˚": "deg"}
    | {"℃": "degc", "℉": "degf", "″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "×": "x"}
)
_JOINERS = re.compile(r"[\s*·⋅•.^_()]|-(?![0-9])")


def _fold(spelling: str) -> str:
    return _JOINERS.sub("", spelling.casefold().translate(_LOOKALIKES).replace("''", '"'))


@cache
def _registry() -> Any:
    return import_pint().UnitRegistry(Path(__file__).with_name("definitions.txt"))


@cache
def _known(kind: Kind) -> dict[str, Unit | str]:
    """Each folded spelling, with its unit or the pint expression that gives it."""
    known: dict[str, Unit | str] = {}
    for unit, words in _FIXED.get(kind, {}).items():
        known |= dict.fromkeys(words.split(), unit)
    shown = {_fold(u.symbol): u for u in (*kind.bare, *kind.coherent, *(kind.large or ()))}
    for expression, words in SPELLINGS.get(kind, ("", {}))[1].items():
        ready = next((shown[word] for word in words.split() if word in shown), None)
        known |= dict.fromkeys(words.split(), ready or expression)
    return known | shown


@lru_cache(maxsize=512)
def find_unit(spelling: str, kind: Kind) -> Unit:
    folded = _fold(spelling)
    found = _known(kind).get(folded)
    if isinstance(found, str):
        return Unit(spelling, _registry().Quantity(1.0, found).m_as(SPELLINGS[kind][0]))
    if found is not None:
        return found
    if folded in _AMBIGUOUS.get(kind, {}):
        raise BadValueError(f"'{spelling}' {_AMBIGUOUS[kind][folded]}.")
    for other in (*SPELLINGS, TEMPERATURE):
        if folded in _known(other):
            raise BadValueError(f"'{spelling}' is {other.noun}, not {kind.noun}. {_cure(kind)}")
    raise BadValueError(f"unknown text '{spelling}' after the number. {_cure(kind)}")


def spells_unit(spelling: str, kind: Kind | None = None) -> bool:
    """Whether it is a unit of this kind, or of any, or an ambiguous one. Never loads pint."""
    folded = _fold(spelling)
    kinds = [kind] if kind else [*SPELLINGS, TEMPERATURE]
    return bool(folded) and any(
        folded in _known(k) or folded in _AMBIGUOUS.get(k, ()) for k in kinds
    )


def is_also_a_word(spelling: str) -> bool:
    """Return whether a unit's spelling, met in a sentence, may well mean something else."""
    is_cased_as_a_word = spelling.islower() or spelling.istitle() or spelling.isupper()
    return len(spelling) == 1 or (is_cased_as_a_word and spelling.casefold() in _ALSO_WORDS.split())


def kinds_spelt(spelling: str) -> list[Kind]:
    """The kinds that have a unit of this spelling. Never loads pint."""
    folded = _fold(spelling)
    return [kind for kind in KINDS.values() if folded in _known(kind)]


def is_ready(spelling: str, kind: Kind) -> bool:
    """Whether `find_unit` can give it without loading pint."""
    return isinstance(_known(kind).get(_fold(spelling)), Unit)


@lru_cache(maxsize=512)
def unit_warning(unit: Unit) -> str:
    """What a unit was taken as, if it has another meaning."""
    if _fold(unit.symbol) not in _TONS_PER_SQUARE_INCH.split():
        return ""
    return (
        f"'{unit.symbol}' was read as long tons (2240 lbf) per square inch, 15.44 MPa each. "
        "For short tons, double the number and write ksi."
    )


def point_warning(text: str, number: float, unit: Unit, kind: Kind) -> str:
    """For a number like 10.000 in N, lbf, kg or psi, where thousands are the likelier."""
    if not (unit.factor < 9.9 if kind is FORCE else kind.thousands and unit.factor < 0.01):
        return ""
    return (
        f"'{text}' was read as {number:g} {unit.symbol}, with a decimal point. "
        f"For thousands write {number * 1000:.0f}."
    )


def _cure(kind: Kind) -> str:
    symbols = dict.fromkeys(u.symbol for u in (*kind.bare, *(kind.large or ())) if u.symbol)
    if not symbols:
        return "Type the number alone."
    return f"Type one number, and a unit such as {' or '.join(symbols)}."


def from_quantity(quantity: Any, kind: Kind) -> float:
    """The internal value of a pint Quantity from any registry."""
    import pint

    try:
        if kind is TEMPERATURE:
            return float(quantity.m_as("degC"))
        if kind is FORCE and quantity.check("[mass]"):
            return find_unit("kg", FORCE).to_internal(float(quantity.m_as("kilogram")))
        if kind in (ROTATION, RATE) and "radian" in str(quantity.to_root_units().units):
            # pint takes a turn as 2π, where these fields count turns.
            return float(quantity.m_as("turn / second"))
        return float(quantity.m_as(SPELLINGS[kind][0] if kind in SPELLINGS else "dimensionless"))
    except (pint.PintError, TypeError, OverflowError) as error:
        raise BadValueError(f"{quantity} is not {kind.noun}. {_cure(kind)}") from error
