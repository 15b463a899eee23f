"""Which calculator checks each part of the joint, and at which load."""

from collections.abc import Mapping

from pinjoint_tui.calculators import aisc, bth1, clevis, en1993, fatigue, lug
from pinjoint_tui.calculators.common import contact, cylinder, modes, section, strengths, wear
from pinjoint_tui.calculators.joint import buckling, movement
from pinjoint_tui.calculators.joint.form import CYCLED, FACTORED, MOVING, PIN_CYCLED, ROTATES
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.disclosures import Assumes, Guess, Try
from pinjoint_tui.model.messages import Refuse, Require, Warn
from pinjoint_tui.model.parts import Part, same
from pinjoint_tui.model.sheet import AS_TYPED, Case, Line, Step, cases
from pinjoint_tui.model.totals import Carries, no_factor_under_one
from pinjoint_tui.units.kinds import FORCE, LENGTH, NUMBER, STRESS


def _named(prefix: str, names: str) -> dict[str, str]:
    return {name: f"{prefix}_{name.removeprefix(prefix + '_')}" for name in names.split()}


_AT_PEAK = {"P": "F_peak"}
_THE_CYCLE = {"P": "F", "P_min": "F_min"}
_PIN = same(f"d b a c Fy_pin Fu_pin {section.SYMBOLS}")
_PLATES = {
    "Eye": {"t": "b", "D_h": "D_eye", "Fy": "Fy_eye", "Fu": "Fu_eye"} | same("w a_e"),
    "Fork": {"t": "a", "D_h": "D_fork", "Fy": "Fy_fork", "Fu": "Fu_fork"}
    | {"w": "w_f", "a_e": "a_f", "N": "2.0"},
}
# The narrower and the softer of the two plates let the pin bend the most.
_IN_CONTACT = same(f"D_h {contact.SYMBOLS}") | {"w": "min(w, w_f)"}
_CODE = "basis != 'yield'"
_EUROCODE = "basis == 'en1993'"
_FACTORS = same("gamma_F gamma_M0 gamma_M2 gamma_M6")
_PIN_FACTOR = {"SF": ("SF_pin", "SF")}
_TURNS = f"{MOVING} or {ROTATES}"
_MODEL = {"model": f"'uniform' if {_EUROCODE} else model"}
# A pressed-in bushing is the pin that the eye feels. On the pin's own diameter, the codes' terms
# for clearance would take the bushing's wall for play.
_BUSHING_AS_PIN = {"d": ("D_b", "d")}


# fmt: off
def _each_plate(
    title: str, calculator: Calculator, feed: Mapping[str, str], checks: str, when: str,
    eye: Mapping[str, str | tuple[str, ...]] | None = None,
) -> list[Part]:
    """`eye` is what differs there. Without it the eye would only repeat the fork's warnings."""
    own = {"Eye": eye or {}, "Fork": {}}
    return [
        Part(title.format(group), calculator,
             {**_AT_PEAK, **same("d Fy_pin"), **plate, **feed, **own[group]},
             group=group, plate=group.lower(), checks=_named(group.lower(), checks), when=when,
             warns=group == "Fork" or eye is not None)
        for group, plate in _PLATES.items()
    ]


def _to_eurocode(group: str, alike: Mapping[str, str]) -> Part:
    """The clause takes eye and fork together, so the other plate is made this one's twin."""
    plate = _PLATES[group]
    feed = {"Fy_eye": plate["Fy"], "Fy_fork": plate["Fy"], **alike}
    outline = {symbol: plate[symbol] for symbol in ("D_h", "w", "a_e")}
    checks = f"{group.lower()}_bearing end_distance side_distance"
    return Part(f"{group} to Eurocode 3", en1993.CALCULATOR,
                _AT_PEAK | _PIN | _FACTORS | outline | feed, group=group, plate=group.lower(),
                checks=_named(group.lower(), checks), when=_EUROCODE)


_LOADS: list[Line] = [
    *cylinder.load_or_cylinder(),
    *cylinder.working_thrust("Working load"),
    cylinder.PULL,
    Refuse("min_load", "P_min > F", "{P_min} is above the working load, {F}. Lower it."),
    *cases("F_top", FORCE, "Greatest steady load",
           Case("p_r * pi * D**2 / 4", source=f"{cylinder.PISTON}, at relief"),
           Case("F", source="The working load")),
    *cases("F_peak", FORCE, "Peak load",
           Case("-K * P_min", when="-P_min > F_top", source="The reversed load, with shock"),
           Case("K * F_top", source="With shock"),
           name="peak_thrust"),
    *cases("F_min", FORCE, "Least load of the cycle",
           Case("P_min", source=AS_TYPED),
           Case("-F_pull", when="given(n_c)", source="The ram's pull", fills="min_load"),
           Case("0 * F", when="given(n_c)", source="The load comes and goes", fills="min_load")),
]

