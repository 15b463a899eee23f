"""Saying how every row of a table was understood."""

from collections.abc import Iterator
from itertools import groupby

from pinjoint_tui.batch.cells import filled
from pinjoint_tui.batch.notes import quoted
from pinjoint_tui.batch.roles import Reading
from pinjoint_tui.batch.table import Table

_CASES_SHOWN = 50  # of each unbroken run. The rest are given as one range


def row_lines(table: Table) -> Iterator[str]:
    """Yield a line for each row, with its role, the reason and its cells."""
    rows = zip(table.layout.readings(), table.source.rows(), strict=False)
    for reading, run in groupby(rows, key=lambda row: row[0]):
        first = last = 0
        for number, (_, (line, cells)) in enumerate(run):
            if reading is Reading.CASE and number >= _CASES_SHOWN:
                first, last = first or line, line
                continue
            texts = ", ".join(quoted(getattr(cell, "shown", cell)) for _, cell in filled(cells))
            yield f"{table.place_of(line)}: {reading.role}, because {reading.reason}: {texts}"
            unused = table.layout.leftovers.get(line)
            if unused is not None and reading.role == "title" and len(unused) < len(filled(cells)):
                yield "  Part of it adds a name or a unit to the headings below."
            if unused and (reading.role != "title" or len(unused) < len(filled(cells))):
                yield f"  Not used: {', '.join(quoted(cell) for _, cell in unused)}"
        if first:
            places = dict.fromkeys(map(table.place_of, (first, last)))
            yield f"{' to '.join(places)}: {reading.role}, for the same reason"
