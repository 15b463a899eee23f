"""The choice of bushing material."""

from pinjoint_tui.catalog.bushings import all_bushings, find_bushing
from pinjoint_tui.model.inputs import Choices, Input, Option

BUSHING_MATERIAL = Input(
    "bushing_material",
    "Bushing material",
    "bushing_material",
    help="Fills the bushing's limits, from vendors' figures.",
    choices=Choices(
        lambda: [Option(each.name, each.about, each.aliases) for each in all_bushings()],
        find_bushing,
        graded=True,
    ),
    optional=True,
)
