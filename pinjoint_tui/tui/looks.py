"""The colours of each role: dark and light, in full colour, in 16 colours and in none."""

import math
import os
from functools import cache
from itertools import product
from typing import Literal, NamedTuple

from rich.style import Style
from textual.theme import Theme

Depth = Literal["full", "16", "none"]


class _Inks(NamedTuple):
    paper: str
    panel: str
    well: str
    selected: str
    line: str
    dim: str
    ink: str
    bright: str
    accent: str
    good: str
    warn: str
    bad: str


# All are among the 256 xterm colours, which is all that the app sends.
_FULL = {
    "dark": _Inks(
        *("#1c1c1c", "#262626", "#303030", "#3a3a3a", "#4e4e4e", "#9e9e9e", "#d0d0d0", "#ffffff"),
        *("#5fafff", "#5fd787", "#ffaf5f", "#ff5f5f"),
    ),
    "light": _Inks(
        *("#ffffff", "#eeeeee", "#e4e4e4", "#dadada", "#b2b2b2", "#626262", "#303030", "#000000"),
        *("#005faf", "#005f00", "#af5f00", "#af0000"),
    ),
}
# Chosen by hand: the nearest of 16 colours makes greys vanish into the background.
_SIXTEEN = {
    "dark": _Inks(
        *("black", "black", "black", "blue", "white", "white", "white", "bright_white"),
        *("bright_cyan", "bright_green", "bright_yellow", "bright_red"),
    ),
    "light": _Inks(
        *("bright_white", "bright_white", "bright_white", "blue", "bright_black", "bright_black"),
        *("black", "black", "blue", "green", "magenta", "red"),
    ),
}
_NONE = _Inks(*["default"] * len(_Inks._fields))
# The parts of a drawing, by tone and then by shade: pin, eye, fork and bushing.
_FILLS = {
    "dark": {
        "plain": ("#c6c6c6", "#808080", "#585858", "#eeeeee"),
        "pass": ("#87d7af", "#00875f", "#005f5f", "#d7ffd7"),
        "warn": ("#ffd787", "#d78700", "#875f00", "#ffffd7"),
        "fail": ("#ff8787", "#d70000", "#870000", "#ffd7d7"),
    },
    "light": {
        "plain": ("#6c6c6c", "#a8a8a8", "#d0d0d0", "#3a3a3a"),
        "pass": ("#00875f", "#5fd787", "#afd7af", "#005f00"),
        "warn": ("#af5f00", "#ffaf5f", "#ffd7af", "#5f5f00"),
        "fail": ("#d70000", "#ff8787", "#ffd7d7", "#870000"),
    },
}


def colour_depth() -> Depth:
    environ = os.environ
    if environ.get("NO_COLOR"):
        return "none"
    term = environ.get("TERM", "")
    rich = environ.get("COLORTERM") in ("truecolor", "24bit") or term.endswith(
        ("256color", "kitty")
    )
    return "full" if rich else "16"


class Look:
    def __init__(self, name: str, depth: Depth) -> None:
        inks = {"full": _FULL[name], "16": _SIXTEEN[name], "none": _NONE}[depth]
        self._roles = _roles(inks, depth)
        self.shaded = depth == "full"  # whether colour alone can tell a drawing's parts apart
        self._fills = {"cross": inks.paper, "moment": inks.accent, "bearing": "#8787d7"}
        for tone, shades in _FILLS[name].items():
            self._fills |= {f"{tone}{shade}": ink for shade, ink in enumerate(shades)}
        if depth == "full":
            self._selected = Style(bgcolor=inks.selected)
        elif depth == "16":
            self._selected = Style(color="bright_white", bgcolor=inks.selected)
        else:
            self._selected = Style(reverse=True)
        self.theme = _theme(name, inks, depth)

    def style(self, role: str, base: Style, selected: bool) -> Style:
        if role.startswith("fill:") and role not in self._roles:
            # A half-block has one part as its ink, and another as its paper.
            ink, paper = map(self._fill, role.split(":")[1:])
            self._roles[role] = Style(color=ink, bgcolor=paper)
        style = base + self._roles.get(role, Style.null())
        return style + self._selected if selected else style

    def _fill(self, name: str) -> str | None:
        """A name such as "pass1+pass0" is two thirds of the first fill. No name is the paper."""
        if "+" not in name:
            return self._fills.get(name)
        return _blended(*(self._fills[part or "cross"] for part in name.split("+")))


@cache
def _blended(first: str, second: str) -> str:
    """Return the nearest of the 256 colours to two parts of the first and one of the second."""
    channels = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    mixed = [(2 * more + less) / 3 for more, less in channels]
    cube = product((0, 95, 135, 175, 215, 255), repeat=3)
    greys = ((level,) * 3 for level in range(8, 239, 10))
    return "#" + bytes(min([*cube, *greys], key=lambda rgb: math.dist(rgb, mixed))).hex()


@cache
def look(name: str, depth: Depth) -> Look:
    return Look("light" if name == "light" else "dark", depth)


def _roles(inks: _Inks, depth: Depth) -> dict[str, Style]:
    def banner(colour: str) -> Style:
        if depth == "full":
            return Style(color=inks.paper, bgcolor=colour, bold=True)
        # Bold black is grey on many old terminals, so the banner is reversed instead.
        return Style(color=colour, reverse=True, bold=depth == "none")

    plain = depth != "full"
    well = Style(underline=True) if plain else Style(bgcolor=inks.well)
    roles = {
        "dim": Style(color=inks.dim),
        "line": Style(color=inks.line),
        "value": Style(color=inks.bright),
        "heading": Style(color=inks.accent, bold=True),
        "accent": Style(color=inks.accent),
        "title": Style(color=inks.bright, bold=True),
        "brand": banner(inks.accent),
        "mark": Style(color=inks.dim),
        "focus": Style(color=inks.warn, bold=True),
        "focus-label": banner(inks.warn),
        "field": Style(color=inks.bright, bold=plain) + well,
        "field-dim": Style(color=inks.dim) + well,
        "field-example": Style(color=inks.warn) + well,
        "field-needed": Style(color=inks.warn) + well,
        "field-error": Style(color=inks.bad, bold=True) + well,
    }
    tones = {"pass": inks.good, "warn": inks.warn, "fail": inks.bad, "unchecked": inks.warn}
    for tone, colour in tones.items():
        roles[tone] = Style(color=colour)
        roles[f"strong-{tone}"] = Style(color=colour, bold=True)
        roles[f"banner-{tone}"] = banner(colour)
    return roles


def _theme(name: str, inks: _Inks, depth: Depth) -> Theme:
    full = depth == "full"
    css = inks if full else _Inks(*(f"ansi_{ink}" for ink in inks))
    return Theme(
        f"pinjoint-{name}",
        primary=css.accent,
        foreground=css.ink,
        background=css.paper,
        surface=css.panel,
        panel=css.panel,
        dark=name == "dark",
        ansi=not full,
        variables={
            "ansi-background": css.paper,
            "ansi-foreground": css.ink,
            "line": css.line,
            "dim": css.dim,
            "bright": css.bright,
            "editor": css.selected if full else css.paper,
            "editor-style": "none" if full else "bold underline",
        },
    )
