"""The history at full size: searching, previewing and opening."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from textual.app import ComposeResult
from textual.widget import Widget

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.display.entries import MARKS
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.history.accounts import account
from pinjoint_tui.history.query import Query
from pinjoint_tui.tui.commands import Action, Command
from pinjoint_tui.tui.entry_actions import EntryActions
from pinjoint_tui.tui.host import Host
from pinjoint_tui.tui.panes.entries import EntryList, Preview
from pinjoint_tui.tui.state.browser import Browser
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.view import View
from pinjoint_tui.tui.widgets.editor import Editor
from pinjoint_tui.tui.widgets.lines import Lines

_ALL = 1_000_000  # rows, for Home and End


class Review(View):
    def __init__(
        self,
        session: Session,
        host: Host,
        loaded: Callable[[str], None],
        select: int | None,
        job: str,
    ) -> None:
        super().__init__(host)
        self._session = session
        self._loaded = loaded
        self._browser = Browser(session.recorder, self._watch, self._to_first)
        self._editor = Editor(self._typed, "name, job, note or value")
        self._entries = EntryList(self._browser)
        self._entries.on_choose = lambda _: self.accept()
        self._preview = Preview(self._browser, self._entries)
        self._select = select
        self._first_query = self._before_revisions = Query(job=job)
        self._actions = EntryActions(session, host, self._browser, self._entries)
        self.commands = self._commands(self._actions)
        steps = {"up,k": -1, "down,j": 1, "pageup": -8, "pagedown": 8, "home": -_ALL, "end": _ALL}
        self.moves = {keys: partial(self._steer, step) for keys, step in steps.items()}
        self.moves |= {"left": self._latest, "backspace": self._search}
        self.moves |= {"tab": partial(self._next, 1), "shift+tab": partial(self._next, -1)}

    def _commands(self, entries: EntryActions) -> list[Command]:
        compare = "Compare two entries, or with the revision before"
        return [
            Command(self.accept, "enter", "Open the entry in its form", "Open"),
            Command(entries.label, "ctrl+s,f2", "Name, job and note", "Name", "rename"),
            Command(
                self._filter, "ctrl+f,f7", "Filter by job, calculator, verdict or date", "Filter"
            ),
            Command(
                entries.export,
                "ctrl+o,f8",
                "Export sheets of the marked entries",
                "Export",
                "pack, pdf, print, report",
            ),
            Command(entries.compare, "equals_sign,f6", compare, "Compare", "diff"),
            Command(
                entries.delete,
                "delete",
                "Delete the marked entries, or this one",
                "Delete",
                "remove",
            ),
            Command(entries.mark, "space", "Mark or unmark the entry", "Mark", "select"),
            Command(entries.mark_all, "ctrl+a,asterisk", "Mark or unmark all that are listed"),
            Command(self._revisions, "right", "Show this entry's revisions"),
            Command(self._whose, "ctrl+t,f5", "Show mine, or everyone's"),
            Command(entries.check, "ctrl+k,f11", "Record that I have checked this entry"),
            Command(entries.undo, "ctrl+z", "Undo a deletion or a change of name", "Undo"),
            Command(self._search, "slash", "Search", known_as="find"),
            Command(self.help, "f1", "Help", "Help"),
            Command(self.palette, "ctrl+p,f9", "Command palette"),
            Command(partial(self.host.show, None), "escape,ctrl+r,f4", "Back to the form", "Back"),
        ]

    def key_action(self, key: str, *, is_first: bool) -> Action | None:
        # The search's editor would take these two for Home and "delete to the end".
        return super().key_action(key, is_first=is_first and key not in ("ctrl+a", "ctrl+k"))

    def compose(self) -> ComposeResult:
        yield self.title_bar()
        label = Lines(
            lambda _: [[("Search", "title" if self.host.has_cursor(self._editor) else "")]],
            classes="label",
        )
        yield Widget(label, self._editor, Lines(self._filter_rows, id="filters"), id="search")
        yield Widget(self._entries, self._preview, id="review")
        yield self.hint_bar()
        yield self.key_bar()

    def opened(self) -> None:
        self.screen.set_focus(self._entries)
        self._browser.search(self._first_query)

    def heading(self) -> tuple[str, str]:
        count, more = len(self._browser.found or ()), "+" * self._browser.has_more
        marked = f", {len(self._entries.marked)} marked" if self._entries.marked else ""
        return "History", f"{count}{more} {'entry' if count == 1 else 'entries'}{marked}"

    def hint(self, page: Page) -> list[Row]:
        if problem := self.host.problem or self._browser.problem:
            return page.wrap(problem, "fail")
        if self.host.has_cursor(self._editor):
            text = "Every word must match; diameter=30 finds one input. Down goes to the list."
        elif self._preview.shows_cursor:
            text = "Up and Down scroll the preview. Tab goes on to the search."
        else:
            keys = "Type to search · ^A marks all · Right: revisions · ^T mine or all · ^K checked"
            if self._browser.query.revisions_of:
                keys = "= compares a revision with the one before. Left goes back to the list."
            return [[(page.fit(line, page.width), "dim")] for line in (keys, MARKS)]
        return page.wrap(text, "dim")

    def _filter_rows(self, page: Page) -> list[Row]:
        query = self._browser.query
        parts = [
            f"revisions of {query.revisions_of}" if query.revisions_of else "",
            "mine" if query.account else "",
            f"job {query.job}" if query.job else "",
            query.calculator,
            query.verdict,
            f"from {query.since}" if query.since else "",
            f"to {query.until}" if query.until else "",
        ]
        return [[(page.fit(", ".join(filter(None, parts)), page.width, right=True), "focus")]]

    def _watch(self, request: Future[Any]) -> None:
        self.host.when_done(request, lambda _: self._browser.collect())

    def _to_first(self) -> None:
        self._entries.move_to(str(self._select or ""))
        self._preview.top, self._select = 0, None

    def redraw(self) -> None:
        if current := self._entries.current:
            self._browser.preview(current.id)
        super().redraw()

    def _typed(self, words: str) -> None:
        self._latest()
        self._browser.search(self._browser.query._replace(words=words))

    def take_text(self, text: str) -> None:
        self._search()
        self._editor.take_text(text)

    def _search(self) -> None:
        self.screen.set_focus(self._editor)
        self._editor.action_end()

    def _next(self, step: int) -> None:
        order: list[Widget | None] = [self._editor, self._entries, self._preview]
        self.screen.set_focus(order[(order.index(self.screen.focused) + step) % len(order)])

    async def _steer(self, step: int) -> None:
        await self._browser.settled()
        if self.host.has_cursor(self._editor):
            self.screen.set_focus(self._entries)
        self._entries.action_move(step)
        self._preview.top = 0
        found = self._browser.found or []
        if self._browser.has_more and self._entries.current in found[-10:]:
            self._browser.search(more=True)

    async def _revisions(self) -> None:
        if (listing := await self._actions.current()) and not self._browser.query.revisions_of:
            self._before_revisions, self._select = self._browser.query, listing.id
            self._browser.search(Query(revisions_of=listing.id))

    def _latest(self) -> None:
        if number := self._browser.query.revisions_of:
            self._select = number
            self._browser.search(self._before_revisions)

    def _whose(self) -> None:
        self._latest()
        query = self._browser.query
        self._browser.search(query._replace(account="" if query.account else account()))

    async def accept(self) -> None:
        if not (listing := await self._actions.current()):
            return
        if listing.calculator not in CALCULATORS:
            text = (
                f"This version has no '{listing.calculator}' calculator. You can still export it."
            )
            self.host.say(text, "warn")
        elif fetched := await self._actions.wait(self._actions.fetch(listing.id)):
            await self.host.show(None)
            self._session.load(fetched[0])
            name = f", {listing.name}" if listing.name else ""
            self._loaded(f"Opened entry {listing.id}{name}, and calculated it again.")

    def _filter(self) -> None:
        from pinjoint_tui.tui.dialogs.filters import FilterDialog

        self._latest()
        self.host.open(FilterDialog(self._browser.query, self._browser.search))
