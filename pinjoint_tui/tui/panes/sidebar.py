"""The list of calculators."""

from collections.abc import Sequence

from pinjoint_tui.calculators import CALCULATORS, MENU
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.widgets.lines import Block, Lines


class Sidebar(Lines, can_focus=True):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session

    def blocks(self, page: Page) -> Sequence[Block]:
        current = self._session.settings.calculator
        airy = self.size.height >= len(CALCULATORS) + 2 * len(MENU) - 2
        blocks: list[Block] = []
        for group, titles in MENU.items():
            gap: list[Row] = [[]] if blocks and airy else []
            if group:
                blocks.append(Block([*gap, [(page.fit(group.upper(), page.width), "dim")]]))
            for name, title in titles.items():
                role = "brand" if name == current else ""
                blocks.append(Block([[(page.fit(title, page.width), role)]], name))
        return blocks
