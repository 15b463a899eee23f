"""Keys, handled strictly one after another.

Textual posts a key to the focused widget and looks for a binding only when the key has bubbled
back, by which time later keys have overtaken it. Here the app itself carries each key through to
the end before it takes the next. That holds as long as an action has had its whole effect, such
as a change of focus or an open dialog, by the time it returns: so actions never post messages.
"""

from typing import Protocol

from textual import events

from pinjoint_tui.tui.commands import Action, perform
from pinjoint_tui.tui.internals import BaseApp
from pinjoint_tui.tui.widgets.editor import Editor

_QUIT = ("ctrl+q", "f10", "ctrl+c")


class TakesKeys(Protocol):
    """The view or the overlay that is in front."""

    def key_action(self, key: str, *, is_first: bool) -> Action | None:
        """It is asked before the focused widget is, and again if that has no use for the key."""

    def take_text(self, text: str) -> None:
        """Text was typed or pasted outside an editor."""

    def accept(self) -> object:
        """Enter was pressed in an editor."""


class OrderedApp(BaseApp, inherit_bindings=False):
    ENABLE_COMMAND_PALETTE = False  # Textual's own finds its matches in the background
    AUTO_FOCUS = None
    ALLOW_SELECT = False

    _last_key = ""

    @property
    def front(self) -> TakesKeys:
        raise NotImplementedError

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.AppBlur | events.AppFocus):
            return  # Textual would take the focus away while another window has it
        if not isinstance(event, events.Key | events.Paste):
            await super().on_event(event)
        elif not self.is_exiting:
            self.before_input()
            if isinstance(event, events.Key):
                await self._press(event)
            else:
                self._give_text(event.text)
            self.after_input()

    def before_input(self) -> None:
        """Called before each key or paste."""

    def after_input(self) -> None:
        """Called once each key or paste has had its effect."""

    async def _press(self, event: events.Key) -> None:
        key, previous, self._last_key = event.key, self._last_key, event.key
        if key == "ctrl+j":
            # A line feed is Enter typed before the terminal was set up, or half of a pasted CR LF.
            if previous == "enter":
                return
            key = "enter"
        text = event.character if event.is_printable else None
        if key in _QUIT:
            await self.action_quit()
        elif action := self.front.key_action(key, is_first=True):
            await perform(action)
        elif text and isinstance(self.screen.focused, Editor):
            self._give_text(text)
        elif await self.run_binding(key):
            pass
        elif action := self.front.key_action(key, is_first=False):
            await perform(action)
        elif text:
            self._give_text(text)

    def _give_text(self, text: str) -> None:
        focused = self.screen.focused
        if text:
            (focused if isinstance(focused, Editor) else self.front).take_text(text)

    async def action_accept(self) -> None:
        await perform(self.front.accept)