_PARTS: list[Line] = [
    Require("pin_material", "not (given(Fy_pin) or (given(tau_a) and given(sigma_a)))",
            "Choose one, or give the pin's yield under Typed strengths."),
    Require("plate_material", "not (given(Fy) or (given(sigma_t) and given(tau_t) and given(p_a)))",
            "Choose one, or give the plates' yield under Typed strengths."),
    Require("load_factor", FACTORED, "This basis checks a factored load: type the factor."),
    Require("bushing_diameter", "given(bushing_material)", "A bushing needs it: type a length."),
    Refuse("hole_diameter", "d > D_h", "a {d} pin will not enter a {D_h} hole. Enlarge the hole."),
    Refuse("bushing_diameter", "D_b <= d",
           "{D_b} leaves no bushing round a {d} pin. Give its outside diameter."),
    Refuse("bending_model", f"{_EUROCODE} and given(model) and model != 'uniform'",
           "Eurocode 3 has its own moment, the uniform one. Clear this."),
    *strengths.steel_only("pin_material", "plate_material", "fork_material",
                          when=f"{_CODE} or {CYCLED}"),
    *strengths.steel_only("pin_material", when=ROTATES),
    Refuse("swing_angle", f"{ROTATES} and {wear.STILL}",
           "is 0, but the pin rotates. Clear it and give the speed, or say that the pin is still."),
    *movement.HOLE_WITHIN_THE_FIT,
    *strengths.possible_pin(has_tensile=True),
    *strengths.possible_plate("b", has_tensile=True),
    *strengths.possible_plate("a", has_tensile=True, when="not given(fork_material)"),
    *section.WHICH_THREAD,
    strengths.PIN_YIELD_FROM_MATERIAL,
    strengths.pin_strength("Fu_pin", "tensile", when=f"{_EUROCODE} or {PIN_CYCLED}"),
    strengths.plate_strength("Fy_fork", "yield", "a", "Fork", material="fork_material"),
    *strengths.eye_and_fork_strength("Fy", "yield"),
    strengths.plate_strength("Fu_fork", "tensile", "a", "Fork", material="fork_material",
                             when=_CODE),
    *strengths.eye_and_fork_strength("Fu", "tensile", when=_CODE),
    *cases("D_fork", LENGTH, "Hole in the fork",
           Case("D_h", source=AS_TYPED),
           Case("d", source="Taken as the pin's", fills="hole_diameter")),
    *cases("D_eye", LENGTH, "Hole in the eye",
           Case("D_b", source="The bushing's outside"),
           Case("D_fork", source="As the fork's")),
    *cases("w_f", LENGTH, "Fork width",
           Case("w_fork", source=AS_TYPED),
           Case("w", source="As the eye's", fills="fork_width")),
    *cases("a_f", LENGTH, "Fork end distance",
           Case("a_fork", source=AS_TYPED),
           Case("a_e", source="As the eye's", fills="fork_end_distance")),
    Require("hole_diameter", contact.CHOSEN, "The contact model needs the real hole: type it."),
    contact.modulus_from("fork_material", "E_fork", "Fork modulus"),
    contact.modulus_from("plate_material", "E_eye", "Eye modulus", "known(E_fork)"),
    *cases("E_l", STRESS, "Plate modulus", Case("min(E_eye, E_fork)"),
           Case("min(210000 * MPa, E_fork)"), source="The lower of the two"),
    *contact.properties(),
    *bth1.design_factor("basis == 'bth1'"),
    Step("SF_pin", "max(SF, N_d)", NUMBER, "Safety factor on the pin",
         source="The pin needs the margin of its design category too"),
]

