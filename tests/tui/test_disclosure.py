"""The workbench says what a verdict rests on, and shows what it can while inputs are missing."""

import asyncio
import threading
from pathlib import Path

import pytest

from pinjoint_tui.solving import trials
from pinjoint_tui.tui.dialogs import targeted

LAP = {"load": "10 kN", "diameter": "25", "shear_planes": "1", "span": "13"}
LAP |= {"eye_thickness": "12", "fork_thickness": "12"}
LAP |= {"pin_material": "S355", "plate_material": "S355"}


async def type_in(user, inputs):
    user.app.session.open_with(inputs)
    user.app.workbench.opened()
    await user.press("escape")


async def test_a_partial_answer_appears_as_it_is_typed_and_only_ctrl_s_records_it(
    workbench, history
):
    async with workbench() as user:
        await user.command("clear the form")
        await user.press("10000", "tab", "tab", "20")
        assert await user.sees("INCOMPLETE", "15.92 MPa")  # 10,000 / (2 x pi x 10²)
        assert "PASS" not in user.screen
    assert history.find() == []
    async with workbench() as user:
        await user.press("ctrl+s", "Boom", "enter", "ctrl+o", "a.md", "enter")
        assert await user.sees("Wrote")
    assert [(each.name, each.verdict) for each in history.find()] == [("Boom", "unchecked")]
    sheet = Path("a.md").read_text("utf-8")
    assert ("INCOMPLETE" in sheet, "15.92 MPa" in sheet, "PASS" in sheet) == (True, True, False)


async def test_a_verdict_that_depends_on_a_blank_never_reads_pass(workbench):
    async with workbench() as user:
        await type_in(user, LAP)
        assert await user.sees("DEPENDS on Support")
        await user.press("ctrl+s", "Lap", "enter")
        assert await user.sees("Lap")
        assert "PASS" not in user.screen
        await user.press("ctrl+r")
        assert await user.sees("DEPENDS on Support")
        assert "PASS" not in user.screen
        await user.press("escape", "@", "support", "enter", "cantilever", "enter")
        assert await user.sees("FAIL 1.449")


async def test_an_unused_input_is_counted_in_an_amber_headline(workbench):
    async with workbench(calculator="bth1") as user:
        await user.command("accept all")
        assert user.app.workbench.results.pinned(user.app.page(40))[0][0][1] == "banner-pass"
        await user.press("@", "waiver", "enter", "yes", "enter")
        assert await user.sees("1 input not used")
        assert user.app.workbench.results.pinned(user.app.page(40))[0][0][1] != "banner-pass"


@pytest.mark.parametrize("key", ["ctrl+d", "ctrl+f"])
async def test_escape_stops_a_search_at_its_next_trial(workbench, monkeypatch, key):
    began, may_go_on, trials_made = threading.Event(), threading.Event(), []

    def held(run):
        trials_made.append(run)
        began.set()
        may_go_on.wait(30)
        return iter(())

    async with workbench(calculator="joint") as user:
        await type_in(user, {"bending_model": "contact", "hole_diameter": "40.1"})
        monkeypatch.setattr(trials, "alternatives", held)
        await user.press("@", "diameter", "enter", key)
        assert await asyncio.to_thread(began.wait, 30)
        await user.press("escape")
        may_go_on.set()
        await asyncio.wrap_future(targeted._WORKER.submit(lambda: None))
        assert len(trials_made) == 1
