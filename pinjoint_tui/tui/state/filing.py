"""One form's dealings with the history: what it records, and which entry it would revise."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from dataclasses import replace
from functools import partial
from queue import SimpleQueue
from typing import TYPE_CHECKING, NamedTuple

from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history.document import Document, Fields, Opened
from pinjoint_tui.tui.state.form import Form, as_fields
from pinjoint_tui.tui.state.recorder import Recorder

if TYPE_CHECKING:
    from pinjoint_tui.history.entry import Entry, Labels
    from pinjoint_tui.history.store import History

_MOMENT = 1.0  # seconds


class _Sent(NamedTuple):
    """Some fields, and their entry, which may still be on its way to the history."""

    fields: Fields
    entry: Future[Entry]


class Filing:
    """The worker's thread changes nothing here. It reports events, which `collect` applies."""

    def __init__(self, form: Form, recorder: Recorder) -> None:
        self.form = form
        self.recorder = recorder
        self._latest: _Sent | None = None
        self._opening: dict[str, Future[Entry]] = {}  # by joint, its last save by the user
        self._events: SimpleQueue[Callable[[], None]] = SimpleQueue()

    def collect(self) -> None:
        while not self._events.empty():
            self._events.get()()

    @property
    def has_news(self) -> bool:
        sent = self._latest.fields if self._latest else self.form.draft.recorded
        return self.form.fields != sent and not self.form.is_example

    def start_again(
        self, fields: Fields, opened: Opened | None = None, source: tuple[str, ...] = ()
    ) -> None:
        """Replace the whole form, once what it held is safe."""
        self.record()
        self.form.start_with(fields, opened, source)

    def open(self, entry: Entry) -> None:
        from pinjoint_tui.history.recheck import recheck

        fields = as_fields(entry.typed, entry.system, entry.result.from_example)
        self.start_again(fields, opened_as(entry, fields), entry.carried_from or ())
        differs = recheck(entry)
        self.form.draft.recorded, self.form.notice = (
            fields,
            f"{entry.out_of_date} {differs}".strip(),
        )
        # If it differs, its sheet is not today's.
        self._latest = None if differs else _Sent(fields, _finished(entry))

    def as_source(self) -> tuple[str, ...]:
        """Make the form an open entry, so that saving it later revises what was carried from."""
        form = self.form
        if form.is_example:
            return ()
        fresh = self._entry_maker()()
        # Keys can come faster than the disk. A save just asked for is the entry to link to.
        wait([self.recorder.read(lambda _: None)], _MOMENT)
        self.collect()
        if not (opened := form.document.opened):
            known = self._known()
            if known and known.done() and known.result().inputs_key == fresh.inputs_key:
                entry = known.result()
            else:
                entry, known = fresh, self._send(lambda: fresh, explicit=True)
            form.link(form.document.joint, opened := opened_as(entry, form.fields))
            self._open(known)
        edited = form.fields != opened.fields and fresh.inputs_key != opened.inputs_key
        return opened.fingerprint, opened.family, fresh.inputs_key if edited else ""

    def record(self, *, explicit: bool = False) -> Future[Entry] | None:
        """Send the form to the history if it is explicitly saved, or is complete and changed.

        It is never a revision: a trial must not take the place of a named entry.
        """
        outcome = self.form.outcome
        if not (outcome.result if explicit else self.has_news and outcome.run):
            return None
        saving = self._send(self._entry_maker(), explicit=explicit)
        return self._open(saving) if explicit else saving

    def save_as(self, labels: Labels, earlier: Entry | None) -> Future[Entry]:
        """Save the next revision of `earlier`, or else a new entry."""
        make = self._entry_maker(labels)
        self.form.notice = ""
        revised = (lambda: make().revising(earlier)) if earlier else make
        return self._open(self._send(revised, explicit=True))

    def differs_from(self, entry: Entry) -> bool:
        return not _is_the_same(entry, self._entry_maker()())

    def _send(self, make: Callable[[], Entry], *, explicit: bool) -> Future[Entry]:
        fields = self.form.fields

        def recorded() -> None:
            if self._latest and self._latest.fields is fields:
                self.form.draft.recorded = fields

        report = partial(self._events.put, recorded)
        return self._remember(self.recorder.record(make, explicit=explicit, then=report))

    def _open(self, saving: Future[Entry]) -> Future[Entry]:
        """Make it the joint's open entry, once it has its number."""
        fields, joint, *_ = self.form.document
        self._opening[joint] = saving

        def saved() -> None:
            if self._opening[joint] is saving and not saving.exception():
                self.form.link(joint, opened_as(saving.result(), fields))

        saving.add_done_callback(lambda _: self._events.put(saved))
        return saving

    @property
    def has_open_entry(self) -> bool:
        """Or will have, once a save that is under way is done."""
        return bool(self.form.document.opened) or self.form.document.joint in self._opening

    def open_entry(self) -> Future[Entry | None]:
        """Return it as it now stands in the history, or None if it has been deleted."""
        return self.recorder.read(self._open_entry_finder())

    def _open_entry_finder(self) -> Callable[[History], Entry | None]:
        opened, saving = self.form.document.opened, self._opening.get(self.form.document.joint)

        def find(history: History) -> Entry | None:
            # The worker takes its jobs in order, so the save is done by now.
            known = saving.result() if saving and not saving.exception() else opened
            return history.by_fingerprint(known.fingerprint) if known else None

        return find

    def entry_to_export(self) -> Future[Entry]:
        """The form's own entry if it has one, as it now stands in the history, with its labels."""
        self.record()
        make, known, find = self._entry_maker(), self._known(), self._open_entry_finder()

        def current(history: History) -> Entry:
            entry, fresh = known and known.result(), make()
            if not entry or entry.inputs_key != fresh.inputs_key:
                entry = fresh
            try:
                held = find(history)
                if held and _is_the_same(held, fresh):
                    return held
                return history.get(entry.id) if entry.id else history.placed(entry)
            except PinjointError:
                return replace(entry, id=None)

        return self.recorder.read(current)

    def label(self, saving: Future[Entry], labels: Labels) -> Future[Entry]:
        return self._open(self._remember(self.recorder.relabel(saving, labels)))

    def relabel(self, entry: Entry, labels: Labels) -> Future[Entry]:
        return self.label(_finished(entry), labels)

    def _remember(self, entry: Future[Entry]) -> Future[Entry]:
        self._latest = _Sent(self.form.fields, entry)
        return entry

    def _known(self) -> Future[Entry] | None:
        """The entry that holds the form as it stands."""
        latest = self._latest
        return latest.entry if latest and latest.fields == self.form.fields else None

    def _entry_maker(self, labels: Labels | None = None) -> Callable[[], Entry]:
        from pinjoint_tui.history.entry import Entry
        from pinjoint_tui.history.lineage import Source

        form = self.form
        result, inputs, system = form.outcome.result, form.inputs(), form.system
        source = Source._make(form.document.source) if form.document.source else None
        assert result
        return lambda: Entry.of(result, inputs, system, labels, source)


def opened_as(entry: Entry, fields: Fields) -> Opened:
    number = f"Entry {entry.id}" if entry.id else "Unsaved entry"
    revision = f" r{entry.revision}" if entry.revision > 1 else ""
    title = ", ".join(filter(None, (number + revision, entry.labels.name, entry.labels.job)))
    source = entry.carried_from.family if entry.carried_from else ""
    return Opened(title, entry.fingerprint, entry.family, entry.inputs_key, source, fields)


def source_has_moved(document: Document, others: Iterable[Document]) -> bool:
    """Whether the form that this one was carried from now holds another revision."""
    if not document.source:
        return False
    fingerprint, family, inputs_key = document.source
    held = (each.opened for each in others if each.opened and each.opened.family == family)
    return any(o.fingerprint != fingerprint and o.inputs_key != inputs_key for o in held)


def _is_the_same(one: Entry, other: Entry) -> bool:
    return (one.inputs_key, one.carried_from) == (other.inputs_key, other.carried_from)


def _finished(entry: Entry) -> Future[Entry]:
    future: Future[Entry] = Future()
    future.set_result(entry)
    return future
