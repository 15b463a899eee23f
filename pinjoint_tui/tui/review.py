"""The history at full size: searching, previewing and opening."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widget import Widget

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.display.entries import MARKS
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.history.accounts import account
from pinjoint_tui.history.query import Query
from pinjoint_tui.tui.commands import Command, bindings
from pinjoint_tui.tui.entry_actions import EntryActions
from pinjoint_tui.tui.panes.entries import EntryList, Preview
from pinjoint_tui.tui.state.browser import Browser
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.widgets.editor import Editor
from pinjoint_tui.tui.widgets.lines import Lines

COMMANDS = [
    Command("accept", "enter", "Open the entry in its form", "Open"),
    Command("label", "ctrl+s,f2", "Name, job and note", "Name"),
    Command("filter", "ctrl+f,f7", "Filter by job, calculator, verdict or date", "Filter"),
    Command("export", "ctrl+o,f8", "Export sheets of the marked entries", "Export"),
    Command(
        "compare", "equals_sign,f6", "Compare two entries, or with the revision before", "Compare"
    ),
    Command("delete", "delete", "Delete the marked entries, or this one", "Delete"),
    Command("mark", "space", "Mark or unmark the entry", "Mark"),
    Command("mark_all", "ctrl+a,asterisk", "Mark or unmark all that are listed"),
    Command("revisions", "right", "Show this entry's revisions"),
    Command("whose", "ctrl+t,f5", "Show mine, or everyone's"),
    Command("check", "ctrl+k,f11", "Record that I have checked this entry"),
    Command("undo", "ctrl+z", "Undo a deletion or a change of name", "Undo"),
    Command("search", "slash", "Search"),
    Command("help", "f1", "Help", "Help"),
    Command("palette", "ctrl+p,f9", "Command palette"),
    Command("back", "escape,ctrl+r,f4", "Back to the form", "Back"),
]


class Review(EntryActions):
    commands = COMMANDS
    BINDINGS: ClassVar[list[BindingType]] = [
        # Ahead of the search's editor, which would take them for Home and "delete to the end".
        Binding("ctrl+a", "mark_all", priority=True),
        Binding("ctrl+k", "check", priority=True),
        *bindings(COMMANDS),
        Binding("up,k", "steer(-1)"),
        Binding("down,j", "steer(1)"),
        Binding("pageup", "steer(-8)"),
        Binding("pagedown", "steer(8)"),
        Binding("home", "steer(-1000000)"),
        Binding("end", "steer(1000000)"),
        Binding("left", "latest"),
        Binding("backspace", "search"),
        Binding("tab", "next(1)"),
        Binding("shift+tab", "next(-1)"),
    ]

    def __init__(self, session: Session, loaded: Callable[[str], None], select: int | None) -> None:
        super().__init__()
        self._session = session
        self._loaded = loaded
        self._browser = Browser(session.recorder, self._watch, self._to_first)
        self._editor = Editor(self._typed, "name, job, note or value")
        self._entries = EntryList(self._browser)
        self._entries.on_choose = lambda _: self.action_accept()
        self._preview = Preview(self._browser, self._entries)
        self._select = select
        self._before_revisions = Query()
        self._undo = []

    def compose(self) -> ComposeResult:
        yield self.title_bar()
        label = Lines(
            lambda _: [[("Search", "title" if self.focused is self._editor else "")]],
            classes="label",
        )
        yield Widget(label, self._editor, Lines(self._filter_rows, id="filters"), id="search")
        yield Widget(self._entries, self._preview, id="review")
        yield self.hint_bar()
        yield self.key_bar()

    def opened(self) -> None:
        self.set_focus(self._entries)
        self._browser.search(Query())

    def heading(self) -> tuple[str, str]:
        count, more = len(self._browser.found or ()), "+" * self._browser.has_more
        marked = f", {len(self._entries.marked)} marked" if self._entries.marked else ""
        return "History", f"{count}{more} {'entry' if count == 1 else 'entries'}{marked}"

    def hint(self, page: Page) -> list[Row]:
        if problem := self.host.problem or self._browser.problem:
            return page.wrap(problem, "fail")
        if self.focused is self._editor:
            text = "Every word must match; diameter=30 finds one input. Down goes to the list."
        elif self.focused is self._preview:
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
        self.action_latest()
        self._browser.search(self._browser.query._replace(words=words))

    async def take_text(self, text: str) -> None:
        self.action_search()
        await self._editor.take_text(text)

    def action_search(self) -> None:
        self.set_focus(self._editor)
        self._editor.action_end()

    def action_next(self, step: int) -> None:
        order: list[Widget | None] = [self._editor, self._entries, self._preview]
        self.set_focus(order[(order.index(self.focused) + step) % len(order)])

    async def action_steer(self, step: int) -> None:
        await self._browser.settled()
        if self.focused is self._editor:
            self.set_focus(self._entries)
        self._entries.action_move(step)
        self._preview.top = 0
        found = self._browser.found or []
        if self._browser.has_more and self._entries.current in found[-10:]:
            self._browser.search(more=True)

    async def action_back(self) -> None:
        await self.host.close()

    async def action_revisions(self) -> None:
        if (listing := await self._current()) and not self._browser.query.revisions_of:
            self._before_revisions, self._select = self._browser.query, listing.id
            self._browser.search(Query(revisions_of=listing.id))

    def action_latest(self) -> None:
        if number := self._browser.query.revisions_of:
            self._select = number
            self._browser.search(self._before_revisions)

    def action_whose(self) -> None:
        self.action_latest()
        query = self._browser.query
        self._browser.search(query._replace(account="" if query.account else account()))

    async def action_accept(self) -> None:
        if not (listing := await self._current()):
            return
        if listing.calculator not in CALCULATORS:
            text = (
                f"This version has no '{listing.calculator}' calculator. You can still export it."
            )
            self.host.say(text, "warn")
        elif fetched := await self._wait(self._fetch(listing.id)):
            await self.host.close()
            self._session.load(fetched[0])
            name = f", {listing.name}" if listing.name else ""
            self._loaded(f"Opened entry {listing.id}{name}, and calculated it afresh.")

    async def action_filter(self) -> None:
        from pinjoint_tui.tui.dialogs.filters import FilterDialog

        self.action_latest()
        await self.host.open(FilterDialog(self._browser.query, self._browser.search))
