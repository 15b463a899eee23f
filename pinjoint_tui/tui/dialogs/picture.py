"""The drawing of the joint, as large as the window."""

from collections.abc import Callable
from functools import partial

from pinjoint_tui.display import panels
from pinjoint_tui.display.page import Page, Row, row_width
from pinjoint_tui.tui.commands import Action
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.state.form import Form
from pinjoint_tui.tui.state.picture import picture_of
from pinjoint_tui.tui.widgets.lines import Block


class PictureDialog(Dialog):
    is_framed = False  # a frame would cost two rows and a kilobyte

    def __init__(self, form: Form, closed: Callable[[], None]) -> None:
        keys: dict[str, Action] = {"ctrl+e,enter,q": self.cancel}
        keys["tab,down,right,j"] = partial(self._step, 1)
        keys["shift+tab,up,left,k"] = partial(self._step, -1)
        super().__init__("Drawing", "Tab next dimension · Esc closes", keys)
        self._form, self._on_closed = form, closed

    def size(self, columns: int, rows: int) -> tuple[int, int]:
        return columns, rows

    def blocks(self, page: Page) -> list[Block]:
        picture = picture_of(self._form, self.host.look.shaded)
        return [Block(picture.spread(page, self.lines.inside.height - 1))]

    def pinned(self, page: Page) -> list[Row]:
        form, result = self._form, self._form.outcome.result
        tone = panels.verdict_tone(result.verdict, result.qualifications) if result else "unchecked"
        verdict = (f" {result.verdict_word if result else 'NO RESULT'} ", f"banner-{tone}")
        keys = (page.clean(f"{self.hint} " if page.width >= 72 else ""), "dim")
        figure = result and result.inputs.get(form.draft.focus)
        value = figure.shown(page.system) if figure else form.shown(form.focused)
        room = max(0, page.width - row_width([verdict, keys]))
        return [[verdict, (page.fit(f"  {form.focused.label}  {value}", room), "title"), keys]]

    def _step(self, step: int) -> None:
        """The form's cursor follows, so that closing the picture lands on that field."""
        form, subject = self._form, picture_of(self._form, False).subject
        marked = {name for drawing in subject.drawings for name in subject.marked(drawing)}
        marked -= form.outcome.hidden
        names = [n for n in form.calculator.by_name if n in marked or n == form.draft.focus]
        form.move_to(names[(names.index(form.draft.focus) + step) % len(names)])

    def cancel(self) -> None:
        super().cancel()
        self._on_closed()
