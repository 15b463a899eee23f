"""How entries follow from each other. Links are by fingerprint, so they hold in any file."""

import sqlite3
from typing import NamedTuple

SUPERSEDED = "Superseded"


class Source(NamedTuple):
    """The entry that another was carried from, and what its form held, if that was edited."""

    fingerprint: str
    family: str
    inputs_key: str


class Checked(NamedTuple):
    user: str
    at: str
    note: str


class Standing(NamedTuple):
    """What the rest of the file says of an entry."""

    revises: int | None = None
    source: int | None = None
    checked: tuple[Checked, ...] = ()
    out_of_date: str = ""


# All that `standing_of` takes, from a row of `entries`.
LINKS = """id, family, superseded, parent, source, source_inputs,
    EXISTS (SELECT 1 FROM checks WHERE checks.id = entries.id)"""
Links = tuple[int, str, int, str | None, str | None, str | None, int]


# The fingerprint of a source, and the key of the inputs that were carried if they were edited.
_Carry = tuple[str, str | None]


class _ChangedSource(NamedTuple):
    """A source whose latest revision differs from what was carried."""

    carry: _Carry
    number: int
    latest_number: int
    latest_revision: int


class StandingReader:
    """Works out standings within one transaction. It follows each link between entries only once,
    so make a new reader after a write."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._changes: dict[_Carry, _ChangedSource | None] = {}

    def standing_of(self, links: Links) -> Standing:
        """Return what the rest of the file says about the entry with these links."""
        db = self._db
        number, family, superseded, parent, source, carried, is_checked = links
        sql = "SELECT user, at, note FROM checks WHERE id = ? ORDER BY at, user"
        checked = tuple(map(Checked._make, db.execute(sql, (number,)))) if is_checked else ()
        stale = ""
        if superseded and (latest := _latest(db, family)):
            stale = f"{SUPERSEDED} by revision {latest[1]}, entry {latest[0]}."
        elif source and (change := self._nearest_change((source, carried))):
            stale = _out_of_date(change, is_direct=change.carry == (source, carried))
        return Standing(number_of(db, parent), number_of(db, source), checked, stale)

    def _nearest_change(self, carry: _Carry) -> _ChangedSource | None:
        """Return the first changed source up the chain, or None if the chain ends or loops."""
        sql = """SELECT id, family, inputs_key, source, source_inputs FROM entries
            WHERE fingerprint = ?"""
        followed: set[_Carry] = set()
        change = None
        while carry not in followed:
            if carry in self._changes:
                change = self._changes[carry]
                break
            followed.add(carry)
            fingerprint, carried = carry
            if not (row := self._db.execute(sql, (fingerprint,)).fetchone()):
                break
            number, family, saved, next_source, next_carried = row
            latest = _latest(self._db, family)
            # A revision with exactly the values that were carried changes nothing.
            if latest and latest[2] != (carried or saved):
                change = _ChangedSource(carry, number, latest[0], latest[1])
                break
            if not next_source:
                break
            carry = next_source, next_carried
        self._changes.update(dict.fromkeys(followed, change))
        return change


def _out_of_date(change: _ChangedSource, *, is_direct: bool) -> str:
    how = "It was carried from" if is_direct else "It rests on"
    if change.latest_number == change.number:
        return f"Out of date. {how} changes to entry {change.number} that are not saved. Save them."
    return (
        f"Out of date. {how} entry {change.number}, which is now at revision "
        f"{change.latest_revision}, entry {change.latest_number}. Carry it again."
    )


def number_of(db: sqlite3.Connection, fingerprint: str | None) -> int | None:
    sql = "SELECT id FROM entries WHERE fingerprint = ?"
    row = db.execute(sql, (fingerprint,)).fetchone() if fingerprint else None
    return row[0] if row else None


def _latest(db: sqlite3.Connection, family: str) -> tuple[int, int, str] | None:
    row: tuple[int, int, str] | None = db.execute(
        "SELECT id, revision, inputs_key FROM entries WHERE family = ? AND +deleted = 0 "
        "ORDER BY revision DESC, id DESC LIMIT 1",
        (family,),
    ).fetchone()
    return row


def next_revision(db: sqlite3.Connection, family: str) -> int:
    """Deleted revisions count, since they may be on paper."""
    sql = "SELECT coalesce(max(revision), 1) + 1 FROM entries WHERE family = ?"
    return int(db.execute(sql, (family,)).fetchone()[0])


def mark_superseded(db: sqlite3.Connection, number: int) -> None:
    """Call whenever an entry comes or goes. A column keeps lists quick."""
    (family,) = db.execute("SELECT family FROM entries WHERE id = ?", (number,)).fetchone()
    newest = (_latest(db, family) or (0, 0))[1]
    db.execute("UPDATE entries SET superseded = revision < ? WHERE family = ?", (newest, family))
