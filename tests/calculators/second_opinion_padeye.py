"""A padeye check: a model-written second working, made without sight of the package.

Units are N, mm, MPa and degrees. A blank input is carried as NaN, so whatever depends on it
comes out as NaN too and is left out of the answer. A check that lacks an input appears only if
it fails at the kindest value that input could have.
"""

import math

BLANK = math.nan
INCH = 25.4
TONNE = 9806.65
YOUNGS_MODULUS = 210_000.0
E70 = 70_000 * 4.4482216152605 / INCH**2
ROOT3 = math.sqrt(3)
DESIGN_FACTORS = {"A": 2.0, "B": 3.0, "C": 6.0}
OPERATIONAL_CLASSES = {"R60": 0.8, "R45": 0.6, "R30": 0.4}
STRONGEST_PIN = 1400.0

# Cold-drawn and heat-treated bar, whose strength does not survive welding.
SOFTENED_BY_WELDING = {
    *("1018-CD", "1020-CD", "1045-CD", "EN8-CD"),
    *("C45+QT", "42CrMo4+QT", "34CrNiMo6+QT", "EN19T", "EN24T", "4140-200ksi"),
    *("A434-BB", "A434-BC", "A434-BD", "17-4PH-H900", "17-4PH-H1025", "17-4PH-H1150"),
}

# WLL in tonnes: G-2130 pin, G-209 pin, jaw, inside length, bow width, in inches.
CROSBY = {
    1: (None, 0.44, 0.66, 1.44, 1.03),
    1.5: (None, 0.50, 0.75, 1.69, 1.16),
    2: (None, 0.63, 0.81, 1.88, 1.31),
    3.25: (0.77, 0.75, 1.06, 2.38, 1.69),
    4.75: (0.89, 0.88, 1.25, 2.81, 2.00),
    6.5: (1.02, 1.00, 1.44, 3.31, 2.28),
    8.5: (1.15, 1.13, 1.69, 3.75, 2.69),
    9.5: (1.25, 1.25, 1.81, 4.25, 2.91),
    12: (1.40, 1.38, 2.03, 4.69, 3.25),
    13.5: (1.53, 1.50, 2.25, 5.25, 3.63),
    17: (1.66, 1.63, 2.38, 5.75, 3.88),
    25: (2.04, 2.00, 2.88, 7.00, 5.00),
    35: (2.30, 2.25, 3.25, 7.75, 5.75),
    55: (2.80, 2.75, 4.13, 10.50, 7.25),
    85: (3.30, None, 5.00, 13.00, 7.88),
    120: (3.76, None, 5.25, 14.63, 9.00),
    150: (4.26, None, 5.50, 14.50, 10.00),
}

# WLL in tonnes: G-4163 pin, jaw, inside length, bow width, in mm.
GREEN_PIN = {
    0.5: (8, 12, 29, 20),
    0.75: (10, 13.5, 32, 22),
    1: (11, 17, 36.5, 26),
    1.5: (13, 19, 43, 29),
    2: (16, 22, 51, 32),
    3.25: (19, 27, 64, 43),
    4.75: (22, 31, 76, 51),
    6.5: (25, 36, 83, 58),
    8.5: (28, 43, 95, 68),
    9.5: (32, 47, 108, 75),
    12: (35, 51, 115, 83),
    13.5: (38, 57, 133, 92),
    17: (42, 60, 146, 99),
    25: (50, 74, 178, 126),
    35: (57, 83, 197, 138),
    42.5: (65, 95, 222, 160),
    55: (70, 105, 260, 180),
    85: (83, 127, 329, 190),
}

# Greatest side angle, and the share of the WLL left up to it.
CROSBY_SIDE = ((10, 1.0), (20, 0.85), (30, 0.75), (45, 0.70), (55, 0.60), (70, 0.55), (90, 0.50))
ASME_SIDE = ((5, 1.0), (45, 0.70), (90, 0.50))


def _least(*values):
    """Like min, but blank if any value is blank."""
    return BLANK if any(map(math.isnan, values)) else min(values)


