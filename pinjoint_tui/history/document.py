"""What a form holds. A document never changes: each edit makes a new one."""

import os
from collections.abc import Mapping
from typing import Literal, NamedTuple

from pinjoint_tui.units.kinds import System

Origin = Literal["typed", "example", "sized", "carried"]


class Typed(NamedTuple):
    """A field's text, the unit system that a bare number in it belongs to, and who put it there."""

    text: str
    system: System
    origin: Origin = "typed"


Fields = Mapping[str, Typed]


class Opened(NamedTuple):
    """The entry that a form was opened from or last saved as, which it would next revise."""

    title: str
    fingerprint: str
    family: str
    inputs_key: str
    source_family: str
    fields: Fields


class Document(NamedTuple):
    fields: Fields
    # The same in all the edits of one joint. Saving any of them gives them all that entry.
    joint: str
    opened: Opened | None = None
    source: tuple[str, ...] = ()  # a lineage.Source, if the joint was carried here

    def names_from(self, origin: Origin) -> list[str]:
        return [name for name, typed in self.fields.items() if typed.origin == origin]


def new_document(
    fields: Fields, opened: Opened | None = None, source: tuple[str, ...] = ()
) -> Document:
    """Return the first document of another joint."""
    return Document(fields, os.urandom(6).hex(), opened, source)
