"""One pin for the tests of tables.

An 18 mm pin in double shear at 120 MPa over 2 carries 30.536 kN, and every ratio is a load over
that.
"""

import csv
import io
from pathlib import Path

import pytest

CARRIES = 2 * 3.14159265 / 4 * 18**2 * 60 / 1000
PIN = ["shear-pin", "cases", "shear_planes=2", "allowable_shear=120"]
HEAD = "Case,Load [kN],diameter\n"


@pytest.fixture(name="batch")
def shear_batch(cli):
    """Gives the status, each row's load in kN as the 18 mm pin felt it, and standard error."""

    def run(content, *arguments):
        if content is not None:
            Path("cases").write_bytes(content if isinstance(content, bytes) else content.encode())
        status, out, errors = cli("batch", *PIN, *arguments)
        rows = csv.DictReader(io.StringIO(out))
        felt = [
            round(float(r["utilization"]) * CARRIES, 3) if r["utilization"] else r["verdict"]
            for r in rows
        ]
        return status, felt, errors

    return run