def _root(value):
    return math.sqrt(value) if value >= 0 else BLANK


def _over(demand, limit):
    """A quotient, blank where there is nothing to divide by."""
    return demand / limit if limit > 0 else BLANK


def _known(values):
    return {name: value for name, value in values.items() if not math.isnan(value)}


def _if_failing(ratio):
    return ratio if ratio > 1 else BLANK


def _side_rating(name, angle):
    """The share of a shackle's WLL that is left under a side load."""
    if name is None:
        return BLANK
    crosby = not name.startswith("G-4163") and _shackle(name)[0] <= 85 * TONNE
    return next(left for most, left in (CROSBY_SIDE if crosby else ASME_SIDE) if angle <= most)


def _class_factor(name, weight, legs):
    """DNV 2.7-3's load factor: a design factor that falls with mass up to 50 t, and the skew."""
    design = 1.4 + OPERATIONAL_CLASSES[name] * math.sqrt(max(1.0, 50 * TONNE / weight))
    return design * {1: 1.4, 2: 1.2 * 1.10, 3: 1.2 * 1.10, 4: 1.2 * 1.33}[legs]


def _shackle(name):
    """WLL in N, then pin, jaw, inside length and bow width in mm."""
    if name is None:
        return (BLANK,) * 5
    model, size = name.split()
    tonnes = float(size.removesuffix("t"))
    if model == "G-4163":
        return (tonnes * TONNE, *GREEN_PIN[tonnes])
    bolt, screw, *body = CROSBY[tonnes]
    pin = {"G-2130": bolt, "G-209": screw}[model]
    if pin is None:
        raise KeyError(name)
    return (tonnes * TONNE, *(inches * INCH for inches in (pin, *body)))


def _bth1_strengths(d, hole, t, radius, fy, fu, waiver):
    """The main plate's strengths in N, before the design factor."""
    ligament = radius - hole / 2  # the same beside the hole and beyond it
    if not ligament > 0:
        return {}
    fit = d / hole
    reduction = 1.0 if waiver and fit > 0.9 else 1 - 0.275 * _root(1 - fit**2)
    effective = _least(ligament, 4 * t, 0.6 * ligament * fu / fy * _root(hole / ligament))
    splitting = 1.13 * ligament + 0.92 * ligament / (1 + ligament / hole)
    # Two shear planes run along the load, from the pin's surface to the round edge.
    phi = math.radians(55 * fit)
    across = d / 2 * math.sin(phi)
    start = hole / 2 - d / 2 + d / 2 * math.cos(phi)
    plane = _root(radius**2 - across**2) - start
    return {
        "tension": reduction * fu * 2 * t * effective,
        "fracture": reduction * fu * splitting * t,
        "shear": 0.7 * fu * 2 * t * plane,
    }


def _weld_force(width, t, all_round, forces, moments):
    """Peak force per length, with the weld as lines: x along the plate and z across it."""
    # Each line is (centre x, centre z, span in x, span in z).
    lines = [(0, side * t / 2, width, 0) for side in (-1, 1)]
    if all_round:
        lines += [(side * width / 2, 0, 0, t) for side in (-1, 1)]
    length = xx = zz = 0.0
    for x, z, span_x, span_z in lines:
        run = span_x + span_z
        length += run
        xx += run * (x**2 + span_x**2 / 12)
        zz += run * (z**2 + span_z**2 / 12)
    along, up, side = forces
    in_plane, out_of_plane, twist = moments
    # At the worst corner every term adds.
    x, z = width / 2, t / 2
    return math.hypot(
        along / length + twist * z / (xx + zz),
        side / length + twist * x / (xx + zz),
        up / length + in_plane * x / xx + out_of_plane * z / zz,
    )


def _base_stress(width, t, forces, moments):
    """Von Mises stress from the greatest normal and the greatest shear stress together."""
    along, up, side = forces
    in_plane, out_of_plane, twist = moments
    area = width * t
    normal = up / area + in_plane / (area * width / 6) + out_of_plane / (area * t / 6)
    torsion_constant = (1 / 3 - 0.2 * t / width) * width * t**3
    shear = 1.5 * math.hypot(along, side) / area + _over(twist * t, torsion_constant)
    return math.hypot(normal, ROOT3 * shear)


