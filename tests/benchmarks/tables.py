"""`batch` beside a hand-written script, and beside the same four checks on pint quantities."""

import csv
import os
import random
import resource
import subprocess
import sys
import time
from math import isclose, pi
from pathlib import Path
from statistics import median

import pint
import xlsxwriter

from tests.benchmarks.measure import Measure, by_turns

HEADINGS = (
    "Case,Load [kN],diameter,eye_thickness,fork_thickness,span,"
    "allowable_shear,allowable_bearing,allowable_bending"
)
# The program reports its own peak, since a child's getrusage starts from its parent's.
WITH_PEAK = (
    "import re, sys; from pinjoint_tui.cli import main; sys.exit = lambda status: None; main(); "
    "print(re.search(r'VmHWM:\\s+(\\d+)', open('/proc/self/status').read())[1])"
)


def rows(count):
    pick = random.Random(1).uniform
    spans = [(1, 40), (12, 40), (8, 12), (5, 10), (22, 40), (100, 200), (150, 300), (200, 400)]
    return [[round(pick(*span), 2) for span in spans] for _ in range(count)]


def table(count):
    path = Path(os.environ["XDG_DATA_HOME"], f"{count}.csv")
    lines = [f"case {n},{','.join(map(str, row))}" for n, row in enumerate(rows(count))]
    path.write_text("\n".join([HEADINGS, *lines]))
    return path, count


def with_notes(count):
    path = Path(os.environ["XDG_DATA_HOME"], f"notes-{count}.csv")
    notes = "".join(f"Note: run {number} was not used\n" for number in range(count))
    path.write_text(f"{table(10)[0].read_text()}\n\n{notes}")
    return path, 10


def workbook(count):
    """With a note in the sheet's very last cell."""
    path = Path(os.environ["XDG_DATA_HOME"], f"{count}.xlsx")
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS.split(","))
        for number, row in enumerate(rows(count), 1):
            sheet.write_row(number, 0, [f"case {number}", *row])
        sheet.write("XFD1048576", "end")
    return path, count


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def batch(path, count, ending="out"):
    """Rows a second for the whole command, start-up and writing included, and its peak in MB."""
    command = [sys.executable, "-c", WITH_PEAK, "batch", "clevis", path, "-o", f"{path}.{ending}"]
    began = time.perf_counter()
    done = subprocess.run(command, check=True, capture_output=True, text=True, preexec_fn=capped)
    assert f"{count:,} rows" in done.stderr
    return count / (time.perf_counter() - began), int(done.stdout) / 1000


def on_quantities(quantity, cases):
    began = time.perf_counter()
    for load, *numbers in cases:
        force = quantity(load, "kN")
        d, eye, fork, span = (quantity(number, "mm") for number in numbers[:4])
        shear, bearing, bending = (quantity(number, "MPa") / 2 for number in numbers[4:])
        stresses = [
            (force / (2 * pi * d**2 / 4), shear),
            (force * span / 4 / (pi * d**3 / 32), bending),
            (force / (d * eye), bearing),
            (force / (2 * d * fork), bearing),
        ]
        max((stress.to("MPa") / limit).m_as("") for stress, limit in stresses)
    return len(cases) / (time.perf_counter() - began)


def by_hand(path, count):
    began = time.perf_counter()
    script = Path(__file__).with_name("by_hand.py")
    subprocess.run([sys.executable, script, path, f"{path}.hand"], check=True)
    return count / (time.perf_counter() - began)


def same_columns(ours, theirs):
    """So that the baseline cannot do less than we do. It gives no warnings and no errors."""
    with open(ours) as first, open(theirs) as second:
        for left, right in zip(csv.reader(first), csv.reader(second), strict=True):
            for a, b in zip(left[:-2], right[:-2], strict=True):
                assert a == b or isclose(float(a), float(b), rel_tol=1e-8), (left, right)


def run():
    small, large, quantity = table(10_000), table(100_000), pint.UnitRegistry().Quantity
    ours, hand, theirs = by_turns(
        9,
        lambda: batch(*large),
        lambda: by_hand(*large),
        lambda: on_quantities(quantity, rows(1000)),
    )
    same_columns(f"{large[0]}.out", f"{large[0]}.hand")
    rate, baseline = median(rate for rate, _ in ours), median(hand)
    rates = (f"{rate:,.0f} rows/s", f"{baseline:,.0f} rows/s")
    yield Measure("`batch` against a script on floats, in time", *rates, baseline / rate, 1.5)
    baseline = median(theirs)
    rates = (f"{rate:,.0f} rows/s", f"{baseline:,.0f} rows/s")
    yield Measure("`batch` against pint quantities", *rates, rate / baseline, 5, at_least=True)
    more, less = ours[0][1], batch(*small)[1]
    sizes = (f"{more:.0f} MB", f"{less:.0f} MB")
    yield Measure("`batch` memory, 100,000 rows against 10,000", *sizes, more / less, 1.1)
    more, less = (batch(*with_notes(count))[1] for count in (900_000, 10_000))
    sizes = (f"{more:.0f} MB", f"{less:.0f} MB")
    yield Measure("`batch` memory, 900,000 skipped rows against 10,000", *sizes, more / less, 1.2)
    more, less = (batch(*workbook(count), "xlsx") for count in (100_000, 10_000))
    name = "xlsx in and out, 100,000 rows against 10,000"
    rates = (f"{more[0]:,.0f} rows/s", f"{less[0]:,.0f} rows/s")
    yield Measure(f"{name}: time a row", *rates, less[0] / more[0], 1.2)
    yield Measure(
        "The same: memory", f"{more[1]:.0f} MB", f"{less[1]:.0f} MB", more[1] / less[1], 2
    )
