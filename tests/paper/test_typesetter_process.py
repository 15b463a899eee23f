"""The typesetter ends with its parent, and its failures are explained."""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from pinjoint_tui.errors import PinjointError
from pinjoint_tui.paper.sheets import pdf
from tests.samples import entry
from tests.terminal import PATIENCE, PINJOINT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="These use features of Linux.")


@pytest.fixture
def fake_typst(tmp_path, monkeypatch):
    """Replace the typst package, in child processes only, with the given code."""

    def install(code):
        folder = tmp_path / "packages"
        folder.mkdir()
        (folder / "typst.py").write_text(f"import os, signal, sys\n{code}")
        monkeypatch.setenv("PYTHONPATH", str(folder))

    return install


def failure():
    with pytest.raises(PinjointError) as raised:
        pdf([entry()])
    return str(raised.value)


def test_typst_running_out_of_memory_is_explained(history, cli, tmp_path, monkeypatch):
    limited = tmp_path / "limited-python"
    limited.write_text(f'#!/bin/sh\nulimit -v 180000\nexec "{sys.executable}" "$@"\n')
    limited.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(limited))
    history.save(entry("joint"))
    Path("pack.pdf").write_text("old")
    status, _, error = cli("report", *[1] * 10, "-o", "pack.pdf")
    assert (status, Path("pack.pdf").read_text()) == (2, "old")
    assert "not enough memory" in error
    assert "write HTML" in error


@pytest.mark.parametrize(
    "code",
    [
        r"os.write(2, b'memory allocation of 8 bytes failed\nnote: RUST_BACKTRACE=1'); os._exit(1)",
        "raise MemoryError",
        "raise ImportError('_typst.abi3.so: failed to map segment from shared object')",
        "raise RuntimeError('ThreadPoolBuildError { kind: IOError }')",
        "signal.raise_signal(signal.SIGKILL)",
    ],
)
def test_every_sign_of_too_little_memory_is_explained(fake_typst, code):
    fake_typst(code)
    assert "not enough memory" in failure()


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (r"sys.exit('bad font\nnote: run with RUST_BACKTRACE=1')", "bad font"),
        ("signal.raise_signal(signal.SIGTERM)", "it was stopped by signal 15 (Terminated)"),
        ("os._exit(3)", "it ended with status 3"),
    ],
)
def test_other_failures_are_not_blamed_on_memory(fake_typst, code, cause):
    fake_typst(code)
    assert failure() == f"The PDF typesetter failed: {cause}. Try again, or write HTML instead."


# Each of these announces its process ID, and then waits at one stage of the typesetter's life.
NEVER_FINISHES = """
def Fonts(**options):
    with open("started", "w") as pipe:
        pipe.write(str(os.getpid()))
    signal.pause()
"""
STARTS_LATE = """
import time
parent = os.getppid()
with open("started", "w") as pipe:
    pipe.write(str(os.getpid()))
while os.getppid() == parent:
    time.sleep(0.01)
def Fonts(**options):
    signal.pause()
"""


def use_default_signals():
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@pytest.mark.parametrize("code", [NEVER_FINISHES, STARTS_LATE], ids=["working", "starting"])
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL, signal.SIGHUP, signal.SIGINT])
def test_the_typesetter_ends_with_the_report(history, fake_typst, code, number):
    history.save(entry())
    fake_typst(code)
    os.mkfifo("started")
    command = [*PINJOINT, "report", "1", "-o", "sheet.pdf"]
    with (
        open(os.open("started", os.O_RDONLY | os.O_NONBLOCK)) as started,
        subprocess.Popen(command, preexec_fn=use_default_signals) as report,
    ):
        assert select.select([started], [], [], PATIENCE)[0]
        typesetter = os.pidfd_open(int(started.read()))
        report.send_signal(number)
    try:
        assert select.select([typesetter], [], [], PATIENCE)[0], "The typesetter is still running."
    finally:
        with suppress(ProcessLookupError):
            signal.pidfd_send_signal(typesetter, signal.SIGKILL)
        os.close(typesetter)
    assert not Path("sheet.pdf").exists()
