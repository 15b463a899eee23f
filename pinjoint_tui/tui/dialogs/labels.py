"""Saving, and giving an entry a name, a job and a note."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from contextlib import suppress

from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.history.accounts import account
from pinjoint_tui.history.entry import Entry, Labels
from pinjoint_tui.history.lineage import SUPERSEDED
from pinjoint_tui.history.query import label_key
from pinjoint_tui.tui.dialogs.prompt import Prompt, Question
from pinjoint_tui.tui.host import Host
from pinjoint_tui.tui.state.session import Session

_QUESTIONS = {
    "name": Question("Name", "what you will search for later"),
    "job": Question("Job"),
    "note": Question("Note"),
}
_SAME, _REVISION, _NEW = "the same entry", "its next revision", "a new entry"
_EFFECTS = {
    _SAME: "The calculation has not changed, so only its labels will.",
    _REVISION: "Lists will show this in its place. Earlier revisions are kept.",
    _NEW: "That entry stays as it is. Give this one its own name and job.",
}


class LabelDialog(Prompt):
    def __init__(self, title: str, labels: Labels, keep: Callable[[Labels], None]) -> None:
        super().__init__(title, "keeps", _QUESTIONS, labels._asdict())
        self._before = labels
        self._keep = keep

    async def submit(self) -> None:
        self._store()
        self.host.close()

    def rescue(self) -> None:
        with suppress(InputError):
            self._store()

    def _store(self) -> None:
        labels = _labels(self.answers)
        if labels != self._before:
            self._keep(labels)
            self._before = labels


class ReviseDialog(Prompt):
    """Nothing is saved until Enter, since a revision takes an entry's place in every list."""

    def __init__(self, session: Session, earlier: Entry) -> None:
        ways = [_REVISION, _NEW]
        if not session.filing.differs_from(earlier) and earlier.user == account():
            ways.insert(0, _SAME)
        questions = {**_QUESTIONS, "way": Question("Save as", options=ways)}
        by = f", by {earlier.user}" * (earlier.user != account())
        title = f"Save: entry {earlier.id}, revision {earlier.revision}{by}"
        super().__init__(title, "saves", questions, {"way": ways[0]})
        self._session, self._earlier = session, earlier
        self._offered, self._way_is_chosen = Labels(), False
        self.answers |= self._offered._asdict()
        self._offer_labels()
        self.answered("")

    def answered(self, name: str) -> None:
        if name == "way":
            self._way_is_chosen = True
            self._offer_labels()
        if not self._way_is_chosen:
            # Another name or job most likely means another part, which must not replace this one.
            is_another_part = self._changes_name() or self._changes_job()
            self.answers["way"] = _NEW if is_another_part else self.questions["way"].options[0]
        self.message = self._effect(self.answers["way"])

    def _changes_job(self) -> bool:
        job = self._earlier.labels.job
        return bool(job) and label_key(self.answers["job"]) != label_key(job)

    def _changes_name(self) -> bool:
        """Return whether the name differs. A first name counts only if saving a revision would
        replace a calculation in a job's pack."""
        name, job, _ = self._earlier.labels
        if label_key(self.answers["name"]) == label_key(name):
            return False
        is_edited = _SAME not in self.questions["way"].options
        return bool(name) or (bool(job) and is_edited)

    def _offer_labels(self) -> None:
        """What the user has not typed follows the way of saving."""
        labels = self._earlier.labels
        offers = {_SAME: labels, _REVISION: labels._replace(note=""), _NEW: Labels()}
        offer = offers[self.answers["way"]]
        for field, old, new in zip(Labels._fields, self._offered, offer, strict=True):
            if self.answers[field] == old:
                self.answers[field] = new
        self._offered = offer

    def _effect(self, way: str) -> tuple[str, str]:
        earlier = self._earlier
        if way == _NEW and not self._way_is_chosen:
            return (
                f"The name or job has changed, so this is a new entry. Entry {earlier.id} stays "
                "as it is. To replace it instead, change 'Save as'.",
                "dim",
            )
        if way != _NEW and self._changes_job():
            return f"This takes the calculation out of job {earlier.labels.job}.", "warn"
        if way == _REVISION and earlier.out_of_date.startswith(SUPERSEDED):
            return f"{earlier.out_of_date} This will replace that, and drop its changes.", "warn"
        if way != _NEW and self._changes_name():
            replaced = earlier.labels.name or f"entry {earlier.id}"
            return f"This replaces {replaced} in lists and packs.", "warn"
        return _EFFECTS[way], "dim"

    async def submit(self) -> None:
        labels, way, host = _labels(self.answers), self.answers["way"], self.host
        self._session.job = labels.job
        if way == _SAME:
            saving = self._session.filing.relabel(self._earlier, labels)
        else:
            saving = self._session.filing.save_as(
                labels, self._earlier if way == _REVISION else None
            )
        host.close()
        session = self._session
        host.when_done(saving, lambda done: host.say(*_report(done.result(), session)))


def _labels(answers: Mapping[str, str]) -> Labels:
    return Labels(*(answers[field].strip() for field in Labels._fields)).checked()


def _report(entry: Entry, session: Session) -> tuple[str, str]:
    if problem := session.recorder.problem:
        return f"NOT saved. {problem}", "fail"
    number = f" as entry {entry.id}" if entry.id else ""
    revision = f", revision {entry.revision}" if entry.revision > 1 else ""
    name = f", {entry.labels.name}" if entry.labels.name else ""
    text = f"Saved{number}{revision}{name}. {entry.out_of_date}".strip()
    return text, "warn" if entry.out_of_date else "pass"


async def save(app: Host, session: Session) -> None:
    earlier = None
    if session.filing.has_open_entry:
        # If the file cannot be read, the save below says so, and keeps the entry to try again.
        with suppress(PinjointError):
            earlier = await asyncio.wrap_future(session.filing.open_entry())
    if earlier:
        app.open(ReviseDialog(session, earlier))
    elif saving := session.filing.record(explicit=True):
        _name_new_entry(app, session, saving)


def _name_new_entry(app: Host, session: Session, saving: Future[Entry]) -> None:
    """The entry is already on its way to the history, so closing the dialog loses nothing."""

    def report(done: Future[Entry]) -> None:
        dialog.message = _report(done.result(), session)
        app.say(*dialog.message)

    def keep(labels: Labels) -> None:
        session.job = labels.job
        app.when_done(session.filing.label(saving, labels), report)

    dialog = LabelDialog("Save", Labels(), keep)
    dialog.answers["job"] = session.job
    dialog.message = ("Saving.", "dim")
    app.open(dialog)
    app.when_done(saving, report)
