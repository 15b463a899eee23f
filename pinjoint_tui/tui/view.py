"""What the workbench and the history share: the bars, the help and the palette."""

from __future__ import annotations

from collections.abc import Sequence

from textual.widget import Widget

from pinjoint_tui.display.page import Page, Row, row_width
from pinjoint_tui.model.inputs import Option
from pinjoint_tui.tui.commands import Action, Command, by_key
from pinjoint_tui.tui.host import Host
from pinjoint_tui.tui.widgets.lines import Lines


class View(Widget):
    units_key = ""  # shown beside the unit system

    def __init__(self, host: Host) -> None:
        super().__init__()
        self.host = host
        self.commands: Sequence[Command] = ()
        self.moves: dict[str, Action] = {}  # the keys that are not commands

    def opened(self) -> None:
        """Set the focus. It is called before the view gets its first key."""

    def heading(self) -> tuple[str, str]:
        raise NotImplementedError

    def hint(self, page: Page) -> list[Row]:
        raise NotImplementedError

    def accept(self) -> object:
        raise NotImplementedError

    def take_text(self, text: str) -> None:
        raise NotImplementedError

    def key_action(self, key: str, *, is_first: bool) -> Action | None:
        return None if is_first else self.command_for(key)

    def command_for(self, key: str) -> Action | None:
        return by_key({command.keys: command.action for command in self.commands} | self.moves).get(
            key
        )

    def help_rows(self, page: Page) -> list[Row]:
        return []

    def further_commands(self) -> dict[Option, Action]:
        return {}

    @property
    def remark_matters(self) -> bool:
        """Whether the heading's remark is cut short to fit, and not left out."""
        return False

    def key_bar_commands(self) -> Sequence[Command]:
        return [command for command in self.commands if command.brief]

    def title_bar(self) -> Lines:
        def rows(page: Page) -> list[Row]:
            title, remark = self.heading()
            alarm = " NOT RECORDING " if self.host.problem else ""
            left = [(" pinjoint ", "brand"), (f"  {title}", "title")]
            right = [
                (alarm, "banner-fail"),
                (self.units_key, "dim"),
                (f" {page.system} ", "accent"),
            ]
            room = max(0, page.width - row_width(left + right))
            if self.remark_matters:
                return [[*left, (page.fit(f"  {remark}", room), "value"), *right]]
            remark = f"  {remark}" if len(remark) < room - 2 else ""
            return [[*left, (page.fit(remark, room), "dim"), *right]]

        bar = Lines(rows, classes="bar")
        bar.margins = 0
        return bar

    def hint_bar(self) -> Lines:
        def rows(page: Page) -> list[Row]:
            text, role = self.host.status
            return page.wrap(text, role) if text else self.hint(page)

        self._hint = Lines(rows, classes="hint")
        return self._hint

    def redraw(self) -> None:
        # A message may hold a path or a cause, and must be seen whole.
        page = self.host.page(self.app.size.width - 2)
        self._hint.styles.height = max(2, min(5, len(page.wrap(self.host.status[0]))))
        for pane in self.query(Lines):
            pane.redraw()

    def key_bar(self) -> Lines:
        def rows(page: Page) -> list[Row]:
            pairs = [
                [(c.spelt[0].replace("Ctrl+", "^"), "heading"), (f" {c.brief}", "")]
                for c in self.key_bar_commands()
            ]

            def width_with(gap: int) -> int:
                return sum(map(row_width, pairs)) + gap * (len(pairs) - 1)

            # The last is the way out, and always stays.
            while width_with(1) > page.width and len(pairs) > 1:
                del pairs[-2]
            gap = "  " if width_with(2) <= page.width else " "
            return [[span for pair in pairs for span in (*pair, (gap, ""))][:-1]]

        return Lines(rows, classes="bar")

    def help(self) -> None:
        from pinjoint_tui.tui.dialogs.help import general_help
        from pinjoint_tui.tui.dialogs.reader import Reader

        def rows(page: Page) -> list[Row]:
            return self.help_rows(page) + general_help(self.commands, page)

        self.host.open(Reader("Help", rows))

    def palette(self) -> None:
        from pinjoint_tui.tui.dialogs.picker import Picker

        actions: dict[Option, Action] = {
            Option(
                c.title, ", ".join(c.spelt), tuple(filter(None, c.known_as.split(", ")))
            ): c.action
            for c in self.commands
            if c.action != self.palette
        }
        actions |= self.further_commands()
        self.host.open(Picker("Commands", list(actions), lambda option: actions[option]()))
