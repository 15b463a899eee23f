"""A list to choose from, which is worked out afresh for each target utilization typed."""

import asyncio
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from threading import Event
from typing import ClassVar, Generic, TypeVar

from textual.binding import BindingType
from textual.widget import Widget

from pinjoint_tui.display.page import Page
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.solving.solver import read_target
from pinjoint_tui.solving.trials import IsCancelled
from pinjoint_tui.tui.dialogs.dialog import Dialog
from pinjoint_tui.tui.dialogs.picker import Menu
from pinjoint_tui.tui.state.form import Form
from pinjoint_tui.tui.state.worker import Worker
from pinjoint_tui.tui.widgets.editor import Editor
from pinjoint_tui.tui.widgets.lines import Block, Lines

Answer = TypeVar("Answer")
_WORKER = Worker()


class TargetedDialog(Dialog, Generic[Answer]):
    """A `slow` search runs beside the keyboard, and only a key that needs its answer waits."""

    BINDINGS: ClassVar[list[BindingType]] = Menu.STEERING

    def __init__(
        self,
        title: str,
        keys: str,
        form: Form,
        search: Callable[[float, IsCancelled | None], Answer],
        *,
        slow: bool,
    ) -> None:
        """Unless it is slow, raises an InputError if the form leaves nothing to work out."""
        super().__init__(title, keys)
        self.form = form
        self._search = search
        self._slow = slow
        self._answer: Answer | None = None
        self._pending: Future[Answer] | None = None
        self._given_up = Event()  # stops the pending search
        self._error = ""
        self._editor = Editor(self._retarget)
        self.menu = Menu(self._blocks)
        self.menu.on_choose = self._choose
        if not slow:
            self._answered(search(1.0, None))

    def blocks(self, answer: Answer, page: Page) -> list[Block]:
        """A row that can be chosen has its number as its key."""
        raise NotImplementedError

    def first_row(self, answer: Answer) -> int:
        return 0

    def take(self, answer: Answer, number: int) -> None:
        raise NotImplementedError

    def contents(self) -> Iterable[Widget]:
        label = Lines(lambda _: [[("Target utilization", "")]], classes="label")
        return [Widget(label, self._editor, id="target"), self.menu]

    def opened(self) -> None:
        self.set_focus(self._editor)
        self._editor.show("1")
        if self._slow:
            self._retarget("1")

    def _answered(self, answer: Answer) -> None:
        self._answer = answer
        self.menu.cursor = str(self.first_row(answer))

    def _retarget(self, text: str) -> None:
        self._forget()
        try:
            target = read_target(text if text.strip() else 1)
            if self._slow:
                given_up = self._given_up = Event()
                self._pending = _WORKER.submit(lambda: self._search(target, given_up.is_set))
                self.host.when_done(self._pending, self._collect)
            else:
                self._answered(self._search(target, None))
        except InputError as error:
            self._error = f"Target: {error.reason}"

    def _forget(self) -> None:
        self._given_up.set()
        if self._pending:
            self._pending.cancel()
        self._answer, self._pending, self._error = None, None, ""

    def _collect(self, done: Future[Answer]) -> None:
        if done is self._pending:
            self._pending = None
            try:
                self._answered(done.result())
            except PinjointError as error:
                self._error = self.form.explained(error)

    async def _settled(self) -> None:
        if pending := self._pending:
            with suppress(PinjointError):  # collecting reports it
                await asyncio.wrap_future(pending)
            self._collect(pending)

    def _blocks(self, page: Page) -> list[Block]:
        if self._answer is None:
            return [Block(page.wrap(self._error or "Working…", "fail" if self._error else "dim"))]
        return self.blocks(self._answer, page)

    async def action_steer(self, step: int) -> None:
        await self._settled()
        self.menu.action_move(step)

    async def action_accept(self) -> None:
        await self._settled()
        await self.menu.action_choose()

    async def action_cancel(self) -> None:
        self._forget()
        await super().action_cancel()

    async def _choose(self, key: str) -> None:
        if (answer := self._answer) is not None:
            await self.host.close()
            self.take(answer, int(key))
