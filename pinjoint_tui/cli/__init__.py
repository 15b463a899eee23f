"""The command line. Only the commands that open the workbench import Textual."""

import gc
import os
import sys
from typing import NoReturn

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.cli.output import ERROR, ReaderGoneError, complain, prepare_streams
from pinjoint_tui.cli.workbench import start
from pinjoint_tui.errors import PinjointError
from pinjoint_tui.units import lean_pint

_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # Python's 700 slows imports and searches


def _dispatch(arguments: list[str]) -> int:
    """The two usual ways to open the workbench need no parsing, and so do not wait for click."""
    match arguments:
        case []:
            return start()
        case ["open", name] if name in CALCULATORS:
            return start(name)
    from pinjoint_tui.cli.commands import run_command

    return run_command(arguments)


def run(arguments: list[str]) -> int:
    try:
        return _dispatch(arguments)
    except PinjointError as error:
        complain(f"Error: {error}")
    except KeyboardInterrupt:
        complain("Interrupted.")
    except ReaderGoneError:
        pass
    except Exception as error:
        # Python's own status for a crash is 1, which a script would take for a failed check.
        if os.environ.get("PINJOINT_DEBUG"):
            raise
        complain(f"Error: pinjoint has a fault: {error!r}. Set PINJOINT_DEBUG=1 for the details.")
    return ERROR


def main() -> NoReturn:
    prepare_streams()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    lean_pint.is_wanted = True
    # The contact model's matrices are tiny, and numpy would start a thread for every core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.exit(run(sys.argv[1:]))
