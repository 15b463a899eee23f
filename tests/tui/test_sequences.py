"""From what a terminal sends to the keys that the app gets."""

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual.events import Key, Paste

from pinjoint_tui.tui.terminal.key_events import KeyEvents
from pinjoint_tui.tui.terminal.sequences import Splitter

PAUSE = None

UNKNOWN = ["\x1bx", "\x1bB", "\x1b.", "\x1b ", "\x1bé", "\x1b\x7f", "\x1b\x08", "\x1b-"]
UNKNOWN += ["\x1b\x1b[D", "\x1b\x1bOD", "\x1b\x1b[3~", "\x1b[1;3D", "\x1b[3;3~", "\x1b[99;99~"]
UNKNOWN += ["\x1b[?62;4c", "\x1b[>0;276;0c", "\x1b[?2026;2$y", "\x1b[4;2$y", "\x1b[2 q"]
UNKNOWN += ["\x1b[12;40R", "\x1b[99$", "\x1b[99^", "\x1bOz", "\x1bO9Z", "\x1b[[Z", "\x1b[M #5"]
UNKNOWN += ["\x1b]11;rgb:00/00/00\x07", "\x1b]52;c;MTI=\x1b\\", "\x1bP>|XTerm(379)\x1b\\"]
UNKNOWN += ["\x1b_Gi=1;OK\x1b\\", "\x1b[201~", "\x1b[I", "\x1b[O", f"\x1b[<0;{'9' * 400};1M"]
KNOWN = {
    "5": ["5"],
    "b": ["b"],
    "\r": ["enter"],
    "\x1b\t": ["shift+tab"],
    "\x1bb": ["ctrl+left"],
    "\x1b[D": ["left"],
    "\x1b[[A": ["f1"],
    "\x1b[7~": ["home"],
    "\x1b[11^": ["ctrl+f1"],
    "\x1b[23$": ["f23"],
    "\x1bOa": ["ctrl+up"],
    "\x1bOb": ["ctrl+down"],
    "\x1bOM": ["enter"],
    "\x1bOn": ["."],
    "\x1bOm": ["-"],
    "\x1b[<0;3;4M": ["MouseDown"],
    "\x1b[200~1\t\x1b[1m2\x1b[0m\r\x1b[201~": [("paste", "1\t2\r")],
    "\x1b7": ["escape", "7"],
    "\x1b\x11": ["escape", "ctrl+q"],
    "\x1b\x1b\r": ["escape", "escape", "enter"],
    "\x1b\x1b[21~": ["escape", "f10"],
    "\x1b\x1b[Z": ["escape", "shift+tab"],
    "\x1b\x1bOq": ["escape", "1"],
    "\x1b\x1b[O": ["escape"],
    "\x1b\x1bx": ["escape"],
    "\x1b\x1b[200~a\x1b[201~": ["escape", ("paste", "a")],
    "\x1b[1;\x11": ["ctrl+q"],
    "\x1b]11;\x1b[A": ["up"],
} | {f"\x1bO{final}": [str(digit)] for digit, final in enumerate("pqrstuvwxy")}
MEANINGS = KNOWN | {sequence: [] for sequence in UNKNOWN}


def describe(event):
    if isinstance(event, Key):
        return event.character if event.is_printable else event.key
    return ("paste", event.text) if isinstance(event, Paste) else type(event).__name__


def heard(*reads):
    splitter, events = Splitter(), KeyEvents()
    return [
        describe(event)
        for read in (*reads, PAUSE)
        for piece in (splitter.give_up() if read is PAUSE else splitter.feed(read))
        for event in events.of(piece)
    ]


@pytest.mark.parametrize("sent", MEANINGS, ids=lambda sent: ascii(sent[:20]))
def test_each_sequence_wherever_it_is_cut(sent):
    for cut in range(len(sent)):
        assert heard("1" + sent[:cut], sent[cut:] + "2") == ["1", *MEANINGS[sent], "2"]


@seed(1)
@given(st.lists(st.sampled_from(list(MEANINGS))), st.integers(1, 40))
def test_neighbours_and_cuts_change_nothing(sent, step):
    text = "".join(sent)
    reads = [text[at : at + step] for at in range(0, len(text), step)]
    assert heard(*reads) == [key for each in sent for key in MEANINGS[each]]


@seed(1)
@given(st.lists(st.none() | st.text("\x1b\x1b[O]P\\<;$~201Mm\x07\té") | st.just("\x1b[200~")))
def test_no_noise_takes_away_the_way_out(reads):
    assert heard(*reads, PAUSE, "\x11")[-1] == "ctrl+q"


def test_no_key_of_textuals_is_split_or_taken_for_escape():
    for sequence in ANSI_SEQUENCES_KEYS:
        if sequence.startswith(("\x1b[", "\x1bO")) and not sequence.startswith("\x1b[27"):
            assert len(heard(sequence)) <= 1
            assert "escape" not in heard(sequence), sequence


@pytest.mark.parametrize(
    ("reads", "keys"),
    [
        (["\x1b"], ["escape"]),
        (["\x1b\x1b"], ["escape", "escape"]),
        (["\x1b", PAUSE, "b"], ["escape", "b"]),
        (["\x1b", PAUSE, "[", "D"], ["escape", "[", "D"]),
        (["\x1b", PAUSE, "[D"], ["escape"]),
        (["\x1b", PAUSE, "[200~12\x1b[201~"], ["escape", ("paste", "12")]),
        (["\x1b[1;", PAUSE, "5D"], []),
        (["\x1b[", PAUSE, "5"], ["5"]),
        (["\x1b]", PAUSE, "11"], ["1", "1"]),
        (["\x1b]", PAUSE, "11;rgb:0/0/0\x1b\\"], []),
        (["\x1b[200~1", PAUSE, "\r2\x1b[201~"], [("paste", "1\r2")]),
    ],
)
def test_pauses(reads, keys):
    assert heard(*reads) == keys
