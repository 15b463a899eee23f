"""One form's dealings with the history: what it records, and which entry it would revise."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from dataclasses import replace
from typing import TYPE_CHECKING

from pinjoint_tui.errors import PinjointError
from pinjoint_tui.history.drafts import Draft, Fields, Opened
from pinjoint_tui.tui.state.form import Form
from pinjoint_tui.tui.state.recorder import Recorder

if TYPE_CHECKING:
    from pinjoint_tui.history.entry import Entry, Labels
    from pinjoint_tui.history.store import History

_MOMENT = 1.0  # seconds


class Filing:
    def __init__(self, form: Form, recorder: Recorder) -> None:
        self.form = form
        self.recorder = recorder
        self._latest: tuple[Fields, Future[Entry]] | None = None
        self._opening: Future[Entry] | None = None  # the open entry, on its way in

    def start_afresh(self, fields: Fields) -> None:
        """Replaces the whole form, once what it held is safe."""
        self.record()
        self._opening = None
        self.form.start_with(fields)

    def hold(self, entry: Entry) -> None:
        """The form has just been filled from this entry."""
        from pinjoint_tui.history.recheck import recheck

        form, differs = self.form, recheck(entry)
        form.settle()
        form.draft.opened = opened_as(entry, form.draft.fields)
        form.draft.source = entry.carried_from or ()
        form.notice = f"{entry.out_of_date} {differs}".strip()
        # If it differs, its sheet is not today's.
        self._latest = None if differs else (form.draft.fields, _finished(entry))

    def as_source(self) -> tuple[str, ...]:
        """Makes the form an open entry, so that saving it later revises what was carried from."""
        form = self.form
        if form.is_example:
            return ()
        fresh = self._entry_maker()()
        # Keys can come faster than the disk. A save just asked for is the entry to link to.
        wait([self.recorder.read(lambda _: None)], _MOMENT)
        if not (opened := form.draft.opened):
            known = self._known()
            if known and known.done() and known.result().inputs_key == fresh.inputs_key:
                entry = known.result()
            else:
                entry, known = fresh, self._send(lambda: fresh, explicit=True)
            opened = form.draft.opened = opened_as(entry, form.draft.fields)
            self._open(known)
        edited = form.draft.fields != opened.fields and fresh.inputs_key != opened.inputs_key
        return opened.fingerprint, opened.family, fresh.inputs_key if edited else ""

    def record(self, *, explicit: bool = False) -> Future[Entry] | None:
        """Sends the form to the history if it is explicitly saved, or is complete and changed.
        It is never a revision: a trial must not take the place of a named entry."""
        form = self.form
        if not (form.outcome.result if explicit else form.has_news and form.outcome.run):
            return None
        saving = self._send(self._entry_maker(), explicit=explicit)
        return self._open(saving) if explicit else saving

    def save_as(self, labels: Labels, earlier: Entry | None) -> Future[Entry]:
        """The next revision of `earlier`, or a new entry."""
        make = self._entry_maker(labels)
        self.form.notice = ""
        revised = (lambda: make().revising(earlier)) if earlier else make
        return self._open(self._send(revised, explicit=True))

    def differs_from(self, entry: Entry) -> bool:
        return not _is_the_same(entry, self._entry_maker()())

    def _send(self, make: Callable[[], Entry], *, explicit: bool) -> Future[Entry]:
        form = self.form
        fields = form.baseline = form.draft.fields

        def recorded() -> None:
            if form.baseline is fields:
                form.draft.recorded = fields

        return self._remember(self.recorder.record(make, explicit=explicit, then=recorded))

    def _open(self, saving: Future[Entry]) -> Future[Entry]:
        """Makes it the form's open entry, once it has its number."""
        draft = self.form.draft
        fields, self._opening = draft.fields, saving

        def done(_: Future[Entry]) -> None:
            if self._opening is saving and not saving.exception():
                draft.opened = opened_as(saving.result(), fields)

        saving.add_done_callback(done)
        return saving

    @property
    def has_open_entry(self) -> bool:
        """Or will have, once a save that is under way is done."""
        return bool(self.form.draft.opened) or self._opening is not None

    def open_entry(self) -> Future[Entry | None]:
        """As it now stands in the history. None if there is none, or it has been deleted."""
        draft = self.form.draft
        return self.recorder.read(lambda history: _open_entry(history, draft))

    def entry_to_export(self) -> Future[Entry]:
        """The form's own entry if it has one, as it now stands in the history, with its labels."""
        self.record()
        make, known, draft = self._entry_maker(), self._known(), self.form.draft

        def current(history: History) -> Entry:
            entry, fresh = known and known.result(), make()
            if not entry or entry.inputs_key != fresh.inputs_key:
                entry = fresh
            try:
                held = _open_entry(history, draft)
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
        self._latest = self.form.draft.fields, entry
        return entry

    def _known(self) -> Future[Entry] | None:
        """The entry that holds the form as it stands."""
        fields, known = self._latest or (None, None)
        return known if fields == self.form.draft.fields else None

    def _entry_maker(self, labels: Labels | None = None) -> Callable[[], Entry]:
        from pinjoint_tui.history.entry import Entry
        from pinjoint_tui.history.lineage import Source

        form = self.form
        result, inputs, system = form.outcome.result, form.inputs(), form.system
        source = Source._make(form.draft.source) if form.draft.source else None
        assert result
        return lambda: Entry.of(result, inputs, system, labels, source)


def opened_as(entry: Entry, fields: Fields) -> Opened:
    number = f"Entry {entry.id}" if entry.id else "Unsaved entry"
    revision = f" r{entry.revision}" if entry.revision > 1 else ""
    title = ", ".join(filter(None, (number + revision, entry.labels.name, entry.labels.job)))
    source = entry.carried_from.family if entry.carried_from else ""
    return Opened(title, entry.fingerprint, entry.family, entry.inputs_key, source, fields)


def source_has_moved(draft: Draft, others: Iterable[Draft]) -> bool:
    """Whether the form that this one was carried from now holds another revision."""
    if not draft.source:
        return False
    fingerprint, family, inputs_key = draft.source
    held = (each.opened for each in others if each.opened and each.opened.family == family)
    return any(o.fingerprint != fingerprint and o.inputs_key != inputs_key for o in held)


def _is_the_same(one: Entry, other: Entry) -> bool:
    return (one.inputs_key, one.carried_from) == (other.inputs_key, other.carried_from)


def _open_entry(history: History, draft: Draft) -> Entry | None:
    return history.by_fingerprint(draft.opened.fingerprint) if draft.opened else None


def _finished(entry: Entry) -> Future[Entry]:
    future: Future[Entry] = Future()
    future.set_result(entry)
    return future
