"""Bolts, tubes, drilled pins and spring pins."""

import json
import math
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pinjoint_tui as pj
from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.catalog.threads import bolt_size
from tests.samples import example, result

STRESSING = ["joint", "clevis", "shear-pin", "half-yoke", "overload-pin", "fatigue"]


@pytest.mark.parametrize(
    ("text", "diameter", "thread"),
    [
        ("M12", 12, "metric coarse"),
        ("m12 x 1,75", 12, "metric coarse"),
        ("M12x1.5", 12, "1.5 mm"),
        ("5/16-18", 7.9375, "UNC"),
        ('1/2"-20 UNF-2A', 12.7, "UNF"),
        ("1/2 UNC", 12.7, "UNC"),
        ("1-8", 25.4, "UNC"),
        ("1-1/8-7", 28.575, "UNC"),
        ("1 1/4-8", 31.75, "8 tpi"),
        ("#10-32", 4.826, "UNF"),
        ("10-24", 4.826, "UNC"),
    ],
)
def test_a_bolts_size(text, diameter, thread):
    found = result("shear-pin", diameter=text).inputs
    assert (found["diameter"].value, found["thread"].value) == (pytest.approx(diameter), thread)


@pytest.mark.parametrize("text", ["1-1/8", "1 1/4 in", "12", "12 mm", "3/4", "0.5 m"])
def test_a_size_that_is_no_bolts(text):
    assert bolt_size(text) is None


@pytest.mark.parametrize("text", ["M12x60", "M7", "20-25", "1/2x3", "1-3/8 UNC", "M0"])
def test_a_doubtful_bolt_is_refused(text):
    with pytest.raises(pj.InputError) as refusal:
        result("shear-pin", diameter=text)
    assert refusal.value.name == "diameter"


@pytest.mark.parametrize(
    ("size", "minor", "stress"),
    [("M12", 76.25, 84.3), ("1/2-13", 0.1257 * 645.16, 0.1419 * 645.16)],
)
def test_the_published_areas_of_a_thread(size, minor, stress):
    strengths = {"pin_tensile": 1000, "pin_tensile_max": 1000}
    found = pj.calculate("shear-pin", diameter=size, shear_planes="single", **strengths)
    assert found.results["break_load_min"].value == pytest.approx(600 * minor, rel=1e-3)
    assert found.results["break_load_max"].value == pytest.approx(750 * stress, rel=1e-3)
    assert found.verdict == "unchecked"


def test_threads_out_of_the_plane_leave_the_shank():
    found = result("shear-pin", diameter="M12", pin_material="10.9", threads_in_plane="no")
    assert found.results["break_load_min"].value == pytest.approx(2 * 70573, rel=1e-4)


def by_strips(outside, bore, hole, count=4000):
    """Area and modulus, from strips that run the way the hole does."""
    area = inertia = 0
    step = (outside - hole) / 2 / count
    for x in (hole / 2 + (n + 0.5) * step for n in range(count)):
        top, inner = (math.sqrt(max(0, d * d / 4 - x * x)) for d in (outside, bore))
        area += 4 * (top - inner) * step
        inertia += 4 / 3 * (top**3 - inner**3) * step
    return area, inertia / (outside / 2)


@settings(max_examples=25)
@given(st.sampled_from([0, 2, 5, 9, 13]), st.sampled_from([0, 1, 3, 5.4]))
def test_the_section_against_adding_up_strips(bore, hole):
    found = result(pin_bore=bore, cross_hole=hole, shear_planes=1, support="clamped").results
    area, modulus = by_strips(18, bore, hole)
    assert found["shear_stress"].value == pytest.approx(10000 / area, rel=1e-4)
    assert found["bending_stress"].value == pytest.approx(120000 / modulus, rel=1e-4)


@pytest.mark.parametrize("name", STRESSING)
@pytest.mark.parametrize("change", ["pin_bore", "thread"])
def test_every_calculator_that_stresses_a_pin_feels_its_section(name, change):
    joint = (
        example(name, eye_thickness=20)
        if name == "fatigue"
        else example(name, diameter=36 if name != "overload-pin" else 8)
    )
    weaker = {"pin_bore": 2.4 if name == "overload-pin" else 8, "thread": "metric coarse"}[change]
    before, after = (pj.calculate(name, **joint | more) for more in ({}, {change: weaker}))
    check = {"half-yoke": "shear_peak", "overload-pin": "holds", "fatigue": "pin_yield"}.get(
        name, "pin_shear"
    )
    assert after.checks[check].utilization > 1.003 * before.checks[check].utilization
    assert "required_diameter" not in after.results  # its formula is for a plain pin


