"""A second, model-written working of the formulas, made without sight of the package.

Tests compare the calculators with it, so it must share no code with them. It catches slips in
transcription; it cannot show that a method itself is right.

Every function takes keywords in N, mm, MPa, N*mm and degrees (power in W, speeds per minute),
ignores those it does not know, and trusts its input. It returns ``(results, utilizations)``,
leaving out whatever cannot be computed or does not apply. A utilization above 1 fails; for a
dimensional rule it is required/provided or actual/limit. A check that lacks an input
appears only if it fails at the kindest value that input could have.
"""

import math

SURFACE_FITS = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "forged": (272.0, -0.995),
}
RELIABILITY_FACTORS = {"50%": 1.0, "90%": 0.897, "95%": 0.868, "99%": 0.814, "99.9%": 0.753}


def _disc(diameter):
    return math.pi * (diameter / 2) ** 2


def _modulus(diameter):
    """Elastic section modulus of a round bar: second moment of area over radius."""
    radius = diameter / 2
    return (math.pi * radius**4 / 4) / radius


def _diameter_of(area):
    return 2 * math.sqrt(area / math.pi)


def _midspan_moment(force, span, loaded_length=0.0):
    """Moment at the middle of a pin, from the balance of one half of it.

    Half the force acts at the support, and half at the centre of that side's share of the eye.
    """
    return force / 2 * (span / 2 - loaded_length / 4)


def _failing(ratios):
    return {name: ratio for name, ratio in ratios.items() if ratio > 1}


def _unfactored(ratios, *factors):
    """The worst of the load-dependent ratios with every factor under 1 divided out again."""
    reducing = [factor for factor in factors if factor is not None and factor < 1]
    if not reducing or not ratios:
        return {}
    return {"unfactored": max(ratios.values()) / math.prod(reducing)}


def _seat_pressure(force, arm, diameter, depth):
    """Pressure at the mouth of a rigid pin's seat: an even part, and a linear one for the moment.

    The arm is measured from the mouth; the seat resists the moment about its own middle.
    """
    return force / (diameter * depth) + force * (arm + depth / 2) / (diameter * depth**2 / 6)


def _seat_moment(force, arm, diameter, depth):
    """The greatest moment in a cantilevered pin: inside its seat, where the shear is zero."""
    depth = min(depth, 2 * diameter)
    mouth = _seat_pressure(force, arm, diameter, depth) * diameter
    slope = 2 * (mouth - force / depth) / depth
    # The shear at x is force - mouth x + slope x^2 / 2. Its other root is the end of the seat.
    x = 2 * force / slope / depth
    return force * (arm + x) - mouth * x**2 / 2 + slope * x**3 / 6


def dishing_stress(force, thickness, width, hole):
    """The stress on four thicknesses of plate each side of the hole, or None if there is less."""
    strip = 4 * thickness
    return force / (2 * strip * thickness) if (width - hole) / 2 > strip else None


def buckling_stress(length, thickness, modulus, strength=None):
    """The critical stress of an ear that can sway and turn. Euler's alone without a strength."""
    gyration = thickness / math.sqrt(12)
    euler = modulus * (math.pi * gyration / (2.1 * length)) ** 2
    if strength is None or euler <= strength / 2:
        return euler
    # Johnson's parabola, which touches Euler's curve at half the yield.
    return strength * (1 - strength / (4 * euler))


def sliding_speed(diameter, speed=None, swing_angle=None, cycle_rate=None):
    """In m/s: the greater of steady rotation, and a swing that goes out and back each cycle."""
    degrees_per_minute = max(360 * (speed or 0), 2 * (swing_angle or 0) * (cycle_rate or 0))
    return math.radians(degrees_per_minute) / 60 * diameter / 2000


