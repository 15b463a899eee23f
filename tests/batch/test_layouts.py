"""Tables as engineers lay them out."""

import csv
import io
import json
import subprocess
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.batch.shear import CARRIES, HEAD, PIN
from tests.terminal import PINJOINT


def book(rows, merged=(), formats=None, hidden=()):
    made, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        made.active.append(row)
    for cells in merged:
        made.active.merge_cells(cells)
    for cell, code in (formats or {}).items():
        made.active[cell].number_format = code
    for line in hidden:
        made.active.row_dimensions[line].hidden = True
    made.save(content)
    return content.getvalue()


ONE_CASE = {
    "unit next door": "Case,Load,Unit,diameter\na,120,kN,18",
    "unit under no heading": "Case,Load,,diameter,\na,120,kN,1.8,cm",
    "unit past the headings": "Case,diameter,Load\na,18,120,kN",
    "unit at the far end": "Load,diameter,Case,Units\n120,18,a,kN",
    "unit in the first column": "Unit,Load,diameter\nkN,120,18",
    "components": "Case,Fx [kN],Fy [kN],Fz [kN],diameter\na,-72,0,96,18",
    "components by other names": "Force (X) [kN],RF3 [N],diameter\n72,-96000,18",
    "components under one word": "Case,Force,Force,diameter\n,X,Y,\n,kN,kN,mm\na,72,96,18",
    "components under a spanning word": "Node,Force [kN],,,diameter\n,X,Y,Z,\n1,72,0,96,18",
    "components under one unit": "Node,Reactions [kN],,diameter\nNo.,PX,PZ,\n1,72,96,18",
    "components with a unit column": "Rx,Ry,Unit,diameter\n72,96,kN,18",
    "components and their resultant": "Fh [kN],Fv [kN],Resultant [kN],diameter\n72,96,120,18",
    "a load and its components": "Fx [kN],Fy [kN],Load [kN],diameter\n72,96,120,18",
    "units above": ",kN,cm\nCase,Load,Diameter\na,120,1.8",
    "unit in a title above": ",Loads (kN),\nCase,Load,Diameter\na,120,18",
    "symbols, then units": "Case,Load,diameter\n,P,d\n-,[kN],in mm\na,120,18",
    "dashes for units": "Case,Load [kN],diameter\n,-,-\na,120,18",
    "a word among the units": "Load,diameter,series\nkN,mm,name\n120,18,iso-2341",
    "headings on two rows": "Case,Shock,Pin,\n,factor,Load [kN],Diameter\na,2,60,18",
    "symbols": "Case,F (kN),d/mm\na,120,18",
    "everyday words": "Case,Force kN,Pin dia.,FoS\na,60,18,4",
    "a diameter sign": "Case,Load in kN,Ø [mm]\na,120,18",
    "a remark and a unit": "Case,Load (ULS) [kN],Diameter\na,120,18",
    "a pound mark": "Case,Load #,Diameter\na,26977.07,18",
    "an inch mark": 'Case\tLoad [kN]\tDiameter "\na\t120\t0.70866142',
    "a name beats a symbol": "F,load [kN],d,diameter\n1,120,99,18",
    "inputs above": "Safety factor,4\nShock factor,K,3\n\nCase,Load [kN],diameter\na,20,18",
    "inputs above, in one cell": "Job 4411\nPin dia: 1.8 cm\nSF = 4\nCase,Load [kN]\na,60",
    "inputs above, side by side": "diameter,1.8,cm,Shock factor,2\nCase,Load [kN]\na,60",
    "inputs above, as a table": "diameter,Shock factor\n18,2\n\nCase,Load [kN]\na,60",
    "one case down a column": "Load,kN,120\ndiameter,mm,18",
    "an index with no heading": ",Load [kN],diameter\n0,120,18",
    "a case that is called Total": "Case,Load [kN],diameter\nTotal,120,18",
    "a case named like an input": "Case,Load [kN],diameter\nShock,120,18",
    "a note of two lines": 'Load [kN],diameter,Note\n120,18,"see\nthe drawing"',
    "a title with a size in it": "20 tonne crane\n\nCase,Load,diameter\na,120000,18",
    "formats": book(
        [["Load", "diameter"], [120, 1.8]], formats={"A2": '0 "kN"', "B2": '"Ø"0.0" cm"'}
    ),
    "merged headings": book(
        [
            ["Case", "Shock factor", "Pin", None],
            [None, None, "Load [kN]", "Diameter"],
            ["a", 2, 60, 18],
        ],
        ["A1:A2", "B1:B2", "C1:D1"],
    ),
    "one heading over a number and its unit": book(
        [["Load", None, "diameter"], [120, "kN", 18]], ["A1:B1"]
    ),
    "a merged title": book(
        [["Load"], ["Case", "Load [kN]", "diameter"], ["a", 120, 18]], ["A1:C1"]
    ),
}


