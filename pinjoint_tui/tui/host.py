"""What panes and dialogs may ask of the app, which they do not otherwise know."""

from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import Any, Protocol, TypeVar, cast

from textual.dom import DOMNode
from textual.widget import Widget

from pinjoint_tui.display.page import Page
from pinjoint_tui.tui.looks import Look

T = TypeVar("T")


class Host(Protocol):
    status: tuple[str, str]  # the message under the form, and its role

    @property
    def look(self) -> Look: ...

    @property
    def problem(self) -> str:
        """Why work is not being kept, if it is not."""

    def page(self, width: int) -> Page: ...

    def say(self, text: str, role: str = "accent") -> None: ...

    def open(self, dialog: Any) -> None:
        """Show a dialog, over any that is open."""

    def close(self) -> None: ...

    async def show(self, view: Any | None) -> None:
        """Put another view in the workbench's place, or with None, bring the workbench back."""

    def has_cursor(self, widget: Widget) -> bool:
        """Return whether the widget has the focus, or will have once the dialogs are closed."""

    def repaint_all(self) -> None: ...

    def switch_theme(self) -> None: ...

    async def action_quit(self) -> None: ...

    def when_done(self, future: Future[T], callback: Callable[[Future[T]], None]) -> None: ...

    def in_turn(self, widget: Widget, action: Callable[[], Awaitable[None]]) -> None: ...

    def copy_to_clipboard(self, text: str) -> None: ...


def host_of(node: DOMNode) -> Host:
    return cast(Host, node.app)
