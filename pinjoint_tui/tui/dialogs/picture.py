"""The drawing of the joint, as large as the window."""

from collections.abc import Callable, Iterable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widget import Widget

from pinjoint_tui.display import panels
from pinjoint_tui.display.page import Page, Row, row_width
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.state.form import Form
from pinjoint_tui.tui.state.picture import picture_of
from pinjoint_tui.tui.widgets.lines import Lines


class PictureDialog(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+e,enter,q", "cancel", priority=True),
        Binding("tab,down,right,j", "step(1)", priority=True),
        Binding("shift+tab,up,left,k", "step(-1)", priority=True),
    ]

    def __init__(self, form: Form, closed: Callable[[], None]) -> None:
        super().__init__("Drawing", "Tab next dimension · Esc closes")
        self._form, self._on_closed = form, closed
        self._picture = Lines(self._drawn, id="picture")
        self._picture.can_focus = True

    def contents(self) -> Iterable[Widget]:
        bar = Lines(self._bar, classes="bar")
        bar.margins = 0
        return [bar, self._picture]

    def compose(self) -> ComposeResult:
        """With a bar in place of a frame, which would cost two rows and a kilobyte."""
        yield from self.contents()

    def opened(self) -> None:
        self.set_focus(self._picture)

    def _drawn(self, page: Page) -> list[Row]:
        height = self._picture.size.height
        return picture_of(self._form, self.host.look.shaded).spread(page, height) if height else []

    def _bar(self, page: Page) -> list[Row]:
        form, result = self._form, self._form.outcome.result
        tone = panels.verdict_tone(result.verdict, result.qualifications) if result else "unchecked"
        verdict = (f" {result.verdict_word if result else 'NO RESULT'} ", f"banner-{tone}")
        keys = (page.clean(f"{self._keys} ") * (page.width >= 72), "dim")
        figure = result and result.inputs.get(form.draft.focus)
        value = figure.shown(page.system) if figure else form.shown(form.focused)
        room = max(0, page.width - row_width([verdict, keys]))
        return [[verdict, (page.fit(f"  {form.focused.label}  {value}", room), "title"), keys]]

    def action_step(self, step: int) -> None:
        """The form's cursor follows, so that closing the picture lands on that field."""
        form, subject = self._form, picture_of(self._form, False).subject
        marked = {name for drawing in subject.drawings for name in subject.marked(drawing)}
        marked -= form.outcome.hidden
        names = [n for n in form.calculator.by_name if n in marked or n == form.draft.focus]
        form.move_to(names[(names.index(form.draft.focus) + step) % len(names)])

    async def action_cancel(self) -> None:
        await super().action_cancel()
        self._on_closed()
