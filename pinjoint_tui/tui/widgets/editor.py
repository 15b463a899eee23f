"""The app's one kind of text box."""

from collections.abc import Callable
from typing import ClassVar, NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual.binding import Binding, BindingType
from textual.geometry import Region
from textual.strip import Strip
from textual.widgets import Input

from pinjoint_tui.display.charset import printable
from pinjoint_tui.tui.internals import cursor_column

# Well past every limit, so that text which is too long is refused with a message, not cut short.
_LONGEST = 20_000


class Well(NamedTuple):
    """Where an editor stands in its parent."""

    row: int
    column: int
    width: int


class Editor(Input):
    """Reports an edit at once rather than by a message, so that the next key finds it made."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "app.accept")]

    def __init__(self, on_edit: Callable[[str], None], placeholder: str = "") -> None:
        super().__init__(placeholder=placeholder, select_on_focus=False, validate_on=())
        self.cursor_blink = False  # blinking sends 1.7 kB a second for ever
        self._on_edit = on_edit
        # Gets first refusal of typed or pasted text.
        self.intercept: Callable[[str], bool] | None = None
        self.disable_messages(Input.Changed, Input.Blurred)

    def watch_has_focus(self, _has_focus: bool) -> None:
        """Its style is the same either way, and working that out again would slow each dialog."""
        self.refresh()

    def show(self, text: str) -> None:
        """Sets the text and selects it, so that typing replaces it. This is not an edit."""
        self.value = printable(text)
        self.select_all()

    def place(self, well: Well | None) -> None:
        """With no well it is out of sight. If it were hidden, it would lose the focus."""
        self.styles.offset = (well.column, well.row) if well else (0, -5)
        if well:
            self.styles.width = well.width

    def show_cursor(self) -> None:
        self.scroll_to_region(Region(cursor_column(self), 0, 1, 1), force=True, animate=False)

    def render_line(self, y: int) -> Strip:
        """Marks each end at which text is out of sight."""
        line, width, hidden = super().render_line(y), self.size.width, round(self.scroll_x)
        mark = Strip([Segment("…", self.rich_style)])
        if hidden:
            line = Strip.join([mark, line.crop(1)])
        if width > 1 and cell_len(self.value) > hidden + width:
            line = Strip.join([line.crop(0, width - 1), mark])
        return line

    def replace(self, text: str, start: int, end: int) -> None:
        before = self.value
        super().replace(text[: max(0, _LONGEST - len(before))], start, end)
        if text or self.value != before:
            self._on_edit(self.value)

    def take_text(self, text: str) -> None:
        if not (self.intercept and self.intercept(text)):
            self.replace(printable(text.strip("\r\n")), *self.selection)
