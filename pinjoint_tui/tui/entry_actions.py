"""The history's commands that act on entries: mark, compare, export, check, label and delete."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from pinjoint_tui.display.entries import diff_rows
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history.accounts import account
from pinjoint_tui.history.entry import Entry, Labels, Listing
from pinjoint_tui.history.store import History
from pinjoint_tui.tui.host import Host
from pinjoint_tui.tui.panes.entries import EntryList
from pinjoint_tui.tui.state.browser import Browser
from pinjoint_tui.tui.state.session import Session

_Change = Callable[[History], object]


class EntryActions:
    def __init__(self, session: Session, host: Host, browser: Browser, entries: EntryList) -> None:
        self._session, self.host = session, host
        self._browser, self._entries = browser, entries
        self._undo: list[tuple[int, _Change]] = []

    async def current(self) -> Listing | None:
        await self._browser.settled()
        return self._entries.current

    async def _chosen(self) -> list[int]:
        listing = await self.current()
        return list(self._entries.marked) or ([listing.id] if listing else [])

    def fetch(self, number: int) -> Future[Entry]:
        return self._session.recorder.read(lambda history: history.get(number))

    async def wait(self, *requests: Future[Any]) -> list[Any] | None:
        try:
            return [await asyncio.wrap_future(request) for request in requests]
        except PinjointError as error:
            self.host.say(str(error), "fail")
            return None

    async def mark(self) -> None:
        if listing := await self.current():
            marked = self._entries.marked
            marked.remove(listing.id) if listing.id in marked else marked.append(listing.id)

    async def mark_all(self) -> None:
        """All that match, and not only the pages that have been fetched."""
        query = self._browser.query
        if fetched := await self.wait(self._session.recorder.read(lambda h: h.find(query))):
            listed = [each.id for each in reversed(fetched[0])]
            self._entries.marked = [] if self._entries.marked == listed else listed

    async def check(self) -> None:
        from pinjoint_tui.tui.dialogs.checking import CheckDialog

        if not (listing := await self.current()):
            return

        async def record(note: str) -> None:
            if await self._change(lambda history: history.check(listing.id, note)):
                self.host.say(f"Recorded that you checked entry {listing.id}.", "pass")

        if listing.user == account():
            self.host.say("This entry is your own. Have a colleague check it.", "warn")
        else:
            self.host.open(CheckDialog(listing, record))

    async def compare(self) -> None:
        from pinjoint_tui.tui.dialogs.reader import Reader

        listing, marked = await self.current(), self._entries.marked
        pair = sorted({*marked, listing.id} if listing and len(marked) == 1 else marked)
        if listing and listing.revises and not marked:
            pair = [listing.revises, listing.id]
        if len(pair) != 2:
            self.host.say("Mark one entry with Space, move to another, and press =.", "warn")
        elif fetched := await self.wait(*map(self.fetch, pair)):
            first, second = fetched

            def rows(page: Page) -> list[Row]:
                return diff_rows(first, second, page._replace(system=second.system))

            self.host.open(Reader("Compare", rows))

    async def export(self) -> None:
        from pinjoint_tui.tui.dialogs.export import ExportDialog

        if numbers := await self._chosen():
            stem = f"entry-{numbers[0]}" if len(numbers) == 1 else "entries"
            entries = [partial(self.fetch, number) for number in numbers]
            self.host.open(ExportDialog(stem, entries, None))

    async def label(self) -> None:
        from pinjoint_tui.tui.dialogs.labels import LabelDialog

        listing = await self.current()
        if listing and not History(self._session.recorder.path).may_change(listing.user):
            self.host.say(f"Only {listing.user} can label it. Open it to revise it.", "warn")
        elif listing:
            number, before = listing.id, Labels(listing.name, listing.job, listing.note)

            def keep(labels: Labels) -> None:
                self._session.recorder.write(lambda history: history.relabel(number, labels))
                self._undo.append((number, lambda history: history.relabel(number, before)))
                self._browser.search()

            self.host.open(LabelDialog(f"Entry {number}", before, keep))

    async def delete(self) -> None:
        numbers, ids = await self._chosen(), [each.id for each in self._browser.found or []]
        at = ids.index(numbers[0]) if numbers and numbers[0] in ids else 0
        if numbers and await self._change(lambda history: history.set_deleted(numbers, True)):
            self._undo.append((numbers[0], lambda history: history.set_deleted(numbers, False)))
            self._entries.marked = []
            nearest = [number for number in ids[at:] + ids[:at][::-1] if number not in numbers]
            self._entries.move_to(str(nearest[0]) if nearest else "")
            what = f"entry {numbers[0]}" if len(numbers) == 1 else f"{len(numbers)} entries"
            self.host.say(f"Deleted {what}. Ctrl+Z undoes it.")

    async def undo(self) -> None:
        if not self._undo:
            self.host.say("Nothing to undo.")
        elif await self._change(self._undo[-1][1]):
            self._entries.move_to(str(self._undo.pop()[0]))
            self.host.say("Undone.")

    async def _change(self, change: _Change) -> bool:
        done = await self.wait(self._session.recorder.write(change)) is not None
        self._browser.search()
        await self._browser.settled()
        return done
