"""Printing: in colour on a terminal, plain in a pipe, and in ASCII where that is asked for."""

import io
import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pinjoint_tui.display.charset import printable, to_ascii, wants_ascii
from pinjoint_tui.display.page import Page, Row, plain
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.saving import Writable, replacing
from pinjoint_tui.units.kinds import System

FAILED, ERROR = 1, 2  # exit statuses
_COLOURS = {"pass": "green", "fail": "red", "warn": "yellow", "unchecked": "yellow"}
_COLOURS |= {"heading": "cyan", "accent": "cyan"}


class ReaderGoneError(Exception):
    """The pipe's other end has closed, as `head` does."""


class _StandardOutput:
    def __init__(self) -> None:
        self._ascii = wants_ascii()

    def write(self, text: str) -> None:
        sys.stdout.write(to_ascii(text) if self._ascii else text)


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


@contextmanager
def destination(path: Path | None = None, *, private: bool = False) -> Iterator[Writable]:
    if path and str(path) != "-":
        with replacing(path, private=private) as file:
            yield file
        return
    try:
        yield _StandardOutput()
        sys.stdout.flush()
    except OSError as error:
        # Or Python would try the flush again on its way out, and report it.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise ReaderGoneError from None
        raise PinjointError(f"The output cannot be written: {error.strerror}.") from None


def page_for(system: System) -> Page:
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 80
    return Page(max(40, min(width, 100) - 1), system, wants_ascii())


def _styled(text: str, role: str) -> str:
    if not role:
        return text
    import click  # kept off the way to the workbench

    bold = role.startswith("strong") or role in ("heading", "value")
    colour = _COLOURS.get(role.removeprefix("strong-"))
    return click.style(text, fg=colour, bold=bold or None, dim=role in ("dim", "line") or None)


def print_rows(rows: Iterable[Row]) -> None:
    environ = os.environ
    if sys.stdout.isatty() and not environ.get("NO_COLOR") and environ.get("TERM") != "dumb":
        rows = ([(_styled(text, role), role) for text, role in row] for row in rows)
    with destination() as out:
        out.write(plain(rows))


def print_json(document: object) -> None:
    with destination() as out:
        out.write(json.dumps(document, indent=2, allow_nan=False) + "\n")


def say(text: str) -> None:
    print_rows([[(printable(text), "")]])


def complain(*lines: str) -> None:
    with suppress(OSError):
        for line in lines:
            print(printable(line, wants_ascii()), file=sys.stderr)
