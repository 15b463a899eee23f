import contextlib
import datetime
import io
import random
import struct
import subprocess
import sys
import tracemalloc

import pytest
import xlsxwriter
import xlwt

from pinjoint_tui.batch import workbooks
from pinjoint_tui.batch.cells import Formatted, Spanned, Unreadable
from pinjoint_tui.errors import BadValueError, PinjointError

from .books import cell, edited, element, ods, row, table, xls, xlsx, zipped

UNCALCULATED = ("unreadable", "#UNCALCULATED")


def opened(content, sheet=None):
    return workbooks.open_workbook(io.BytesIO(content), sheet, lambda cells: cells.count("load"))


def described(value):
    if isinstance(value, Formatted):
        return float(value), value.words
    if isinstance(value, Spanned):
        return "spanned", str(value)
    if isinstance(value, Unreadable):
        return "unreadable", value.shown
    assert type(value) in (str, float)
    return value


def read(content, sheet=None):
    rows = opened(content, sheet).rows()
    return {line: [described(value) for value in cells] for line, cells in rows}


def written(write):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        write(book, book.add_worksheet())
    return content.getvalue()


def simple_ods(*rows):
    return ods(table(*(row(*map(cell, values)) for values in rows)))


@pytest.mark.parametrize("make", [xlsx, xls, simple_ods])
def test_rows_keep_their_lines_and_columns_their_letters(make):
    content = make([None, "load", None, "Größe"], [], [None, 12, None, "18"], [None, 0])
    assert read(content) == {1: ["load", "Größe"], 3: [12.0, "18"], 4: [0.0, ""]}
    source = opened(content)
    assert [source.letter(0), source.letter(1)] == ["B", "D"]
    assert all(one == other for one, other in zip(source.rows(), source.rows(), strict=True))


@pytest.mark.parametrize("make", [xlsx, xls, simple_ods])
def test_an_empty_sheet_has_no_rows(make):
    assert read(make()) == {}


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
@pytest.mark.parametrize(
    ("code", "number", "expected"),
    [
        ('0.0 "kN"', 12.25, (12.25, "kN")),
        (r"0.00\"", 1.5, (1.5, '"')),
        (r"# ?/?\"", 1.5, (1.5, '"')),
        (r"# ??/16\"", 1.5, (1.5, '"')),
        (r'0\" "mm"', 2, (2, '" mm')),
        ('"Ø"0', 18, (18, "Ø")),
        (r"0\ \k\N", 3, (3, "kN")),
        (r"0\ \m\m", 3, (3, "mm")),
        ("0 [$kN]", 3, (3, "kN")),
        ("0 [$kN-407]", 3, (3, "kN")),
        ('General" N/mm²"', 3, (3, "N/mm²")),
        ('0.0E+00 "N"', 3, (3, "N")),
        ('0 "kN";[Red](0 "lbf");"-"', 3, (3, "kN")),
        ('0 "kN";[Red](0 "lbf");"-"', -3, (-3, "lbf")),
        ('0 "kN";[Red](0 "lbf");"-"', 0, 0),
        ('0 "kN";(0) "kN"', -3, (-3, "kN")),
        ('#,##0.0,"kN"', 12345, (12.345, "kN")),
        ('#,##0 "N"', 12345, (12345, "N")),
        ('[>=1000000]0.0,," MN";[>=1000]0.0," kN";0" N"', 2.5e6, (2.5, "MN")),
        ('[>=1000000]0.0,," MN";[>=1000]0.0," kN";0" N"', 2500, (2.5, "kN")),
        ('[>=1000000]0.0,," MN";[>=1000]0.0," kN";0" N"', 25, (25, "N")),
        ("0.0,", 12345, (12345, "")),
        ("0%", 0.5, (0.5, "%")),
        ('0"%"', 50, (0.5, "%")),
        ("#,##0.00_);[Red](#,##0.00)", -2, -2),
        ("[$-409]0.00", 2, 2),
        ("@", 2, 2),
        ('@" kN"', "12", "12 kN"),
        ('0" kN"', "load", "load"),
        ("d-mmm", 46085, ("unreadable", "2026-03-04")),
        ("[h]:mm", 0.5, ("unreadable", "12:00:00")),
        ("yyyy", 1e300, ("unreadable", "#DATE")),
    ],
)
def test_number_formats(kind, code, number, expected):
    if kind == "xls":
        style = xlwt.easyxf(num_format_str=code)
        content = xls(change=lambda sheet: sheet.write(0, 0, number, style))
    else:
        content = xlsx([number], change=lambda sheet: setattr(sheet["A1"], "number_format", code))
    assert read(content) == {1: [expected]}


