"""The fixes for a joint, and the steps behind one check, as rows."""

from collections.abc import Sequence

from pinjoint_tui.display.bars import bar, tone
from pinjoint_tui.display.charset import width_of
from pinjoint_tui.display.page import Page, Row, row_width
from pinjoint_tui.display.panels import flattened, warning_paragraphs
from pinjoint_tui.engine.result import Result
from pinjoint_tui.engine.working import WorkedStep
from pinjoint_tui.model.inputs import in_sentence, listed
from pinjoint_tui.solving.fixes import Advice, Fix
from pinjoint_tui.solving.leads import Lead
from pinjoint_tui.units.showing import show, show_utilization

_LABEL_WIDTH = 36


def brief_step_rows(steps: Sequence[WorkedStep], page: Page, room: int) -> list[Row]:
    """Return the steps in few rows.

    A step has its numbers put in if that adds no row, or while there are rows to spare out of
    `room`. The last steps have the first claim to those, and the very last always has its numbers.
    """
    labels = [step.typesetting.label if step.typesetting else step.label for step in steps]
    width = min(max(map(width_of, labels), default=0), _LABEL_WIDTH, page.width // 3)
    labels = [page.fit(label, width) + " " for label in labels]
    shown = [
        _step_rows(label, step._replace(numbers=""), page)
        for label, step in zip(labels, steps, strict=True)
    ]
    for index in reversed(range(len(steps))):
        fuller = _step_rows(labels[index], steps[index], page)
        spare = max(0, room - sum(map(len, shown)))
        if len(fuller) - len(shown[index]) <= spare or index == len(steps) - 1:
            shown[index] = fuller
    return flattened(shown)


def _step_rows(label: str, step: WorkedStep, page: Page) -> list[Row]:
    """Return one step, broken into rows only before an equals sign if that can be done."""
    # The result is given once, in the unit that the screen uses.
    result = step.result.rpartition(" = ")[2]
    first, *others = filter(None, (step.symbol, step.formula, step.numbers))
    rows = page.wrap(first, "", (label, "dim"))
    indent = (" " * min(width_of(label + first) + 1, page.width // 2), "")
    for side, role in [*((side, "") for side in others), (result, "accent")]:
        text = page.clean(f" = {side}")
        if row_width(rows[-1]) + width_of(text) <= page.width:
            rows[-1] = [*rows[-1], (text, role)]
        else:
            rows += page.wrap(f"= {side}", role, indent)
    return rows


def heading_rows(advice: Advice, page: Page) -> list[Row]:
    goal = "pass" if advice.target == 1 else f"reach {advice.target:g}"
    if advice.is_met:
        met = "passes" if advice.target == 1 else f"meets the target of {advice.target:g}"
        return page.wrap(f"Every check that ran {met}. Set a lower target for more margin.")
    if advice.fixes:
        return page.wrap(f"To {goal}, change one of these:", "title")
    if not advice.leads:
        return page.wrap(
            "Fixes can be found only for a complete calculation that has checks.", "warn"
        )
    return page.wrap(f"No single change is enough to {goal}. These would help:", "strong-warn")


def fix_paragraphs(advice: Advice, page: Page) -> list[list[Row]]:
    """Return the rows of each fix."""
    changes = [page.clean(f"{_present(fix, page)} → {fix.text}") for fix in advice.fixes]
    widest = max(map(width_of, changes), default=0)
    labels = min(
        max((width_of(f.input.label) for f in advice.fixes), default=0), page.width - widest - 12
    )
    paragraphs = []
    for fix, change in zip(advice.fixes, changes, strict=True):
        row = [
            (page.fit(fix.input.label, labels) + "  ", ""),
            (page.fit(change, widest + 2), "value"),
        ]
        if (ratio := fix.utilization) is not None:
            role = tone(ratio, True)
            row += bar(ratio, min(12, page.width - labels - widest - 10), role, page)
            row.append((f"{show_utilization(ratio, brief=True):>5}", f"strong-{role}"))
        remarks = [followers_of(fix)] if fix.followers else []
        if fix.worst_guess:
            ratio, cause = fix.worst_guess
            remarks.append(f"{show_utilization(ratio, brief=True)} if {cause}")
        below = [page.wrap(remark, "dim", ("  ", "")) for remark in remarks]
        paragraphs.append([row, *flattened(below)])
    return paragraphs


def followers_of(fix: Fix) -> str:
    """Return a text such as "with hole diameter 45.1 mm". It is empty for a single change."""
    changes = [f"{in_sentence(field.label)} {text}" for field, text in fix.followers.items()]
    return f"with {listed(changes)}" if changes else ""


def _present(fix: Fix, page: Page) -> str:
    if fix.present is None:
        return "blank"
    return fix.present_bolt or show(fix.present, fix.input.kind, page.system, trim=True)


def caution_rows(advice: Advice, page: Page) -> list[Row]:
    if not any(fix.thins_a_plate for fix in advice.fixes):
        return []
    text = 'A thinner plate is also weaker in the ways listed under "Not covered here".'
    return flattened(warning_paragraphs([text], page))


def lead_rows(advice: Advice, page: Page) -> list[Row]:
    return [
        row
        for lead in advice.leads
        for row in page.wrap(
            _directions(lead),
            "",
            (
                f"{lead.check.label} {show_utilization(lead.ratio, brief=True)}: ",
                tone(lead.ratio, lead.ratio <= 1),
            ),
            hang=2,
        )
    ]


def _directions(lead: Lead) -> str:
    ways: dict[str, list[str]] = {}
    for field, is_larger in lead.dimensions:
        ways.setdefault("increase" if is_larger else "reduce", []).append(in_sentence(field.label))
    if ways:
        return "; or ".join(f"{verb} {' or '.join(labels)}" for verb, labels in ways.items())
    choices = listed([in_sentence(field.label) for field in lead.choices])
    return f"no dimension helps. It depends on the {choices}" if choices else "no dimension helps"


def information_rows(advice: Advice, result: Result, page: Page) -> list[Row]:
    """Return what is shown only for information, because it is not a change to the joint."""
    rows: list[Row] = []
    if (most := result.results.get("max_load")) and most.value:
        text = most.shown(page.system)
        if advice.has_guesses:
            text += ", if the guess for a blank input is right"
        rows += page.wrap(text, "", ("Maximum load as it is: ", "dim"), hang=2)
    if advice.other_models:
        ratios = (f"{n} {show_utilization(r, brief=True)}" for n, r in advice.other_models.items())
        rows += page.wrap(
            ", ".join(ratios), "", ("The joint with other bending models: ", "dim"), hang=2
        )
    return rows


def advice_rows(advice: Advice, result: Result, page: Page) -> list[Row]:
    rows = heading_rows(advice, page) + flattened(fix_paragraphs(advice, page))
    rows += lead_rows(advice, page)
    return rows + caution_rows(advice, page) + information_rows(advice, result, page)
