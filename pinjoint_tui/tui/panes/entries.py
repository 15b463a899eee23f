"""The history's list, and the preview of the entry under its cursor."""

from collections.abc import Sequence

from pinjoint_tui.display import panels
from pinjoint_tui.display.bars import check_rows
from pinjoint_tui.display.entries import checkers, has_others, listing_row
from pinjoint_tui.display.page import Page, Row, side_by_side
from pinjoint_tui.history.entry import Listing
from pinjoint_tui.tui.state.browser import Browser
from pinjoint_tui.tui.widgets.lines import Block, Lines

_TWO_COLUMNS_FROM = 74


class EntryList(Lines, can_focus=True, inherit_bindings=False):
    def __init__(self, browser: Browser) -> None:
        super().__init__(id="entries")
        self.marked: list[int] = []
        self._browser = browser
        self._drawn: dict[tuple[Listing, Page, bool], Row] = {}

    @property
    def shows_cursor(self) -> bool:
        return True

    @property
    def current(self) -> Listing | None:
        found = self._browser.found or []
        return next(
            (each for each in found if str(each.id) == self.cursor), found[0] if found else None
        )

    def blocks(self, page: Page) -> Sequence[Block]:
        browser = self._browser
        if browser.problem and not browser.found:
            return [Block(page.wrap(browser.problem, "fail"))]
        if not browser.found:
            empty = "No entries match." if any(browser.query) else "The history is empty."
            return [Block([[("" if browser.found is None else empty, "dim")]])]
        by = has_others(browser.found)
        return [Block([self._row(each, page, by)], str(each.id)) for each in browser.found]

    def _row(self, listing: Listing, page: Page, by: bool) -> Row:
        key = listing, page, by
        if key not in self._drawn:
            self._drawn[key] = listing_row(listing, page.narrowed(page.width - 1), by=by)
        return [(page.clean("•") if listing.id in self.marked else " ", "focus"), *self._drawn[key]]

    async def clicked(self, key: str) -> None:
        """The first click previews, and the second opens."""
        if key == self.cursor:
            await self.action_choose()
        else:
            self.move_to(key)


class Preview(Lines, can_focus=True):
    def __init__(self, browser: Browser, entries: EntryList) -> None:
        super().__init__(id="preview")
        self._browser = browser
        self._entries = entries

    def blocks(self, page: Page) -> Sequence[Block]:
        current, previewed = self._entries.current, self._browser.previewed
        # Never one entry's verdict under another's name.
        if not current or not previewed or previewed[0].id != current.id:
            return []
        entry, notice = previewed
        page, result = page._replace(system=entry.system), entry.result
        about = [*entry.labels[:2], f"revision {entry.revision}" * (entry.revision > 1)]
        about += [f"from entry {entry.source}" * bool(entry.source)]
        about += [entry.user, f"{entry.saved_at:%Y-%m-%d %H:%M}"]
        rows = page.wrap(" · ".join(filter(None, about)), "dim", (f"{result.title}  ", "title"), 1)
        rows += page.wrap(entry.labels.note, "value") if entry.labels.note else []
        rows += page.wrap(f"Checked by {checkers(entry)}", "pass") if entry.checked else []
        for doubt in filter(None, (entry.out_of_date, notice)):
            rows += page.wrap(doubt, "strong-warn", ("! ", "strong-warn"))
        split = page.width >= _TWO_COLUMNS_FROM
        half = page.narrowed(page.width // 2 - 1) if split else page
        checks: list[Row] = [
            *panels.headline_rows(result, half),
            *panels.assumption_rows(result, half),
            *panels.missing_rows(result, half),
            *check_rows(result, half),
        ]
        for paragraphs in (
            panels.warning_paragraphs(result.warnings, half),
            panels.result_paragraphs(result, half),
            panels.unchecked_paragraphs(result, half),
        ):
            checks += [[], *panels.flattened(paragraphs)] if paragraphs else []
        inputs = panels.input_rows(
            result.used_inputs, panels.Entered(entry.typed, entry.system), half
        )
        rows += side_by_side(checks, inputs, half.width + 2) if split else [*checks, [], *inputs]
        return [Block(rows)]
