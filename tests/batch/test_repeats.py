"""A row that a shortcut answers comes out exactly as it does from a whole run."""

import csv
import os
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pinjoint_tui.batch import repeats
from pinjoint_tui.batch.output import towards
from pinjoint_tui.batch.tally import Tally
from pinjoint_tui.calculators import CALCULATORS
from tests.joints import JOINTS, attempt

ROWS = int(os.environ.get("PINJOINT_TEST_ROWS", "12"))


@pytest.fixture
def both_ways(cli, monkeypatch):
    """Runs a table with no shortcuts and then with them, and gives how many rows took one."""

    def run(*arguments):
        monkeypatch.setattr(repeats, "WORTH_REPEATING", 0)
        whole = cli("batch", *arguments, "--strict")
        counted, add_repeats = [], Tally.add_repeats

        def counting(tally, run, passes, failures):
            counted.append(passes + failures)
            add_repeats(tally, run, passes, failures)

        with monkeypatch.context() as patch:
            patch.setattr(repeats, "WORTH_REPEATING", 1)
            patch.setattr(Tally, "add_repeats", counting)
            assert cli("batch", *arguments, "--strict") == whole
        assert "has a fault" not in whole[2]
        return sum(counted)

    return run


def table_near(name, typed, chance):
    """Writes rows in which the load and some other numbers vary, and gives the other inputs."""
    given = attempt(name, typed).given
    fields = [CALCULATORS[name].by_name[key] for key in typed]
    numbers = [f for f in fields if not (f.choices or f.kind.whole) and f.symbol in given]
    varying = [f for f in numbers if f.is_load or chance.random() < 0.25] or numbers[:1]
    with Path("cases.csv").open("w", newline="") as file:
        write = csv.writer(file).writerow
        write(["Case", *(field.name for field in varying)])
        for row in range(ROWS):
            spread = chance.choice([1.02, 1.1, 1.6])
            factors = [(4 if f.is_load else spread) ** chance.uniform(-1, 1) for f in varying]
            values = [f.unit("metric").from_internal(given[f.symbol]) for f in varying]
            write([f"c{row}", *(f"{v * k:.4f}" for v, k in zip(values, factors, strict=True))])
    return [f"{f.name}={typed[f.name]}" for f in fields if f not in varying]


@pytest.mark.parametrize("name", CALCULATORS)
def test_joints_that_reach_every_line(both_ways, name):
    chance, quick = random.Random(os.environ.get("PINJOINT_TEST_SEED", "1")), 0
    for calculator, typed in JOINTS:
        typed = {key: value for key, value in typed.items() if value is not None}
        if calculator == name and typed.get("bending_model") != "contact" and attempt(name, typed):
            quick += both_ways(name, "cases.csv", *table_near(name, typed, chance))
    # These two find their maximum load by trial, which is never repeated.
    assert quick > 0 or name in ("en1993", "compare")


def test_an_untidy_table(both_ways):
    chance = random.Random(2)
    lines = ["Case,Load [kN],diameter,pin_material,gap,shock_factor,Note"]
    for row in range(400):
        cells = [
            f"c{row}",
            chance.choice(["0.01", "12.345", "30 kN", "x", *["40", "75.5", "120"] * 5]),
            chance.choice(["M30", "1 1/4 in", "200", *["30", "45"] * 5]),
            chance.choice(["S355", "42CrMo4", "mild steel"]),
            chance.choice(["0", "1", "2.5"]),
            chance.choice(["", "1.5", "0.8"]),
            chance.choice(["", "=1+1", '"a, b"', "50%", "{x}"]),
        ]
        lines.append(",".join(cells))
    lines[200] = "\nLoad [kN],diameter,pin_material,gap,shock_factor,Case"
    lines[201:] = [line.partition(",")[2] for line in lines[201:]]
    Path("cases.csv").write_text("\n".join(lines))
    joint = ["eye_thickness=25", "fork_thickness=15", "plate_material=S355"]
    assert both_ways("clevis", "cases.csv", *joint) > 100
    assert both_ways("clevis", "cases.csv", "--example", "--partial") > 10


@given(st.floats(1e-9, 1e12) | st.sampled_from([0.0, 20.0, 1000.0, 0.1 + 0.2, 999.9999999999]))
def test_a_capacity_is_rounded_down_and_a_needed_size_up_at_the_ninth_figure(value):
    low, high = (float(towards(value, leaning)) for leaning in (-1, 1))
    assert value * (1 - 1e-8) <= low <= value * (1 + 2e-13)
    assert value * (1 - 2e-13) <= high <= value * (1 + 1e-8)
    if value == float(f"{value:.9g}"):
        assert low == value == high
