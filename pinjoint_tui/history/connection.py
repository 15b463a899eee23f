"""Opening the history file safely, and saying why when that fails."""

import os
import sqlite3
import stat
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history import accounts, journal, schema

_ELSEWHERE = "or set PINJOINT_DB to another file"
_READ_ONLY = f"is read-only. Make it and its folder writable, {_ELSEWHERE}"
_DAMAGED = f"is damaged, or is not a database. Restore it from a backup, {_ELSEWHERE}"
_CAUSES = {
    "SQLITE_BUSY": "is locked by another program. Close that program and try again",
    "SQLITE_READONLY": _READ_ONLY,
    "SQLITE_FULL": "cannot be written: the disk is full. Free some space",
    "SQLITE_IOERR": "met an I/O error: the disk may be full or over quota. Free some space",
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_NOTADB": _DAMAGED,
    "SQLITE_CANTOPEN": f"cannot be opened. Check permissions and disk space, {_ELSEWHERE}",
}
_HEADER_BYTES = 100


class HistoryError(PinjointError):
    """The history file cannot be used. It has been left as it was."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"The history file {path} {cause}.")


@contextmanager
def transaction(path: Path, *, write: bool, patience: float) -> Iterator[sqlite3.Connection]:
    """One short transaction on a fresh connection.

    The rollback journal is kept, because WAL does not work on a network home directory.
    """
    try:
        exists = _prepare(path, write)
        target = f"{path.as_uri()}?mode=rw" if exists else ":memory:"
        with closing(_connect(target, patience)) as db:
            _begin_with_recovery(db, write, target, patience)
            with _writing(db, path) if write else _reading(db) as ready:
                yield ready
    except journal.UnusableJournalError as error:
        raise HistoryError(path, journal.describe_blockage(path)) from error
    except schema.NotOursError as error:
        raise HistoryError(path, f"{error}, {_ELSEWHERE}") from None
    except sqlite3.Error as error:
        if journal.is_blocking(path, error):
            raise HistoryError(path, journal.describe_blockage(path)) from error
        code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        raise HistoryError(path, _CAUSES.get(code, f"is damaged: {error}")) from error


def _connect(target: str, patience: float) -> sqlite3.Connection:
    return sqlite3.connect(target, timeout=patience, isolation_level=None, uri=True)


def _begin(db: sqlite3.Connection, write: bool) -> None:
    """Begin a transaction and take its lock. SQLite first undoes any write that crashed."""
    db.execute("PRAGMA temp_store = MEMORY")  # so that reading needs no space on any disk
    if write:
        schema.version_of(db)  # refuses another program's file before locking it
        db.execute("BEGIN IMMEDIATE")
    else:
        db.execute("BEGIN")
        schema.version_of(db)


def _begin_with_recovery(db: sqlite3.Connection, write: bool, target: str, patience: float) -> None:
    """Begin a transaction even if a crash has left a journal that we may not delete."""
    try:
        _begin(db, write)
    except sqlite3.OperationalError as error:
        if not journal.could_not_be_deleted(error):
            raise
        db.rollback()
        with closing(_connect(target, patience)) as recovering:
            journal.roll_back_in_place(recovering)
        _begin(db, write)


@contextmanager
def _reading(db: sqlite3.Connection) -> Iterator[sqlite3.Connection]:
    """Yield a connection that reads as the current format, without migrating the file."""
    if version := schema.version_of(db):
        schema.add_reading_views(db, version)
        yield db
    else:
        with closing(sqlite3.connect(":memory:")) as empty:
            schema.migrate(empty)
            yield empty


@contextmanager
def _writing(db: sqlite3.Connection, path: Path) -> Iterator[sqlite3.Connection]:
    """Yield the connection with the file migrated to the current format, and then commit."""
    with journal.shared_journal(db, path):
        schema.migrate(db)
        yield db
    db.execute("COMMIT")


def _prepare(path: Path, write: bool) -> bool:
    """Creates the file if it is to be written. Says whether it exists."""
    try:
        if write and not path.exists():
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            accounts.create(path.resolve(), lambda file: accounts.set_access(file, path))
        status = path.stat()
    except OSError as error:
        if isinstance(error, FileNotFoundError) and not write:
            return False
        raise HistoryError(
            path, f"cannot be used: {error.strerror}. Mend that, {_ELSEWHERE}"
        ) from None
    if not stat.S_ISREG(status.st_mode):
        raise HistoryError(path, f"is not a file. Move it, {_ELSEWHERE}")
    # SQLite would take a one-byte file for an empty database, and write over it.
    if 0 < status.st_size < _HEADER_BYTES:
        raise HistoryError(path, _DAMAGED)
    if write and not status.st_mode & 0o222:
        raise HistoryError(path, _READ_ONLY)
    if write and status.st_size == 0 and status.st_uid == os.geteuid():
        accounts.set_access(path, path)
    return True
