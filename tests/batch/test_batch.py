import csv
import datetime
import io
import json
import subprocess
from pathlib import Path

import openpyxl
import pytest

from pinjoint_tui.batch import layout
from pinjoint_tui.calculators import CALCULATORS
from tests.terminal import PINJOINT, Terminal

CLEAN = "Case,Load [kN],diameter\nGröße,12.5,18\nb,10,18.5\n"
# The clevis example is at 0.838347, in bending.
EXPECTED = pytest.approx([0.838347 * 1.25, 0.838347 * (18 / 18.5) ** 3])


@pytest.fixture
def batch(cli):
    def run(content, *arguments, calculator="clevis"):
        Path("cases").write_bytes(content if isinstance(content, bytes) else content.encode())
        status, out, errors = cli("batch", calculator, "cases", "--example", *arguments)
        rows = out.splitlines() if "--json" in arguments else list(csv.DictReader(io.StringIO(out)))
        return status, rows, errors

    return run


def ratios(rows):
    return [float(row["utilization"]) for row in rows]


def workbook(*rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Loads")
    for row in ([], [None, "Boom pins"], *([None, *row] for row in rows)):
        sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_a_clean_table(batch):
    status, rows, errors = batch(CLEAN)
    assert status == 1
    assert [(r["row"], r["verdict"], r["governing"]) for r in rows] == [
        ("1", "fail", "pin_bending"),
        ("2", "pass", "pin_bending"),
    ]
    assert float(rows[0]["eye_bearing_stress [MPa]"]) == pytest.approx(12500 / 180)
    assert "Worst case: row 1 (line 2), FAIL 1.048" in errors


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Load cases, job 4411\nLoad\n\n" + CLEAN.replace("\nb", "\n,,\n\nb"),
        "Case, LOAD (KN) ,Pin diameter d\nGröße, 12.5 ,18\nb,10,18.5",
        "Case,load,Diameter [in]\nGröße,12.5 kN,18 mm\nb,10000,18.5mm\n",
        "Case,load_kN,diameter\nGröße,12.5,18\nb,10,18.5\n",
        "Case,load,diameter\n,kN,[mm]\nGröße,12.5,18\nb,10,18.5\n",
        "Case;load;diameter\nGröße;12.500;18,000\nb;10.000;18,5\n",
        workbook(["Case", "Load [kN]", "diameter"], ["Größe", 12.5, 18], [], ["b", "10", 18.5]),
    ],
    ids=range(17),
)
def test_files_as_people_save_them(batch, content):
    _, rows, _ = batch(content)
    assert ratios(rows) == EXPECTED
    assert rows[0]["Case"] == "Größe"


def test_one_column_keeps_its_commas(batch):
    assert ratios(batch("load [kN]\n12,5\n")[1]) == pytest.approx([0.838347 * 1.25])


def test_an_ambiguous_number_is_never_guessed(batch):
    content = "load;diameter\n10.000;18\n"
    assert "--decimal" in batch(content)[1][0]["error"]
    assert ratios(batch(content, "--decimal", "comma")[1]) == pytest.approx([0.838347])


def test_a_bad_row_stops_no_other(batch):
    status, rows, errors = batch("Load [kN],span\n1,24\nten,24\n1,5\n1,2,4\n,24\n1,24\n")
    assert status == 2
    assert [row["verdict"] for row in rows] == ["pass", *["error"] * 4, "pass"]
    assert "row 2 (line 3): column 'Load [kN]'" in errors
    assert "row 3 (line 4): column span" in errors
    assert "no heading" in rows[3]["error"]
    assert "missing" in rows[4]["error"]  # and not filled from the example


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1", datetime.date(2026, 3, 4), True])
def test_a_faulty_workbook_cell_never_becomes_the_default(batch, cell):
    status, rows, _ = batch(workbook(["load", "shock factor"], [1000, cell], [1000, None]))
    assert (status, [row["verdict"] for row in rows]) == (2, ["error", "pass"])


def test_arguments_fill_what_the_table_lacks(batch):
    _, rows, _ = batch("load,shock_factor\n10000,\n10000,1\n", "shock_factor=2")
    assert ratios(rows) == pytest.approx([2 * 0.838347, 0.838347])


