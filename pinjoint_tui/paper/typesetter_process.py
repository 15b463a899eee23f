"""Running the typesetter in a child process, and explaining why it failed.

The process is separate so that a workbench that is open all day does not keep Typst's memory.
"""

import json
import os
import signal
import subprocess
import sys
from typing import Any

from pinjoint_tui.errors import PinjointError

_TYPESETTER = "pinjoint_tui.paper.typesetter"
# How Rust, Python, the dynamic loader and the C library each report a lack of memory.
_OUT_OF_MEMORY = (
    "memory allocation of",
    "memoryerror",
    "failed to map segment",
    "cannot allocate memory",
    "out of memory",
)
_NO_THREADS = "threadpoolbuilderror"
_USE_LESS_MEMORY = "Export fewer calculations at a time, or write HTML, which needs less memory."


def run_typesetter(pack: dict[str, Any], characters: list[str]) -> tuple[bytes, set[str]]:
    """Typeset a pack's data. Return the PDF, and those of `characters` that no font can print.

    Raises PinjointError if the process cannot be started or does not succeed.
    """
    request = json.dumps({"pack": pack, "characters": characters}).encode()
    command = [sys.executable, "-P", "-m", _TYPESETTER, str(os.getpid())]
    # Printing a backtrace needs memory, so it can hang a process that has run out of it.
    environment = os.environ | {"RUST_BACKTRACE": "0"}
    try:
        done = subprocess.run(
            command, input=request, capture_output=True, env=environment, check=False
        )
    except OSError as error:
        raise PinjointError(
            f"The PDF typesetter could not be started: {error}. Write HTML instead."
        ) from error
    if done.returncode:
        raise PinjointError(_explain(done.returncode, done.stderr.decode(errors="replace")))
    missing, _, document = done.stdout.partition(b"\n")
    return document, set(json.loads(missing))


def _explain(status: int, errors: str) -> str:
    """Return the cause of the typesetter's failure, and what the user can do about it."""
    if any(words in errors.casefold() for words in _OUT_OF_MEMORY):
        return f"There is not enough memory to typeset the PDF. {_USE_LESS_MEMORY}"
    if _NO_THREADS in errors.casefold():
        return (
            "The PDF typesetter could not start, because there is not enough memory or too many "
            "processes are running. Close other programs, or write HTML instead."
        )
    if status == -signal.SIGKILL:
        return (
            "The PDF typesetter was killed, probably because there is not enough memory. "
            f"{_USE_LESS_MEMORY}"
        )
    # Rust follows the cause with notes for programmers.
    lines = [line for line in errors.splitlines() if line.strip() and not line.startswith("note:")]
    if lines:
        cause = lines[-1].strip().rstrip(".")
    elif status < 0:
        cause = f"it was stopped by signal {-status} ({signal.strsignal(-status)})"
    else:
        cause = f"it ended with status {status}"
    return f"The PDF typesetter failed: {cause}. Try again, or write HTML instead."