def padeye(**inputs):
    """Return (results, utilizations), without what cannot be computed or does not apply.

    Pass ``plate_material`` only if ``plate_yield`` is that grade's own, and was not typed.
    """

    def given(name, default=BLANK):
        value = inputs.get(name)
        return default if value is None else value

    basis = given("basis", "yield")
    dnv = basis in ("dnv-e271", "dnv-e273")
    wll, table_pin, jaw, inside, bow_width = _shackle(inputs.get("shackle"))
    d = given("diameter", table_pin)
    hole, t, radius = given("hole_diameter"), given("thickness"), given("end_radius")
    cheek, cheek_radius = given("cheek_thickness", 0.0), given("cheek_radius")
    total = t + 2 * cheek
    fy, fu, exx = given("plate_yield"), given("plate_tensile"), given("weld_strength", E70)
    bearing_yield = _least(fy, given("pin_yield", fy))
    weld_yield = _least(fy, 0.8 * exx)

    # Loads.
    side_angle = abs(given("side_angle", 0.0))
    theta, beta = math.radians(given("sling_angle")), math.radians(side_angle)
    legs, load_factor = given("legs", math.inf), given("load_factor")
    if basis == "dnv-e271":
        padeyes = given("padeyes", math.inf)
        legs = min(legs, max(padeyes - 1, 1), 3)
        if padeyes == 1:
            load_factor *= 5 / 3
    elif basis == "dnv-e273" and "operational_class" in inputs:
        legs = min(legs, 4)
        by_class = _class_factor(inputs["operational_class"], given("lifted_load"), legs)
        load_factor = given("load_factor", by_class)
    lift_per_tension = legs * math.sin(theta) * math.cos(beta)
    sling = given("load", _over(given("lifted_load"), lift_per_tension))
    shocked = sling * given("shock_factor", 1.0)
    force = shocked * load_factor if dnv else shocked
    results = {"sling_load": sling, "design_load": force}
    used = {}

    # Yield is divided by `factor` to give a limit on direct stress.
    factor = {
        "yield": given("safety_factor"),
        "bth1": DESIGN_FACTORS.get(given("design_category", None), BLANK),
        "dnv-e271": 1.0,
        "dnv-e273": 1 / 0.85,
    }[basis]

    # The hole.
    if basis == "bth1":
        waiver = given("clearance_waiver", "no") == "yes"
        for name, strength in _bth1_strengths(d, hole, t, radius, fy, fu, waiver).items():
            used[name] = _over(force, strength / (1.2 * factor))
        used["bearing"] = _over(force, 1.25 * bearing_yield * d * total / factor)
    else:
        # The metal between the hole and the edge, on one plane along the load.
        area = (radius - hole / 2) * t
        with_cheeks = area + (2 * (cheek_radius - hole / 2) * cheek if cheek else 0.0)
        if basis == "yield":
            tearout = _over(force, 2 * with_cheeks)
            bearing = force / (d * total)
        elif basis == "dnv-e271":
            tearout = _over(3 * force, 2 * area)
            bearing = 23.7 * _root(force / (hole * total))
        else:
            tearout = _over(force, with_cheeks)
            line_load = force * YOUNGS_MODULUS / total
            if d >= 0.94 * hole:
                bearing = 0.045 * _root(line_load / hole)
            else:
                bearing = 0.18 * _root(line_load * (1 / d - 1 / hole))
        results.update(tearout_stress=tearout, bearing_stress=bearing)
        used["tearout"] = tearout * factor / (fy if dnv else fy / ROOT3)
        used["bearing"] = bearing * factor / bearing_yield

    # A cheek takes its share by thickness, through a weld one cheek diameter long.
    fillet_limit = weld_yield / factor if dnv else 0.6 * exx / (1.2 * factor)
    if cheek:
        share = cheek / (t + cheek if basis == "dnv-e271" else total)
        throat = min(given("cheek_weld", cheek), cheek) / math.sqrt(2)
        stress = _over(force * share, 2 * cheek_radius * throat)
        if "cheek_weld" in inputs:
            results["cheek_weld_stress"] = stress
            used["cheek_weld"] = stress / fillet_limit
        else:
            used["cheek_weld"] = _if_failing(stress / fillet_limit)

    # The base. The side force acts at the centre of the bow, `reach` along the sling.
    # A wide enough base or a large enough fillet saves anything, but the hole can go only so low.
    width, height = given("base_width"), given("height", cheek_radius if cheek else hole / 2)
    reach = 3.4 * d if math.isnan(wll) else d / 2 + inside - bow_width / 2
    along = abs(force * math.cos(theta) * math.cos(beta))
    up = force * math.sin(theta) * math.cos(beta)
    side = force * max(math.sin(beta), given("side_load", 0.05))
    if side == 0:
        reach = 0.0  # no pin is needed to place a force of zero
    forces = (along, up, side)
    moments = (
        along * height,
        side * (height + reach * math.sin(theta)),
        side * reach * abs(math.cos(theta)),
    )
    base = {"in_plane_moment": moments[0], "base_stress": _base_stress(width, t, forces, moments)}
    used["base"] = base["base_stress"] * factor / fy
    weld = given("weld", "all-round")
    if weld == "full":
        used["base_weld"] = base["base_stress"] * factor / weld_yield
    else:
        base["weld_force"] = _weld_force(width, t, weld == "all-round", forces, moments)
        throat = given("base_weld") / math.sqrt(2)
        limit = fillet_limit / ROOT3 if dnv else fillet_limit
        used["base_weld"] = _over(base["weld_force"], throat * limit)
    if inputs.keys() >= {"base_width", "height"}:
        results |= base
    softened = inputs.get("plate_material") in SOFTENED_BY_WELDING
    for name in used.keys() & {"base", "base_weld", "cheek_weld"}:
        if softened or (name != "cheek_weld" and "height" not in inputs):
            used[name] = _if_failing(used[name])

    # The section through the hole. Each plate bends about its own middle.
    if side:
        plates = [(2 * radius - hole, t)] + [(2 * cheek_radius - hole, cheek)] * (2 if cheek else 0)
        direct = force * math.cos(beta) / sum(left * thick for left, thick in plates)
        bending = side * reach / sum(left * thick**2 / 6 for left, thick in plates)
        used["side_bending"] = (direct + bending) * factor / fy

    # A plain pin. The plate's load is spread over its thickness, and the supports are points.
    plain = not d >= 0.98 * table_pin
    if plain:
        limit = given("pin_yield", STRONGEST_PIN) / factor
        moment = force / 2 * (given("pin_span", total) / 2 - total / 4)
        used["pin_shear"] = ROOT3 * force / (2 * math.pi * d**2 / 4) / limit
        used["pin_bending"] = moment / (math.pi * d**3 / 32) / limit
        if "pin_yield" not in inputs:
            used["pin_shear"] = _if_failing(used["pin_shear"])
        if not inputs.keys() >= {"pin_yield", "pin_span"}:
            used["pin_bending"] = _if_failing(used["pin_bending"])

    # The shackle, and the rules of fit.
    skew = max(side_angle, round(math.degrees(math.asin(given("side_load", 0.05))), 9))
    rated = shocked / (wll * _side_rating(inputs.get("shackle"), skew))
    used["shackle"] = _if_failing(rated) if plain else rated
    used["jaw"] = total / jaw
    used["bow"] = (radius + hole / 2 + given("sling_diameter", 0.0)) / (inside + d)
    if dnv:
        used["jaw_fill"] = 0.75 * jaw / total
        if cheek:
            used["cheeks"] = cheek / t
    if basis == "dnv-e271":
        used["hole_clearance"] = hole / (1.06 * d)
    return _known(results), _known(used)
