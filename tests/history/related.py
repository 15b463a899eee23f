"""Many related entries, made from one calculation so that they are quick to make."""

from dataclasses import replace

from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.lineage import Source
from tests.samples import entry


def copies(count, job):
    original = entry(labels=Labels("", job))
    records = [original.record | {"uid": f"{job} {number}"} for number in range(count)]
    return [replace(original, record=record) for record in records]


def revisions(count, job):
    first, *later = copies(count, job)
    return [first, *(copy.revising(first).at_revision(n) for n, copy in enumerate(later, 2))]


def chain(count, job):
    """Return entries of which each was carried from the one before it."""
    first, *later = copies(count, job)
    linked = [first]
    for copy in later:
        source = Source(linked[-1].fingerprint, linked[-1].family, "")
        lineage = {"source": source._asdict()}
        linked.append(replace(copy, record=copy.record | {"lineage": lineage}))
    return linked