def test_ods_number_formats():
    styles = """
    <number:number-style style:name="big"><number:number number:display-factor="1000"/>
      <number:text> kN</number:text></number:number-style>
    <number:number-style style:name="force"><number:number/><number:text> N</number:text>
      <style:map style:condition="value()&gt;=1000" style:apply-style-name="big"/>
    </number:number-style>
    <style:style style:name="base" style:family="table-cell" style:data-style-name="force"/>
    <style:style style:name="ce" style:family="table-cell" style:parent-style-name="base"/>"""
    sheet = table(
        element("table-column"),
        element("table-column", default_cell_style_name="ce"),
        row(cell(5, number_columns_repeated=3)),
        row(cell(2500, style_name="ce"), cell(7, style_name="Default"), cell(0.5, "percentage")),
    )
    assert read(ods(sheet, styles=styles)) == {1: [5, (5, "N"), 5], 2: [(2.5, "kN"), 7, (0.5, "%")]}


def test_ods_text_leaves_out_comments():
    note = "<office:annotation><text:p>check</text:p></office:annotation>"
    content = simple_ods(["<text:span>pin</text:span><text:s/>load"])
    assert read(edited(content, "<text:p>", note + "<text:p>")) == {1: ["pin load"]}


def test_text_in_several_fonts_is_joined():
    def write(book, sheet):
        sheet.write_rich_string("A1", "F", book.add_format({"font_script": 2}), "max", " [kN]")
        sheet.write("B1", "a\rb")

    assert read(written(write)) == {1: ["Fmax [kN]", "a\rb"]}


def merge_in_xls(sheet):
    sheet.merge(0, 0, 0, 1)
    sheet.merge(1, 2, 1, 1)