@pytest.mark.parametrize("kind", ONE_CASE)
def test_one_case_however_it_is_laid_out(batch, kind):
    assert batch(ONE_CASE[kind])[:2] == (1, [120])


TWO_CASES = {
    "headings again": (f"{HEAD}a,120,18\n{HEAD}b,12,18", ""),
    "wider headings": (f"{HEAD}a,120,18\n\ndiameter,Load,shock_factor\n18,6000,2", "on line 4"),
    "new inputs between": (f"{HEAD}a,120,18\n\nShock factor,2\n{HEAD}b,6,18", "shock_factor=2"),
    "across the page": ("Input,Unit,a,b\nLoad,kN,120,12\ndiameter,mm,18,18", "(column C)"),
    "a total": (f"{HEAD}a,120,18\nb,12,18\nTotal,132,", "total of the rows above it: line 4"),
    "subtotals": (f"{HEAD}a,120,18\nSubtotal,120,\nb,12,18\nSubtotal,12,\nTotal,132,", "line 6"),
    "notes": (f"{HEAD}Boom\na,120,18\nb,12,18\n\nChecked: JB", "line 6, 'Checked: JB'"),
    "a note under the loads": ("Load [kN],diameter\n120,18\n12,18\n\nFrom run 14", "From run 14"),
    "a blank under a value": ("Load [kN],diameter,Shock factor\n60,18,2\n12,18,", "blank in 1"),
    "merged down": (book([["Load [kN]", "diameter"], [120, 18], [12, None]], ["B2:B3"]), ""),
    "hidden": (book([["Load [kN]", "diameter"], [120, 18], [12, 18]], hidden=[2]), "same: line 2"),
}


@pytest.mark.parametrize("kind", TWO_CASES)
def test_no_case_is_lost_and_nothing_else_becomes_one(batch, kind):
    content, notice = TWO_CASES[kind]
    status, felt, errors = batch(content)
    assert (status, felt) == (1, [120, 12])
    assert notice in errors


