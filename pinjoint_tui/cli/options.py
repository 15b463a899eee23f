"""Arguments that the commands share."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TypeVar

import click

from pinjoint_tui.decoding import mended
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.units.kinds import SYSTEMS, System

Command = TypeVar("Command", bound=Callable[..., object])


def _keep_units(context: click.Context, _: click.Parameter, value: str | None) -> None:
    if value:
        context.meta["units"] = value


units_option = click.option(
    "--units",
    type=click.Choice(SYSTEMS, case_sensitive=False),
    expose_value=False,
    is_eager=True,
    callback=_keep_units,
    help="What is shown, and what a bare number means.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
working_option = click.option("--working", is_flag=True, help="Show every step, and the notes.")
example_option = click.option(
    "--example", is_flag=True, help="Take the inputs that are not given from the example."
)
strict_option = click.option(
    "--strict", is_flag=True, help="Exit 1 unless every check that was asked for ran and passed."
)
partial_option = click.option(
    "--partial", is_flag=True, help="Accept missing inputs. The verdict is then never a pass."
)
target_option = click.option(
    "--target", default="1", metavar="RATIO", help="The utilization to aim for."
)
output_option = click.option(
    "-o", "--output", type=click.Path(path_type=Path, readable=False), help="Write to this file."
)
pairs_argument = click.argument("pairs", nargs=-1, metavar="[NAME=VALUE]...")


def label_options(command: Command) -> Command:
    for label in ("note", "job", "name"):
        command = click.option(
            f"--{label}",
            callback=lambda _context, _option, text: text and mended(text),
            help=f"The entry's {label}.",
        )(command)
    return command


def chosen_units() -> System | None:
    system: System | None = click.get_current_context().meta.get("units")
    return system


def units() -> System:
    return chosen_units() or "metric"


def input_name(typed: str) -> str:
    return typed.strip().casefold().replace("-", "_")


def read_pairs(calculator: Calculator, pairs: Sequence[str]) -> dict[str, str]:
    given: dict[str, str] = {}
    for pair in map(mended, pairs):
        name, equals, text = pair.partition("=")
        if not equals:
            last = next(reversed(given), "")
            joined = f'{last}="{given[last]} {pair}"' if last else 'load="10 kN"'
            raise PinjointError(
                f"'{pair}' is not name=value. Put quotes round a value with a space: {joined}."
            )
        name = calculator.input(input_name(name)).name
        if name in given:
            raise InputError(name, "is given twice. Give it once.")
        given[name] = text
    return given


@contextmanager
def input_file(name: str, most: float = math.inf) -> Iterator[IO[bytes]]:
    """A file that can be read more than once. "-" is standard input, read to just past `most`."""
    import tempfile

    try:
        file = sys.stdin.buffer if name == "-" else open(name, "rb")  # noqa: SIM115
    except OSError as error:
        raise PinjointError(f"{name} cannot be read: {error.strerror}.") from None
    with file:
        if name != "-" and file.seekable():
            yield file
            return
        with tempfile.TemporaryFile() as copy:
            while copy.tell() <= most and (chunk := file.read(1 << 20)):
                copy.write(chunk)
            copy.seek(0)
            yield copy
