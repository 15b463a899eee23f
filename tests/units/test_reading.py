import math
from fractions import Fraction
from pathlib import Path

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.errors import InputError
from pinjoint_tui.units import kinds
from pinjoint_tui.units.spellings import SPELLINGS, find_unit

INPUTS = {each.name: each for c in [*CALCULATORS.values()][::-1] for each in c.inputs}
TABLE = Path(__file__).with_name("typed-values.tsv").read_text("utf-8").splitlines()[1:]
Quantity = pint.UnitRegistry().Quantity


def read(name, typed, system="metric", **options):
    return INPUTS[name].read(typed, system, **options)[0]


@pytest.mark.parametrize(("name", "typed", "expected"), [row.split("\t") for row in TABLE])
def test_the_table_of_typed_values(name, typed, expected):
    if not expected.startswith("refused"):
        assert read(name, typed) == pytest.approx(float(expected), rel=1e-6)
        return
    with pytest.raises(InputError) as refusal:
        read(name, typed)
    assert refusal.value.name == name
    assert expected.partition(": ")[2] in refusal.value.reason


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("load", "10\u00a0000 N", 10000),
        ("load", "1\u202f234,5", 1234.5),
        ("load", "1'000", 1000),
        ("load", "1,234,567.5", 1234567.5),
        ("load", "1.234.567", 1234567),
        ("load", "+5kN", 5000),
        ("load", "1 long ton", 2240 * 4.4482216152605),
        ("diameter", "0,125 in", 3.175),
        ("diameter", "1,234.5", 1234.5),
        ("diameter", "⌀ ¾″", 19.05),
        ("diameter", "1 - 1/4 in", 31.75),
        ("diameter", "3/4''", 19.05),
        ("diameter", "250 µm", 0.25),
        ("diameter", "18.", 18),
        ("torque", "5 N-m", 5000),
        ("torque", "5 kN·m", 5e6),
        ("pin_temperature", "-40 °F", -40),
        ("pin_temperature", "373.15 K", 100),
        ("pin_expansion", "12 ppm/K", 12e-6),
        ("cycles", "2e6", 2e6),
        ("cycles", "2,000", 2000),
        ("misalignment", "0", 0),
    ],
)
def test_other_spellings(name, typed, expected):
    assert read(name, typed) == pytest.approx(expected)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "1 2",
            "10 00",
            "1,2,3",
            "1.2.3",
            "1 5/4",
            "1/2/3",
            "1.5/2",
            "10²",
            "2*5",
            "10+5",
            "0x10",
        ),
        *(
            "1_000",
            "inf",
            "1e-400",
            "1e30",
            "5 kN kN",
            "10k",
            "１２",
            "M18",
            "1" * 201,
            "--5",
            "5-",
        ),
        *(True, [1], 10**400, math.nan, math.inf, {"value": "x"}, 1j),
    ],
    ids=lambda typed: str(typed)[:12],
)
def test_what_cannot_be_read_is_refused(typed):
    with pytest.raises(InputError, match=r"^load: "):
        read("load", typed)


@pytest.mark.parametrize("typed", ["10.000", "10.000 N", "2.500 lbf", "1.500 kg"])
def test_a_point_that_may_mean_thousands_warns(typed):
    assert "decimal point" in INPUTS["load"].read(typed, "metric")[1]


@pytest.mark.parametrize("typed", ["10.000 kN", "1.500 t", "10.5", "10.0000"])
def test_a_plain_decimal_does_not_warn(typed):
    assert INPUTS["load"].read(typed, "metric")[1] == ""


@pytest.mark.parametrize(
    ("name", "typed"), [("allowable_shear", "250000"), ("safety_factor", "0.8")]
)
def test_an_implausible_value_warns(name, typed):
    assert "outside the usual" in INPUTS[name].read(typed, "metric")[1]


def test_a_table_can_settle_the_decimal_mark():
    assert read("load", "10.000", decimal="comma") == 10000
    assert read("diameter", "1,125", decimal="comma") == 1.125
    assert read("diameter", "1,125", decimal="point") == 1125
    with pytest.raises(InputError, match="--decimal"):
        read("load", "10.000", decimal="unsure")


@pytest.mark.parametrize(
    ("name", "unit", "internal"),
    [
        ("load", "lbf", "N"),
        ("diameter", "inch", "mm"),
        ("allowable_shear", "ksi", "MPa"),
        ("pressure", "psi", "MPa"),
        ("torque", "lbf*ft", "N*mm"),
        ("pin_temperature", "degF", "degC"),
        ("power", "hp", "N*mm/s"),
        ("speed_limit", "ft/min", "mm/s"),
    ],
)
def test_bare_imperial_numbers_and_quantities(name, unit, internal):
    expected = pytest.approx(Quantity(70, unit).m_as(internal))
    assert read(name, "70", "imperial") == expected
    assert read(name, Quantity(70, unit)) == expected


def test_quantities_with_a_twist():
    assert read("load", Quantity(500, "kg")) == pytest.approx(4903.325)
    assert read("speed", Quantity(540, "rpm")) == pytest.approx(9)
    assert read("cycle_rate", Quantity(2, "Hz")) == pytest.approx(2)
    with pytest.raises(InputError, match="not a force"):
        read("load", Quantity(5, "mm"))


@pytest.mark.parametrize("kind", SPELLINGS, ids=lambda kind: kind.name)
def test_every_spelling_agrees_with_pints_own_registry(kind):
    internal, units = SPELLINGS[kind]
    for expression, words in units.items():
        for word in words.split():
            expected = Quantity(1, expression).m_as(internal)
            assert find_unit(word.upper(), kind).factor == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("kind", [k for k in kinds.KINDS.values() if k in SPELLINGS])
def test_every_unit_that_is_printed_can_be_typed_back(kind):
    for unit in (*kind.bare, *kind.coherent, *(kind.large or ()), kind.json):
        assert find_unit(unit.symbol, kind).factor == pytest.approx(unit.factor, rel=1e-12)


@given(st.text() | st.text("0123456789 .,/-+e'\"½kNmin"), st.sampled_from(sorted(INPUTS)))
def test_any_text_is_read_or_refused(typed, name):
    try:
        value = read(name, typed)
    except InputError as error:
        assert error.name == name
    else:
        assert not isinstance(value, float) or math.isfinite(value)


@given(st.integers(0, 40), st.integers(1, 63), st.sampled_from([" ", "-"]))
def test_mixed_numbers(whole, sixty_fourths, joiner):
    part = Fraction(sixty_fourths, 64)
    assert read("diameter", f'{whole}{joiner}{part}"') == pytest.approx((whole + part) * 25.4)


@given(
    st.integers(1000, 10**9), st.integers(0, 99), st.sampled_from([",.", ".,", " ,", " .", "'."])
)
def test_grouped_numbers(whole, cents, marks):
    typed = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02}"
    assert read("load", typed) == pytest.approx(whole + cents / 100, rel=1e-12)