@pytest.mark.parametrize("name", ["en1993", "compare", "joint"])
@pytest.mark.parametrize(
    ("changes", "blamed"),
    [
        ({"pin_bore": 4}, "pin_bore"),
        ({"cross_hole": 2}, "cross_hole"),
        ({"diameter": "M16"}, "threads_in_plane"),
    ],
)
def test_a_code_for_solid_pins_refuses_the_rest(name, changes, blamed):
    basis = {"basis": "en1993", "load_factor": 1.5} if name == "joint" else {}
    with pytest.raises(pj.InputError, match="plain solid pin only") as refusal:
        result(name, **changes | basis)
    assert refusal.value.name == blamed
    assert result(name, diameter="M16", threads_in_plane="no", **basis).utilization


def test_a_thinner_tube_fails_in_ovalling_wherever_a_thicker_one_does():
    pin = {"load": 3500, "hole_diameter": 18.3}
    at_limit = result(pin_bore=10.8, **pin).checks["pin_ovalling"]
    assert at_limit.status == "fail"
    assert result(pin_bore=10.8, load=3500).checks["pin_ovalling"].status == "not_checked"
    for bore in (10.9, 13):
        thinner = result(pin_bore=bore, **pin).checks["pin_ovalling"]
        assert (thinner.status, thinner.demand) == ("fail", pytest.approx(at_limit.demand))


def test_a_hollow_pin_goes_oval():
    # 2.8 x 15.432 x 0.5^-1.25 x (10/18)^-0.34 x (7/6)^-0.45 = 117.09 MPa with no clearance, and
    # 0.1 x 210000 x 10 / 5000 = 42 gives 3.1^0.37 = 1.5199 times that.
    loose = result(load=5000, pin_bore=9, hole_diameter=18.1)
    assert loose.checks["pin_ovalling"].demand == pytest.approx(177.96, rel=1e-3)
    assert (loose.verdict, loose.checks["pin_bending"].status) == ("fail", "pass")
    assert result(load=5000, pin_bore=9).checks["pin_ovalling"].missing == ("hole_diameter",)
    assert result(load=6000, pin_bore=9).governing == "pin_ovalling"
    assert "pin_ovalling" not in result(pin_bore=5.4).checks
    thin = result(load=1000, pin_bore=12, hole_diameter=18.1).checks["pin_ovalling"]
    assert (thin.status, "over 0.6 d" in thin.note) == ("not_checked", True)
    for name in ("shear-pin", "overload-pin"):
        assert result(name, diameter=8, pin_bore=4).checks["pin_ovalling"].status == "not_checked"


def test_a_cross_hole_is_a_notch_in_fatigue():
    # Kt = 3 - 1.25 + 1.64 - 0.36 = 3.03. At 145.04 ksi the root of a is 0.03546, and of r 0.34367.
    notch = 1 + 2.03 / (1 + 0.03546 / 0.34367)
    plain, drilled = (result("fatigue", cross_hole=hole).results for hole in (None, 6))
    assert drilled["goodman"].value == pytest.approx(notch * plain["goodman"].value, rel=1e-4)
    assert drilled["max_stress"].value == pytest.approx(170000 / 1768.6, rel=1e-4)


def test_a_thread_in_fatigue_is_never_passed():
    assert result("fatigue", diameter="M30").checks["pin_fatigue"].status == "not_checked"
    assert result("fatigue", diameter="M16").checks["pin_fatigue"].status == "fail"


def test_solving_a_bolt_offers_bolts():
    # 10 kN on two planes at 60 MPa needs a minor diameter of 10.30: M12 has 9.85, M14 11.55.
    found = pj.solve("shear-pin", "diameter", **example("shear-pin", diameter="M8"))
    assert (found.size.name, found.min) == ("M14", pytest.approx(10.30 + 2 * 1.22687, abs=1e-2))
    found = pj.solve("shear-pin", "diameter", **example("shear-pin", thread="UNC"))
    assert found.size.name == "9/16-12"
    designs = pj.size("joint", load=30000, thread="metric coarse", pin_yield=640, plate_yield=355)
    assert all(design.texts["diameter"].startswith("M") for design in designs.designs)


