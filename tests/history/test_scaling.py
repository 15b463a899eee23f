"""Long chains and many revisions give whole answers, for work that grows only in proportion."""

import json
import sqlite3
from contextlib import closing

import pytest

from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.query import Query
from tests.history.related import chain, copies, revisions
from tests.samples import entry


@pytest.fixture
def steps_of(monkeypatch):
    """Return a function that runs an action and returns how many steps SQLite took for it."""
    connect, steps = sqlite3.connect, 0

    def count():
        nonlocal steps
        steps += 1

    def counting_connect(*arguments, **options):
        db = connect(*arguments, **options)
        db.set_progress_handler(count, 1)
        return db

    def measure(action):
        before = steps
        with monkeypatch.context() as patch:
            patch.setattr(sqlite3, "connect", counting_connect)
            action()
        return steps - before

    return measure


def test_out_of_date_reaches_the_end_of_a_long_chain(history):
    history.merge(chain(60, "4411"))
    assert not any(listing.out_of_date for listing in history.find())
    history.save(entry(load="20 kN").revising(history.get(1)))
    marks = {listing.id: listing.out_of_date for listing in history.find(Query(job="4411"))}
    assert [number for number, mark in marks.items() if not mark] == []
    assert "carried from entry 1," in marks[2]
    assert "rests on entry 1," in marks[60]
    assert marks == {number: history.get(number).out_of_date for number in marks}
    assert marks == {s.id: s.out_of_date for s in history.entries() if s.id in marks}


def test_a_cycle_of_sources_ends_and_still_goes_out_of_date(history):
    history.merge(chain(30, "4411"))
    with closing(sqlite3.connect(history.path)) as db, db:
        last = history.get(30).fingerprint
        db.execute("UPDATE entries SET source = ? WHERE id = 1", (last,))
    assert [listing.out_of_date for listing in history.find()] == [""] * 30
    history.save(entry(load="20 kN").revising(history.get(5)))
    assert [bool(listing.out_of_date) for listing in history.find(Query(job="4411"))] == [True] * 29


@pytest.mark.parametrize("related", [revisions, chain])
@pytest.mark.parametrize("command", ["export", "list"])
def test_a_job_four_times_as_large_takes_no_more_than_five_times_the_steps(
    history, cli, steps_of, related, command
):
    history.merge([*related(15, "small"), *related(60, "large")])
    options = ["--json", "--all-revisions"] if command == "list" else []
    small = steps_of(lambda: cli("history", command, *options, "--job", "small"))
    large = steps_of(lambda: cli("history", command, *options, "--job", "large"))
    assert small < large < 5 * small


def test_listing_the_revisions_of_an_entry_does_not_read_other_entries(history, steps_of):
    history.merge(revisions(3, "4411"))
    alone = steps_of(lambda: history.find(Query(revisions_of=1)))
    history.merge(copies(100, "other"))
    assert steps_of(lambda: history.find(Query(revisions_of=1))) < 1.2 * alone


def test_a_job_exports_its_revisions_in_other_jobs_but_no_deleted_ones(history, cli):
    first = history.save(entry(labels=Labels("Boom", "9")))
    for job in ("4411", "4411", ""):
        history.save(entry(labels=Labels("Boom", job)).revising(first))
    history.save(entry(labels=Labels("Gate", "4411")))
    history.save(entry(labels=Labels("Gate", "9")).revising(history.get(5)))
    history.set_deleted([3, 5], True)
    exported = cli("history", "export", "--job", "4411")[1].splitlines()
    assert [json.loads(line)["id"] for line in exported] == [1, 2, 4]


def test_a_job_of_several_pages_exports_whole(history, cli, monkeypatch):
    monkeypatch.setattr("pinjoint_tui.history.store._PAGE", 3)
    history.merge(revisions(7, "4411"))
    exported = cli("history", "export", "--job", "4411")[1].splitlines()
    assert [json.loads(line)["revision"] for line in exported] == [1, 2, 3, 4, 5, 6, 7]
