import pyte
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.color import ColorSystem
from rich.segment import Segment
from rich.style import Style

from pinjoint_tui.tui.terminal.painter import Painter
from tests.terminal import PINJOINT, Terminal

STYLES = ["none", "bold", "red", "bold red on blue", "underline", "reverse green", "on color(234)"]
SEGMENT = st.builds(
    Segment,
    st.sampled_from(["a", "bc", " ", "d      e", "   ", "──", " f "]),
    st.sampled_from(STYLES).map(Style.parse),
)
PIECE = st.tuples(st.integers(0, 5), st.lists(SEGMENT, max_size=3))
FRAME = st.dictionaries(st.integers(0, 2), PIECE).map(
    lambda rows: [(column, row, segments) for row, (column, segments) in rows.items()]
)


def painted(painter, frame):
    return painter.painted(frame, ColorSystem.EIGHT_BIT)


def picture(text):
    """What can be seen: the ink of a plain space cannot."""
    screen = pyte.Screen(32, 4)
    pyte.Stream(screen).feed(text + "\x1b[4Hend")
    cells = (screen.buffer[y][x] for y in range(4) for x in range(32))
    return [c.bg if c.data == " " and not (c.reverse or c.underscore) else c for c in cells]


@given(st.lists(FRAME, max_size=5))
def test_the_picture_is_the_same_as_if_everything_were_sent(frames):
    painter, everything = Painter(), ""
    for column, row, segments in (piece for frame in frames for piece in frame):
        everything += f"\x1b[{row + 1};{column + 1}H"
        for text, style, _ in segments:
            everything += style.render(text, color_system=ColorSystem.EIGHT_BIT)
    assert picture("".join(painted(painter, frame) for frame in frames)) == picture(everything)


def test_only_what_differs_is_sent_and_a_figure_is_sent_whole():
    painter, red = Painter(), Style.parse("red")
    painted(painter, [(0, 0, [Segment("Load ", red), Segment("PASS 0.83     ")])])
    again = [(0, 0, [Segment("Load ", red), Segment("PASS 0.84     ")])]
    assert painted(painter, again) == "\x1b[1;6HPASS 0.84"
    assert painted(painter, again) == ""
    painter.forget()
    assert "Load" in painted(painter, again)


def test_a_wide_character_that_was_half_covered_is_sent_again():
    painter, name = Painter(), [(0, 0, [Segment("荷重"), Segment("x")])]
    assert "荷重x" in painted(painter, name)
    painted(painter, [(1, 0, [Segment("|")])])
    assert "荷重" in painted(painter, name)


def sent_for(terminal, key, shown):
    start = len(terminal.received)
    terminal.press(key)
    terminal.wait_for(shown)
    terminal.settle(0.15)
    return len(terminal.received) - start


@pytest.mark.parametrize("calculator", ["clevis", "joint"])
def test_opening_or_closing_a_dialog_sends_under_4_kb(calculator):
    dialogs = {"ctrl+e": "To scale", "f1": "Esc closes", "ctrl+p": "Commands"}
    dialogs |= {"ctrl+f": "Greatest", "ctrl+r": "0 entries", "?": "other bending"}
    with Terminal([*PINJOINT, "open", calculator]) as terminal:
        terminal.press("@", "pin d", "enter")
        terminal.wait_for("Nothing yet", "▌Pin diameter")
        terminal.settle()
        before = terminal.text
        for key, shown in dialogs.items():
            assert sent_for(terminal, key, shown) <= 4000, key
            assert sent_for(terminal, "escape", before) <= 4000, key


@pytest.mark.parametrize("size", [(80, 26), (80, 22)])
def test_rows_that_a_resize_wiped_are_sent_again(size):
    with Terminal() as terminal:
        terminal.wait_for("Nothing yet")
        sent_for(terminal, "f1", "Esc closes")
        terminal.screen.erase_in_display(2)
        terminal.resize(*size)
        terminal.wait_for("pinjoint", "Help", "Esc closes")


def test_the_screen_can_be_drawn_again_after_another_program_wrote_on_it():
    with Terminal() as terminal:
        terminal.wait_for("Nothing yet")
        terminal.settle()
        terminal.screen.erase_in_display(2)
        terminal.press("ctrl+p", "redraw", "enter")
        terminal.wait_for("pinjoint", "PASS 0.8383", "Quit")