def clevis(
    *,
    load,
    diameter,
    eye_thickness,
    fork_thickness,
    allowable_shear,
    allowable_bearing,
    allowable_bending,
    span=None,
    gap=None,
    support=None,
    shock_factor=1.0,
    shear_planes=2,
    safety_factor=2.0,
    bending_model="point",
    pin_yield=None,
    **_,
):
    """Shear, bending and bearing of a pin through an eye and a fork."""
    force = load * shock_factor
    seat = None
    if shear_planes == 1:
        outer_thickness = fork_thickness
        shortest = (eye_thickness + fork_thickness) / 2
        if span is None:
            span = shortest + gap
        arm = max(span - fork_thickness / 2, eye_thickness / 2)
        moments = {"cantilever": force * arm, "clamped": force * span / 2}
        moment = max(moments.values()) if support is None else moments[support]
        if support == "cantilever":
            seat = _seat_pressure(force, arm, diameter, fork_thickness)
    else:
        outer_thickness = 2 * fork_thickness
        # A triangle of pressure puts each ear's reaction a third of the way into it.
        shortest = eye_thickness + 2 * fork_thickness / 3
        if span is None:
            span = eye_thickness + 2 * gap + fork_thickness
        spread = eye_thickness if bending_model == "uniform" else 0.0
        moment = _midspan_moment(force, span, spread)

    shear = force / shear_planes / _disc(diameter)
    bending = moment / _modulus(diameter)
    eye = force / diameter / eye_thickness
    fork = force / diameter / outer_thickness
    used = {
        "pin_shear": safety_factor * shear / allowable_shear,
        "pin_bending": safety_factor * bending / allowable_bending,
        "eye_bearing": safety_factor * eye / allowable_bearing,
        "fork_bearing": safety_factor * fork / allowable_bearing,
    }
    if seat is not None:
        used["seat"] = safety_factor * seat / allowable_bearing
    pressed = max(used["eye_bearing"], used["fork_bearing"], used.get("seat", 0.0))
    # The stresses fall with the square, the cube and the first power of the diameter.
    sizes = {
        "required_diameter_shear": diameter * used["pin_shear"] ** (1 / 2),
        "required_diameter_bending": diameter * used["pin_bending"] ** (1 / 3),
        "required_diameter_bearing": diameter * pressed,
    }
    results = {
        "shear_stress": shear,
        "bending_moment": moment,
        "bending_stress": bending,
        "eye_bearing_stress": eye,
        "fork_bearing_stress": fork,
        **sizes,
        "required_diameter": max(sizes.values()),
    }
    if seat is not None:
        results["seat_pressure"] = seat
    touching = eye_thickness + fork_thickness
    if shear_planes > 1 and span < touching * (1 - 1e-12):
        closed_up = _midspan_moment(force, touching, spread)
        used["span_bending"] = used["pin_bending"] * closed_up / moment
    used |= _unfactored(used, shock_factor, safety_factor)
    if seat is not None and pin_yield is not None:
        inside = _seat_moment(force, arm, diameter, fork_thickness)
        used["seat_bending"] = inside / _modulus(diameter) / pin_yield
    used["span"] = shortest / span
    return results, used


def shear_pin(
    *,
    load,
    allowable_shear,
    shear_planes,
    diameter=None,
    shock_factor=1.0,
    safety_factor=2.0,
    pin_tensile=None,
    pins_sharing=1,
    **_,
):
    """Direct shear of a plain pin."""
    load /= pins_sharing
    design_stress = allowable_shear / safety_factor
    per_plane = load * shock_factor / shear_planes
    area = per_plane / design_stress
    results = {
        "design_shear_stress": design_stress,
        "load_per_plane": per_plane,
        "area_per_plane": area,
        "total_shear_area": area * shear_planes * pins_sharing,
        "required_diameter": _diameter_of(area),
    }
    used = {}
    if diameter is not None:
        results["shear_stress"] = per_plane / _disc(diameter)
        used["pin_shear"] = area / _disc(diameter)
        if pin_tensile is not None and design_stress > 0.6 * pin_tensile:
            used["breaks"] = results["shear_stress"] / (0.6 * pin_tensile)
    return results, used | _unfactored(used, shock_factor, safety_factor)


