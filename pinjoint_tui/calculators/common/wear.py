"""The lines for a pin that slides in its hole: the speed, and the limits for steel on steel."""

from pinjoint_tui.catalog.bushings import Bushing, find_bushing
from pinjoint_tui.model.checks import Doubt
from pinjoint_tui.model.sheet import AS_TYPED, Case, Found, Line, Lookup, Source, Step, cases
from pinjoint_tui.units.kinds import ROTATION, STRESS, VELOCITY, Kind

STILL = "(known(beta) and beta == 0 * deg and not given(n_r))"
SOURCE = Source("Firgelli half-yoke article")
DRY_LIMIT = "25 * MPa"
_SWINGING = "f * beta / (180 * deg)"


# fmt: off
def sliding_speed(when: str, *, may_be_both: bool, name: str | None = None) -> list[Line]:
    """Return the lines that give `v`, from a speed of rotation or from a swing."""
    both = Case(f"max(n_r, {_SWINGING})", when=when, source="The greater of the two")
    return [
        *cases("n_e", ROTATION, "Mean turning speed",
               *([both] if may_be_both else []),
               Case("n_r", when=when, source=AS_TYPED, label="Turning speed"),
               Case(_SWINGING, when=when, source="Two swings a cycle")),
        Step("v", "pi * d * n_e", VELOCITY, "Sliding speed", name=name, source="Geometry"),
    ]


def steel_bearing_limit(when: str = "True") -> list[Step]:
    """Return the lines that fill `p_lim`, the bearing limit for wear of steel on steel."""
    return cases("p_lim", STRESS, "Bearing limit, greased steel on steel",
                 Case(DRY_LIMIT, when=f"{when} and lubrication == 'dry'",
                      label="Bearing limit, dry steel on steel"),
                 Case("80 * MPa", when=when), source=SOURCE)
# fmt: on


def _limit_of(bushing: Bushing, which: str) -> Found | None:
    value = getattr(bushing, which)
    source = bushing.other_sources.get(which, bushing.source)
    return None if value is None else Found(value, f"{bushing.about}: {source}")


def bushing_limit(symbol: str, which: str, kind: Kind, label: str, when: str | None) -> Lookup:
    """Return the line that fills one limit from the bushing's material."""

    def find(bushing: Bushing) -> Found | None:
        return _limit_of(bushing, which)

    return Lookup(symbol, find, kind, label, using="bushing_material", when=when)


def steel_limit(symbol: str, which: str, kind: Kind, label: str, when: str) -> Lookup:
    """Return the line that fills one limit for a pin that runs directly in a steel plate."""

    def find() -> Found | None:
        found = _limit_of(find_bushing("hardened-steel"), which)
        return found and found._replace(note=f"Our choice: the limit of a bushing. {found.note}")

    return Lookup(symbol, find, kind, label, using="", when=when)


def not_steel(material: str, limit: str, asks_for: str, when: str = "True") -> Doubt:
    """Return the doubt about a limit for steel on steel, when a part is of another metal."""
    return Doubt(
        f"{material}.family != 'steel' and not given({limit}) and {when}",
        "the built-in limit is for carbon or alloy steel on steel, so type the limit for this pair",
        asks_for,
    )
