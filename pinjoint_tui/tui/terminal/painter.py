"""Turning a frame into as few bytes as will do, for a slow line.

The painter remembers what the terminal shows, and sends only the runs of text that differ. It
sends them one colour at a time, because moving the cursor is shorter than changing the colour.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len, get_character_cell_size
from rich.color import Color, ColorSystem
from rich.segment import Segment
from rich.style import Style

Piece = tuple[int, int, Iterable[Segment]]  # a column, a row, and what starts there

_MARKS = {"bold": "1", "dim": "2", "italic": "3", "underline": "4", "reverse": "7"}
_SHOWN_ON_A_SPACE = {"4", "7"}
_RUN = re.compile(r"x+(?: {1,4}x+)*").finditer  # a longer gap is cheaper to move over


class _Pen(NamedTuple):
    marks: tuple[str, ...] = ()
    paper: str = "49"
    ink: str = "39"


# A character and its pen. A space that shows only its paper has a pen with no ink.
_Cell = tuple[str, _Pen]


class Painter:
    def __init__(self) -> None:
        self._shown: dict[int, list[_Cell | None]] = {}  # by row

    def forget(self) -> None:
        """Call this whenever something else may have changed the screen."""
        self._shown.clear()

    def painted(self, pieces: Iterable[Piece], colours: ColorSystem) -> str:
        """Return the text that paints these pieces. It starts and ends in the plain style."""
        runs: dict[_Pen, list[tuple[int, int, str]]] = defaultdict(list)
        for column, row, segments in pieces:
            shown = self._shown.setdefault(row, [])
            for text, style, _ in segments:
                pen = _pen(style, colours)
                cells = _cells(text, pen)
                end = column + len(cells)
                shown += [None] * (end - len(shown))
                if shown[column:end] != cells:
                    for first, last in _changed_runs(shown[column:end], cells):
                        changed = "".join(char for char, _ in cells[first:last])
                        run_pen = cells[first][1] if changed.isspace() else pen
                        runs[run_pen].append((row, column + first, changed))
                    _replace(shown, column, cells)
                column = end
        return _encoded(runs)


@lru_cache(maxsize=1024)
def _pen(style: Style | None, colours: ColorSystem) -> _Pen:
    def code(colour: Color | None, is_ink: bool) -> str:
        return ";".join((colour or Color.default()).downgrade(colours).get_ansi_codes(is_ink))

    style = style or Style.null()
    marks = tuple(code for name, code in _MARKS.items() if getattr(style, name))
    return _Pen(marks, code(style.bgcolor, False), code(style.color, True))


@lru_cache(maxsize=2048)
def _cells(text: str, pen: _Pen) -> list[_Cell]:
    """A wide character is followed by an empty cell, and an accent joins the character before."""
    space = (" ", _Pen((), pen.paper, "") if _SHOWN_ON_A_SPACE.isdisjoint(pen.marks) else pen)
    cells: list[_Cell] = []
    for char in text:
        width = get_character_cell_size(char)
        if width:
            cells += [space if char == " " else (char, pen), ("", pen)][:width]
        elif cells:
            cells[-1] = (cells[-1][0] + char, cells[-1][1])
    return cells


def _changed_runs(before: list[_Cell | None], after: list[_Cell]) -> Iterator[tuple[int, int]]:
    """Yield where each run to send starts and ends. Only unchanged spaces are left out.

    A line that drops in mid-frame then never leaves a figure that is half old and half new.
    """
    pairs = zip(before, after, strict=True)
    needed = "".join(" " if old == new and new[0] == " " else "x" for old, new in pairs)
    return (found.span() for found in _RUN(needed))


def _replace(shown: list[_Cell | None], column: int, cells: list[_Cell]) -> None:
    """Writing on half of a wide character spoils the other half, so that is no longer known."""
    end = column + len(cells)
    if column and (first := shown[column]) and not first[0]:
        shown[column - 1] = None
    if end < len(shown) and (after := shown[end]) and not after[0]:
        shown[end] = None
    shown[column:end] = cells


def _encoded(runs: dict[_Pen, list[tuple[int, int, str]]]) -> str:
    parts, current, at = [], _Pen(), (-1, -1)
    for pen in sorted(runs, key=lambda pen: (pen.marks, pen.paper, not pen.ink, pen.ink)):
        # On the oldest terminals, only a reset takes a mark off.
        is_reset = pen.marks != current.marks and bool(current.marks)
        before = _Pen() if is_reset else current
        current = pen._replace(ink=pen.ink or before.ink)
        codes = ["0"] if is_reset else []
        codes += pen.marks if pen.marks != before.marks else ()
        codes += [new for new, old in zip(current[1:], before[1:], strict=True) if new != old]
        parts.append(f"\x1b[{';'.join(map(str, codes))}m" if codes else "")
        for row, column, text in sorted(runs[pen]):
            parts += [_move(at, row, column), text]
            at = (row, column + cell_len(text))
    return "".join(parts) + ("\x1b[0m" if current != _Pen() else "")


def _move(at: tuple[int, int], row: int, column: int) -> str:
    if (row, column) == (at[0] + 1, 0) and row:
        return "\x1b[E"
    if row != at[0] or column < at[1]:
        return f"\x1b[{row + 1};{column + 1}H" if column else f"\x1b[{row + 1}H"
    return f"\x1b[{column - at[1]}C" if column > at[1] else ""
