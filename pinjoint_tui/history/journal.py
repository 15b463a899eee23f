"""Keeps one account's rollback journal from blocking the other users of a shared history.

SQLite writes a journal beside the history during each write and deletes it afterwards. A crash
leaves it there, owned by the account that crashed. In a folder with the sticky bit, no other
account can delete it.
"""

import os
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pinjoint_tui.history import accounts


class UnusableJournalError(Exception):
    """A journal was left behind that this account can neither delete nor write."""


def journal_path(history: Path) -> Path:
    """Return where SQLite keeps the journal of this history."""
    target = history.resolve()
    return target.with_name(f"{target.name}-journal")


def roll_back_in_place(db: sqlite3.Connection) -> None:
    """Undo a crashed write without deleting its journal. Close the connection afterwards."""
    # In this locking mode SQLite empties a finished journal instead of deleting it.
    db.execute("PRAGMA locking_mode = EXCLUSIVE")
    db.execute("PRAGMA journal_size_limit = 0")
    db.execute("PRAGMA user_version").fetchone()  # any read starts the rollback


@contextmanager
def shared_journal(db: sqlite3.Connection, history: Path) -> Iterator[None]:
    """Provide a journal that colleagues can write, for the transaction that has just begun.

    The caller has the write lock, so no other writer is using a journal, and SQLite has already
    rolled back any that was needed. Raises UnusableJournalError if an old journal is in the way.
    """
    # SQLite takes no write lock on a file that it can only read, and for an empty file it has
    # opened the journal already. In both cases a journal may be in use.
    if not (accounts.is_shared(history) and os.access(history, os.W_OK) and history.stat().st_size):
        yield
        return
    journal = journal_path(history)
    try:
        journal.unlink(missing_ok=True)
    except OSError:
        _reuse(db, journal)
        yield
        return
    # SQLite would create the file first and widen its mode after, and a kill can come between.
    with suppress(OSError):  # SQLite meets the same fault, and reports it
        accounts.create(journal, lambda file: _copy_access(history, file))
    try:
        yield
    finally:
        # SQLite deletes only a journal that it has used. After an error the lock may be gone.
        with suppress(OSError):
            if db.in_transaction and journal.stat().st_size == 0:
                journal.unlink()


def _reuse(db: sqlite3.Connection, journal: Path) -> None:
    """Make SQLite write to a journal that we cannot delete, and empty it when committing."""
    try:
        # These are SQLite's flags. Linux can refuse O_CREAT even for a file that we may write.
        os.close(os.open(journal, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o660))
    except OSError as error:
        raise UnusableJournalError from error
    db.execute("PRAGMA journal_mode = TRUNCATE")


def _copy_access(history: Path, file: Path) -> None:
    status = history.stat()
    with suppress(PermissionError):  # we are not in the history's group
        os.chown(file, -1, status.st_gid)
    file.chmod(stat.S_IMODE(status.st_mode))


def could_not_be_deleted(error: sqlite3.Error) -> bool:
    """Return whether SQLite failed because it could not delete a journal."""
    return getattr(error, "sqlite_errorname", "") == "SQLITE_IOERR_DELETE"


def is_blocking(history: Path, error: sqlite3.Error) -> bool:
    """Return whether this error was caused by another account's journal."""
    code, journal = getattr(error, "sqlite_errorname", ""), journal_path(history)
    try:
        if journal.lstat().st_uid == os.geteuid():
            return False
    except OSError:
        return False
    if could_not_be_deleted(error):
        return True
    is_refused = code.startswith(("SQLITE_CANTOPEN", "SQLITE_IOERR", "SQLITE_READONLY"))
    return is_refused and os.access(history, os.W_OK) and not os.access(journal, os.R_OK | os.W_OK)


def describe_blockage(history: Path) -> str:
    """Return the cause and the remedy, as the end of a sentence about the history file."""
    journal = journal_path(history)
    try:
        owner = accounts.name_of(journal.lstat().st_uid)
    except OSError:
        return "was blocked by the journal of an interrupted save, which has now gone. Try again"
    return (
        f"is blocked by {journal}, which an interrupted save by {owner} left behind. "
        f"Ask {owner} to start the pinjoint workbench once, or ask an administrator to start it "
        "as root. Do not delete the journal, because it may be needed to repair the history"
    )
