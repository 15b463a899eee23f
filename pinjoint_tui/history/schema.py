"""The history file's format, and the steps that bring an older file up to it."""

import json
import sqlite3

APPLICATION_ID = 0x50494E4A  # "PINJ"

# Step n takes a file from version n - 1 to version n. Never edit a released step: add one.
MIGRATIONS: list[tuple[str, ...]] = [
    (
        # Lists and searches read only this narrow table, which keeps them quick.
        """CREATE TABLE entries (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            saved_at TEXT NOT NULL,
            calculator TEXT NOT NULL,
            title TEXT NOT NULL,
            summary TEXT NOT NULL,
            verdict TEXT NOT NULL,
            utilization REAL,
            governing TEXT,
            rule_broken INTEGER NOT NULL,
            not_checked INTEGER NOT NULL,
            name TEXT NOT NULL,
            job TEXT NOT NULL,
            note TEXT NOT NULL,
            epoch INTEGER NOT NULL,
            fingerprint TEXT NOT NULL UNIQUE,
            inputs_key TEXT NOT NULL,
            words TEXT NOT NULL,
            pairs TEXT NOT NULL,
            deleted INTEGER NOT NULL DEFAULT 0
        )""",
        "CREATE INDEX entries_by_time ON entries (deleted, epoch, id)",
        # record is JSON. sheet is JSON compressed with zlib.
        """CREATE TABLE records (
            id INTEGER PRIMARY KEY REFERENCES entries (id),
            record TEXT NOT NULL,
            sheet BLOB NOT NULL
        )""",
        """CREATE TRIGGER records_never_change BEFORE UPDATE ON records
        BEGIN SELECT RAISE(ABORT, 'stored inputs and results never change'); END""",
    ),
    (
        # family, parent and source hold fingerprints: of the first revision, of the one that this
        # revises, and of the entry that it was carried from.
        "ALTER TABLE entries ADD COLUMN user TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN revision INTEGER NOT NULL DEFAULT 1",
        "ALTER TABLE entries ADD COLUMN superseded INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE entries ADD COLUMN family TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN parent TEXT",
        "ALTER TABLE entries ADD COLUMN source TEXT",
        "ALTER TABLE entries ADD COLUMN source_inputs TEXT",
        """UPDATE entries SET family = fingerprint,
            user = coalesce((SELECT author_of(record) FROM records WHERE id = entries.id), '')""",
        "CREATE INDEX entries_by_family ON entries (family, revision)",
        """CREATE TABLE checks (
            id INTEGER NOT NULL REFERENCES entries (id),
            user TEXT NOT NULL,
            at TEXT NOT NULL,
            note TEXT NOT NULL,
            PRIMARY KEY (id, user)
        )""",
    ),
    (
        # The first four hold names of inputs, separated by spaces. case_count is for an entry
        # whose record has a table of load cases, under "cases", in place of one load.
        "ALTER TABLE entries ADD COLUMN from_example TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN unused TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN depends_on TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN missing TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE entries ADD COLUMN case_count INTEGER NOT NULL DEFAULT 0",
        """UPDATE entries SET from_example =
            coalesce((SELECT examples_of(record) FROM records WHERE id = entries.id), '')""",
    ),
]

_ADDED_IN_FORMAT_3 = """
    coalesce((SELECT examples_of(record) FROM records WHERE id = old.id), '') AS from_example,
    '' AS unused, '' AS depends_on, '' AS missing, 0 AS case_count"""

# For each older format, the temporary objects that make it read as the current format. They hide
# the file's own tables of the same names. Update them whenever a migration is added.
READING_VIEWS: dict[int, tuple[str, ...]] = {
    1: (
        f"""CREATE TEMP VIEW entries AS SELECT *,
            coalesce((SELECT author_of(record) FROM records WHERE id = old.id), '') AS user,
            1 AS revision, 0 AS superseded, fingerprint AS family,
            NULL AS parent, NULL AS source, NULL AS source_inputs, {_ADDED_IN_FORMAT_3}
        FROM main.entries AS old""",
        "CREATE TEMP TABLE checks (id, user, at, note)",
    ),
    2: (f"CREATE TEMP VIEW entries AS SELECT *, {_ADDED_IN_FORMAT_3} FROM main.entries AS old",),
}


class NotOursError(Exception):
    """The file is sound, but this version must not touch it."""


def version_of(connection: sqlite3.Connection) -> int:
    """0 for an empty file."""
    # One statement, so that another process cannot set the file up between the three reads.
    owner, version, tables = connection.execute(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) "
        "FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if owner != APPLICATION_ID and (owner or version or tables):
        raise NotOursError("is not a pinjoint history: it is another program's database")
    if version > len(MIGRATIONS):
        raise NotOursError(f"was written by a newer pinjoint (format {version}). Upgrade pinjoint")
    return int(version)


def _author_of(record: str) -> str:
    """One damaged record must not keep the others from opening. It is reported when it is read."""
    try:
        return str(json.loads(record)["user"]).encode(errors="replace").decode()
    except (KeyError, TypeError, ValueError):
        return ""


def _examples_of(record: str) -> str:
    try:
        return " ".join(json.loads(record)["from_example"]).encode(errors="replace").decode()
    except (KeyError, TypeError, ValueError):
        return ""


def _add_functions(connection: sqlite3.Connection) -> None:
    connection.create_function("author_of", 1, _author_of)
    connection.create_function("examples_of", 1, _examples_of)


def add_reading_views(connection: sqlite3.Connection, version: int) -> None:
    """Make a file of this version read as the current format, without writing to it."""
    _add_functions(connection)
    for statement in READING_VIEWS.get(version, ()):
        connection.execute(statement)


def migrate(connection: sqlite3.Connection) -> None:
    """Call inside a write transaction, so that a failed step leaves the file as it was."""
    version = version_of(connection)
    _add_functions(connection)
    for number, statements in enumerate(MIGRATIONS[version:], version + 1):
        for statement in statements:
            connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {number}")
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
