"""The app: its look, its dialogs, and saving on the way out."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, ClassVar, TypeVar

from rich.console import RenderableType
from textual.binding import Binding, BindingType
from textual.driver import Driver
from textual.geometry import Size
from textual.screen import Screen
from textual.widget import AwaitMount

from pinjoint_tui.display.charset import wants_ascii
from pinjoint_tui.display.page import Page
from pinjoint_tui.tui.keyboard import OrderedApp
from pinjoint_tui.tui.looks import Look, colour_depth, look
from pinjoint_tui.tui.repeats import Remembers
from pinjoint_tui.tui.screen import BaseScreen
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.workbench import Workbench

T = TypeVar("T")
_DRAFTS_EVERY = 0.4
_SECONDS_TO_SAVE = 4.0


class PinjointApp(OrderedApp):
    TITLE = "pinjoint"
    CSS_PATH = "app.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+q,f10,ctrl+c", "quit", priority=True)]

    def __init__(self, session: Session, driver: type[Driver] | None = None) -> None:
        self._depth = colour_depth()
        super().__init__(driver, ansi_color=self._depth != "full")
        self.animation_level = "none"
        # Neither is used, and each would be mounted with every screen and dialog.
        self._disable_tooltips = self._disable_notifications = True
        self.session = session
        self.status = (session.greeting, "warn")
        self.on_line_lost: Callable[[], None] = self.exit
        self.after_first_screen: Callable[[], None] = lambda: None
        self._ascii = wants_ascii()
        self._drafts_due = False
        self._painted_size = Size()
        for name in ("dark", "light"):
            self.register_theme(look(name, self._depth).theme)
        # Set quietly: a change of theme would style and paint the first screen twice.
        self.set_reactive(OrderedApp.theme, self.look.theme.name)
        self.stylesheet.set_variables(self.get_css_variables())
        self.workbench = Workbench(session)

    @property
    def look(self) -> Look:
        return look(self.session.settings.theme, self._depth)

    @property
    def problem(self) -> str:
        return self.session.recorder.problem or self.session.drafts_problem

    def page(self, width: int) -> Page:
        return Page(width, self.session.settings.units, self._ascii)

    def get_default_screen(self) -> Screen[Any]:
        return self.workbench

    async def on_mount(self) -> None:
        self.session.recorder.on_change = self._from_thread(self.redraw)
        await AwaitMount(self.workbench, [self.workbench])  # take no key until the form is there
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

    def in_turn(self, screen: Screen[Any], action: Callable[[], Awaitable[None]]) -> None:
        """Queues a click behind the keys that came before it."""

        async def act() -> None:
            if screen is self.screen:
                self.before_input()
                await action()
                self.after_input()

        self.call_later(act)

    def say(self, text: str, role: str = "accent") -> None:
        """Shows a message under the form until the next key."""
        self.status = (text, role)

    def before_input(self) -> None:
        self.say("")
        self._distrust_terminal()  # another program may have written on it

    def after_input(self) -> None:
        self.redraw()
        self.session.touch()
        self._keep_drafts()

    def redraw(self) -> None:
        self.session.collect()
        if not self._exit and isinstance(self.screen, BaseScreen):
            self.screen.redraw()

    def on_resize(self) -> None:
        self._distrust_terminal()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        # Frames of the old size can still go out after a resize, and land on the wrong rows.
        if renderable is not None and screen._compositor.size != self._painted_size:
            self._painted_size = screen._compositor.size
            self._distrust_terminal()
        super()._display(screen, renderable)

    def _distrust_terminal(self) -> None:
        if isinstance(self._driver, Remembers):
            self._driver.repeats.forget()

    def _keep_drafts(self) -> None:
        def save() -> None:
            self._drafts_due = False
            if not self._exit:
                self.session.save_drafts()

        if not self._drafts_due:
            self._drafts_due = True
            asyncio.get_running_loop().call_later(_DRAFTS_EVERY, save)

    async def open(self, screen: BaseScreen) -> None:
        screen.covering(self.screen)
        with self.batch_update():  # or it is sent half made, and again at each stage
            await self.push_screen(screen)
            screen.opened()
            # All of it is due, so let no frame of only a part go first.
            screen._compositor.update_widgets({screen})

    async def close(self) -> None:
        await self.pop_screen()

    def action_switch_theme(self) -> None:
        settings = self.session.settings
        settings.theme = "dark" if settings.theme == "light" else "light"
        self.theme = self.look.theme.name

    def save_everything(self, seconds: float = _SECONDS_TO_SAVE) -> list[str]:
        """Gives what could not be saved. Only the first call does the work."""
        if not self._exit and isinstance(self.screen, BaseScreen):
            self.screen.rescue()
        return self.session.close(seconds)

    async def action_quit(self) -> None:
        self.save_everything()
        self.exit()

    def on_line_dropped(self) -> None:
        self.on_line_lost()
