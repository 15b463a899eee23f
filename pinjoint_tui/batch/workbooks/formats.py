"""What a number format adds to a number: words, a scale, or the look of a date.

openpyxl's helpers only tell a date from a number, and take the mm of 0\\" "mm" for a month.
"""

import operator
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from pinjoint_tui.batch.workbooks.sheet import Stored, date_cell

_COMPARE = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_CONDITION = re.compile(rf"({'|'.join(_COMPARE)})\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | (?P<padding>[_*].)
    | \[\$(?P<currency>[^\]]*?)(?:-[0-9a-f]+|-x-[^\]]*|-[a-z]{2}-[^\]]*)?\]
    | (?P<date>\[(?:h+|m+|s+)\]|[dmyhs]) | \[(?P<bracket>[^\]]*)\]
    | (?P<digits>general|[0\#?.][0\#?.,]*(?:e[-+][0\#?]+,*)?(?:\ */\ *[0-9\#?]+)?)
    | (?P<mark>[;%@]) | (?P<plain>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
# The built-in formats that show more than digits. Most of the dates vary with the language.
_DATES = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82))
BUILT_IN = {
    **dict.fromkeys((5, 6, 7, 8, 42, 44), "$0"),
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys(_DATES, "d"),
}

Condition = tuple[str, float]


class Section(NamedTuple):
    words: str = ""
    divisor: float = 1.0
    is_date: bool = False
    condition: Condition | None = None
    # What is shown: text, and for each run of digits the fewest that it has before the point.
    pieces: Sequence[str | int] = ()

    @property
    def is_plain(self) -> bool:
        is_padded = any(isinstance(piece, int) and piece > 1 for piece in self.pieces)
        return not (self.words or self.is_date or is_padded or self.divisor != 1)

    def cell(self, value: float) -> Stored:
        if self.is_plain:
            return value
        if not self.words and self.divisor != 1:
            return value, "", f"{value / self.divisor:.15g}", True
        value /= self.divisor
        return value, self.words, self._shown(value * 100 if "%" in self.words else value), False

    def _shown(self, number: float) -> str:
        """Return the number with the format's text and leading zeros, but with all its digits."""
        whole, point, fraction = f"{abs(number):.15g}".partition(".")
        runs = [at for at, piece in enumerate(self.pieces) if isinstance(piece, int)]
        if point and len(runs) > 1:
            runs = runs[:1]  # a format such as 000-000 is for whole numbers only
        shown = [piece if isinstance(piece, str) else "" for piece in self.pieces]
        for at in reversed(runs):
            width = int(self.pieces[at])
            kept = 0 if at == runs[0] else max(0, len(whole) - width)
            whole, shown[at] = whole[:kept], whole[kept:].zfill(min(width, 30)) + point + fraction
        text = "".join(shown).strip() if runs else f"{abs(number):.15g} {self.words}"
        has_sign = number >= 0 or text.startswith(("-", "−", "("))
        return text if has_sign else f"-{text}"


class NumberFormat(NamedTuple):
    sections: Sequence[Section] = ()  # the first whose condition holds is used
    around_text: tuple[str, str] = ("", "")

    def number(self, value: float, from_1904: bool = False) -> Stored:
        for section in self.sections:
            condition = section.condition
            if condition is None or _COMPARE[condition[0]](value, condition[1]):
                if section.is_date:
                    return date_cell(_date(value, from_1904))
                return section.cell(value)
        return value

    def text(self, value: str) -> str:
        return value.join(self.around_text) if value.strip() else ""


PLAIN = NumberFormat()


def condition_in(text: str) -> Condition | None:
    found = _CONDITION.search(text)
    return (found[1], float(found[2])) if found else None


def section_of(pieces: Sequence[str | int], divisor: float, percent: bool) -> Section:
    literal = "".join(piece if isinstance(piece, str) else " " for piece in pieces)
    # A sign, a dash for zero and the brackets of a negative number are not words.
    words = " ".join(literal.split()).strip("+-−–— ")
    if words.startswith("(") and words.endswith(")"):
        words = words[1:-1].strip()
    words = words.replace("( )", "").strip()
    if "%" in words and not percent:
        divisor *= 100  # 0"%" shows 50 as 50%, and the word % goes with 0.5
    return Section(words, divisor, pieces=pieces)


@lru_cache(maxsize=256)
def parse(code: str) -> NumberFormat:
    """A format as Excel writes it."""
    parts: list[list[tuple[str, str]]] = [[]]
    for found in _TOKEN.finditer(code):
        if found[0] == ";":
            parts.append([])
        elif found.lastgroup:
            parts[-1].append((found.lastgroup, found[found.lastgroup]))
    around = ("", "")
    if ("mark", "@") in parts[-1]:
        at = parts[-1].index(("mark", "@"))
        before, after = _literal(parts[-1][:at]), _literal(parts[-1][at + 1 :])
        around = (before.lstrip(), after.rstrip())
        if len(parts) > 1:
            parts.pop()
    sections = [_section(tokens) for tokens in parts[:3]]
    if all(section.is_plain for section in sections):
        return NumberFormat((), around)
    # Without conditions of their own, sections are for positive, negative and zero in turn.
    implied = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    for index, condition in enumerate(implied):
        if sections[index].condition is None:
            sections[index] = sections[index]._replace(condition=condition)
    return NumberFormat(sections, around)


def _literal(tokens: list[tuple[str, str]]) -> str:
    shown = []
    for kind, text in tokens:
        if kind in ("digits", "padding") or (kind, text) == ("mark", "@"):
            shown.append(" ")
        elif kind != "bracket":
            shown.append(text)
    return "".join(shown)


def _section(tokens: list[tuple[str, str]]) -> Section:
    digits = "".join(text for kind, text in tokens if kind == "digits")
    # A comma that has no digit after it shows thousands.
    thousands = sum(map(len, re.findall(r",+(?![,0#?])", digits)))
    conditions = (condition_in(text) for kind, text in tokens if kind == "bracket")
    pieces = [
        re.split("[.eE]", text)[0].count("0") if kind == "digits" else _literal([(kind, text)])
        for kind, text in tokens
    ]
    return section_of(pieces, 1000.0**thousands, ("mark", "%") in tokens)._replace(
        is_date=any(kind == "date" for kind, _ in tokens),
        condition=next(filter(None, conditions), None),
    )


def _date(serial: float, from_1904: bool) -> str:
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if serial < 60 else 30)
    try:
        moment = epoch + timedelta(seconds=round(serial * 86_400))
    except (OverflowError, ValueError):
        return "#DATE"
    return str(moment.time()) if 0 <= serial < 1 else str(moment).removesuffix(" 00:00:00")