def test_a_spring_pin_is_sized_and_solved_by_its_rating():
    pin = {"load": "15 kN", "shear_planes": 2, "pin_type": "DIN 1481"}
    assert pj.calculate("shear-pin", **pin).utilization == pytest.approx(30 / 42.76)
    assert pj.solve("shear-pin", "diameter", **pin).standard == 8
    between = pj.calculate("shear-pin", diameter=7, **pin)
    assert (between.verdict, "rated as 6 mm" in between.warnings[0]) == ("fail", True)
    single = pj.calculate("shear-pin", load=1000, shear_planes=1, rated_load=8000)
    assert (single.utilization, single.results["break_load_min"].value) == (0.5, 4000)
    dowel = pj.calculate("shear-pin", diameter='1/4"', shear_planes=2, pin_type="asme-dowel")
    assert dowel.results["break_load_min"].value == pytest.approx(12763 * 4.44822, rel=1e-4)


def test_a_break_torque_needs_no_running_torque():
    pin = {"shaft_diameter": 30, "pin_material": "8.8", "limit_torque": 900}
    found = pj.calculate("overload-pin", diameter=7, **pin)
    assert found.results["break_torque_max"].value == pytest.approx(0.75 * 1005 * 38.485 * 30, 1e-4)
    assert found.checks["holds"].missing == ("torque",)
    assert any("estimate" in warning for warning in found.warnings)
    assert pj.solve("overload-pin", "diameter", **pin).max == pytest.approx(7.119, abs=1e-3)
    assert "steel's ratios" in " ".join(result("overload-pin", pin_material="C36000").warnings)


def test_a_pin_that_would_break_fails_whatever_its_allowable():
    found = result("shear-pin", diameter=4, pin_tensile="300 HB", allowable_shear=2000, load=20000)
    assert found.governing == "breaks"


@pytest.mark.parametrize(
    ("calculator", "changes", "blamed"),
    [
        ("clevis", {"pin_bore": 18}, "pin_bore"),
        ("clevis", {"cross_hole": 5.5}, "cross_hole"),
        ("clevis", {"threads_in_plane": "yes"}, "thread"),
        ("clevis", {"diameter": "M12x1.5", "thread": "metric coarse"}, "thread"),
        ("clevis", {"eye_tube_wall": 6}, "eye_tube_wall"),
        ("clevis", {"eye_tube_wall": 2, "shear_planes": 1}, "eye_tube_wall"),
        ("shear-pin", {"pin_bore": 4}, "diameter"),
        ("shear-pin", {"load": None}, "load"),
        ("shear-pin", {"pin_type": "roll pin"}, "pin_type"),
        ("shear-pin", {"pin_type": "iso-8752", "diameter": 60}, "diameter"),
        ("shear-pin", {"pin_type": "iso-8752", "allowable_shear": 100}, "allowable_shear"),
        ("overload-pin", {"rated_load": 9000, "pin_bore": 2}, "pin_bore"),
        ("lug", {"bar_diameter": 52}, "bar_diameter"),
        ("lug", {"bar_diameter": 110, "thickness": 65}, "bar_diameter"),
    ],
)
def test_refusals(calculator, changes, blamed):
    with pytest.raises(pj.InputError) as refusal:
        result(calculator, **changes)
    assert refusal.value.name == blamed


def test_a_table_of_bolts(cli):
    Path("a.csv").write_text("diameter,pin_material\nM12,10.9\n12,mild steel\n")
    out = cli("batch", "shear-pin", "a.csv", "load=5kN", "shear_planes=single", "--json")[1]
    bolt, bar = map(json.loads, out.splitlines())
    assert bolt["results"]["break_load_min"]["value"] == pytest.approx(47578, rel=1e-4)
    assert "S235" in bar["warnings"][0]


@pytest.mark.parametrize(
    ("word", "name"),
    [
        ("pto", "overload-pin"),
        ("shear bolt", "overload-pin"),
        ("hitch", "clevis"),
        ("rod end", "half-yoke"),
        ("roll pin", "shear-pin"),
        ("knuckle", "joint"),
    ],
)
def test_an_everyday_word_leads_to_its_calculator(cli, word, name):
    from pinjoint_tui.model.inputs import Option
    from pinjoint_tui.tui.dialogs.picker import matching

    assert f"Use {name}" in cli("calc", word)[2]
    options = [Option(c.title, f"{c.name}: {c.about}", c.known_as) for c in CALCULATORS.values()]
    assert matching(options, word)[0].name == CALCULATORS[name].title
