"""A sheet or a pack as plain text."""

from collections.abc import Iterator, Sequence

from pinjoint_tui.display import panels
from pinjoint_tui.display.drawing.pictures import Picture
from pinjoint_tui.display.page import Page, Row, plain, side_by_side
from pinjoint_tui.paper.content import Head, Sheet
from pinjoint_tui.paper.pack import CAUTION, Pack

WIDTH = 78
_VIEW_WIDTH, _VIEW_HEIGHT, _PLOTTED_HEIGHT = 44, 15, 26


def pieces(pack: Pack, ascii_only: bool) -> Iterator[str]:
    page = Page(WIDTH, ascii=ascii_only)
    if pack.several:
        yield plain(_summary(pack, page))
    for sheet in pack.sheets():
        yield "\n\f\n" * pack.several + plain(
            _sheet(sheet, pack, Page(WIDTH, sheet.system, ascii_only))
        )
    rows: list[Row] = []
    for title, notes in pack.methods:
        rows += panels.section(
            title, panels.flattened([panels.note_rows(n, page) for n in notes]), page
        )
    rows += _bullets("Where the sources were read", pack.where_read, page)
    yield plain([*rows, [], *page.wrap(CAUTION)])


def _bullets(title: str, items: Sequence[str], page: Page) -> list[Row]:
    rows = panels.flattened([panels.bullet_rows(item, page) for item in items])
    return panels.section(title, rows, page)


def _field(label: str, text: str, page: Page) -> list[Row]:
    return page.wrap(text, "", (f"{label:<8} ", ""))


def _head(head: Head, note: str, signed: Pack | None, page: Page) -> list[Row]:
    fields = [("Shop", signed.shop)] if signed and signed.shop else []
    fields += head.fields
    fields += [("" if n else "Note", line) for n, line in enumerate(note.splitlines())]
    rows = [page.rule(f"{head.title}: {head.kind}")]
    rows += [row for label, text in fields for row in _field(label, text, page)]
    if signed:
        rows += [[], [(f"Checked by {'_' * 24}  Signed {'_' * 16}  Date {'_' * 11}", "")]]
        rows += [row for line in signed.checked for row in page.wrap(line, first=("  ", ""))]
    return [*rows, [], *(row for n in head.notices for row in page.wrap(n, first=("! ", "")))]


def _summary(pack: Pack, page: Page) -> list[Row]:
    head, lines = pack.head, list[Row]()
    for line in pack.lines:
        lines += page.wrap(f"{line.name} ({line.reference}). {line.about}", hang=2)
        for text in (f"{line.headline}. {line.governing}", line.load):
            lines += page.wrap(text, first=("  ", ""))
    rows = [
        *_head(head, "", pack, page),
        *page.wrap(f"{head.headline}. {head.governing}"),
        *panels.section("Calculations", lines, page),
        *_bullets("Not checked", pack.not_checked, page),
        *_bullets("Warnings", pack.warnings, page),
        *_bullets("Not covered here", pack.not_covered, page),
    ]
    if drawn := pack.drawn:
        sketch = sketch_rows(drawn, Page(WIDTH, drawn.system, page.ascii))
        rows += panels.section(f"Sketch of {drawn.reference}", sketch, page)
    return rows


def _sheet(sheet: Sheet, pack: Pack, page: Page) -> list[Row]:
    return [
        *_head(sheet.head, sheet.entry.labels.note, None if pack.several else pack, page),
        *page.wrap(sheet.load),
        [],
        *panels.summary_rows(sheet.result, sheet.entered, page),
        *_bullets("Not covered here", sheet.result.not_covered, page),
        *panels.section("Sketch", sketch_rows(sheet, page), page),
        *panels.section("Working", working_rows(sheet, page), page),
    ]


def working_rows(sheet: Sheet, page: Page) -> list[Row]:
    return [row for step in sheet.working for row in (*panels.step_rows(step, page), [])][:-1]


def sketch_rows(sheet: Sheet, page: Page) -> list[Row]:
    if not sheet.subject:
        return []
    picture, rows = Picture(sheet.subject), list[Row]()
    beside = page.narrowed(page.width - _VIEW_WIDTH - 2)
    for drawing in sheet.drawings:
        legend: list[Row] = [[]]
        for name in sheet.subject.marked(drawing):
            if figure := sheet.subject.figures.get(name):
                text = f"{figure.symbol} = {figure.shown(sheet.system)}, {figure.label.lower()}"
                legend += beside.wrap(text, hang=2)
        legend += [[], *picture.key(drawing, beside)]
        height = _PLOTTED_HEIGHT if sheet.subject.profile_under(drawing) else _VIEW_HEIGHT
        view = picture.view(drawing, page.narrowed(_VIEW_WIDTH), height)
        rows += [[]] * bool(rows) + side_by_side(view, legend, _VIEW_WIDTH + 2)
    return rows
