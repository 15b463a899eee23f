"""Whether the plate's grade can be welded, and whether it keeps its strength at the weld."""

from pinjoint_tui.model.calculator import Note
from pinjoint_tui.model.checks import Doubt
from pinjoint_tui.model.messages import Refuse, Warn
from pinjoint_tui.model.sheet import Line

_WELD_DESCRIBED = "(given(t_c) or given(W) or given(h) or given(weld) or given(s_b))"

# fmt: off
LINES: list[Line] = [
    Refuse("plate_material", f"plate_material.weldability == 'no' and {_WELD_DESCRIBED}",
           "{plate_material} cracks when it is welded. Choose a weldable grade, such as S355."),
    Warn("plate_material.weldability == 'no'",
         "{plate_material} cracks when it is welded, so this plate must be fixed in another way."),
    Warn("plate_material.weldability == 'procedure'",
         "{plate_material} needs a qualified welding procedure."),
]

SOFTENED = Doubt("plate_material.is_softened_by_welding and not given(Fy)",
                 "this grade loses strength at a weld, so type the plate's yield after welding",
                 "plate_yield")

NOTE = Note(
    "Welded grades",
    "Free-cutting steels cannot be welded. A cold-drawn or heat-treated bar loses strength beside "
    "a weld, so its base and welds can fail, but they cannot pass until its yield is typed.")
