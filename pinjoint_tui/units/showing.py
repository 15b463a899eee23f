"""Values as text."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Literal

from pinjoint_tui.units.kinds import Kind, System, Unit, at_most

FIGURES = 4
Rounding = Literal["nearest", "up", "down"]


def significant(number: float, figures: int = FIGURES, *, trim: bool = False) -> str:
    """Rounded to nearest. `trim` drops trailing zeros, for values that were typed or chosen."""
    if number == 0:
        return "0"
    mantissa, exponent = f"{number:.{figures - 1}e}".split("e")
    power = int(exponent)
    if -5 < power < 9:
        mantissa = f"{float(f'{mantissa}e{power}'):.{max(0, figures - 1 - power)}f}"
        suffix = ""
    else:
        suffix = f"e{power}"
    if trim and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + suffix


def rounded_towards(number: float, figures: int, *, up: bool) -> float:
    context = Context(prec=figures, rounding=ROUND_CEILING if up else ROUND_FLOOR)
    # Thirteen figures first, or the noise in 16.000000000000004 would round up to 16.01.
    return float(context.plus(Decimal(f"{number:.13g}")))


def with_unit(number: str, unit: Unit) -> str:
    return f"{number}{'' if unit.symbol in ('', '°') else ' '}{unit.symbol}"


def display_unit(value: float, kind: Kind, system: System) -> Unit:
    unit = kind.bare.of(system)
    if kind.large and abs(unit.from_internal(value)) >= 9999.5:
        return kind.large.of(system)
    return unit


def show_parts(
    value: float,
    kind: Kind,
    system: System,
    *,
    trim: bool = False,
    figures: int = FIGURES,
    rounding: Rounding = "nearest",
) -> tuple[str, Unit]:
    unit = display_unit(value, kind, system)
    number = unit.from_internal(value)
    if kind.whole:
        return f"{number:.0f}", unit
    if kind.decimals:
        places = kind.decimals[system == "imperial"]
        if rounding != "nearest":
            scaled = round(number * 10**places, 6)
            number = (math.ceil(scaled) if rounding == "up" else math.floor(scaled)) / 10**places
        return f"{number:z.{places}f}", unit
    if rounding != "nearest":
        number = rounded_towards(number, figures, up=rounding == "up")
    return significant(number, figures, trim=trim), unit


def show(
    value: float,
    kind: Kind,
    system: System,
    *,
    trim: bool = False,
    figures: int = FIGURES,
    rounding: Rounding = "nearest",
) -> str:
    parts = show_parts(value, kind, system, trim=trim, figures=figures, rounding=rounding)
    return with_unit(*parts)


def as_typed(value: float, kind: Kind, system: System, figures: int = 6) -> str:
    """A bare number that stands for this value in a field."""
    text = significant(kind.bare.of(system).from_internal(value), figures, trim=True)
    # A fourth decimal keeps "2.248" from being queried as a group of thousands.
    return text + "0" if kind.thousands and text[-4:-3] == "." and "e" not in text else text


def show_utilization(ratio: float, *, brief: bool = False) -> str:
    """Four figures, or two decimals if brief. A failing ratio never reads 1.00 or less."""
    if brief and ratio < 99.5:
        text = f"{ratio:.2f}" if ratio < 9.995 else f"{ratio:.1f}"
    elif brief:
        text = f"{ratio:.0f}" if ratio < 9999 else f">1e{math.floor(math.log10(ratio))}"
    else:
        text = significant(ratio)
    if text in ("1.00", "1.000") and not at_most(ratio, 1):
        return text[:-1] + "1"
    return text


def inch_fraction(inches: float) -> str | None:
    """Such as "1 1/4", or None if the size is no whole number of 64ths."""
    count = round(inches * 64)
    if count == 0 or not math.isclose(count, inches * 64, rel_tol=1e-9):
        return None
    whole, rest = divmod(count, 64)
    divisor = math.gcd(rest, 64)
    parts = [str(whole) if whole else "", f"{rest // divisor}/{64 // divisor}" if rest else ""]
    return " ".join(filter(None, parts))
