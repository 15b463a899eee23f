"""One account's crash does not stop colleagues from using a shared history."""

import os
import pwd
import signal
import sqlite3
import stat
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from pinjoint_tui.history import schema
from pinjoint_tui.history.connection import transaction
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.store import History
from tests.history.colleagues import AUTHOR, CHECKER, GROUP, KILLED, needs_root, start
from tests.samples import entry

pytestmark = needs_root
FOLDERS = {"setgid": 0o2770, "plain": 0o770, "sticky setgid": 0o3770, "sticky": 0o1770}


@pytest.fixture
def shared(request, history):
    history.save(entry())  # loads every module while we can still read them
    with tempfile.TemporaryDirectory() as folder:
        os.chown(folder, 0, GROUP)
        os.chmod(folder, FOLDERS[request.param])
        shop = History(Path(folder, "shop.db"), patience=2)
        assert save(shop, AUTHOR) == 1
        yield shop


def in_folders(*names):
    return pytest.mark.parametrize("shared", names, indirect=True)


def save(shared, user):
    return start(user, lambda: shared.save(entry(labels=Labels(user))).id)()


def names(shared, user):
    return start(user, lambda: [listing.name for listing in shared.find()])()


def journal_of(shared):
    return shared.path.with_name("shop.db-journal")


def crash(shared, *statements):
    def write_and_die():
        with transaction(shared.path, write=True, patience=1) as db:
            for statement in statements:
                db.execute(statement)
            os.kill(os.getpid(), signal.SIGKILL)

    assert start(AUTHOR, write_and_die)() == KILLED


RENAME = "UPDATE entries SET name = 'half written'"
# More than the cache can take, so that the history file itself is changed.
OVERFLOW = ("PRAGMA cache_size = 1", RENAME, "INSERT INTO records VALUES (9, '', zeroblob(500000))")


@in_folders(*FOLDERS)
@pytest.mark.parametrize("statements", [(), (RENAME,), OVERFLOW], ids=["start", "cache", "disk"])
@pytest.mark.parametrize("reads_first", [True, False])
def test_a_colleague_carries_on_after_a_crash(shared, statements, reads_first):
    before = shared.path.read_bytes()
    crash(shared, *statements)
    assert (shared.path.read_bytes() != before) == (statements == OVERFLOW)
    if reads_first:
        assert names(shared, CHECKER) == [AUTHOR]
    assert [save(shared, user) for user in (CHECKER, CHECKER, AUTHOR)] == [2, 3, 4]
    assert names(shared, CHECKER) == [AUTHOR, CHECKER, CHECKER, AUTHOR]
    assert os.listdir(shared.path.parent) == ["shop.db"]
    with closing(sqlite3.connect(shared.path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


@in_folders("sticky setgid")
def test_a_crash_while_a_colleague_is_about_to_take_the_lock(shared, monkeypatch):
    (has_read, tell_read), (has_crashed, tell_crashed) = os.pipe(), os.pipe()

    def save_with_a_pause():
        version_of = schema.version_of

        def read_and_wait(db):
            monkeypatch.setattr(schema, "version_of", version_of)
            version = version_of(db)
            os.write(tell_read, b".")
            os.read(has_crashed, 1)
            return version

        monkeypatch.setattr(schema, "version_of", read_and_wait)
        return shared.save(entry()).id

    saving = start(CHECKER, save_with_a_pause)
    os.read(has_read, 1)
    try:
        crash(shared, *OVERFLOW)
    finally:
        os.write(tell_crashed, b".")
        for end in (has_read, tell_read, has_crashed, tell_crashed):
            os.close(end)
    assert saving() == 2


@in_folders(*FOLDERS)
def test_the_journal_is_open_to_the_group_before_sqlite_uses_it(shared):
    crash(shared)
    status = journal_of(shared).stat()
    assert (status.st_size, stat.S_IMODE(status.st_mode), status.st_gid) == (0, 0o660, GROUP)


def leave_private_journal(shared):
    """Leave what SQLite does if it is killed between creating a journal and setting its mode."""
    journal_of(shared).touch(0o600)
    os.chown(journal_of(shared), pwd.getpwnam(AUTHOR).pw_uid, GROUP)


@in_folders("setgid", "plain")
def test_an_empty_journal_that_colleagues_cannot_write_is_replaced(shared):
    leave_private_journal(shared)
    assert save(shared, CHECKER) == 2


@in_folders("sticky setgid")
@pytest.mark.parametrize("is_needed", [False, True])
def test_a_journal_that_cannot_be_used_is_named_with_its_owner(shared, is_needed):
    if is_needed:
        crash(shared, *OVERFLOW)
    leave_private_journal(shared)
    journal_of(shared).chmod(0o600)
    message = save(shared, CHECKER)
    assert str(journal_of(shared)) in message
    assert f"Ask {AUTHOR} to start" in message
    assert "full" not in message
    start(AUTHOR, shared.probe)()
    assert save(shared, CHECKER) == 2
    assert names(shared, CHECKER) == [CHECKER, AUTHOR]


@in_folders("sticky setgid")
def test_a_write_that_changes_nothing_leaves_no_journal(shared):
    assert start(AUTHOR, shared.probe)() is None
    assert not journal_of(shared).exists()
    assert "no entry 7" in start(AUTHOR, lambda: shared.set_deleted([7], True))()
    assert not journal_of(shared).exists()


@in_folders("setgid")
def test_an_account_that_can_only_read_leaves_a_journal_in_use_alone(shared):
    os.chown(shared.path, -1, GROUP + 1)
    shared.path.chmod(0o664)
    with transaction(shared.path, write=True, patience=1) as db:
        db.execute(RENAME)
        assert "read-only" in save(shared, CHECKER)
        assert journal_of(shared).stat().st_size > 0
