"""Turns the pieces of a terminal's input into Textual's events."""

from collections.abc import Iterable

from textual.events import Key, Paste
from textual.message import Message

from pinjoint_tui.tui.internals import ANSI_SEQUENCES_KEYS, XTermParser
from pinjoint_tui.tui.terminal.sequences import ESCAPE, Piece

# The application keypad, as the ordinary keys that it stands for.
_KEYPAD = {
    f"\x1bO{final}": typed
    for final, typed in zip("pqrstuvwxyjklmnoXMI ", "0123456789*+,-./=\r\t ", strict=True)
}
# Textual has these of rxvt's the wrong way round.
_CORRECTED = {"\x1bOb": "ctrl+down", "\x1b[7^": "ctrl+home", "\x1b[8^": "ctrl+end"}


class KeyEvents:
    def __init__(self) -> None:
        # It is never fed a sequence: one that it does not know, it types.
        self._parser = XTermParser()

    def of(self, piece: Piece) -> Iterable[Message]:
        """Nothing, for a sequence that we do not know."""
        kind, text = piece
        if kind == "paste":
            return [Paste(text)] if text else []
        if kind == "text" or text in _KEYPAD:
            return self._parser.feed(_KEYPAD.get(text, text))
        if text == ESCAPE:
            return [Key("escape", ESCAPE)]
        if text.startswith("\x1b[<"):
            # The length rules out numbers too great for a float.
            mouse = self._parser.parse_mouse_code(text) if len(text) < 32 else None
            return [mouse] if mouse else []
        name = _key_name(text)
        return [Key(name, None)] if name else []


def _key_name(sequence: str) -> str | None:
    if sequence in _CORRECTED:
        return _CORRECTED[sequence]
    keys = ANSI_SEQUENCES_KEYS.get(sequence)
    # Textual's table also spells Alt+key as Escape and the key, or as a character of a Mac's.
    if not isinstance(keys, tuple) or len(keys) != 1 or sequence == "\x1b\x7f":
        return None
    return str(keys[0].value)
