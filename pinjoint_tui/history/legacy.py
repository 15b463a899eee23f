"""Recovering what entries from before version 0.3 did not store, from their names and text.

Nothing here is used for a newer entry, which stores all of this.
"""

import math
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from pinjoint_tui.engine.working import Typesetting, WorkedStep
from pinjoint_tui.units.showing import Rounding

if TYPE_CHECKING:
    from pinjoint_tui.mechanics.profile import Profile

_NEEDED = re.compile(r"required_.*|area_per_plane|total_shear_area|break_.*_max").fullmatch
_CARRIED = re.compile(
    r".*(max_load|max_peak_load|max_lifted_load|_capacity|_resistance|safety_factor)|break_.*_min"
    r"|endurance_limit|allowable_stress_range|design_shear_stress"
).fullmatch
_WHERE_READ = re.compile(
    r", second-hand(?: from open tables|[,:] one source)?"
    r"|, as (?:in|tabulated in|for a textbook) [^,:;]+(?:, second-hand)?"
    r"|(?<=minimum), from [^,:;]+"
)
_PARTS = ("pin", "eye", "fork", "plate", "bushing")
_BY_CHECK = {
    "seat": "fork",
    "end_distance": "eye fork",
    "side_distance": "eye fork",
    "ear_offset": "fork",
    "span": "fork",
}
_OF_A_PADEYE = {
    **dict.fromkeys(("shackle", "pin_shear", "jaw", "jaw_fill", "bow"), "pin"),
    **dict.fromkeys(("tearout", "bearing", "side_bending"), "plate cheek"),
    "cheeks": "cheek",
    "cheek_weld": "cheek weld",
    "base_weld": "weld",
}
_ONE_PART = {"lug": "plate", "bth1": "plate", "aisc": "plate", "bushing": "bushing"}


def rounding_of(name: str) -> Rounding:
    return "up" if _NEEDED(name) else "down" if _CARRIED(name) else "nearest"


def typesetting_of(step: WorkedStep) -> Typesetting:
    part, colon, _ = step.label.partition(": ")
    part = part if colon and part not in ("Check", "Rule") else ""
    found = list(_WHERE_READ.finditer(step.source))
    where_read = step.source[: found[-1].end()] if found else ""
    label = step.label.removeprefix(f"{part}: ")
    return Typesetting(part, label, _WHERE_READ.sub("", step.source), where_read, None, {})


def parts_judged(calculator: str, check: str, group: str, note: str) -> list[str]:
    """A check that sums up a method has the part that governs in its note."""
    if calculator in _ONE_PART:
        return [_ONE_PART[calculator]]
    if calculator == "padeye":
        return _OF_A_PADEYE.get(check, "plate").split()
    if calculator == "compare":
        words = note.casefold().partition(".")[0].split()
        return [part for part in _PARTS if part in words] or ["eye", "fork"]
    for word in (group.casefold(), check.partition("_")[0]):
        if word in _PARTS:
            return [word]
    return _BY_CHECK.get(check, "pin").split()


def profile_of(value: Mapping[str, float | str]) -> "Profile | None":
    """Return None if the result has no moment, or its pin has more planes than any model shows."""
    from pinjoint_tui.mechanics import profile

    number = {name: each for name, each in value.items() if isinstance(each, float)}
    if not number.keys() >= {"bending_moment", "diameter", "eye_thickness", "fork_thickness"}:
        return None
    d, b, a = (number[name] for name in ("diameter", "eye_thickness", "fork_thickness"))
    force = number.get("design_load") or number.get("peak_thrust")
    force = force or number["load"] * number.get("shock_factor", 1)
    model = str(value.get("bending_model", "uniform"))
    if value.get("basis") == "en1993":
        force, model = force * number["load_factor"], "uniform"
    gap = number.get("gap", (number.get("bracket_gap", b) - b) / 2)
    planes, span = number.get("shear_planes", 2), number.get("span", b + 2 * gap + a)
    if planes != 2:
        support, peak = value.get("support"), number["bending_moment"]
        if planes > 2:
            return None
        if support == "clamped" or (not support and math.isclose(peak, force * span / 2)):
            return profile.clamped(force, d, b, a, span)
        return profile.cantilever(force, d, b, a, span, peak)
    if "eye_tube_wall" in number:
        return profile.tube(force, d, b, a, span, number["eye_tube_wall"])
    if model == "contact" and (found := _contact(force, span, number)):
        return found
    return profile.beam("uniform" if model == "contact" else model, force, d, b, a, span)


def _contact(force: float, span: float, number: dict[str, float]) -> "Profile | None":
    """Return None where the result fell back on the uniform model."""
    from pinjoint_tui.mechanics import profile

    d, b, a = (number[name] for name in ("diameter", "eye_thickness", "fork_thickness"))
    width = min(number["width"], number.get("fork_width", math.inf), 3.2 * d)
    clearance = max(number["hole_diameter"] - d, d / 1000)
    found = profile.contact(
        *(force, d, b, a, max(0, (span - a - b) / 2), clearance, width / 2),
        *(number["fork_length"], number.get("pin_bore", 0)),
        *(number["pin_modulus"], number["plate_modulus"]),
    )
    peak = max(moment for _, moment in found.moment)
    return found if math.isclose(peak, number["bending_moment"], rel_tol=1e-4) else None
