"""The one reader of values, for the form, the command line, table cells and Python."""

import math
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, SupportsFloat

from pinjoint_tui.errors import BadValueError
from pinjoint_tui.units.kinds import LENGTH, STRESS, Kind, Unit
from pinjoint_tui.units.numerals import Decimal, split_number
from pinjoint_tui.units.showing import with_unit
from pinjoint_tui.units.spellings import (
    find_unit,
    from_quantity,
    point_warning,
    spells_unit,
    unit_warning,
)

if TYPE_CHECKING:
    from pinjoint_tui.units.arithmetic import Worked

MAX_CHARACTERS = 200
# Far outside any joint, yet small enough that no formula overflows.
LARGEST = 1e15
SMALLEST = 1e-12

# Most values are this simple, and no rule about commas or groups of three can touch them.
_PLAIN = re.compile(r"([0-9]+(?:\.[0-9]{1,2}|\.[0-9]{4,})?)(?: ?([A-DF-Za-df-z]+))?").fullmatch
_DIAMETER_SIGNS = "Øø⌀∅φΦ"
_DIA = r"dia(?:m|meter)?(?![a-z])"
# "dia.75" could be 75 or 0.75, so it is left to be refused.
_DIAMETER_WORD = re.compile(rf"^{_DIA}(?!\.[0-9])\.?|{_DIA}\.?(?=[^0-9]*$)", re.IGNORECASE)
_ARITHMETIC = re.compile(r"[-+*/^×÷][ (]*(?:[.,]?[0-9]|pi)|(?:sqrt|sin|cos|tan) ?\(|pi ?[*/]", re.I)
_TIMES_A_NUMBER = re.compile(r"(?<!\*)\* *[0-9]")


def read_value(
    given: object, kind: Kind, bare: Unit, decimal: Decimal = "auto"
) -> tuple[float, str]:
    """The internal value, and a warning about how it was read ("" if there is none)."""
    warning = ""
    if isinstance(given, str):
        value, warning = _read_text(given, kind, bare, decimal)
    elif isinstance(given, Mapping) and "value" in given:
        spelling = str(given.get("unit") or "")
        unit = find_unit(spelling, kind) if spelling else bare
        value, warning = unit.to_internal(_as_float(given["value"])), unit_warning(unit)
    elif hasattr(given, "m_as"):
        value = from_quantity(given, kind)
    else:
        value, warning = bare.to_internal(_as_float(given)), unit_warning(bare)
    if not SMALLEST <= abs(value) <= LARGEST and value != 0:
        if math.isnan(value):
            raise BadValueError("is not a number. Give a finite value.")
        size = "large" if abs(value) > 1 else "small"
        raise BadValueError(f"is too {size} to calculate with. Check the exponent and the unit.")
    if kind.whole and value != int(value):
        raise BadValueError(f"must be a whole number, such as {max(1, math.ceil(value))}.")
    return value + 0.0, warning  # adding zero turns -0.0 into 0.0


def is_bare_number(text: str, kind: Kind) -> bool:
    """Whether it takes the field's unit: a number alone, or arithmetic that comes to one."""
    try:
        if _is_arithmetic(text):
            return _work_out(text, kind, kind.bare.metric, "point").is_bare
        return not _split(text, kind, "point")[1]
    except BadValueError:
        return False


def with_bare_unit(text: str, symbol: str) -> str:
    """Bare text with its unit spelt out. Arithmetic is bracketed, to give the unit to all of it."""
    text = text.strip()
    if symbol and _is_arithmetic(text):
        text = f"=({text[1:].strip()})"
    return with_unit(text, Unit(symbol))


def _is_arithmetic(text: str) -> bool:
    return text.lstrip().startswith("=")


def _work_out(text: str, kind: Kind, bare: Unit, decimal: Decimal) -> "Worked":
    from pinjoint_tui.units.arithmetic import work_out  # kept off the way to the first frame

    _check_length(text)
    return work_out(text.lstrip()[1:], kind, bare, decimal)


def _read_text(text: str, kind: Kind, bare: Unit, decimal: Decimal) -> tuple[float, str]:
    if _is_arithmetic(text):
        worked = _work_out(text, kind, bare, decimal)
        return worked.value, worked.warning
    _check_length(text)
    spelling = text
    try:
        number, spelling, doubtful = _split(text, kind, decimal)
        # Spellings ignore a star, so "2 in*2" would otherwise pass for two square inches.
        if "*" in spelling and _TIMES_A_NUMBER.search(spelling):
            raise _not_one_number(text)
        unit = find_unit(spelling, kind) if spelling else bare
    except BadValueError:
        from pinjoint_tui.units.hardness import is_hardness

        if kind is STRESS and is_hardness(text):
            raise BadValueError(
                "a hardness gives a tensile strength only, and no yield or allowable. "
                "Type a stress, such as 350 MPa or 50 ksi."
            ) from None
        # A fault in the number itself, such as 1/0, has a better message of its own.
        starts_with_number = spelling is text and text.strip()[:1].isdigit()
        if not starts_with_number and _ARITHMETIC.search(spelling) and not spells_unit(spelling):
            raise _not_one_number(text) from None
        raise
    warning = point_warning(text.strip(), number, unit, kind) if doubtful else ""
    return unit.to_internal(number), warning or unit_warning(unit)


def _not_one_number(text: str) -> BadValueError:
    return BadValueError(
        f"'{text.strip()}' is not one number. For arithmetic start with =, as in =1/2+3/8."
    )


def _check_length(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise BadValueError(f"is longer than {MAX_CHARACTERS} characters. Type one value.")


def _split(text: str, kind: Kind, decimal: Decimal) -> tuple[float, str, bool]:
    _check_length(text)
    plain = _PLAIN(text)
    if plain and not (plain[2] and "dia" in plain[2].lower()):
        return float(plain[1]), plain[2] or "", False
    if kind is LENGTH:
        text = _DIAMETER_WORD.sub("", text.strip(), count=1).strip().strip(_DIAMETER_SIGNS) or text
    return split_number(text, kind.thousands, decimal)


def _as_float(given: object) -> float:
    if isinstance(given, bool) or not isinstance(given, SupportsFloat):
        raise BadValueError(f"{str(given)[:40]} is not a number. Give one, with its unit.")
    try:
        return float(given)
    except OverflowError:
        return math.inf
    except (TypeError, ValueError) as error:
        raise BadValueError("is not a single number. Give one, with its unit.") from error
