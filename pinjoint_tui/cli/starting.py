"""`--from`: starting from the inputs of a saved entry."""

import click

from pinjoint_tui.cli.output import complain
from pinjoint_tui.engine.starting import Start
from pinjoint_tui.errors import InputError
from pinjoint_tui.model.calculator import Calculator
from pinjoint_tui.units.kinds import System

from_option = click.option(
    "--from",
    "from_entry",
    type=int,
    metavar="ID",
    help="Start from a saved entry's inputs. Values that you give replace them.",
)


def start_from(number: int | None, calculator: Calculator, system: System) -> Start:
    """Return the entry's inputs, as text that means the same in `system`."""
    if number is None:
        return Start()
    from pinjoint_tui.history.store import History

    entry = History().get(number)
    if (saved_as := entry.result.calculator) != calculator.name:
        raise InputError(
            "--from",
            f"entry {number} was made with {saved_as}, not {calculator.name}. Name {saved_as} in "
            "the command, or give another entry.",
        )
    if entry.out_of_date:
        complain(f"Warning: entry {number} is out of date. {entry.out_of_date}")
    typed = entry.typed
    if entry.system != system:
        complain(
            f"Entry {number} was typed in {entry.system} units, and its values keep them. A number "
            f"that you give without a unit is {system}, unless you add --units {entry.system}."
        )
        # A default can differ between the systems, as the series of pins does.
        for field in map(calculator.input, entry.record["defaults"]):
            if (text := field.default_text(entry.system)) and text != field.default_text(system):
                typed[field.name] = text
    restated = {
        name: calculator.input(name).restated(text, entry.system, system)
        for name, text in typed.items()
    }
    return Start(restated, frozenset(entry.result.from_example))