def test_a_material_column_replaces_the_examples_strengths(batch):
    _, rows, _ = batch("pin_material\nS355\n")
    assert float(rows[0]["pin_bending_utilization"]) == pytest.approx(104.793 / 172.5, rel=1e-5)


def test_a_misspelt_column_of_words_is_pointed_out(batch):
    errors = batch("span,pin matrial\n24,see drawing\n")[2]
    assert "'pin matrial' is not an input, and is passed through. Did you mean pin_mat" in errors
    assert "taken from the example: load=10000, diameter=18" in errors


def test_formulas_are_written_as_text_and_old_verdicts_are_renamed(batch):
    _, rows, _ = batch("load,=h,a,b,c,verdict\n99000,=1+1,@x, -cmd,-5,pass\n")
    assert list(rows[0].values())[2:6] == ["'=1+1", "'@x", "' -cmd", "-5"]
    assert (rows[0]["'=h"], rows[0]["input_verdict"], rows[0]["verdict"]) == (
        "'=1+1",
        "pass",
        "fail",
    )


def test_json(batch):
    first, second = map(json.loads, batch("load,tag\n10000,a\n0,b\n", "--json")[1])
    assert (first["row"], first["verdict"], first["columns"]) == (1, "pass", {"tag": "a"})
    assert (second["row"], "results" in second, "positive" in second["error"]) == (2, False, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no column"),
        ("a,b\n1,2\n", "no column"),
        ("load\n", "no rows"),
        ("load,Load [kN]\n1,2\n", "both give load"),
        ("load [mm]\n1\n", "not a force"),
        ('load,tag\n1,"a\n2,b\n', "line 2"),
        ("load\n1\n2\n3\n4\n", "over 3 rows"),
        (b"\x89PNG\0\0\0\0\1\1", "not a text table"),
        (b"PK\x03\x04 torn", "Save it again"),
    ],
)
def test_a_bad_table_is_refused_before_any_output(batch, monkeypatch, content, cause):
    monkeypatch.setattr(layout, "MAX_ROWS", 3)
    status, rows, errors = batch(content)
    assert (status, rows) == (2, [])
    assert cause in errors


def test_the_table_is_never_overwritten(batch):
    assert batch(CLEAN, "-o", "cases")[0] == 2
    assert Path("cases").read_text("utf-8") == CLEAN


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_calculator_by_its_labels(batch, name):
    calculator = CALCULATORS[name]
    headings = [calculator.by_name[key].label.upper() for key in calculator.example]
    content = "\t".join(headings) + "\n" + "\t".join(calculator.example.values())
    status, rows, errors = batch(content, calculator=name)
    assert (status, rows[0]["verdict"], "not an input" in errors) == (0, "pass", False)


def test_a_long_run_shows_its_progress():
    Path("long.csv").write_text("load\n" + "1000\n" * 6000)
    with Terminal([*PINJOINT, "batch", "clevis", "long.csv", "--example", "-o", "out"]) as terminal:
        assert terminal.wait_for_exit() == 0
        assert "100%" in terminal.text
        assert "6,000 pass" in terminal.text


def test_standard_input_and_an_output_file():
    command = [*PINJOINT, "batch", "clevis", "-", "--example", "-o", "out.csv"]
    assert subprocess.run(command, input=CLEAN.encode("utf-16")).returncode == 1
    assert ratios(csv.DictReader(Path("out.csv").read_text("utf-8").splitlines())) == EXPECTED


def test_a_workbook_shows_depends_and_holds_the_verdict(cli, tmp_path):
    import openpyxl

    (tmp_path / "a.csv").write_text("load\n10000\n1000\n")
    lap = "diameter=25 shear_planes=1 span=13 eye_thickness=12 fork_thickness=12"
    lap += " pin_material=S355 plate_material=S355"
    assert cli("batch", "clevis", "a.csv", *lap.split(), "-o", "a.xlsx")[0] == 0
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active["C"][1:]
    shown = [(cell.value, cell.number_format) for cell in cells]
    assert shown == [("pass", ';;;"DEPENDS"'), ("pass", "General")]
