"""What keys do."""

from collections.abc import Callable
from inspect import isawaitable
from typing import NamedTuple

Action = Callable[[], object]  # it may be a coroutine function

_SPELLINGS = {
    "escape": "Esc",
    "slash": "/",
    "at": "@",
    "question_mark": "?",
    "equals_sign": "=",
    "delete": "Del",
    "asterisk": "*",
}


class Command(NamedTuple):
    """One of these gives the key, the palette's entry, the help and the key bar."""

    action: Action
    keys: str
    title: str
    brief: str = ""  # its name on the key bar, if it has a place there
    known_as: str = ""  # further words by which the palette finds it

    @property
    def spelt(self) -> list[str]:
        return [_SPELLINGS.get(key, key.title()) for key in self.keys.split(",") if key]


def by_key(actions: dict[str, Action]) -> dict[str, Action]:
    """Return the actions with an entry for each key, from entries such as "up,k"."""
    return {key: action for keys, action in actions.items() for key in keys.split(",") if key}


async def perform(action: Action) -> None:
    if isawaitable(outcome := action()):
        await outcome
