"""A sheet or a pack as one HTML file that needs no other."""

import re
from collections.abc import Iterator

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from pinjoint_tui.display.charset import printable
from pinjoint_tui.model.notation import symbol_node
from pinjoint_tui.paper.mathml import mathml
from pinjoint_tui.paper.maths import typeset_sides
from pinjoint_tui.paper.pack import CAUTION, Pack
from pinjoint_tui.paper.svg import subscripted, svg


def pieces(pack: Pack, ascii_only: bool) -> Iterator[str]:
    for part in _parts(pack):
        # HTML has no use for control characters, and the page may be printed to a terminal.
        text = "".join(printable(line) + "\n" for line in part.splitlines())
        yield text.encode("ascii", "xmlcharrefreplace").decode() if ascii_only else text


def _css_string(text: str) -> Markup:
    """Only letters, digits and spaces stand as they are, so nothing can close the string."""
    inside = re.sub(r"[^A-Za-z0-9 ]", lambda found: f"\\{ord(found[0]):06x} ", printable(text))
    return Markup(f'"{inside}"')


def _parts(pack: Pack) -> Iterator[str]:
    environment = Environment(
        loader=PackageLoader("pinjoint_tui.paper"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters.update(subscripted=subscripted, mathml=mathml, css_string=_css_string)
    environment.globals.update(pack=pack, svg=svg, caution=CAUTION)
    environment.globals.update(symbol_node=symbol_node, typeset_sides=typeset_sides)
    template = environment.get_template
    yield template("head.html").render()
    if pack.several:
        yield template("summary.html").render()
    for number, sheet in enumerate(pack.sheets()):
        yield template("sheet.html").render(sheet=sheet, number=number)
    yield template("end.html").render()
