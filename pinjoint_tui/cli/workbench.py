"""Opening the workbench from the command line."""

import os
import sys

from pinjoint_tui.cli.output import ERROR, complain
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.units.kinds import System


def start(
    calculator: str | None = None, inputs: dict[str, str] | None = None, units: System | None = None
) -> int:
    streams = (sys.stdin, sys.stdout, sys.stderr)
    if not all(stream and stream.isatty() for stream in streams) or os.getenv("TERM") == "dumb":
        raise PinjointError(
            "The workbench needs a terminal (over SSH, use ssh -t). "
            "Without one, use 'pinjoint calc', as in: pinjoint calc clevis --example"
        )
    from pinjoint_tui.tui.launch import launch

    problems = launch(calculator, inputs or {}, units)
    for problem in problems:
        complain(problem)
    return ERROR if problems else 0
