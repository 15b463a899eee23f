import subprocess
import sys

import pytest

from tests.terminal import PINJOINT, Terminal


async def test_one_key_opens_and_closes_the_picture(workbench):
    async with workbench() as user:
        for closing in ("ctrl+e", "escape"):
            await user.press("ctrl+e")
            assert await user.sees("Section, double shear", "To scale.", "60.00 N·m")
            await user.press(closing)
            assert "Section" not in user.screen


async def test_the_form_follows_the_highlight(workbench):
    async with workbench() as user:
        await user.press("ctrl+e", "tab", "escape", "22")
        assert user.inputs["diameter"] == "22"


async def test_with_no_result_it_draws_usual_proportions(workbench):
    async with workbench() as user:
        await user.press("tab", "tab", "x", "ctrl+e")
        assert await user.sees("NO RESULT", "Not to scale", "pin diameter.")


def test_nothing_for_drawing_is_loaded_in_a_small_window(history):
    code = f"""
import asyncio, pathlib, sys
from pinjoint_tui.tui.app import PinjointApp
from pinjoint_tui.tui.state.session import Session
async def main():
    async with PinjointApp(Session(pathlib.Path({str(history.path)!r}))).run_test() as pilot:
        await pilot.press("1")
asyncio.run(main())
words = (".drawing", ".shapes", ".sketches.", ".picture", ".profile")
assert not [m for m in sys.modules if m.startswith("pinjoint") and any(w in m for w in words)]
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("env", [{"COLORTERM": "truecolor"}, {"NO_COLOR": "1"}])
@pytest.mark.parametrize("calculator", ["clevis", "joint", "padeye"])
def test_a_keystroke_in_the_picture_sends_under_4_kb(history, calculator, env):
    env = env | {"PINJOINT_DB": str(history.path)}
    with Terminal([*PINJOINT, "open", calculator], env=env) as terminal:
        terminal.wait_for("Nothing yet")
        terminal.settle()
        terminal.press("ctrl+e")
        terminal.wait_for("To scale")
        terminal.settle()
        for key in ["tab"] * 10:
            start = len(terminal.received)
            terminal.press(key)
            terminal.wait_until(lambda start=start: len(terminal.received) > start)
            terminal.settle(0.08)
            assert len(terminal.received) - start <= 4000, key