@pytest.mark.parametrize(
    "content",
    [
        xlsx(
            ["Pin"], [1, 18], [2], change=lambda s: [s.merge_cells(r) for r in ("A1:B1", "B2:B3")]
        ),
        xls(["Pin"], [1, 18], [2], change=merge_in_xls),
        ods(
            table(
                row(cell("Pin", number_columns_spanned=2), element("covered-table-cell")),
                row(cell(1), cell(18, number_rows_spanned=2)),
                row(cell(2), element("covered-table-cell", "<text:p>old</text:p>")),
            )
        ),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_covered_cells_take_the_merged_value(content):
    assert read(content) == {1: ["Pin", ("spanned", "Pin")], 2: [1, 18], 3: [2, 18]}


def test_a_huge_merge_reaches_only_the_rows_and_columns_in_use():
    merge = '</sheetData><mergeCells><mergeCell ref="B2:XFD1048576"/></mergeCells>'
    content = edited(xlsx(["a", "b", "c"], [1, 5], [2]), "</sheetData>", merge)
    assert read(content) == {1: ["a", "b", "c"], 2: [1, 5, 5], 3: [2, 5, 5]}


def test_far_off_cells_and_empty_repeats_cost_nothing():
    def stray(sheet):
        sheet["XFD1048576"] = "x"
        sheet.parent.create_sheet()["XFD1048576"] = "y"

    far = xlsx(["load"], change=stray)
    repeated = ods(
        table(
            row(cell("load")),
            row(cell(number_columns_repeated=16_384), number_rows_repeated=1_048_574),
            row(cell(number_columns_repeated=16_383), cell("x")),
        )
    )
    for content in (far, repeated):
        assert read(content) == {1: ["load", ""], 1_048_576: ["", "x"]}
        assert opened(content).letter(1) == "XFD"


def test_a_false_dimension_is_ignored():
    assert read(edited(xlsx([1], [2]), 'ref="A1:A2"', 'ref="A1"')) == {1: [1], 2: [2]}


def test_repeated_ods_rows_are_each_given():
    assert read(ods(table(row(cell(1), number_rows_repeated=2)))) == {1: [1], 2: [1]}


def test_memory_does_not_grow_with_the_rows():
    rows = "".join(f"<row>{f'<c><v>{n}.5</v></c>' * 3}</row>" for n in range(20_000))
    content = edited(xlsx([1]), "</sheetData>", rows + "</sheetData>")
    tracemalloc.start()
    try:
        assert sum(1 for _ in opened(content).rows()) == 20_001
        assert tracemalloc.get_traced_memory()[1] < 4_000_000
    finally:
        tracemalloc.stop()


def hide_in_xlsx(sheet):
    sheet.row_dimensions[2].hidden = sheet.row_dimensions[9].hidden = True
    sheet.row_dimensions[3].height = 77
    sheet.column_dimensions["C"].hidden = sheet.column_dimensions["A"].hidden = True


def hide_in_xls(sheet):
    sheet.row(1).hidden = sheet.row(8).hidden = sheet.col(2).hidden = True
    sheet.row(2).height, sheet.row(2).height_mismatch = 0, True


@pytest.mark.parametrize(
    "content",
    [
        edited(xlsx(*[[None, 1, 2]] * 3, change=hide_in_xlsx), 'ht="77"', 'ht="0"'),
        xls(*[[None, 1, 2]] * 3, change=hide_in_xls),
        ods(
            table(
                element("table-column", number_columns_repeated=2),
                element("table-column", visibility="collapse", number_columns_repeated=999),
                row(cell(), cell(1), cell(2)),
                row(cell(), cell(1), cell(2), visibility="filter", number_rows_repeated=2),
                row(cell(), visibility="collapse"),
            )
        ),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_what_is_hidden_is_known_at_once_and_still_given(content):
    source = opened(content)
    assert (source.hidden_lines, source.hidden_positions) == ({2, 3}, {1})
    assert read(content) == {line: [1, 2] for line in (1, 2, 3)}


@pytest.mark.parametrize(
    "content",
    [
        xlsx([datetime.date(2026, 3, 4), True, "#REF!"]),
        xls(
            [None, True],
            change=lambda sheet: (
                sheet.write(0, 0, 46085, xlwt.easyxf(num_format_str="M/D/YY")),
                sheet.row(0).set_cell_error(2, "#REF!"),
            ),
        ),
        ods(
            table(
                row(cell("2026-03-04", "date"), cell("true", "boolean"), cell("#REF!", formula="x"))
            )
        ),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_dates_truths_and_errors_are_never_numbers(content):
    [(_, cells)] = opened(content).rows()
    assert list(map(str, cells)) == ["2026-03-04", "TRUE", "#REF!"]
    for value in cells:
        with pytest.raises(BadValueError, match="type"):
            float(value)


@pytest.mark.parametrize(
    "content",
    [
        xlsx([1], ["=A1"]),
        edited(xlsx([1], ["=A1"]), 'fullCalcOnLoad="1"', ""),
        xls([1], [xlwt.Formula("A1")]),
        ods(table(row(cell(1)), row(cell(formula="of:=[.A1]")))),
        written(lambda _, sheet: sheet.write_column("A1", [1, "=A1"])),
        written(lambda _, sheet: (sheet.write("A1", 1), sheet.write("A2", "=A1", None, 7))),
        written(lambda b, s: (b.set_calc_mode("manual"), s.write_column("A1", [1, "=A1"]))),
    ],
    ids=["xlsx", "unflagged", "xls", "ods", "placeholder", "stale", "manual"],
)
def test_a_last_row_of_uncalculated_formulas_is_seen(content):
    assert read(content) == {1: [1], 2: [UNCALCULATED]}


def test_every_cell_of_an_uncalculated_array_formula_is_refused():
    content = written(lambda _, sheet: sheet.write_array_formula("A1:A2", "{=B1:B2}"))
    assert read(content) == {1: [UNCALCULATED], 2: [UNCALCULATED]}


def test_calculated_results_are_believed():
    def write(_, sheet):
        for column, result in enumerate([0, 7, "text", "empty"]):
            sheet.write_formula(0, column, "=Z1", None, result)

    content = edited(edited(written(write), 'fullCalcOnLoad="1"', ""), ">empty<", "><")
    assert read(content) == {1: [0, 7, "text"]}


SHEETS = {"Notes": ["x"], "Old": ["load"] * 3, "Few": ["load"], "Cases": ["load"] * 2}


def sheets_in_xlsx(first):
    for name, values in SHEETS.items():
        first.parent.create_sheet(name).append(values)
    first.parent["Old"].sheet_state = "hidden"


def sheets_in_xls(first):
    for name, values in SHEETS.items():
        sheet = first.parent.add_sheet(name)
        sheet.visibility = int(name == "Old")
        for column, value in enumerate(values):
            sheet.write(0, column, value)


@pytest.mark.parametrize(
    "content",
    [
        xlsx(change=sheets_in_xlsx),
        xls(change=sheets_in_xls),
        ods(
            *(table(row(*map(cell, v)), name=name, style_name=name) for name, v in SHEETS.items()),
            styles='<style:style style:name="Old" style:family="table">'
            '<style:table-properties table:display="false"/></style:style>',
        ),
    ],
    ids=["xlsx", "xls", "ods"],
)
def test_choosing_a_sheet(content):
    assert read(content) == {1: SHEETS["Cases"]}
    assert opened(content).notices == [
        "Read sheet 'Cases' only. Use --sheet for Few.",
        "These sheets have no load cases, and were not read: Notes.",
    ]
    assert read(content, "Old") == {1: SHEETS["Old"]}
    assert opened(content, "Old").notices == []
    with pytest.raises(PinjointError, match=r"no sheet 'case'\. Did you mean Cases"):
        opened(content, "case")


def looped_xls():
    """Its workbook is a short stream, whose first sector is followed by itself."""
    content = bytearray(xls([1]))
    root = content.index("Root Entry".encode("utf-16-le"))
    struct.pack_into("<ii", content, 60, 0, 1)  # the first sector is the table of short ones
    struct.pack_into("<i", content, 512, 0)
    [chains] = struct.unpack_from("<i", content, 76)
    struct.pack_into("<i", content, 512 * (chains + 1), -2)  # and all of that table
    struct.pack_into("<ii", content, root + 116, 1, 512)
    struct.pack_into("<ii", content, root + 128 + 116, 0, 100)
    return bytes(content)


OLE = bytes.fromhex("d0cf11e0a1b11ae1")
FAULTS = {
    "not a readable xlsx": b"PK\x03\x04 torn",
    "not a readable xls ": xls([1])[:700],
    "loop": looped_xls(),
    "no workbook in it": zipped({"notes.txt": "x"}),
    "no worksheet": zipped({"content.xml": "<text/>"}),
    "xlsb": edited(xlsx([1]), "xl/workbook.xml", "xl/workbook.bin"),
    "mismatched tag": edited(xlsx([1]), "</sheetData>", ""),
    "out of order": edited(xlsx([1], [2]), '<row r="2"', '<row r="1"'),
    "document type": edited(xlsx([1]), "<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet'),
    "too many columns": ods(table(row(cell(1, number_columns_repeated=10**9)))),
    "its password": OLE + "EncryptedPackage".encode("utf-16-le"),
    "password is": zipped({"content.xml": "?", "META-INF/manifest.xml": "<encryption-data/>"}),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_file_is_refused_with_the_cure(fault, capfd):
    with pytest.raises(PinjointError, match=fault) as caught:
        opened(FAULTS[fault])
    assert str(caught.value).startswith("it is not ")
    assert str(caught.value).endswith(". Save it again as xlsx or CSV.")
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("make", [xlsx, xls, simple_ods])
def test_damage_anywhere_is_read_or_refused(make, capfd):
    content, chance = make(["load"], [1]), random.Random(1)
    for _ in range(150):
        damaged = bytearray(content)
        damaged[chance.randrange(8, len(content))] = chance.randrange(256)
        with contextlib.suppress(PinjointError):
            read(bytes(damaged))
    assert capfd.readouterr() == ("", "")


def test_running_out_of_memory_is_a_refusal(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(workbooks, "Grid", exhausted)
    with pytest.raises(PinjointError, match="memory"):
        opened(xlsx([1]))


def test_a_workbook_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(workbooks, "_MOST_UNPACKED", 100)
    with pytest.raises(PinjointError, match="unpacks"):
        opened(xlsx([1]))


def test_xlrd_is_imported_only_for_xls():
    script = (
        "import io, sys; from pinjoint_tui.batch.workbooks import open_workbook;"
        "open_workbook(io.BytesIO(sys.stdin.buffer.read()), None, len);"
        "assert 'xlrd' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], input=xlsx([1]), check=True)


@pytest.mark.parametrize(("elsewhere", "expected"), [(0, ("unreadable", "0")), (7, 0)])
def test_zero_results_are_believed_if_any_sheet_has_another_result(elsewhere, expected):
    def write(book, sheet):
        sheet.write_row(0, 0, ["load", "=Z1"])
        book.add_worksheet().write_formula("A1", "=Z1", None, elsewhere)

    content = edited(written(write), 'fullCalcOnLoad="1"', "")
    assert read(content) == {1: ["load", expected]}
