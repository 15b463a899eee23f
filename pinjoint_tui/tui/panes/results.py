"""The verdict, the bars and the results, with the working and notes folded under them."""

from collections.abc import Sequence

from pinjoint_tui.display import panels
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.engine.carry import ways_onward
from pinjoint_tui.engine.result import Result
from pinjoint_tui.model.calculator import Onward
from pinjoint_tui.tui.state.form import Form
from pinjoint_tui.tui.state.session import Session
from pinjoint_tui.tui.widgets.lines import Block, Lines

WORKING, NOTES, GAPS = FOLDS = ("working", "notes", "gaps")
_SPACE = Block([[]])
_CRAMPED = 18
_OTHER_ROWS = 8  # the verdict, the folds and the gaps
_SOURCE_MOVED = "Out of date. What this was carried from has been revised. Carry it again."


class ResultsPane(Lines, can_focus=True):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.unfolded: set[str] = set()
        self.ways: dict[str, Onward] = {}

    @property
    def form(self) -> Form:
        return self._session.form

    def pinned(self, page: Page) -> Sequence[Row]:
        result = self.form.outcome.result
        if result is None:
            return [[(page.fit(" NO RESULT", page.width), "banner-unchecked")]]
        count = len(result.warnings)
        warnings = (f"{count} warning{'s' * (count > 1)} " if count else "", "strong-warn")
        reason = panels.governing(result)
        own_row = [page.spread(("", ""), warnings)] if count else []
        if result.missing and result.verdict != "fail":
            reasons = own_row
        elif len(reason + warnings[0]) + 2 <= page.width:
            reasons = [page.spread((f" {reason}", "title"), warnings)]
        else:
            reasons = page.wrap(reason, "title", (" ", "")) + own_row
        assumed = panels.assumption_rows(result, page, " ")
        return [*panels.headline_rows(result, page, "banner"), *reasons, *assumed]

    def blocks(self, page: Page) -> Sequence[Block]:
        form = self.form
        result = form.outcome.result
        moved = _SOURCE_MOVED * self._session.source_has_moved
        notices = filter(None, (form.notice or moved, form.doubt))
        groups = [[page.wrap(text, "strong-warn", ("! ", "strong-warn")) for text in notices]]
        groups.append(self._problems(page))
        groups += self._findings(result, page) if result else []
        if form.not_carried:
            groups.insert(
                3 if form.outcome.run else 2,
                [page.wrap(form.not_carried, "warn", ("! ", "strong-warn"))],
            )
        parts = [_keyed(f"part{n}", group) for n, group in enumerate(groups) if group]
        parts.append(self._folds(result, page))
        gap = [_SPACE] if self.size.height > _CRAMPED else []
        return [block for part in parts for block in (*gap, *part)]

    def _findings(self, result: Result, page: Page) -> list[list[list[Row]]]:
        figures = panels.result_paragraphs(result, page)
        warnings = panels.warning_paragraphs(result.warnings, page)
        used = 2 * len(panels.ran(result) + result.not_checked) + sum(map(len, figures + warnings))
        airy = self.size.height - used >= _OTHER_ROWS
        bars = [[row] for row in panels.check_rows(result, page, airy=airy)]
        unchecked = panels.unchecked_paragraphs(result, page)
        # Results that come with their reasons are the answer itself, and go first.
        if any(figure.note for figure in result.results.values()):
            return [figures, bars, warnings, unchecked]
        return [bars, warnings, figures, unchecked]

    def _problems(self, page: Page) -> list[list[Row]]:
        outcome, inputs = self.form.outcome, self.form.calculator.by_name
        problems = [
            page.wrap(reason, "", (f"{inputs[name].label}: ", "strong-fail"), hang=1)
            for name, reason in outcome.errors.items()
        ]
        if outcome.result and outcome.result.has_answers:
            problems += filter(None, [panels.missing_rows(outcome.result, page)])
        elif outcome.missing:
            problems.append([[("Still needed:", "strong-warn")]])
            problems += [panels.bullet_rows(inputs[name].label, page) for name in outcome.missing]
        return problems

    def _folds(self, result: Result | None, page: Page) -> list[Block]:
        calculator, run = self.form.calculator, self.form.outcome.run
        self.ways = {f"way{n}": way for n, way in enumerate(ways_onward(run))} if run else {}
        blocks = [self._fold(WORKING, "Working", page)] if result else []
        if result and WORKING in self.unfolded:
            steps = result.working(page.system)
            blocks += _keyed(WORKING, [panels.step_rows(step, page) for step in steps], spaced=True)
        blocks.append(self._fold(NOTES, f"Method notes ({len(calculator.notes)})", page))
        if NOTES in self.unfolded:
            notes = [panels.note_rows(note, page) for note in calculator.notes]
            blocks += _keyed(NOTES, notes, spaced=True)
        blocks.append(self._fold(GAPS, "Not covered here", page))
        if GAPS in self.unfolded:
            gaps = result.not_covered if result else ["Nothing is checked until there is a result"]
            blocks += _keyed(GAPS, [panels.bullet_rows(gap, page) for gap in gaps])
            if self.ways:
                blocks.append(Block([[], [("Carry this joint on to:", "dim")]]))
            for key, way in self.ways.items():
                blocks.append(Block(page.wrap(way.label, "accent", ("→ ", "accent")), key))
        return blocks

    def _fold(self, key: str, title: str, page: Page) -> Block:
        mark = "▼" if key in self.unfolded else "►"
        return Block([[(page.clean(f"{mark} {title}"), "heading")]], key, sticky=not self.unfolded)

    def toggle(self, fold: str) -> None:
        """An opened fold comes to the top, so that what it holds is in view."""
        self.unfolded ^= {fold}
        if fold in self.unfolded:
            self.top = 1_000_000
        self.move_to(fold)


def _keyed(prefix: str, paragraphs: list[list[Row]], *, spaced: bool = False) -> list[Block]:
    blocks = [Block(rows, f"{prefix}.{number}") for number, rows in enumerate(paragraphs)]
    return [each for block in blocks for each in (block, _SPACE)] if spaced else blocks