@pytest.mark.parametrize(
    ("content", "cure"),
    [
        ("Load [kN],Bolt\n120,6", '--map "Bolt=diameter"'),
        ("Load [kN],Shank (mm)\n120,6", '--map "Shank (mm)=diameter"'),
        ("Load [kN],diameter,shock factr\n20,18,3", '--map "shock factr=shock_factor"'),
        ("Load [kN],diameter,K\n20,18,3", "looks like shock_factor"),
        ("Load (ULS),diameter\n120,18", "--map"),
        ("Load (x1000) [N],diameter\n120,18", "x1000"),
        ("Load %,diameter\n120,18", "Load %"),
        ("Load [kN],diameter\nN,mm\n120,18", "two units"),
        ("Load,diameter\ntons,mm\n120,18", "short, long or metric"),
        ("All loads in kN\n\nCase,Load,diameter\na,120,18", "speaks of kN"),
        ("Case,Load [kN],diameter\na,20,1\n\nSizes are in inches", "speaks of inches"),
        (f"{HEAD}a,20,18\n\nSafety factor,5", "not above the headings"),
        ("Load [kN],diameter,,Safety factor,5\n20,18", "not above the headings"),
        ("Load [kN],diameter,,,\n20,18,,Safety factor,5", "not above the headings"),
        (f"Overall safety,5\n{HEAD}a,20,18", "looks like safety_factor"),
        (f"Safety factor,5\nSF,2\n{HEAD}a,20,18", "on line 1 and line 2"),
        ("Case,Load [kN]\na,20\nSafety factor,5", "not above the headings"),
        (f"{HEAD}a,20,18\n\nSafety factor,5\n{HEAD}", "not above the headings"),
        ("Load (thousands) [lbf],diameter\n50,18", "scaled by 'thousands'"),
        ("Fx [kN],Fy [N],Fz,diameter\n72,96,1,18", "has no unit"),
        ("Load [kN],diameter,ULS [kN]\n20,18,90", "has a greater force"),
        ("Fx [kN],Fy [kN],Vertical [kN],diameter\n3,4,90,18", "has a greater force"),
        ("Load [kN],diameter,,Load [kN]\n20,18,,90", '--map "D="'),
        (f"{HEAD}a,20,18\n\nTest loads [t]\nb,20,18", "under the heading 'Load [kN]'"),
        ("Case,Load,diameter\nLift (kN),120,18", "speaks of kN"),
        ("Top Fx,Base Fy,diameter\n72,96,18", "both give load"),
        (f"Safety factor,5,6\n{HEAD}a,20,18", "several values"),
        (f"Shear planes,1\n{HEAD}a,20,18", "than the command does"),
        (f"No,Pull,Bore\n1,900,18\n\n{HEAD}a,20,18", "looks like a load case"),
        ('Load [kN]\tdiameter\tNote\n12\t18\t"\n300\t18\t"\n', "ditto"),
    ],
)
def test_what_could_bear_on_the_answer_and_cannot_be_used_is_refused(batch, content, cure):
    status, felt, errors = batch(content)
    assert (status, felt) == (2, [])
    assert cure in errors


@pytest.mark.parametrize(
    "content",
    [
        "Load,Unit,diameter\n120,kN,18\n12,,18",
        "Load,Unit,diameter\n120,kN,18\n12,kNs,18",
        "Load [kN],diameter\n120,18\nTBD,18",
        "Load [kN],diameter\n120,18\n500/120,18",
        "Load [kN],diameter\n120,18\n500/120 kN,18",
        "Load [kN],diameter\n120,18\n50 T,18",
        "Fx [kN],Fy [kN],diameter\n72,96,18\n12,,18",
        "Fx [kN],Fy [kN],diameter\n72,96,18\n0,0,18",
        book([["Load [kN]", "diameter"], [120, 18], [12, 18]], formats={"A3": '0 "kip"'}),
        book([["Load [kN]", "diameter"], [120, 18], ["=A2*2", "=B2"]]),
    ],
    ids=range(10),
)
def test_a_doubtful_row_is_refused(batch, content):
    assert batch(content)[:2] == (2, [120, "error"])


def test_standard_error_says_what_each_column_became(batch):
    errors = batch("Case,F (kN),Pin dia\na,12,18")[2]
    assert "Column 'F (kN)' is load [kN]." in errors
    assert "Column 'Pin dia' is diameter. A bare number is assumed to be in mm." in errors
    assert "next standard size" in batch("Load [kN]\n12")[2]


@pytest.mark.parametrize(
    "maps",
    [
        ["Rx (kN)=load", "Bolt=diameter [cm]", "K="],
        ["B=Fx", "K=Fy [N]", "C=diameter [cm]"],
        ["rx=Load", "C=diameter [cm]", "D="],
        ["B=load [kN]", "C=diameter (cm)", "K="],
    ],
)
def test_mapping_by_hand(batch, maps):
    flags = [f"--map={each}" for each in maps]
    assert batch("Node,Rx (kN),Bolt,K\n7,120,1.8,9", *flags)[:2] == (1, [120])


@pytest.mark.parametrize(
    ("flag", "cure"), [("Fy=load", "no column 'Fy'"), ("Case=lod", "load?"), ("Case", "=load")]
)
def test_a_bad_mapping(batch, flag, cure):
    status, _, errors = batch(f"{HEAD}a,1,18", "--map", flag)
    assert (status, cure in errors) == (2, True)


