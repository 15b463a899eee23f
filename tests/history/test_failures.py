"""No entry is lost, and no file that cannot be used is touched."""

import json
import resource
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from pinjoint_tui.history import schema
from pinjoint_tui.history.connection import HistoryError, transaction
from pinjoint_tui.history.drafts import DraftFolder
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.query import Query
from tests.samples import entry
from tests.terminal import PINJOINT

ROOT = Path(__file__).parents[2]
SAVER = """
from pinjoint_tui.history.store import History
from tests.samples import entry
"""


def sql(path, *statements):
    with closing(sqlite3.connect(path)) as db, db:
        return [db.execute(statement).fetchall() for statement in statements][-1]


def test_a_dozen_processes_saving_at_once(history):
    script = SAVER + "print(flush=True); input(); [History().save(entry()) for _ in range(5)]"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0, "cwd": ROOT}
    savers = [subprocess.Popen([sys.executable, "-c", script], **pipes) for _ in range(12)]
    for saver in savers:
        saver.stdout.readline()
    for saver in savers:
        saver.stdin.write(b"\n")
    for saver in savers:
        saver.communicate()
    assert [saver.returncode for saver in savers] == [0] * 12
    assert len(list(history.entries())) == 60


def test_sigkill_in_the_middle_of_a_write(history):
    history.save(entry(labels=Labels("before")))
    before = history.path.read_bytes()
    # Enough rows to overflow the cache, so that the file itself is half written.
    script = SAVER + (
        "import os\n"
        "from pinjoint_tui.history import merging\n"
        "merging._HOLD, insert = 1e9, merging.insert\n"
        "merging.insert = lambda *given: insert(*given) == 700 and os.kill(os.getpid(), 9)\n"
        "History().merge(entry() for _ in range(700))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == -9
    assert history.path.read_bytes() != before
    history.save(entry(labels=Labels("after")))
    assert [each.labels.name for each in history.entries()] == ["before", "after"]
    assert sql(history.path, "PRAGMA integrity_check") == [("ok",)]


def test_no_room_to_write(history):
    history.save(entry())
    before = history.path.read_bytes()
    done = subprocess.run(
        [*PINJOINT, "calc", "compare", "--example", "--save"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (len(before),) * 2),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert str(history.path) in done.stderr
    assert "full" in done.stderr
    assert len(history.find()) == 1
    assert history.path.read_bytes() == before


def foreign(path):
    path.unlink()
    sql(path, "CREATE TABLE recipes (name)")


def scribbled(path):
    content = path.read_bytes()
    path.write_bytes(content[:100] + b"\xff" * (len(content) - 100))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.chmod(0o400), "read-only"),
        (lambda path: path.write_text("my notes\n" * 50), "damaged"),
        (lambda path: path.write_text("x"), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
        (scribbled, "damaged"),
        (foreign, "another program's database"),
        (lambda path: sql(path, "PRAGMA user_version = 99"), "newer pinjoint"),
    ],
)
def test_an_unusable_file_is_named_and_left_alone(history, spoil, cause):
    history.save(entry())
    spoil(history.path)
    before = history.path.read_bytes()
    with pytest.raises(HistoryError, match=cause) as failure:
        history.save(entry())
    assert str(history.path) in str(failure.value)
    assert history.path.read_bytes() == before


def test_a_read_only_file_can_still_be_read(history):
    history.save(entry())
    history.path.chmod(0o400)
    assert history.get(1).result.verdict == "pass"


