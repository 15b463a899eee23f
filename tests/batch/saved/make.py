"""Remakes the workbooks in this folder, which LibreOffice saves. It needs `soffice` on the path.

Those kept here were saved by LibreOffice 7.4.
"""

import subprocess
import tempfile
from pathlib import Path

import openpyxl
import xlsxwriter

HERE = Path(__file__).parent


def laid_out(path):
    """Formulas with no stored results, which LibreOffice therefore calculates."""
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (
        ["Job 4411 boom pins, rev 2, 12 March"],
        ["Shock factor", 2],
        [],
        ["Case", "Part", "Load", "diameter", "Duty", "Drawing", "Cost"],
        ["Lift", 17, "=50+10", 18, 0.35, 123456, 12.5],
        ["Tow", 204, 6, "=D5", 0.125, 7, 1200],
        ["Total", None, "=SUM(C5:C6)"],
    ):
        sheet.append(row)
    sheet.merge_cells("A1:G1")
    codes = {"B": "00000", "C": '0.0 "kN"', "E": "0%", "F": '000"-"000', "G": '"$"#,##0.00'}
    for column, code in codes.items():
        for line in (5, 6, 7):
            sheet[f"{column}{line}"].number_format = code
    book.save(path)


def scaled(path):
    book = openpyxl.Workbook()
    book.active.append(["Load [kN]", "diameter"])
    book.active.append([12500, 18])
    book.active["A2"].number_format = "0.00,"
    book.save(path)


def empty_results(path):
    book = openpyxl.Workbook()
    book.active.append(["Load [kN]", "diameter", "shock_factor"])
    book.active.append([12, 18, '=IF(A2>100,2,"")'])
    book.save(path)


def never_calculated(path):
    """XlsxWriter stores 0 for a formula, and LibreOffice saves that again as it is."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Load [kN]", "diameter", "pin_bore"])
        sheet.write_row(1, 0, [12, 18, "=B2-2"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for make in (laid_out, scaled, empty_results, never_calculated):
            source = Path(scratch, make.__name__.replace("_", "-") + ".xlsx")
            make(source)
            for kind in ("xlsx", "ods", "xls"):
                command = ["soffice", "--headless", "--convert-to", kind, "--outdir", HERE, source]
                subprocess.run(command, check=True)
