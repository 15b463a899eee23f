"""The workbench says why a joint fails, and what to change."""

import re

import pytest

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.tui.panes.results import CHECK

SIZES = [(60, 18), (80, 24), (100, 30), (140, 40)]
SERVICE = {"bushing_material": "hardened-steel", "bushing_diameter": "48", "swing_angle": "60"}
SERVICE |= {"cycle_rate": "6", "cycles": "2e5"}


async def put(user, **texts):
    user.app.session.form.put(texts)
    user.app.workbench.to_form()
    await user.press("tab")


async def test_a_failing_joint_is_explained_and_fixed_in_two_keys_and_the_fix_can_be_undone(
    workbench,
):
    async with workbench(calculator="joint") as user:
        await user.press("170kN")
        assert await user.sees("FAIL 1.028")
        await user.press("?")
        # 170 kN x 57 mm / 4 on a 40 mm pin, against 750 MPa / 2.
        assert await user.sees("385.6 of 375.0 MPa", "170000 N × 57 mm / 4", "40 mm → 45 mm")
        assert "Tear-out stress" not in user.screen
        await user.press("enter")
        assert await user.sees("PASS 0.97", "▌Pin diameter", "Ctrl+Z undoes it")
        assert user.inputs["diameter"] == "45"
        await user.press("ctrl+z")
        assert await user.sees("FAIL 1.028")


async def test_a_typed_hole_follows_the_pin_in_one_step_of_undo(workbench):
    async with workbench(calculator="joint") as user:
        await put(user, load="170 kN", hole_diameter="40.2")
        await user.press("?", "enter")
        assert await user.sees("PASS 0.97", "now 45 mm, with hole diameter 45.2 mm")
        await user.press("ctrl+z")
        assert (user.inputs["diameter"], user.inputs["hole_diameter"]) == ("40", "40.2")


async def test_enter_that_arrives_before_the_fixes_waits_for_them(workbench):
    async with workbench(calculator="joint") as user:
        await user.pilot.press(*"170kN?", "enter")
        assert await user.sees("Pin diameter is now 45 mm")


async def test_enter_on_any_check_explains_that_check_and_tab_goes_to_the_next(workbench):
    async with workbench() as user:
        await user.press("shift+tab", "down", "enter")
        assert await user.sees("Eye bearing: 55.56 of 100.0 MPa", "10000 N / (18 mm × 10 mm)")
        assert "Bending moment" not in user.screen
        await user.press("tab")
        assert await user.sees("Fork bearing: 34.72")


async def test_the_dialog_repeats_what_qualifies_the_verdict_that_it_hides(workbench):
    async with workbench() as user:
        await user.press("?")
        assert await user.sees("The whole joint: PASS 0.8383, 8 example values.")
        await user.press("escape")
        await user.command("accept all")
        await user.press("?")
        assert await user.sees("Every check that ran passes")
        assert "The whole joint" not in user.screen


async def test_information_cannot_be_applied(workbench):
    async with workbench(calculator="joint") as user:
        await user.press("250kN", "?")
        assert await user.sees("No single change", "Maximum load as it is", "other bending models")
        before = user.inputs
        await user.press("down", "down", "enter", "escape")
        assert user.inputs == before


async def test_the_target_is_remembered_between_dialogs_and_starts(workbench):
    async with workbench() as user:
        await user.press("?", "0.5")
        assert await user.sees("To reach 0.5", "18 mm → 22 mm")
        await user.press("escape", "ctrl+f")
        assert await user.sees("Target utilization  0.5")
        await user.press("escape")
    async with workbench(calculator="joint") as user:
        await user.press("ctrl+d")
        assert await user.sees("Target utilization  0.5")


async def test_there_is_nothing_to_explain_without_a_result(workbench):
    async with workbench() as user:
        await user.press("x", "?")
        assert await user.sees("There is no result to explain. Put Load right first.")


@pytest.mark.parametrize("size", [(60, 18), (80, 24)])
async def test_every_check_of_every_example_can_be_explained(workbench, size):
    async with workbench(size) as user:
        for name in CALCULATORS.keys() - {"fit"}:
            user.app.workbench.switch_to(name)
            await user.press("?")
            dialog = user.app.overlay.dialog
            page = user.app.page(size[0] - 2)
            for _ in user.app.session.form.outcome.result.checks:
                rows = ["".join(text for text, _ in row) for row in dialog.pinned(page)]
                assert max(map(len, rows)) <= page.width
                assert re.search("[≤>]", "".join(rows)), rows
                dialog.keys["tab"]()
            await user.press("escape")


@pytest.mark.parametrize("size", SIZES)
async def test_the_governing_check_is_on_screen_wherever_it_is_in_the_list(workbench, size):
    async with workbench(size, "joint") as user:
        results, governing = user.app.workbench.results, set()
        for changes in [{}, {"fork_end_distance": "8"}, SERVICE | {"fork_end_distance": ""}]:
            await put(user, **changes)
            result = user.app.session.form.outcome.result
            assert results.row_of(CHECK + result.governing) is not None
            assert await user.sees(f"{result.checks[result.governing].label} governs")
            assert re.search("÷ 2|afety factor 2", user.screen)
            governing.add(result.governing)
        assert len(governing) == 3


async def test_checks_that_do_not_fit_are_listed_worst_first(workbench):
    async with workbench(calculator="joint") as user:
        await put(user, **SERVICE)
        ratios = [float(text) for text in re.findall(r"[█░►] +(\d+\.\d+)", user.screen)]
        assert len(ratios) > 5
        assert ratios == sorted(ratios, reverse=True)


def rows_in_view(pane):
    return {"".join(text for text, _ in shown.row).strip(" ▌▐") for shown in pane._shown}


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("from_the_form", [False, True])
async def test_paging_shows_every_line_of_the_working(workbench, size, from_the_form):
    async with workbench(size, "lug") as user:
        results = user.app.workbench.results
        await user.press("ctrl+l", *["escape"] * from_the_form)
        blocks = results.blocks(user.app.page(results.size.width - 2))
        working = [row for block in blocks if "working." in block.key for row in block.rows]
        unseen = {"".join(text for text, _ in row).strip() for row in working}
        assert len(unseen) > 20
        top = None
        while top != results.top:
            top = results.top
            unseen -= rows_in_view(results)
            await user.press("pagedown")
        assert unseen == set()