def half_yoke(
    *,
    diameter,
    load=None,
    bore=None,
    pressure=None,
    relief_pressure=None,
    standby_pressure=None,
    rod_diameter=None,
    shock_factor=1.0,
    allowable_shear=None,
    pin_yield=None,
    eye_thickness=None,
    fork_thickness=None,
    bracket_gap=None,
    eye_wall=None,
    lubrication="greased",
    bearing_limit=None,
    radial_clearance=None,
    clearance_limit=None,
    ear_offset=None,
    misalignment=None,
    **_,
):
    """A cylinder's rod eye in a two-eared bracket: strength at peak, wear at working thrust."""
    if allowable_shear is None:
        allowable_shear = 0.4 * pin_yield
    if pin_yield is None:
        pin_yield = allowable_shear / 0.4
    allowable_shear = min(allowable_shear, pin_yield / math.sqrt(3))
    if bearing_limit is None:
        bearing_limit = {"greased": 80.0, "dry": 25.0}[lubrication]

    thrust = load if bore is None else pressure * _disc(bore)
    others = [each * _disc(bore) for each in (relief_pressure, standby_pressure) if each]
    peak = shock_factor * max([thrust, *others])
    both_planes = 2 * _disc(diameter)
    results = {
        "thrust": thrust,
        "peak_thrust": peak,
        "shear_stress": thrust / both_planes,
        "peak_shear_stress": peak / both_planes,
        "shear_safety_factor": allowable_shear * both_planes / thrust,
        "required_diameter": _diameter_of(peak / 2 / allowable_shear),
        "required_eye_thickness": thrust / bearing_limit / diameter,
    }
    used = {
        "shear_working": results["shear_stress"] / allowable_shear,
        "shear_peak": results["peak_shear_stress"] / allowable_shear,
    }

    if standby_pressure is not None:
        results["standby_thrust"] = standby_pressure * _disc(bore)
        results["standby_shear_stress"] = results["standby_thrust"] / both_planes
        used["shear_standby"] = results["standby_shear_stress"] / allowable_shear
    if rod_diameter is not None:
        results["pull"] = pressure * (_disc(bore) - _disc(rod_diameter))
    if fork_thickness is not None:
        results["fork_bearing_stress"] = thrust / 2 / diameter / fork_thickness
        used["fork_bearing"] = results["fork_bearing_stress"] / bearing_limit

    # At the kindest, the eye fills the bracket and an unknown ear has no thickness.
    eye, opening = eye_thickness or bracket_gap or 0.0, bracket_gap or eye_thickness or 0.0
    kindest, rules = {}, {}
    if eye_thickness is not None:
        results["eye_bearing_stress"] = thrust / diameter / eye
        used["eye_bearing"] = results["eye_bearing_stress"] / bearing_limit
        rules["eye_thickness"] = diameter / 2 / eye
    elif bracket_gap is not None:
        kindest["eye_bearing"] = thrust / diameter / eye / bearing_limit
        rules |= _failing({"eye_thickness": diameter / 2 / eye})
    bending = _midspan_moment(peak, opening + (fork_thickness or 0.0), eye) / _modulus(diameter)
    if None in (eye_thickness, fork_thickness, bracket_gap):
        kindest["pin_bending"] = bending / pin_yield
    else:
        results["bending_stress"] = bending
        used["pin_bending"] = bending / pin_yield
    used |= _unfactored(used | kindest, shock_factor) | _failing(kindest) | rules

    if eye_wall is not None:
        used["eye_wall"] = 0.4 * diameter / eye_wall
    if radial_clearance is not None:
        if clearance_limit is None:
            clearance_limit = max(0.05, diameter / 500)
        used["clearance"] = radial_clearance / clearance_limit
    if ear_offset is not None:
        used["ear_offset"] = ear_offset / 0.1
    if misalignment is not None:
        used["misalignment"] = misalignment / 1.0
    return results, used


def overload_pin(
    *,
    diameter,
    pin_tensile,
    torque=None,
    power=None,
    speed=None,
    shock_factor=1.0,
    limit_torque=None,
    layout="cross",
    shaft_diameter=None,
    pitch_diameter=None,
    pin_count=None,
    pin_tensile_max=None,
    pin_yield=None,
    **_,
):
    """The band of torque in which a sacrificial pin breaks."""
    if torque is None:
        radians_per_second = speed * math.tau / 60
        torque = 1000 * power / radians_per_second
    if layout == "cross":
        planes, arm = 2, shaft_diameter / 2
    else:
        planes, arm = pin_count, pitch_diameter / 2
    torque_per_stress = planes * _disc(diameter) * arm

    breaking = 0.60 * pin_tensile * torque_per_stress
    results = {
        "break_torque_min": breaking,
        "load_per_plane": torque * shock_factor / arm / planes,
        "shear_stress": torque * shock_factor / torque_per_stress,
    }
    used = {"holds": torque * shock_factor / breaking}
    used |= _unfactored(used, shock_factor)
    if pin_yield is not None:
        used["running_yield"] = math.sqrt(3) * torque / torque_per_stress / pin_yield
    if pin_tensile_max is not None:
        breaking = 0.75 * pin_tensile_max * torque_per_stress
        results["break_torque_max"] = breaking
        if limit_torque is not None:
            used["protects"] = breaking / limit_torque
    elif limit_torque is not None:
        used |= _failing({"protects": 0.75 / 0.60 * breaking / limit_torque})
        used |= _failing({"protects": breaking / limit_torque})
    if layout == "cross":
        drilled = 2 * _modulus(shaft_diameter) - diameter * shaft_diameter**2 / 6
        results["shaft_shear_stress"] = breaking / drilled
    return results, used


