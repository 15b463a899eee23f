"""What a calculator takes and gives, told from its declaration."""

import shlex

from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.display.panels import section
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import System


def when_blank(each: Input, system: System) -> str:
    if default := each.default_text(system):
        return f"default {default}"
    if each.filled_by:
        return f"{'optional, ' * each.optional}or from {' or '.join(each.filled_by)}"
    return "optional" if each.optional else "required"


def takes(each: Input, system: System) -> str:
    """The unit of a bare number, or the choices."""
    if not each.choices:
        return each.unit(system).symbol or "number"
    if each.name.endswith("_material") or each.name == "series":
        return "a name from 'pinjoint materials'"
    names = ", ".join(option.name for option in each.choices.options())
    return f"such as {names}" if each.choices.free else names


def example_command(calculator: Calculator, system: System) -> str:
    pairs = [f"{name}={shlex.quote(text)}" for name, text in calculator.example_in(system).items()]
    units = ["--units imperial"] if system == "imperial" else []
    return " ".join(["pinjoint calc", calculator.name, *pairs, *units])


def usage_rows(calculator: Calculator, page: Page) -> list[Row]:
    inputs = [
        row
        for each in calculator.inputs
        for row in page.wrap(
            f"[{takes(each, page.system)}; {when_blank(each, page.system)}] {each.help}",
            first=(f"{each.name:<19}", "value"),
        )
    ]
    flags = "--example --partial --strict --json --working --units SYSTEM"
    flags += " --save --name TEXT --job TEXT --note TEXT"
    return [
        [(f"Usage: pinjoint calc {calculator.name} NAME=VALUE... [OPTIONS]", "")],
        *page.wrap(calculator.about),
        *section("Inputs", inputs, page),
        *section("Checks", page.wrap(", ".join(calculator.check_names)), page),
        *section("Options", page.wrap(flags), page),
        *section("Example", [[(example_command(calculator, page.system), "")]], page),
    ]


def calculator_object(calculator: Calculator, system: System) -> dict[str, object]:
    return {
        "name": calculator.name,
        "title": calculator.title,
        "about": calculator.about,
        "inputs": [
            {
                "name": each.name,
                "label": each.label,
                "unit": None if each.choices else each.unit(system).symbol,
                "default": each.default_text(system),
                "required": not each.optional and not each.default,
            }
            for each in calculator.inputs
        ],
        "results": list(calculator.results),
        "checks": calculator.check_names,
        "example": calculator.example_in(system),
    }
