"""ISO 286 limits of a pin and its bore, cold and at running temperature."""

from pinjoint_tui.calculators.common import clearance, fields, modes, sketches, strengths
from pinjoint_tui.calculators.common.bushing_field import BUSHING_MATERIAL
from pinjoint_tui.catalog.bands import Material
from pinjoint_tui.catalog.bushings import Bushing
from pinjoint_tui.catalog.fits import Fit, find_fit
from pinjoint_tui.errors import BadValueError
from pinjoint_tui.model.calculator import Calculator, Note, Onward
from pinjoint_tui.model.checks import Check
from pinjoint_tui.model.inputs import Choices, Input, Option
from pinjoint_tui.model.messages import Refuse, Warn
from pinjoint_tui.model.sheet import Found, Lookup, Source, Step
from pinjoint_tui.units.kinds import EXPANSION, FINE_LENGTH, TEMPERATURE

_CLEARANCE_FIT = "C_min >= 0 * mm"
_EXAMPLES = [Option("H8/f7", "close running"), Option("H11/c11", "loose running")]


def deviation(
    symbol: str, label: str, *, hole: bool, upper: bool, when: str | None = None
) -> Lookup:
    """Return the line that gives one limit of the fit, as a difference from the nominal size."""

    def find(fit: Fit, size: float) -> Found:
        found = fit.hole_deviations(size) if hole else fit.shaft_deviations(size)
        return Found(found.upper if upper else found.lower, found.about)

    return Lookup(symbol, find, FINE_LENGTH, label, using="fit d", when=when, blame="diameter")


def _expansion_of(material: Material | Bushing) -> Found:
    if material.expansion is None:
        raise BadValueError(f"there is no expansion figure for {material}. Type the expansion.")
    return Found(material.expansion, f"{material}: typical expansion")


def _from(material: str, symbol: str, label: str) -> Lookup:
    return Lookup(symbol, _expansion_of, EXPANSION, label, using=material, blame=material)


def _temperature(part: str) -> Input:
    return Input(
        f"{part}_temperature",
        f"{part.capitalize()} temperature",
        f"T_{part}",
        TEMPERATURE,
        f"Of the {part}, while running.",
        default="20 °C",
        sign="any",
        usual=(-80, 400),
    )


def _expansion(part: str, *materials: str) -> Input:
    return Input(
        f"{part}_expansion",
        f"{part.capitalize()} expansion",
        f"alpha_{part}",
        EXPANSION,
        "Linear expansion a degree. Steel is about 12e-6 /K.",
        default="12e-6 /K",
        usual=(5e-7, 2e-4),
        filled_by=materials,
    )


