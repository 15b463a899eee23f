"""Every use of Textual's private members. Each has a test in tests/tui/test_internals.py."""

import asyncio
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, cast

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console, RenderableType
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual._compositor import ChopsUpdate, CompositorUpdate, LayoutUpdate
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.geometry import Size
from textual.screen import Screen
from textual.widgets import Input

from pinjoint_tui.tui.terminal.painter import Painter, Piece

__all__ = ["ANSI_SEQUENCES_KEYS", "BaseApp", "BaseDriver", "XTermParser", "cursor_column"]


class _Frame(CompositorUpdate):
    """One of Textual's frames, to be written by our painter."""

    def __init__(self, pieces: Iterable[Piece], painter: Painter) -> None:
        self._pieces, self._painter = pieces, painter

    def render_segments(self, console: Console) -> str:
        system = COLOR_SYSTEMS.get(console.color_system or "", ColorSystem.STANDARD)
        return self._painter.painted(self._pieces, system)


def _pieces(update: LayoutUpdate | ChopsUpdate) -> Iterator[Piece]:
    if isinstance(update, LayoutUpdate):
        for row, strips in enumerate(update.strips, update.region.y):
            yield update.region.x, row, chain.from_iterable(strips)
        return
    for row, left, right in update.spans:
        for end, (start, strip) in zip(
            update.chop_ends[row], update.chops[row].items(), strict=False
        ):
            if strip is not None and start < right and end > left:
                yield start, row, strip


class BaseApp(App[None], inherit_bindings=False):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Neither is used, and mounting them would delay the first screen.
        self._disable_tooltips = self._disable_notifications = True
        self.painter = Painter()
        self._painted_size = Size()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if isinstance(renderable, LayoutUpdate | ChopsUpdate):
            # Frames of the old size can still go out after a resize, and land on the wrong rows.
            if screen._compositor.size != self._painted_size:
                self._painted_size = screen._compositor.size
                self.painter.forget()
            renderable = cast(RenderableType, _Frame(_pieces(renderable), self.painter))
        super()._display(screen, renderable)

    def repaint_all(self) -> None:
        self.painter.forget()
        self.refresh()

    @property
    def is_exiting(self) -> bool:
        return self._exit

    @property
    def event_loop(self) -> asyncio.AbstractEventLoop | None:
        """It is None until the app runs."""
        return self._loop

    async def run_binding(self, key: str) -> bool:
        """Run the action that the focused widget or a parent has for a key, if there is one."""
        return await self._check_bindings(key, priority=True) or await self._check_bindings(key)


class BaseDriver(LinuxDriver):
    """Asks less of the terminal than Textual's own driver does."""

    @property
    def event_loop(self) -> asyncio.AbstractEventLoop:
        return self._loop

    def repaint_all(self) -> None:
        self._app.call_later(cast(BaseApp, self._app).repaint_all)

    def _enable_mouse_support(self) -> None:
        # Clicks and the wheel only: reports of every movement would crowd a slow line.
        self.write("\x1b[?1000h\x1b[?1006h")

    def _enable_mouse_pixels(self) -> None:
        pass

    def _query_in_band_window_resize(self) -> None:
        pass  # SIGWINCH is enough, and old terminals print part of the query

    def _request_terminal_sync_mode_support(self) -> None:
        pass


def cursor_column(editor: Input) -> int:
    """Return the cursor's place in cells, which differs from its index after a wide character."""
    return editor._cursor_offset
