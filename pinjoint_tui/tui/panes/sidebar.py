"""The list of calculators."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType

from pinjoint_tui.calculators import CALCULATORS, FOLDED, MENU
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.model.inputs import listed
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.widgets.lines import Block, Lines


class Sidebar(Lines, can_focus=True):
    """A folded group is open while the cursor has opened it, or while its calculator is in use."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("right", "choose")]

    def __init__(self, session: Session, switch_to: Callable[[str], None]) -> None:
        super().__init__()
        self._session, self._switch_to = session, switch_to
        self.unfolded = ""
        self.on_choose = self._chosen

    @property
    def about(self) -> str:
        if self.cursor in FOLDED:
            return f"This group has {listed(list(MENU[self.cursor].values()))}."
        return CALCULATORS[self.cursor].about

    def _chosen(self, key: str) -> None:
        self.unfolded = key if key in FOLDED else ""
        if key not in FOLDED:
            self._switch_to(key)
        else:
            self.screen.set_focus(self)
            self.move_to(next(iter(MENU[key])))

    def blocks(self, page: Page) -> Sequence[Block]:
        current = self._session.settings.calculator
        unfolded = self.unfolded if self.shows_cursor else ""
        airy = self.size.height >= len(CALCULATORS) + 2 * len(MENU)
        blocks: list[Block] = []
        for group, titles in MENU.items():
            gap: list[Row] = [[]] if blocks and (airy or group == FOLDED[0]) else []
            if group in FOLDED and group != unfolded and current not in titles:
                blocks += [Block(gap), Block([[(page.fit(f"► {group}", page.width), "")]], group)]
                continue
            if group:
                blocks.append(Block([*gap, [(page.fit(group.upper(), page.width), "dim")]]))
            for name, title in titles.items():
                role = "brand" if name == current else ""
                blocks.append(Block([[(page.fit(title, page.width), role)]], name))
        return blocks