def lug(
    *,
    load,
    diameter,
    thickness,
    width,
    end_distance,
    allowable_tension,
    allowable_tearout,
    allowable_bearing,
    hole_diameter=None,
    plates=1,
    shock_factor=1.0,
    safety_factor=2.0,
    plate_yield=math.inf,
    **_,
):
    """Average stresses in a pinned plate: across the hole, beyond it and under the pin."""
    hole = diameter if hole_diameter is None else hole_diameter
    per_thickness = load * shock_factor / (plates * thickness)
    results, used = {}, {}
    for name, length, allowable in (
        ("net_section", width - hole, allowable_tension),
        ("tearout", 2 * end_distance, allowable_tearout),
        ("bearing", diameter, allowable_bearing),
    ):
        results[f"{name}_stress"] = per_thickness / length
        used[name] = safety_factor * per_thickness / length / allowable
    dishing = dishing_stress(load * shock_factor / plates, thickness, width, hole)
    if dishing is not None:
        used["dishing"] = dishing / min(allowable_tension / safety_factor, plate_yield)
    return results, used | _unfactored(used, shock_factor, safety_factor)


def bth1(
    *,
    load,
    diameter,
    hole_diameter,
    thickness,
    width,
    end_distance,
    plate_yield,
    plate_tensile,
    design_category,
    plates=1,
    shock_factor=1.0,
    end_radius=None,
    pin_yield=None,
    rotating="no",
    clearance_waiver="no",
    **_,
):
    """Allowable loads of a pinned plate to ASME BTH-1, 3-3.3."""
    design_factor = {"A": 2.0, "B": 3.0, "C": 6.0}[design_category]
    fill = diameter / hole_diameter
    waived = clearance_waiver == "yes" and fill > 0.9
    reduction = 1.0 if waived else 1 - 0.275 * math.sqrt((1 - fill) * (1 + fill))

    side = (width - hole_diameter) / 2
    effective_side = min(
        side, 4 * thickness, 0.6 * plate_tensile / plate_yield * math.sqrt(side * hole_diameter)
    )
    split_length = 1.13 * end_distance + 0.92 * side * hole_diameter / (side + hole_diameter)

    # Each shear plane runs from a point on the pin, parallel to the load, to the plate's end.
    angle = math.radians(55 * fill)
    offset, rise = diameter / 2 * math.sin(angle), diameter / 2 * math.cos(angle)
    plane_length = end_distance + diameter / 2 - rise
    if end_radius is not None:
        plane_length -= end_radius * (1 - math.cos(math.asin(offset / end_radius)))

    rupture = plate_tensile / (1.2 * design_factor)
    softer = plate_yield if pin_yield is None else min(plate_yield, pin_yield)
    crushing = (0.63 if rotating == "yes" else 1.25) * softer / design_factor
    steel = plates * thickness
    capacities = {
        "tension": steel * 2 * effective_side * reduction * rupture,
        "fracture": steel * split_length * reduction * rupture,
        "shear": steel * 2 * plane_length * 0.70 * rupture,
        "bearing": steel * diameter * crushing,
    }
    results = {f"{name}_capacity": capacity for name, capacity in capacities.items()}
    used = {name: load * shock_factor / capacity for name, capacity in capacities.items()}
    return results, used | _unfactored(used, shock_factor)


