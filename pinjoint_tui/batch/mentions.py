"""Finding the units, and the inputs with values, that a title or a note speaks of."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from pinjoint_tui.batch.cells import is_numeric
from pinjoint_tui.batch.headings import Headings, words_of
from pinjoint_tui.errors import InputError
from pinjoint_tui.model.inputs import Input
from pinjoint_tui.units.kinds import LENGTH, System
from pinjoint_tui.units.spellings import is_also_a_word, spells_unit

_GENERAL = "all|units?|loads|forces|reactions|values|figures|numbers|dimensions|dims|sizes|lengths"
# The start of a phrase that speaks for more than its own row or column.
SWEEPING = re.compile(
    r"(?:^|[(\[:;,] ?)(?:all |units?\b|in \S+$|(?:load|force|value|dimension|size)s? (?:\w+ )?in )",
    re.IGNORECASE,
)
_IS_GENERAL = re.compile(rf"\b(?:{_GENERAL})\b", re.IGNORECASE).search
_SIGNED_BY = re.compile(
    r"\b(?:by|checked|approved|prepared|drawn|author|engineer)\W*$", re.I
).search
_PHRASE_ENDS = re.compile(r"[;|()\[\]\n]|,(?![0-9])|(?<![0-9]),|\s[-–—]\s|(?<=\w{4})\.(?:\s|$)")
_WORD = re.compile(r"[:=]|[^\s:=]+").findall
_AFTER_A_UNIT = {"", "and", "&", "unless", "with", "per", "only", "throughout", "except", "uno"}
_LINKS = {":", "=", "is", "are", "of", "be", "to", "must", "shall", "should", "at", "least", "min"}
_LINKS |= {"minimum", "max", "maximum", "used", "applied", "required", "taken", "as", "-", ">", "≥"}
_LONGEST_NAME = 5  # words
# Last words of several inputs' names, which leave no doubt that some input is meant.
_FAMILIES = ("factor", "material", "thickness")

# Before a name of one word, any other word makes it something else's: "wheel diameter".
_QUALIFIERS = {"a", "an", "the", "use", "with", "apply", "by", "and", "of", "all", "for", ":", "="}
_QUALIFIERS |= {"load", "design", "overall", "partial", "service", "total", "peak", "required"}
_QUALIFIERS |= {"min", "minimum", "max", "maximum", "nominal", "pin", "bolt", "plate", "assumed"}
_QUALIFIERS |= {"dynamic", "impact"}
_CAPACITIES = {"rated", "working", "proof", "breaking"}  # any other load may be a load case
_A_SIZE = r"(?:[0-9][0-9./]* ?(?:mm\b|in\b|\")|\bM[0-9]+)"
# "20 mm pins", "M20 bolts", "pins are 20 mm" and "Pin = 20 mm".
_PIN_SIZE = re.compile(
    rf"({_A_SIZE}) (?:dia\S* )?(?:pin|bolt)s?\b"
    rf"|\b(?:[Pp]in|[Bb]olt)s? (?:is |are |= |: ?)({_A_SIZE})"
)
_INCLUDED = re.compile(r"(?<!not )\binclud(?:es?|ed|ing)\b", re.IGNORECASE).search

_spells_unit = lru_cache(maxsize=4096)(spells_unit)


class UnitMention(NamedTuple):
    spelling: str
    subject: str  # the words before it, as in "Radius" for "Radius in m"
    is_sure: bool  # whether it must be a unit, whatever its subject is

    @property
    def is_general(self) -> bool:
        return bool(_IS_GENERAL(self.subject))


class InputMention(NamedTuple):
    """An input and its value. If the words could mean several inputs, it has them all."""

    words: str
    values: dict[Input, Any]


def _phrases(text: str) -> list[list[str]]:
    return [words for phrase in _PHRASE_ENDS.split(text) if (words := _WORD(phrase))]


def units_in(text: str, before: str = "") -> Iterator[UnitMention]:
    """Yield the units that follow no number. `before` is the text of the cell to the left."""
    lists_units = bool(re.search(r"\bunits?\b", f"{before} {text}", re.IGNORECASE))
    # "Units: kip-in" and "Units: N/mm" name one unit for force and one for length.
    earlier = before
    for words in _phrases(re.sub(r"(?<=\w)[-/](?=\w)", ", ", text) if lists_units else text):
        for at, word in enumerate(words):
            if not _spells_unit(spelling := word.rstrip(".!")) or (
                at and is_numeric(words[at - 1])
            ):
                continue
            after = words[at + 1].casefold() if at + 1 < len(words) else ""
            is_after_in = at > 0 and words[at - 1].casefold() == "in"
            subject = " ".join(words[: at - is_after_in]).strip(" :=") or earlier
            if _SIGNED_BY(subject) and not is_after_in:
                continue
            if not is_also_a_word(spelling):
                yield UnitMention(spelling, subject, True)
            elif after in _AFTER_A_UNIT and (at == 0 or spelling.casefold() != "in" or is_after_in):
                is_bracketed = f"[{word}]" in text or f"({word})" in text
                is_alone = not subject or is_bracketed or (is_after_in and len(spelling) == 1)
                is_name = spelling.istitle() or spelling.isupper()
                yield UnitMention(spelling, subject, lists_units or (is_alone and not is_name))
        earlier = " ".join(words)


class InputFinder:
    """Finds such as "Safety factor 5", "2 shear planes", "S355 plate" and "single shear"."""

    def __init__(self, names: Headings, system: System) -> None:
        self._names, self._system = names, system
        inputs = names.calculator.inputs
        self._by_word: dict[str, list[Input]] = {}
        for field in inputs:
            for word in {*map(_singular, words_of(f"{field.name} {field.label}"))}:
                self._by_word.setdefault(word, []).append(field)
        self._labels = {" ".join(words_of(field.label)): field for field in inputs}
        self._is_name_word = lru_cache(maxsize=4096)(self._could_be_in_a_name)

    def _could_be_in_a_name(self, word: str) -> bool:
        return _singular(word) in self._by_word or bool(self._names.match(word))

    def inputs_in(self, text: str) -> Iterator[InputMention]:
        text = re.sub(r"(?<=[0-9]) ?(?::|to) ?1\b", "", text)  # a safety factor of 5:1
        text = re.sub(r"(?<!\w)([Ø⌀]|SF|FoS|FOS|DAF)(?=[0-9])", r"\1 ", text)
        text = _PIN_SIZE.sub(lambda found: f", pin diameter = {found[1] or found[2]},", text)
        text = re.sub(r"(?i)\b(single|double)-", r"\1 ", text)
        for words in _phrases(re.sub(r"[(\[](\w+)[)\]](?=\s*[:=0-9])", "", text)):
            at = 0
            while at < len(words):
                found, length = self._at(words, at) if self._is_name_word(words[at]) else (None, 1)
                at += length
                # A factor that the loads already include must not be applied again.
                if found and not (_INCLUDED(text) and "factor" in found.words.casefold()):
                    yield found

    def _at(self, words: list[str], start: int) -> tuple[InputMention | None, int]:
        """Return the mention whose name begins at this word, and the number of words to pass."""
        for end in range(min(len(words), start + _LONGEST_NAME), start, -1):
            name = " ".join(words[start:end])
            if words[end - 1] in (":", "=") or not (fields := self._named(name)):
                continue
            if start and end - start == 1 and _is_anothers(words[start - 1], name, fields[0]):
                continue
            first = next(
                (i for i in range(end, len(words)) if words[i].casefold() not in _LINKS), 0
            )
            is_assigned = bool({":", "="} & {*words[end:first]})
            if first and (is_assigned or len(name) > 1 or not name.isascii()):
                is_loose = not is_assigned and end - start == 1 and name.casefold() != "ø"
                if found := self._after(words, first, fields, is_loose):
                    values, last = found
                    return InputMention(" ".join(words[start:last]), values), last - start
            if mention := self._before(words, start, end, fields if end - start > 1 else []):
                return mention, end - start
        return self._before(words, start, start + 1, []), 1

    def _after(
        self, words: list[str], first: int, fields: list[Input], is_loose: bool
    ) -> tuple[dict[Input, Any], int] | None:
        """Return the longest value that starts at `first`, and where it ends."""
        for last in range(min(len(words), first + 3), first, -1):
            text = " ".join(words[first:last]).rstrip(".")
            if not (read := self._read(fields, text)):
                continue
            values = {}
            for field, (value, warning) in read.items():
                # "Load 3" and "Hole 3 is reamed" only number things.
                is_numbering = is_loose and _lacks_unit(field, text)
                is_numbering &= field.is_load or last < len(words)
                # A span of 12 m belongs to the crane, not to the pin.
                if not (is_numbering or (warning and field.kind is LENGTH)):
                    values[field] = value
            return (values, last) if values else None
        return None

    def _before(
        self, words: list[str], start: int, end: int, named: list[Input]
    ) -> InputMention | None:
        """A number needs a whole name after it. A word needs only one word of the name."""
        word = _singular(words[start])
        sharing = [field for field in self._by_word.get(word, []) if field.takes_words]
        if word in ("pin", "plate"):  # "S235 pins" gives a grade, but "tow bar pins" no series
            sharing = [field for field in sharing if field.choices and field.choices.graded]
        for first in range(max(0, start - 2), start):
            text = " ".join(words[first:start])
            if words[first] in (":", "="):
                continue
            is_word = any(map(str.isalpha, text))
            fields = named or [f for f in sharing if is_word and (f.choices or text.isalpha())]
            # "Job 4411 shock factor study" and "Rev 2 pin diameter study" give no value.
            values = {
                field: value
                for field, (value, warning) in self._read(fields, text).items()
                if field.choices or not (warning or _lacks_unit(field, text))
            }
            if values:
                return InputMention(" ".join(words[first:end]), values)
        return None

    def _named(self, name: str) -> list[Input]:
        spelt = " ".join(words_of(name))
        if match := self._names.match(name) or (" " in name and self._names.match(f"{name}s")):
            return [match.input]
        if spelt in _FAMILIES:
            return [f for f in self._by_word.get(_singular(spelt), []) if f.name.endswith(spelt)]
        if spelt in self._labels:
            return [self._labels[spelt]]
        return [f for f in self._by_word.get(_singular(spelt), []) if f.choices and len(spelt) > 2]

    def _read(self, fields: list[Input], text: str) -> dict[Input, tuple[Any, str]]:
        """Return the value and the warning for each input that the text could be a value of."""
        read = {}
        for field in fields if text.casefold() not in ("no", "n", "y") else ():
            if field.choices and text.isdigit() and not (field.choices.graded and len(text) > 3):
                continue  # "Pin 1" does not say that the pin rotates
            with suppress(InputError):
                read[field] = field.read(text, self._system)
        return read


def _is_anothers(word_before: str, name: str, field: Input) -> bool:
    word = word_before.casefold().rstrip(".")
    if field.is_load:
        return word in _CAPACITIES
    return name.islower() and not field.choices and word not in _QUALIFIERS


def _singular(word: str) -> str:
    return "".join(words_of(word)).removesuffix("s")


def _lacks_unit(field: Input, text: str) -> bool:
    return not field.choices and bool(field.unit("metric").symbol) and field.is_bare(text)
