"""The history: saving, revising, finding, labelling, checking and deleting entries."""

import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from typing import Any

from pinjoint_tui.errors import InputError
from pinjoint_tui.history import accounts, lineage, merging, rows
from pinjoint_tui.history.connection import HistoryError, transaction
from pinjoint_tui.history.entry import Entry, Labels, Listing, now
from pinjoint_tui.history.lineage import StandingReader
from pinjoint_tui.history.location import history_path
from pinjoint_tui.history.query import Query, add_query_functions

_LISTING = f"{', '.join(rows.LISTED + rows.NAMES)}, user, revision, {lineage.LINKS}"
_NEWEST_FIRST = "ORDER BY epoch DESC, id DESC"
_WHOLE = (
    f"SELECT name, job, note, record, sheet, {lineage.LINKS} FROM entries JOIN records USING (id)"
)
_PAGE = 200


class History:
    def __init__(self, path: Path | None = None, patience: float = 5.0) -> None:
        self.path = (path or history_path()).absolute()
        self._patience = patience

    def _open(self, *, write: bool) -> AbstractContextManager[sqlite3.Connection]:
        return transaction(self.path, write=write, patience=self._patience)

    def probe(self) -> None:
        """Creates the file if need be, and raises if it could not take an entry."""
        with self._open(write=True):
            pass

    def must_exist(self) -> None:
        """Elsewhere a missing file reads as an empty history."""
        with self._open(write=False):
            if not self.path.exists():
                raise HistoryError(
                    self.path, "does not exist. Check PINJOINT_DB, or save a calculation first"
                )

    @property
    def is_shared(self) -> bool:
        return accounts.is_shared(self.path)

    def may_change(self, author: str) -> bool:
        """All of a private file is its owner's, whatever they were called on another machine."""
        return author == accounts.account() or not self.is_shared

    def save(self, entry: Entry, *, unless_repeat: bool = False) -> Entry:
        """The entry with its number, and its revision if it revises another. With
        `unless_repeat`, its author's newest one instead, if that is the same."""
        source = entry.carried_from
        with self._open(write=True) as db:
            if unless_repeat:
                newest = db.execute(
                    "SELECT id, inputs_key, source FROM entries "
                    f"WHERE deleted = 0 AND user = ? {_NEWEST_FIRST} LIMIT 1",
                    (entry.user,),
                ).fetchone()
                repeats = newest and newest[1] == entry.inputs_key
                if repeats and (not source or source.fingerprint == newest[2]):
                    return self._get(db, newest[0])
            if entry.parent:  # numbered here, under the lock, so that no two get the same
                entry = entry.at_revision(lineage.next_revision(db, entry.family))
            number = rows.insert(db, rows.stored(entry), None)
            sql = f"SELECT {lineage.LINKS} FROM entries WHERE id = ?"
            standing = StandingReader(db).standing_of(db.execute(sql, (number,)).fetchone())
            return replace(entry, id=number, standing=standing)

    def find(self, query: Query | None = None, limit: int | None = None) -> list[Listing]:
        where, values = (query or Query()).where()
        with self._open(write=False) as db:
            add_query_functions(db)
            found = db.execute(
                f"SELECT {_LISTING} FROM entries WHERE {where} {_NEWEST_FIRST} LIMIT ?",
                [*values, -1 if limit is None else min(limit, 2**62)],
            )
            reader = StandingReader(db)
            return [_listing(reader, row) for row in found]

    def numbers_with_revisions(self, query: Query) -> list[int]:
        """Return the numbers of the matching entries and of all their revisions, in order."""
        where, values = query.where()
        families = f"SELECT family FROM entries WHERE {where}"
        sql = f"SELECT id FROM entries WHERE +deleted = 0 AND family IN ({families}) ORDER BY id"
        with self._open(write=False) as db:
            add_query_functions(db)
            return [number for (number,) in db.execute(sql, values)]

    def recent(self, limit: int) -> list[Listing]:
        """In a group's file, this account's own."""
        return self.find(Query(account=accounts.account() if self.is_shared else ""), limit)

    def get(self, number: int) -> Entry:
        with self._open(write=False) as db:
            return self._get(db, number)

    def get_many(self, numbers: Sequence[int]) -> Iterator[Entry]:
        """Yield these entries, reading a page at a time so that the file is never locked long."""
        for start in range(0, len(numbers), _PAGE):
            with self._open(write=False) as db:
                reader = StandingReader(db)
                wanted = numbers[start : start + _PAGE]
                page = [self._entry(reader, _whole_row(db, number)) for number in wanted]
            yield from page

    def by_fingerprint(self, fingerprint: str) -> Entry | None:
        with self._open(write=False) as db:
            sql = f"{_WHOLE} WHERE +deleted = 0 AND fingerprint = ?"
            row = db.execute(sql, (fingerprint,)).fetchone()
            return self._entry(StandingReader(db), row) if row else None

    def placed(self, entry: Entry) -> Entry:
        """One that is not in the file, with what the file says of its source."""
        if not (source := entry.carried_from):
            return entry
        with self._open(write=False) as db:
            links = 0, "", 0, None, source.fingerprint, source.inputs_key, 0
            return replace(entry, standing=StandingReader(db).standing_of(links))

    def relabel(self, number: int, labels: Labels) -> Entry:
        labels.checked()
        with self._open(write=True) as db:
            entry = replace(self._get(db, number), labels=labels)
            self._must_own(number, entry.user, "label")
            rows.write_labels(db, entry)
            return entry

    def set_deleted(self, numbers: Iterable[int], deleted: bool) -> None:
        """A deleted entry is only hidden, so that deleting can be undone at any time."""
        with self._open(write=True) as db:
            sql = "SELECT user FROM entries WHERE id = ? AND deleted != ?"
            for number in numbers:
                if not (row := db.execute(sql, (_bounded(number), deleted)).fetchone()):
                    raise _no_entry(number, "" if deleted else "deleted ")
                self._must_own(number, row[0], "delete" if deleted else "restore")
                db.execute("UPDATE entries SET deleted = ? WHERE id = ?", (deleted, number))
                lineage.mark_superseded(db, number)

    def check(self, number: int, note: str = "") -> Entry:
        """Records that this account has checked that revision, in place of its earlier record."""
        Labels(note=note).checked()
        user = accounts.account()
        with self._open(write=True) as db:
            if self._get(db, number).user == user:
                raise InputError("id", f"entry {number} is your own. Have a colleague check it.")
            sql = "INSERT OR REPLACE INTO checks VALUES (?, ?, ?, ?)"
            db.execute(sql, (number, user, now(), note))
            return self._get(db, number)

    def entries(self) -> Iterator[Entry]:
        """Oldest first, a page at a time, so that a slow reader never holds the file locked."""
        last = 0
        while True:
            with self._open(write=False) as db:
                sql = f"{_WHOLE} WHERE +deleted = 0 AND id > ? ORDER BY id LIMIT {_PAGE}"
                reader = StandingReader(db)
                page = [self._entry(reader, row) for row in db.execute(sql, (last,))]
            yield from page
            if len(page) < _PAGE:
                return
            last = page[-1].id or 0

    def merge(self, entries: Iterable[Entry]) -> tuple[int, int]:
        """Adds those not here yet. Gives how many were added, and how many not."""
        return merging.merge(entries, lambda: self._open(write=True), self.may_change)

    def _must_own(self, number: int, author: str, verb: str) -> None:
        if not self.may_change(author):
            cure = "Ask them, or save a revision of it."
            raise InputError("id", f"only {author} can {verb} entry {number}. {cure}")

    def _get(self, db: sqlite3.Connection, number: int) -> Entry:
        return self._entry(StandingReader(db), _whole_row(db, number))

    def _entry(self, reader: StandingReader, row: Any) -> Entry:
        labels, (record, sheet, number), links = Labels(*row[:3]), row[3:6], row[5:]
        try:
            entry = rows.unpacked(number, labels, record, sheet)
        except (zlib.error, KeyError, TypeError, ValueError, AttributeError) as error:
            cause = f"is damaged at entry {number}. Restore it from a backup"
            raise HistoryError(self.path, cause) from error
        return replace(entry, standing=reader.standing_of(links))


def _whole_row(db: sqlite3.Connection, number: int) -> Any:
    row = db.execute(f"{_WHOLE} WHERE deleted = 0 AND id = ?", (_bounded(number),)).fetchone()
    if row is None:
        raise _no_entry(number)
    return row


def _listing(reader: StandingReader, row: Any) -> Listing:
    start, end = len(rows.LISTED), len(rows.LISTED) + len(rows.NAMES)
    names = [tuple(text.split()) for text in row[start:end]]
    standing = reader.standing_of(row[end + 2 :])
    return Listing._make([*row[:start], *names, *row[end : end + 2], *standing])


def _bounded(number: int) -> int:
    return number if 0 < number < 2**63 else 0


def _no_entry(number: int, sort: str = "") -> InputError:
    return InputError("id", f"there is no {sort}entry {number}. See 'pinjoint history list'.")
