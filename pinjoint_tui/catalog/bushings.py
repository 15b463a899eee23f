"""Plain bushing materials and their limits, moving and static."""

from dataclasses import dataclass, field
from functools import cache

from pinjoint_tui.catalog.files import built_in
from pinjoint_tui.catalog.names import find_named
from pinjoint_tui.units.kinds import PV, VELOCITY


@dataclass(frozen=True)
class Bushing:
    name: str
    aliases: tuple[str, ...]
    about: str
    source: str
    pressure: float
    speed: float | None
    pv: float
    static: float | None
    expansion: float | None
    # For the limits that do not come from `source`.
    other_sources: dict[str, str] = field(compare=False)

    def __str__(self) -> str:
        return self.name


@cache
def all_bushings() -> tuple[Bushing, ...]:
    return tuple(
        Bushing(
            row["name"],
            (row["about"], *row.get("aliases", ())),
            row["about"],
            row["source"],
            float(row["pressure"]),
            VELOCITY.json.to_internal(row["speed"]) if "speed" in row else None,
            PV.json.to_internal(row["pv"]),
            float(row["static"]) if "static" in row else None,
            row.get("expansion"),
            {key.removesuffix("_source"): row[key] for key in row if key.endswith("_source")},
        )
        for row in built_in("bushings")["bushing"]
    )


def find_bushing(text: str) -> Bushing:
    return find_named(text, all_bushings(), "bushing material", graded=True)
