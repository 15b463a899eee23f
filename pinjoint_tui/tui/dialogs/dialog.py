"""What every dialog has. A dialog is not a widget: it gives rows to the overlay."""

from __future__ import annotations

from collections.abc import Sequence

from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.tui.commands import Action, by_key
from pinjoint_tui.tui.host import Host
from pinjoint_tui.tui.widgets.editor import Editor, Well
from pinjoint_tui.tui.widgets.lines import Block, Lines


class Dialog:
    has_editor = False
    is_framed = True
    highlights = True  # the row under the cursor
    # These two are the overlay's, and are set when the dialog is opened.
    lines: Lines
    editor: Editor

    def __init__(self, title: str, hint: str, keys: dict[str, Action] | None = None) -> None:
        self.title, self.hint = title, hint
        self.keys = by_key({"escape": self.cancel} | (keys or {}))

    @property
    def host(self) -> Host:
        return self.lines.host

    def size(self, columns: int, rows: int) -> tuple[int, int]:
        """Return its width and height, with the frame, in a window of this size."""
        raise NotImplementedError

    def blocks(self, page: Page) -> Sequence[Block]:
        raise NotImplementedError

    def pinned(self, page: Page) -> Sequence[Row]:
        return ()

    def well(self) -> Well | None:
        """Return where the editor stands."""
        return None

    def key_action(self, key: str) -> Action | None:
        return self.keys.get(key)

    def opened(self) -> None:
        """It is about to get its first key."""

    def resumed(self) -> None:
        """A dialog that was over it has closed."""

    def intercept(self, text: str) -> bool:
        """Return whether typed text was used for something other than editing."""
        return False

    def edited(self, text: str) -> None:
        """The editor's text has changed."""

    def accept(self) -> object:
        """Enter was pressed in the editor."""
        return self.lines.action_choose()

    def choose(self, key: str) -> object:
        """A row was clicked, or Enter was pressed on it."""
        return None

    def cancel(self) -> None:
        self.host.close()

    def rescue(self) -> None:
        """The app is closing, so keep what has been typed here."""
