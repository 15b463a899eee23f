"""The history as JSON Lines, out and in."""

import io
import json
from collections.abc import Iterator, Sequence
from typing import IO, NoReturn

from pinjoint_tui.decoding import marked_encoding
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history.entry import Entry
from pinjoint_tui.history.rows import columns_of
from pinjoint_tui.history.store import History


def export_lines(history: History, numbers: Sequence[int] | None = None) -> Iterator[str]:
    """Every entry, or those with these numbers."""
    history.must_exist()
    for entry in history.entries() if numbers is None else history.get_many(numbers):
        yield json.dumps(entry.to_json(whole=True)) + "\n"
    history.must_exist()  # had it gone meanwhile, the entries would only have ended early


def import_lines(history: History, file: IO[bytes], name: str) -> tuple[int, int]:
    """A file with a bad line changes nothing."""
    encoding = marked_encoding(file.read(512)) or "utf-8"
    return history.merge(_entries(io.TextIOWrapper(file, encoding), name))


def _entries(text: IO[str], name: str) -> Iterator[Entry]:
    text.seek(0)
    try:
        for number, line in enumerate(text, 1):
            if line.strip():
                yield _entry(line, f"{name}, line {number}")
    except UnicodeError:
        raise PinjointError(f"{name} is not UTF-8 text. Nothing was imported.") from None
    except OSError as error:
        raise PinjointError(
            f"{name} cannot be read: {error.strerror}. Nothing was imported."
        ) from None


def _entry(line: str, where: str) -> Entry:
    try:
        document = json.loads(line, parse_constant=_refuse)
        if not isinstance(document, dict):
            raise TypeError("it is not a JSON object")
        entry = Entry.from_json(document)
        columns_of(entry)  # here, where a refusal can name the line
        return entry
    except json.JSONDecodeError as error:
        cause = f"it is not JSON ({error.msg}, column {error.colno})"
    except KeyError as error:
        cause = f"{error} is missing"
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError) as error:
        cause = str(error).rstrip(".")
    raise PinjointError(
        f"{where} is not an entry: {cause}. Nothing was imported. "
        "Use a file from 'pinjoint history export'."
    )


def _refuse(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not a number")
