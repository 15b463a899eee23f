"""The released answers that were wrong. Everything that is not listed here must stay the same."""

from typing import NamedTuple


class Correction(NamedTuple):
    """`keys` is a pattern for the keys that may differ in the answers to `questions`."""

    reason: str
    questions: str
    keys: str


CORRECTIONS = []
