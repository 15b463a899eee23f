import io
import json
from pathlib import Path

import pytest

from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.exchange import import_lines
from tests.samples import entry


@pytest.fixture(autouse=True)
def entries(history):
    history.save(entry(labels=Labels("Boom [/] link", "4411"), load="12 kN"))
    history.save(entry("lug", Labels("Tie rod")))
    history.save(entry(labels=Labels("Gate"), diameter=20))


def add(history, **changes):
    document = entry().to_json(whole=True) | changes
    import_lines(history, io.BytesIO(json.dumps(document).encode()), "file")


async def test_search_preview_and_open(workbench, history):
    async with workbench() as user:
        await user.press("5000", "ctrl+r", "boom")
        assert await user.sees("1 entry", "Boom [/] link", "FAIL 1.006", "12 kN")
        assert user.inputs["load"] == "5000"
        await user.press("enter")
        assert await user.sees("Opened entry 1", "FAIL 1.006")
    assert [each.typed["load"] for each in history.entries()][3:] == ["5000"]


async def test_filter(workbench):
    async with workbench() as user:
        await user.press("ctrl+r", "ctrl+f", "c", "tab", "p", "tab", "tab", "soon", "enter")
        assert await user.sees("not a date")
        await user.press("ctrl+u", "enter")
        assert await user.sees("1 entry", "clevis, pass", "Gate")


async def test_compare(workbench):
    async with workbench() as user:
        await user.press("ctrl+r", "space", "j", "j", "=")
        assert await user.sees("18 mm", "20 mm", "1.006 FAIL", "0.6112 PASS", "-39%")


async def test_compare_uses_the_units_of_the_entries(workbench):
    async with workbench() as user:
        await user.press("ctrl+t", "ctrl+r", "space", "j", "j", "=")
        assert await user.sees("18 mm", "20 mm")
        assert "0.7087" not in user.screen


async def test_label_delete_and_undo(workbench, history):
    async with workbench() as user:
        await user.press("ctrl+r", "down", "ctrl+s", "Stay", "enter")
        assert await user.sees("Stay")
        await user.press("delete")
        assert await user.sees("2 entries")
        assert [each.id for each in history.find()] == [3, 1]
        await user.press("ctrl+z")
        assert await user.sees("3 entries", "Stay")
        await user.press("ctrl+z", "space", "up", "space", "delete")
        assert await user.sees("1 entry", "Deleted 2 entries")
        await user.press("ctrl+z")
        assert await user.sees("3 entries", "Tie rod")


async def test_export_of_several(workbench):
    async with workbench() as user:
        await user.press("ctrl+r", "space", "j", "space", "ctrl+o", "two", "enter")
        assert await user.sees("Wrote")
    assert Path("two.pdf").read_bytes().startswith(b"%PDF")


async def test_a_result_that_differs_today_is_said_plainly(workbench, history):
    add(history, utilization=0.5)
    async with workbench((140, 40)) as user:
        await user.press("ctrl+r", "enter")
        assert await user.sees("Today's result differs", "0.5000", "PASS 0.8383")


async def test_an_unknown_calculator_is_shown_but_not_opened(workbench, history):
    add(history, calculator="weld")
    async with workbench() as user:
        await user.press("ctrl+r", "enter")
        assert await user.sees("You can still export it", "Pin bending")


async def test_a_long_list_loads_as_it_is_scrolled(workbench, history):
    history.merge(entry("fit") for _ in range(130))
    async with workbench() as user:
        await user.press("ctrl+r", "end", "end")
        assert await user.sees("133 entries", "Boom")
