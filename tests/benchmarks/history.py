"""A history of 100,000 entries beside one of 1,000, and a large job beside a small one."""

import os
import sqlite3
import subprocess
import time
from contextlib import closing
from pathlib import Path

from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.rows import LISTED
from pinjoint_tui.history.store import History
from tests.benchmarks.measure import by_turns, timed
from tests.benchmarks.workbench import COLOUR, fresh_history, seconds_until
from tests.history.related import chain, revisions
from tests.samples import entry
from tests.terminal import PINJOINT, Terminal


def history_of(count):
    """One real entry, copied in SQL: saving so many one at a time would take minutes."""
    env = fresh_history()
    History(Path(env["PINJOINT_DB"])).save(entry(labels=Labels("Boom link", "4411")))
    copied = ", ".join([*LISTED[1:], "user"])
    with closing(sqlite3.connect(env["PINJOINT_DB"])) as db, db:
        db.execute(
            f"WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?) "
            f"INSERT INTO entries (id, {copied}, epoch, fingerprint, family, inputs_key, words, "
            f"pairs) SELECT i, {copied}, epoch + i, i, i, inputs_key, words || i, pairs "
            "FROM n, entries",
            (count,),
        )
        db.execute(
            "INSERT INTO records SELECT e.id, record, sheet FROM entries e, records WHERE e.id > 1"
        )
    return env


def visit(env):
    with Terminal(env=COLOUR | env) as terminal:
        started = seconds_until(terminal, terminal.started, b"Boom link")
        terminal.settle()

        def seconds(key, marker):
            start, began = len(terminal.received), time.perf_counter()
            terminal.press(key)
            return seconds_until(terminal, began, marker, start)

        opened = seconds("ctrl+r", b"100+ entries")
        terminal.settle()
        # Nothing matches, so each key starts a scan of the whole history.
        typing = [seconds("zqxjzqxj"[n - 1], b"zqxjzqxj"[:n]) for n in range(1, 9)]
        return started, opened, max(typing[1:])


def compare_jobs(name, env, command, jobs, target):
    """Return the time that a history command takes for the first job, against the second."""

    def seconds(job):
        arguments = [*PINJOINT, "history", *command, "--job", job]
        began = time.perf_counter()
        subprocess.run(arguments, env=os.environ | env, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - began

    return timed(name, *by_turns(5, lambda: seconds(jobs[0]), lambda: seconds(jobs[1])), target)


def large_jobs(env):
    history = History(Path(env["PINJOINT_DB"]))
    history.merge([*revisions(200, "r200"), *revisions(20, "r20")])
    history.merge([*chain(1000, "c1000"), *chain(100, "c100")])
    name = "Exporting a job of 200 revisions against 20, among 100,000 entries"
    yield compare_jobs(name, env, ["export"], ("r200", "r20"), 2)
    name = "Listing a chain of 1,000 carried entries against 100, the same"
    yield compare_jobs(name, env, ["list", "--json"], ("c1000", "c100"), 2)


def run():
    small, large = history_of(1000), history_of(100_000)
    yield from workbench_measures(large, small)
    yield from large_jobs(large)


def workbench_measures(large, small):
    rounds = by_turns(9, lambda: visit(large), lambda: visit(small))
    large, small = (list(zip(*side, strict=True)) for side in rounds)
    yield timed("Start-up, 100,000 entries against 1,000", large[0], small[0], 1.2)
    yield timed("Opening the history, the same", large[1], small[1], 1.2)
    yield timed("Slowest echo of a search key, the same", large[2], small[2], 1.5)
