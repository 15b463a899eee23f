"""A pane of styled rows that repaints only what changed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import ClassVar, NamedTuple

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from pinjoint_tui.display.page import Page, Row, row_width
from pinjoint_tui.tui.commands import perform
from pinjoint_tui.tui.host import Host, host_of


class Block(NamedTuple):
    """Rows that belong together. The cursor stops only on blocks with a key."""

    rows: Sequence[Row]
    key: str = ""
    sticky: bool = False  # stays at the foot while the rest scrolls


class _Shown(NamedTuple):
    row: Row
    selected: bool = False
    key: str = ""


class Lines(Widget):
    """One column on the left is kept for the cursor, and one on the right for the scroll bar.

    The cursor counts blocks, not rows, so a key does the same whether or not the pane has been
    laid out yet.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up,k", "move(-1)"),
        Binding("down,j", "move(1)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("home", "move(-1000000)"),
        Binding("end", "move(1000000)"),
        Binding("enter", "choose"),
    ]
    margins = 1
    highlights = True

    def __init__(
        self,
        rows: Callable[[Page], Sequence[Row]] | None = None,
        *,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self._rows = rows
        self.cursor = ""
        self.top = 0
        self.on_choose: Callable[[str], object] | None = None  # it may be a coroutine
        self._keys: list[str] = []
        self._shown: list[_Shown] = []
        self._shown_at = Size(-1, -1)
        self._hidden_of_cursor = 0
        self._follow = True
        self._row_keys: list[str] = []  # of each row that scrolls
        self._room = 1  # for those rows
        self._base = Style()

    @property
    def host(self) -> Host:
        return host_of(self)

    def blocks(self, page: Page) -> Sequence[Block]:
        return [Block(self._rows(page))] if self._rows else []

    def pinned(self, page: Page) -> Sequence[Row]:
        """Full-width rows that stay at the top."""
        return []

    @property
    def shows_cursor(self) -> bool:
        return self.host.has_cursor(self)

    @property
    def inside(self) -> Size:
        return self.size

    def row_of(self, key: str) -> int | None:
        """Return the first row at which a block shows, or None if it is out of sight."""
        return next((y for y, shown in enumerate(self._shown) if shown.key == key), None)

    def redraw(self) -> None:
        before, size_before = self._shown, self._shown_at
        self._shown, width = self._lay_out(), self.inside.width
        if size_before != self._shown_at or not width:
            self.refresh()  # or a pane that was hidden would come back with its old rows
            return
        for y, shown in enumerate(self._shown):
            if y >= len(before) or shown[:2] != before[y][:2]:
                left, right = _unchanged_ends(before[y], shown) if y < len(before) else (0, 0)
                self.refresh(Region(left, y, width - left - right, 1))

    def _lay_out(self) -> list[_Shown]:
        self._shown_at = width, height = self.inside
        full = self.host.page(width or 40)
        page = full.narrowed(full.width - 2 * self.margins)
        pinned = [_Shown(row) for row in self.pinned(full)]
        blocks = self.blocks(page)
        self._keys = [block.key for block in blocks if block.key]
        if self.cursor not in self._keys:
            self.cursor = self._keys[0] if self._keys else ""
        rows = [(row, block.key) for block in blocks for row in block.rows if not block.sticky]
        foot = [(row, block.key) for block in blocks for row in block.rows if block.sticky]
        room = max(1, height - len(pinned))
        if len(rows) + len(foot) <= room or room < 3 * len(foot):
            rows, foot = rows + foot, []
        room -= len(foot)
        self._row_keys, self._room = [key for _, key in rows], room
        if height:
            self._scroll(self._row_keys, room)
        thumb = _thumb(self.top, room, len(rows))
        marked = self.cursor if self.shows_cursor else ""
        in_view = rows[self.top : self.top + room]
        shown = pinned
        for y, (row, key) in enumerate(in_view + [([], "")] * (room - len(in_view)) + foot):
            selected = bool(key) and key == marked
            if self.margins:
                edge = "▐" if y in thumb else " "
                filler = " " * (page.width - row_width(row))
                row = [("▌" if selected else " ", "accent"), *row, (filler, ""), (edge, "line")]
            shown.append(_Shown(row, selected and self.highlights, key))
        return shown

    def _scroll(self, keys: list[str], room: int) -> None:
        self._hidden_of_cursor = 0
        if self.cursor and self.shows_cursor and self.cursor in keys:
            first = keys.index(self.cursor)
            last = first + keys.count(self.cursor)
            if self._follow:
                # A row of context, and the heading over the first block.
                start = 0 if self.cursor == self._keys[0] and last <= room else first - 1
                self.top = min(
                    max(self.top, last + 1 - room), first if last - start >= room else start
                )
            self._hidden_of_cursor = last - self.top - room if first <= self.top + 1 else 0
        self.top = max(0, min(self.top, len(keys) - room))

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base = self.rich_style  # slow to work out, so not once a line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        if self._shown_at != self.inside:
            self._shown = self._lay_out()
        row, selected, _ = self._shown[y] if y < len(self._shown) else _Shown([])
        look, base = self.host.look, self._base
        segments: list[Segment] = []
        for text, role in row:
            style = look.style(role, base, selected)
            last = segments[-1].style if segments else None
            # Spaces take the style before them where that looks the same: fewer bytes to send.
            if last and text.isspace() and _same_paper(last, style):
                style = last
            if text:
                segments.append(Segment(text, style))
        return Strip(segments).simplify().adjust_cell_length(self.inside.width, base)

    def move_to(self, key: str) -> None:
        self.cursor, self._follow = key, True
        self.redraw()

    def scroll_rows(self, count: int) -> None:
        self.top, self._follow = max(0, self.top + count), False
        self.redraw()

    def action_move(self, step: int) -> None:
        self.redraw()
        if not self._keys or (step == 1 and self._hidden_of_cursor > 0):
            self.scroll_rows(step)
        else:
            index = self._keys.index(self.cursor) + step
            self.move_to(self._keys[max(0, min(index, len(self._keys) - 1))])

    def action_page(self, direction: int) -> None:
        """Scroll by the rows that are in view, less one. The cursor stays in view."""
        self.redraw()
        before = self.top
        self.scroll_rows(direction * max(1, self._room - 1))
        in_view = [key for key in self._row_keys[self.top : self.top + self._room] if key]
        if in_view and self.shows_cursor and self.top == before:
            self.cursor = in_view[-1 if direction > 0 else 0]
        elif in_view and self.shows_cursor and self.cursor in self._row_keys:
            self.cursor = in_view[0]

    async def action_choose(self) -> None:
        self.redraw()
        if self.cursor and self.on_choose:
            await perform(partial(self.on_choose, self.cursor))

    async def clicked(self, key: str) -> None:
        self.move_to(key)
        await self.action_choose()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        key = (
            self._shown[offset.y].key if offset is not None and offset.y < len(self._shown) else ""
        )

        async def act() -> None:
            if key in self._keys:  # keys that came first may have changed the pane
                await self.clicked(key)

        self.host.in_turn(self, act)

    def focus_on_click(self) -> bool:
        return False

    def on_mouse_scroll_down(self) -> None:
        self.scroll_rows(2)

    def on_mouse_scroll_up(self) -> None:
        self.scroll_rows(-2)


def _same_paper(first: Style, second: Style) -> bool:
    marked = first.reverse or second.reverse or first.underline or second.underline
    return first.bgcolor == second.bgcolor and not marked


def _thumb(top: int, room: int, total: int) -> range:
    if total <= room:
        return range(0)
    length = max(1, room * room // total)
    start = round(top * (room - length) / (total - room))
    return range(start, start + length)


def _unchanged_ends(before: _Shown, after: _Shown) -> tuple[int, int]:
    """How many cells at each end of a row are as they were."""
    if before.selected != after.selected:
        return 0, 0
    same = [old == new for old, new in zip(before.row, after.row, strict=False)]
    left = row_width(after.row[: [*same, False].index(False)])
    if len(before.row) != len(after.row) or row_width(before.row) != row_width(after.row):
        return left, 0
    return left, row_width(after.row[len(same) - same[::-1].index(False) :])
