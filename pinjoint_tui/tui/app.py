"""The app: its look, which view or dialog is in front, and saving on the way out."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

from textual.app import ComposeResult
from textual.driver import Driver
from textual.events import Resize
from textual.screen import Screen
from textual.widget import AwaitMount, Widget

from pinjoint_tui.display.charset import wants_ascii
from pinjoint_tui.display.page import Page
from pinjoint_tui.tui.keyboard import OrderedApp
from pinjoint_tui.tui.looks import Look, colour_depth, look
from pinjoint_tui.tui.overlay import Overlay
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.view import View
from pinjoint_tui.tui.workbench import Workbench

if TYPE_CHECKING:
    from pinjoint_tui.tui.dialogs.dialog import Dialog

T = TypeVar("T")
_DRAFTS_EVERY = 0.4
_SECONDS_TO_SAVE = 4.0


class _OnlyScreen(Screen[None], inherit_bindings=False):
    def __init__(self, app: "PinjointApp") -> None:
        super().__init__()
        self._owner = app

    def compose(self) -> ComposeResult:
        return [self._owner.workbench, self._owner.overlay]

    def set_focus(
        self, widget: Widget | None, scroll_visible: bool = False, from_app_focus: bool = False
    ) -> None:
        # A click on nothing, or beside a dialog, would leave the keys nowhere to go.
        if widget is not None and self._owner.front in widget.ancestors_with_self:
            super().set_focus(widget, False, from_app_focus)


class PinjointApp(OrderedApp):
    TITLE = "pinjoint"
    CSS_PATH = "app.tcss"

    def __init__(self, session: Session, driver: type[Driver] | None = None) -> None:
        self._depth = colour_depth()
        super().__init__(driver, ansi_color=self._depth != "full")
        self.animation_level = "none"
        self.session = session
        self.status = (session.greeting, "warn")
        self.on_line_lost: Callable[[], None] = self.exit
        self.after_first_screen: Callable[[], None] = lambda: None
        self._ascii = wants_ascii()
        self._drafts_due = False
        for name in ("dark", "light"):
            self.register_theme(look(name, self._depth).theme)
        # Set quietly: a change of theme would style and paint the first screen twice.
        self.set_reactive(OrderedApp.theme, self.look.theme.name)
        self.stylesheet.set_variables(self.get_css_variables())
        self.workbench, self.overlay = Workbench(session, self), Overlay()
        self.view: View = self.workbench
        self._focus_behind: Widget | None = None

    @property
    def front(self) -> View | Overlay:
        return self.overlay if self.overlay.dialogs else self.view

    @property
    def look(self) -> Look:
        return look(self.session.settings.theme, self._depth)

    @property
    def problem(self) -> str:
        return self.session.recorder.problem or self.session.drafts_problem

    def page(self, width: int) -> Page:
        return Page(width, self.session.settings.units, self._ascii)

    def get_default_screen(self) -> Screen[Any]:
        return _OnlyScreen(self)

    async def on_mount(self) -> None:
        self.session.recorder.on_change = self._from_thread(self.redraw)
        await AwaitMount(self.screen, [self.screen])  # take no key until the form is there
        self.workbench.opened()
        self.call_after_refresh(self.session.recorder.start)
        self.call_after_refresh(self.after_first_screen)
        self._keep_drafts()

    def _from_thread(self, callback: Callable[[], None]) -> Callable[..., None]:
        loop = asyncio.get_running_loop()

        def call(*_: object) -> None:
            with suppress(RuntimeError):  # the app has already gone
                loop.call_soon_threadsafe(self.call_later, callback)

        return call

    def when_done(self, future: Future[T], callback: Callable[[Future[T]], None]) -> None:
        """Calls back between two keys, once a worker has finished."""

        def finish() -> None:
            if not future.cancelled():
                callback(future)
                self.redraw()

        future.add_done_callback(self._from_thread(finish))

    def in_turn(self, widget: Widget, action: Callable[[], Awaitable[None]]) -> None:
        """Queues a click behind the keys that came before it."""

        async def act() -> None:
            if self.front in widget.ancestors_with_self:
                self.before_input()
                await action()
                self.after_input()

        self.call_later(act)

    def say(self, text: str, role: str = "accent") -> None:
        """Shows a message under the form until the next key."""
        self.status = (text, role)

    def before_input(self) -> None:
        self.say("")

    def after_input(self) -> None:
        self.redraw()
        self.session.touch()
        self._keep_drafts()

    def redraw(self) -> None:
        self.session.collect()
        if not self.is_exiting:
            if not self.overlay.hides_the_panes:
                self.view.redraw()
            self.overlay.redraw()

    def on_resize(self, event: Resize) -> None:
        self.repaint_all()  # a terminal may wipe or move its rows when it is resized
        self.workbench.fit(event.size)
        self.overlay.fit(event.size)
        self.overlay.redraw()

    def _keep_drafts(self) -> None:
        def save() -> None:
            self._drafts_due = False
            if not self.is_exiting:
                self.session.save_drafts()

        if not self._drafts_due:
            self._drafts_due = True
            asyncio.get_running_loop().call_later(_DRAFTS_EVERY, save)

    def open(self, dialog: "Dialog") -> None:
        if not self.overlay.dialogs:
            self._focus_behind = self.screen.focused
        self.overlay.push(dialog)

    def close(self) -> None:
        self.overlay.pop()
        if not self.overlay.dialogs:
            self.screen.set_focus(self._focus_behind)
            self._focus_behind = None

    def has_cursor(self, widget: Widget) -> bool:
        return widget is self.screen.focused or widget is self._focus_behind

    async def show(self, view: View | None) -> None:
        leaving, self.view = self.view, view or self.workbench
        with self.batch_update():  # or it is sent half made, and again at each stage
            if view:
                self.workbench.left()
                await self.screen.mount(view)
            self.workbench.display = not view
            self.view.opened()
            if not view:
                await leaving.remove()

    def switch_theme(self) -> None:
        settings = self.session.settings
        settings.theme = "dark" if settings.theme == "light" else "light"
        self.theme = self.look.theme.name

    def save_everything(self, seconds: float = _SECONDS_TO_SAVE) -> list[str]:
        """Gives what could not be saved. Only the first call does the work."""
        for dialog in () if self.is_exiting else self.overlay.dialogs:
            dialog.rescue()
        return self.session.close(seconds)

    async def action_quit(self) -> None:
        self.save_everything()
        self.exit()

    def on_line_dropped(self) -> None:
        self.on_line_lost()
