"""Making text safe for a terminal, and pure ASCII where the terminal needs that."""

import os
import re
import sys
import unicodedata

# Control characters could drive the terminal, and direction marks could reorder a number.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")

_SAME_WIDTH = {
    "-": "─━−–—",
    "|": "│┃┆▐",
    "+": "┌┐└┘├┤┬┴┼╭╮╰╯╔╗╚╝",
    "=": "═",
    "#": "█",
    ".": "░·",
    "~": "…",
    ">": "►▸→▌",
    "<": "◄←",
    "^": "▲↑",
    "v": "▼↓",
    "*": "×•",
    ":": "▒",
    "H": "║",
    "/": "⁄÷",
    "u": "µμ",
    "D": "Øø⌀",
}
_ONE_FOR_ONE = {ord(char): plain for plain, chars in _SAME_WIDTH.items() for char in chars}
_SPELT_OUT = _ONE_FOR_ONE | str.maketrans(
    {
        "α": "alpha",
        "β": "beta",
        "γ": "gamma",
        "δ": "delta",
        "θ": "theta",
        "λ": "lambda",
        "σ": "sigma",
    }
    | {"τ": "tau", "φ": "phi", "Ω": "Omega", "π": "pi", "√": "sqrt", "∛": "cbrt", "ß": "ss"}
    | {"²": "^2", "³": "^3", "≤": "<=", "≥": ">=", "±": "+/-", "°": "deg", "→": "->"}
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)


def wants_ascii() -> bool:
    environ = os.environ
    if environ.get("PINJOINT_ASCII", "0") not in ("", "0"):
        return True
    ctype = environ.get("LC_CTYPE")
    if sys.flags.utf8_mode and ctype == "C.UTF-8":
        ctype = None  # Python puts this in place of the C locale
    locale = environ.get("LC_ALL") or ctype or environ.get("LANG")
    return bool(locale) and "utf" not in str(locale).casefold()


def printable(text: str, ascii_only: bool = False) -> str:
    if not text.isprintable():
        text = _UNSAFE.sub(" ", text)
    return to_ascii(text) if ascii_only else text


def to_ascii(text: str) -> str:
    if text.isascii():
        return text
    return same_width_ascii(text.translate(_SPELT_OUT))


def same_width_ascii(text: str) -> str:
    """For text that is already laid out."""
    if text.isascii():
        return text
    return re.sub(r"[^\x00-\x7f]", _nearest, text.translate(_ONE_FOR_ONE))


def _nearest(match: re.Match[str]) -> str:
    base = unicodedata.normalize("NFD", match[0])[0]
    return base if base.isascii() else "?" * width_of(match[0])


def width_of(text: str) -> int:
    if text.isascii() or max(text) < "\u0300":
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(char) in "WF" else unicodedata.category(char)[0] != "M"
        for char in text
    )
