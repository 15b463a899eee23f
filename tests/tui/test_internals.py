"""What the adapter assumes of Textual. Run these first when its version changes."""

import ast
import asyncio
import re
from pathlib import Path

from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Input

from pinjoint_tui import tui
from pinjoint_tui.tui import internals
from pinjoint_tui.tui.widgets.editor import Editor
from tests.terminal import Terminal


def test_no_other_file_uses_a_private_member_of_textual():
    theirs = {name for kind in (App, Screen, Widget, Input, LinuxDriver) for name in dir(kind)}
    theirs |= {*vars(App()), *vars(Widget()), "_compositor", "_app", "_loop"}
    theirs = {name for name in theirs if re.fullmatch("_[a-z_]+", name) and name[-2:] != "__"}
    for path in Path(tui.__file__).parent.rglob("*.py"):
        source = path.read_text("utf-8")
        if path.name != "internals.py" and "textual" in source:
            nodes = list(ast.walk(ast.parse(source)))
            used = (node for node in nodes if isinstance(node, ast.Attribute))
            names = {node.attr for node in used if ast.unparse(node.value) != "os"}
            names |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
            assert (path.name, names & theirs, "textual._" in source) == (path.name, set(), False)


def test_each_method_that_is_overridden_exists():
    for ours, theirs in ((internals.BaseDriver, LinuxDriver), (internals.BaseApp, App)):
        methods = [name for name, value in vars(ours).items() if callable(value)]
        private = [name for name in methods if re.fullmatch("_[a-z_]+[a-z]", name)]
        assert private
        assert [name for name in private if not hasattr(theirs, name)] == []


def test_the_driver_asks_for_clicks_and_for_nothing_that_old_terminals_would_print():
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        sent = bytes(terminal.received)
    assert b"\x1b[?1000h" in sent
    assert [code for code in (b"?1003h", b"?1016h", b"$p") if code in sent] == []


def test_whole_frames_and_partial_ones_both_go_through_the_painter():
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        terminal.press("9000")
        terminal.wait_for("0.7545")
        # Textual itself ends every run of text with a reset.
        assert 0 < terminal.received.count(b"\x1b[0m") < 30


async def test_the_app_knows_its_loop_and_its_exit_and_mounts_no_extras(workbench):
    async with workbench() as user:
        app = user.app
        assert (app.event_loop, app.is_exiting) == (asyncio.get_running_loop(), False)
        assert list(app.screen.children) == [app.workbench, app.overlay]
        app.exit()
        assert app.is_exiting


async def test_a_binding_is_run_to_its_end_and_an_unknown_key_is_not(workbench):
    async with workbench() as user:
        assert await user.app.run_binding("backspace")
        assert "load" not in user.inputs
        assert not await user.app.run_binding("f20")


async def test_the_cursors_column_counts_cells(workbench):
    async with workbench() as user:
        await user.press("荷重x", "left")
        editor = user.app.screen.focused
        assert isinstance(editor, Editor)
        assert internals.cursor_column(editor) == 4


def test_the_parser_and_the_table_of_keys():
    assert [event.key for event in internals.XTermParser().feed("a\t")] == ["a", "tab"]
    assert internals.XTermParser().parse_mouse_code("\x1b[<0;3;2M").x == 2
    assert internals.ANSI_SEQUENCES_KEYS["\x1b[A"][0].value == "up"
