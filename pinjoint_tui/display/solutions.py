"""A solution as rows."""

from pinjoint_tui.display.bars import bar, tone
from pinjoint_tui.display.charset import width_of
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.model.inputs import in_sentence
from pinjoint_tui.solving.solution import Candidate, Range, Solution
from pinjoint_tui.units.showing import show_utilization


def range_rows(solution: Solution, page: Page) -> list[Row]:
    if solution.choice:
        return page.wrap(solution.choice, "strong-pass", ("Smallest ", ""))
    if not solution.ranges:
        return page.wrap(solution.message, "strong-fail")
    rows: list[Row] = []
    low, high = solution.ranges[0]
    for word, end in (("Least", low), ("Greatest", high)):
        if end:
            reason = (
                f"set by {in_sentence(end.reason)}"
                if end.check
                else f"a value beyond this is refused. {end.reason}"
            )
            first, *rest = page.wrap(reason, "dim", (f"{word:<9}{end.text:<10} ", ""), hang=9)
            rows += [[(f"{word:<9}", ""), (first[0][0][9:], "strong-pass"), first[1]], *rest]
        else:
            rows.append([(f"{word:<9}", ""), ("no limit", "dim")])
    if solution.size:
        rows.append([("Standard ", ""), (page.clean(solution.size.name), "strong-pass")])
    elif solution.calculator.by_name[solution.input].stock:
        rows += page.wrap("no size in the series passes", "warn", ("Standard ", ""))
    for other in solution.ranges[1:]:
        rows += page.wrap(f"Also passes {_span(other)}, but fails in between.", "warn")
    return rows


def _span(span: Range) -> str:
    low, high = span
    words = [f"from {low.text}" if low else "", f"up to {high.text}" if high else ""]
    return " ".join(filter(None, words))


def candidate_rows(solution: Solution, page: Page) -> list[Row]:
    width = max(width_of(page.clean(each.name)) for each in solution.candidates)
    passed = "  OK" if solution.missing else "PASS"
    return [_candidate_row(each, width, passed, page) for each in solution.candidates]


def _candidate_row(candidate: Candidate, width: int, passed: str, page: Page) -> Row:
    row = [(page.fit(candidate.name, width, right=True) + "  ", "value")]
    room = page.width - width - 2
    ratio = candidate.ratio
    if ratio is None:
        return [*row, (page.fit(candidate.reason, room), "dim")]
    role = tone(ratio, candidate.passes)
    word = passed if candidate.passes else "FAIL" if ratio > 1 else "over"
    length = max(6, min(16, room - 30))
    return [
        *row,
        *bar(ratio, length, role, page),
        (f"{show_utilization(ratio, brief=True):>5} {word}  ", f"strong-{role}"),
        (page.fit(candidate.reason, room - length - 13), ""),
    ]
