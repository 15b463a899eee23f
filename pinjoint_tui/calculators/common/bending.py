"""The pin as a beam in double shear. Every calculator that bends it takes its moment from here."""

from pinjoint_tui.calculators.common import fields
from pinjoint_tui.model.disclosures import Assumes
from pinjoint_tui.model.inputs import Input, one_of
from pinjoint_tui.model.messages import Refuse
from pinjoint_tui.model.sheet import Case, Line, Step, cases
from pinjoint_tui.units.kinds import LENGTH

BEAM = "Simple beam theory"

# fmt: off
MODEL = Input("bending_model", "Bending model", "model", default="point",
              help="How the load is spread in double shear. Point is the simplest.",
              choices=one_of({"point": "one load at mid-span",
                              "uniform": "even bearing along each plate",
                              "knuckle": "the textbook's, triangular in the ears",
                              "contact": "as it really bears; needs hole and width"}))
SPAN = fields.SPAN.but(filled_by=("gap",),
                       help="Between the centres of the fork's ears. Or give the gap.")
GAP = fields.GAP.but(optional=True, applies="not given(s)",
                     help="Between the eye and one ear, in place of the span.")
_BRIEFLY = {"point": "Point load", "uniform": "Even bearing", "knuckle": "Knuckle model",
            "contact": "Contact model"}
STATED: list[Line] = [Assumes("model", f"Bending model: {model}", f"model == '{model}'", brief)
                      for model, brief in _BRIEFLY.items()]


def span_from_gap(*sooner: Case) -> list[Line]:
    return [
        *cases("s_c", LENGTH, "Span from the gap", *sooner, Case("b + 2 * c + a"),
               source="Geometry"),
        Step("s", "s_c", LENGTH, "Span", source="Geometry"),
        Refuse("gap", "abs(s - s_c) > 0.001 * s",
               "makes the span {s_c}, but that is given as {s}. Clear one of them."),
    ]


def moments(force: str) -> list[Case]:
    """The greatest moment under this force, by each model."""
    return [
        Case(f"{force} * (2 * s - b) / 8", when="model == 'uniform'",
             source=f"{BEAM}: even bearing"),
        Case(f"{force} / 2 * (b / 4 + (s - a - b) / 2 + a / 3)", when="model == 'knuckle'",
             source=f"{BEAM}: triangular bearing in the ears"),
        Case(f"{force} * s / 4", when="model == 'point'", source=f"{BEAM}: central point load"),
    ]