def test_a_locked_file(history):
    history.save(entry())
    with closing(sqlite3.connect(history.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(HistoryError, match="locked"):
            history.save(entry())
    assert history.save(entry()).id == 2


def test_an_export_cannot_overwrite_the_history(history, cli):
    history.save(entry())
    assert cli("history", "export", "-o", history.path)[0] == 2
    assert len(history.find()) == 1


@pytest.fixture
def format_1(history):
    """A history and drafts as the first release wrote them. Never regenerate these files."""
    kept = Path(__file__).with_name("format-1")
    history.path.parent.mkdir()
    with closing(sqlite3.connect(history.path)) as db:
        db.executescript((kept / "history.sql").read_text("utf-8"))
    folder = DraftFolder(history.path).folder
    folder.mkdir()
    shutil.copy(kept / "drafts.json", folder)
    return history


def test_format_1_opens_whole(format_1):
    stored = format_1.get(1)
    assert stored.labels == ("Boom link", "4411", "Größe")
    assert stored.typed["load"] == "10 kN"
    assert stored.result.utilization == pytest.approx(0.838347)
    assert stored.result.working("metric")
    assert [each.id for each in format_1.find(Query("größe"))] == [1]
    desk, unreadable = DraftFolder(format_1.path).load()
    assert (desk.settings.theme, desk.settings.units, unreadable) == ("light", "imperial", [])
    assert desk.drafts["clevis"].document.fields["diameter"] == ("1 1/", "imperial", "typed")
    assert desk.drafts["clevis"].document.fields["span"] == ("24", "metric", "example")


def test_a_released_entry_is_its_own_first_revision_and_can_be_revised(format_1):
    with closing(sqlite3.connect(format_1.path)) as db:
        record, fingerprint = db.execute(
            "SELECT record, fingerprint FROM records JOIN entries USING (id) WHERE id = 1"
        ).fetchone()
    (listed,) = format_1.find(Query("größe"))
    assert (listed.revision, listed.revises, listed.checked) == (1, None, ())
    assert listed.user == json.loads(record)["user"]
    first = format_1.get(1)
    assert (first.record, first.fingerprint) == (json.loads(record), fingerprint)
    second = format_1.save(entry(labels=first.labels).revising(first))
    assert [(each.id, each.revises) for each in format_1.find(Query("größe"))] == [(second.id, 1)]


def test_a_read_only_file_of_format_1_reads_and_is_left_alone(format_1):
    format_1.path.chmod(0o400)
    before = format_1.path.read_bytes()
    assert format_1.get(1).labels.name == "Boom link"
    assert format_1.path.read_bytes() == before


@pytest.mark.parametrize(
    "command",
    [
        ["history", "list", "--json"],
        ["history", "list", "--job", "4411"],
        ["history", "show", "1", "--json"],
        ["history", "export"],
        ["history", "export", "--job", "4411"],
    ],
    ids=" ".join,
)
def test_format_1_reads_with_no_room_to_write_as_it_does_after_migrating(format_1, cli, command):
    before = format_1.path.read_bytes()
    done = subprocess.run(
        [*PINJOINT, *command],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "Boom link" in done.stdout
    assert format_1.path.read_bytes() == before
    format_1.probe()
    assert sql(format_1.path, "PRAGMA user_version") == [(len(schema.MIGRATIONS),)]
    assert cli(*command)[1] == done.stdout


def test_reading_format_1_gives_the_migrated_rows_and_changes_nothing(format_1):
    def tables():
        with transaction(format_1.path, write=False, patience=1) as db:
            db.row_factory = sqlite3.Row
            names = ("entries", "records", "checks")
            return [list(map(dict, db.execute(f"SELECT * FROM {name}"))) for name in names]

    before = format_1.path.read_bytes()
    unmigrated = tables()
    assert format_1.path.read_bytes() == before
    format_1.probe()
    assert tables() == unmigrated


def test_every_older_format_can_be_read_without_migrating():
    assert list(schema.READING_VIEWS) == list(range(1, len(schema.MIGRATIONS)))


def test_a_damaged_record_does_not_stop_the_migration(format_1):
    with closing(sqlite3.connect(format_1.path)) as db:
        db.executescript("DELETE FROM records; INSERT INTO records VALUES (1, '{', x'00')")
    assert format_1.save(entry()).id > 1
    with pytest.raises(HistoryError, match="damaged at entry 1"):
        format_1.get(1)


def test_format_2_opens_whole(history):
    history.path.parent.mkdir()
    with closing(sqlite3.connect(history.path)) as db:
        db.executescript((Path(__file__).parent / "format-2" / "history.sql").read_text("utf-8"))
    revised, carried = history.get(3), history.get(2)
    assert (revised.revision, revised.revises, revised.checked[0].note) == (2, 1, "Sums agree")
    assert (carried.source, carried.out_of_date[:11]) == (1, "Out of date")


def test_a_migration_runs_once_and_a_failed_one_changes_nothing(format_1, monkeypatch):
    released, step = schema.MIGRATIONS, "ALTER TABLE entries ADD COLUMN checker TEXT"
    before = format_1.path.read_bytes()
    monkeypatch.setattr(schema, "MIGRATIONS", [*released, (step, "NONSENSE")])
    with pytest.raises(HistoryError):
        format_1.probe()
    assert format_1.path.read_bytes() == before
    monkeypatch.setattr(schema, "MIGRATIONS", [*released, (step,)])
    format_1.probe()
    assert format_1.get(1).labels.name == format_1.find()[0].name == "Boom link"
    assert sql(format_1.path, "PRAGMA user_version") == [(len(released) + 1,)]


def test_format_2_drafts_open_whole(history):
    """Never regenerate this file."""
    folder = DraftFolder(history.path)
    folder.folder.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("format-2") / "drafts.json", folder.folder)
    draft = folder.load()[0].drafts["clevis"]
    assert draft.document.names_from("typed") == ["load", "diameter"]
    assert draft.undo[0].fields["load"] == ("10000", "metric", "example")


@pytest.mark.parametrize("sample", ["format-2/drafts-with-entries.json", "format-3/drafts.json"])
def test_each_undo_step_of_a_draft_keeps_its_own_entry(history, sample):
    """One joint was saved, then another, which was then edited. Never regenerate these files."""
    folder = DraftFolder(history.path)
    folder.folder.mkdir(parents=True)
    shutil.copy(Path(__file__).parent / sample, folder.folder)
    draft = folder.load()[0].drafts["clevis"]
    steps = [(d.fields["load"].text, d.opened.title) for d in (*draft.undo, draft.document)]
    first, second = [(load, "Entry 1") for load in ("10000", "9000")], ("10000", "8000", "7000")
    assert steps == first + [(load, "Entry 2") for load in second]
    assert len({document.joint for document in draft.undo}) == 2