def test_signed_reactions(batch):
    loads = ["-1.2500E+01", "(12.5)", "12.5-", "0.125D+02", "1.25+1", "-12500 N", "0.0000E+00"]
    content = "Load [kN],diameter\n" + "".join(f"{load},18\n" for load in loads)
    status, felt, errors = batch(content)
    assert (status, felt, errors.count("add --magnitudes")) == (2, ["error"] * 7, 7)
    assert batch(content, "--magnitudes")[:2] == (0, [12.5] * 6 + ["unchecked"])
    assert batch(content, "--magnitudes", "--strict")[0] == 1


def test_its_own_output_can_be_run_again(batch, cli):
    batch("Case,Load [kN]\na,12", "-o", "first.csv")
    status, out, _ = cli("batch", "shear-pin", "first.csv", *PIN[2:])
    assert (status, next(csv.DictReader(io.StringIO(out)))["input_verdict"]) == (0, "pass")


def test_each_cell_comes_out_once_and_as_text(cli):
    Path("cases").write_bytes(b'Note,load,diameter,Note\n"a\r=1+1",9000,18,\x1b[31mred\n')
    out = cli("batch", *PIN)[1]
    assert (len(out.splitlines()), "\x1b" in out) == (2, False)
    columns = json.loads(cli("batch", *PIN, "--json")[1])["columns"]
    assert columns == {"Note": "a\r=1+1", "Note (2)": "\x1b[31mred"}


def test_a_workbook_out(batch):
    content = "Part,Load [kN],diameter,Qty\n007,120,18,4\n=1+1,12.5,3/4 in,\nbad,x,18,"
    assert batch(content, "-o", "out.xlsx")[0] == 2
    sheet = openpyxl.load_workbook("out.xlsx").active
    headings, failed, passed, refused = ([cell.value for cell in row] for row in sheet.rows)
    assert headings[:7] == ["row", "Part", "Load [kN]", "diameter", "Qty", "verdict", "utilization"]
    assert failed[:7] == [1, "007", 120, 18, 4, "fail", pytest.approx(120 / CARRIES)]
    assert passed[:4] == [2, "=1+1", 12.5, "3/4 in"]
    assert (sheet["B3"].data_type, refused[5], sheet.freeze_panes) == ("s", "error", "A2")
    assert [sheet.cell(row, 2).fill.fill_type for row in (2, 3, 4)] == ["solid", None, "solid"]


def test_a_unit_in_a_format_is_still_there_in_the_output(batch, cli):
    batch(ONE_CASE["formats"], "-o", "out.xlsx")
    batch(ONE_CASE["formats"], "-o", "out.csv")
    for name in ("out.xlsx", "out.csv"):
        found = json.loads(cli("batch", "shear-pin", name, *PIN[2:], "--json")[1])
        assert found["utilization"] == pytest.approx(120 / CARRIES)


@pytest.mark.parametrize(
    "flags",
    [
        *(["-o", f"a.{ending}"] for ending in ("xls", "ods", "PDF", "docx", "dxf")),
        ["-o", "a.xlsx", "--json"],
    ],
)
def test_no_text_is_written_under_the_name_of_another_format(batch, flags):
    assert batch(f"{HEAD}a,1,18", *flags)[0] == 2
    assert not Path(flags[1]).exists()


def test_standard_input_is_never_overwritten():
    Path("in.csv").write_text(f"{HEAD}a,1,18")
    with Path("in.csv").open() as table:
        command = [*PINJOINT, "batch", "shear-pin", "-", *PIN[2:], "-o", "in.csv"]
        assert subprocess.run(command, stdin=table, capture_output=True).returncode == 2
    assert Path("in.csv").read_text() == f"{HEAD}a,1,18"


_PIECES = ["", "", "Load", "Load [kN]", "diameter", "d", "kN", "mm", "12", "18", "Total", "Case"]
_PIECES += ["Safety factor", "SF = 3", "series", "iso-2341", "Unit", "note", " ", "-"]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(_PIECES), max_size=4), max_size=6), st.integers(0, 6))
def test_no_clutter_hides_a_failing_case_or_causes_a_fault(batch, clutter, where):
    lines = [",".join(row) for row in clutter]
    lines.insert(where, f"\n{HEAD}Lift,9000,18")
    status, _, errors = batch("\n".join(lines))
    assert status != 0
    assert "has a fault" not in errors
