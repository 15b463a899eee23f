"""The real program on a pseudo-terminal, where Pilot cannot go."""

import re
import signal
import sqlite3
import tempfile
import time
from contextlib import closing
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from pinjoint_tui.history.drafts import DraftFolder
from pinjoint_tui.history.store import History
from tests.terminal import PINJOINT, Terminal


def typed_fields(history, calculator="clevis"):
    fields = DraftFolder(history.path).load()[0].drafts[calculator].document.fields
    return {name: typed.text for name, typed in fields.items()}


def test_a_burst_fills_the_right_fields(history):
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        terminal.press(
            "2005", "backspace", "00", "tab", "2", "enter", "52", "home", "delete", "end", "5"
        )
        terminal.press("down", "junk", "ctrl+w", "2", "shift+tab", "up", "ctrl+u", "1.5")
        assert terminal.quit() == 0
    fields = typed_fields(history)
    assert [fields[n] for n in ("load", "shock_factor", "diameter", "shear_planes")] == [
        "20000",
        "1.5",
        "25",
        "2",
    ]


def outcome(presses, slowly):
    """Everything that the keys leave behind."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "history.db")
        with Terminal(env={"PINJOINT_DB": str(path)}, cwd=folder) as terminal:
            terminal.wait_for("PASS")
            for press in presses if slowly else ():
                terminal.press(press)
                terminal.settle(0.15 if press == "escape" else 0.04)
            terminal.press(*(() if slowly else presses), "ctrl+q")
            assert terminal.wait_for_exit() == 0, terminal.text
        desk = DraftFolder(path).load()[0]
        forms = {
            name: (draft.document.fields, draft.focus, [step.fields for step in draft.undo])
            for name, draft in desk.drafts.items()
        }
        entries = [(each.typed, each.labels) for each in History(path).entries()]
        return desk.settings.calculator, desk.settings.units, forms, entries


EDITING = ["tab", "shift+tab", "enter", "up", "down", "left", "right", "home", "end", "backspace"]
EDITING += ["delete", "ctrl+u", "ctrl+w", "escape"]
SHORTCUTS = ["f1", *(f"ctrl+{letter}" for letter in "sgrtfpnlzo")]
AS_WITH_ALT = [".", "s", "tab", "backspace", "delete", "up", "down", "left", "right", "home", "end"]


@settings(max_examples=6, phases=[Phase.explicit, Phase.generate])
@given(st.lists(st.sampled_from([*"12590.s", *EDITING, *SHORTCUTS]), min_size=25, max_size=35))
@example(
    ["9", "0", "ctrl+g", "down", "enter", "7", "ctrl+s", "a", "tab", "b", "enter", "5", "f5", "8"]
)
@example(
    ["9", "ctrl+s", "x", "enter", "8", "ctrl+s", "escape", "7", "ctrl+r", "x", "enter", "tab", "3"]
)
@example(
    ["tab", "tab", "ctrl+f", "down", "enter", *["up"] * 6, "s", "3", "5", "enter", "tab", "right"]
)
def test_a_burst_does_what_slow_typing_does(presses):
    # Straight after Escape these are the very bytes of Alt+key, so put a harmless key between.
    presses = [
        key
        for before, press in pairwise(["", *presses])
        for key in (["\x00", press] if before == "escape" and press in AS_WITH_ALT else [press])
    ]
    assert outcome(presses, slowly=False) == outcome(presses, slowly=True)


def test_typing_during_start_up(history):
    with Terminal() as terminal:
        terminal.press("9000", "enter", "2", "tab", "25")
        terminal.wait_for("PASS 0.7200")
        assert terminal.quit() == 0


def test_paste_stray_bytes_and_a_key_cut_in_two():
    with Terminal([*PINJOINT, "open", "fit"]) as terminal:
        terminal.wait_for("PASS")
        terminal.send(b"\x1b[200~30 mm\r\n\x1b[201~")
        terminal.wait_for("30.033")
        terminal.send(b"\t\x1b[")
        time.sleep(0.25)
        terminal.send(b"B60 \xb0C")
        terminal.wait_for("= 60 °C = 140 °F")
        terminal.send(b"\xff\xc3\x28\x81\x00\x1b[99;99~\t")
        assert terminal.quit() == 0


@pytest.mark.parametrize("how", [signal.SIGHUP, signal.SIGTERM, "closed", "closed with no signal"])
def test_a_dropped_line_loses_nothing(history, how):
    with Terminal(controlling=how != "closed with no signal") as terminal:
        terminal.wait_for("PASS")
        terminal.press("1 1/", "ctrl+g", "down", "enter", "9000", "ctrl+s", "Lat")
        terminal.wait_for("Lat")
        terminal.hang_up() if isinstance(how, str) else terminal.process.send_signal(how)
        assert terminal.wait_for_exit() == 0
    assert [(each.typed["load"], each.labels.name) for each in history.entries()] == [
        ("9000", "Lat")
    ]
    with Terminal() as terminal:
        terminal.wait_for("Shear pin", "9000")
        terminal.press("ctrl+g", "up", "enter")
        terminal.wait_for("1 1/")


def test_a_hang_up_records_even_when_the_line_has_stalled(history):
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        for _ in range(30):  # never read, so the terminal's buffer fills
            terminal.press("f1")
            time.sleep(0.03)
            terminal.press("enter")
        terminal.press("9000")
        folder = DraftFolder(history.path).folder
        while not any('"9000"' in path.read_text() for path in folder.glob("*.json")):
            assert terminal.process.poll() is None
            time.sleep(0.1)
        terminal.process.send_signal(signal.SIGHUP)
        assert terminal.process.wait(30) == 0
    assert history.get(1).typed["load"] == "9000"


def test_a_locked_history_cannot_hold_up_the_exit_or_lose_the_work(history):
    history.probe()
    with closing(sqlite3.connect(history.path)) as other, Terminal() as terminal:
        other.execute("BEGIN EXCLUSIVE")
        terminal.wait_for("PASS")
        terminal.press("9000")
        terminal.wait_for("0.7545")
        terminal.process.send_signal(signal.SIGTERM)
        terminal.wait_for_exit()
    with Terminal() as terminal:
        terminal.wait_for("0.7545")
        terminal.quit()
    assert history.get(1).typed["load"] == "9000"


def test_sigkill_keeps_the_typing(history):
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        terminal.press("12,")
        folder = DraftFolder(history.path).folder
        terminal.wait_until(lambda: any('"12,"' in p.read_text() for p in folder.glob("*.json")))
    assert typed_fields(history)["load"] == "12,"


def tour(terminal):
    terminal.wait_for("PASS 0.8383")
    for presses, text in [
        (["ctrl+l", *["down"] * 8], "/ W_pin"),
        (["ctrl+l", "f1"], "Keys"),
        (["enter", "ctrl+f"], "Greatest"),
        (["enter", "ctrl+s", "Größe ✓", "enter", "ctrl+r"], "1 entry"),
    ]:
        terminal.press(*presses)
        terminal.wait_for(text)
    terminal.quit()
    return {
        code
        for codes in re.findall(rb"\x1b\[([0-9;]*)m", terminal.received)
        for code in codes.split(b";")
    }


@pytest.mark.parametrize("env", [{"LC_ALL": "C"}, {"PINJOINT_ASCII": "1"}])
def test_pure_ascii(env):
    with Terminal(env=env, size=(140, 40)) as terminal:
        tour(terminal)
        assert terminal.received.isascii()
        assert b"sigma" in terminal.received


def test_sixteen_colours():
    with Terminal(env={"TERM": "xterm"}) as terminal:
        codes = tour(terminal)
    assert b"92" in codes
    assert not {b"38", b"48"} & codes


def test_no_colour():
    with Terminal(env={"NO_COLOR": "1"}) as terminal:
        assert tour(terminal) <= {b"", b"0", b"1", b"2", b"4", b"7", b"39", b"49"}


def test_resizing_keeps_the_work_in_view():
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        terminal.press("up", "up", "3")
        terminal.wait_for("FAIL 1.258")
        for size, text in [
            ((60, 18), "Pin bending"),
            ((140, 40), "Section, double"),
            ((20, 5), ""),
            ((80, 24), "PINS"),
        ]:
            terminal.resize(*size)
            terminal.screen.reset()
            terminal.settle()
            if text:
                terminal.wait_for("FAIL 1.258", text, "▌Safety factor     3")
        assert terminal.quit() == 0


def test_a_click_off_the_screen_leaves_the_keys_working():
    with Terminal() as terminal:
        terminal.wait_for("PASS")
        terminal.send(b"\x1b[<0;130;35M\x1b[<0;130;35m9000")
        terminal.wait_for("PASS 0.7545")
        assert terminal.quit() == 0


def test_an_idle_screen_sends_nothing():
    with Terminal() as terminal:
        terminal.wait_for("Nothing yet")
        terminal.settle(0.6)
        assert not terminal.read(1.2)