# fmt: off
CALCULATOR = Calculator(
    name="fit",
    title="Fit",
    about="ISO 286 limits and clearance, cold and at running temperature.",
    known_as=["tolerance", "clearance", "iso 286"],
    source=Source("Limits of size by ISO 286"),
    form={
        "Size": [
            fields.DIAMETER.but(help="The nominal size of pin and bore."),
            Input("fit", "Fit", "fit", default="H8/f7",
                  help="Hole C to H, then pin c to s, in grades 5 to 12.",
                  choices=Choices(lambda: _EXAMPLES, find_fit, free=True)),
        ],
        "Running": [_temperature("pin"), _temperature("bore")],
        "Expansion": [
            strengths.PIN_MATERIAL.but(help="Fills the pin's expansion."),
            strengths.PLATE_MATERIAL.but(help="Fills the bore's expansion, if it has no bushing."),
            BUSHING_MATERIAL.but(help="Fills the bore's expansion."),
            _expansion("pin", "pin_material"),
            _expansion("bore", "plate_material", "bushing_material"),
        ],
        "Rule": [clearance.LIMIT],
    },
    sheet=[
        *modes.has("fit"),
        _from("pin_material", "alpha_pin", "Pin expansion"),
        _from("bushing_material", "alpha_bore", "Bore expansion"),
        _from("plate_material", "alpha_bore", "Bore expansion"),
        Refuse("pin_expansion", "alpha_pin * degC > 0.001",
               "is far beyond any solid. Write it like 12e-6."),
        Refuse("bore_expansion", "alpha_bore * degC > 0.001",
               "is far beyond any solid. Write it like 12e-6."),

        deviation("EI", "Hole, lower deviation", hole=True, upper=False),
        deviation("ES", "Hole, upper deviation", hole=True, upper=True),
        deviation("ei", "Pin, lower deviation", hole=False, upper=False),
        deviation("es", "Pin, upper deviation", hole=False, upper=True),
        Refuse("diameter", "d + ei <= 0 * mm",
               "{d} is smaller than this fit's tolerance. Use a finer fit."),
        Step("D_min", "d + EI", FINE_LENGTH, "Hole, least", name="hole_min"),
        Step("D_max", "d + ES", FINE_LENGTH, "Hole, greatest", name="hole_max"),
        Step("d_min", "d + ei", FINE_LENGTH, "Pin, least", name="pin_min"),
        Step("d_max", "d + es", FINE_LENGTH, "Pin, greatest", name="pin_max"),
        Step("C_min", "EI - es", FINE_LENGTH, "Clearance, least", name="min_clearance"),
        Step("C_max", "ES - ei", FINE_LENGTH, "Clearance, greatest", name="max_clearance"),
        Step("delta", "d * (alpha_bore * (T_bore - 20 * degC) - alpha_pin * (T_pin - 20 * degC))",
             FINE_LENGTH, "Change with temperature", source="Free linear expansion"),
        Step("H_min", "C_min + delta", FINE_LENGTH, "Running, least", name="running_min_clearance"),
        Step("H_max", "C_max + delta", FINE_LENGTH, "Running, greatest",
             name="running_max_clearance"),
        *clearance.LIMIT_STEPS,

        Check("stays_free", "Stays free", "max(0 * mm, C_max - H_min)", "C_max", FINE_LENGTH,
              rule=True, when=_CLEARANCE_FIT, source="The least running clearance is not negative",
              judges="pin.fit"),
        Check("clearance", "Clearance", "max(C_max, H_max) / 2", "c_lim", FINE_LENGTH,
              rule=True, when=f"{_CLEARANCE_FIT} or max(C_max, H_max) / 2 > c_lim",
              source=clearance.SOURCE, judges="pin.fit"),
        Check("stays_tight", "Stays tight", "delta", "-C_max", FINE_LENGTH, rule=True,
              when="C_max < 0 * mm and H_max > 0 * mm",
              source="Heat does not use up the least interference", judges="pin"),

        Warn("C_min < 0 * mm",
             "{fit} is not a clearance fit, so the pin may not turn, and cannot be passed."),
        Warn(f"{_CLEARANCE_FIT} and H_min < 0 * mm", "The pin can seize at running temperature."),
        Warn("C_max < 0 * mm and H_max > 0 * mm",
             "The interference can be lost at running temperature."),
    ],
    example={"diameter": "25"},
    main_results=["min_clearance"],
    summary=("diameter", "fit"),
    notes=[
        Note("Clearances",
             "They are on the diameter, and a negative one is interference. Limits apply at "
             "20 °C; a size on the edge of a band belongs to the band below."),
        Note("Rules",
             "Stays free is the share of the greatest clearance that tolerances and heat can use "
             "up: over 1, the pin can bind. Clearance is radial, the greater of cold and running, "
             "against the half-yoke's limit. A tighter fit is never passed, but fails if it is "
             "looser than that limit, or if an interference can be lost with heat."),
        Note("Expansion",
             "Pin and bore expand freely. A bushing held in a cooler or stiffer housing closes in "
             "instead, and pressing it in shrinks its bore."),
        Note("Checked against",
             "25 H8/f7 from open tables, and the pressfit package. The standard was not read."),
    ],
    onward=[Onward("Bushing wear", "bushing")],
    sketch=[sketches.PIN_IN_BORE],
)
