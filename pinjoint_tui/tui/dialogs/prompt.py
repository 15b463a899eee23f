"""A dialog of a few fields."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from pinjoint_tui.display.page import Page
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.tui.commands import Action
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.widgets.editor import Well
from pinjoint_tui.tui.widgets.fields import CLEARING_KEYS, Field, field_row, label_width
from pinjoint_tui.tui.widgets.lines import Block


class Question(NamedTuple):
    label: str
    blank: str = ""
    options: Sequence[str] = ()


class Prompt(Dialog):
    has_editor = True
    highlights = False

    def __init__(
        self, title: str, verb: str, questions: Mapping[str, Question], answers: Mapping[str, str]
    ) -> None:
        keys: dict[str, Action] = {"tab,down": partial(self._step, 1)}
        keys["shift+tab,up"] = partial(self._step, -1)
        super().__init__(title, f"Tab moves · Enter {verb} · Esc closes", keys)
        self.questions = questions
        self.answers = dict(answers)
        self.message = ("", "dim")
        self._name = next(iter(questions))  # of the question under the cursor
        self._well = (0, 8)

    def answered(self, name: str) -> None:
        """One answer has changed."""

    async def submit(self) -> None:
        """Act on the answers and close the dialog, or raise a PinjointError to keep it open."""
        raise NotImplementedError

    def size(self, columns: int, rows: int) -> tuple[int, int]:
        return 72, len(self.questions) + 7

    def blocks(self, page: Page) -> list[Block]:
        fields = [
            Field(name, f"{label} ", self.answers[name], blank=blank, picked=bool(options))
            for name, (label, blank, options) in self.questions.items()
        ]
        blocks, labels = [Block([[]])], label_width(fields, page)
        for field in fields:
            row, column, width = field_row(field, labels, page, field.name == self._name)
            blocks.append(Block([row], field.name))
            if field.name == self._name:
                self._well = (self.lines.margins + column, width)
        return [*blocks, Block([[], *page.wrap(*self.message)])]

    def well(self) -> Well | None:
        row = self.lines.row_of(self._name)
        return None if row is None else Well(row, *self._well)

    def opened(self) -> None:
        self._enter(self._name)

    resumed = opened

    def _enter(self, name: str) -> None:
        self._name, self.editor.placeholder = name, self.questions[name].blank
        self.editor.show(self.answers[name])
        self.lines.move_to(name)

    def _step(self, step: int) -> None:
        names = list(self.questions)
        self._enter(names[(names.index(self._name) + step) % len(names)])

    def key_action(self, key: str) -> Action | None:
        if options := self.questions[self._name].options:
            at = options.index(self.answers[self._name])
            turns = {"left": at - 1, "right": at + 1} | dict.fromkeys(CLEARING_KEYS.split(","), 0)
            if key in turns:
                return partial(self._pick, options[turns[key] % len(options)])
        return super().key_action(key)

    def intercept(self, text: str) -> bool:
        """A letter goes to the next option that starts with it, and Space to the next of all."""
        if options := list(self.questions[self._name].options):
            after = options.index(self.answers[self._name]) + 1
            turned, typed = options[after:] + options[:after], text.strip().lower()
            self._pick(next((o for o in turned if o.startswith(typed)), turned[-1]))
        return bool(options)

    def _pick(self, option: str) -> None:
        self.edited(option)
        self._enter(self._name)

    def edited(self, text: str) -> None:
        self.answers[self._name] = text
        self.answered(self._name)

    def choose(self, key: str) -> None:
        self._enter(key)
        self.intercept("")

    async def accept(self) -> None:
        try:
            await self.submit()
        except PinjointError as error:
            self.message = (str(error), "fail")
