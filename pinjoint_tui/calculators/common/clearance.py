"""The limit on a working pin's radial clearance."""

from pinjoint_tui.calculators.common import fields
from pinjoint_tui.model.sheet import AS_TYPED, Case, Source, cases
from pinjoint_tui.units.kinds import FINE_LENGTH

SOURCE = Source("Firgelli half-yoke article", case="the proportion above 25 mm is ours")

LIMIT = fields.length(
    "clearance_limit",
    "Clearance limit",
    "c_max",
    "Radial. Replaces the 0.05 mm rule, as when the maker asks for a floating pin.",
).but(optional=True, usual=(0.005, 10), is_criterion=True)

LIMIT_STEPS = cases(
    "c_lim",
    FINE_LENGTH,
    "Radial limit",
    Case("c_max", source=AS_TYPED),
    Case("0.05 * mm * max(1, d / (25 * mm))", source=SOURCE),
    name="radial_clearance_limit",
)