def aisc(
    *,
    load,
    diameter,
    hole_diameter,
    thickness,
    width,
    end_distance,
    plate_yield,
    plate_tensile,
    method,
    load_factor=None,
    plates=1,
    shock_factor=1.0,
    **_,
):
    """Available strengths of a pin-connected plate to AISC 360-22, D5 and J7."""
    if method == "lrfd":
        demand, on_rupture, on_yield = load * shock_factor * load_factor, 0.75, 0.90
    else:
        demand, on_rupture, on_yield = load * shock_factor, 1 / 2.00, 1 / 1.67
    steel = plates * thickness
    side = min(2 * thickness + 16, (width - hole_diameter) / 2)
    clearance = hole_diameter - diameter
    step = round(clearance, 9)  # so that 16.1 - 15.1 counts as 1 mm

    modes = [
        ("tension", "tension_capacity", on_rupture * plate_tensile * 2 * side),
        ("bearing", "bearing_capacity", on_rupture * 1.8 * plate_yield * diameter),
        ("gross_yield", "yield_capacity", on_yield * plate_yield * width),
    ]
    if step <= 2:
        strength = (1.0 if step <= 1 else 0.95) * 0.6 * plate_tensile
        both_planes = 2 * end_distance + diameter
        modes.append(("shear", "shear_capacity", on_rupture * strength * both_planes))

    results, used = {}, {}
    rules = {
        "end_distance": 1.33 * side / end_distance,
        "width": (2 * side + diameter) / width,
        "clearance": clearance / 2,
    }
    for check, name, per_thickness in modes:
        results[name] = steel * per_thickness
        used[check] = demand / results[name]
    applied = load_factor if method == "lrfd" else None
    return results, used | _unfactored(used, shock_factor, applied) | rules


def en1993(
    *,
    load,
    load_factor,
    diameter,
    hole_diameter,
    eye_thickness,
    fork_thickness,
    plate_yield,
    pin_yield,
    pin_tensile,
    gap=0.0,
    design_moment=None,
    shock_factor=1.0,
    replaceable="no",
    gamma_m0=1.0,
    gamma_m2=1.25,
    gamma_m6=1.0,
    end_distance=None,
    width=None,
    **_,
):
    """A pin, its eye and its fork to EN 1993-1-8:2005, 3.13."""
    service = load * shock_factor
    design = service * load_factor
    softer = min(plate_yield, pin_yield)
    span = eye_thickness + 2 * gap + fork_thickness
    # Two ears share the load, so the more heavily loaded part is the thinner of these.
    thinner = min(eye_thickness, 2 * fork_thickness)
    first_yield_moment = _modulus(diameter) * pin_yield
    bearing_per_thickness = 1.5 * diameter * softer / gamma_m0
    ligament = design / 2 / thinner / (plate_yield / gamma_m0)

    results = {
        "shear_resistance": 0.6 * pin_tensile * _disc(diameter) / gamma_m2,
        "bending_moment": design_moment or _midspan_moment(design, span, eye_thickness),
        "moment_resistance": 1.5 * first_yield_moment / gamma_m0,
        "eye_bearing_resistance": bearing_per_thickness * eye_thickness,
        "fork_bearing_resistance": bearing_per_thickness * fork_thickness,
        "required_end_distance": ligament + hole_diameter * 2 / 3,
        "required_side_distance": ligament + hole_diameter / 3,
    }
    used = {
        "pin_shear": design / 2 / results["shear_resistance"],
        "pin_bending": results["bending_moment"] / results["moment_resistance"],
        "eye_bearing": design / results["eye_bearing_resistance"],
        "fork_bearing": design / 2 / results["fork_bearing_resistance"],
    }
    used["combined"] = math.hypot(used["pin_shear"], used["pin_bending"])
    results["interaction"] = used["combined"] ** 2

    if end_distance is not None:
        used["end_distance"] = results["required_end_distance"] / end_distance
    if width is not None:
        used["side_distance"] = 2 * results["required_side_distance"] / (width - hole_diameter)
    if replaceable == "yes":
        average = service / thinner / diameter
        relative_clearance = (hole_diameter - diameter) / diameter
        results["contact_stress"] = 0.591 * math.sqrt(210_000 * average * relative_clearance)
        service_moment = results["bending_moment"] / load_factor
        used["service_bearing"] = gamma_m6 * average / (0.6 * softer)
        used["service_bending"] = gamma_m6 * service_moment / (0.8 * first_yield_moment)
        used["contact"] = gamma_m6 * results["contact_stress"] / (2.5 * softer)
    applied = gamma_m6 if replaceable == "yes" else None
    factors = shock_factor, load_factor, gamma_m0, gamma_m2, applied
    return results, used | _unfactored(used, *factors)


