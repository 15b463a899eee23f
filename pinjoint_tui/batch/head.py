"""The headings of a table, which may take several rows."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pinjoint_tui.batch.cells import Line, Spanned, filled, is_numeric, text_at
from pinjoint_tui.batch.headings import NO_UNIT, Headings, Match, as_unit
from pinjoint_tui.model.inputs import Input, squashed
from pinjoint_tui.units.spellings import spells_unit

_SYMBOL = re.compile(r"[^\W\d_][\w,]?(?:_\w+)?").fullmatch


class Heading(NamedTuple):
    """What stands at the top of one column."""

    title: str
    letter: str = ""
    match: Match | None = None
    by_hand: bool = False  # whether --map names the column
    is_component: bool = False  # of a force, even if --map reads it alone or passes it through
    units: tuple[str, ...] = ()  # from the rows above and below the title
    taken: tuple[tuple[int, str], ...] = ()  # the line and text of each cell that it is made from


class Head:
    def __init__(self, headings: Sequence[Heading]) -> None:
        self.headings = list(headings)
        matches = {at: heading.match for at, heading in enumerate(headings) if heading.match}
        axes = [at for at, heading in enumerate(headings) if heading.is_component]
        # Of two columns that name one input, --map is preferred, then a name, then a symbol.
        ranks = {at: 2 if headings[at].by_hand else int(m.exact) for at, m in matches.items()}
        for at in (at for at in axes if at in matches and not headings[at].by_hand):
            if len(axes) > 1:
                ranks[at] = -1  # a column of the whole force is preferred to its components
            elif matches[at].needs_others:
                del matches[at]
        self.inputs: dict[int, Input] = {
            at: match.input
            for at, match in matches.items()
            if all(ranks[at] >= ranks[o] for o in matches if matches[o].input is match.input)
        }
        self.components = axes if len(axes) > 1 else []
        self.numbers = [at for at, field in self.inputs.items() if not field.choices]
        self.labels = range(min(self.inputs, default=0))  # the columns that name the cases
        self.load_at = next((at for at, field in self.inputs.items() if field.is_load), -1)

    def key(self, at: int) -> str:
        """Return what --map must call a column: its title, unless that is joined or repeated."""
        heading, titles = self.headings[at], [heading.title for heading in self.headings]
        is_own = heading.title == heading.taken[0][1] and titles.count(heading.title) == 1
        return heading.title if is_own else heading.letter


def read_head(
    above: Sequence[Line], main: Line, names: Headings, letter: Callable[[int], str]
) -> Head:
    """Return the headings in `main`, with the names and units that the rows above add to them."""
    (line, cells), (line_over, over_all) = main, above[-1] if above else (0, ())
    has_headings_over = len(filled(over_all)) > 1
    headings: list[Heading] = []
    for at in range(max(len(cells), len(over_all) if has_headings_over else 0)):
        own, over = text_at(cells, at), text_at(over_all, at)
        title = own or (over if has_headings_over else "")
        by_hand, match = names.by_hand(title, letter(at))
        is_merged = bool(own) and type(cells[at]) is Spanned and at and cells[at - 1] == cells[at]
        if not by_hand:
            # "Hole" over "Diameter" is not the pin's diameter.
            can_join = over and over != title and not names.component(title)
            joined = names.column(f"{over} {title}") if can_join else None
            match = joined or names.column(title)
            title = f"{over} {title}" if joined and not as_unit(over) else title
            if match and is_merged:
                match, title = None, ""  # one heading stands over a number and its unit
        taken = [(line, own), *([(line_over, over)] if over and over in title else [])]
        is_component = bool(names.component(title) or (match and match.axis))
        heading = Heading(title, letter(at), match, by_hand, is_component, (), tuple(taken))
        for line_above, row in above:
            heading = _with_unit(heading, line_above, text_at(row, at), is_above=True) or heading
        headings.append(heading)
    return Head(headings)


def continued(head: Head, row: Line, names: Headings) -> Head | None:
    """Return the headings with a row of units, symbols or further names added, if it is one."""
    (line, cells), headings = row, list(head.headings)
    adds_to_an_input = False
    for at, cell in filled(cells):
        text, heading = str(cell).strip(), headings[at] if at < len(headings) else Heading("")
        known, taken = heading.match, (*heading.taken, (line, text))
        # "Force" may stand once over X, Y and Z.
        group = next((h.title for h in reversed(head.headings[: at + 1]) if h.title), "")
        is_bare_axis = not heading.title and not names.component(text)
        if named := names.component(f"{group} {text}") if is_bare_axis else None:
            heading = heading._replace(title=group)
        named = named or names.column(f"{heading.title} {text}") or names.column(text)
        more: Heading | None = None
        if text in NO_UNIT or (known and known.input.choices and not known.input.accepts(text)):
            more = heading._replace(taken=taken) if len(text.split()) == 1 else None
        elif known and (is_numeric(cell) or known.input.choices):
            return None
        elif known and named and named.input is known.input:
            more = heading._replace(units=(*heading.units, *named.brackets), taken=taken)
            if named.axis:  # "Force" stands over X, Y and Z
                axis = (names.component(text) or named).axis
                title, match = f"{heading.title} {text}", known._replace(axis=axis)
                more = more._replace(title=title, match=match, is_component=True)
        elif known and squashed(text) == squashed(known.input.symbol):
            more = heading._replace(taken=taken)
        elif known:
            if not (more := _with_unit(heading, line, text)):
                return None
        elif named and not heading.by_hand and (named.exact or named.axis or not heading.title):
            title = f"{heading.title} {text}".strip()
            more = Heading(
                title, heading.letter, named, False, bool(named.axis), heading.units, taken
            )
        else:
            symbol = heading._replace(taken=taken) if heading.title and _SYMBOL(text) else None
            more = _with_unit(heading, line, text) or symbol
        if more and at < len(headings):
            headings[at] = more
            is_number = bool(more.match and not (known and known.input.choices))
            adds_to_an_input |= is_number and text not in NO_UNIT
    is_dashes = all(str(cell).strip() in NO_UNIT for cell in cells)
    return Head(headings) if adds_to_an_input or is_dashes else None


def _with_unit(heading: Heading, line: int, text: str, is_above: bool = False) -> Heading | None:
    """Return the heading with the unit that this text gives it, or None if it gives none."""
    unit, match = as_unit(text), heading.match
    if match:
        belongs = unit and (not is_above or spells_unit(unit, match.input.kind))
    else:  # "Loads (kN)" over a column of names is a note about the whole table
        belongs = unit and heading.title and text.strip("[]() ") == unit and not is_above
    if not belongs:
        return None
    return heading._replace(units=(*heading.units, unit), taken=(*heading.taken, (line, text)))
