"""The designs that sizing found, as rows."""

from pinjoint_tui.display.bars import bar, tone
from pinjoint_tui.display.charset import width_of
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.display.panels import flattened, warning_paragraphs
from pinjoint_tui.model.formula import pretty_symbol
from pinjoint_tui.model.inputs import in_sentence
from pinjoint_tui.solving.designs import Design, Designs
from pinjoint_tui.units.kinds import LENGTH
from pinjoint_tui.units.showing import show_utilization, significant

_POUND = 0.45359237  # kg


def _mass(design: Design, page: Page) -> str:
    if page.system == "metric":
        return f"{significant(design.mass, 3)} kg"
    return f"{significant(design.mass / _POUND, 3)} lb"


def design_rows(found: Designs, page: Page) -> list[Row]:
    """A row of headings, and then one for each design."""
    inputs, unit = found.calculator.by_name, f" {LENGTH.bare.of(page.system).symbol}"
    table = [[*(pretty_symbol(inputs[name].symbol) for name in found.designs[0].sizes), "Steel"]]
    for design in found.designs:
        table.append([*(t.removesuffix(unit) for t in design.texts.values()), _mass(design, page)])
    widths = [max(map(width_of, column)) for column in zip(*table, strict=True)]
    gap = " " * (2 if sum(widths) + 2 * len(widths) + 30 <= page.width else 1)
    heading, *cells = (
        "".join(
            page.fit(cell, width, right=True) + gap for cell, width in zip(row, widths, strict=True)
        )
        for row in table
    )
    room = page.width - width_of(heading)
    length = max(3, min(10, room - 24))
    rows: list[Row] = [[(heading, "heading")]]
    for text, design in zip(cells, found.designs, strict=True):
        ratio = design.utilization or 0
        label = design.governing.label if design.governing else ""
        rows.append(
            [
                (text, "value"),
                *bar(ratio, length, tone(ratio, True), page),
                (f"{show_utilization(ratio, brief=True)} ", f"strong-{tone(ratio, True)}"),
                (page.fit(label, max(0, room - length - 6)), ""),
            ]
        )
    return rows


def remark_rows(found: Designs, design: Design, page: Page) -> list[Row]:
    """What the symbols mean, and the doubts about one design."""
    inputs = found.calculator.by_name
    meanings = [
        f"{pretty_symbol(inputs[n].symbol)} {in_sentence(inputs[n].label)}" for n in design.sizes
    ]
    legend = f"In {LENGTH.bare.of(page.system).symbol}: {', '.join(meanings)}."
    warnings = list(design.warnings)
    if found.from_example:
        labels = ", ".join(in_sentence(inputs[name].label) for name in found.from_example)
        warnings.insert(0, f"This rests on values from the example: {labels}.")
    if not meanings:
        legend = "Every dimension is typed. Clear those that are to be chosen."
    return [*page.wrap(legend, "dim"), *flattened(warning_paragraphs(warnings, page))]