def bushing(
    *,
    load,
    diameter,
    length,
    speed=None,
    swing_angle=None,
    cycle_rate=None,
    pressure_limit=None,
    speed_limit=None,
    pv_limit=None,
    static_limit=None,
    **_,
):
    """Pressure, sliding speed (m/s) and their product (MPa*m/s) in a plain bearing."""
    sliding = sliding_speed(diameter, speed, swing_angle, cycle_rate)
    pressure = load / diameter / length
    results = {"bearing_stress": pressure}
    checks = [("static", pressure, static_limit)]
    if sliding:
        results |= {"sliding_speed": sliding, "pv": pressure * sliding}
        checks += [
            ("bearing", pressure, pressure_limit),
            ("sliding_speed", sliding, speed_limit),
            ("pv", pressure * sliding, pv_limit),
        ]
    return results, {name: value / limit for name, value, limit in checks if limit is not None}


def fatigue(
    *,
    load,
    diameter,
    span,
    pin_tensile,
    pin_yield=None,
    min_load=0.0,
    finish="machined",
    reliability="99%",
    safety_factor=2.0,
    thickness=None,
    width=None,
    hole_diameter=None,
    cycles=None,
    plates=1,
    plate_yield=None,
    shock_factor=1.0,
    eye_thickness=None,
    fork_thickness=None,
    bending_model="point",
    pin_rotates="no",
    **_,
):
    """Unlimited life of a pin, and a plate's net-section stress range and peak.

    Shock recurs in every cycle, and never lifts its trough. The kindest hole is the pin's size,
    and the kindest life 20,000 cycles.
    """
    coefficient, exponent = SURFACE_FITS[finish]
    surface = min(1.0, coefficient * pin_tensile**exponent)
    rotates = pin_rotates == "yes"
    equivalent = diameter if rotates else 0.37 * diameter
    size = 1.24 / equivalent**0.107 if equivalent <= 51 else 1.51 / equivalent**0.157
    specimen = min(pin_tensile, 1400.0) / 2
    endurance = specimen * surface * min(1.0, size) * RELIABILITY_FACTORS[reliability]

    lever = _midspan_moment(1.0, span, eye_thickness if bending_model == "uniform" else 0.0)
    stress_per_force = {"pin": lever / _modulus(diameter)}
    if lever < 0.15 * diameter:
        stress_per_force["shear"] = math.sqrt(3) / (2 * _disc(diameter))
    high, low = shock_factor * load, min(min_load, shock_factor * min_load)
    amplitude, mean = (high - low) / 2, abs(high + low) / 2
    peak = amplitude + mean
    results, used, kindest = {"endurance_limit": endurance}, {}, {}
    # Each fibre of a turning pin passes through the greatest stress of both signs.
    alternating, steady = (peak, 0.0) if rotates else (amplitude, mean)
    for name, stress in stress_per_force.items():
        goodman = stress * (alternating / endurance + steady / pin_tensile)
        used[f"{name}_fatigue"] = safety_factor * goodman
        if pin_yield is not None:
            used[f"{name}_yield"] = safety_factor * stress * peak / pin_yield

    hole = diameter if hole_diameter is None else hole_diameter
    if thickness is not None and width is not None and hole < width:
        net_area = plates * thickness * (width - hole)
        allowable = max(31.0, 6900 * (1.1 / max(cycles or 0, 20_000)) ** 0.333)
        known = None not in (cycles, hole_diameter)
        if known:
            results["allowable_stress_range"] = allowable
        (used if known else kindest)["plate_fatigue"] = 2 * amplitude / net_area / allowable
        if plate_yield is not None:
            ratio = peak / net_area / (0.66 * plate_yield)
            (kindest if hole_diameter is None else used)["plate_peak"] = ratio

    used |= _unfactored(used | kindest, shock_factor, safety_factor) | _failing(kindest)
    if None not in (eye_thickness, fork_thickness):
        used["span"] = (eye_thickness + 2 * fork_thickness / 3) / span
    elif plates == 1 and thickness is not None:
        used["span"] = thickness / span
    return results, used
