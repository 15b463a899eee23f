"""Which way a result is rounded when it is shown: never to the side that flatters the joint.

It goes by the result's name, so that entries from any release are shown the same way.
"""

import re

from pinjoint_tui.units.showing import Rounding

_NEEDED = re.compile(r"required_.*|area_per_plane|total_shear_area|break_.*_max").fullmatch
_CARRIED = re.compile(
    r".*(max_load|max_peak_load|max_lifted_load|_capacity|_resistance|safety_factor)|break_.*_min"
    r"|endurance_limit|allowable_stress_range|design_shear_stress"
).fullmatch


def rounding_of(name: str) -> Rounding:
    return "up" if _NEEDED(name) else "down" if _CARRIED(name) else "nearest"