_STRENGTH: list[Line] = [
    Part("Pin", clevis.CALCULATOR, _AT_PEAK | _PIN | _IN_CONTACT | _PIN_FACTOR
         | same("model tau_a sigma_a"), group="Pin",
         checks=_named("pin", "pin_shear pin_bending pin_ovalling shear_yield bending_yield"),
         results=same("M sigma tau k_eye k_fork delta k_j profile"),
         when=f"not {_EUROCODE}", warns=True),
    Part("Pin to Eurocode 3", en1993.CALCULATOR,
         _AT_PEAK | _PIN | _FACTORS | same("replaceable Fy_eye Fy_fork") | {"D_h": "D_fork"},
         group="Pin", results={"M_Ed": "M", "profile": "profile"}, when=_EUROCODE, warns=True,
         checks=_named("pin", "pin_shear pin_bending combined service_bearing service_bending "
                              "contact")),
    *_each_plate("{}", lug.CALCULATOR, same("SF tau_t p_a") | {"sigma_a": "sigma_t"},
                 "bearing net_section dishing tearout bearing_yield net_yield tearout_yield",
                 "basis == 'yield'"),
    *_each_plate("{} to ASME BTH-1", bth1.CALCULATOR,
                 same("category r waiver") | {"rotating": f"'yes' if {_TURNS} else 'no'"},
                 "tension fracture shear bearing", "basis == 'bth1'", _BUSHING_AS_PIN),
    *_each_plate("{} to AISC 360", aisc.CALCULATOR, same("method gamma_F"),
                 "tension shear bearing gross_yield end_distance width clearance",
                 "basis == 'aisc'", _BUSHING_AS_PIN),
    _to_eurocode("Eye", {"a": "b / 2"}),
    _to_eurocode("Fork", {"b": "2 * a"}),
    *_each_plate("{} dishing", lug.CALCULATOR, {"P": "gamma_F * F_peak", "SF": "gamma_M0"},
                 "dishing", _EUROCODE),
    Part("Pin in its bushing", lug.CALCULATOR,
         _AT_PEAK | _PIN_FACTOR | same("d Fy_pin p_a") | {"t": "b", "Fy": "Fy_eye"}, group="Pin",
         tag="bush", plate="eye", checks={"bearing": "pin_bearing"},
         when="given(D_b) and (basis == 'bth1' or basis == 'aisc')"),
]

_FATIGUE: list[Line] = [
    Part("Pin fatigue", fatigue.CALCULATOR,
         _THE_CYCLE | _PIN | _MODEL | _IN_CONTACT | same("SF finish reliability rotates"),
         group="Pin", tag="fat", checks=_named("pin", "pin_fatigue shear_fatigue ovalling_fatigue"),
         when=PIN_CYCLED, warns=True),
    *(Part(f"{group} fatigue", fatigue.CALCULATOR, _THE_CYCLE | same("d n_c") | plate, group=group,
           plate=group.lower(), tag=f"{group.lower()},fat",
           checks={f"plate_{mode}": f"{group.lower()}_{mode}" for mode in ("fatigue", "peak")},
           labels={"plate_fatigue": "Fatigue", "plate_peak": "Cyclic peak"}, when=CYCLED,
           warns=True)
      for group, plate in _PLATES.items()),
]

_BASES = {"yield": "", "bth1": "BTH-1", "en1993": "Eurocode 3", "aisc": "AISC 360"}
_PUSH_ONLY = "given(D) and given(n_c) and not (given(d_r) or given(P_min))"
_GUESSES: list[Line] = [
    Guess("rod_diameter", _PUSH_ONLY, Try("the cylinder pulls as hard as it pushes", "-F"),
          sets="P_min"),
    Guess("pin_rotates", "given(n_r)", Try("the pin rotates under its load", "'yes'")),
    Assumes("F_min", "The cylinder only pushes", _PUSH_ONLY),
    Assumes("D_fork", "Hole taken as the pin's diameter", "not given(D_h)", "Hole = pin"),
    Assumes("SF_pin SF", "", "known(SF_pin)"),  # the pin's own lines state the factor
]

SHEET: list[Line] = [
    *(Assumes("basis", f"Basis: {basis}", f"basis == '{basis}'", brief)
      for basis, brief in _BASES.items()),
    *_LOADS,
    *_PARTS,
    *_STRENGTH,
    *buckling.LINES,
    *movement.LINES,
    *_FATIGUE,
    *_GUESSES,
    *modes.has("rod", "given(D)"),
    *no_factor_under_one("K SF", gamma_F=FACTORED, gamma_M0=_EUROCODE, gamma_M2=_EUROCODE,
                         gamma_M6=f"{_EUROCODE} and replaceable == 'yes'"),
    Carries("F", scaled="P p p_r",
            uneven=f"{_EUROCODE} or given(P_min) or given(d_i) or {contact.CHOSEN}",
            floor="P_min",
            remark=cylinder.IN_PROPORTION),
    cylinder.CARRIED_AT_PEAK,

    section.BOLT_WARNING,
    Warn(f"{contact.CHOSEN} and given(D_b)",
         "The contact model's references have no bushing. A softer eye bends the pin more."),
    Warn(_PUSH_ONLY,
         "With no rod diameter, fatigue takes the ram to push only. If it pulls, give the rod."),
    Warn(f"{_CODE} and not given(D_h)",
         "The hole is taken as the pin's. The codes count clearance, so give the real hole."),
    Warn("basis == 'bth1' and not given(r)",
         "The plates' ends are taken as square. If they are round, give the end radius."),
    Warn("a_e > (w - D_b) / 2",
         "The end distance runs from the bushing's outside, and is more than the wall beside it. "
         "Check that it is not measured from the pin."),
    Warn(f"given(D_b) and not {MOVING} and not given(beta)",
         "The bushing's wear is not checked until it has a movement."),
]
