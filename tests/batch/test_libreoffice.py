"""Workbooks that LibreOffice has saved. saved/make.py shows what is in each."""

import csv
import io
import json
from pathlib import Path

import openpyxl
import pytest

from tests.batch.shear import PIN

pytestmark = pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
LOOKS = {"Part": "00017", "Duty": "35%", "Drawing": "123-456", "Cost": "$12.5"}


def saved(name, kind):
    return Path(__file__).with_name("saved").joinpath(f"{name}.{kind}").read_bytes()


def test_titles_settings_formulas_formats_and_a_total(batch, kind):
    status, felt, errors = batch(saved("laid-out", kind))
    assert (status, felt) == (1, [120, 12])
    assert "total of the rows above it: line 7" in errors


def test_passed_through_cells_keep_their_look(batch, cli, kind):
    batch(saved("laid-out", kind), "-o", "out.xlsx")
    first, second = csv.DictReader(io.StringIO(cli("batch", *PIN)[1]))
    assert {name: first[name] for name in LOOKS} == LOOKS
    assert [second[name] for name in LOOKS] == ["00204", "12.5%", "000-007", "$1200"]
    columns = json.loads(cli("batch", *PIN, "--json")[1].splitlines()[0])["columns"]
    assert columns == {"Case": "Lift"} | LOOKS | {"Cost": 12.5}
    sheet = openpyxl.load_workbook("out.xlsx").active
    cells = [(sheet[name].value, sheet[name].number_format) for name in ("C2", "F2", "G2")]
    assert cells == [(17, "00000"), (0.35, "0%"), ("123-456", "General")]


def test_a_format_that_scales_the_number_is_refused(batch, kind):
    status, felt, errors = batch(saved("scaled", kind))
    assert (status, felt) == (2, ["error"])
    assert "holds 12500, but its number format shows it as 12.5" in errors


def test_formulas_that_gave_empty_text_are_blank(batch, kind):
    assert batch(saved("empty-results", kind))[:2] == (0, [12])


def test_a_workbook_that_was_saved_but_never_calculated_is_doubted(batch, kind):
    status, felt, errors = batch(saved("never-calculated", kind))
    assert (status, felt) == (2, ["error"])
    assert "Ctrl+Shift+F9" in errors
