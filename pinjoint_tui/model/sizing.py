"""Which dimensions of a joint can be chosen, and within what proportions."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pinjoint_tui.units.kinds import System


class Usual(NamedTuple):
    """A dimension that is not searched for: text for each unit system, or a formula to round up.
    It is filled in only while `when` holds. A `fine` one is rounded to a tolerance, not a size.
    One that `is_limit` is rounded down to a still finer tolerance. The first to apply is used."""

    name: str
    value: str | Mapping[System, str]
    when: str = "True"
    fine: bool = False
    is_limit: bool = False


class Sizing(NamedTuple):
    """`pin` and `plates` name inputs that have stock sizes. `outline` maps the others to the least
    that can be built, as a formula; more of them must never weaken the joint once the rest are
    ample. One that can be too large goes in `between`, with its least and greatest, and every step
    of it is tried. `volume` is the formula to make least, and must grow with each dimension.
    A pin is only chosen if it `suits`.

    `worse_when_thicker` names checks that no thicker plate can cure, each with the condition under
    which that is so. It only shortens the search.

    `spare` names load inputs. While one is at its default, a design must also pass with 0.1% more
    of it, so that no design passes only because a default lies exactly on a limit."""

    plates: Sequence[str]
    volume: str
    pin: str = ""
    outline: Mapping[str, str] = {}
    between: Mapping[str, tuple[str, str]] = {}
    usual: Sequence[Usual] = ()
    suits: str = "True"
    spare: Sequence[str] = ()
    worse_when_thicker: Mapping[str, str] = {}
