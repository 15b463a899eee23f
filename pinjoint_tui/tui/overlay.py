"""The one widget that shows every dialog. It is mounted once, so opening a dialog is quick."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.content import Content
from textual.geometry import Size

from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.tui.commands import Action
from pinjoint_tui.tui.widgets.editor import Editor
from pinjoint_tui.tui.widgets.lines import Block, Lines

if TYPE_CHECKING:
    from textual.app import ComposeResult

    from pinjoint_tui.tui.dialogs.dialog import Dialog


class Overlay(Lines, can_focus=True):
    def __init__(self) -> None:
        super().__init__()
        self.dialogs: list[Dialog] = []  # the last is the one that shows
        self.editor = Editor(lambda text: self.dialog.edited(text))
        self.editor.intercept = lambda text: self.dialog.intercept(text)
        self.on_choose = lambda key: self.dialog.choose(key)
        self._inside = Size()

    def compose(self) -> ComposeResult:
        yield self.editor

    @property
    def dialog(self) -> Dialog:
        return self.dialogs[-1]

    @property
    def inside(self) -> Size:
        """It is known before Textual has laid the overlay out, so a dialog is drawn only once."""
        return self._inside

    @property
    def shows_cursor(self) -> bool:
        return True

    @property
    def hides_the_panes(self) -> bool:
        """Whether it leaves at most the key bar in view, which does not change under a dialog."""
        columns, rows = self.app.size
        width, height = self.dialog.size(columns, rows) if self.dialogs else (0, 0)
        return width >= columns and height >= rows - 1

    def push(self, dialog: Dialog) -> None:
        dialog.lines, dialog.editor = self, self.editor
        self.dialogs.append(dialog)
        self._show()
        dialog.opened()

    def pop(self) -> None:
        self.dialogs.pop()
        if self.dialogs:
            self._show()
            self.dialog.resumed()
        else:  # it is parked, because hiding it would have Textual paint the whole screen again
            self.styles.offset = (0, -1000)

    def _show(self) -> None:
        dialog, clean = self.dialog, self.host.page(0).clean
        self.highlights = dialog.highlights
        self.cursor, self.top, self.editor.placeholder = "", 0, ""
        self.editor.show("")
        self.set_class(not dialog.is_framed, "-bare")
        # Content, because a plain string would be read as markup.
        self.border_title = Content(clean(dialog.title))
        self.border_subtitle = Content(clean(dialog.hint))
        self.fit(self.app.size)
        self.screen.set_focus(self.editor if dialog.has_editor else self)

    def fit(self, window: Size) -> None:
        if self.dialogs:
            width, height = map(min, self.dialog.size(*window), window)
            frame = 2 if self.dialog.is_framed else 0
            self._inside = Size(max(1, width - frame), max(1, height - frame))
            self.styles.width, self.styles.height = width, height
            self.styles.offset = ((window.width - width) // 2, (window.height - height) // 2)

    def pinned(self, page: Page) -> Sequence[Row]:
        return self.dialog.pinned(page) if self.dialogs else ()

    def blocks(self, page: Page) -> Sequence[Block]:
        return self.dialog.blocks(page) if self.dialogs else ()

    def redraw(self) -> None:
        if self.dialogs:
            super().redraw()
            self.editor.place(self.dialog.well())

    def key_action(self, key: str, *, is_first: bool) -> Action | None:
        return self.dialog.key_action(key) if is_first else None

    def accept(self) -> object:
        return self.dialog.accept()

    def take_text(self, text: str) -> None:
        """A dialog with no editor has no use for text."""
