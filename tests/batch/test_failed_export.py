"""An xlsx export that fails or is interrupted says why, and leaves nothing behind."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """
import resource, signal, sys, tempfile, zipfile
from xlsxwriter.worksheet import Worksheet
from pinjoint_tui.cli import main

signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)

def signal_after(owner, method, number):
    original = getattr(owner, method)
    def interrupted(*arguments):
        original(*arguments)
        signal.raise_signal(number)
    setattr(owner, method, interrupted)
"""
STAGES = {"rows": "Worksheet, 'write_number'", "archive": "zipfile.ZipFile, 'write'"}


@pytest.fixture
def export(tmp_path, monkeypatch):
    """Run an export after some code that makes it fail. Return its status and last message."""
    scratch, folder = tmp_path / "scratch", tmp_path / "out"
    scratch.mkdir()
    folder.mkdir()
    (folder / "old.xlsx").write_text("old")
    monkeypatch.setenv("TMPDIR", str(scratch))

    def run(setup, rows=3):
        Path("cases.csv").write_text("load\n" + "1000\n" * rows)
        # Development mode reports files that are left open, or that fail when they are closed.
        python = [sys.executable, "-B", "-X", "dev", "-c", f"{PROGRAM}\n{setup}\nmain()"]
        arguments = ["batch", "clevis", "cases.csv", "--example", "-o", "out/old.xlsx"]
        done = subprocess.run([*python, *arguments], capture_output=True, text=True)
        assert "Traceback" not in done.stderr
        assert "ResourceWarning" not in done.stderr
        assert list(scratch.iterdir()) == []
        assert {path.name: path.read_text() for path in folder.iterdir()} == {"old.xlsx": "old"}
        return done.returncode, done.stderr.splitlines()[-1]

    return run


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_scratch_files(export, stage, number):
    status, _ = export(f"signal_after({STAGES[stage]}, {number})")
    assert status == -number


@pytest.mark.parametrize("stage", STAGES)
def test_ctrl_c_prints_no_traceback(export, stage):
    assert export(f"signal_after({STAGES[stage]}, signal.SIGINT)") == (2, "Interrupted.")


def test_an_interrupted_workbook_is_not_compressed_first(export):
    setup = f"signal_after({STAGES['rows']}, signal.SIGINT)\nzipfile.ZipFile.write = sys.exit"
    assert export(setup) == (2, "Interrupted.")


@pytest.mark.parametrize("rows", [3, 500], ids=["while completing", "while writing rows"])
def test_a_full_temporary_folder_is_named(export, tmp_path, rows):
    status, message = export("resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))", rows)
    assert status == 2
    assert f"temporary files cannot be written in {tmp_path / 'scratch'}: File too large" in message
    assert "TMPDIR" in message


def test_a_missing_temporary_folder_is_named(export):
    status, message = export("tempfile.tempdir = 'gone'")
    assert status == 2
    assert "temporary files cannot be written in gone: No such file" in message


def test_a_full_output_disk_is_not_blamed_on_the_temporary_folder(export):
    setup = """
import os
from pinjoint_tui import saving
saving._open_nameless = lambda folder, mode: os.open("/dev/full", os.O_RDWR)
"""
    message = "Error: out/old.xlsx cannot be written: No space left on device."
    assert export(setup) == (2, message)


def test_results_too_large_for_the_format_are_refused(export):
    message = "Error: The results are too large for a workbook. Write CSV instead."
    assert export("zipfile.ZIP64_LIMIT = 1000") == (2, message)
