"""Splits what a terminal sends into text, pastes and whole escape sequences."""

import re
from typing import Literal, NamedTuple

ESCAPE = "\x1b"
_PASTE_START, _PASTE_END = "\x1b[200~", "\x1b[201~"
_QUIT_KEYS = ("\x11", "\x03")

# Seconds to wait for the rest: of what may be a whole key already, and of what cannot be.
_BRIEFLY, _PATIENTLY = 0.1, 1.0

_STRING = r"[\]P_^X]"  # opens a terminal's reply: OSC, DCS, APC, PM or SOS
_WHOLE = re.compile(
    rf"""\x1b(?:
        \[M[^\x1b]{{3}}                         # a mouse report in the old encoding
      | \[\[[@-~]                               # the Linux console's function keys
      | \[[0-9]+\$                              # rxvt ends a shifted key with an intermediate
      | \[(?![M\[])[ -?]*[@-~]                  # CSI
      | O(?:[0-9;]*[@-~]|[ ])                   # SS3
      | {_STRING}[^\x00-\x1f]*(?:\x07|\x1b\\)
      | [\t\x08]                                # the console's Shift+Tab, and Alt+Backspace
      | (?![\[O0-9]|{_STRING})[^\x00-\x1f]      # Alt with a character
    )""",
    re.VERBOSE,
)
# As much as could start a sequence. It always matches, if only the Escape.
_START = re.compile(
    rf"\x1b(?:\[M[^\x1b]{{0,2}}|\[\[|\[[ -?]*|O[0-9;]*|{_STRING}[^\x00-\x1f]*(?:\x1b\Z)?)?"
)
_MAY_BE_A_KEY = re.compile(rf"\x1b(?:\x1b|{_STRING})?")
# Some terminals send Alt+Left as Escape and Left. Alt is seldom or never sent so with these:
# F1 to F12, Shift+Tab, the keypad, pastes, the mouse, focus reports, replies, and Alt+letter.
_NOT_WITH_ALT = re.compile(
    r"\x1b(?:\[(?:[12][0-9]~|200~|[\[ZIOM<?>])|O[P-SMXj-y]|[^\[O])",
)
# Text that nobody types by hand within one read.
_TAIL = re.compile(r"(?:\[?[0-9;<?]*[A-Z~^$@a-dm]|\[\[[A-E]|O[A-DFHP-S]|.*(?:\x07|\x1b\\))\Z")


class Piece(NamedTuple):
    kind: Literal["text", "sequence", "paste"]
    text: str


class Splitter:
    """Has no clock: the caller calls `give_up` once nothing has come for `patience` seconds."""

    def __init__(self) -> None:
        self._held = ""
        self._abandoned = ""
        self._paste: str | None = None

    @property
    def patience(self) -> float | None:
        if not self._held:
            return None
        return _BRIEFLY if _MAY_BE_A_KEY.fullmatch(self._held) else _PATIENTLY

    def give_up(self) -> list[Piece]:
        held, self._held = self._held, ""
        self._abandoned = held.removeprefix(ESCAPE) if held.startswith(ESCAPE * 2) else held
        return [] if held.strip(ESCAPE) else [Piece("sequence", ESCAPE)] * len(held)

    def feed(self, text: str) -> list[Piece]:
        if not text:
            return []
        if self._paste is not None and text in _QUIT_KEYS:
            self._paste = None  # its end was lost, and there must be a way out
        text, self._held = self._held + self._without_late_tail(text), ""
        pieces: list[Piece] = []
        while text:
            if self._paste is not None:
                text = self._take_paste(self._paste + text, pieces)
            elif text.startswith(ESCAPE):
                text = self._take_sequence(text, pieces)
            else:
                plain = text.partition(ESCAPE)[0]
                pieces.append(Piece("text", plain))
                text = text[len(plain) :]
        return pieces

    def _without_late_tail(self, text: str) -> str:
        """The rest of a sequence may still come after we have given up on it."""
        start, self._abandoned = self._abandoned, ""
        if start and (start + text).startswith(_PASTE_START):
            return start + text
        late = start and len(text) > 1 and _TAIL.match(text) and _WHOLE.fullmatch(start + text)
        return "" if late else text

    def _take_paste(self, text: str, pieces: list[Piece]) -> str:
        pasted, ended, rest = text.partition(_PASTE_END)
        self._paste = None if ended else pasted
        if ended:
            # Text copied from a terminal may bring its colours along.
            pieces.append(Piece("paste", re.sub(r"\x1b\[[0-9;:]*m|[\x00\x1b]", "", pasted)))
        return rest

    def _take_sequence(self, text: str, pieces: list[Piece]) -> str:
        doubled = text.startswith(ESCAPE * 2)
        at = 1 if doubled else 0
        whole = _WHOLE.match(text, at)
        found = whole or _START.match(text, at)
        assert found
        sequence, rest = found[0], text[found.end() :]
        if not whole and not rest:
            self._held = text
        elif doubled:
            if sequence == ESCAPE or _NOT_WITH_ALT.match(sequence):
                pieces.append(Piece("sequence", ESCAPE))
                return text[1:]
            if whole:
                pieces.append(Piece("sequence", ESCAPE + sequence))
        elif sequence == _PASTE_START:
            self._paste = ""
        elif whole or sequence == ESCAPE:  # anything else was broken off by another key
            pieces.append(Piece("sequence", sequence))
        return rest
