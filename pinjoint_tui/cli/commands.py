"""The `pinjoint` command and its subcommands, as click sees them."""

from importlib import import_module

import click

from pinjoint_tui.calculators import find_calculator
from pinjoint_tui.cli import options
from pinjoint_tui.cli.workbench import start
from pinjoint_tui.errors import PinjointError, suggestion
from pinjoint_tui.version import __version__

# Each command's module and name. Only the one that is asked for is imported.
_COMMANDS = {
    "open": "commands.open_workbench",
    "list": "catalog.list_calculators",
    "calc": "calculate.calc",
    "solve": "calculate.solve",
    "size": "calculate.size",
    "batch": "batch.batch",
    "history": "history.history",
    "report": "report.report",
    "materials": "catalog.materials",
}


class _LateCommands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            ctx.fail(f"There is no command '{cmd_name}'. {suggestion(cmd_name, _COMMANDS)}")
        module, name = _COMMANDS[cmd_name].split(".")
        command: click.Command = getattr(import_module(f"{__package__}.{module}"), name)
        return command


@click.group(
    "pinjoint",
    invoke_without_command=True,
    cls=_LateCommands,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="%(prog)s %(version)s")
@options.units_option
@click.pass_context
def pinjoint(context: click.Context) -> int:
    """Check pin joints. With no command, opens the workbench.

    Exit status: 0 nothing failed, 1 a check failed, 2 bad input or any other error.
    """
    if context.invoked_subcommand:
        return 0
    return start(units=options.chosen_units())


@click.command("open")
@click.argument("calculator")
@options.pairs_argument
@options.units_option
def open_workbench(calculator: str, pairs: tuple[str, ...]) -> int:
    """Open the workbench on a calculator, with any values filled in."""
    found = find_calculator(calculator)
    inputs = options.read_pairs(found, pairs)
    found.read(inputs, options.units())
    return start(found.name, inputs, options.chosen_units())


def run_command(arguments: list[str]) -> int:
    try:
        return int(pinjoint.main(arguments, "pinjoint", standalone_mode=False) or 0)
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "pinjoint"
        message = " ".join(error.format_message().split())
        raise PinjointError(f"{message} See '{command} --help'.") from None
    except click.Abort:
        raise KeyboardInterrupt from None
