"""Each released format opens whole. Never regenerate the files in format-*/."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from pinjoint_tui.history import schema
from pinjoint_tui.history.query import Query
from pinjoint_tui.history.store import History
from tests.samples import entry

FORMATS = [1, 2, 3]


def put_in_place(history, number, old="", new=""):
    history.path.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(history.path)) as db:
        script = Path(__file__).with_name(f"format-{number}") / "history.sql"
        db.executescript(script.read_text("utf-8").replace(old, new))


def stored(history):
    with closing(sqlite3.connect(history.path)) as db:
        version = db.execute("PRAGMA user_version").fetchone()[0]
        return version, db.execute("SELECT * FROM records ORDER BY id").fetchall()


def test_there_is_a_sample_of_every_format():
    assert [*range(1, len(schema.MIGRATIONS) + 1)] == FORMATS


@pytest.mark.parametrize("number", FORMATS)
def test_reading_writes_nothing_and_migrating_changes_no_entry(history, number):
    put_in_place(history, number)
    before, records = history.path.read_bytes(), stored(history)[1]
    listed = history.find()
    assert listed
    assert [history.get(each.id).listing() for each in listed] == listed
    assert history.path.read_bytes() == before
    history.probe()
    assert stored(history) == (len(schema.MIGRATIONS), records)
    assert History(history.path).find() == listed
    assert history.save(entry()).id == len(records) + 1


def test_migrating_keeps_the_marks_of_example_values(history):
    put_in_place(history, 2, '"from_example":[]', '"from_example":["load","diameter"]')
    assert history.find()[0].from_example == ("load", "diameter")
    history.probe()
    assert History(history.path).find()[0].from_example == ("load", "diameter")


@pytest.mark.parametrize("number", FORMATS)
@pytest.mark.parametrize("kind", ["text", "md", "html", "pdf"])
def test_an_entry_of_each_format_shows_draws_and_prints(cli, history, number, kind):
    put_in_place(history, number)
    ratio = f"{history.get(1).result.utilization:.2f}"
    assert ratio in cli("history", "show", "1", "--working")[1]
    every = [str(each.id) for each in history.find()]
    assert cli("report", *every, "1", "--format", kind, "-o", "sheet")[0] == 0
    sheet = Path("sheet").read_bytes()
    assert {"pdf": b"%PDF", "html": b"<svg"}.get(kind, ratio.encode()) in sheet


def test_format_3_keeps_what_a_result_said_about_itself(history):
    put_in_place(history, 3)
    depends, unused, incomplete = (history.get(number).result for number in (1, 2, 3))
    assert (depends.verdict_word, depends.to_dict()["depends_on"]) == ("DEPENDS", ["support"])
    assert (unused.unused, unused.from_example[0]) == (["clearance_waiver"], "load")
    assert (incomplete.verdict_word, list(incomplete.missing)) == (
        "INCOMPLETE",
        ["allowable_shear"],
    )
    assert "Retention of the pin" in depends.not_covered
    assert any("afety factor 2" in assumption for assumption in depends.assumptions)
    assert [each.id for each in history.find(Query("depends"))] == [1]


def test_a_record_with_a_table_of_load_cases_survives_import_and_export(cli, history):
    history.save(entry())
    line = json.loads(cli("history", "export")[1])
    cases = [{"name": "Lift", "load": "12 kN"}]
    Path("in.jsonl").write_text(json.dumps(line | {"id": 2, "cases": cases}) + "\n")
    assert cli("history", "import", "in.jsonl")[0] == 0
    assert json.loads(cli("history", "export", "2")[1])["cases"] == cases
