"""A dialog of text to scroll through."""

from collections.abc import Callable

from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.widgets.lines import Block


class Reader(Dialog):
    def __init__(self, title: str, rows: Callable[[Page], list[Row]]) -> None:
        super().__init__(title, "Up, Down, PgDn scroll · Esc closes", {"enter,f1,q": self.cancel})
        self._rows = rows

    def size(self, columns: int, rows: int) -> tuple[int, int]:
        return 84, max(min(rows, 18), rows - 2)

    def blocks(self, page: Page) -> list[Block]:
        return [Block(self._rows(page))]
