"""A question that only Y answers with yes."""

from pinjoint_tui.display.page import Page
from pinjoint_tui.tui.commands import Action
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.widgets.lines import Block


class Confirm(Dialog):
    def __init__(self, title: str, question: str, then: Action) -> None:
        super().__init__(title, "Y yes · N no", {"y,Y": self._yes, "n,N,enter": self.cancel})
        self._question = question
        self._then = then

    def size(self, columns: int, rows: int) -> tuple[int, int]:
        return 72, 6

    def blocks(self, page: Page) -> list[Block]:
        return [Block(page.wrap(self._question, "warn"))]

    def _yes(self) -> object:
        self.host.close()
        return self._then()
